package fl0.owlapi;

import fl0.Options;
import java.util.Objects;
import java.util.function.Consumer;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/** Makes {@link Fl0Reasoner}s. A factory is immutable, and {@code with…} returns a new one. */
public final class Fl0ReasonerFactory implements OWLReasonerFactory {
  private final Options options;
  private final UnknownPolicy policy;
  private final Consumer<String> warnings;

  /** Default options, {@link UnknownPolicy#STANDARD}, and warnings to the system logger "fl0". */
  public Fl0ReasonerFactory() {
    this(Options.DEFAULT, UnknownPolicy.STANDARD, Certainty.SYSTEM_LOGGER);
  }

  private Fl0ReasonerFactory(Options options, UnknownPolicy policy, Consumer<String> warnings) {
    this.options = Objects.requireNonNull(options);
    this.policy = Objects.requireNonNull(policy);
    this.warnings = Objects.requireNonNull(warnings);
  }

  /** Sets the effort, the threads, and the limits on memory and nesting. */
  public Fl0ReasonerFactory withOptions(Options options) {
    return new Fl0ReasonerFactory(options, policy, warnings);
  }

  /** Sets what happens when an answer is not certain. */
  public Fl0ReasonerFactory withUnknownPolicy(UnknownPolicy policy) {
    return new Fl0ReasonerFactory(options, policy, warnings);
  }

  /** Sends warnings, which say that an answer may be incomplete, to this handler. */
  public Fl0ReasonerFactory withWarningHandler(Consumer<String> handler) {
    return new Fl0ReasonerFactory(options, policy, handler);
  }

  @Override
  public String getReasonerName() {
    return StandaloneReasoner.NAME;
  }

  @Override
  public Fl0Reasoner createReasoner(OWLOntology ontology) {
    return createReasoner(ontology, null);
  }

  @Override
  public Fl0Reasoner createReasoner(OWLOntology ontology, OWLReasonerConfiguration config) {
    return create(ontology, config, BufferingMode.BUFFERING);
  }

  @Override
  public Fl0Reasoner createNonBufferingReasoner(OWLOntology ontology) {
    return createNonBufferingReasoner(ontology, null);
  }

  @Override
  public Fl0Reasoner createNonBufferingReasoner(
      OWLOntology ontology, OWLReasonerConfiguration config) {
    return create(ontology, config, BufferingMode.NON_BUFFERING);
  }

  /** As {@link #createReasoner(OWLOntology)}, and the reasoner also justifies any axiom. */
  public ExplainingReasoner createExplainingReasoner(OWLOntology ontology) {
    return create(ontology, null, BufferingMode.BUFFERING);
  }

  private ExplainingReasoner create(
      OWLOntology ontology, OWLReasonerConfiguration config, BufferingMode mode) {
    StandaloneReasoner reasoner =
        new StandaloneReasoner(ontology, config, mode, options, new Certainty(policy, warnings));
    reasoner.start();
    return reasoner;
  }
}
