package fl0.owlapi;

import fl0.Answer;
import fl0.Concept;
import fl0.Found;
import fl0.NamedClass;
import fl0.Options;
import fl0.Relation;
import fl0.owlapi.Certainty.Topic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDataPropertyExpression;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;

/** The queries about properties. A partner is asked only if the core's answer is not complete. */
abstract class PropertyQueries extends ClassQueries {
  /** The empty object properties. It is null from an edit until it is needed. */
  private Set<OWLObjectPropertyExpression> empty;

  private boolean emptinessIsDecided;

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
    empty = null;
  }

  @Override
  public final Node<OWLObjectPropertyExpression> getBottomObjectPropertyNode() {
    return query(
        () -> {
          Set<OWLObjectPropertyExpression> found = new LinkedHashSet<>(emptyProperties());
          if (!emptinessIsDecided) {
            undecided(Topic.SATISFIABILITY, "whether a property is empty");
          }
          return Grouping.OBJECT_PROPERTIES.node(found);
        });
  }

  @Override
  public final Node<OWLObjectPropertyExpression> getTopObjectPropertyNode() {
    return getEquivalentObjectProperties(factory.getOWLTopObjectProperty());
  }

  @Override
  public final NodeSet<OWLObjectPropertyExpression> getSubObjectProperties(
      OWLObjectPropertyExpression property, boolean direct) {
    return ordered(
        Grouping.OBJECT_PROPERTIES,
        Relation.SUB_PROPERTIES,
        property,
        direct,
        (other, nearest) -> other.getSubObjectProperties(property, nearest),
        other -> other.getEquivalentObjectProperties(property));
  }

  @Override
  public final NodeSet<OWLObjectPropertyExpression> getSuperObjectProperties(
      OWLObjectPropertyExpression property, boolean direct) {
    return ordered(
        Grouping.OBJECT_PROPERTIES,
        Relation.SUPER_PROPERTIES,
        property,
        direct,
        (other, nearest) -> other.getSuperObjectProperties(property, nearest),
        other -> other.getEquivalentObjectProperties(property));
  }

  @Override
  public final Node<OWLObjectPropertyExpression> getEquivalentObjectProperties(
      OWLObjectPropertyExpression property) {
    return node(
        Grouping.OBJECT_PROPERTIES,
        Relation.EQUIVALENT_PROPERTIES,
        property,
        other -> other.getEquivalentObjectProperties(property));
  }

  @Override
  public final Node<OWLObjectPropertyExpression> getInverseObjectProperties(
      OWLObjectPropertyExpression property) {
    return node(
        Grouping.OBJECT_PROPERTIES,
        Relation.INVERSE_PROPERTIES,
        property,
        other -> other.getInverseObjectProperties(property));
  }

  @Override
  public final NodeSet<OWLObjectPropertyExpression> getDisjointObjectProperties(
      OWLObjectPropertyExpression property) {
    return query(
        () ->
            Grouping.OBJECT_PROPERTIES.nodes(
                groups(
                    Grouping.OBJECT_PROPERTIES,
                    find(Relation.DISJOINT_PROPERTIES, property, false),
                    other -> other.getDisjointObjectProperties(property))),
        property);
  }

  @Override
  public final NodeSet<OWLClass> getObjectPropertyDomains(
      OWLObjectPropertyExpression property, boolean direct) {
    return types(
        Relation.DOMAINS,
        property,
        direct,
        other -> other.getObjectPropertyDomains(property, direct));
  }

  @Override
  public final NodeSet<OWLClass> getObjectPropertyRanges(
      OWLObjectPropertyExpression property, boolean direct) {
    return types(
        Relation.RANGES,
        property,
        direct,
        other -> other.getObjectPropertyRanges(property, direct));
  }

  @Override
  public final Node<OWLDataProperty> getTopDataPropertyNode() {
    return getEquivalentDataProperties(factory.getOWLTopDataProperty());
  }

  @Override
  public final Node<OWLDataProperty> getBottomDataPropertyNode() {
    return getEquivalentDataProperties(factory.getOWLBottomDataProperty());
  }

  @Override
  public final NodeSet<OWLDataProperty> getSubDataProperties(
      OWLDataProperty property, boolean direct) {
    return ordered(
        Grouping.DATA_PROPERTIES,
        Relation.SUB_PROPERTIES,
        property,
        direct,
        (other, nearest) -> other.getSubDataProperties(property, nearest),
        other -> other.getEquivalentDataProperties(property));
  }

  @Override
  public final NodeSet<OWLDataProperty> getSuperDataProperties(
      OWLDataProperty property, boolean direct) {
    return ordered(
        Grouping.DATA_PROPERTIES,
        Relation.SUPER_PROPERTIES,
        property,
        direct,
        (other, nearest) -> other.getSuperDataProperties(property, nearest),
        other -> other.getEquivalentDataProperties(property));
  }

  @Override
  public final Node<OWLDataProperty> getEquivalentDataProperties(OWLDataProperty property) {
    return node(
        Grouping.DATA_PROPERTIES,
        Relation.EQUIVALENT_PROPERTIES,
        property,
        other -> other.getEquivalentDataProperties(property));
  }

  @Override
  public final NodeSet<OWLDataProperty> getDisjointDataProperties(
      OWLDataPropertyExpression property) {
    return query(
        () ->
            Grouping.DATA_PROPERTIES.nodes(
                groups(
                    Grouping.DATA_PROPERTIES,
                    find(Relation.DISJOINT_PROPERTIES, property, false),
                    other -> other.getDisjointDataProperties(property))),
        property);
  }

  @Override
  public final NodeSet<OWLClass> getDataPropertyDomains(OWLDataProperty property, boolean direct) {
    return types(
        Relation.DOMAINS,
        property,
        direct,
        other -> other.getDataPropertyDomains(property, direct));
  }

  /**
   * ROBOT checks these on every run. They are asked for apart from the property hierarchy, so that
   * a doubt elsewhere in that starts no partner.
   */
  final Set<OWLObjectPropertyExpression> emptyProperties() {
    if (empty != null) {
      return empty;
    }
    List<OWLObjectProperty> named = snapshot.signature(OWLObjectProperty.class);
    List<Concept> sources = new ArrayList<>();
    named.forEach(property -> sources.add(translator.concept(sources(property))));
    List<Answer> answers =
        engine().subsumesEach(sources, Collections.nCopies(named.size(), NamedClass.NOTHING));
    Set<OWLObjectPropertyExpression> found = new LinkedHashSet<>();
    found.add(factory.getOWLBottomObjectProperty());
    boolean decided = true;
    for (int i = 0; i < named.size(); i++) {
      OWLObjectProperty property = named.get(i);
      Answer answer = answers.get(i);
      if (answer == Answer.UNKNOWN && decided) {
        // ELK and Whelk leave empty properties out of their bottom node, but see this.
        answer = orAsk(answer, other -> !isSatisfiableFor(other, sources(property)));
        decided = answer != Answer.UNKNOWN;
      }
      if (answer == Answer.YES) {
        found.addAll(List.of(property, property.getInverseProperty()));
      }
    }
    emptinessIsDecided = decided;
    empty = found;
    return empty;
  }

  /** The partner's answer where fl0's is not complete. With neither, the policy applies. */
  final <T> Optional<T> help(Found ours, Function<OWLReasoner, T> question) {
    Optional<T> theirs = ours.isComplete() ? Optional.empty() : delegate(question);
    if (!ours.isComplete() && theirs.isEmpty()) {
      undecided(Topic.OTHER, "a question about properties or individuals");
    }
    return theirs;
  }

  /** The classes of an individual, or of all elements at one end of a property. */
  final NodeSet<OWLClass> types(
      Relation relation,
      OWLObject subject,
      boolean direct,
      Function<OWLReasoner, NodeSet<OWLClass>> question) {
    return query(
        () -> {
          Found ours = find(relation, subject, direct);
          Optional<NodeSet<OWLClass>> theirs = help(ours, question);
          if (theirs.isEmpty()) {
            return classNodes(ours);
          }
          Set<OWLClass> both = classes(ours);
          both.addAll(theirs.get().getFlattened());
          return hierarchy().types(both, direct);
        },
        subject);
  }

  final <E extends OWLObject> Node<E> node(
      Grouping<E> sort, Relation relation, E subject, Function<OWLReasoner, Node<E>> question) {
    return query(
        () -> {
          Found ours = find(relation, subject, false);
          Set<E> members = translator.objects(sort.type, ours.terms());
          help(ours, question).ifPresent(theirs -> members.addAll(theirs.getEntities()));
          return sort.node(members);
        },
        subject);
  }

  final <E extends OWLObject> Collection<Set<E>> groups(
      Grouping<E> sort, Found ours, Function<OWLReasoner, NodeSet<E>> question) {
    List<Set<E>> groups = sort.groups(ours, translator);
    return help(ours, question).map(theirs -> Grouping.join(groups, theirs)).orElse(groups);
  }

  /**
   * The properties above or below one. Which are nearest cannot be told from two partial answers,
   * so that is left to the partner if it knows all that fl0 does, and to fl0 if not.
   */
  private <E extends OWLObject> NodeSet<E> ordered(
      Grouping<E> sort,
      Relation relation,
      E property,
      boolean direct,
      BiFunction<OWLReasoner, Boolean, NodeSet<E>> question,
      Function<OWLReasoner, Node<E>> equivalents) {
    return query(
        () -> {
          Found ours = find(relation, property, direct);
          List<Set<E>> groups = sort.groups(ours, translator);
          Function<OWLReasoner, NodeSet<E>> together =
              other -> {
                Set<E> same = equivalents.apply(other).getEntities();
                NodeSet<E> theirs = question.apply(other, false);
                groups.removeIf(group -> !Collections.disjoint(group, same));
                if (!direct) {
                  return sort.nodes(Grouping.join(groups, theirs));
                }
                return groups.stream().allMatch(theirs.getFlattened()::containsAll)
                    ? question.apply(other, true)
                    : sort.nodes(groups);
              };
          return help(ours, together).orElseGet(() -> sort.nodes(groups));
        },
        property);
  }

  private OWLClassExpression sources(OWLObjectProperty property) {
    return factory.getOWLObjectSomeValuesFrom(property, factory.getOWLThing());
  }
}
