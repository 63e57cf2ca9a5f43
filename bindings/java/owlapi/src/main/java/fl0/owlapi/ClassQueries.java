package fl0.owlapi;

import fl0.Answer;
import fl0.Axiom;
import fl0.Found;
import fl0.Options;
import fl0.Relation;
import fl0.owlapi.Certainty.Topic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.UnsupportedEntailmentTypeException;
import org.semanticweb.owlapi.reasoner.impl.OWLClassNode;
import org.semanticweb.owlapi.reasoner.impl.OWLClassNodeSet;
import org.semanticweb.owlapi.reasoner.structural.StructuralReasoner;

/**
 * The queries about classes and entailment.
 *
 * <p>Each takes fl0's answer if the core says that it is certain. If not, it adds what a partner
 * finds; and if there is none, or it cannot help, {@link Certainty} warns or throws.
 */
abstract class ClassQueries extends BaseReasoner {
  private final Certainty certainty;

  /** With the partner's help. It is null from an edit until it is needed. */
  private Answer consistency;

  ClassQueries(
      OWLOntology root,
      OWLReasonerConfiguration config,
      BufferingMode mode,
      Options options,
      boolean countsMissingImports,
      Certainty certainty) {
    super(root, config, mode, options, countsMissingImports);
    this.certainty = certainty;
  }

  static boolean isDecidable(AxiomType<?> type) {
    return !type.equals(AxiomType.SWRL_RULE);
  }

  boolean hasPartner() {
    return false;
  }

  /** The partner's answer, unless there is no partner or it does not support the question. */
  <T> Optional<T> delegate(Function<OWLReasoner, T> question) {
    return Optional.empty();
  }

  /** A sentence on why {@link #delegate} gave nothing, if there is a partner. */
  String refusal() {
    return "";
  }

  /** The most complete hierarchy that this reasoner can give. */
  Hierarchy hierarchy() {
    Fl0Hierarchy ours = fl0Hierarchy();
    if (!ours.isComplete()) {
      uncertain(
          Topic.HIERARCHY,
          () ->
              Certainty.openClasses(ours.open())
                  + Certainty.blame(ours.doubt(), engine()::display));
    }
    return ours;
  }

  /** Whether {@link #hierarchy} has nothing left to compute. */
  boolean isClassified() {
    return hasFl0Hierarchy();
  }

  /** Classifies. No answer depends on it yet, so it may warn but never refuses. */
  final Hierarchy classify() {
    return hasPartner() || !certainty.refuses(Topic.HIERARCHY) ? hierarchy() : fl0Hierarchy();
  }

  @Override
  void forget() {
    super.forget();
    consistency = null;
    certainty.axiomsChanged();
  }

  @Override
  final void ignoring(List<Axiom> axioms) {
    certainty.ignoring(axioms);
  }

  @Override
  final boolean seemsConsistent() {
    return consistency() != Answer.NO;
  }

  final Answer consistency() {
    if (consistency == null) {
      consistency = orAsk(engine().isConsistent(), OWLReasoner::isConsistent);
    }
    return consistency;
  }

  /** Records that fl0 and the partner together have found an inconsistency. */
  final InconsistentOntologyException inconsistent() {
    consistency = Answer.NO;
    return new InconsistentOntologyException();
  }

  final Answer satisfiability(OWLClassExpression expression) {
    return engine().isSatisfiable(translator.concept(expression));
  }

  /** What fl0 says of an axiom. One that carries no logic holds in every ontology. */
  final Answer entailment(OWLAxiom axiom) {
    return axiom.isLogicalAxiom() ? engine().entails(translator.axiom(axiom)) : Answer.YES;
  }

  final void uncertain(Topic topic, Supplier<String> cause) {
    certainty.uncertain(
        topic, () -> cause.get() + Certainty.missingImports(snapshot.missingImports()) + refusal());
  }

  final void undecided(Topic topic, String question) {
    uncertain(topic, () -> "fl0 could not decide " + question + ". ");
  }

  /** The structural reasoner calls every anonymous expression unsatisfiable. */
  static boolean isSatisfiableFor(OWLReasoner partner, OWLClassExpression expression) {
    return (partner instanceof StructuralReasoner && expression.isAnonymous())
        || partner.isSatisfiable(expression);
  }

  @Override
  public final boolean isConsistent() {
    return request(() -> notRefuted(consistency(), "whether the ontology is consistent"));
  }

  @Override
  public final boolean isSatisfiable(OWLClassExpression expression) {
    return query(
        () -> {
          if (!expression.isAnonymous() && isClassified()) {
            OWLClass named = expression.asOWLClass();
            Fl0Hierarchy ours = fl0Hierarchy();
            if (ours.isSettled(named) || !ours.isSatisfiable(named)) {
              return ours.isSatisfiable(named);
            } else if (hasPartner() || !certainty.refuses(Topic.HIERARCHY)) {
              return hierarchy().isSatisfiable(named);
            }
          }
          return notRefuted(
              orAsk(satisfiability(expression), other -> isSatisfiableFor(other, expression)),
              "whether a class is satisfiable");
        },
        expression);
  }

  @Override
  public final boolean isEntailed(Set<? extends OWLAxiom> axioms) {
    for (OWLAxiom axiom : axioms) {
      if (!hasPartner() && !isDecidable(axiom.getAxiomType())) {
        throw new UnsupportedEntailmentTypeException(axiom);
      }
    }
    return query(() -> allHold(axioms), axioms.toArray(new OWLAxiom[0]));
  }

