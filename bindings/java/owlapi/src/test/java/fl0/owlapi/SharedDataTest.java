package fl0.owlapi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLOntology;

/** The cases and the corpus in the folder that FL0_SHARED names. */
@Tag("shared")
class SharedDataTest {
  private static final Path SHARED =
      Path.of(System.getenv().getOrDefault("FL0_SHARED", "../../../../shared"));

  static Stream<String> cases() throws IOException {
    return Files.list(SHARED.resolve("cases"))
        .map(file -> file.getFileName().toString())
        .filter(name -> name.endsWith(".ofn"))
        .sorted();
  }

  static Stream<Object[]> corpus() throws IOException {
    return Files.lines(SHARED.resolve("corpus/expected.tsv"))
        .skip(1)
        .map(line -> line.split("\t"))
        .filter(row -> Integer.parseInt(row[1]) <= Integer.getInteger("most.classes", 15_000))
        .map(row -> new Object[] {row[0], row[4]});
  }

  @ParameterizedTest
  @MethodSource("cases")
  void caseEqualsHermit(String name) throws IOException {
    Path file = SHARED.resolve("cases").resolve(name);
    OWLOntology ontology = Ontologies.load(file);
    List<OWLClassExpression> expressions =
        new TreeSet<>(ontology.getNestedClassExpressions())
            .stream().filter(OWLClassExpression::isAnonymous).limit(5).collect(Collectors.toList());
    try (Fl0Reasoner reasoner = new Fl0ReasonerFactory().createReasoner(ontology);
        Comparison comparison = new Comparison(reasoner, false)) {
      assertEquals(
          Files.readString(file.resolveSibling(name.replace(".ofn", ".pairs"))),
          Ontologies.pairs(reasoner));
      comparison.classQueries(expressions);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("corpus")
  void corpusFileGivesItsDigest(String name, String digest) throws Exception {
    OWLOntology ontology = Ontologies.load(SHARED.resolve("corpus/fl/" + name + ".ofn.gz"));
    try (Fl0Reasoner reasoner = new Fl0ReasonerFactory().createReasoner(ontology)) {
      assertTrue(reasoner.isComplete());
      assertEquals(digest, Ontologies.digest(Ontologies.pairs(reasoner)));
    }
  }

  /** These are the quick ones; the hybrid benchmark compares all that HermiT finishes. */
  @ParameterizedTest
  @ValueSource(strings = {"biopax-level3.owl", "pizza.owl", "nci-anatomy-human.owl"})
  void hybridEqualsHermitOnAnOriginal(String name) throws IOException {
    OWLOntology ontology = Ontologies.load(SHARED.resolve("corpus/original/" + name + ".gz"));
    try (HybridReasoner hybrid =
        new HybridReasonerFactory(Ontologies.HERMIT).createReasoner(ontology)) {
      assertEquals(
          Ontologies.pairs(Ontologies.HERMIT.createReasoner(ontology)), Ontologies.pairs(hybrid));
    }
  }
}
