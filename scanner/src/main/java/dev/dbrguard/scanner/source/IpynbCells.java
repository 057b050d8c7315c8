package dev.dbrguard.scanner.source;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Lifts the code cells out of an ipynb, so that an edit to a cell changes nothing else in it. */
final class IpynbCells {
  private IpynbCells() {}

  static List<Cell> of(SourceText text) {
    CharSequence json = text.chars();
    IpynbOutline outline = IpynbOutline.read(json);
    List<Cell> cells = new ArrayList<>();
    long codeSize = 0;
    for (IpynbOutline.CellOutline cell : outline.cells()) {
      if (!cell.isCode() || cell.strings().size() == 0) continue;
      MappedText source = source(json, cell, codeSize);
      codeSize += source.chars().length();
      cells.add(
          new Cell(
              cell.number(),
              source,
              Magic.of(source.chars(), outline.language()),
              code -> escape(code, json, cell)));
    }
    return cells;
  }

  /**
   * {@code earlierCode} is the size of the cells before this one, which counts toward the limit.
   */
  static MappedText source(CharSequence json, IpynbOutline.CellOutline cell, long earlierCode) {
    MappedText.Builder builder =
        new MappedText.Builder(
            cell.strings().size() == 0 ? cell.start() : cell.strings().get(0) + 1);
    for (int i = 0; i < cell.strings().size(); i++) {
      int start = cell.strings().get(i) + 1;
      int end = i + 1 < cell.strings().size() ? cell.strings().get(i + 1) : cell.sourceEnd();
      // No character is written with more than six.
      Limits.checkCodeSize((end - start) / 6);
      unescape(json.subSequence(start, end).toString(), start, builder);
      Limits.checkCodeSize(earlierCode + builder.length());
    }
    return builder.build();
  }

  /** Adds a JSON string's value, up to its closing quote. The outline has found it valid. */
  private static void unescape(String json, int offset, MappedText.Builder into) {
    int plain = 0;
    for (int at = 0; ; ) {
      char first = json.charAt(at);
      if (first != '\\' && first != '"') {
        at++;
        continue;
      }
      into.copy(json.substring(plain, at), offset + plain);
      if (first == '"') return;
      plain = endOfCharacter(json, at);
      char c = character(json, at);
      if (c == '\r' && character(json, plain) == '\n') plain = endOfCharacter(json, plain);
      into.add(c == '\r' ? '\n' : c, offset + at, offset + plain);
      at = plain;
    }
  }

  private static int endOfCharacter(String json, int at) {
    if (json.charAt(at) != '\\') return at + 1;
    return at + (json.charAt(at + 1) == 'u' ? 6 : 2);
  }

  private static char character(String json, int at) {
    if (json.charAt(at) != '\\') return json.charAt(at);
    char code = json.charAt(at + 1);
    return code == 'u'
        ? (char) Integer.parseInt(json, at + 2, at + 6, 16)
        : "\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(code));
  }

  /** Where the source is a list, each new line becomes an element laid out like the first. */
  private static String escape(String code, CharSequence json, IpynbOutline.CellOutline cell) {
    String lineBreak =
        cell.listStart() < 0
            ? "\\n"
            : "\\n\"," + json.subSequence(cell.listStart() + 1, cell.strings().get(0)) + "\"";
    StringJoiner escaped = new StringJoiner(lineBreak);
    for (String line : code.split("\n", -1)) {
      escaped.add(new String(JsonStringEncoder.getInstance().quoteAsString(line)));
    }
    return escaped.toString();
  }
}
