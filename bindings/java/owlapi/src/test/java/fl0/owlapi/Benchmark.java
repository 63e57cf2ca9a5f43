package fl0.owlapi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.AddAxiom;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.RemoveAxiom;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** The programs behind bench.sh, which describes them. */
final class Benchmark {
  private static final Fl0ReasonerFactory FL0 = new Fl0ReasonerFactory();

  private Benchmark() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "classify":
        classify(Ontologies.load(Path.of(args[1])));
        break;
      case "cycles":
        cycles();
        break;
      default:
        once(args[0], Long.parseLong(args[1]), Ontologies.load(Path.of(args[2])));
    }
  }

  private static void classify(OWLOntology ontology) {
    List<Double> creating = new ArrayList<>();
    List<Double> total = new ArrayList<>();
    List<Double> editing = new ArrayList<>();
    for (int run = 0; run < 12; run++) {
      long start = System.nanoTime();
      try (Fl0Reasoner reasoner = FL0.createReasoner(ontology)) {
        creating.add(millisSince(start));
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        total.add(millisSince(start));

        List<OWLClass> leaves =
            new ArrayList<>(
                reasoner.getSuperClasses(Ontologies.FACTORY.getOWLNothing(), true).getFlattened());
        Collections.shuffle(leaves, new Random(run));
        OWLAxiom edit = Ontologies.FACTORY.getOWLSubClassOfAxiom(leaves.get(0), leaves.get(1));
        for (OWLOntologyChange change :
            List.of(new AddAxiom(ontology, edit), new RemoveAxiom(ontology, edit))) {
          ontology.getOWLOntologyManager().applyChange(change);
          start = System.nanoTime();
          reasoner.flush();
          reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
          editing.add(millisSince(start));
        }
      }
    }
    System.out.printf(
        "createReasoner %.0f ms, with classification %.0f ms; flush and update after one edit %.1f ms%n",
        warmMedian(creating), warmMedian(total), warmMedian(editing));
  }

  private static void cycles() throws IOException {
    OWLOntology ontology =
        Ontologies.parse(
            "SubClassOf(:A ObjectAllValuesFrom(:r :B)) SubClassOf(ObjectAllValuesFrom(:r :B) :C)");
    for (int cycle = 1; cycle <= 50_000; cycle++) {
      try (Fl0Reasoner reasoner = FL0.createReasoner(ontology)) {
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
      }
      if (cycle % 10_000 == 0) {
        String status =
            Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmRSS") || line.startsWith("Threads"))
                .collect(Collectors.joining(", "));
        System.out.println(cycle + " cycles: " + status.replaceAll("\\s+", " "));
      }
    }
  }

  /** Prints the share of classes that fl0 answers, or the time and digest of one classification. */
  private static void once(String mode, long seconds, OWLOntology ontology) throws Exception {
    HybridReasonerFactory hybrid = new HybridReasonerFactory(Ontologies.HERMIT);
    if (mode.equals("share")) {
      long classes =
          ontology.getClassesInSignature().stream().filter(named -> !named.isBuiltIn()).count();
      int answered = hybrid.createReasoner(ontology).getAnsweredClasses().size();
      System.out.printf("%d\t%.1f%%%n", classes, 100.0 * answered / classes);
      return;
    }
    long start = System.nanoTime();
    // On another thread, since HermiT does not always heed its time-out.
    Future<OWLReasoner> classified =
        CompletableFuture.supplyAsync(
            () -> {
              OWLReasoner reasoner =
                  (mode.equals("hybrid") ? hybrid : Ontologies.HERMIT).createReasoner(ontology);
              if (reasoner.isConsistent()) {
                reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
              }
              return reasoner;
            });
    try {
      OWLReasoner reasoner = classified.get(seconds, TimeUnit.SECONDS);
      System.out.printf(
          "%.0f %s%n", millisSince(start), Ontologies.digest(Ontologies.pairs(reasoner)));
    } catch (TimeoutException e) {
      System.out.println("timeout");
    } catch (ExecutionException e) {
      System.err.println(e.getCause());
      System.out.println("failed");
    }
    System.exit(0);
  }

  private static double millisSince(long start) {
    return (System.nanoTime() - start) / 1e6;
  }

  /** The median of the second half of the runs. */
  private static double warmMedian(List<Double> runs) {
    List<Double> warm = new ArrayList<>(runs.subList(runs.size() / 2, runs.size()));
    Collections.sort(warm);
    return warm.get(warm.size() / 2);
  }
}
