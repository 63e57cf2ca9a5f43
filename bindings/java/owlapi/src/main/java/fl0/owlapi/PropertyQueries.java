package fl0.owlapi;

import fl0.Answer;
import fl0.Concept;
import fl0.NamedClass;
import fl0.Options;
import fl0.Role;
import fl0.owlapi.Certainty.Topic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.impl.OWLNamedIndividualNode;
import org.semanticweb.owlapi.reasoner.impl.OWLNamedIndividualNodeSet;

/**
 * The queries about properties and individuals.
 *
 * <p>The core says which object properties are empty. All else here is what follows in FL⊥, which
 * relates no properties and has no assertions. So it is certain only for an ontology in FL⊥,
 * however complete the class hierarchy is.
 */
abstract class PropertyQueries extends ClassQueries {
  /** Null from an edit until it is needed. */
  private PropertyHierarchy<OWLObjectPropertyExpression> objectProperties;

  /** The properties that {@link #objectProperties} takes to have instances without a proof. */
  private final List<OWLObjectProperty> undecidedProperties = new ArrayList<>();

  PropertyQueries(
      OWLOntology root,
      OWLReasonerConfiguration config,
      BufferingMode mode,
      Options options,
      boolean countsMissingImports,
      Certainty certainty) {
    super(root, config, mode, options, countsMissingImports, certainty);
  }

  @Override
  void forget() {
    super.forget();
    objectProperties = null;
  }

  /**
   * ROBOT reads the empty properties from their hierarchy if it can, and else edits the ontology to
   * probe them.
   */
  @Override
  public final Set<InferenceType> getPrecomputableInferenceTypes() {
    return EnumSet.of(InferenceType.CLASS_HIERARCHY, InferenceType.OBJECT_PROPERTY_HIERARCHY);
  }

  @Override
  public final void precomputeInferences(InferenceType... types) {
    // First, since a partner that is made for the properties also serves the classes.
    if (Arrays.asList(types).contains(InferenceType.OBJECT_PROPERTY_HIERARCHY)) {
      query(this::objectProperties);
    }
    if (Arrays.asList(types).contains(InferenceType.CLASS_HIERARCHY)) {
      query(this::classify);
    }
  }

  @Override
  public final boolean isPrecomputed(InferenceType type) {
    return type == InferenceType.CLASS_HIERARCHY
        ? request(this::isClassified)
        : type == InferenceType.OBJECT_PROPERTY_HIERARCHY
            && request(() -> objectProperties != null);
  }

  @Override
  public final Node<OWLObjectPropertyExpression> getTopObjectPropertyNode() {
    return plain(() -> objectProperties().top(), OWLReasoner::getTopObjectPropertyNode);
  }

  @Override
  public final Node<OWLObjectPropertyExpression> getBottomObjectPropertyNode() {
    return query(
        () -> {
          PropertyHierarchy<OWLObjectPropertyExpression> properties = objectProperties();
          if (!undecidedProperties.isEmpty()) {
            undecided(Topic.SATISFIABILITY, "whether a property is empty");
          }
          return properties.bottom();
        });
  }

  @Override
  public final NodeSet<OWLObjectPropertyExpression> getSubObjectProperties(
      OWLObjectPropertyExpression property, boolean direct) {
    return properties(
        property,
        each -> objectProperties().below(each, direct),
        (other, each) -> other.getSubObjectProperties(each, direct),
        direct);
  }

  @Override
  public final NodeSet<OWLObjectPropertyExpression> getSuperObjectProperties(
      OWLObjectPropertyExpression property, boolean direct) {
    return properties(
        property,
        each -> objectProperties().above(each, direct),
        (other, each) -> other.getSuperObjectProperties(each, direct),
        direct);
  }

  @Override
  public final Node<OWLObjectPropertyExpression> getEquivalentObjectProperties(
      OWLObjectPropertyExpression property) {
    return equivalents(property, other -> other.getEquivalentObjectProperties(property));
  }

  @Override
  public final Node<OWLObjectPropertyExpression> getInverseObjectProperties(
      OWLObjectPropertyExpression property) {
    return equivalents(inverse(property), other -> other.getInverseObjectProperties(property));
  }

  @Override
  public final NodeSet<OWLObjectPropertyExpression> getDisjointObjectProperties(
      OWLObjectPropertyExpression property) {
    return query(
        () -> {
          PropertyHierarchy<OWLObjectPropertyExpression> properties = objectProperties();
          // Clashing ranges make properties disjoint too, which fl0 does not look for.
          return settle(
              isInFl() && properties.isEmpty(simplest(property)),
              () -> properties.disjoint(simplest(property)),
              other -> other.getDisjointObjectProperties(property),
              (ours, theirs) -> properties.join(ours, theirs, false));
        },
        property);
  }

