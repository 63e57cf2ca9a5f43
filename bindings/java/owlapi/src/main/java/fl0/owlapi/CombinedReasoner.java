package fl0.owlapi;

import fl0.Answer;
import fl0.Axiom;
import fl0.Kind;
import fl0.NamedClass;
import fl0.Options;
import fl0.Split;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDataPropertyExpression;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;

/**
 * fl0 in front of a full reasoner.
 *
 * <p>There are up to two full reasoners, each made when first needed. One gets the module that fl0
 * cannot answer for, and gives consistency and its share of the class hierarchy. The other gets the
 * whole ontology, and every other query that fl0 cannot answer with certainty.
 */
final class CombinedReasoner extends BaseReasoner implements HybridReasoner {
  private final OWLReasonerFactory fullFactory;

  /** Null if the user gave none, so that the full reasoner takes its own defaults. */
  private final OWLReasonerConfiguration fullConfig;

  // Each is null from an edit until it is needed.
  private volatile OWLReasoner moduleReasoner;
  private volatile OWLReasoner wholeReasoner;
  private Boolean consistent;
  private Shares shares;
  private Hierarchy<?> merged;

  CombinedReasoner(
      OWLOntology root,
      OWLReasonerConfiguration config,
      BufferingMode mode,
      Options options,
      OWLReasonerFactory fullFactory) {
    // The full reasoner sees only the loaded imports, so those are the ontology.
    super(root, config, mode, options, false);
    this.fullFactory = fullFactory;
    this.fullConfig = config;
  }

  static String name(OWLReasonerFactory full) {
    // HermiT's factory can have no name.
    return "fl0 + " + Objects.requireNonNullElse(full.getReasonerName(), full.getClass().getName());
  }

  @Override
  void axiomsChanged() {
    released();
  }

  @Override
  void released() {
    consistent = null;
    shares = null;
    merged = null;
    List<OWLReasoner> running = fullReasoners();
    moduleReasoner = null;
    wholeReasoner = null;
    running.forEach(OWLReasoner::dispose);
  }

  @Override
  boolean seemsConsistent() {
    if (consistent == null) {
      Answer answer = engine().isConsistent();
      consistent = answer == Answer.UNKNOWN ? module().isConsistent() : answer == Answer.YES;
    }
    return consistent;
  }

  @Override
  Hierarchy<?> hierarchy() {
    if (merged == null) {
      Fl0Hierarchy ours = fl0Hierarchy();
      if (isExact() || shares().rest.isEmpty()) {
        merged = ours;
      } else {
        module().precomputeInferences(InferenceType.CLASS_HIERARCHY);
        merged =
            new MergedHierarchy(
                module(), shares().rest, ours, shares().answered, this::checkLimits);
      }
    }
    return merged;
  }

  @Override
  boolean isClassified() {
    return merged != null;
  }

  @Override
  public String getReasonerName() {
    return name(fullFactory);
  }

  @Override
  public Set<OWLClass> getAnsweredClasses() {
    return request(() -> Collections.unmodifiableSet(shares().answered));
  }

  @Override
  public Set<OWLAxiom> getRemainingAxioms() {
    return request(() -> Collections.unmodifiableSet(shares().module));
  }

  @Override
  public void interrupt() {
    super.interrupt();
    fullReasoners().forEach(OWLReasoner::interrupt);
  }

  @Override
  public boolean isConsistent() {
    return request(this::seemsConsistent);
  }

  @Override
  public boolean isSatisfiable(OWLClassExpression expression) {
    return query(
        () -> {
          if (!expression.isAnonymous() && isClassified()) {
            return hierarchy().isSatisfiable(expression.asOWLClass());
          }
          Answer answer = engine().isSatisfiable(translator.concept(expression));
          return answer == Answer.UNKNOWN
              ? whole().isSatisfiable(expression)
              : answer == Answer.YES;
        },
        expression);
  }

  @Override
  public boolean isEntailed(Set<? extends OWLAxiom> axioms) {
    return query(() -> axioms.stream().allMatch(this::holds), axioms.toArray(new OWLAxiom[0]));
  }

  @Override
  public boolean isEntailmentCheckingSupported(AxiomType<?> type) {
    return request(() -> whole().isEntailmentCheckingSupported(type));
  }

