package dev.dbrguard.scanner.syntax.token;

import dev.dbrguard.scanner.source.Text;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Tokenizes Python, with the magic lines that notebooks allow in it. */
final class PythonLexer extends Lexer {
  private static final List<String> LONG_OPERATORS =
      List.of(
          "**=", "//=", ">>=", "<<=", "...", "**", "//", ">>", "<<", "<=", ">=", "==", "!=", "->",
          ":=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "@=");
  private static final List<String> QUOTES = List.of("\"", "\"\"\"", "'", "'''");
  private static final Set<String> STRING_PREFIXES =
      Set.of("r", "u", "b", "f", "rb", "br", "rf", "fr");

  PythonLexer(Text text) {
    super(text, false);
  }

  @Override
  void read(char c) {
    if (isWordPart(c) && !isDigit(c)) wordOrString();
    else if (standsAlone(c)) punctuation(c, at + 1);
    else if (c == '#') comment(lineEnd());
    else if (c == '"' || c == '\'') string("");
    else if (isDigit(c)) emit(TokenKind.NUMBER, numberEnd(true));
    else if (sees("\\\n")) at += 2;
    else if ((c == '%' || c == '!') && startsLine() && depth() == 0)
      emit(TokenKind.MAGIC_LINE, continuedLineEnd());
    else
      punctuation(
          c,
          isWordPart(charAt(at + 1)) || charAt(at + 1) <= ' '
              ? at + Character.charCount(chars.codePointAt(at))
              : operatorEnd(LONG_OPERATORS));
  }

  private void wordOrString() {
    int end = wordEnd(at);
    boolean beforeQuote = end - at <= 2 && (charAt(end) == '"' || charAt(end) == '\'');
    String prefix = beforeQuote ? chars.substring(at, end).toLowerCase(Locale.ROOT) : "";
    if (beforeQuote && STRING_PREFIXES.contains(prefix)) string(prefix);
    else emit(TokenKind.WORD, end);
  }

  private void string(String prefix) {
    int quoteAt = at + prefix.length();
    char mark = chars.charAt(quoteAt);
    boolean isTriple = charAt(quoteAt + 1) == mark && charAt(quoteAt + 2) == mark;
    String quote = QUOTES.get((mark == '"' ? 0 : 2) + (isTriple ? 1 : 0));
    int contentStart = quoteAt + quote.length();
    if (prefix.indexOf('f') >= 0) {
      interpolatedLiteral(contentStart, () -> formatted(quote), quote);
      return;
    }
    int end = endAfter(quote, contentStart, true, isTriple);
    boolean isDocstring = startsLine() && depth() == 0 && charAt(end) == '\n';
    if (isDocstring) emit(TokenKind.STRING, end);
    else literal(end);
  }

  private void formatted(String quote) {
    int end = at;
    while (!endsString(end, quote)) {
      char c = chars.charAt(end);
      if (c == '{' && charAt(end + 1) != '{' && !chars.startsWith("\\N", end - 2)) {
        fragment(end);
        group(at + 1, () -> interpolation(quote), "}");
        end = at;
      } else {
        end += c == '{' || (c == '\\' && charAt(end + 1) != '{') ? 2 : 1;
      }
    }
    fragment(end);
  }

  private void interpolation(String quote) {
    String stops = quote.length() == 1 ? "}:!\n" : "}:!";
    readCodeUntil(stops);
    while (sees("!=")) {
      step();
      readCodeUntil(stops);
    }
    int end = at;
    for (int nested = 0; !endsString(end, quote) && (nested > 0 || charAt(end) != '}'); end++) {
      if (charAt(end) == '{') nested++;
      else if (charAt(end) == '}') nested--;
    }
    fragment(end); // the conversion and format specification
  }

  private boolean endsString(int offset, String quote) {
    char c = charAt(offset);
    return c == quote.charAt(0)
        ? chars.startsWith(quote, offset)
        : offset >= chars.length() || (c == '\n' && quote.length() == 1);
  }

  private int continuedLineEnd() {
    int end = at;
    while (end < chars.length()
        && !chars.startsWith(" #", end)
        && (chars.charAt(end) != '\n' || chars.charAt(end - 1) == '\\')) end++;
    return end;
  }
}
