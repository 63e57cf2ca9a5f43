package fl0;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A set of axioms, and what follows from it.
 *
 * <pre>{@code
 * try (Reasoner reasoner = new Reasoner()) {
 *   NamedClass cat = NamedClass.of("Cat");
 *   NamedClass animal = NamedClass.of("Animal");
 *   reasoner.add(Axiom.subClassOf(cat, animal));
 *   reasoner.subsumes(cat, animal); // YES
 * }
 * }</pre>
 *
 * <p>It takes all of OWL 2 DL, and says {@link Answer#UNKNOWN} where it has no proof. Nothing is
 * computed until a query needs it, and an edit keeps the work that it does not affect.
 *
 * <p>Any thread may call any method. Queries run side by side, and an edit waits for them. A query
 * that is stopped throws a subclass of {@link Fl0Exception}. A term whose operands do not fit gives
 * {@link IllegalArgumentException}, and use after {@link #close} {@link IllegalStateException}.
 */
public final class Reasoner implements AutoCloseable {
  private final Handle handle;
  private final long pointer;
  private final Decoder decoder;

  private volatile long timeoutMillis;
  private volatile long maxMemory;
  private volatile ProgressListener listener;

  /** Null from an edit until the next classification. Guarded by {@link #taxonomyLock}. */
  private Taxonomy taxonomy;

  private final Object taxonomyLock = new Object();

  /** A reasoner with no axioms and the default options. */
  public Reasoner() {
    this(Options.DEFAULT);
  }

  /**
   * A reasoner with no axioms.
   *
   * @throws NativeLibraryException if the native library cannot be loaded
   */
  public Reasoner(Options options) {
    handle = new Handle(options.values);
    maxMemory = options.values.maxMemory;
    pointer = handle.pointer;
    decoder = new Decoder(pointer);
  }

  /** The version of the native library, such as {@code 1.2.3}. */
  public static String version() {
    NativeLoader.load();
    return Native.version();
  }

  /** Adds axioms, and tells how many were new. */
  public int add(Axiom... axioms) {
    return add(Arrays.asList(axioms));
  }

  /** Adds axioms, and tells how many were new. */
  public int add(Collection<Axiom> axioms) {
    return edit(List.of(), axioms);
  }

  /** Removes axioms, and tells how many were there. */
  public int remove(Axiom... axioms) {
    return remove(Arrays.asList(axioms));
  }

  /** Removes axioms, and tells how many were there. */
  public int remove(Collection<Axiom> axioms) {
    return edit(axioms, List.of());
  }

  /**
   * Removes some axioms and then adds others, in one step: no query sees the state in between, and
   * nothing changes if an axiom is refused.
   *
   * @return how many were removed, plus how many were added
   */
  public int edit(Collection<Axiom> removed, Collection<Axiom> added) {
    return handle.write(
        () -> {
          int changed = Native.edit(pointer, ids(removed), ids(added));
          if (changed > 0) {
            synchronized (taxonomyLock) {
              taxonomy = null;
            }
          }
          return changed;
        });
  }

  /** Sets the texts that stand for names in {@link #display} and in the steps of a proof. */
  public void setLabels(Map<? extends Term, String> labels) {
    Map<Term, String> copy = new LinkedHashMap<>(labels);
    long[] offsets = new long[copy.size() + 1];
    byte[] text = Encoder.join(copy.values(), offsets);
    handle.write(
        () -> {
          Native.setLabels(pointer, ids(copy.keySet()), text, offsets);
          return null;
        });
  }

  /** The added axioms. */
  public List<Axiom> axioms() {
    return handle.read(() -> decoder.decode(Axiom.class, Native.axioms(pointer)));
  }

  /** The classes that the added axioms mention, without ⊤ and ⊥. */
  public List<NamedClass> classes() {
    return handle.read(() -> named(Native.classes(pointer)));
  }

  /** The named individuals that the added axioms mention. */
  public List<Term> individuals() {
    return handle.read(() -> decoder.decode(Term.class, Native.individuals(pointer)));
  }

  /** The roles that the added axioms mention. */
  public List<Role> roles() {
    return handle.read(() -> decoder.decode(Role.class, Native.roles(pointer)));
  }

  /** The added axioms that FL⊥ cannot say whole, and so {@link Logic#FL} uses only in part. */
  public List<Axiom> skipped() {
    return handle.read(() -> decoder.decode(Axiom.class, Native.skipped(pointer)));
  }

  /** The added axioms that are ignored as they have no meaning, such as by an ill-typed literal. */
  public List<Axiom> meaningless() {
    return handle.read(() -> decoder.decode(Axiom.class, Native.meaningless(pointer)));
  }

  /**
   * The {@link #meaningless} axioms, unparsed ones, and under {@link Logic#FL} the skipped ones.
   */
  public List<Axiom> unusedAxioms() {
    return handle.read(() -> decoder.decode(Axiom.class, Native.unusedAxioms(pointer)));
  }

  /** Whether FL⊥ can say all of this axiom. */
  public boolean isSupported(Axiom axiom) {
    return handle.read(() -> Native.isSupported(pointer, id(axiom)));
  }

  /** The logic of the supported axioms. */
  public Fragment fragment() {
    return handle.read(() -> Fragment.values()[Native.fragment(pointer)]);
  }

  /** A term in the style of Manchester syntax, with labels or short names. */
  public String display(Term term) {
    return handle.read(() -> new String(Native.display(pointer, ids(List.of(term)))[0], UTF_8));
  }

  /** A figure about the work done so far. */
  public long statistic(Statistic statistic) {
    return handle.read(() -> Native.statistic(pointer, statistic.ordinal()));
  }

  /** How many models the checker has refused. Any but 0 shows a fault in fl0. */
  public long refusedModels() {
    return handle.read(() -> Native.statistic(pointer, Native.REFUSED_MODELS));
  }

  /** Whether sub ⊑ sup. */
  public Answer subsumes(Concept sub, Concept sup) {
    return subsumesEach(List.of(sub), List.of(sup)).get(0);
  }

  /** For each index, whether that subclass is below that superclass. The queries share work. */
  public List<Answer> subsumesEach(List<? extends Concept> subs, List<? extends Concept> sups) {
    byte[] codes = query(call -> Native.subsumesEach(pointer, call, ids(subs), ids(sups)));
    List<Answer> answers = new ArrayList<>(codes.length);
    for (byte code : codes) {
      answers.add(Answer.of(code));
    }
    return List.copyOf(answers);
  }

  /** Whether an axiom follows from the added ones. */
  public Answer entails(Axiom axiom) {
    return query(call -> Answer.of(Native.entails(pointer, call, id(axiom))));
  }

  /** Whether a concept can have an instance. */
  public Answer isSatisfiable(Concept concept) {
    return query(call -> Answer.of(Native.isSatisfiable(pointer, call, id(concept))));
  }

  /** Whether the axioms have a model. */
  public Answer isConsistent() {
    return query(call -> Answer.of(Native.isConsistent(pointer, call)));
  }

  /**
   * The classes that subsume a concept, with ⊤ and equivalent classes. For an unsatisfiable concept
   * these are all classes. It needs no classification.
   */
  public List<NamedClass> subsumers(Concept concept) {
    return query(call -> named(Native.subsumers(pointer, call, id(concept), false)));
  }

  /** The classes directly above a concept. It needs no classification. */
  public List<NamedClass> directSubsumers(Concept concept) {
    return query(call -> named(Native.subsumers(pointer, call, id(concept), true)));
  }

  /** Whether it is proven that a concept has no other subsumers than those that fl0 finds. */
  public boolean isCompleteFor(Concept concept) {
    return query(call -> Native.isCompleteFor(pointer, call, id(concept)));
  }

  /** The class hierarchy. It is the same object until the axioms change. */
  public Taxonomy classify() {
    return query(this::classify);
  }

  /** Whether {@link #classify} has run since the axioms last changed. */
  public boolean isClassified() {
    return handle.read(() -> knownTaxonomy() != null);
  }

  /** Where a concept falls in the taxonomy that {@link #classify} gives. */
  public Position locate(Concept concept) {
    return query(
        call -> {
          Taxonomy current = classify(call);
          return new Position(Native.locate(pointer, call, id(concept)), current);
        });
  }

  /**
   * What stands in a relation to a concept, an individual or a property. Top and bottom are
   * included, and so are the inverses of object properties. If the axioms have no model, everything
   * is in one group.
   */
  public Found related(Relation relation, Term subject) {
    return related(relation, subject, false);
  }

  /** As {@link #related}, but only the nearest where the relation has an order. */
  public Found directlyRelated(Relation relation, Term subject) {
    return related(relation, subject, true);
  }

  /** Named individuals for an object property or its inverse, and literals for a data property. */
  public Found values(Term individual, Term property) {
    return query(
        call -> new Found(Native.values(pointer, call, id(individual), id(property)), decoder));
  }

  /** The types, property values and equalities of the named individuals, as assertions. */
  public Consequences facts() {
    return facts(List.of(), false);
  }

  /**
   * As {@link #facts()}, but only the values of these named properties, if any are given. {@code
   * onlyNew} leaves out what is asserted. If the axioms have no model, both list only ⊤ ⊑ ⊥.
   */
  public Consequences facts(Collection<? extends Term> properties, boolean onlyNew) {
    return query(
        call ->
            Consequences.ofFacts(Native.facts(pointer, call, ids(properties), onlyNew), decoder));
  }

  /**
   * Each A ⊑ ∃r.B between satisfiable classes other than ⊤, for these roles or, if none is given,
   * for all. {@code direct} leaves out those that follow by the hierarchies or by transitivity.
   */
  public Consequences relationGraph(Collection<Role> roles, boolean direct) {
    return query(
        call ->
            Consequences.ofRelations(
                Native.relationGraph(pointer, call, ids(roles), direct), decoder));
  }

  /** The offenders of one kind, each a group. */
  public Found flaws(Flaw flaw) {
    return query(call -> new Found(Native.flaws(pointer, call, flaw.ordinal()), decoder));
  }

  /** How the class hierarchy differs from that of an older version. */
  public Diff diff(Reasoner old) {
    return query(old, call -> new Diff(Native.diff(pointer, call, old.pointer), decoder));
  }

  /** What is inferred about the class hierarchy and not asserted. */
  public Diff diffAsserted() {
    return query(call -> new Diff(Native.diff(pointer, call, 0), decoder));
  }

  /** Why classes are unsatisfiable or the axioms have no model, with a repair. */
  public Diagnosis diagnose() {
    return query(call -> new Diagnosis(Native.diagnose(pointer, call, 0), decoder));
  }

  /** As {@link #diagnose()}, and the axioms that an older version lacks are blamed first. */
  public Diagnosis diagnose(Reasoner old) {
    return query(old, call -> new Diagnosis(Native.diagnose(pointer, call, old.pointer), decoder));
  }

  /** Why {@link #subsumes} says unknown, or nothing if it does not. */
  public Optional<Doubt> doubt(Concept sub, Concept sup) {
    return query(call -> Doubt.read(Native.doubt(pointer, call, id(sub), id(sup)), decoder));
  }

  /** Why {@link #entails} says unknown, or nothing if it does not. */
  public Optional<Doubt> entailmentDoubt(Axiom axiom) {
    return query(call -> Doubt.read(Native.entailmentDoubt(pointer, call, id(axiom)), decoder));
  }

  /** The classes for which {@link #classify} is not proven complete. */
  public List<OpenClass> openClasses() {
    return query(call -> OpenClass.read(Native.openClasses(pointer, call), decoder));
  }

  /** Finds the classes that fl0 answers completely, and the axioms that the others need. */
  public Split split() {
    return query(call -> new Split(Native.split(pointer, call), decoder));
  }

  /**
   * Up to {@code limit} justifications of sub ⊑ sup, and none if it is not derived. To explain an
   * unsatisfiable class, ask with {@link NamedClass#NOTHING} as the superclass.
   */
  public List<Justification> explain(Concept sub, Concept sup, int limit) {
    requirePositive("limit", limit);
    return query(
        call ->
            Justification.read(Native.explain(pointer, call, id(sub), id(sup), limit), decoder));
  }

  /** As {@link #explain}, for any axiom. For an inconsistency, ask for ⊤ ⊑ ⊥. */
  public List<Justification> justify(Axiom axiom, int limit) {
    requirePositive("limit", limit);
    return query(
        call -> Justification.read(Native.justify(pointer, call, id(axiom), limit), decoder));
  }

  /**
   * Why sub ⊑ sup does not follow from the supported axioms, or nothing if it does.
   *
   * @throws IllegalArgumentException if it does not follow and FL⊥ cannot say the superclass
   */
  public Optional<CounterExample> counterExample(Concept sub, Concept sup, int maxNodes) {
    requirePositive("maxNodes", maxNodes);
    return query(
        call ->
            Optional.ofNullable(Native.counterExample(pointer, call, id(sub), id(sup), maxNodes))
                .map(
                    parts ->
                        new CounterExample(
                            adopt(((long[]) parts[0])[0]),
                            decoder.decode(Role.class, (int[]) parts[1]),
                            named((int[]) parts[2]).get(0))));
  }

  /**
   * A model whose first element is in a concept, cut off at {@code maxElements}, or nothing if none
   * is found. To see why sub ⊑ sup does not follow, ask for sub ⊓ ¬sup.
   */
  public Optional<Example> example(Concept concept, int maxElements) {
    requirePositive("maxElements", maxElements);
    return query(
        call ->
            Optional.ofNullable(Native.example(pointer, call, id(concept), maxElements))
                .map(parts -> new Example(parts, decoder)));
  }

  /** The least functional model of a concept as a finite graph, cut off at {@code maxNodes}. */
  public Model model(Concept concept, int maxNodes) {
    requirePositive("maxNodes", maxNodes);
    return query(call -> adopt(Native.model(pointer, call, id(concept), maxNodes)));
  }

  /**
   * The classes, without ⊤, of every element that a path leads to from an instance of a concept. It
   * is only ⊥ if no element can be there.
   */
  public List<NamedClass> labelAt(Concept concept, List<Role> path) {
    return query(call -> named(Native.labelAt(pointer, call, id(concept), ids(path))));
  }

  /** Gives each later query this long. Zero, the default, means no limit. */
  public void setTimeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("the timeout is negative: " + timeout);
    }
    boolean endless = timeout.isZero() || timeout.getSeconds() >= Long.MAX_VALUE / 1000;
    timeoutMillis = endless ? 0 : Math.max(1, timeout.toMillis());
  }

  /** Bounds the native working memory of each later query. Zero, the default, means no limit. */
  public void setMaxMemory(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("the memory limit is negative: " + bytes);
    }
    maxMemory = bytes;
  }

  /** Follows later queries with this listener, or with none if it is null. */
  public void setProgressListener(ProgressListener listener) {
    this.listener = listener;
  }

  /** Makes the queries that are running now throw {@link CancelledException}. */
  public void cancel() {
    handle.cancel();
  }

  /** Cancels running queries, and frees the native memory as soon as they have stopped. */
  @Override
  public void close() {
    handle.close();
  }

  private <T> T query(Function<Call, T> body) {
    return query(this, body);
  }

  private <T> T query(Reasoner other, Function<Call, T> body) {
    return handle.query(other.handle, timeoutMillis, maxMemory, listener, body);
  }

  private Found related(Relation relation, Term subject, boolean direct) {
    return query(
        call ->
            new Found(
                Native.related(pointer, call, relation.ordinal(), id(subject), direct), decoder));
  }

  /** Threads that classify at once must agree on one object, since positions refer to it. */
  private Taxonomy classify(Call call) {
    Taxonomy known = knownTaxonomy();
    if (known != null) {
      return known;
    }
    Object[] parts = Native.classify(pointer, call);
    synchronized (taxonomyLock) {
      if (taxonomy == null) {
        taxonomy = new Taxonomy(parts, decoder);
      }
      return taxonomy;
    }
  }

  private Model adopt(long model) {
    return new Model(model, Native.roles(pointer), decoder);
  }

  private Taxonomy knownTaxonomy() {
    synchronized (taxonomyLock) {
      return taxonomy;
    }
  }

  private int[] ids(Collection<? extends Term> terms) {
    return Encoder.encode(pointer, terms, decoder);
  }

  private int id(Term term) {
    return ids(List.of(term))[0];
  }

  private List<NamedClass> named(int[] ids) {
    return decoder.decode(NamedClass.class, ids);
  }

  private static void requirePositive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be 1 or more, not " + value);
    }
  }
}
