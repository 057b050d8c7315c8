package dev.dbrguard.bot.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbrguard.scanner.report.Markdown;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Markdown that is put together block by block. */
final class Blocks {
  /**
   * GitHub's limit on a comment, in characters. Counting bytes stays below it however it counts.
   */
  static final int COMMENT_LIMIT = 65_536;

  private final StringJoiner blocks = new StringJoiner("\n\n");

  Blocks add(Object block) {
    String text = block.toString().stripTrailing();
    if (!text.isEmpty()) blocks.add(text);
    return this;
  }

  /** {@code title} is the bot's own text, never a user's. */
  Blocks fold(String title, Object content) {
    return add("<details><summary>" + title + "</summary>").add(content).add("</details>");
  }

  /** A list that says how many items it leaves out. */
  <T> Blocks list(List<T> items, int most, Function<T, String> describe) {
    Stream<String> rest =
        items.size() > most
            ? Stream.of("and " + (items.size() - most) + " more, left out for space")
            : Stream.empty();
    return add(
        Stream.concat(items.stream().limit(most).map(describe), rest)
            .map(item -> "- " + item)
            .collect(Collectors.joining("\n")));
  }

  Blocks code(String language, String code) {
    return add(Markdown.fenced(language, code));
  }

  static int sizeOf(Object text) {
    return text.toString().getBytes(UTF_8).length;
  }

  @Override
  public String toString() {
    return blocks.toString();
  }
}
