package fl0.owlapi;

import fl0.Found;
import fl0.Options;
import fl0.Relation;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.IndividualNodeSetPolicy;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.impl.OWLNamedIndividualNodeSet;

/** The queries about individuals, and computing any sort of inference ahead of its queries. */
abstract class IndividualQueries extends PropertyQueries {
  private final Set<InferenceType> precomputed = EnumSet.noneOf(InferenceType.class);

  IndividualQueries(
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
    precomputed.clear();
  }

  /** Without the object properties here, ROBOT would edit the ontology to find the empty ones. */
  @Override
  public final Set<InferenceType> getPrecomputableInferenceTypes() {
    return EnumSet.of(
        InferenceType.CLASS_HIERARCHY,
        InferenceType.OBJECT_PROPERTY_HIERARCHY,
        InferenceType.DATA_PROPERTY_HIERARCHY,
        InferenceType.CLASS_ASSERTIONS);
  }

  @Override
  public final void precomputeInferences(InferenceType... types) {
    List<InferenceType> wanted = Arrays.asList(types);
    // First, since a partner that is made for the properties also serves the classes.
    if (wanted.contains(InferenceType.OBJECT_PROPERTY_HIERARCHY)) {
      query(this::emptyProperties);
    }
    if (wanted.contains(InferenceType.CLASS_HIERARCHY)) {
      query(this::classify);
    }
    precompute(
        wanted,
        InferenceType.OBJECT_PROPERTY_HIERARCHY,
        Relation.SUB_PROPERTIES,
        factory.getOWLTopObjectProperty());
    precompute(
        wanted,
        InferenceType.DATA_PROPERTY_HIERARCHY,
        Relation.SUB_PROPERTIES,
        factory.getOWLTopDataProperty());
    precompute(wanted, InferenceType.CLASS_ASSERTIONS, Relation.INSTANCES, factory.getOWLThing());
  }

  @Override
  public final boolean isPrecomputed(InferenceType type) {
    return request(
        () -> type == InferenceType.CLASS_HIERARCHY ? isClassified() : precomputed.contains(type));
  }

  @Override
  public final NodeSet<OWLClass> getTypes(OWLNamedIndividual individual, boolean direct) {
    return types(Relation.TYPES, individual, direct, other -> other.getTypes(individual, direct));
  }

  @Override
  public final NodeSet<OWLNamedIndividual> getInstances(
      OWLClassExpression expression, boolean direct) {
    return query(
        () -> {
          Found ours = find(Relation.INSTANCES, expression, direct);
          if (!direct || ours.isComplete() || !hasPartner()) {
            return individuals(
                groups(
                    Grouping.INDIVIDUALS, ours, other -> other.getInstances(expression, direct)));
          }
          // The partner may know a lower class for one that fl0 takes to be a direct instance.
          List<Set<OWLNamedIndividual>> groups = Grouping.INDIVIDUALS.groups(ours, translator);
          Function<OWLReasoner, Collection<Set<OWLNamedIndividual>>> together =
              other -> {
                Set<OWLNamedIndividual> known =
                    other.getInstances(expression, false).getFlattened();
                groups.removeIf(known::containsAll);
                return Grouping.join(groups, other.getInstances(expression, true));
              };
          return individuals(help(ours, together).orElse(groups));
        },
        expression);
  }

  @Override
  public final NodeSet<OWLNamedIndividual> getObjectPropertyValues(
      OWLNamedIndividual individual, OWLObjectPropertyExpression property) {
    return query(
        () ->
            individuals(
                groups(
                    Grouping.INDIVIDUALS,
                    values(individual, property),
                    other -> other.getObjectPropertyValues(individual, property))),
        individual,
        property);
  }

  @Override
  public final Set<OWLLiteral> getDataPropertyValues(
      OWLNamedIndividual individual, OWLDataProperty property) {
    return query(
        () -> {
          Found ours = values(individual, property);
          Set<OWLLiteral> literals = translator.objects(OWLLiteral.class, ours.terms());
          help(ours, other -> other.getDataPropertyValues(individual, property))
              .ifPresent(literals::addAll);
          return literals;
        },
        individual,
        property);
  }

  @Override
  public final Node<OWLNamedIndividual> getSameIndividuals(OWLNamedIndividual individual) {
    return node(
        Grouping.INDIVIDUALS,
        Relation.SAME_INDIVIDUALS,
        individual,
        other -> other.getSameIndividuals(individual));
  }

  @Override
  public final NodeSet<OWLNamedIndividual> getDifferentIndividuals(OWLNamedIndividual individual) {
    return query(
        () ->
            individuals(
                groups(
                    Grouping.INDIVIDUALS,
                    find(Relation.DIFFERENT_INDIVIDUALS, individual, false),
                    other -> other.getDifferentIndividuals(individual))),
        individual);
  }

  /** Asks a question for which the core computes, and keeps, all inferences of a type. */
  private void precompute(
      List<InferenceType> wanted, InferenceType type, Relation relation, OWLObject top) {
    if (wanted.contains(type)) {
      String name =
          type == InferenceType.CLASS_ASSERTIONS
              ? ReasonerProgressMonitor.REALIZING
              : ReasonerProgressMonitor.CLASSIFYING;
      query(
          () -> {
            if (!precomputed.contains(type)) {
              task(name, () -> find(relation, top, true));
            }
            return precomputed.add(type);
          });
    }
  }

  private Found values(OWLNamedIndividual individual, OWLPropertyExpression property) {
    return engine().values(translator.term(individual), translator.term(property));
  }

  private NodeSet<OWLNamedIndividual> individuals(Collection<Set<OWLNamedIndividual>> groups) {
    if (getIndividualNodeSetPolicy() == IndividualNodeSetPolicy.BY_SAME_AS) {
      return Grouping.INDIVIDUALS.nodes(groups);
    }
    OWLNamedIndividualNodeSet nodes = new OWLNamedIndividualNodeSet();
    groups.forEach(group -> group.forEach(nodes::addEntity));
    return nodes;
  }
}
