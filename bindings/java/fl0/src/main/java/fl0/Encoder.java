package fl0;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Builds terms in a native reasoner, in two calls however many there are. */
final class Encoder {
  private final List<Term> leaves = new ArrayList<>();
  private final Map<Term, Integer> leafIndex = new HashMap<>();

  /** Operands come before their users. */
  private final List<Term> compounds = new ArrayList<>();

  /** By identity, which is cheap; the library merges equal terms. */
  private final Map<Term, Integer> compoundIndex;

  private final Deque<Term> open = new ArrayDeque<>();
  private int codeLength;
  private int[] leafIds;

  private Encoder(int expected) {
    compoundIndex = new IdentityHashMap<>(expected);
  }

  /** The ids of these terms. */
  static int[] encode(long reasoner, Collection<? extends Term> terms) {
    Term[] roots = terms.toArray(new Term[0]);
    Encoder encoder = new Encoder(roots.length);
    for (Term root : roots) {
      encoder.collect(root);
    }
    encoder.makeLeaves(reasoner);
    int[] compoundIds = encoder.makeCompounds(reasoner);
    int[] ids = new int[roots.length];
    for (int i = 0; i < ids.length; i++) {
      long word = encoder.word(roots[i]);
      ids[i] = word < Native.RESULT ? (int) word : compoundIds[(int) (word - Native.RESULT)];
    }
    return ids;
  }

  /** Joins texts as UTF-8, and writes where each ends from {@code offsets[1]} on. */
  static byte[] join(Collection<String> texts, long[] offsets) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    int count = 0;
    for (String text : texts) {
      joined.writeBytes(text.getBytes(UTF_8));
      offsets[++count] = joined.size();
    }
    return joined.toByteArray();
  }

  private void collect(Term root) {
    visit(root);
    while (!open.isEmpty()) {
      Term term = open.peek();
      int waiting = open.size();
      for (Term operand : term.operands) {
        visit(operand);
      }
      if (open.size() == waiting
          && compoundIndex.putIfAbsent(open.pop(), compounds.size()) == null) {
        compounds.add(term);
        codeLength = Math.addExact(codeLength, 2 + term.operands.length);
      }
    }
  }

  private void visit(Term term) {
    if (!term.kind().isLeaf()) {
      if (!compoundIndex.containsKey(term)) {
        open.push(term);
      }
    } else if (leafIndex.putIfAbsent(term, leaves.size()) == null) {
      leaves.add(term);
    }
  }

  private void makeLeaves(long reasoner) {
    int[] kinds = leaves.stream().mapToInt(leaf -> leaf.kind().code).toArray();
    long[] offsets = new long[kinds.length + 1];
    byte[] text = join(leaves.stream().map(Term::name).collect(Collectors.toList()), offsets);
    leafIds = Native.makeLeaves(reasoner, kinds, text, offsets);
  }

  private int[] makeCompounds(long reasoner) {
    long[] code = new long[codeLength];
    int length = 0;
    for (Term term : compounds) {
      code[length++] = term.kind().code;
      code[length++] = term.operands.length;
      for (Term operand : term.operands) {
        code[length++] = word(operand);
      }
    }
    return Native.makeTerms(reasoner, code, compounds.size());
  }

  private long word(Term term) {
    return term.kind().isLeaf()
        ? Integer.toUnsignedLong(leafIds[leafIndex.get(term)])
        : Native.RESULT + compoundIndex.get(term);
  }
}
