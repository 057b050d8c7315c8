package dev.dbrguard.scanner.scan;

import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.rules.Rule;
import dev.dbrguard.scanner.source.Language;
import dev.dbrguard.scanner.syntax.Hints;
import dev.dbrguard.scanner.syntax.ParsedFile;
import dev.dbrguard.scanner.syntax.token.Spellings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The phrases without which each rule says nothing. They are learned, so they cannot go out of
 * date: the rule runs once on a file without text, which denies every phrase that it is asked for.
 * A real file that denies the same phrases would send the rule down the same path. Thread-safe.
 */
final class Triggers {
  private final Function<ParsedFile, Code> view;
  private final Map<Set<Language>, Map<Rule, Optional<Spellings>>> known =
      new ConcurrentHashMap<>();

  /** {@code view} gives the rules' view of a file. */
  Triggers(Function<ParsedFile, Code> view) {
    this.view = view;
  }

  /** False only for rules that certainly flag nothing in the file. */
  Predicate<Rule> firedBy(ParsedFile file) {
    Map<Rule, Optional<Spellings>> byRule =
        known.computeIfAbsent(file.languages(), unused -> new ConcurrentHashMap<>());
    Function<Rule, Optional<Spellings>> learn = rule -> learn(rule, file.languages());
    return rule -> {
      Optional<Spellings> phrases = byRule.computeIfAbsent(rule, learn);
      return !file.takesShortcuts()
          || phrases.isEmpty()
          || !file.hints().mentioned(phrases.get()).isEmpty();
    };
  }

  /** Empty for a rule that looks at more than phrases, and so must see every file. */
  private Optional<Spellings> learn(Rule rule, Set<Language> languages) {
    Set<String> asked = new LinkedHashSet<>();
    Hints denyAll =
        phrases -> {
          asked.addAll(phrases.asList());
          return List.of();
        };
    try {
      return rule.check(view.apply(ParsedFile.withoutText(languages, denyAll))).toList().isEmpty()
          ? Optional.of(Spellings.of(asked))
          : Optional.empty();
    } catch (RuntimeException | StackOverflowError needsARealFile) {
      return Optional.empty();
    }
  }
}
