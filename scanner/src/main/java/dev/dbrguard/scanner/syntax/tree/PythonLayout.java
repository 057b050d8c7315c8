package dev.dbrguard.scanner.syntax.tree;

import dev.dbrguard.scanner.syntax.token.Token;
import dev.dbrguard.scanner.syntax.token.TokenKind;

/** Python's logical lines and indentation. */
final class PythonLayout {
  private static final int TAB_WIDTH = 8;

  private PythonLayout() {}

  static int indentation(Token lineStart) {
    String chars = lineStart.all().text().chars();
    int blanks = lineStart.start();
    while (blanks > 0 && chars.charAt(blanks - 1) == ' ') blanks--;
    if (blanks == 0 || chars.charAt(blanks - 1) == '\n') return lineStart.start() - blanks;
    int width = 0;
    for (int i = chars.lastIndexOf('\n', blanks - 1) + 1;
        i < chars.length() && (chars.charAt(i) == ' ' || chars.charAt(i) == '\t');
        i++) width += chars.charAt(i) == '\t' ? TAB_WIDTH - width % TAB_WIDTH : 1;
    return width;
  }

  /** The token after the whole statement, with its decorators, blocks and later clauses. */
  static Token statementEnd(Token first) {
    int indentation = indentation(first);
    Token line = first;
    while (true) {
      Token next = line.nextLine();
      if (next.is(TokenKind.END)) return next;
      if (indentation(next) <= indentation
          && !line.is("@")
          && !next.isOneOf("elif|else|except|finally")) return next;
      line = next;
    }
  }
}
