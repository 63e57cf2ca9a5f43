package fl0.owlapi;

import fl0.Answer;
import fl0.Concept;
import fl0.NamedClass;
import fl0.Position;
import fl0.Reasoner;
import fl0.Taxonomy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.reasoner.NodeSet;

/** The hierarchy of the supported axioms, and the queries that place things in it. */
final class Fl0Hierarchy extends Hierarchy<Taxonomy.Node> {
  private final Taxonomy taxonomy;
  private final Translator translator;
  private final Supplier<Reasoner> engine;

  Fl0Hierarchy(Translator translator, Supplier<Reasoner> engine) {
    this.taxonomy = engine.get().classify();
    this.translator = translator;
    this.engine = engine;
  }

  @Override
  Taxonomy.Node top() {
    return taxonomy.top();
  }

  @Override
  Taxonomy.Node bottom() {
    return taxonomy.bottom();
  }

  @Override
  Taxonomy.Node vertexOf(OWLClass owlClass) {
    return taxonomy.nodeOf(translator.named(owlClass)).orElse(null);
  }

  @Override
  Collection<Taxonomy.Node> parents(Taxonomy.Node vertex) {
    return vertex.parents();
  }

  @Override
  Collection<Taxonomy.Node> children(Taxonomy.Node vertex) {
    return vertex.children();
  }

  @Override
  Set<OWLClass> members(Taxonomy.Node vertex) {
    Set<OWLClass> members = new LinkedHashSet<>();
    vertex.classes().forEach(named -> members.add(translator.owlClass(named)));
    return members;
  }

  Place locate(OWLClassExpression expression) {
    if (!expression.isAnonymous()) {
      return place(expression.asOWLClass());
    }
    Position position = engine.get().locate(translator.concept(expression));
    return position
        .equivalent()
        .map(this::placeOf)
        .orElseGet(() -> new Place(Set::of, position.parents(), position.children()));
  }

  /** The nodes that are disjoint with an expression. */
  NodeSet<OWLClass> disjointClasses(OWLClassExpression expression) {
    Concept concept = translator.concept(expression);
    List<Concept> overlaps = new ArrayList<>();
    taxonomy.nodes().forEach(node -> overlaps.add(Concept.and(concept, node.classes().get(0))));
    List<Answer> answers =
        engine
            .get()
            .subsumesEach(overlaps, Collections.nCopies(overlaps.size(), NamedClass.NOTHING));
    return nodes(
        taxonomy.nodes().stream()
            .filter(node -> answers.get(node.index()) == Answer.YES)
            .collect(Collectors.toList()));
  }

  /**
   * The nodes that hold an element with this label, or only the lowest of them. A label holds the
   * superclasses of its classes, except that ⊤ may be left out and ⊥ stands alone.
   */
  NodeSet<OWLClass> types(Collection<NamedClass> label, boolean direct) {
    if (label.contains(NamedClass.NOTHING)) {
      return nodes(direct ? List.of(bottom()) : taxonomy.nodes());
    }
    Set<Taxonomy.Node> holding = new LinkedHashSet<>(List.of(top()));
    label.forEach(named -> taxonomy.nodeOf(named).ifPresent(holding::add));
    if (direct) {
      List.copyOf(holding).forEach(node -> node.parents().forEach(holding::remove));
    }
    return nodes(holding);
  }
}
