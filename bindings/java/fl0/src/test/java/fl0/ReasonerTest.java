package fl0;

import static fl0.Axiom.subClassOf;
import static fl0.Concept.all;
import static fl0.Concept.and;
import static fl0.NamedClass.NOTHING;
import static fl0.NamedClass.THING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReasonerTest {
  private static final NamedClass A = NamedClass.of("A");
  private static final NamedClass B = NamedClass.of("B");
  private static final NamedClass C = NamedClass.of("C");
  private static final NamedClass D = NamedClass.of("D");
  private static final Role R = Role.of("r");
  private static final Role S = Role.of("s");
  private static final Axiom EXISTENTIAL =
      subClassOf(D, (Concept) Term.of(Kind.OBJECT_SOME_VALUES_FROM, R, B));

  /** Together they give A ⊑ C. */
  private static final List<Axiom> DOWN_AND_UP =
      List.of(subClassOf(A, all(R, B)), subClassOf(all(R, B), C));

  private final Reasoner reasoner = new Reasoner();

  @BeforeEach
  void fill() {
    reasoner.add(DOWN_AND_UP);
  }

  @AfterEach
  void close() {
    reasoner.close();
  }

  @Test
  void jarAndLibraryAgree() {
    assertEquals(System.getProperty("fl0.version"), Reasoner.version());
    for (int code = 0; code < 256; code++) {
      assertEquals(
          Objects.toString(Kind.of(code), ""), Native.kindName(code).replace("StandIn", ""));
    }
  }

  @Test
  void decidesSubsumption() {
    assertEquals(Answer.YES, reasoner.subsumes(A, C));
    assertEquals(
        List.of(Answer.NO, Answer.YES),
        reasoner.subsumesEach(List.of(C, and(A, all(R, D))), List.of(A, all(R, and(B, D)))));
    assertEquals(Answer.YES, reasoner.entails(Axiom.equivalent(A, and(A, C))));
    assertEquals(Set.of(THING, A, C), Set.copyOf(reasoner.subsumers(A)));
    assertEquals(List.of(C), reasoner.directSubsumers(A));
    assertEquals(Answer.YES, reasoner.isConsistent());
    assertEquals(Fragment.FL0, reasoner.fragment());
    assertTrue(reasoner.statistic(Statistic.FACTS) > 0);
  }

  @Test
  void optionsChangeNoAnswer() {
    Options plain =
        Options.DEFAULT
            .withThreads(1)
            .withGlobalCaching(false)
            .withRoleFiltering(false)
            .withAncestorBlocking(false);
    try (Reasoner other = new Reasoner(plain)) {
      other.add(DOWN_AND_UP);
      assertEquals(reasoner.subsumers(A), other.subsumers(A));
    }
  }

  @Test
  void classifiesAndLocates() {
    reasoner.add(subClassOf(D, and(A, B)), Axiom.disjoint(B, C));
    Taxonomy taxonomy = reasoner.classify();
    Taxonomy.Node a = taxonomy.nodeOf(A).orElseThrow();
    Taxonomy.Node c = taxonomy.nodeOf(C).orElseThrow();
    assertEquals(List.of(c), a.parents());
    assertEquals(List.of(c, taxonomy.top()), a.ancestors());
    assertEquals(List.of(a, taxonomy.bottom()), c.descendants());
    assertEquals(List.of(NOTHING, D), taxonomy.bottom().classes());
    assertEquals(Optional.empty(), taxonomy.nodeOf(NamedClass.of("fresh")));
    assertTrue(taxonomy.isConsistent() && taxonomy.isComplete());
    assertEquals(Answer.NO, reasoner.isSatisfiable(D));

    Position position = reasoner.locate(all(R, B));
    assertEquals(Optional.empty(), position.equivalent());
    assertEquals(List.of(c), position.parents());
    assertEquals(List.of(a), position.children());
    assertEquals(Optional.of(a), reasoner.locate(and(A, C)).equivalent());
  }

  @Test
  void followsEdits() {
    Taxonomy before = reasoner.classify();
    assertEquals(0, reasoner.add(subClassOf(A, all(R, B))));
    assertSame(before, reasoner.classify());
    assertEquals(2, reasoner.edit(DOWN_AND_UP.subList(0, 1), List.of(subClassOf(C, A))));
    assertFalse(reasoner.isClassified());
    assertEquals(
        List.of(A), reasoner.classify().nodeOf(C).orElseThrow().parents().get(0).classes());
    assertEquals(List.of(C), before.nodeOf(A).orElseThrow().parents().get(0).classes());
    assertEquals(Set.of(DOWN_AND_UP.get(1), subClassOf(C, A)), Set.copyOf(reasoner.axioms()));
  }

  @Test
  void refusedEditChangesNothing() {
    Axiom misfit = (Axiom) Term.of(Kind.SUB_CLASS_OF, A, R);
    assertThrows(
        IllegalArgumentException.class,
        () -> reasoner.edit(DOWN_AND_UP, List.of(subClassOf(B, D), misfit)));
    assertEquals(DOWN_AND_UP, reasoner.axioms());
    assertThrows(
        IllegalArgumentException.class, () -> reasoner.subsumesEach(List.of(A), List.of()));
    assertThrows(NullPointerException.class, () -> reasoner.subsumes(A, null));
  }

  @Test
  void noBecomesUnknownOnlyForOpenClasses() {
    reasoner.add(EXISTENTIAL);
    assertEquals(List.of(EXISTENTIAL), reasoner.skipped());
    assertFalse(reasoner.isSupported(EXISTENTIAL));

    // OWL 2 DL forbids counting along a transitive property, so D stays open.
    Term some =
        Term.of(Kind.OBJECT_SOME_VALUES_FROM, S, Term.of(Kind.OBJECT_SOME_VALUES_FROM, S, B));
    Term one = Term.of(Kind.OBJECT_MAX_CARDINALITY, Term.leaf(Kind.NUMBER, "1"), S, THING);
    reasoner.add(
        (Axiom) Term.of(Kind.TRANSITIVE_OBJECT_PROPERTY, S),
        subClassOf(D, (Concept) some),
        subClassOf(D, (Concept) one));
    assertFalse(reasoner.classify().isComplete());
    assertEquals(Answer.UNKNOWN, reasoner.subsumes(D, A));
    assertEquals(Answer.NO, reasoner.subsumes(C, A));
    assertTrue(reasoner.isCompleteFor(A));

    OpenClass open = reasoner.openClasses().get(0);
    assertEquals(D, open.namedClass());
    assertEquals(Doubt.Cause.RESTRICTION, open.doubt().cause());
    assertEquals(Doubt.Cause.RESTRICTION, reasoner.doubt(D, A).orElseThrow().cause());
    assertEquals(Optional.empty(), reasoner.doubt(C, A));
    assertEquals(
        Doubt.Cause.RESTRICTION, reasoner.entailmentDoubt(subClassOf(D, A)).orElseThrow().cause());
    assertEquals(Optional.empty(), reasoner.entailmentDoubt(subClassOf(C, A)));

    Split split = reasoner.split();
    assertEquals(Set.of(THING, A, B, C), Set.copyOf(split.answered()));
    assertTrue(split.rest().containsAll(List.of(EXISTENTIAL, Axiom.declaration(D))));
    assertFalse(split.rest().contains(DOWN_AND_UP.get(0)));
  }

  @Test
  void theLogicAndTheEffortDecideWhatStaysOpen() {
    Axiom either = subClassOf(D, (Concept) Term.of(Kind.OBJECT_UNION_OF, A, C));
    reasoner.add(either);
    assertEquals(Answer.YES, reasoner.subsumes(D, C));
    assertEquals(List.of(), reasoner.openClasses());
    Map.of(
            Options.DEFAULT.withEffort(0), Doubt.Cause.CASES,
            Options.DEFAULT.withLogic(Logic.FL), Doubt.Cause.SKIPPED)
        .forEach(
            (options, cause) -> {
              try (Reasoner other = new Reasoner(options)) {
                other.add(reasoner.axioms());
                OpenClass open = other.openClasses().get(0);
                assertEquals(D, open.namedClass());
                assertEquals(cause, open.doubt().cause());
                assertTrue(other.axioms().contains(open.doubt().axiom().orElseThrow()));
                assertTrue(open.possibleSuperclasses().map(all -> all.contains(C)).orElse(true));
              }
            });
    assertThrows(IllegalArgumentException.class, () -> Options.DEFAULT.withEffort(-1));
  }

  @Test
  void relatesIndividualsAndProperties() {
    Term i = Term.leaf(Kind.NAMED_INDIVIDUAL, "i");
    Term j = Term.leaf(Kind.NAMED_INDIVIDUAL, "j");
    reasoner.add(
        (Axiom) Term.of(Kind.CLASS_ASSERTION, A, i),
        (Axiom) Term.of(Kind.SUB_OBJECT_PROPERTY_OF, S, R),
        (Axiom) Term.of(Kind.OBJECT_PROPERTY_ASSERTION, S, i, j));
    assertEquals(Set.of(i, j), Set.copyOf(reasoner.individuals()));
    assertEquals(List.of(List.of(j)), reasoner.related(Relation.INSTANCES, B).groups());
    assertEquals(Set.of(THING, A, C), Set.copyOf(reasoner.related(Relation.TYPES, i).terms()));
    assertEquals(List.of(A), reasoner.directlyRelated(Relation.TYPES, i).terms());
    assertEquals(List.of(R), reasoner.directlyRelated(Relation.SUPER_PROPERTIES, S).terms());
    Found sources = reasoner.values(j, Term.of(Kind.OBJECT_INVERSE_OF, R));
    assertEquals(List.of(i), sources.terms());
    assertTrue(sources.isComplete());
    Axiom edge = (Axiom) Term.of(Kind.OBJECT_PROPERTY_ASSERTION, R, i, j);
    assertEquals(2, reasoner.justify(edge, 1).get(0).axioms().size());
    assertThrows(IllegalArgumentException.class, () -> reasoner.related(Relation.TYPES, A));
  }

  @Test
  void anExampleShowsTheWitnesses() {
    Concept asked = and(A, (Concept) Term.of(Kind.OBJECT_SOME_VALUES_FROM, R, D));
    Example example = reasoner.example(asked, 100).orElseThrow();
    Example.Element root = example.elements().get(0);
    assertTrue(root.classes().contains(A) && !root.isValue() && !root.isCut());
    assertTrue(
        root.neighbours().stream()
            .anyMatch(
                edge ->
                    edge.getKey().equals(R)
                        && edge.getValue().classes().containsAll(List.of(B, D))));
    assertTrue(reasoner.example(asked, 1).orElseThrow().isTruncated());
    assertEquals(Optional.empty(), reasoner.example(NOTHING, 100));
  }

  @Test
  void explainsWithLabels() {
    reasoner.add(subClassOf(A, C), subClassOf(D, B));
    reasoner.setLabels(Map.of(C, "target"));
    List<Justification> found = reasoner.explain(A, C, 10);
    assertEquals(
        Set.of(Set.copyOf(DOWN_AND_UP), Set.of(subClassOf(A, C))),
        found.stream().map(each -> Set.copyOf(each.axioms())).collect(Collectors.toSet()));
    for (Justification each : found) {
      assertEquals(
          Set.copyOf(each.axioms()),
          each.steps().stream().flatMap(step -> step.axiom().stream()).collect(Collectors.toSet()));
      assertTrue(each.steps().toString().contains("target"));
    }
    assertEquals(1, reasoner.explain(A, C, 1).size());
    assertEquals(List.of(), reasoner.explain(C, A, 1));
    assertEquals("r only target", reasoner.display(all(R, C)));
  }

  @Test
  void showsWhereASubsumptionFails() {
    CounterExample example = reasoner.counterExample(A, all(R, and(B, D)), 100).orElseThrow();
    assertEquals(List.of(R), example.path());
    assertEquals(D, example.missing());
    assertEquals(List.of(B), example.model().root().child(R).orElseThrow().label());
    assertEquals(Optional.empty(), reasoner.counterExample(A, C, 100));
  }

  @Test
  void modelOutlivesItsReasoner() {
    reasoner.add(subClassOf(B, and(all(R, B), all(S, NOTHING))));
    assertEquals(Set.of(B, C), Set.copyOf(reasoner.labelAt(A, List.of(R, R, R))));
    assertEquals(List.of(NOTHING), reasoner.labelAt(A, List.of(R, S)));
    assertTrue(reasoner.model(A, 1).isTruncated());
    assertTrue(reasoner.model(A, 1).root().isCut());
    Model model = reasoner.model(A, 100);
    reasoner.close();

    Model.Node first = model.root().children().get(R);
    assertEquals(Optional.of(model.root()), first.parent());
    assertEquals(Optional.of(R), first.role());
    Model.Node deep = first;
    for (int i = 0; i < 10; i++) {
      deep = deep.child(R).orElseThrow();
    }
    assertEquals(Set.of(B, C), Set.copyOf(deep.label()));
    assertEquals(Optional.of(first), deep.blocker());
    assertTrue(deep.child(S).orElseThrow().isBottom());
    assertEquals(List.of(), deep.child(Role.of("other")).orElseThrow().label());
  }
}
