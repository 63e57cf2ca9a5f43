import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.FileDocumentSource;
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
 * subsumes PEER FILE QUERIES SECONDS prints the set-up time, then a time and an answer per query
 * axioms FILE...                     prints FILE TAB AXIOM for each axiom that the OWL API reads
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
      case "subsumes":
        List<String> queries = Files.readAllLines(Path.of(args[3]));
        subsumes(factory(args[1]), load(args[2]), queries, Double.parseDouble(args[4]));
        break;
      case "axioms":
        for (String file : List.of(args).subList(1, args.length)) {
          load(file).axioms().forEach(axiom -> System.out.println(file + "\t" + axiom));
        }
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
      case "jfact":
        return new uk.ac.manchester.cs.jfact.JFactFactory();
      default:
        throw new IllegalArgumentException("no such peer: " + peer);
    }
  }

  private static OWLOntology load(String file) throws OWLOntologyCreationException {
    OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
    // The mapper is asked before any download, so no import is ever fetched.
    manager
        .getIRIMappers()
        .set(
            iri -> {
              throw new IllegalArgumentException(file + " imports " + iri);
            });
    return manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(file)));
  }

  private static void classify(OWLReasonerFactory factory, OWLOntology ontology, String edges)
      throws IOException {
    long start = System.nanoTime();
    OWLReasoner reasoner = factory.createReasoner(ontology);
    boolean consistent = reasoner.isConsistent();
    if (consistent) {
      reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
    }
    System.out.println(since(start));

    OWLDataFactory data = OWLManager.getOWLDataFactory();
    try (PrintWriter out = new PrintWriter(edges, "UTF-8")) {
      if (!consistent) {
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
