package fl0.owlapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.ReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.OWLOntologyDocumentSource;
import org.semanticweb.owlapi.io.StreamDocumentSource;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.AddImport;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.MissingImportHandlingStrategy;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyIRIMapper;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;

/** Reads ontologies without ever fetching an import, and writes hierarchies as pairs. */
final class Ontologies {
  static final OWLDataFactory FACTORY = OWLManager.getOWLDataFactory();

  /** Axioms that leave D open: it counts along a transitive property, which OWL 2 DL forbids. */
  static final String OPEN_D =
      "TransitiveObjectProperty(:t) SubClassOf(:D ObjectMaxCardinality(1 :t))"
          + " SubClassOf(:D ObjectSomeValuesFrom(:t ObjectSomeValuesFrom(:t :A)))";

  /** HermiT, told to pass over the datatypes outside OWL 2 that some real ontologies use. */
  static final OWLReasonerFactory HERMIT =
      new ReasonerFactory() {
        @Override
        public String getReasonerName() {
          return "HermiT";
        }

        @Override
        protected OWLReasoner createHermiTOWLReasoner(Configuration config, OWLOntology ontology) {
          config.ignoreUnsupportedDatatypes = true;
          return super.createHermiTOWLReasoner(config, ontology);
        }
      };

  private Ontologies() {}

  /** HermiT for a small ontology. It throws {@code TimeOutException} if a question is too hard. */
  static OWLReasoner hermit(OWLOntology ontology) {
    return HERMIT.createReasoner(ontology, new SimpleConfiguration(10_000));
  }

  static IRI iri(String name) {
    return IRI.create("urn:test#" + name);
  }

  static OWLClass named(String name) {
    return FACTORY.getOWLClass(iri(name));
  }

  static OWLObjectProperty role(String name) {
    return FACTORY.getOWLObjectProperty(iri(name));
  }

  static OWLAxiom subClassOf(String sub, String sup) {
    return FACTORY.getOWLSubClassOfAxiom(named(sub), named(sup));
  }

  /** An ontology from axioms in functional syntax, where {@code :A} is {@code named("A")}. */
  static OWLOntology parse(String... axioms) {
    String text = "Prefix(:=<urn:test#>) Ontology(<urn:test>\n" + String.join("\n", axioms) + ")";
    return load(new StringDocumentSource(text), iri -> IRI.create("file:///nonexistent"));
  }

  /**
   * Reads a file, gzipped or not. Imports are empty, since the OBO parser allows no missing one.
   */
  static OWLOntology load(Path file) throws IOException {
    try (InputStream raw = Files.newInputStream(file)) {
      return load(
          new StreamDocumentSource(
              file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw),
          Ontologies::emptyDocument);
    }
  }

  private static IRI emptyDocument(IRI ontology) {
    try {
      Path file =
          Files.writeString(Files.createTempFile("import", ".ofn"), "Ontology(<" + ontology + ">)");
      file.toFile().deleteOnExit();
      return IRI.create(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static OWLOntology load(OWLOntologyDocumentSource source, OWLOntologyIRIMapper imports) {
    OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
    manager.getIRIMappers().add(imports);
    OWLOntologyLoaderConfiguration config =
        new OWLOntologyLoaderConfiguration()
            .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
    manager.setOntologyLoaderConfiguration(config);
    try {
      return manager.loadOntologyFromOntologyDocument(source, config);
    } catch (OWLOntologyCreationException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Makes a new, empty ontology that {@code importer} imports. */
  static OWLOntology addImport(OWLOntology importer) throws OWLOntologyCreationException {
    OWLOntologyManager manager = importer.getOWLOntologyManager();
    OWLOntology imported = manager.createOntology(iri("imported"));
    manager.applyChange(new AddImport(importer, FACTORY.getOWLImportsDeclaration(iri("imported"))));
    return imported;
  }

  /** What {@code fl0 classify --format pairs} prints. */
  static String pairs(OWLReasoner reasoner) {
    if (!reasoner.isConsistent()) {
      return pair(FACTORY.getOWLThing(), FACTORY.getOWLNothing());
    }
    reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
    Set<OWLClass> classes =
        new HashSet<>(reasoner.getRootOntology().getClassesInSignature(Imports.INCLUDED));
    classes.add(FACTORY.getOWLThing());
    classes.remove(FACTORY.getOWLNothing());
    Node<OWLClass> unsatisfiable = reasoner.getUnsatisfiableClasses();
    List<byte[]> lines = new ArrayList<>();
    for (OWLClass sub : classes) {
      Set<OWLClass> supers = new HashSet<>();
      if (unsatisfiable.contains(sub)) {
        supers.add(FACTORY.getOWLNothing());
      } else {
        supers.addAll(reasoner.getSuperClasses(sub, false).getFlattened());
        supers.addAll(reasoner.getEquivalentClasses(sub).getEntities());
      }
      supers.removeIf(sup -> sup.equals(sub) || sup.isOWLThing());
      supers.forEach(sup -> lines.add(pair(sub, sup).getBytes(UTF_8)));
    }
    lines.sort(Arrays::compareUnsigned);
    return lines.stream().map(line -> new String(line, UTF_8)).collect(Collectors.joining());
  }

  static String digest(String text) throws NoSuchAlgorithmException {
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    return String.format("%064x", new BigInteger(1, digest));
  }

  private static String pair(OWLClass sub, OWLClass sup) {
    return sub.getIRI() + "\t" + sup.getIRI() + "\n";
  }
}
