package fl0.owlapi;

import fl0.Axiom;
import fl0.Kind;
import fl0.NamedClass;
import fl0.Options;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.UnsupportedEntailmentTypeException;

/**
 * fl0 in front of a partner, which is made when the first question needs it.
 *
 * <p>To classify the open classes it gets their module. For any other question it gets the whole
 * ontology, and then also serves classification. A partner that may be incomplete is told the
 * subsumptions that fl0 has found, so that it can build on them.
 */
final class CombinedReasoner extends IndividualQueries implements HybridReasoner {
  private final Partner partner;
  private boolean partnerHasAll;

  /** Whether the partner did not support the last question. */
  private boolean refused;

  /** Null from an edit until it is needed. */
  private Hierarchy merged;

  CombinedReasoner(
      OWLOntology root,
      OWLReasonerConfiguration config,
      BufferingMode mode,
      Options options,
      Certainty certainty,
      Partner partner) {
    // The partner sees only the loaded imports, so those are the ontology.
    super(root, config, mode, options, false, certainty);
    this.partner = partner;
  }

  static String name(String partner) {
    return "fl0 + " + partner;
  }

  @Override
  void forget() {
    super.forget();
    merged = null;
    partner.discard();
  }

  @Override
  boolean hasPartner() {
    return true;
  }

  @Override
  <T> Optional<T> delegate(Function<OWLReasoner, T> question) {
    if (!partner.isStarted() || !partnerHasAll) {
      Set<OWLAxiom> axioms = new HashSet<>(snapshot.axioms());
      start(axioms, named -> true);
      partnerHasAll = true;
    }
    return ask(question);
  }

  @Override
  String refusal() {
    return refused ? partner.name() + " does not support the question. " : "";
  }

  @Override
  Hierarchy hierarchy() {
    if (merged == null) {
      Fl0Hierarchy ours = fl0Hierarchy();
      if (ours.isComplete()) {
        return ours;
      }
      if (!partner.isStarted()) {
        Set<OWLEntity> names = translator.signature(declarations());
        start(module(), named -> named.isOWLThing() || names.contains(named));
      }
      Optional<List<OWLAxiom>> theirs = ask(reasoner -> subsumptions(reasoner, ours.open()));
      if (theirs.isEmpty()) {
        return super.hierarchy();
      }
      // Neither hierarchy need hold the other, so the core puts both in order.
      List<OWLAxiom> both = ours.axioms(factory, named -> true);
      both.addAll(theirs.get());
      merged = new Hierarchy(classify(both), translator);
    }
    if (!merged.taxonomy.isConsistent()) {
      throw inconsistent();
    }
    return merged;
  }

  @Override
  boolean isClassified() {
    return merged != null || (hasFl0Hierarchy() && fl0Hierarchy().isComplete());
  }

  @Override
  public String getReasonerName() {
    return name(partner.name());
  }

  @Override
  public Set<OWLClass> getAnsweredClasses() {
    return request(
        () -> {
          Set<OWLClass> answered = new LinkedHashSet<>();
          for (NamedClass named : split().answered()) {
            answered.add(translator.owlClass(named));
          }
          answered.removeIf(OWLClass::isBuiltIn);
          return Collections.unmodifiableSet(answered);
        });
  }

  @Override
  public Set<OWLAxiom> getRemainingAxioms() {
    return request(() -> Collections.unmodifiableSet(module()));
  }

  @Override
  public boolean isEntailmentCheckingSupported(AxiomType<?> type) {
    return isDecidable(type)
        || request(() -> delegate(other -> other.isEntailmentCheckingSupported(type)))
            .orElse(false);
  }

  @Override
  public void interrupt() {
    super.interrupt();
    partner.interrupt();
  }

  private void start(Set<OWLAxiom> axioms, Predicate<OWLClass> hinted) {
    partnerHasAll = false;
    if (partner.gainsFromHints()) {
      axioms.addAll(fl0Hierarchy().axioms(factory, hinted));
    }
    untimed(
        () -> {
          partner.start(axioms);
          return null;
        });
  }

  private <T> Optional<T> ask(Function<OWLReasoner, T> question) {
    refused = false;
    try {
      return Optional.of(untimed(() -> partner.ask(question, this::checkInterrupt)));
    } catch (UnsupportedOperationException e) {
      refused = true;
    } catch (UnsupportedEntailmentTypeException e) {
      if (!isDecidable(e.getAxiom().getAxiomType())) {
        throw e;
      }
      refused = true;
    }
    return Optional.empty();
  }

  /**
   * What a reasoner finds at and above these classes. It reads classes and not nodes, as Whelk
   * neither groups equivalent classes nor counts a class among its own equivalents.
   */
  private List<OWLAxiom> subsumptions(OWLReasoner reasoner, Set<OWLClass> classes) {
    if (!reasoner.isConsistent()) {
      return List.of(factory.getOWLSubClassOfAxiom(factory.getOWLThing(), factory.getOWLNothing()));
    }
    reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
    Set<OWLClass> unsatisfiable = reasoner.getUnsatisfiableClasses().getEntities();
    List<OWLAxiom> found = new ArrayList<>();
    for (OWLClass named : classes) {
      checkInterrupt();
      if (unsatisfiable.contains(named)) {
        found.add(factory.getOWLSubClassOfAxiom(named, factory.getOWLNothing()));
        continue;
      }
      for (OWLClass same : reasoner.getEquivalentClasses(named)) {
        if (!same.equals(named)) {
          found.add(factory.getOWLEquivalentClassesAxiom(named, same));
        }
      }
      for (OWLClass parent : reasoner.getSuperClasses(named, true).getFlattened()) {
        found.add(factory.getOWLSubClassOfAxiom(named, parent));
      }
    }
    return found;
  }

  private Set<OWLAxiom> module() {
    Set<OWLAxiom> module = snapshot.sources(split().rest());
    // The module also declares names that the ontology does not, which keys and rules can need.
    translator
        .signature(declarations())
        .forEach(entity -> module.add(factory.getOWLDeclarationAxiom(entity)));
    return module;
  }

  private List<Axiom> declarations() {
    List<Axiom> declarations = new ArrayList<>(split().rest());
    declarations.removeIf(axiom -> axiom.kind() != Kind.DECLARATION);
    return declarations;
  }
}
