package fl0;

import static fl0.Axiom.subClassOf;
import static fl0.Concept.all;
import static fl0.Concept.and;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;

/** Nothing that a caller does may crash the JVM, hang it, or change a name. */
@Timeout(60)
class SafetyTest {
  private static final NamedClass START = NamedClass.of("Start");
  private static final NamedClass DONE = NamedClass.of("Done");
  private static final Role R = Role.of("r");

  /** A reasoner in which Start ⊑ Done takes 2⁴⁰ steps: a binary counter runs along the role. */
  private static Reasoner endless() {
    Reasoner reasoner = new Reasoner();
    List<Concept> ones = new ArrayList<>();
    for (int bit = 0; bit < 40; bit++) {
      Concept zero = NamedClass.of("Zero" + bit);
      Concept one = NamedClass.of("One" + bit);
      reasoner.add(
          subClassOf(START, zero),
          subClassOf(and(and(ones), zero), all(R, one)),
          subClassOf(and(and(ones), one), all(R, zero)));
      for (int lower = 0; lower < bit; lower++) {
        for (Concept kept : List.of(zero, one)) {
          reasoner.add(subClassOf(and(NamedClass.of("Zero" + lower), kept), all(R, kept)));
        }
      }
      ones.add(one);
    }
    reasoner.add(subClassOf(and(ones), DONE), subClassOf(all(R, DONE), DONE));
    return reasoner;
  }

  /** Starts the endless query on another thread, runs an action, and gives what the query threw. */
  private static Throwable during(Reasoner reasoner, Consumer<Thread> action) throws Exception {
    CountDownLatch running = new CountDownLatch(1);
    reasoner.setProgressListener((stage, done, total) -> running.countDown());
    FutureTask<Answer> query = new FutureTask<>(() -> reasoner.subsumes(START, DONE));
    Thread thread = new Thread(query);
    thread.start();
    running.await();
    action.accept(thread);
    return assertThrows(ExecutionException.class, query::get).getCause();
  }

  private static Concept nested(int depth, UnaryOperator<Concept> wrap) {
    Concept concept = DONE;
    for (int i = 0; i < depth; i++) {
      concept = wrap.apply(concept);
    }
    return concept;
  }

  @Test
  void stoppedQueriesLeaveTheReasonerUsable() throws Exception {
    try (Reasoner reasoner = endless()) {
      assertInstanceOf(CancelledException.class, during(reasoner, thread -> reasoner.cancel()));
      assertInstanceOf(CancelledException.class, during(reasoner, Thread::interrupt));
      reasoner.setTimeout(Duration.ofNanos(1));
      assertThrows(TimedOutException.class, () -> reasoner.subsumes(START, DONE));
      reasoner.setTimeout(Duration.ofSeconds(Long.MAX_VALUE));
      reasoner.setMaxMemory(1);
      assertThrows(MemoryLimitException.class, () -> reasoner.subsumes(START, DONE));
      reasoner.setMaxMemory(0);
      assertEquals(Answer.YES, reasoner.subsumes(all(R, DONE), DONE));
    }
  }

  @Test
  void closingStopsQueriesAndRefusesLaterCalls() throws Exception {
    Reasoner reasoner = endless();
    assertInstanceOf(CancelledException.class, during(reasoner, thread -> reasoner.close()));
    reasoner.close();
    reasoner.cancel();
    for (Executable call :
        List.<Executable>of(reasoner::classify, reasoner::axioms, reasoner::add)) {
      assertThrows(IllegalStateException.class, call);
    }
  }

  @Test
  void listenerCanThrowOrCloseButNotReenter() {
    Reasoner reasoner = endless();
    Error thrown = new Error();
    reasoner.setProgressListener(
        (stage, done, total) -> {
          throw thrown;
        });
    assertSame(thrown, assertThrows(Error.class, reasoner::classify));
    reasoner.setProgressListener((stage, done, total) -> reasoner.add(subClassOf(START, DONE)));
    assertThrows(IllegalStateException.class, reasoner::classify);
    reasoner.setProgressListener((stage, done, total) -> reasoner.isConsistent());
    assertThrows(IllegalStateException.class, reasoner::classify);
    reasoner.setProgressListener((stage, done, total) -> reasoner.close());
    assertThrows(CancelledException.class, reasoner::classify);
  }

  @Test
  void threadsMayEditQueryAndCloseAtOnce() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    for (int round = 0; round < 30; round++) {
      Reasoner reasoner = new Reasoner();
      CountDownLatch answers = new CountDownLatch(round);
      List<Future<?>> workers = new ArrayList<>();
      for (int worker = 0; worker < 4; worker++) {
        NamedClass own = NamedClass.of("C" + worker);
        workers.add(pool.submit(() -> editForever(reasoner, own, answers)));
      }
      answers.await();
      reasoner.close();
      for (Future<?> worker : workers) {
        Throwable end = assertThrows(ExecutionException.class, worker::get).getCause();
        assertTrue(
            end instanceof IllegalStateException || end instanceof CancelledException,
            end::toString);
      }
    }
    pool.shutdown();
  }

  private static void editForever(Reasoner reasoner, NamedClass own, CountDownLatch answers) {
    while (true) {
      reasoner.add(subClassOf(own, DONE));
      assertEquals(
          List.of(DONE), reasoner.classify().nodeOf(own).orElseThrow().parents().get(0).classes());
      reasoner.remove(subClassOf(own, DONE));
      assertEquals(Answer.NO, reasoner.subsumes(own, DONE));
      answers.countDown();
    }
  }

  @Test
  void namesComeBackUnchanged() {
    List<NamedClass> names =
        Stream.of("𝔸", "𝔹", "😀x", "a\0b", "a", "", "é", "e\u0301", "\uffff")
            .map(NamedClass::of)
            .collect(Collectors.toList());
    try (Reasoner reasoner = new Reasoner()) {
      names.forEach(name -> reasoner.add(Axiom.declaration(name)));
      assertEquals(names, reasoner.classes());
    }
    for (String half : List.of("\ud835", "\udd38", "\ud835x", "\udd38\ud835")) {
      assertThrows(IllegalArgumentException.class, () -> NamedClass.of(half));
    }
  }

  @Test
  void nestingUpToTheLimitNeedsNoStack() {
    Axiom deep = subClassOf(START, nested(100_000, inner -> all(R, inner)));
    try (Reasoner reasoner = new Reasoner()) {
      reasoner.add(deep);
      assertEquals(List.of(deep), reasoner.axioms());
      assertTrue(deep.toString().endsWith("…"));
      Concept deeper = nested(100_001, inner -> all(R, inner));
      assertThrows(InputLimitException.class, () -> reasoner.add(subClassOf(START, deeper)));
      assertThrows(InputLimitException.class, () -> reasoner.isSatisfiable(deeper));
      try (Reasoner roomy = new Reasoner(Options.DEFAULT.withMaxDepth(100_001))) {
        assertEquals(1, roomy.add(subClassOf(START, deeper)));
      }
    }
  }

  @Test
  void sharedSubtermsAreVisitedOnce() {
    Axiom exponential = subClassOf(START, nested(100, inner -> and(inner, all(R, inner))));
    try (Reasoner reasoner = new Reasoner()) {
      reasoner.add(exponential);
      assertEquals(List.of(exponential), reasoner.axioms());
      assertEquals(Answer.YES, reasoner.subsumes(START, all(R, all(R, DONE))));
    }
  }
}
