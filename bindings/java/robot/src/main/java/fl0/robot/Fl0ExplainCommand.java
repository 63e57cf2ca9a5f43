package fl0.robot;

import fl0.Answer;
import fl0.owlapi.ExplainingReasoner;
import fl0.owlapi.Fl0ReasonerFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.cli.CommandLine;
import org.obolibrary.robot.CommandLineHelper;
import org.obolibrary.robot.ExplainCommand;
import org.obolibrary.robot.ExplainOperation;
import org.obolibrary.robot.QuotedEntityChecker;
import org.obolibrary.robot.providers.CURIEShortFormProvider;
import org.semanticweb.owl.explanation.api.Explanation;
import org.semanticweb.owl.explanation.impl.rootderived.StructuralRootDerivedReasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntaxInlineAxiomParser;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.structural.StructuralReasonerFactory;
import org.semanticweb.owlapi.util.SimpleShortFormProvider;

/** ROBOT's {@code explain} with fl0's own justifications, in ROBOT's Markdown. */
public final class Fl0ExplainCommand extends Fl0Command {
  private static final OWLDataFactory OWL = OWLManager.getOWLDataFactory();
  private static final String COUNT = "[1-9][0-9]{0,8}";

  /** Called by ROBOT's service loader. */
  public Fl0ExplainCommand() {
    super(new ExplainCommand(), false);
  }

  @Override
  Work plan(CommandLine line) {
    int max = Integer.parseInt(option(line, "max", "1", COUNT, "a number from 1 up"));
    String mode =
        option(
            line,
            "mode",
            "entailment",
            "entailment|inconsistency|unsatisfiability",
            "entailment, inconsistency or unsatisfiability");
    String which =
        option(
            line,
            "unsatisfiable",
            "all",
            "all|root|most_general|list|random:" + COUNT,
            "all, root, most_general, list or random:NUMBER");
    if (mode.equals("entailment") && !line.hasOption("axiom")) {
      throw new IllegalArgumentException("give the --axiom to explain, or another --mode");
    }
    return (run, ontology) -> {
      List<Explanation<OWLAxiom>> found = new ArrayList<>();
      run.perform(
          unused -> {
            ExplainingReasoner reasoner = run.explainer(ontology);
            if (mode.equals("unsatisfiability") && which.equals("list")) {
              CURIEShortFormProvider names =
                  new CURIEShortFormProvider(CommandLineHelper.getIOHelper(line).getPrefixes());
              write(
                  line,
                  unsatisfiable(reasoner, "all").stream()
                      .map(named -> names.getShortForm(named) + "\n")
                      .sorted()
                      .collect(Collectors.joining()));
              return;
            }
            for (OWLAxiom conclusion : conclusions(line, mode, which, reasoner)) {
              reasoner
                  .getJustifications(conclusion, max)
                  .forEach(axioms -> found.add(new Explanation<>(conclusion, axioms)));
            }
            write(line, markdown(found, ontology));
          });
      return withLabels(found, ontology);
    };
  }

  private static String option(
      CommandLine line, String name, String usual, String pattern, String wanted) {
    String value = line.getOptionValue(name, usual);
    if (!value.matches(pattern)) {
      throw new IllegalArgumentException("--" + name + " must be " + wanted + ", not " + value);
    }
    return value;
  }

  /** Those of the wanted axioms that follow. The reasoner warns or throws if it cannot tell. */
  private static List<OWLAxiom> conclusions(
      CommandLine line, String mode, String which, ExplainingReasoner reasoner) throws IOException {
    if (mode.equals("inconsistency")) {
      return reasoner.isConsistent() ? List.of() : List.of(emptiness(OWL.getOWLThing()));
    } else if (mode.equals("unsatisfiability")) {
      return unsatisfiable(reasoner, which).stream()
          .map(Fl0ExplainCommand::emptiness)
          .collect(Collectors.toList());
    }
    QuotedEntityChecker names = new QuotedEntityChecker();
    names.setIOHelper(CommandLineHelper.getIOHelper(line));
    names.addProperty(OWL.getRDFSLabel());
    names.addProvider(new SimpleShortFormProvider());
    names.addAll(reasoner.getRootOntology());
    OWLAxiom asked =
        new ManchesterOWLSyntaxInlineAxiomParser(OWL, names).parse(line.getOptionValue("axiom"));
    return reasoner.checkConsistency() == Answer.NO || reasoner.isEntailed(asked)
        ? List.of(asked)
        : List.of();
  }

  private static List<OWLClass> unsatisfiable(ExplainingReasoner reasoner, String which) {
    if (reasoner.checkConsistency() == Answer.NO) {
      throw new IllegalStateException("the ontology is inconsistent; use --mode inconsistency");
    }
    OWLOntology ontology = reasoner.getRootOntology();
    Set<OWLClass> all = reasoner.getUnsatisfiableClasses().getEntitiesMinusBottom();
    Set<OWLClass> chosen = new TreeSet<>(all);
    if (which.equals("root")) {
      chosen.retainAll(
          new StructuralRootDerivedReasoner(
                  ontology.getOWLOntologyManager(), reasoner, new Fl0ReasonerFactory())
              .getRootUnsatisfiableClasses());
    } else if (which.equals("most_general")) {
      OWLReasoner told = new StructuralReasonerFactory().createReasoner(ontology);
      chosen.removeIf(
          named -> !Collections.disjoint(told.getSuperClasses(named, false).getFlattened(), all));
      told.dispose();
    }
    long most = which.startsWith("random:") ? Long.parseLong(which.split(":")[1]) : all.size();
    return chosen.stream().limit(most).collect(Collectors.toList());
  }

  private static OWLAxiom emptiness(OWLClass named) {
    return OWL.getOWLSubClassOfAxiom(named, OWL.getOWLNothing());
  }

  private static String markdown(List<Explanation<OWLAxiom>> found, OWLOntology ontology) {
    if (found.isEmpty()) {
      return "No explanations found.";
    }
    OWLOntologyManager manager = ontology.getOWLOntologyManager();
    Map<OWLAxiom, Integer> uses = new HashMap<>();
    List<String> sections = new ArrayList<>();
    for (Explanation<OWLAxiom> each : found) {
      each.getAxioms().forEach(axiom -> uses.merge(axiom, 1, Integer::sum));
      sections.add(ExplainOperation.renderExplanationAsMarkdown(each, manager));
    }
    return String.join("\n\n\n", sections)
        + ExplainOperation.renderAxiomImpactSummary(uses, ontology, manager);
  }

  private static void write(CommandLine line, String text) throws IOException {
    if (line.hasOption("explanation")) {
      Files.writeString(Path.of(line.getOptionValue("explanation")), text);
    }
  }

  private static OWLOntology withLabels(List<Explanation<OWLAxiom>> found, OWLOntology ontology)
      throws Exception {
    Set<OWLAxiom> axioms = new HashSet<>();
    found.forEach(each -> axioms.addAll(each.getAxioms()));
    Set<OWLEntity> names = new HashSet<>();
    axioms.forEach(axiom -> names.addAll(axiom.getSignature()));
    for (OWLOntology source : ontology.getImportsClosure()) {
      names.stream()
          .flatMap(name -> source.getAnnotationAssertionAxioms(name.getIRI()).stream())
          .filter(annotation -> annotation.getProperty().isLabel())
          .forEach(axioms::add);
    }
    return ontology.getOWLOntologyManager().createOntology(axioms);
  }
}