  @Override
  public final NodeSet<OWLClass> getObjectPropertyDomains(
      OWLObjectPropertyExpression property, boolean direct) {
    return types(
        () -> range(simplest(inverse(property))),
        other -> other.getObjectPropertyDomains(property, direct),
        direct,
        property);
  }

  @Override
  public final NodeSet<OWLClass> getObjectPropertyRanges(
      OWLObjectPropertyExpression property, boolean direct) {
    return types(
        () -> range(simplest(property)),
        other -> other.getObjectPropertyRanges(property, direct),
        direct,
        property);
  }

  @Override
  public final Node<OWLDataProperty> getTopDataPropertyNode() {
    return plain(() -> dataProperties().top(), OWLReasoner::getTopDataPropertyNode);
  }

  @Override
  public final Node<OWLDataProperty> getBottomDataPropertyNode() {
    return plain(() -> dataProperties().bottom(), OWLReasoner::getBottomDataPropertyNode);
  }

  @Override
  public final NodeSet<OWLDataProperty> getSubDataProperties(
      OWLDataProperty property, boolean direct) {
    return plain(
        () -> dataProperties().below(property, direct),
        other -> other.getSubDataProperties(property, direct),
        property);
  }

  @Override
  public final NodeSet<OWLDataProperty> getSuperDataProperties(
      OWLDataProperty property, boolean direct) {
    return plain(
        () -> dataProperties().above(property, direct),
        other -> other.getSuperDataProperties(property, direct),
        property);
  }

  @Override
  public final Node<OWLDataProperty> getEquivalentDataProperties(OWLDataProperty property) {
    return plain(
        () -> dataProperties().equivalents(property),
        other -> other.getEquivalentDataProperties(property),
        property);
  }

  @Override
  public final NodeSet<OWLDataProperty> getDisjointDataProperties(
      OWLDataPropertyExpression property) {
    return plain(
        () -> dataProperties().disjoint(property.asOWLDataProperty()),
        other -> other.getDisjointDataProperties(property),
        property);
  }

  @Override
  public final NodeSet<OWLClass> getDataPropertyDomains(OWLDataProperty property, boolean direct) {
    return types(
        () -> property.isOWLBottomDataProperty() ? List.of(NamedClass.NOTHING) : List.of(),
        other -> other.getDataPropertyDomains(property, direct),
        direct,
        property);
  }

  @Override
  public final NodeSet<OWLClass> getTypes(OWLNamedIndividual individual, boolean direct) {
    return types(List::of, other -> other.getTypes(individual, direct), direct, individual);
  }

  @Override
  public final NodeSet<OWLNamedIndividual> getInstances(
      OWLClassExpression expression, boolean direct) {
    return query(
        () -> {
          Answer universal = engine().subsumes(NamedClass.THING, translator.concept(expression));
          return settle(
              isInFl() && universal != Answer.UNKNOWN,
              () -> allIndividualsIf(universal == Answer.YES),
              other -> other.getInstances(expression, direct),
              (ours, theirs) -> direct ? theirs : larger(ours, theirs));
        },
        expression);
  }

  @Override
  public final NodeSet<OWLNamedIndividual> getObjectPropertyValues(
      OWLNamedIndividual individual, OWLObjectPropertyExpression property) {
    return query(
        () ->
            settle(
                isInFl(),
                () -> allIndividualsIf(simplest(property).isOWLTopObjectProperty()),
                other -> other.getObjectPropertyValues(individual, property),
                PropertyQueries::larger),
        individual,
        property);
  }

  @Override
  public final Set<OWLLiteral> getDataPropertyValues(
      OWLNamedIndividual individual, OWLDataProperty property) {
    return query(
        () ->
            settle(
                isInFl() && !property.isOWLTopDataProperty(),
                HashSet::new,
                other -> other.getDataPropertyValues(individual, property),
                (ours, theirs) -> theirs),
        individual,
        property);
  }

  @Override
  public final Node<OWLNamedIndividual> getSameIndividuals(OWLNamedIndividual individual) {
    return plain(
        () -> new OWLNamedIndividualNode(individual),
        other -> other.getSameIndividuals(individual),
        individual);
  }

  @Override
  public final NodeSet<OWLNamedIndividual> getDifferentIndividuals(OWLNamedIndividual individual) {
    return plain(
        OWLNamedIndividualNodeSet::new,
        other -> other.getDifferentIndividuals(individual),
        individual);
  }

  private boolean isInFl() {
    return snapshot.skipped(engine()).isEmpty();
  }

