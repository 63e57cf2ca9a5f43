package fl0;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Axioms that follow. There can be millions, so each is made only when it is read. */
public final class Consequences implements Iterable<Axiom> {
  // The C API's codes for facts.
  private static final int TYPE = 0;
  private static final int VALUE = 1;

  private final List<Axiom> axioms;
  private final boolean complete;

  private Consequences(List<Axiom> axioms, Object flags) {
    this.axioms = axioms;
    complete = ((int[]) flags)[0] != 0;
  }

  static Consequences ofFacts(Object[] parts, Decoder decoder) {
    Table rows = new Table(parts[0]);
    if (((int[]) parts[1])[1] == 0) {
      return new Consequences(
          List.of(Axiom.subClassOf(NamedClass.THING, NamedClass.NOTHING)), parts[1]);
    }
    List<Term> subjects = decoder.decode(Term.class, rows.column(1));
    List<Term> properties = decoder.decode(Term.class, rows.column(2));
    List<Term> objects = decoder.decode(Term.class, rows.column(3));
    return new Consequences(
        rows.rows(
            row ->
                (Axiom)
                    fact(
                        rows.cell(row, 0),
                        subjects.get(row),
                        properties.get(row),
                        objects.get(row))),
        parts[1]);
  }

  private static Term fact(int code, Term subject, Term property, Term object) {
    if (code == TYPE) {
      return Term.of(Kind.CLASS_ASSERTION, object, subject);
    } else if (code != VALUE) {
      return Term.of(Kind.SAME_INDIVIDUAL, subject, object);
    }
    boolean isData = property.kind() == Kind.DATA_PROPERTY;
    return Term.of(
        isData ? Kind.DATA_PROPERTY_ASSERTION : Kind.OBJECT_PROPERTY_ASSERTION,
        property,
        subject,
        object);
  }

  static Consequences ofRelations(Object[] parts, Decoder decoder) {
    Table rows = new Table(parts[0]);
    List<NamedClass> subjects = decoder.decode(NamedClass.class, rows.column(0));
    List<Role> roles = decoder.decode(Role.class, rows.column(1));
    List<NamedClass> objects = decoder.decode(NamedClass.class, rows.column(2));
    return new Consequences(
        rows.rows(
            row ->
                Axiom.subClassOf(
                    subjects.get(row),
                    (Concept)
                        Term.of(Kind.OBJECT_SOME_VALUES_FROM, roles.get(row), objects.get(row)))),
        parts[1]);
  }

  @Override
  public Iterator<Axiom> iterator() {
    return axioms.iterator();
  }

  /** The same axioms as a stream. */
  public Stream<Axiom> stream() {
    return axioms.stream();
  }

  /** Whether it is proven that none is missing. */
  public boolean isComplete() {
    return complete;
  }
}
