package fl0.robot;

import fl0.owlapi.ExplainingReasoner;
import fl0.owlapi.Fl0ReasonerFactory;
import fl0.owlapi.HybridReasonerFactory;
import fl0.owlapi.UnknownAnswerException;
import fl0.owlapi.UnknownPolicy;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.obolibrary.robot.ReasonOperation;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/** One run of ROBOT's reasoning, in which no inference is lost without a warning or an error. */
final class Run {
  /** The reasoners on ROBOT's list that are complete for OWL 2 DL. */
  private static final Set<String> COMPLETE = Set.of("hermit", "jfact");

  private static final String INCOMPLETE = "The result could be incomplete. ";
  private static final String ADVICE =
      " Use --reasoner HermiT to get all of it (for explain, in ROBOT's own command), or leave out"
          + " --fail-if-incomplete.";

  private final UnknownPolicy policy;
  private final Consumer<String> warnings;
  private final Fl0ReasonerFactory alone;
  private OWLReasonerFactory factory;
  private final List<OWLReasoner> reasoners = new ArrayList<>();
  private final Set<String> told = new HashSet<>();

  /** The OWL API's axiom generators only log an exception, and go on without their axioms. */
  private RuntimeException firstFailure;

  Run(boolean strict, Consumer<String> warnings) {
    this.policy = strict ? UnknownPolicy.STRICT : UnknownPolicy.LENIENT;
    this.warnings = warnings;
    alone = new Fl0ReasonerFactory().withUnknownPolicy(policy).withWarningHandler(warnings);
    factory = alone;
  }

  void addPartner(String name, OWLReasonerFactory partner) {
    OWLReasonerFactory watched =
        new Factory(
            name,
            (ontology, mode) -> {
              if (!COMPLETE.contains(name.toLowerCase(Locale.ROOT))) {
                incomplete(
                    "fl0 left questions to " + name + ", which does not cover all of OWL 2 DL.");
              }
              return create(partner, ontology, mode);
            });
    factory =
        new HybridReasonerFactory(watched).withUnknownPolicy(policy).withWarningHandler(warnings);
  }

  void reason(OWLOntology ontology, Map<String, String> settings) throws Exception {
    perform(
        watched ->
            ReasonOperation.reason(
                ontology,
                new Factory(
                    watched.getReasonerName(),
                    (root, mode) -> propertiesFirst(create(watched, root, mode))),
                settings));
  }

  /** One of ROBOT's operations. */
  interface Operation {
    void run(OWLReasonerFactory factory) throws Exception;
  }

  void perform(Operation operation) throws Exception {
    try {
      operation.run(new Factory(factory.getReasonerName(), this::start));
      if (firstFailure != null) {
        throw firstFailure;
      }
    } catch (UnknownAnswerException e) {
      // Its last sentence is advice for programmers.
      String cause =
          e.getMessage().replaceFirst("(?s)^The answer is unknown. (.*) Use the .*", "$1");
      throw new IllegalStateException(INCOMPLETE + cause + ADVICE, e);
    } catch (RuntimeException e) {
      // ROBOT prints only the message.
      throw e.getMessage() != null
          ? e
          : new IllegalStateException(factory.getReasonerName() + " failed with " + e, e);
    } finally {
      reasoners.forEach(OWLReasoner::dispose);
      reasoners.clear();
    }
  }

  /** A reasoner without a partner, which lasts until {@link #perform} returns. */
  ExplainingReasoner explainer(OWLOntology ontology) {
    ExplainingReasoner reasoner = alone.createExplainingReasoner(ontology);
    reasoners.add(reasoner);
    return reasoner;
  }

  private void incomplete(String cause) {
    if (policy == UnknownPolicy.STRICT) {
      throw failed(new IllegalStateException(INCOMPLETE + cause + ADVICE));
    } else if (told.add(cause)) {
      warnings.accept(cause + " What is written holds, but more may follow.");
    }
  }

  /** ROBOT asks about properties after classes, but a partner made for these cannot serve those. */
  private static OWLReasoner propertiesFirst(OWLReasoner reasoner) {
    if (reasoner.isConsistent()) {
      reasoner.precomputeInferences(InferenceType.OBJECT_PROPERTY_HIERARCHY);
    }
    return reasoner;
  }

  private static OWLReasoner create(
      OWLReasonerFactory factory, OWLOntology ontology, BufferingMode mode) {
    return mode == BufferingMode.BUFFERING
        ? factory.createReasoner(ontology)
        : factory.createNonBufferingReasoner(ontology);
  }

  private OWLReasoner start(OWLOntology ontology, BufferingMode mode) {
    OWLReasoner reasoner = create(factory, ontology, mode);
    reasoners.add(reasoner);
    return (OWLReasoner)
        Proxy.newProxyInstance(
            Run.class.getClassLoader(),
            new Class<?>[] {OWLReasoner.class},
            (proxy, method, arguments) -> forward(reasoner, method, arguments));
  }

  private Object forward(OWLReasoner reasoner, Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(reasoner, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException) {
        throw failed((RuntimeException) e.getCause());
      }
      throw e.getCause();
    }
  }

  private RuntimeException failed(RuntimeException failure) {
    if (firstFailure == null) {
      firstFailure = failure;
    }
    return failure;
  }

  /** ROBOT and the hybrid only ever ask for a reasoner with the default configuration. */
  private static final class Factory implements OWLReasonerFactory {
    private final String name;
    private final BiFunction<OWLOntology, BufferingMode, OWLReasoner> create;

    Factory(String name, BiFunction<OWLOntology, BufferingMode, OWLReasoner> create) {
      this.name = name;
      this.create = create;
    }

    @Override
    public String getReasonerName() {
      return name;
    }

    @Override
    public OWLReasoner createReasoner(OWLOntology ontology) {
      return create.apply(ontology, BufferingMode.BUFFERING);
    }

    @Override
    public OWLReasoner createReasoner(OWLOntology ontology, OWLReasonerConfiguration config) {
      return createReasoner(ontology);
    }

    @Override
    public OWLReasoner createNonBufferingReasoner(OWLOntology ontology) {
      return create.apply(ontology, BufferingMode.NON_BUFFERING);
    }

    @Override
    public OWLReasoner createNonBufferingReasoner(
        OWLOntology ontology, OWLReasonerConfiguration config) {
      return createNonBufferingReasoner(ontology);
    }
  }
}
