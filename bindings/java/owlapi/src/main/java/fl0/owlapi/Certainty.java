package fl0.owlapi;

import fl0.Axiom;
import fl0.Kind;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Sees to it that no uncertain answer leaves a reasoner without a warning or an exception. */
final class Certainty {
  private static final String CONSEQUENCE =
      "What fl0 derives holds, but subsumptions, unsatisfiable classes and other entailments may be"
          + " missing.";

  private final UnknownPolicy policy;
  private final Consumer<String> warnings;
  private String summary = "";

  /** Whether the user has been told, since the summary last changed, that answers are uncertain. */
  private boolean warned;

  Certainty(UnknownPolicy policy, Consumer<String> warnings) {
    this.policy = policy;
    this.warnings = warnings;
  }

  /** Gives the summary of what is skipped, unless it is the same as before. */
  void update(Snapshot snapshot) {
    String next = summarize(snapshot);
    if (!next.equals(summary)) {
      summary = next;
      warned = !next.isEmpty();
      if (warned) {
        warnings.accept(next + CONSEQUENCE);
      }
    }
  }

  /** For consistency, satisfiability and the class hierarchy. */
  void checkClassQuery(BooleanSupplier certain) {
    check(policy == UnknownPolicy.STRICT, certain);
  }

  /** For entailment, properties and individuals. */
  void checkOtherQuery(boolean certain) {
    check(policy != UnknownPolicy.LENIENT, () -> certain);
  }

  /** Certainty can cost a module extraction, so it is tested only if something depends on it. */
  private void check(boolean refuse, BooleanSupplier certain) {
    if ((warned && !refuse) || certain.getAsBoolean()) {
      return;
    }
    String cause = summary.isEmpty() ? "A query goes beyond what fl0 can decide in FL⊥. " : summary;
    if (refuse) {
      throw new UnknownAnswerException(
          "The answer is unknown. "
              + cause
              + "Use the hybrid reasoner to get it, or UnknownPolicy.LENIENT to get what fl0 can prove.");
    }
    warned = true;
    warnings.accept(cause + CONSEQUENCE);
  }

  private static String summarize(Snapshot snapshot) {
    Map<String, Integer> counts = new TreeMap<>();
    Set<String> imports = new TreeSet<>();
    for (Axiom axiom : snapshot.skipped()) {
      if (axiom.kind() == Kind.MISSING_IMPORT) {
        imports.add("<" + axiom.name() + ">");
      } else {
        counts.merge(axiom.kind().toString(), 1, Integer::sum);
      }
    }
    StringBuilder text = new StringBuilder();
    int total = snapshot.skipped().size() - imports.size();
    if (total > 0) {
      text.append("fl0 skipped ").append(total).append(total == 1 ? " axiom" : " axioms");
      text.append(
          counts.entrySet().stream()
              .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
              .map(entry -> entry.getValue() + " " + entry.getKey())
              .collect(Collectors.joining(", ", " outside FL⊥, wholly or in part: ", ". ")));
    }
    if (!imports.isEmpty()) {
      text.append("These imports are not loaded: ").append(String.join(", ", imports)).append(". ");
    }
    return text.toString();
  }
}
