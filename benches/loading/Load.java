import java.io.File;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.NTriplesDocumentFormat;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.MissingImportHandlingStrategy;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyIRIMapper;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;

/** Usage: Load SYNTAX FILE RUNS. Prints the milliseconds of the first load and of the best. */
final class Load {
    private Load() {}

    public static void main(String[] args) throws OWLOntologyCreationException {
        File file = new File(args[1]);
        long first = load(args[0], file);
        long best = first;
        for (int run = 0; run < Integer.parseInt(args[2]); run++) {
            best = Math.min(best, load(args[0], file));
        }
        System.out.println(first + "\t" + best);
    }

    private static long load(String syntax, File file) throws OWLOntologyCreationException {
        // Naming the format spares the OWL API from trying each of its parsers in turn.
        OWLDocumentFormat format =
                switch (syntax) {
                    case "Turtle" -> new TurtleDocumentFormat();
                    case "N-Triples" -> new NTriplesDocumentFormat();
                    default -> new RDFXMLDocumentFormat();
                };
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // Every import leads to a file that does not exist, so none is downloaded.
        IRI nowhere = IRI.create(new File(file, "no-import"));
        manager.getIRIMappers().add((OWLOntologyIRIMapper) iri -> nowhere);
        OWLOntologyLoaderConfiguration settings =
                new OWLOntologyLoaderConfiguration()
                        .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
        long start = System.nanoTime();
        manager.loadOntologyFromOntologyDocument(new FileDocumentSource(file, format), settings);
        return (System.nanoTime() - start) / 1_000_000;
    }
}
