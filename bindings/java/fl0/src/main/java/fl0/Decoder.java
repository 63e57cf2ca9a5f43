package fl0;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Reads the terms of one native reasoner back, in one call for each level of nesting. */
final class Decoder {
  private final long reasoner;

  /** Classes by id. They are kept because every taxonomy names them all again. */
  private Term[] classes = new Term[0];

  Decoder(long reasoner) {
    this.reasoner = reasoner;
  }

  /** Takes in leaves that were just made, with their ids. */
  synchronized void remember(int[] ids, Collection<Term> leaves) {
    makeRoom(ids);
    int place = 0;
    for (Term leaf : leaves) {
      int id = ids[place++];
      if (leaf.kind() == Kind.CLASS) {
        classes[id] = leaf;
      }
    }
  }

  /** The terms with these ids, with null for {@link Native#NONE}. */
  synchronized <T extends Term> List<T> decode(Class<T> type, int... ids) {
    Map<Integer, Term> others = new HashMap<>();
    IntFunction<Term> known = id -> id < 0 ? others.get(id) : classes[id];
    List<Compound> compounds = new ArrayList<>();
    for (int[] level = unread(ids, others); level.length > 0; ) {
      Object[] parts = Native.describe(reasoner, level);
      Table operands = new Table(parts[1]);
      for (int i = 0; i < level.length; i++) {
        Kind kind = Kind.of(((int[]) parts[0])[i]);
        String name = new String(((byte[][]) parts[2])[i], UTF_8);
        if (kind == Kind.CLASS) {
          classes[level[i]] = NamedClass.of(name);
        } else if (kind.isLeaf()) {
          others.put(level[i], Term.leaf(kind, name));
        } else {
          others.put(level[i], null);
          compounds.add(new Compound(level[i], kind, operands.row(i, known)));
        }
      }
      level = unread(operands.cells(), others);
    }
    // A term is made after its operands, so its id is greater than theirs.
    compounds.sort(Comparator.comparingInt(compound -> compound.id));
    for (Compound compound : compounds) {
      others.put(compound.id, Term.of(compound.kind, compound.operands));
    }
    List<T> terms = new ArrayList<>(ids.length);
    for (int id : ids) {
      terms.add(type.cast(known.apply(id)));
    }
    return Collections.unmodifiableList(terms);
  }

  /** The ids not seen before, each once. Those of classes are the ones that are not negative. */
  private int[] unread(int[] ids, Map<Integer, Term> others) {
    makeRoom(ids);
    return Arrays.stream(ids)
        .filter(id -> id < 0 ? id != Native.NONE && !others.containsKey(id) : classes[id] == null)
        .distinct()
        .toArray();
  }

  private void makeRoom(int[] ids) {
    int needed = Arrays.stream(ids).max().orElse(-1) + 1;
    if (needed > classes.length) {
      classes = Arrays.copyOf(classes, Math.max(needed, 2 * classes.length));
    }
  }

  /** A term whose operands are a view that fills as they are built. */
  private static final class Compound {
    final int id;
    final Kind kind;
    final List<Term> operands;

    Compound(int id, Kind kind, List<Term> operands) {
      this.id = id;
      this.kind = kind;
      this.operands = operands;
    }
  }
}
