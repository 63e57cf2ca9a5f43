package fl0.robot;

import fl0.owlapi.Fl0ReasonerFactory;
import fl0.owlapi.HybridReasonerFactory;
import fl0.owlapi.UnknownAnswerException;
import fl0.owlapi.UnknownPolicy;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.obolibrary.robot.ReasonOperation;
import org.semanticweb.owlapi.model.OWLOntology;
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
      " Use --reasoner HermiT to get all of it, or leave out --fail-if-incomplete.";

  private final UnknownPolicy policy;
  private final Consumer<String> warnings;
  private OWLReasonerFactory factory;
  private OWLReasoner reasoner;
  private final Set<String> told = new HashSet<>();

  /** The OWL API's axiom generators only log an exception, and go on without their axioms. */
  private RuntimeException firstFailure;

  Run(boolean strict, Consumer<String> warnings) {
    this.policy = strict ? UnknownPolicy.STRICT : UnknownPolicy.LENIENT;
    this.warnings = warnings;
    factory = new Fl0ReasonerFactory().withUnknownPolicy(policy).withWarningHandler(warnings);
  }

  void addPartner(String name, OWLReasonerFactory partner) {
    OWLReasonerFactory watched =
        new Factory(
            name,
            ontology -> {
              if (!COMPLETE.contains(name.toLowerCase(Locale.ROOT))) {
                incomplete(
                    "fl0 left questions to " + name + ", which does not cover all of OWL 2 DL.");
              }
              return partner.createReasoner(ontology);
            });
    factory =
        new HybridReasonerFactory(watched).withUnknownPolicy(policy).withWarningHandler(warnings);
  }

  void reason(OWLOntology ontology, Map<String, String> settings) throws Exception {
    try {
      ReasonOperation.reason(
          ontology, new Factory(factory.getReasonerName(), this::start), settings);
      if (firstFailure != null) {
        throw firstFailure;
      }
    } catch (UnknownAnswerException e) {
      // Its last sentence is advice for programmers.
      String cause = e.getMessage().replaceFirst("^The answer is unknown. (.*) Use the .*", "$1");
      throw new IllegalStateException(INCOMPLETE + cause + ADVICE, e);
    } catch (RuntimeException e) {
      // ROBOT prints only the message.
      throw e.getMessage() != null
          ? e
          : new IllegalStateException(factory.getReasonerName() + " failed with " + e, e);
    } finally {
      if (reasoner != null) {
        reasoner.dispose();
      }
    }
  }

  private void incomplete(String cause) {
    if (policy == UnknownPolicy.STRICT) {
      throw failed(new IllegalStateException(INCOMPLETE + cause + ADVICE));
    } else if (told.add(cause)) {
      warnings.accept(cause + " What is written holds, but more may follow.");
    }
  }

  private OWLReasoner start(OWLOntology ontology) {
    reasoner = factory.createReasoner(ontology);
    // ROBOT asks about properties after classes, but a partner made for these cannot serve those.
    if (reasoner.isConsistent()) {
      reasoner.precomputeInferences(InferenceType.OBJECT_PROPERTY_HIERARCHY);
    }
    return (OWLReasoner)
        Proxy.newProxyInstance(
            Run.class.getClassLoader(),
            new Class<?>[] {OWLReasoner.class},
            (proxy, method, arguments) -> forward(method, arguments));
  }

  private Object forward(Method method, Object[] arguments) throws Throwable {
    try {
      Object result = method.invoke(reasoner, arguments);
      // The generators of property characteristics pass over such types without a word.
      if (method.getName().equals("isEntailmentCheckingSupported") && result.equals(false)) {
        incomplete(factory.getReasonerName() + " cannot test for property characteristics.");
      }
      return result;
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

  /** ROBOT and the hybrid only ever ask for a buffering reasoner with the default configuration. */
  private static final class Factory implements OWLReasonerFactory {
    private final String name;
    private final Function<OWLOntology, OWLReasoner> create;

    Factory(String name, Function<OWLOntology, OWLReasoner> create) {
      this.name = name;
      this.create = create;
    }

    @Override
    public String getReasonerName() {
      return name;
    }

    @Override
    public OWLReasoner createReasoner(OWLOntology ontology) {
      return create.apply(ontology);
    }

    @Override
    public OWLReasoner createReasoner(OWLOntology ontology, OWLReasonerConfiguration config) {
      throw new UnsupportedOperationException("a configuration is not supported");
    }

    @Override
    public OWLReasoner createNonBufferingReasoner(OWLOntology ontology) {
      throw new UnsupportedOperationException("only buffering is supported");
    }

    @Override
    public OWLReasoner createNonBufferingReasoner(
        OWLOntology ontology, OWLReasonerConfiguration config) {
      return createNonBufferingReasoner(ontology);
    }
  }
}
