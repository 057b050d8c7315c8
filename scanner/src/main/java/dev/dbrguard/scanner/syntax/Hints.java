package dev.dbrguard.scanner.syntax;

import dev.dbrguard.scanner.syntax.token.Spellings;
import java.util.List;

/** What a file's code may hold, known without parsing it. Each answer errs only toward "yes". */
public interface Hints {
  /** Those of the phrases whose every word and sign may occur. */
  List<String> mentioned(Spellings phrases);

  /** For one phrase, such as a name from the file, that is not worth preparing as spellings. */
  default boolean mentions(String phrase) {
    return !mentioned(Spellings.of(List.of(phrase))).isEmpty();
  }

  /** As {@link #mentioned}, in SQL cells and string literals alone. This may tokenize. */
  default List<String> mentionedInSql(Spellings phrases) {
    return mentioned(phrases);
  }

  /** As {@link #mentionedInSql}, for words that an opening parenthesis follows. */
  default List<String> calledInSql(Spellings functions) {
    return mentioned(functions);
  }

  /** Whether an operator may stand right before one of the words, in any letter case. */
  default boolean mayPrecede(String operator, Spellings words) {
    return mentions(operator);
  }
}
