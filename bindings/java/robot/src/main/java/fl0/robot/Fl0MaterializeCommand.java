package fl0.robot;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.cli.CommandLine;
import org.obolibrary.robot.CommandLineHelper;
import org.obolibrary.robot.MaterializeCommand;
import org.obolibrary.robot.MaterializeOperation;
import org.obolibrary.robot.ReasonOperation;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLObjectProperty;

/** ROBOT's {@code materialize} with fl0. */
public final class Fl0MaterializeCommand extends Fl0Command {
  /** Called by ROBOT's service loader. */
  public Fl0MaterializeCommand() {
    super(new MaterializeCommand(), true);
  }

  @Override
  Work plan(CommandLine line) throws IOException {
    Map<String, String> settings = ReasonOperation.getDefaultOptions();
    settings.replaceAll(line::getOptionValue);
    Set<OWLObjectProperty> properties =
        CommandLineHelper.getTerms(CommandLineHelper.getIOHelper(line), line, true).stream()
            .map(OWLManager.getOWLDataFactory()::getOWLObjectProperty)
            .collect(Collectors.toSet());
    return (run, ontology) -> {
      run.perform(
          factory -> MaterializeOperation.materialize(ontology, factory, properties, settings));
      return ontology;
    };
  }
}
