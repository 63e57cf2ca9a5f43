package fl0;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A model of the axioms with its witnesses, as a finite graph. */
public final class Example {
  private static final int VALUE = 1;
  private static final int CUT = 2;

  private final boolean truncated;
  private final int[] flags;
  private final IntFunction<List<NamedClass>> classes;
  private final IntFunction<List<Term>> individuals;
  private final IntFunction<List<Term>> inside;
  private final IntFunction<List<Term>> outside;
  private final Table targets;
  private final IntFunction<List<Term>> properties;
  private final List<Element> elements;

  Example(Object[] parts, Decoder decoder) {
    truncated = ((int[]) parts[0])[0] != 0;
    flags = (int[]) parts[1];
    classes = rows(NamedClass.class, parts[2], decoder);
    individuals = rows(Term.class, parts[3], decoder);
    inside = rows(Term.class, parts[4], decoder);
    outside = rows(Term.class, parts[5], decoder);
    targets = new Table(parts[6]);
    properties = rows(Term.class, parts[7], decoder);
    elements =
        IntStream.range(0, flags.length)
            .mapToObj(Element::new)
            .collect(Collectors.toUnmodifiableList());
  }

  private static <T extends Term> IntFunction<List<T>> rows(
      Class<T> type, Object part, Decoder decoder) {
    Table table = new Table(part);
    List<T> cells = decoder.decode(type, table.cells());
    return row -> table.slice(row, cells);
  }

  /** The elements. The first is in the concept that was asked for. */
  public List<Element> elements() {
    return elements;
  }

  /** Whether elements were left out to keep to the limit. */
  public boolean isTruncated() {
    return truncated;
  }

  /** An object or a data value. */
  public final class Element {
    private final int index;

    private Element(int index) {
      this.index = index;
    }

    /** The classes that it is in, without ⊤. */
    public List<NamedClass> classes() {
      return classes.apply(index);
    }

    /** The individuals that name it. */
    public List<Term> individuals() {
      return individuals.apply(index);
    }

    /** Whether it is a data value. */
    public boolean isValue() {
      return (flags[index] & VALUE) != 0;
    }

    /** For a data value, the data ranges that it lies in. */
    public List<Term> inside() {
      return inside.apply(index);
    }

    /** For a data value, the data ranges that it lies outside of. */
    public List<Term> outside() {
      return outside.apply(index);
    }

    /** Each neighbour, after the property or inverse of a property that leads to it. */
    public List<Map.Entry<Term, Element>> neighbours() {
      List<Term> ways = properties.apply(index);
      List<Element> ends = targets.row(index, elements::get);
      return IntStream.range(0, ways.size())
          .mapToObj(i -> Map.entry(ways.get(i), ends.get(i)))
          .collect(Collectors.toUnmodifiableList());
    }

    /** Whether neighbours were left out to keep to the limit. */
    public boolean isCut() {
      return (flags[index] & CUT) != 0;
    }

    @Override
    public String toString() {
      return index + " " + (isValue() ? inside() : classes());
    }
  }
}
