package fl0.owlapi;

import fl0.Options;
import java.util.Objects;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/**
 * Makes reasoners for all of OWL 2 DL in which fl0 classifies the classes that it can classify
 * completely, and another reasoner does the rest.
 */
public final class HybridReasonerFactory implements OWLReasonerFactory {
  private final OWLReasonerFactory full;
  private final Options options;

  /** Combines fl0 with the reasoners of this factory, which also get the configuration. */
  public HybridReasonerFactory(OWLReasonerFactory full) {
    this(full, Options.DEFAULT);
  }

  private HybridReasonerFactory(OWLReasonerFactory full, Options options) {
    this.full = Objects.requireNonNull(full);
    this.options = Objects.requireNonNull(options);
  }

  /** A factory that gives fl0 these threads, optimisations and nesting limit. */
  public HybridReasonerFactory withOptions(Options options) {
    return new HybridReasonerFactory(full, options);
  }

  @Override
  public String getReasonerName() {
    return CombinedReasoner.name(full);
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
    CombinedReasoner reasoner = new CombinedReasoner(ontology, config, mode, options, full);
    reasoner.start();
    return reasoner;
  }
}
