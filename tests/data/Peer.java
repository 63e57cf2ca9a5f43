import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/**
 * {@code Peer hermit|openllet SECONDS} reads an ontology in functional syntax from each line of
 * input. It prints one line: the milliseconds of reasoning and the facts, or ! and why it has none.
 */
public final class Peer {
  private static final OWLOntologyManager MANAGER = OWLManager.createOWLOntologyManager();

  private Peer() {}

  /** Serves until the input ends, or until an ontology takes too long. */
  public static void main(String[] args) throws IOException, InterruptedException {
    // The mapper is asked before any download, so no import is ever fetched.
    MANAGER
        .getIRIMappers()
        .set(
            iri -> {
              throw new IllegalArgumentException("the input imports " + iri);
            });
    OWLReasonerFactory factory =
        args[0].equals("hermit")
            ? new org.semanticweb.HermiT.ReasonerFactory()
            : openllet.owlapi.OpenlletReasonerFactory.getInstance();
    ExecutorService worker = Executors.newSingleThreadExecutor();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String document = line;
      Callable<String> task = () -> reply(factory, document);
      try {
        System.out.println(worker.submit(task).get(Long.parseLong(args[1]), TimeUnit.SECONDS));
      } catch (ExecutionException failure) {
        System.out.println("!" + failure.getCause().getClass().getSimpleName());
      } catch (TimeoutException late) {
        System.out.println("!halted");
        break;
      }
    }
    Runtime.getRuntime().halt(0);
  }

  private static String reply(OWLReasonerFactory factory, String document)
      throws OWLOntologyCreationException {
    OWLOntology ontology = MANAGER.createOntology();
    try {
      new OWLFunctionalSyntaxOWLParser()
          .parse(
              new StringDocumentSource(document),
              ontology,
              MANAGER.getOntologyLoaderConfiguration());
      long start = System.nanoTime();
      OWLReasoner reasoner = factory.createReasoner(ontology);
      Set<String> facts = new TreeSet<>();
      if (reasoner.isConsistent()) {
        ontology.individualsInSignature().forEach(one -> add(ontology, reasoner, one, facts));
      } else {
        facts.add("inconsistent");
      }
      reasoner.dispose();
      return (System.nanoTime() - start) / 1_000_000 + " " + String.join(" ", facts);
    } finally {
      MANAGER.removeOntology(ontology);
    }
  }

  private static void add(
      OWLOntology ontology, OWLReasoner reasoner, OWLNamedIndividual one, Set<String> facts) {
    String subject = "(" + name(one);
    reasoner
        .types(one, false)
        .filter(type -> !type.isOWLThing())
        .forEach(type -> facts.add(name(type) + subject + ")"));
    reasoner
        .sameIndividuals(one)
        .filter(other -> !other.equals(one))
        .forEach(other -> facts.add("same" + subject + "," + name(other) + ")"));
    ontology
        .objectPropertiesInSignature()
        .forEach(
            role ->
                reasoner
                    .objectPropertyValues(one, role)
                    .forEach(to -> facts.add(name(role) + subject + "," + name(to) + ")")));
    ontology
        .dataPropertiesInSignature()
        .forEach(
            role ->
                reasoner
                    .dataPropertyValues(one, role)
                    .forEach(to -> facts.add("@" + name(role) + subject + "," + form(to) + ")")));
  }

  private static String name(OWLEntity entity) {
    String iri = entity.getIRI().toString();
    return iri.substring(iri.lastIndexOf('#') + 1);
  }

  private static String form(OWLLiteral literal) {
    String text = literal.getLiteral().replaceAll("\\s", "_");
    return literal.getDatatype().isString() ? "'" + text : text;
  }
}
