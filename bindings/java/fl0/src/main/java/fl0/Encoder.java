package fl0;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds terms in a native reasoner, in two calls however many there are. */
final class Encoder {
  private final Map<Term, Integer> leaves;

  /**
   * The words of nested terms that may be shared, by identity. Missing a repeat does no harm, since
   * the library merges equal terms.
   */
  private final Map<Term, Long> shared = new IdentityHashMap<>();

  /** Records for {@link Native#makeTerms}. Until leaves have ids, leaf i is the word ~i. */
  private long[] code = new long[16];

  private int codeLength;
  private int recordCount;

  private Encoder(int expected) {
    leaves = new LinkedHashMap<>(expected);
  }

  /**
   * The ids of these terms. The decoder is told their classes, so that it need not read them back.
   */
  static int[] encode(long reasoner, Collection<? extends Term> terms, Decoder decoder) {
    Encoder encoder = new Encoder(terms.size());
    long[] words = terms.stream().mapToLong(encoder::emit).toArray();
    int[] leafIds = encoder.makeLeaves(reasoner);
    decoder.remember(leafIds, encoder.leaves.keySet());
    long[] code = Arrays.copyOf(encoder.code, encoder.codeLength);
    Arrays.setAll(
        code, i -> code[i] < 0 ? Integer.toUnsignedLong(leafIds[(int) ~code[i]]) : code[i]);
    int[] compoundIds = Native.makeTerms(reasoner, code, encoder.recordCount);
    return Arrays.stream(words)
        .mapToInt(
            word -> word < 0 ? leafIds[(int) ~word] : compoundIds[(int) (word - Native.RESULT)])
        .toArray();
  }

  /** Joins texts as UTF-8, and writes where each ends from {@code offsets[1]} on. */
  static byte[] join(Collection<String> texts, long[] offsets) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream(Math.min(texts.size(), 1 << 20) * 48);
    int count = 0;
    for (String text : texts) {
      joined.writeBytes(text.getBytes(UTF_8));
      offsets[++count] = joined.size();
    }
    return joined.toByteArray();
  }

  /** Writes the records of a term, operands first, and gives the word that stands for it. */
  private long emit(Term root) {
    if (root.kind().isLeaf()) {
      return leaf(root);
    }
    for (Frame frame = new Frame(root, null); ; ) {
      if (frame.filled == frame.words.length) {
        long word = record(frame);
        if (frame.parent == null) {
          return word;
        } else if (!isSmall(frame.term)) {
          shared.put(frame.term, word);
        }
        frame = frame.parent;
        frame.words[frame.filled++] = word;
        continue;
      }
      Term operand = frame.term.operands[frame.filled];
      if (operand.kind().isLeaf()) {
        frame.words[frame.filled++] = leaf(operand);
      } else if (!isSmall(operand) && shared.containsKey(operand)) {
        frame.words[frame.filled++] = shared.get(operand);
      } else {
        frame = new Frame(operand, frame);
      }
    }
  }

  /** Whether a term is cheaper to write again than to remember. Most are. */
  private static boolean isSmall(Term term) {
    Term[] operands = term.operands;
    return operands.length == 2 && operands[0].kind().isLeaf() && operands[1].kind().isLeaf();
  }

  private long leaf(Term term) {
    Integer known = leaves.get(term);
    if (known == null) {
      known = leaves.size();
      leaves.put(term, known);
    }
    return ~known;
  }

  private long record(Frame frame) {
    int end = Math.addExact(codeLength, 2 + frame.words.length);
    if (end > code.length) {
      code = Arrays.copyOf(code, Math.max(end, 2 * code.length));
    }
    code[codeLength] = frame.term.kind().code;
    code[codeLength + 1] = frame.words.length;
    System.arraycopy(frame.words, 0, code, codeLength + 2, frame.words.length);
    codeLength = end;
    return Native.RESULT + recordCount++;
  }

  private int[] makeLeaves(long reasoner) {
    int[] kinds = new int[leaves.size()];
    List<String> names = new ArrayList<>(kinds.length);
    for (Term leaf : leaves.keySet()) {
      kinds[names.size()] = leaf.kind().code;
      names.add(leaf.name());
    }
    long[] offsets = new long[kinds.length + 1];
    return Native.makeLeaves(reasoner, kinds, join(names, offsets), offsets);
  }

  /** A term whose operands are being written. */
  private static final class Frame {
    final Term term;
    final Frame parent;
    final long[] words;
    int filled;

    Frame(Term term, Frame parent) {
      this.term = term;
      this.parent = parent;
      this.words = new long[term.operands.length];
    }
  }
}
