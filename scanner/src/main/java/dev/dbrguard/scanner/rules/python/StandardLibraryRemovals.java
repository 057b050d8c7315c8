package dev.dbrguard.scanner.rules.python;

/** What Python removed from its standard library, as {@link RemovalTable} reads it. */
final class StandardLibraryRemovals {
  static final RemovalTable NAMES =
      RemovalTable.parse(
          """
      [3.12] the modules and names of CPython 3.11.7 that 3.12.1 lacks
      imp ; ; ; use importlib
      asyncore|asynchat ; ; ; use asyncio
      smtpd ; ; ; use the aiosmtpd package
      distutils ; ; ; it imports only while setuptools supplies it, so move to packaging, shutil or sysconfig
      configparser.SafeConfigParser ; ; ; use ConfigParser
      ssl.wrap_socket ; ; ; use the wrap_socket of an SSLContext
      ssl.match_hostname ; ; ; set check_hostname on an SSLContext
      ssl.RAND_pseudo_bytes ; ; ; use os.urandom
      importlib.find_loader ; ; ; use importlib.util.find_spec
      pkgutil.ImpImporter|ImpLoader ; ; ; use importlib
      locale.format ; ; ; use locale.format_string
      """);

  static final RemovalTable METHODS =
      RemovalTable.parse(
          """
      [3.12] the methods of CPython 3.11.7 that 3.12.1 lacks
      ConfigParser.readfp() ; ; ; use read_file
      TestCase.assertEquals|failUnlessEqual() ; ; ; use assertEqual
      TestCase.assertNotEquals|failIfEqual() ; ; ; use assertNotEqual
      TestCase.assertAlmostEquals|failUnlessAlmostEqual() ; ; ; use assertAlmostEqual
      TestCase.assertNotAlmostEquals|failIfAlmostEqual() ; ; ; use assertNotAlmostEqual
      TestCase.assert_|failUnless() ; ; ; use assertTrue
      TestCase.failIf() ; ; ; use assertFalse
      TestCase.failUnlessRaises() ; ; ; use assertRaises
      TestCase.assertRaisesRegexp() ; ; ; use assertRaisesRegex
      TestCase.assertRegexpMatches() ; ; ; use assertRegex
      TestCase.assertNotRegexpMatches() ; ; ; use assertNotRegex
      TestCase.assertDictContainsSubset() ; ; ; assert that subset.items() <= whole.items()
      """);

  private StandardLibraryRemovals() {}
}
