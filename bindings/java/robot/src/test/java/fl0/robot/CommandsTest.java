package fl0.robot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.obolibrary.robot.Command;
import org.obolibrary.robot.CommandState;
import org.obolibrary.robot.MaterializeCommand;
import org.obolibrary.robot.ReduceCommand;
import org.semanticweb.owlapi.model.OWLLogicalAxiom;

/** The commands beside {@code fl0:reason}, as links of a chain. */
class CommandsTest {
  private static final String PARTS =
      "TransitiveObjectProperty(:in) SubClassOf(:Cell ObjectSomeValuesFrom(:in :Organ))"
          + " SubClassOf(:Organ ObjectSomeValuesFrom(:in :Body))"
          + " SubClassOf(:Neuron ObjectUnionOf(:Motor :Sensory)) SubClassOf(:Motor :Cell)"
          + " SubClassOf(:Sensory :Cell) SubClassOf(:Fast :Motor) SubClassOf(:Fast :Cell)"
          + " EquivalentClasses(:Inner ObjectSomeValuesFrom(:in :Body))";
  private static final String CLASH = "SubClassOf(:A :B) SubClassOf(:A :C) DisjointClasses(:B :C) ";

  @TempDir Path folder;

  private static Set<OWLLogicalAxiom> axioms(String text) throws Exception {
    return RunTest.parse(text).getLogicalAxioms();
  }

  private static Set<OWLLogicalAxiom> run(Command command, String axioms, String... arguments)
      throws Exception {
    CommandState state = new CommandState();
    state.setOntology(RunTest.parse(axioms));
    return command.execute(state, arguments).getOntology().getLogicalAxioms();
  }

  private static Set<OWLLogicalAxiom> explain(String axioms, String... arguments) throws Exception {
    return run(new Fl0ExplainCommand(), axioms, arguments);
  }

  @Test
  void reduceAndMaterializeWriteWhatRobotDoesWithHermit() throws Exception {
    for (List<Command> pair :
        List.of(
            List.of(new ReduceCommand(), new Fl0ReduceCommand()),
            List.of(new MaterializeCommand(), new Fl0MaterializeCommand()))) {
      Set<OWLLogicalAxiom> ours = run(pair.get(1), PARTS, "--fail-if-incomplete", "true");
      assertNotEquals(axioms(PARTS), ours);
      assertEquals(run(pair.get(0), PARTS, "--reasoner", "HermiT"), ours);
    }
  }

  @Test
  void explainsAnEntailment() throws Exception {
    String file = folder.resolve("why.md").toString();
    assertEquals(
        axioms(
            "SubClassOf(:Neuron ObjectUnionOf(:Motor :Sensory)) SubClassOf(:Motor :Cell) SubClassOf(:Sensory :Cell)"),
        explain(PARTS, "--axiom", "Neuron SubClassOf Cell", "--explanation", file));
    assertTrue(
        Files.readString(Path.of(file)).startsWith("## [Neuron](urn:test#Neuron) SubClassOf"));
    assertEquals(3, explain(PARTS, "--axiom", "Fast SubClassOf Cell", "--max", "5").size());
    assertEquals(Set.of(), explain(PARTS, "--axiom", "Cell SubClassOf Neuron"));
  }

  @Test
  void explainsUnsatisfiableClassesAndAnInconsistency() throws Exception {
    String two = CLASH + "SubClassOf(:Z :A)";
    assertEquals(axioms(two), explain(two + PARTS, "-M", "unsatisfiability", "-u", "all"));
    for (String which : List.of("root", "most_general", "random:1")) {
      assertEquals(axioms(CLASH), explain(two, "-M", "unsatisfiability", "-u", which), which);
    }
    Path list = folder.resolve("list.txt");
    explain(two, "-M", "unsatisfiability", "-u", "list", "-e", list.toString());
    assertEquals(2, Files.readAllLines(list).size());
    String absurd = CLASH + "ClassAssertion(:A :i)";
    assertEquals(axioms(absurd), explain(absurd + PARTS, "--mode", "inconsistency"));
  }

  @Test
  void refusesBadOptionsAndUnknownAnswers() {
    assertThrows(IllegalArgumentException.class, () -> explain(PARTS, "--max", "0"));
    assertThrows(IllegalArgumentException.class, () -> explain(PARTS, "--mode", "entailment"));
    assertThrows(
        IllegalStateException.class,
        () -> explain(RunTest.OPEN_D, "--axiom", "D SubClassOf X", "--fail-if-incomplete", "true"));
  }
}
