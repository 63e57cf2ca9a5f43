package fl0.owlapi;

import fl0.Answer;
import fl0.Justification;
import fl0.NamedClass;
import fl0.Options;
import fl0.Role;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDataPropertyExpression;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.UnsupportedEntailmentTypeException;
import org.semanticweb.owlapi.reasoner.impl.OWLNamedIndividualNode;
import org.semanticweb.owlapi.reasoner.impl.OWLNamedIndividualNodeSet;

/**
 * fl0 alone. Each query gives what follows from the supported axioms, and tells {@link Certainty}
 * whether that is all.
 *
 * <p>FL⊥ has no assertions, so all that follows for an individual is what follows for ⊤.
 */
final class StandaloneReasoner extends BaseReasoner implements Fl0Reasoner {
  static final String NAME = "fl0";

  private final Certainty certainty;

  // Each is null from an edit until it is needed.
  private Answer consistency;
  private PropertyHierarchy<OWLObjectPropertyExpression> objectProperties;

  StandaloneReasoner(
      OWLOntology root,
      OWLReasonerConfiguration config,
      BufferingMode mode,
      Options options,
      Certainty certainty) {
    super(root, config, mode, options, true);
    this.certainty = certainty;
  }

  @Override
  void axiomsChanged() {
    consistency = null;
    objectProperties = null;
    certainty.update(snapshot);
  }

  @Override
  boolean seemsConsistent() {
    return consistency() != Answer.NO;
  }

  @Override
  Fl0Hierarchy hierarchy() {
    return fl0Hierarchy();
  }

  @Override
  boolean isClassified() {
    return hasFl0Hierarchy();
  }

  @Override
  public String getReasonerName() {
    return NAME;
  }

  @Override
  public Set<OWLAxiom> getSkippedAxioms() {
    return request(() -> snapshot.sources(snapshot.skipped()));
  }

  @Override
  public boolean isComplete() {
    return request(this::isExact);
  }

  @Override
  public Answer checkConsistency() {
    return request(this::consistency);
  }

  @Override
  public Answer checkSatisfiability(OWLClassExpression expression) {
    return query(() -> satisfiability(expression), expression);
  }

  @Override
  public Answer checkEntailment(OWLAxiom axiom) {
    return query(() -> entailment(axiom), axiom);
  }

  @Override
  public List<Set<OWLAxiom>> getJustifications(
      OWLClassExpression sub, OWLClassExpression sup, int limit) {
    return request(
        () ->
            engine().explain(translator.concept(sub), translator.concept(sup), limit).stream()
                .map(this::oneSourceEach)
                .collect(Collectors.toList()));
  }

  @Override
  public boolean isConsistent() {
    return request(() -> notRefuted(consistency()));
  }

  @Override
  public boolean isSatisfiable(OWLClassExpression expression) {
    return query(
        () -> {
          if (expression.isAnonymous() || !isClassified()) {
            return notRefuted(satisfiability(expression));
          }
          boolean satisfiable = hierarchy().isSatisfiable(expression.asOWLClass());
          certainty.checkClassQuery(
              () -> isExact() || satisfiability(expression) != Answer.UNKNOWN);
          return satisfiable;
        },
        expression);
  }

  @Override
  public boolean isEntailed(Set<? extends OWLAxiom> axioms) {
    for (OWLAxiom axiom : axioms) {
      if (!isEntailmentCheckingSupported(axiom.getAxiomType())) {
        throw new UnsupportedEntailmentTypeException(axiom);
      }
    }
    return query(
        () -> {
          boolean certain = true;
          for (OWLAxiom axiom : axioms) {
            Answer answer = entailment(axiom);
            if (answer == Answer.NO) {
              return false;
            }
            certain &= answer == Answer.YES;
          }
          certainty.checkOtherQuery(certain);
          return certain;
        },
        axioms.toArray(new OWLAxiom[0]));
  }

  @Override
  public boolean isEntailmentCheckingSupported(AxiomType<?> type) {
    return DECIDABLE.contains(type) || !type.isLogical();
  }

  @Override
  public Node<OWLClass> getTopClassNode() {
    return getEquivalentClasses(factory.getOWLThing());
  }

  @Override
  public Node<OWLClass> getBottomClassNode() {
    return getEquivalentClasses(factory.getOWLNothing());
  }

  @Override
  public NodeSet<OWLClass> getSubClasses(OWLClassExpression expression, boolean direct) {
    return query(() -> locate(expression, () -> false).subClasses(direct), expression);
  }

