package fl0.owlapi;

import fl0.Options;
import java.util.Objects;
import java.util.function.Consumer;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/**
 * Makes reasoners in which fl0 answers what it can prove, and a partner is asked for the rest. With
 * a partner that is complete for OWL 2 DL, so are they. With any other they still give all that fl0
 * finds.
 */
public final class HybridReasonerFactory implements OWLReasonerFactory {
  private final OWLReasonerFactory full;
  private final Options options;
  private final UnknownPolicy policy;
  private final Consumer<String> warnings;

  /** Combines fl0 with the reasoners of this factory, which also get the configuration. */
  public HybridReasonerFactory(OWLReasonerFactory full) {
    this(full, Options.DEFAULT, UnknownPolicy.STANDARD, Certainty.SYSTEM_LOGGER);
  }

  private HybridReasonerFactory(
      OWLReasonerFactory full, Options options, UnknownPolicy policy, Consumer<String> warnings) {
    this.full = Objects.requireNonNull(full);
    this.options = Objects.requireNonNull(options);
    this.policy = Objects.requireNonNull(policy);
    this.warnings = Objects.requireNonNull(warnings);
  }

  /**
   * A factory that gives fl0 this effort, these threads, and these limits on memory and nesting.
   */
  public HybridReasonerFactory withOptions(Options options) {
    return new HybridReasonerFactory(full, options, policy, warnings);
  }

  /** Sets what happens when fl0 is not certain and the partner does not support the question. */
  public HybridReasonerFactory withUnknownPolicy(UnknownPolicy policy) {
    return new HybridReasonerFactory(full, options, policy, warnings);
  }

  /** Sends warnings about such questions to this handler, and not to the system logger "fl0". */
  public HybridReasonerFactory withWarningHandler(Consumer<String> handler) {
    return new HybridReasonerFactory(full, options, policy, handler);
  }

  @Override
  public String getReasonerName() {
    return CombinedReasoner.name(Partner.name(full));
  }

  @Override
  public HybridReasoner createReasoner(OWLOntology ontology) {
    return createReasoner(ontology, null);
  }

  @Override
  public HybridReasoner createReasoner(OWLOntology ontology, OWLReasonerConfiguration config) {
    return create(ontology, config, BufferingMode.BUFFERING);
  }

  @Override
  public HybridReasoner createNonBufferingReasoner(OWLOntology ontology) {
    return createNonBufferingReasoner(ontology, null);
  }

  @Override
  public HybridReasoner createNonBufferingReasoner(
      OWLOntology ontology, OWLReasonerConfiguration config) {
    return create(ontology, config, BufferingMode.NON_BUFFERING);
  }

  private HybridReasoner create(
      OWLOntology ontology, OWLReasonerConfiguration config, BufferingMode mode) {
    CombinedReasoner reasoner =
        new CombinedReasoner(
            ontology,
            config,
            mode,
            options,
            new Certainty(policy, warnings),
            new Partner(full, config));
    reasoner.start();
    return reasoner;
  }
}