  /** fl0's answer, joined with the partner's unless it is certain. */
  private <T> T settle(
      boolean certain,
      Supplier<T> ours,
      Function<OWLReasoner, T> question,
      BinaryOperator<T> join) {
    Optional<T> theirs = help(certain, question);
    return theirs.isPresent() ? join.apply(ours.get(), theirs.get()) : ours.get();
  }

  private <T> Optional<T> help(boolean certain, Function<OWLReasoner, T> question) {
    Optional<T> theirs = certain ? Optional.empty() : delegate(question);
    if (!certain && theirs.isEmpty()) {
      uncertain(Topic.OTHER, () -> Certainty.outsideFl(snapshot.skipped(engine())));
    }
    return theirs;
  }

  /** A query to which fl0's answer holds in every ontology, and so adds nothing to a partner's. */
  private <T> T plain(Supplier<T> ours, Function<OWLReasoner, T> question, OWLObject... about) {
    return query(() -> help(isInFl(), question).orElseGet(ours), about);
  }

  /** The classes of an element, for which fl0 has this label. */
  private NodeSet<OWLClass> types(
      Supplier<List<NamedClass>> label,
      Function<OWLReasoner, NodeSet<OWLClass>> question,
      boolean direct,
      OWLObject about) {
    return query(
        () -> {
          List<OWLClass> classes = new ArrayList<>();
          help(isInFl(), question).ifPresent(theirs -> classes.addAll(theirs.getFlattened()));
          label.get().forEach(named -> classes.add(translator.owlClass(named)));
          return hierarchy().types(classes, direct);
        },
        about);
  }

  private Node<OWLObjectPropertyExpression> equivalents(
      OWLObjectPropertyExpression property,
      Function<OWLReasoner, Node<OWLObjectPropertyExpression>> question) {
    return query(
        () ->
            settle(
                isInFl(),
                () -> objectProperties().equivalents(simplest(property)),
                question,
                (ours, theirs) -> ours.isBottomNode() ? ours : theirs),
        property);
  }

  /** A partner that does not see that a property is empty is asked about the empty property. */
  private NodeSet<OWLObjectPropertyExpression> properties(
      OWLObjectPropertyExpression property,
      Function<OWLObjectPropertyExpression, NodeSet<OWLObjectPropertyExpression>> read,
      BiFunction<OWLReasoner, OWLObjectPropertyExpression, NodeSet<OWLObjectPropertyExpression>>
          question,
      boolean direct) {
    return query(
        () -> {
          PropertyHierarchy<OWLObjectPropertyExpression> properties = objectProperties();
          OWLObjectPropertyExpression asked =
              properties.isEmpty(property) ? factory.getOWLBottomObjectProperty() : property;
          return settle(
              isInFl(),
              () -> read.apply(simplest(property)),
              other -> question.apply(other, asked),
              (ours, theirs) -> properties.join(ours, theirs, direct));
        },
        property);
  }

  private PropertyHierarchy<OWLObjectPropertyExpression> objectProperties() {
    if (objectProperties == null) {
      List<OWLObjectProperty> named = snapshot.signature(OWLObjectProperty.class);
      List<Concept> nowhere = new ArrayList<>();
      named.forEach(p -> nowhere.add(Concept.all((Role) translator.term(p), NamedClass.NOTHING)));
      List<Answer> answers =
          engine().subsumesEach(Collections.nCopies(named.size(), NamedClass.THING), nowhere);
      Set<OWLObjectProperty> empty = new HashSet<>();
      undecidedProperties.clear();
      for (int i = 0; i < named.size(); i++) {
        if (answers.get(i) != Answer.NO) {
          (answers.get(i) == Answer.YES ? empty : undecidedProperties).add(named.get(i));
        }
      }
      if (!undecidedProperties.isEmpty()) {
        delegate(this::emptyProperties)
            .ifPresent(
                theirs -> {
                  empty.addAll(theirs);
                  undecidedProperties.clear();
                });
      }
      objectProperties = PropertyHierarchy.ofObjectProperties(factory, named, empty);
    }
    return objectProperties;
  }

  /** ELK and Whelk leave empty properties out of their bottom node, but see this. */
  private List<OWLObjectProperty> emptyProperties(OWLReasoner partner) {
    return undecidedProperties.stream()
        .filter(
            p ->
                !isSatisfiableFor(
                    partner, factory.getOWLObjectSomeValuesFrom(p, factory.getOWLThing())))
        .collect(Collectors.toList());
  }

  /** fl0 finds all individuals or none. */
  private static NodeSet<OWLNamedIndividual> larger(
      NodeSet<OWLNamedIndividual> ours, NodeSet<OWLNamedIndividual> theirs) {
    return theirs.getFlattened().containsAll(ours.getFlattened()) ? theirs : ours;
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
