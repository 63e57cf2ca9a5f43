package fl0.robot;

import java.util.Objects;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;
import org.obolibrary.robot.Command;
import org.obolibrary.robot.CommandLineHelper;
import org.obolibrary.robot.CommandState;
import org.semanticweb.owlapi.model.OWLOntology;

/** One of ROBOT's commands with fl0. The built-in ones take only reasoners from a fixed list. */
abstract class Fl0Command implements Command {
  private final Command builtIn;
  private final Options options = new Options();

  Fl0Command(Command builtIn, boolean takesPartner) {
    this.builtIn = builtIn;
    builtIn.getOptions().getOptions().stream()
        .filter(option -> !"reasoner".equals(option.getLongOpt()))
        .forEach(options::addOption);
    if (takesPartner) {
      options.addOption(
          "r",
          "reasoner",
          true,
          "ask this reasoner what fl0 cannot prove: HermiT, JFact, ELK, whelk or structural");
    }
    options.addOption(
        null, "fail-if-incomplete", true, "if true, fail unless the result is proven complete");
  }

  /** Checks the options, before any input is read. */
  abstract Work plan(CommandLine line) throws Exception;

  /** What a command does to an ontology. */
  interface Work {
    /** Gives the ontology that is written and passed on. */
    OWLOntology apply(Run run, OWLOntology input) throws Exception;
  }

  @Override
  public String getName() {
    return builtIn.getName();
  }

  @Override
  public String getDescription() {
    return builtIn.getDescription() + " with fl0";
  }

  @Override
  public String getUsage() {
    return "robot fl0:" + getName() + " --input <file> [options] --output <file>";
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
    Work work = plan(line);
    Run run = run(line);
    CommandState state =
        CommandLineHelper.updateInputOntology(
            CommandLineHelper.getIOHelper(line),
            Objects.requireNonNullElseGet(previous, CommandState::new),
            line);
    state.setOntology(work.apply(run, state.getOntology()));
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
}