  @Override
  public NodeSet<OWLClass> getSuperClasses(OWLClassExpression expression, boolean direct) {
    return query(
        () -> locate(expression, () -> isSettled(expression)).superClasses(direct), expression);
  }

  @Override
  public Node<OWLClass> getEquivalentClasses(OWLClassExpression expression) {
    return query(
        () -> locate(expression, () -> isSettled(expression)).equivalentClasses(), expression);
  }

  @Override
  public NodeSet<OWLClass> getDisjointClasses(OWLClassExpression expression) {
    return query(
        () -> {
          certainty.checkClassQuery(() -> isExact(expression));
          return hierarchy().disjointClasses(expression);
        },
        expression);
  }

  @Override
  public Node<OWLObjectPropertyExpression> getTopObjectPropertyNode() {
    return other(() -> objectProperties().top());
  }

  @Override
  public Node<OWLObjectPropertyExpression> getBottomObjectPropertyNode() {
    return other(() -> objectProperties().bottom());
  }

  @Override
  public NodeSet<OWLObjectPropertyExpression> getSubObjectProperties(
      OWLObjectPropertyExpression property, boolean direct) {
    return other(() -> objectProperties().below(simplest(property), direct), property);
  }

  @Override
  public NodeSet<OWLObjectPropertyExpression> getSuperObjectProperties(
      OWLObjectPropertyExpression property, boolean direct) {
    return other(() -> objectProperties().above(simplest(property), direct), property);
  }

  @Override
  public Node<OWLObjectPropertyExpression> getEquivalentObjectProperties(
      OWLObjectPropertyExpression property) {
    return other(() -> objectProperties().equivalents(simplest(property)), property);
  }

  @Override
  public NodeSet<OWLObjectPropertyExpression> getDisjointObjectProperties(
      OWLObjectPropertyExpression property) {
    return other(
        () -> {
          // Clashing ranges make properties disjoint too, which this does not look for.
          certainty.checkOtherQuery(objectProperties().isEmpty(simplest(property)));
          return objectProperties().disjoint(simplest(property));
        },
        property);
  }

  @Override
  public Node<OWLObjectPropertyExpression> getInverseObjectProperties(
      OWLObjectPropertyExpression property) {
    return getEquivalentObjectProperties(inverse(property));
  }

  @Override
  public NodeSet<OWLClass> getObjectPropertyDomains(
      OWLObjectPropertyExpression property, boolean direct) {
    return getObjectPropertyRanges(inverse(property), direct);
  }

  @Override
  public NodeSet<OWLClass> getObjectPropertyRanges(
      OWLObjectPropertyExpression property, boolean direct) {
    return other(() -> hierarchy().types(range(simplest(property)), direct), property);
  }

  @Override
  public Node<OWLDataProperty> getTopDataPropertyNode() {
    return other(() -> dataProperties().top());
  }

  @Override
  public Node<OWLDataProperty> getBottomDataPropertyNode() {
    return other(() -> dataProperties().bottom());
  }

  @Override
  public NodeSet<OWLDataProperty> getSubDataProperties(OWLDataProperty property, boolean direct) {
    return other(() -> dataProperties().below(property, direct), property);
  }

  @Override
  public NodeSet<OWLDataProperty> getSuperDataProperties(OWLDataProperty property, boolean direct) {
    return other(() -> dataProperties().above(property, direct), property);
  }

  @Override
  public Node<OWLDataProperty> getEquivalentDataProperties(OWLDataProperty property) {
    return other(() -> dataProperties().equivalents(property), property);
  }

  @Override
  public NodeSet<OWLDataProperty> getDisjointDataProperties(OWLDataPropertyExpression property) {
    return other(() -> dataProperties().disjoint(property.asOWLDataProperty()), property);
  }

  @Override
  public NodeSet<OWLClass> getDataPropertyDomains(OWLDataProperty property, boolean direct) {
    List<NamedClass> label =
        property.isOWLBottomDataProperty() ? List.of(NamedClass.NOTHING) : List.of();
    return other(() -> hierarchy().types(label, direct), property);
  }

  @Override
  public NodeSet<OWLClass> getTypes(OWLNamedIndividual individual, boolean direct) {
    return other(() -> hierarchy().types(List.of(), direct), individual);
  }

