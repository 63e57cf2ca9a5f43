package fl0.robot;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;
import org.obolibrary.robot.Command;
import org.obolibrary.robot.CommandLineHelper;
import org.obolibrary.robot.CommandState;
import org.obolibrary.robot.ReasonCommand;
import org.obolibrary.robot.ReasonOperation;

/** ROBOT's {@code reason} with fl0. The built-in command takes only reasoners from a fixed list. */
public final class Fl0ReasonCommand implements Command {
  private static final List<String> EQUIVALENCE_MODES =
      List.of("true", "false", "all", "none", "asserted-only");

  private final Options options = new ReasonCommand().getOptions();

  /** Called by ROBOT's service loader. */
  public Fl0ReasonCommand() {
    options
        .getOption("reasoner")
        .setDescription(
            "ask this reasoner what fl0 cannot prove: HermiT, JFact, ELK, whelk or structural");
    options.addOption(
        null, "fail-if-incomplete", true, "if true, fail unless the result is proven complete");
  }

  @Override
  public String getName() {
    return "reason";
  }

  @Override
  public String getDescription() {
    return "reason ontology with fl0";
  }

  @Override
  public String getUsage() {
    return "robot fl0:reason --input <file> [options] --output <file>";
  }

  @Override
  public Options getOptions() {
    return options;
  }

  @Override
  public void main(String[] args) {
    try {
      execute(null, args);
    } catch (Exception e) {
      CommandLineHelper.handleException(e);
    }
  }

  @Override
  public CommandState execute(CommandState previous, String[] args) throws Exception {
    CommandLine line = CommandLineHelper.getCommandLine(getUsage(), options, args);
    if (line == null) {
      return null;
    }
    Map<String, String> settings = settings(line);
    Run run = run(line);
    CommandState state =
        CommandLineHelper.updateInputOntology(
            CommandLineHelper.getIOHelper(line),
            Objects.requireNonNullElseGet(previous, CommandState::new),
            line);
    run.reason(state.getOntology(), settings);
    CommandLineHelper.maybeSaveOutput(line, state.getOntology());
    return state;
  }

  private static Run run(CommandLine line) {
    boolean strict = CommandLineHelper.getBooleanValue(line, "fail-if-incomplete", false);
    // ROBOT's log hides warnings unless it is run with --verbose.
    Run run = new Run(strict, warning -> System.err.println("WARN " + warning));
    if (line.hasOption("reasoner")) {
      String name = line.getOptionValue("reasoner").trim();
      run.addPartner(name, CommandLineHelper.getReasonerFactory(line));
    }
    return run;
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