  @Override
  public Node<OWLClass> getTopClassNode() {
    return query(() -> hierarchy().topNode());
  }

  @Override
  public Node<OWLClass> getBottomClassNode() {
    return query(() -> hierarchy().bottomNode());
  }

  @Override
  public NodeSet<OWLClass> getSubClasses(OWLClassExpression expression, boolean direct) {
    return locate(
        expression,
        place -> place.subClasses(direct),
        full -> full.getSubClasses(expression, direct));
  }

  @Override
  public NodeSet<OWLClass> getSuperClasses(OWLClassExpression expression, boolean direct) {
    return locate(
        expression,
        place -> place.superClasses(direct),
        full -> full.getSuperClasses(expression, direct));
  }

  @Override
  public Node<OWLClass> getEquivalentClasses(OWLClassExpression expression) {
    return locate(
        expression,
        place -> place.equivalentClasses(),
        full -> full.getEquivalentClasses(expression));
  }

  @Override
  public NodeSet<OWLClass> getDisjointClasses(OWLClassExpression expression) {
    return query(
        () ->
            isExact(expression)
                ? fl0Hierarchy().disjointClasses(expression)
                : whole().getDisjointClasses(expression),
        expression);
  }

  @Override
  public Node<OWLObjectPropertyExpression> getTopObjectPropertyNode() {
    return query(() -> whole().getTopObjectPropertyNode());
  }

  @Override
  public Node<OWLObjectPropertyExpression> getBottomObjectPropertyNode() {
    return query(() -> whole().getBottomObjectPropertyNode());
  }

  @Override
  public NodeSet<OWLObjectPropertyExpression> getSubObjectProperties(
      OWLObjectPropertyExpression property, boolean direct) {
    return query(() -> whole().getSubObjectProperties(property, direct), property);
  }

  @Override
  public NodeSet<OWLObjectPropertyExpression> getSuperObjectProperties(
      OWLObjectPropertyExpression property, boolean direct) {
    return query(() -> whole().getSuperObjectProperties(property, direct), property);
  }

  @Override
  public Node<OWLObjectPropertyExpression> getEquivalentObjectProperties(
      OWLObjectPropertyExpression property) {
    return query(() -> whole().getEquivalentObjectProperties(property), property);
  }

  @Override
  public NodeSet<OWLObjectPropertyExpression> getDisjointObjectProperties(
      OWLObjectPropertyExpression property) {
    return query(() -> whole().getDisjointObjectProperties(property), property);
  }

  @Override
  public Node<OWLObjectPropertyExpression> getInverseObjectProperties(
      OWLObjectPropertyExpression property) {
    return query(() -> whole().getInverseObjectProperties(property), property);
  }

  @Override
  public NodeSet<OWLClass> getObjectPropertyDomains(
      OWLObjectPropertyExpression property, boolean direct) {
    return query(() -> whole().getObjectPropertyDomains(property, direct), property);
  }

  @Override
  public NodeSet<OWLClass> getObjectPropertyRanges(
      OWLObjectPropertyExpression property, boolean direct) {
    return query(() -> whole().getObjectPropertyRanges(property, direct), property);
  }

  @Override
  public Node<OWLDataProperty> getTopDataPropertyNode() {
    return query(() -> whole().getTopDataPropertyNode());
  }

  @Override
  public Node<OWLDataProperty> getBottomDataPropertyNode() {
    return query(() -> whole().getBottomDataPropertyNode());
  }

  @Override
  public NodeSet<OWLDataProperty> getSubDataProperties(OWLDataProperty property, boolean direct) {
    return query(() -> whole().getSubDataProperties(property, direct), property);
  }

  @Override
  public NodeSet<OWLDataProperty> getSuperDataProperties(OWLDataProperty property, boolean direct) {
    return query(() -> whole().getSuperDataProperties(property, direct), property);
  }

  @Override
  public Node<OWLDataProperty> getEquivalentDataProperties(OWLDataProperty property) {
    return query(() -> whole().getEquivalentDataProperties(property), property);
  }

  @Override
  public NodeSet<OWLDataProperty> getDisjointDataProperties(OWLDataPropertyExpression property) {
    return query(() -> whole().getDisjointDataProperties(property), property);
  }

