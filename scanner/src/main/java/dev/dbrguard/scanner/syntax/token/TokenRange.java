package dev.dbrguard.scanner.syntax.token;

import dev.dbrguard.scanner.source.Located;
import dev.dbrguard.scanner.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Consecutive tokens, with brackets balanced.
 *
 * <p>A <em>pattern</em> is a list of elements, one a token: {@code "VIEW"}, alternatives as in
 * {@code "TEMP|TEMPORARY"}, an optional {@code "GLOBAL?"}, or {@link #ANY}. An element that matches
 * an opening bracket takes the whole group.
 *
 * @param to the index after the last token
 */
public record TokenRange(Tokens all, int from, int to) implements Located {
  /** The pattern element for any one token or bracket group. */
  public static final String ANY = "";

  public boolean isEmpty() {
    return from >= to;
  }

  /** The first token, or an END token if there is none. */
  public Token first() {
    return all.get(isEmpty() ? -1 : from);
  }

  public Token last() {
    return all.get(isEmpty() ? -1 : to - 1);
  }

  public boolean holds(Token token) {
    return token.all() == all && from <= token.index() && token.index() < to;
  }

  /** Every token, those inside brackets too. */
  public Stream<Token> everyToken() {
    return IntStream.range(from, to).mapToObj(all::get);
  }

  /** The tokens outside brackets; a group appears as its opening bracket. */
  public Stream<Token> outerTokens() {
    return Stream.iterate(first(), this::holds, Token::after);
  }

  public TokenRange startingAt(Token token) {
    return new TokenRange(all, Math.min(token.index(), to), to);
  }

  /** What precedes the first match of a pattern outside brackets; everything if there is none. */
  public TokenRange before(String... pattern) {
    return find(pattern).map(match -> new TokenRange(all, from, match.from)).orElse(this);
  }

  /** What follows the first match of a pattern outside brackets. */
  public Optional<TokenRange> after(String... pattern) {
    return find(pattern).map(match -> new TokenRange(all, match.to, to));
  }

  /** Without a leading match of the pattern, if there is one. */
  public TokenRange skip(String... pattern) {
    return matchStart(pattern).map(match -> new TokenRange(all, match.to, to)).orElse(this);
  }

  public boolean startsWith(String... pattern) {
    return matchStart(pattern).isPresent();
  }

  /** Whether the pattern matches all of this range. */
  public boolean is(String... pattern) {
    return matchStart(pattern).filter(match -> match.to == to).isPresent();
  }

  /** Whether the pattern occurs outside brackets. */
  public boolean has(String... pattern) {
    return find(pattern).isPresent();
  }

  /** Whether one of the spellings "A|B" occurs, inside brackets or not. */
  public boolean hasAnywhere(String spellings) {
    return everyToken().anyMatch(token -> token.isOneOf(spellings));
  }

  /** The first match outside brackets. */
  public Optional<TokenRange> find(String... pattern) {
    for (Token token = first(); holds(token); token = token.after()) {
      Optional<TokenRange> match = startingAt(token).matchStart(pattern);
      if (match.isPresent()) return match;
    }
    return Optional.empty();
  }

  /** The tokens that the pattern matches at the start of this range. */
  public Optional<TokenRange> matchStart(String... pattern) {
    Token token = all.get(from);
    for (String element : pattern) {
      boolean optional = element.length() > 1 && element.endsWith("?");
      String spellings = optional ? element.substring(0, element.length() - 1) : element;
      if (holds(token) && (spellings.isEmpty() || token.isOneOf(spellings))) token = token.after();
      else if (!optional) return Optional.empty();
    }
    return Optional.of(new TokenRange(all, from, token.index()));
  }

  /** The non-empty parts between separators outside brackets, given as "A|B". */
  public List<TokenRange> split(String separators) {
    List<TokenRange> parts = new ArrayList<>();
    int start = from;
    for (Token token = first(); holds(token); token = token.after()) {
      if (token.isOneOf(separators)) {
        if (start < token.index()) parts.add(new TokenRange(all, start, token.index()));
        start = token.index() + 1;
      }
    }
    if (start < to) parts.add(new TokenRange(all, start, to));
    return parts;
  }

  @Override
  public Span span() {
    int start = all.get(from).start();
    return all.text().span(start, isEmpty() ? start : all.get(to - 1).end());
  }
}
