package fl0.owlapi;

import fl0.Axiom;
import fl0.Doubt;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.OWLClass;

/** Sees to it that no uncertain answer leaves a reasoner without a warning or an exception. */
final class Certainty {
  static final Consumer<String> SYSTEM_LOGGER =
      warning -> System.getLogger("fl0").log(System.Logger.Level.WARNING, warning);

  private static final String CONSEQUENCE = "What fl0 reports holds, but more may follow.";
  private static final int MOST_EXAMPLES = 3;
  private static final int LONGEST_CAUSE = 300;

  /** What an uncertain answer is about. Each topic gets a warning of its own. */
  enum Topic {
    /** The hierarchy of named classes. */
    HIERARCHY,
    /** Consistency, class expressions, and whether a class or a property can have instances. */
    SATISFIABILITY,
    ENTAILMENT,
    /** All else about properties, and individuals. */
    OTHER
  }

  private final UnknownPolicy policy;
  private final Consumer<String> warnings;
  private final Map<Topic, String> lastWarning = new EnumMap<>(Topic.class);

  /** The topics on which the user has been warned for the present axioms. */
  private final Set<Topic> told = EnumSet.noneOf(Topic.class);

  Certainty(UnknownPolicy policy, Consumer<String> warnings) {
    this.policy = policy;
    this.warnings = warnings;
  }

  void axiomsChanged() {
    told.clear();
  }

  void ignoring(List<Axiom> axioms) {
    if (!axioms.isEmpty()) {
      warnings.accept(
          (axioms.size() == 1 ? "1 axiom has" : axioms.size() + " axioms have")
              + " no meaning in OWL 2, by an ill-typed literal or a new definition of a built-in datatype."
              + " fl0 reasons without "
              + cut(axioms.get(0).toString())
              + (axioms.size() == 1 ? "." : " and the others."));
    }
  }

  private static String cut(String text) {
    return text.length() > LONGEST_CAUSE ? text.substring(0, LONGEST_CAUSE) + "…" : text;
  }

  boolean refuses(Topic topic) {
    return topic == Topic.HIERARCHY || topic == Topic.SATISFIABILITY
        ? policy == UnknownPolicy.STRICT
        : policy != UnknownPolicy.LENIENT;
  }

  /** Whether {@link #uncertain} would do anything. */
  private boolean matters(Topic topic) {
    boolean covered = topic != Topic.OTHER && told.contains(Topic.HIERARCHY);
    return refuses(topic) || !(covered || told.contains(topic));
  }

  /** Throws or warns, as the policy says. */
  void uncertain(Topic topic, Supplier<String> cause) {
    if (refuses(topic)) {
      throw new UnknownAnswerException(
          "The answer is unknown. "
              + cause.get()
              + "Use the hybrid reasoner with HermiT to get it, or UnknownPolicy.LENIENT to get"
              + " what fl0 can prove.");
    } else if (matters(topic)) {
      told.add(topic);
      String warning = cause.get() + CONSEQUENCE;
      if (!warning.equals(lastWarning.put(topic, warning))) {
        warnings.accept(warning);
      }
    }
  }

  static String openClasses(Set<OWLClass> open) {
    return open.stream()
        .map(named -> "<" + named.getIRI() + ">")
        .sorted()
        .limit(MOST_EXAMPLES)
        .collect(
            Collectors.joining(
                ", ",
                "fl0 could not prove that it found all superclasses of "
                    + (open.size() == 1 ? "1 class: " : open.size() + " classes: "),
                open.size() > MOST_EXAMPLES ? " and others. " : ". "));
  }

  static String blame(Doubt doubt, Function<Axiom, String> display) {
    String place = doubt.axiom().map(display).map(text -> ", at the axiom " + text).orElse("");
    String cause = "One cause is \"" + doubt.cause().name().toLowerCase(Locale.ROOT) + '"' + place;
    return cut(cause) + ". ";
  }

  static String missingImports(Set<Axiom> imports) {
    return imports.isEmpty()
        ? ""
        : imports.stream()
            .map(missing -> "<" + missing.name() + ">")
            .sorted()
            .collect(Collectors.joining(", ", "These imports are not loaded: ", ". "));
  }
}
