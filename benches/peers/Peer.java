import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicReference;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/**
 * Drives a reasoner of the OWL API for the benchmark. Times are in milliseconds, without parsing.
 *
 * <pre>
 * classify PEER FILE EDGES           prints the time, and writes SUB TAB SUPER for each edge
 * warm PEER                          the same for each line FILE TAB EDGES TAB RUNS of input, with
 *                                    one line of times
 * subsumes PEER FILE QUERIES SECONDS prints the set-up time, then a time and an answer per query
 * axioms FILE...                     prints FILE TAB AXIOM for each axiom that the OWL API reads
 * serve PEER SECONDS                 for each line of input, an ontology in functional syntax,
 *                                    prints one line: its edges, or ! and why there are none
 * </pre>
 */
public final class Peer {
  private Peer() {}

  /** Runs one task. */
  public static void main(String[] args) throws IOException, OWLOntologyCreationException {
    switch (args[0]) {
      case "classify":
        classify(factory(args[1]), load(args[2]), args[3]);
        break;
      case "warm":
        warm(factory(args[1]));
        break;
      case "subsumes":
        List<String> queries = Files.readAllLines(Path.of(args[3]));
        subsumes(factory(args[1]), load(args[2]), queries, Double.parseDouble(args[4]));
        break;
      case "axioms":
        for (String file : List.of(args).subList(1, args.length)) {
          load(file).axioms().forEach(axiom -> System.out.println(file + "\t" + axiom));
        }
        break;
      case "serve":
        serve(factory(args[1]), Double.parseDouble(args[2]));
        break;
      default:
        throw new IllegalArgumentException("no such task: " + args[0]);
    }
    // Some reasoners leave threads running.
    System.exit(0);
  }

  private static OWLReasonerFactory factory(String peer) {
    switch (peer) {
      case "hermit":
        return new org.semanticweb.HermiT.ReasonerFactory();
      case "openllet":
        return openllet.owlapi.OpenlletReasonerFactory.getInstance();
      case "elk":
        return new org.semanticweb.elk.owlapi.ElkReasonerFactory();
      case "jfact":
        return new uk.ac.manchester.cs.jfact.JFactFactory();
      case "fl0":
        return ours();
      default:
        throw new IllegalArgumentException("no such peer: " + peer);
    }
  }

  /** By name, so that the other tasks need no build of fl0's jars. */
  private static OWLReasonerFactory ours() {
    try {
      Class<?> type = Class.forName("fl0.owlapi.Fl0ReasonerFactory");
      return (OWLReasonerFactory) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("run `make java` first", e);
    }
  }

  private static OWLOntologyManager manager(String file) {
    OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
    // The mapper is asked before any download, so no import is ever fetched.
    manager
        .getIRIMappers()
        .set(
            iri -> {
              throw new IllegalArgumentException(file + " imports " + iri);
            });
    return manager;
  }

  private static OWLOntology load(String file) throws OWLOntologyCreationException {
    return manager(file).loadOntologyFromOntologyDocument(new FileDocumentSource(new File(file)));
  }

  private static OWLReasoner classified(OWLReasonerFactory factory, OWLOntology ontology) {
    OWLReasoner reasoner = factory.createReasoner(ontology);
    if (reasoner.isConsistent()) {
      reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
    }
    return reasoner;
  }

  private static void classify(OWLReasonerFactory factory, OWLOntology ontology, String edges)
      throws IOException {
    long start = System.nanoTime();
    OWLReasoner reasoner = classified(factory, ontology);
    System.out.println(since(start));
    try (PrintWriter out = new PrintWriter(edges, "UTF-8")) {
      edges(out, reasoner, ontology);
    }
  }

