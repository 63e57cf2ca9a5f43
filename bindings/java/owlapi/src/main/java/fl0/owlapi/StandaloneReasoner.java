package fl0.owlapi;

import fl0.Answer;
import fl0.Justification;
import fl0.Options;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;

/** fl0 alone. */
final class StandaloneReasoner extends IndividualQueries implements ExplainingReasoner {
  static final String NAME = "fl0";

  StandaloneReasoner(
      OWLOntology root,
      OWLReasonerConfiguration config,
      BufferingMode mode,
      Options options,
      Certainty certainty) {
    super(root, config, mode, options, true, certainty);
  }

  @Override
  public String getReasonerName() {
    return NAME;
  }

  @Override
  public Set<OWLAxiom> getSkippedAxioms() {
    return request(() -> snapshot.sources(snapshot.skipped(engine())));
  }

  @Override
  public boolean isComplete() {
    return request(() -> fl0Hierarchy().isComplete());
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
    return getJustifications(factory.getOWLSubClassOfAxiom(sub, sup), limit);
  }

  @Override
  public List<Set<OWLAxiom>> getJustifications(OWLAxiom conclusion, int limit) {
    if (!conclusion.isLogicalAxiom()) {
      throw new IllegalArgumentException("only a logical axiom has justifications: " + conclusion);
    }
    return request(
        () ->
            engine().justify(translator.axiom(conclusion), limit).stream()
                .map(this::oneSourceEach)
                .collect(Collectors.toList()));
  }

  private Set<OWLAxiom> oneSourceEach(Justification justification) {
    Set<OWLAxiom> axioms = new LinkedHashSet<>();
    justification.axioms().forEach(term -> axioms.add(snapshot.sources(term).get(0)));
    return axioms;
  }
}
