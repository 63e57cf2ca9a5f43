package fl0.owlapi;

import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.TimeOutException;

/**
 * The hybrid's second reasoner, of which there is at most one at a time.
 *
 * <p>Some reasoners, such as JFact, keep an interrupt until it stops a later call. So one is passed
 * on only during a call, and a reasoner that got one, or ran out of time, is not used again.
 */
final class Partner {
  private static final Pattern COMPLETE = Pattern.compile("(?i)hermit|jfact|pellet|openllet");

  private final OWLReasonerFactory factory;

  /** Null if the user gave none, so that the partner takes its own defaults. */
  private final OWLReasonerConfiguration config;

  private OWLReasoner reasoner;

  // Guarded by this object's monitor.
  private OWLReasoner busy;
  private boolean stopped;

  Partner(OWLReasonerFactory factory, OWLReasonerConfiguration config) {
    this.factory = factory;
    this.config = config;
  }

  static String name(OWLReasonerFactory factory) {
    // HermiT's factory can have no name.
    return Objects.requireNonNullElse(factory.getReasonerName(), factory.getClass().getName());
  }

  String name() {
    return name(factory);
  }

  /** A tableau reasoner learns nothing from implied axioms, and they can derail its search. */
  boolean gainsFromHints() {
    return !COMPLETE.matcher(name()).find();
  }

  boolean isStarted() {
    return reasoner != null;
  }

  /** Makes a reasoner for these axioms, in place of any other. */
  void start(Set<OWLAxiom> axioms) {
    discard();
    try {
      // The copy has a manager of its own, so that the user's neither lists it nor reports on it.
      OWLOntology copy = OWLManager.createOWLOntologyManager().createOntology(axioms);
      reasoner =
          config == null ? factory.createReasoner(copy) : factory.createReasoner(copy, config);
    } catch (OWLOntologyCreationException e) {
      throw new ReasonerInternalException("cannot copy the axioms for " + name(), e);
    }
  }

  /**
   * Puts a question to the reasoner.
   *
   * @param checkInterrupt throws if an interrupt came that the reasoner may have missed
   */
  <T> T ask(Function<OWLReasoner, T> question, Runnable checkInterrupt) {
    boolean spoiled = false;
    enter();
    try {
      checkInterrupt.run();
      T answer = question.apply(reasoner);
      checkInterrupt.run();
      return answer;
    } catch (ReasonerInterruptedException | TimeOutException e) {
      spoiled = true;
      throw e;
    } finally {
      if (leave() || spoiled) {
        discard();
      }
    }
  }

  /** Any thread may call this. */
  synchronized void interrupt() {
    if (busy != null) {
      stopped = true;
      busy.interrupt();
    }
  }

  void discard() {
    OWLReasoner old = reasoner;
    reasoner = null;
    if (old != null) {
      old.dispose();
    }
  }

  private synchronized void enter() {
    busy = reasoner;
    stopped = false;
  }

  private synchronized boolean leave() {
    busy = null;
    return stopped;
  }
}