  @Override
  public NodeSet<OWLClass> getDataPropertyDomains(OWLDataProperty property, boolean direct) {
    return query(() -> whole().getDataPropertyDomains(property, direct), property);
  }

  @Override
  public NodeSet<OWLClass> getTypes(OWLNamedIndividual individual, boolean direct) {
    return query(() -> whole().getTypes(individual, direct), individual);
  }

  @Override
  public NodeSet<OWLNamedIndividual> getInstances(OWLClassExpression expression, boolean direct) {
    return query(() -> whole().getInstances(expression, direct), expression);
  }

  @Override
  public NodeSet<OWLNamedIndividual> getObjectPropertyValues(
      OWLNamedIndividual individual, OWLObjectPropertyExpression property) {
    return query(() -> whole().getObjectPropertyValues(individual, property), individual, property);
  }

  @Override
  public Set<OWLLiteral> getDataPropertyValues(
      OWLNamedIndividual individual, OWLDataProperty property) {
    return query(() -> whole().getDataPropertyValues(individual, property), individual, property);
  }

  @Override
  public Node<OWLNamedIndividual> getSameIndividuals(OWLNamedIndividual individual) {
    return query(() -> whole().getSameIndividuals(individual), individual);
  }

  @Override
  public NodeSet<OWLNamedIndividual> getDifferentIndividuals(OWLNamedIndividual individual) {
    return query(() -> whole().getDifferentIndividuals(individual), individual);
  }

  private boolean holds(OWLAxiom axiom) {
    Answer answer = entailment(axiom);
    return answer == Answer.UNKNOWN ? whole().isEntailed(axiom) : answer == Answer.YES;
  }

  private <T> T locate(
      OWLClassExpression expression,
      Function<Hierarchy<?>.Place, T> read,
      Function<OWLReasoner, T> delegate) {
    return query(
        () -> {
          if (isExact(expression)) {
            return read.apply(fl0Hierarchy().locate(expression));
          }
          return expression.isAnonymous()
              ? delegate.apply(whole())
              : read.apply(hierarchy().place(expression.asOWLClass()));
        },
        expression);
  }

  private Shares shares() {
    if (shares == null) {
      shares = new Shares(task("Splitting", () -> engine().split()));
    }
    return shares;
  }

  private OWLReasoner module() {
    if (moduleReasoner == null) {
      moduleReasoner = fullReasoner(shares().module);
    }
    checkLimits();
    return moduleReasoner;
  }

  private OWLReasoner whole() {
    if (wholeReasoner == null) {
      wholeReasoner = fullReasoner(snapshot.axioms());
    }
    checkLimits();
    return wholeReasoner;
  }

  private List<OWLReasoner> fullReasoners() {
    return Stream.of(moduleReasoner, wholeReasoner)
        .filter(Objects::nonNull)
        .collect(Collectors.toList());
  }

  /** The copy has a manager of its own, so that the user's neither lists it nor reports on it. */
  private OWLReasoner fullReasoner(Set<OWLAxiom> axioms) {
    try {
      OWLOntology copy = OWLManager.createOWLOntologyManager().createOntology(axioms);
      return fullConfig == null
          ? fullFactory.createReasoner(copy)
          : fullFactory.createReasoner(copy, fullConfig);
    } catch (OWLOntologyCreationException e) {
      throw new ReasonerInternalException("cannot copy the axioms for the full reasoner", e);
    }
  }

  /** A split, in the OWL API's terms. */
  private final class Shares {
    final Set<OWLClass> answered = new LinkedHashSet<>();
    final Set<OWLClass> rest = new LinkedHashSet<>();
    final Set<OWLAxiom> module;

    Shares(Split split) {
      Set<NamedClass> ours = new HashSet<>(split.answered());
      for (NamedClass named : engine().classes()) {
        (ours.contains(named) ? answered : rest).add(translator.owlClass(named));
      }
      module = snapshot.sources(split.rest());
      // The module also declares names that the ontology does not, which keys and rules can need.
      List<Axiom> declarations = new ArrayList<>(split.rest());
      declarations.removeIf(axiom -> axiom.kind() != Kind.DECLARATION);
      translator
          .signature(declarations)
          .forEach(entity -> module.add(factory.getOWLDeclarationAxiom(entity)));
    }
  }
}
