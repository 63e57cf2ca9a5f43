package fl0;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Any part of an ontology: a name, a literal, an expression or an axiom.
 *
 * <p>{@link NamedClass}, {@link Role}, {@link Concept} and {@link Axiom} build FL⊥; {@link #leaf}
 * and {@link #of} build the rest of OWL 2. Terms are equal if they have the same structure, with
 * operands in the same order.
 */
public class Term {
  private static final Term[] NO_OPERANDS = {};

  /** Shared subterms can make the written form exponentially long. */
  private static final int MAX_STRING_LENGTH = 10_000;

  private final Kind kind;
  private final String text;
  final Term[] operands;
  private final int hash;

  Term(Kind kind, String text) {
    this.kind = kind;
    this.text = wellFormed(text);
    this.operands = NO_OPERANDS;
    this.hash = mix(kind.code, text.hashCode());
  }

  Term(Kind kind, Term[] operands) {
    this.kind = kind;
    this.text = "";
    this.operands = operands;
    int mixed = kind.code;
    for (Term operand : operands) {
      mixed = mix(mixed, operand.hash);
    }
    this.hash = mixed;
  }

  /**
   * The leaf of this kind with this text. It is a {@link NamedClass}, {@link Role} or {@link Axiom}
   * where the kind says so.
   *
   * @throws IllegalArgumentException if the kind is no leaf, or the text has half a surrogate pair
   */
  public static Term leaf(Kind kind, String text) {
    if (!kind.isLeaf()) {
      throw new IllegalArgumentException(kind + " takes operands, not text");
    } else if (kind == Kind.CLASS) {
      return NamedClass.of(text);
    } else if (kind == Kind.OBJECT_PROPERTY) {
      return Role.of(text);
    }
    return kind.isAxiom() ? new Axiom(kind, text) : new Term(kind, text);
  }

  /**
   * The term of this kind with these operands. It is a {@link Concept} or an {@link Axiom} where
   * the kind says so. A reasoner that is given it checks that the operands fit the kind.
   */
  public static Term of(Kind kind, Collection<? extends Term> operands) {
    if (kind.isLeaf()) {
      throw new IllegalArgumentException(kind + " takes text, not operands");
    }
    Term[] copy = operands.toArray(NO_OPERANDS);
    if (kind.isCompoundConcept()) {
      return new Concept(kind, copy);
    }
    return kind.isAxiom() ? new Axiom(kind, copy) : new Term(kind, copy);
  }

  /** As {@link #of(Kind, Collection)}. */
  public static Term of(Kind kind, Term... operands) {
    return of(kind, Arrays.asList(operands));
  }

  /** The constructor of this term. */
  public final Kind kind() {
    return kind;
  }

  /** The text of a leaf, such as the name of a class. It is empty for any other term. */
  public final String name() {
    return text;
  }

  /** The operands. A leaf has none. */
  public final List<Term> operands() {
    return Collections.unmodifiableList(Arrays.asList(operands));
  }

  @Override
  public final int hashCode() {
    return hash;
  }

  @Override
  public final boolean equals(Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof Term) || !hasHeadOf((Term) other)) {
      return false;
    }
    return operands.length == 0 || sameOperands(new Pair(this, (Term) other));
  }

  /** The term in the style of functional syntax, cut off after 10,000 characters. */
  @Override
  public final String toString() {
    StringBuilder out = new StringBuilder();
    Deque<Object> rest = new ArrayDeque<>(List.of(this));
    while (!rest.isEmpty()) {
      if (out.length() > MAX_STRING_LENGTH) {
        return out.append('…').toString();
      }
      Object next = rest.pop();
      if (!(next instanceof Term)) {
        out.append(next);
        continue;
      }
      Term term = (Term) next;
      if (term.kind.isLeaf()) {
        out.append(term.kind.isAxiom() ? term.kind + "(" + term.text + ")" : term.text);
        continue;
      }
      out.append(term.kind).append('(');
      rest.push(")");
      for (int i = term.operands.length - 1; i >= 0; i--) {
        rest.push(term.operands[i]);
        rest.push(i > 0 ? " " : "");
      }
    }
    return out.toString();
  }

  private boolean hasHeadOf(Term other) {
    return hash == other.hash
        && kind == other.kind
        && operands.length == other.operands.length
        && text.equals(other.text);
  }

  private static boolean sameOperands(Pair first) {
    Set<Pair> seen = new HashSet<>();
    Deque<Pair> open = new ArrayDeque<>();
    for (Pair pair = first; pair != null; pair = open.poll()) {
      for (int i = 0; i < pair.left.operands.length; i++) {
        Pair next = new Pair(pair.left.operands[i], pair.right.operands[i]);
        if (!next.left.hasHeadOf(next.right)) {
          return false;
        }
        if (next.left != next.right && next.left.operands.length > 0 && seen.add(next)) {
          open.push(next);
        }
      }
    }
    return true;
  }

  /** Names often differ only in their last digits, where a plain polynomial hash collides. */
  private static int mix(int hash, int value) {
    return Integer.rotateLeft(hash * 0x9E3779B1 + value, 15) * 0x85EBCA6B;
  }

  /** UTF-8 cannot hold half a surrogate pair, and replacing it could merge two names. */
  private static String wellFormed(String text) {
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (Character.isSurrogate(unit)) {
        if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
          throw new IllegalArgumentException(
              String.format("\"%s\" has half a surrogate pair at index %d", text, i));
        }
        i++;
      }
    }
    return text;
  }

  /** Two terms under comparison, told apart from other pairs by identity. */
  private static final class Pair {
    final Term left;
    final Term right;

    Pair(Term left, Term right) {
      this.left = left;
      this.right = right;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Pair && left == ((Pair) other).left && right == ((Pair) other).right;
    }

    @Override
    public int hashCode() {
      return mix(System.identityHashCode(left), System.identityHashCode(right));
    }
  }
}
