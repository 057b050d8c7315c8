package dev.dbrguard.scanner.syntax.token;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dbrguard.scanner.source.Limits;
import dev.dbrguard.scanner.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Which words and signs some text may hold, from one pass over its raw characters. Every query asks
 * here first, so a file that holds no word of any rule is never tokenized. It errs only toward
 * "yes". A word here is a run of ASCII letters, digits and underscores, in any letter case.
 */
public final class Mentions {
  private static final int BLOCK = 256;
  private static final int CHARACTERS_PER_NEW_WORD = 32;

  /** All bits set for a character of a word, and none for any other. */
  private static final byte[] IN_WORD = new byte[256];

  private static final byte[] IS_SPACE = new byte[256];
  private static final byte[] IS_BRACKET_OR_BACKSLASH = new byte[256];

  /** What rules out a call after a word. Any other sign may begin a comment or join strings. */
  private static final String ENDS_A_NAME = ").,:;=<>[]}*!&@";

  private static final int[] MARK_BY_NEXT_CHARACTER = new int[256];

  static {
    IS_SPACE[' '] = 1;
    Arrays.fill(MARK_BY_NEXT_CHARACTER, WordHashes.CALLED);
    for (char c = 0; c < 128; c++) {
      IN_WORD[c] = (byte) (Lexer.isWordPart(c) ? -1 : 0);
      IS_BRACKET_OR_BACKSLASH[c] = (byte) ("()[]{}\\".indexOf(c) >= 0 ? 1 : 0);
      if (Lexer.isWordPart(c) || ENDS_A_NAME.indexOf(c) >= 0) MARK_BY_NEXT_CHARACTER[c] = 0;
    }
  }

  private final WordHashes words;
  private final boolean[] characters;
  private int depth;
  private int deepestBracket;

  public Mentions(List<Span> texts) {
    characters = new boolean[256];
    int length = 0;
    for (Span text : texts) length += text.end() - text.start();
    words = new WordHashes(length / CHARACTERS_PER_NEW_WORD);
    int[] hashes = new int[BLOCK];
    int[] ends = new int[BLOCK];
    int[] marked = new int[BLOCK];
    for (Span text : texts) read(text.source().getBytes(ISO_8859_1), hashes, ends, marked);
  }

  private Mentions(Mentions full) {
    words = full.words.compact();
    characters = full.characters;
    deepestBracket = full.deepestBracket;
  }

  /** The same in half the memory, and slower to ask. */
  public Mentions compact() {
    return new Mentions(this);
  }

  /** Whether each word and sign of a phrase such as "spark.sql.ansi" occurs. */
  public boolean mayHold(String phrase) {
    int at = 0;
    while (at < phrase.length()) {
      int end = wordEnd(phrase, at);
      char c = phrase.charAt(at);
      if (end > at
          ? !words.mayHold(WordHashes.hash(phrase, at, end))
          : c > ' ' && c < 128 && !characters[c]) return false;
      at = Math.max(end, at + 1);
    }
    return true;
  }

  /** Those of the phrases that it may hold. */
  public List<String> among(Spellings phrases) {
    return among(phrases, 0);
  }

  /** Those of the words that an opening parenthesis may follow. */
  public List<String> calledAmong(Spellings names) {
    return among(names, WordHashes.CALLED);
  }

  private List<String> among(Spellings phrases, int mark) {
    List<String> found = List.of();
    int[] keys = phrases.keys();
    for (int i = words.nextHeld(keys, 0, mark);
        i < keys.length;
        i = words.nextHeld(keys, i + 1, mark)) {
      if (mayHold(phrases.get(i))) {
        if (found.isEmpty()) found = new ArrayList<>(keys.length - i);
        found.add(phrases.get(i));
      }
    }
    return found;
  }

  /** Counts brackets in strings and comments too, so only the tokenizer can tell for sure. */
  public boolean mayNestTooDeeply() {
    return deepestBracket > Limits.NESTING;
  }

  /** The hash of a phrase's longest word, which is likely its rarest; 0 if it has no word. */
  static int keyOf(String phrase) {
    int key = 0;
    for (int at = 0, longest = 0; at < phrase.length(); at = wordEnd(phrase, at) + 1) {
      int length = wordEnd(phrase, at) - at;
      if (length > longest) key = WordHashes.hash(phrase, at, at + length);
      longest = Math.max(longest, length);
    }
    return key;
  }

  public static int wordEnd(String phrase, int start) {
    int end = start;
    while (end < phrase.length() && phrase.charAt(end) < 128 && IN_WORD[phrase.charAt(end)] != 0)
      end++;
    return end;
  }

  /**
   * Every character of a scan passes through the first inner loop. It has neither calls nor
   * branches, because no processor can predict where a word ends: it always writes, and moves on in
   * a buffer only if that was of use.
   */
  private void read(byte[] text, int[] hashes, int[] ends, int[] marked) {
    boolean[] seen = characters;
    int hash = 0;
    int wasInWord = 0;
    depth = 0;
    for (int from = 0; from < text.length; from += BLOCK) {
      int wordCount = 0;
      int markCount = 0;
      for (int i = from, to = Math.min(text.length, from + BLOCK); i < to; i++) {
        int c = text[i] & 0xFF;
        int isInWord = IN_WORD[c];
        seen[c] = true;
        hashes[wordCount] = hash;
        ends[wordCount] = i;
        wordCount -= wasInWord & ~isInWord;
        marked[markCount] = i;
        markCount += IS_BRACKET_OR_BACKSLASH[c];
        hash = WordHashes.mix(hash, c) & isInWord;
        wasInWord = isInWord;
      }
      for (int i = 0; i < wordCount; i++) {
        int next = ends[i] + IS_SPACE[text[ends[i]] & 0xFF];
        hashes[i] =
            WordHashes.finish(hashes[i])
                | (next < text.length ? MARK_BY_NEXT_CHARACTER[text[next] & 0xFF] : 0);
      }
      words.addAll(hashes, wordCount);
      for (int i = 0; i < markCount; i++) readBracketOrBackslash(text, marked[i]);
    }
    if (wasInWord != 0) add(hash);
  }

  private void add(int hash) {
    words.addAll(new int[] {WordHashes.finish(hash) | WordHashes.CALLED}, 1);
  }

  private void readBracketOrBackslash(byte[] text, int at) {
    switch (text[at]) {
      case '(', '[', '{' -> deepestBracket = Math.max(deepestBracket, ++depth);
      case ')', ']', '}' -> depth = Math.max(0, depth - 1);
      default -> {
        // In "a\nFROM", the n belongs to the escape.
        int hash = 0;
        for (int i = at + 2; i < text.length && IN_WORD[text[i] & 0xFF] != 0; i++)
          hash = WordHashes.mix(hash, text[i]);
        add(hash);
      }
    }
  }
}