  @Override
  public NodeSet<OWLNamedIndividual> getInstances(OWLClassExpression expression, boolean direct) {
    return other(
        () -> {
          Answer universal = engine().subsumes(NamedClass.THING, translator.concept(expression));
          certainty.checkOtherQuery(universal != Answer.UNKNOWN);
          return allIndividualsIf(universal == Answer.YES);
        },
        expression);
  }

  @Override
  public NodeSet<OWLNamedIndividual> getObjectPropertyValues(
      OWLNamedIndividual individual, OWLObjectPropertyExpression property) {
    return other(
        () -> allIndividualsIf(simplest(property).isOWLTopObjectProperty()), individual, property);
  }

  @Override
  public Set<OWLLiteral> getDataPropertyValues(
      OWLNamedIndividual individual, OWLDataProperty property) {
    return other(
        () -> {
          certainty.checkOtherQuery(!property.isOWLTopDataProperty());
          return new HashSet<>();
        },
        individual,
        property);
  }

  @Override
  public Node<OWLNamedIndividual> getSameIndividuals(OWLNamedIndividual individual) {
    return other(() -> new OWLNamedIndividualNode(individual), individual);
  }

  @Override
  public NodeSet<OWLNamedIndividual> getDifferentIndividuals(OWLNamedIndividual individual) {
    return other(OWLNamedIndividualNodeSet::new, individual);
  }

  /** A query about properties or individuals, which any skipped axiom might affect. */
  private <T> T other(Supplier<T> body, OWLObject... about) {
    return query(
        () -> {
          certainty.checkOtherQuery(isExact());
          return body.get();
        },
        about);
  }

  private Answer consistency() {
    if (consistency == null) {
      consistency = engine().isConsistent();
    }
    return consistency;
  }

  private Answer satisfiability(OWLClassExpression expression) {
    return engine().isSatisfiable(translator.concept(expression));
  }

  private boolean notRefuted(Answer answer) {
    certainty.checkClassQuery(() -> answer != Answer.UNKNOWN);
    return answer != Answer.NO;
  }

  private Hierarchy<?>.Place locate(OWLClassExpression expression, BooleanSupplier certainAnyway) {
    certainty.checkClassQuery(() -> isExact(expression) || certainAnyway.getAsBoolean());
    return hierarchy().locate(expression);
  }

  /** Whether this is a class for which no skipped axiom changes anything at or above it. */
  private boolean isSettled(OWLClassExpression expression) {
    return !expression.isAnonymous()
        && hierarchy().isSatisfiable(expression.asOWLClass())
        && engine().isCompleteFor(translator.concept(expression));
  }

  private Set<OWLAxiom> oneSourceEach(Justification justification) {
    Set<OWLAxiom> axioms = new LinkedHashSet<>();
    justification.axioms().forEach(term -> axioms.add(snapshot.sources(term).get(0)));
    return axioms;
  }

  private PropertyHierarchy<OWLObjectPropertyExpression> objectProperties() {
    if (objectProperties == null) {
      objectProperties =
          PropertyHierarchy.ofObjectProperties(
              factory, snapshot.signature(OWLObjectProperty.class), translator, engine());
    }
    return objectProperties;
  }

  private PropertyHierarchy<OWLDataProperty> dataProperties() {
    return PropertyHierarchy.ofDataProperties(factory, snapshot.signature(OWLDataProperty.class));
  }

  /** The classes of every successor. In FL⊥ having a successor puts an element in no class. */
  private List<NamedClass> range(OWLObjectPropertyExpression property) {
    if (objectProperties().isEmpty(property)) {
      return List.of(NamedClass.NOTHING);
    }
    return property.isAnonymous() || property.isOWLTopObjectProperty()
        ? List.of()
        : engine().labelAt(NamedClass.THING, List.of((Role) translator.term(property)));
  }

  private NodeSet<OWLNamedIndividual> allIndividualsIf(boolean condition) {
    OWLNamedIndividualNodeSet nodes = new OWLNamedIndividualNodeSet();
    if (condition) {
      snapshot.signature(OWLNamedIndividual.class).forEach(nodes::addEntity);
    }
    return nodes;
  }

  private static OWLObjectPropertyExpression inverse(OWLObjectPropertyExpression property) {
    return property.isAnonymous() ? property.getNamedProperty() : property.getInverseProperty();
  }

  /** The universal and the empty property are their own inverses. */
  private static OWLObjectPropertyExpression simplest(OWLObjectPropertyExpression property) {
    return property.getNamedProperty().isBuiltIn() ? property.getNamedProperty() : property;
  }
}
