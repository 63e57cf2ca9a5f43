package fl0.owlapi;

import fl0.Axiom;
import fl0.CancelledException;
import fl0.Fl0Exception;
import fl0.Found;
import fl0.Options;
import fl0.ProgressListener;
import fl0.Reasoner;
import fl0.Relation;
import fl0.Split;
import fl0.Taxonomy;
import fl0.Term;
import fl0.TimedOutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.FreshEntitiesException;
import org.semanticweb.owlapi.reasoner.FreshEntityPolicy;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.IndividualNodeSetPolicy;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NullReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;
import org.semanticweb.owlapi.reasoner.TimeOutException;
import org.semanticweb.owlapi.util.Version;

/**
 * What both reasoners share: following the ontology, and running one request at a time under the
 * configuration's limits.
 */
abstract class BaseReasoner implements OWLReasoner, AutoCloseable {
  final OWLDataFactory factory;
  final Translator translator;
  final Snapshot snapshot;

  private final OWLOntology root;
  private final OWLOntologyManager manager;
  private final OWLReasonerConfiguration config;
  private final ReasonerProgressMonitor monitor;
  private final BufferingMode mode;
  private final ChangeBuffer buffer;
  private final Options options;
  private final Reasoner engine;

  /** Held for each request, and guards all state that is not volatile. */
  private final Object lock = new Object();

  /** Counts calls of {@link #interrupt}, so that one stops only the requests begun before it. */
  private final AtomicLong interrupts = new AtomicLong();

  private volatile boolean disposed;
  private long interruptsAtStart;
  private long startNanos;
  private boolean reporting;

  // Each is null from an edit until it is needed.
  private Fl0Hierarchy hierarchy;
  private Split split;

  BaseReasoner(
      OWLOntology root,
      OWLReasonerConfiguration config,
      BufferingMode mode,
      Options options,
      boolean countsMissingImports) {
    this.root = root;
    this.manager = root.getOWLOntologyManager();
    this.config = config == null ? new SimpleConfiguration() : config;
    this.monitor =
        Objects.requireNonNullElseGet(
            this.config.getProgressMonitor(), NullReasonerProgressMonitor::new);
    this.mode = mode;
    this.options = options;
    factory = manager.getOWLDataFactory();
    translator = new Translator(factory, options.threads() == 0);
    snapshot = new Snapshot(root, translator, countsMissingImports);
    buffer = new ChangeBuffer(root);
    engine = new Reasoner(options);
    engine.setProgressListener(this::progress);
  }

  /** Drops what depended on the axioms. No request is running on another thread. */
  void forget() {
    hierarchy = null;
    split = null;
  }

  /** Whether the ontology is consistent as far as this reasoner can see. It is asked often. */
  abstract boolean seemsConsistent();

  /** Hears of new axioms, if any, that have no meaning in OWL 2. */
  abstract void ignoring(List<Axiom> axioms);

  /** Reads the ontology and begins to follow it. */
  final void start() {
    manager.addOntologyChangeListener(buffer);
    boolean started = false;
    try {
      flush();
      started = true;
    } finally {
      if (!started) {
        dispose();
      }
    }
  }

  /** Runs a request alone, on the current axioms, with fl0's exceptions turned into the API's. */
  final <T> T request(Supplier<T> body) {
    long before = interrupts.get();
    synchronized (lock) {
      if (disposed) {
        throw new IllegalStateException("the reasoner has been disposed of");
      }
      interruptsAtStart = before;
      try {
        if (mode == BufferingMode.NON_BUFFERING && !buffer.isEmpty()) {
          load();
        }
        startNanos = System.nanoTime();
        return body.get();
      } catch (CancelledException e) {
        throw new ReasonerInterruptedException(e.getMessage(), e);
      } catch (TimedOutException e) {
        throw new TimeOutException(timeOutMessage(), e);
      } catch (Fl0Exception e) {
        throw new OWLReasonerRuntimeException(e.getMessage(), e);
      }
    }
  }

  /** A request that needs a consistent ontology, and obeys the fresh-entity policy. */
  final <T> T query(Supplier<T> body, OWLObject... about) {
    return request(
        () -> {
          refuseFresh(about);
          if (!seemsConsistent()) {
            throw new InconsistentOntologyException();
          }
          return body.get();
        });
  }

  /** Runs a long part of a request as a task of the progress monitor. */
  final <T> T task(String name, Supplier<T> body) {
    monitor.reasonerTaskStarted(name);
    try {
      reporting = true;
      monitor.reasonerTaskBusy();
      return body.get();
    } finally {
      reporting = false;
      monitor.reasonerTaskStopped();
    }
  }

  /** Runs a part of a request that does not count against the time-out. */
  final <T> T untimed(Supplier<T> body) {
    long before = System.nanoTime();
    try {
      return body.get();
    } finally {
      startNanos += System.nanoTime() - before;
    }
  }

  /** The native reasoner, set to stop when the request's time is up. */
  final Reasoner engine() {
    engine.setTimeout(checkLimits());
    return engine;
  }

  /** Throws if the request must stop, and gives the time left, or zero if there is no limit. */
  private Duration checkLimits() {
    checkInterrupt();
    if (getTimeOut() <= 0 || getTimeOut() == Long.MAX_VALUE) {
      return Duration.ZERO;
    }
    Duration left = Duration.ofMillis(getTimeOut()).minusNanos(System.nanoTime() - startNanos);
    if (left.isNegative() || left.isZero()) {
      throw new TimeOutException(timeOutMessage());
    }
    return left;
  }

