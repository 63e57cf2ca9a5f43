package fl0.owlapi;

import fl0.Answer;
import fl0.Concept;
import fl0.NamedClass;
import fl0.Position;
import fl0.Reasoner;
import fl0.Split;
import fl0.Taxonomy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;

/** The hierarchy that fl0 finds, and which of its answers the core has proven complete. */
final class Fl0Hierarchy extends Hierarchy {
  private final Supplier<Reasoner> engine;
  private final Set<OWLClass> open = new LinkedHashSet<>();

  /** The nodes at or below an open class, whose parents may not be direct or not be distinct. */
  private final Set<Taxonomy.Node> unsettled;

  Fl0Hierarchy(Translator translator, Supplier<Reasoner> engine, Supplier<Split> split) {
    super(engine.get().classify(), translator);
    this.engine = engine;
    List<Taxonomy.Node> doubtful = new ArrayList<>();
    if (!taxonomy.isComplete()) {
      Set<NamedClass> answered = new HashSet<>(split.get().answered());
      for (Taxonomy.Node node : taxonomy.nodes()) {
        for (NamedClass named : node.classes()) {
          if (node != taxonomy.bottom() && !answered.contains(named)) {
            open.add(translator.owlClass(named));
            doubtful.add(node);
          }
        }
      }
    }
    unsettled = reach(doubtful, Taxonomy.Node::children);
  }

  /** The classes that may have more superclasses than fl0 has found. owl:Thing can be one. */
  Set<OWLClass> open() {
    return open;
  }

  boolean isComplete() {
    return open.isEmpty();
  }

  /** Whether the hierarchy is certain at and above a class. A fresh one has only ⊤ above it. */
  boolean isSettled(OWLClass owlClass) {
    if (isComplete()) {
      return true;
    }
    Taxonomy.Node node = nodeOf(owlClass);
    return !unsettled.contains(node == null ? taxonomy.top() : node);
  }

  Place locate(OWLClassExpression expression) {
    Position position = engine.get().locate(translator.concept(expression));
    return position
        .equivalent()
        .map(this::placeOf)
        .orElseGet(() -> new Place(List.of(), position.parents(), position.children()));
  }

  /** Whether the place of an expression is certain above it, and if asked for also below it. */
  boolean isSettled(OWLClassExpression expression, Place place, boolean below) {
    if (below && !isComplete()) {
      return false;
    } else if (!place.equivalent.isEmpty()) {
      return isSettled(place.equivalent.get(0));
    }
    Concept concept = translator.concept(expression);
    if (place.above.stream().anyMatch(unsettled::contains)
        || !engine.get().isCompleteFor(concept)) {
      return false;
    }
    // A parent could be equivalent, and any other node could be below.
    Set<Taxonomy.Node> known = reach(place.below, Taxonomy.Node::children);
    List<Concept> others = new ArrayList<>();
    for (Taxonomy.Node node : below ? taxonomy.nodes() : place.above) {
      if (!known.contains(node)) {
        others.add(node.classes().get(0));
      }
    }
    return engine.get().subsumesEach(others, Collections.nCopies(others.size(), concept)).stream()
        .allMatch(Answer.NO::equals);
  }

  /** For each node, whether it is disjoint with an expression. */
  List<Answer> disjointness(OWLClassExpression expression) {
    Concept concept = translator.concept(expression);
    List<Concept> overlaps = new ArrayList<>();
    taxonomy.nodes().forEach(node -> overlaps.add(Concept.and(concept, node.classes().get(0))));
    return engine
        .get()
        .subsumesEach(overlaps, Collections.nCopies(overlaps.size(), NamedClass.NOTHING));
  }

  /** A class of each node for which the answer is yes. */
  List<OWLClass> select(List<Answer> answers) {
    List<OWLClass> classes = new ArrayList<>();
    for (Taxonomy.Node node : taxonomy.nodes()) {
      if (answers.get(node.index()) == Answer.YES) {
        classes.add(translator.owlClass(node.classes().get(0)));
      }
    }
    return classes;
  }
}