  @Override
  public boolean isEntailmentCheckingSupported(AxiomType<?> type) {
    return isDecidable(type);
  }

  @Override
  public final Node<OWLClass> getTopClassNode() {
    return getEquivalentClasses(factory.getOWLThing());
  }

  @Override
  public final Node<OWLClass> getBottomClassNode() {
    return getEquivalentClasses(factory.getOWLNothing());
  }

  @Override
  public final NodeSet<OWLClass> getSubClasses(OWLClassExpression expression, boolean direct) {
    return query(
        () ->
            certain(Relation.SUBCLASSES, expression, direct)
                .map(this::classNodes)
                .orElseGet(() -> locate(expression, true).subClasses(direct)),
        expression);
  }

  @Override
  public final NodeSet<OWLClass> getSuperClasses(OWLClassExpression expression, boolean direct) {
    return query(
        () ->
            certain(Relation.SUPERCLASSES, expression, direct)
                .map(this::classNodes)
                .orElseGet(() -> locate(expression, false).superClasses(direct)),
        expression);
  }

  @Override
  public final Node<OWLClass> getEquivalentClasses(OWLClassExpression expression) {
    return query(
        () ->
            certain(Relation.EQUIVALENT_CLASSES, expression, false)
                .<Node<OWLClass>>map(found -> new OWLClassNode(classes(found)))
                .orElseGet(() -> locate(expression, false).equivalentClasses()),
        expression);
  }

  @Override
  public final NodeSet<OWLClass> getDisjointClasses(OWLClassExpression expression) {
    return query(
        () -> {
          Found found = find(Relation.DISJOINT_CLASSES, expression, false);
          if (found.isComplete()) {
            return classNodes(found);
          }
          Set<OWLClass> disjoint = classes(found);
          delegate(other -> other.getDisjointClasses(expression).getFlattened())
              .ifPresentOrElse(
                  disjoint::addAll,
                  () -> undecided(Topic.SATISFIABILITY, "which classes are disjoint"));
          return hierarchy().downwards(disjoint);
        },
        expression);
  }

  final Set<OWLClass> classes(Found found) {
    return translator.objects(OWLClass.class, found.terms());
  }

  final NodeSet<OWLClass> classNodes(Found found) {
    OWLClassNodeSet nodes = new OWLClassNodeSet();
    found
        .groups()
        .forEach(group -> nodes.addSameEntities(translator.objects(OWLClass.class, group)));
    return nodes;
  }

  /** The core's answer for an expression, if it is complete. Names are read from the hierarchy. */
  private Optional<Found> certain(
      Relation relation, OWLClassExpression expression, boolean direct) {
    return expression.isAnonymous()
        ? Optional.of(find(relation, expression, direct)).filter(Found::isComplete)
        : Optional.empty();
  }

  final Answer orAsk(Answer ours, Function<OWLReasoner, Boolean> question) {
    return ours != Answer.UNKNOWN
        ? ours
        : delegate(question).map(yes -> yes ? Answer.YES : Answer.NO).orElse(Answer.UNKNOWN);
  }

  private boolean notRefuted(Answer answer, String question) {
    if (answer == Answer.UNKNOWN) {
      undecided(Topic.SATISFIABILITY, question);
    }
    return answer != Answer.NO;
  }

  /** One certain no settles it, so fl0 looks at all axioms before the partner sees any. */
  private boolean allHold(Set<? extends OWLAxiom> axioms) {
    List<OWLAxiom> unknown = new ArrayList<>();
    for (OWLAxiom axiom : axioms) {
      Answer answer = entailment(axiom);
      if (answer == Answer.NO) {
        return false;
      } else if (answer == Answer.UNKNOWN) {
        unknown.add(axiom);
      }
    }
    for (OWLAxiom axiom : unknown) {
      Answer answer = orAsk(Answer.UNKNOWN, other -> other.isEntailed(axiom));
      if (answer == Answer.UNKNOWN) {
        undecided(Topic.ENTAILMENT, "whether an axiom is entailed");
      }
      if (answer != Answer.YES) {
        return false;
      }
    }
    return true;
  }

  /** The place of an expression. What is below it is to be read only if that is asked for. */
  private Hierarchy.Place locate(OWLClassExpression expression, boolean below) {
    if (!expression.isAnonymous()) {
      Fl0Hierarchy ours = fl0Hierarchy();
      OWLClass named = expression.asOWLClass();
      return (!below && ours.isSettled(named) ? ours : hierarchy()).place(named);
    }
    Set<OWLClass> supers = classes(find(Relation.EQUIVALENT_CLASSES, expression, false));
    Set<OWLClass> subs = new HashSet<>(supers);
    supers.addAll(classes(find(Relation.SUPERCLASSES, expression, true)));
    subs.addAll(classes(find(Relation.SUBCLASSES, expression, true)));
    Optional<Boolean> helped =
        delegate(
            other -> {
              Set<OWLClass> same = other.getEquivalentClasses(expression).getEntities();
              supers.addAll(same);
              subs.addAll(same);
              return below
                  ? subs.addAll(other.getSubClasses(expression, true).getFlattened())
                  : supers.addAll(other.getSuperClasses(expression, true).getFlattened());
            });
    if (helped.isEmpty()) {
      undecided(Topic.SATISFIABILITY, "where a class expression belongs");
    }
    return hierarchy().between(supers, subs);
  }
}