  final Found find(Relation relation, OWLObject subject, boolean direct) {
    Term term = translator.term(subject);
    return direct ? engine().directlyRelated(relation, term) : engine().related(relation, term);
  }

  /** The hierarchy that fl0 finds alone. */
  final Fl0Hierarchy fl0Hierarchy() {
    if (hierarchy == null) {
      hierarchy =
          task(
              ReasonerProgressMonitor.CLASSIFYING,
              () -> {
                Taxonomy taxonomy = engine().classify();
                return new Fl0Hierarchy(
                    translator,
                    taxonomy,
                    taxonomy.isComplete() ? List.of() : engine().openClasses());
              });
    }
    return hierarchy;
  }

  final boolean hasFl0Hierarchy() {
    return hierarchy != null;
  }

  final Split split() {
    if (split == null) {
      split = engine().split();
    }
    return split;
  }

  /** The taxonomy of other axioms than the ontology's, under the request's limits. */
  final Taxonomy classify(List<OWLAxiom> axioms) {
    List<Axiom> terms = new ArrayList<>(axioms.size());
    axioms.forEach(axiom -> terms.add(translator.axiom(axiom)));
    try (Reasoner scratch = new Reasoner(options)) {
      scratch.add(terms);
      scratch.setProgressListener(this::progress);
      scratch.setTimeout(checkLimits());
      return scratch.classify();
    }
  }

  final void checkInterrupt() {
    if (interrupts.get() != interruptsAtStart) {
      throw new ReasonerInterruptedException("the reasoner was interrupted");
    }
  }

  @Override
  public final Version getReasonerVersion() {
    int[] parts =
        Arrays.stream(Reasoner.version().split("\\D+")).mapToInt(Integer::parseInt).toArray();
    return new Version(parts[0], parts[1], parts[2], 0);
  }

  @Override
  public final OWLOntology getRootOntology() {
    return root;
  }

  @Override
  public final BufferingMode getBufferingMode() {
    return mode;
  }

  @Override
  public final long getTimeOut() {
    return config.getTimeOut();
  }

  @Override
  public final FreshEntityPolicy getFreshEntityPolicy() {
    return config.getFreshEntityPolicy();
  }

  @Override
  public final IndividualNodeSetPolicy getIndividualNodeSetPolicy() {
    return config.getIndividualNodeSetPolicy();
  }

  @Override
  public final void flush() {
    request(this::load);
  }

  @Override
  public final List<OWLOntologyChange> getPendingChanges() {
    return mode == BufferingMode.BUFFERING ? buffer.pending() : new ArrayList<>();
  }

  @Override
  public final Set<OWLAxiom> getPendingAxiomAdditions() {
    return request(() -> snapshot.compare(buffer.pending()).added);
  }

  @Override
  public final Set<OWLAxiom> getPendingAxiomRemovals() {
    return request(() -> snapshot.compare(buffer.pending()).removed);
  }

  @Override
  public final Node<OWLClass> getUnsatisfiableClasses() {
    return getBottomClassNode();
  }

  @Override
  public final boolean isEntailed(OWLAxiom axiom) {
    // Not a hashed set: the OWL API hashes by recursion.
    return isEntailed(Collections.singleton(axiom));
  }

  @Override
  public void interrupt() {
    interrupts.incrementAndGet();
    engine.cancel();
  }

  @Override
  public final void dispose() {
    disposed = true;
    interrupt();
    manager.removeOntologyChangeListener(buffer);
    synchronized (lock) {
      engine.close();
      forget();
    }
  }

  @Override
  public final void close() {
    dispose();
  }

  private Void load() {
    return task(
        ReasonerProgressMonitor.LOADING,
        () -> {
          List<OWLOntologyChange> changes = buffer.pending();
          boolean isEdit = snapshot.isLoaded();
          Snapshot.Difference difference = snapshot.compare(changes);
          boolean changed = snapshot.apply(difference, engine);
          buffer.drop(changes.size());
          if (changed) {
            forget();
            ignoring(isEdit ? meaningless(difference.gained) : engine.meaningless());
          }
          return null;
        });
  }

  /** Looks at these terms alone, so that an edit costs no pass over the ontology. */
  private List<Axiom> meaningless(List<Axiom> terms) {
    try (Reasoner scratch = new Reasoner(options)) {
      scratch.add(terms);
      return scratch.meaningless();
    }
  }

  private void refuseFresh(OWLObject... objects) {
    if (getFreshEntityPolicy() == FreshEntityPolicy.ALLOW) {
      return;
    }
    List<Term> terms = new ArrayList<>();
    for (OWLObject object : objects) {
      if (!(object instanceof OWLAxiom) || ((OWLAxiom) object).isLogicalAxiom()) {
        terms.add(translator.term(object));
      }
    }
    Set<OWLEntity> fresh = translator.signature(terms);
    fresh.removeIf(entity -> entity.isBuiltIn() || snapshot.signature().contains(entity));
    if (!fresh.isEmpty()) {
      throw new FreshEntitiesException(fresh);
    }
  }

  /** It also catches an interrupt that came just before a native call, which cancel misses. */
  private void progress(ProgressListener.Stage stage, long done, long total) {
    checkInterrupt();
    if (reporting && total > 0 && total <= Integer.MAX_VALUE) {
      monitor.reasonerTaskProgressChanged((int) Math.min(done, total), (int) total);
    }
  }

  private String timeOutMessage() {
    return "the time-out of " + getTimeOut() + " ms was reached; raise it to get an answer";
  }
}
