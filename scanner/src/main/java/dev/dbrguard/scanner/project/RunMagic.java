package dev.dbrguard.scanner.project;

import dev.dbrguard.scanner.source.Language;
import dev.dbrguard.scanner.syntax.ParsedFile;
import dev.dbrguard.scanner.syntax.token.Token;
import dev.dbrguard.scanner.syntax.token.TokenKind;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code %run}, by which one notebook runs another. */
public final class RunMagic {
  public static final String NAME = "%run";

  private static final Pattern COMMAND =
      Pattern.compile(NAME + "\\b\\s*+(?:[\"']([^\"']++)|(\\S++))");

  private RunMagic() {}

  /** The paths as written, of whole cells and then of lines among Python. */
  public static Stream<String> pathsIn(ParsedFile file) {
    Stream<String> cells =
        file.source().cells().stream()
            .flatMap(cell -> cell.magic().stream())
            .filter(magic -> magic.source().equals(NAME))
            .map(magic -> magic.cell().chars().substring(magic.start()));
    Stream<String> lines =
        file.mentions(NAME)
            ? file.codeCells().stream()
                .filter(cell -> cell.language() == Language.PYTHON && cell.chars().contains(NAME))
                .flatMap(cell -> file.tokens(cell).ofKind(TokenKind.MAGIC_LINE))
                .map(Token::source)
            : Stream.empty();
    return Stream.concat(cells, lines)
        .map(COMMAND::matcher)
        .filter(Matcher::lookingAt)
        .map(command -> command.group(command.group(1) == null ? 2 : 1));
  }
}