  private static void warm(OWLReasonerFactory factory)
      throws IOException, OWLOntologyCreationException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] fields = line.split("\t");
      OWLOntology ontology = load(fields[0]);
      StringBuilder times = new StringBuilder();
      for (int left = Integer.parseInt(fields[2]); left > 0; left--) {
        long start = System.nanoTime();
        OWLReasoner reasoner = classified(factory, ontology);
        times.append(since(start)).append(' ');
        if (left == 1) {
          try (PrintWriter out = new PrintWriter(fields[1], "UTF-8")) {
            edges(out, reasoner, ontology);
          }
        }
        reasoner.dispose();
      }
      System.out.println(times);
    }
  }

  private static void serve(OWLReasonerFactory factory, double seconds)
      throws IOException, OWLOntologyCreationException {
    OWLOntologyManager manager = manager("the input");
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    Timer timer = new Timer(true);
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      OWLOntology ontology = manager.createOntology();
      new OWLFunctionalSyntaxOWLParser()
          .parse(
              new StringDocumentSource(line), ontology, manager.getOntologyLoaderConfiguration());
      AtomicReference<OWLReasoner> reasoner = new AtomicReference<>();
      TimerTask watch = watch(reasoner, seconds);
      timer.schedule(watch, 100, 100);
      String reply;
      try {
        reasoner.set(factory.createNonBufferingReasoner(ontology));
        StringWriter edges = new StringWriter();
        edges(new PrintWriter(edges), reasoner.get(), ontology);
        reply = edges.toString().replace('\n', ' ');
      } catch (RuntimeException | StackOverflowError failure) {
        reply = "!" + failure.getClass().getSimpleName();
      }
      watch.cancel();
      if (reasoner.get() != null) {
        reasoner.get().dispose();
      }
      manager.removeOntology(ontology);
      System.out.println(reply);
    }
  }

  /** Limits this thread's processor time, which does not depend on the machine's load. */
  private static TimerTask watch(AtomicReference<OWLReasoner> reasoner, double seconds) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    @SuppressWarnings("deprecation") // Its successor needs Java 19.
    long thread = Thread.currentThread().getId();
    long start = threads.getThreadCpuTime(thread);
    return new TimerTask() {
      @Override
      public void run() {
        double spent = (threads.getThreadCpuTime(thread) - start) / 1e9;
        if (spent > 5 * seconds) {
          System.out.println("!halted");
          Runtime.getRuntime().halt(0);
        } else if (spent > seconds && reasoner.get() != null) {
          reasoner.get().interrupt();
        }
      }
    };
  }

  private static void edges(PrintWriter out, OWLReasoner reasoner, OWLOntology ontology) {
    OWLDataFactory data = ontology.getOWLOntologyManager().getOWLDataFactory();
    if (!reasoner.isConsistent()) {
      edge(out, data.getOWLThing(), data.getOWLNothing());
      return;
    }
    reasoner.getTopClassNode().forEach(sup -> edge(out, data.getOWLThing(), sup));
    for (OWLClass sub : (Iterable<OWLClass>) ontology.classesInSignature()::iterator) {
      if (reasoner.getBottomClassNode().contains(sub)) {
        edge(out, sub, data.getOWLNothing());
      } else {
        reasoner.getEquivalentClasses(sub).forEach(sup -> edge(out, sub, sup));
        reasoner.getSuperClasses(sub, true).entities().forEach(sup -> edge(out, sub, sup));
      }
    }
  }

  private static void edge(PrintWriter out, OWLClass sub, OWLClass sup) {
    out.println(sub.getIRI() + "\t" + sup.getIRI());
  }

  private static void subsumes(
      OWLReasonerFactory factory, OWLOntology ontology, List<String> queries, double seconds) {
    // Not every reasoner obeys an interrupt.
    TimerTask halt =
        new TimerTask() {
          @Override
          public void run() {
            Runtime.getRuntime().halt(0);
          }
        };
    new Timer(true).schedule(halt, (long) (seconds * 1000));

    long start = System.nanoTime();
    OWLReasoner reasoner = factory.createReasoner(ontology);
    reasoner.isConsistent();
    System.out.println(since(start));

    OWLDataFactory data = OWLManager.getOWLDataFactory();
    for (String query : queries) {
      String[] names = query.split("\t");
      OWLAxiom axiom =
          data.getOWLSubClassOfAxiom(
              data.getOWLClass(IRI.create(names[0])), data.getOWLClass(IRI.create(names[1])));
      start = System.nanoTime();
      boolean entailed = reasoner.isEntailed(axiom);
      System.out.println(since(start) + "\t" + (entailed ? "yes" : "no"));
    }
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e6;
  }
}
