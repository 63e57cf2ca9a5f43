package fl0.robot;

import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.obolibrary.robot.ReduceCommand;
import org.obolibrary.robot.ReduceOperation;

/** ROBOT's {@code reduce} with fl0. */
public final class Fl0ReduceCommand extends Fl0Command {
  /** Called by ROBOT's service loader. */
  public Fl0ReduceCommand() {
    super(new ReduceCommand(), true);
  }

  @Override
  Work plan(CommandLine line) {
    Map<String, String> settings = ReduceOperation.getDefaultOptions();
    settings.replaceAll(line::getOptionValue);
    return (run, ontology) -> {
      run.perform(factory -> ReduceOperation.reduce(ontology, factory, settings));
      return ontology;
    };
  }
}
