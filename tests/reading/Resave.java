import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.GZIPInputStream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.ManchesterSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.NQuadsDocumentFormat;
import org.semanticweb.owlapi.formats.OBODocumentFormat;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.formats.RDFJsonLDDocumentFormat;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.formats.TrigDocumentFormat;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.io.StreamDocumentSource;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.MissingImportHandlingStrategy;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLException;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyIRIMapper;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.tukaani.xz.XZInputStream;

/**
 * Saves ontologies again with the OWL API. A line of input has, between tabs, a file's usual
 * extension, the file, and the files to write. Each line is answered when it is done. A file that
 * the OWL API cannot make is left empty.
 */
final class Resave {
    private Resave() {}

    public static void main(String[] args) throws IOException {
        BufferedReader in =
                new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            String[] fields = line.split("\t");
            OWLOntology ontology = load(fields[0], Path.of(fields[1]));
            for (int index = 2; index < fields.length; index++) {
                save(ontology, Path.of(fields[index]));
            }
            System.out.println("done " + fields[1]);
        }
    }

    private static OWLDocumentFormat format(String extension) {
        return switch (extension) {
            case "rdf" -> new RDFXMLDocumentFormat();
            case "ttl" -> new TurtleDocumentFormat();
            case "owx" -> new OWLXMLDocumentFormat();
            case "ofn" -> new FunctionalSyntaxDocumentFormat();
            case "omn" -> new ManchesterSyntaxDocumentFormat();
            case "trig" -> new TrigDocumentFormat();
            case "nq" -> new NQuadsDocumentFormat();
            case "jsonld" -> new RDFJsonLDDocumentFormat();
            case "obo" -> {
                OWLDocumentFormat obo = new OBODocumentFormat();
                obo.setParameter(OBODocumentFormat.VALIDATION, Boolean.FALSE);
                yield obo;
            }
            default -> null;
        };
    }

    private static OWLOntology load(String extension, Path file) throws IOException {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // Every import leads to a file that does not exist, so none is downloaded.
        IRI nowhere = IRI.create(file.resolve("no-import").toFile());
        manager.getIRIMappers().add((OWLOntologyIRIMapper) iri -> nowhere);
        OWLOntologyLoaderConfiguration settings =
                new OWLOntologyLoaderConfiguration()
                        .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
        String name = file.toAbsolutePath().normalize().toString();
        InputStream bytes = new ByteArrayInputStream(Files.readAllBytes(file));
        if (name.endsWith(".gz")) {
            bytes = new GZIPInputStream(bytes);
        } else if (name.endsWith(".xz")) {
            bytes = new XZInputStream(bytes);
        }
        IRI base = IRI.create("file:" + name.replaceFirst("\\.[gx]z$", ""));
        try {
            return manager.loadOntologyFromOntologyDocument(
                    new StreamDocumentSource(bytes, base, format(extension), null), settings);
        } catch (OWLException | RuntimeException | StackOverflowError refusal) {
            return null;
        }
    }

    private static void save(OWLOntology ontology, Path file) throws IOException {
        String name = file.toString();
        Path draft = Path.of(name + ".draft");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
            if (ontology != null) {
                ontology.saveOntology(format(name.substring(name.lastIndexOf('.') + 1)), out);
            }
        } catch (OWLException | RuntimeException | StackOverflowError refusal) {
            Files.write(draft, new byte[0]);
        }
        Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
    }
}
