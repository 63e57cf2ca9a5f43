package fl0;

import static fl0.Axiom.subClassOf;
import static fl0.NamedClass.NOTHING;
import static fl0.NamedClass.THING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Facts, flaws, diffs, root causes and relations. */
class CurationTest {
  private static final NamedClass WATER = NamedClass.of("Water");
  private static final NamedClass STREAM = NamedClass.of("Stream");
  private static final NamedClass RIVER = NamedClass.of("River");
  private static final NamedClass FLOW = NamedClass.of("Flow");
  private static final Role HOSTS = Role.of("hosts");
  private static final Concept HOST = (Concept) Term.of(Kind.OBJECT_SOME_VALUES_FROM, HOSTS, FLOW);

  private final Reasoner old = waters();
  private final Reasoner reasoner = waters();

  private static Reasoner waters() {
    Reasoner made = new Reasoner(Options.DEFAULT.withEffort(Options.MAX_EFFORT).withVerify(true));
    made.add(
        Axiom.disjoint(WATER, FLOW),
        subClassOf(STREAM, WATER),
        subClassOf(RIVER, STREAM),
        subClassOf(STREAM, HOST));
    return made;
  }

  private static Axiom axiom(Kind kind, Term... operands) {
    return (Axiom) Term.of(kind, operands);
  }

  private static Set<Axiom> all(Consequences found) {
    assertTrue(found.isComplete());
    return found.stream().collect(Collectors.toSet());
  }

  @Test
  void factsAreAssertions() {
    Term one = Term.leaf(Kind.NAMED_INDIVIDUAL, "Danube");
    Term other = Term.leaf(Kind.NAMED_INDIVIDUAL, "Donau");
    Term source = Term.leaf(Kind.DATA_PROPERTY, "source");
    Term text = Term.leaf(Kind.LITERAL, "Breg");
    Term illTyped =
        Term.of(
            Kind.TYPED_LITERAL,
            text,
            Term.leaf(Kind.DATATYPE, "http://www.w3.org/2001/XMLSchema#integer"));
    Axiom empty = axiom(Kind.DATA_PROPERTY_ASSERTION, source, one, illTyped);
    reasoner.add(
        empty,
        axiom(Kind.CLASS_ASSERTION, STREAM, one),
        axiom(Kind.SAME_INDIVIDUAL, one, other),
        axiom(Kind.DATA_PROPERTY_ASSERTION, source, one, text));
    assertEquals(List.of(empty), reasoner.meaningless());
    assertEquals(List.of(empty), reasoner.unusedAxioms());
    Set<Axiom> facts = all(reasoner.facts());
    assertEquals(8, facts.size());
    assertTrue(facts.contains(axiom(Kind.CLASS_ASSERTION, WATER, other)));
    assertTrue(facts.contains(axiom(Kind.SAME_INDIVIDUAL, other, one)));
    assertEquals(
        Set.of(axiom(Kind.DATA_PROPERTY_ASSERTION, source, other, text)),
        all(reasoner.facts(List.of(source), true)));
    assertThrows(IllegalArgumentException.class, () -> reasoner.facts(List.of(RIVER), true));
    assertEquals(0, reasoner.refusedModels());

    reasoner.add(axiom(Kind.CLASS_ASSERTION, FLOW, other));
    assertEquals(Set.of(subClassOf(THING, NOTHING)), all(reasoner.facts()));
  }

  @Test
  void relations() {
    assertEquals(
        Set.of(subClassOf(STREAM, HOST), subClassOf(RIVER, HOST)),
        all(reasoner.relationGraph(List.of(), false)));
    assertEquals(
        Set.of(subClassOf(STREAM, HOST)), all(reasoner.relationGraph(List.of(HOSTS), true)));
  }

  @Test
  void aWrongParentIsFoundShownAndBlamed() {
    assertEquals(List.of(), reasoner.diffAsserted().changes());
    Axiom wrong = subClassOf(STREAM, FLOW);
    reasoner.add(wrong);
    assertEquals(Set.of(STREAM, RIVER), Set.copyOf(reasoner.flaws(Flaw.UNSATISFIABLE).terms()));

    Diff diff = reasoner.diff(old);
    Diff.Change first = diff.changes().get(0);
    assertEquals(Diff.Change.Kind.UNSATISFIABLE, first.kind());
    assertEquals(STREAM, first.namedClass());
    assertTrue(diff.isComplete() && first.other().isEmpty() && !first.isDerived());
    assertTrue(diff.gained().contains(Map.entry(RIVER, NOTHING)));
    assertEquals(Set.copyOf(diff.gained()), Set.copyOf(old.diff(reasoner).lost()));

    Diagnosis why = reasoner.diagnose(old);
    assertEquals(wrong, why.suspects().get(0).axiom());
    assertEquals(2, why.suspects().get(0).classes());
    assertEquals(List.of(wrong), why.repair());
    assertTrue(why.isComplete() && why.isRepairProven() && why.suspects().get(0).isNew());
    assertEquals(List.of(STREAM, RIVER), why.roots().get(0).classes());
    assertEquals(3, why.roots().get(0).justification().size());
    assertFalse(reasoner.diagnose().suspects().get(0).isNew());

    old.close();
    assertThrows(IllegalStateException.class, () -> reasoner.diff(old));
  }
}
