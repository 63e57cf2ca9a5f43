package fl0;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The terms that a query found. All of them belong to the answer. */
public final class Found {
  private final Table rows;
  private final List<Term> terms;
  private final boolean complete;

  Found(Object[] parts, Decoder decoder) {
    rows = new Table(parts[0]);
    terms = decoder.decode(Term.class, rows.cells());
    complete = ((int[]) parts[1])[0] != 0;
  }

  /** Each group has equivalent classes or properties, the same individuals, or one literal. */
  public List<List<Term>> groups() {
    return IntStream.range(0, rows.rowCount())
        .mapToObj(row -> rows.slice(row, terms))
        .collect(Collectors.toUnmodifiableList());
  }

  /** The terms of all groups. */
  public List<Term> terms() {
    return terms;
  }

  /** Whether it is proven that nothing is missing. */
  public boolean isComplete() {
    return complete;
  }

  @Override
  public String toString() {
    return groups() + (complete ? "" : " and perhaps more");
  }
}
