package fl0.robot;

import java.util.List;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.obolibrary.robot.ReasonCommand;
import org.obolibrary.robot.ReasonOperation;

/** ROBOT's {@code reason} with fl0. */
public final class Fl0ReasonCommand extends Fl0Command {
  private static final List<String> EQUIVALENCE_MODES =
      List.of("true", "false", "all", "none", "asserted-only");

  /** Called by ROBOT's service loader. */
  public Fl0ReasonCommand() {
    super(new ReasonCommand(), true);
  }

  @Override
  Work plan(CommandLine line) {
    Map<String, String> settings = settings(line);
    return (run, ontology) -> {
      run.reason(ontology, settings);
      return ontology;
    };
  }

  private static Map<String, String> settings(CommandLine line) {
    Map<String, String> settings = ReasonOperation.getDefaultOptions();
    settings.replaceAll(line::getOptionValue);
    if (!EQUIVALENCE_MODES.contains(settings.get("equivalent-classes-allowed"))) {
      throw new IllegalArgumentException(
          "--equivalent-classes-allowed must be one of " + EQUIVALENCE_MODES);
    }
    if (Boolean.parseBoolean(settings.get("create-new-ontology"))
        && Boolean.parseBoolean(settings.get("create-new-ontology-with-annotations"))) {
      throw new IllegalArgumentException(
          "give only one of --create-new-ontology and --create-new-ontology-with-annotations");
    }
    return settings;
  }
}
