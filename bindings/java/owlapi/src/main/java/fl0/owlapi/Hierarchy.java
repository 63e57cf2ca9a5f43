package fl0.owlapi;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.impl.OWLClassNode;
import org.semanticweb.owlapi.reasoner.impl.OWLClassNodeSet;

/** A class hierarchy with vertices of type V, and the OWL API's view of it. */
abstract class Hierarchy<V> {
  abstract V top();

  abstract V bottom();

  /** The vertex of a class, or null for a fresh one. */
  abstract V vertexOf(OWLClass owlClass);

  abstract Collection<V> parents(V vertex);

  abstract Collection<V> children(V vertex);

  abstract Set<OWLClass> members(V vertex);

  final Node<OWLClass> topNode() {
    return node(top());
  }

  final Node<OWLClass> bottomNode() {
    return node(bottom());
  }

  final boolean isSatisfiable(OWLClass owlClass) {
    return vertexOf(owlClass) != bottom();
  }

  final Place place(OWLClass owlClass) {
    V vertex = vertexOf(owlClass);
    return vertex == null
        ? new Place(() -> Set.of(owlClass), List.of(top()), List.of(bottom()))
        : placeOf(vertex);
  }

  final Place placeOf(V vertex) {
    return new Place(() -> members(vertex), parents(vertex), children(vertex));
  }

  final NodeSet<OWLClass> nodes(Collection<V> vertices) {
    OWLClassNodeSet nodes = new OWLClassNodeSet();
    vertices.forEach(vertex -> nodes.addNode(node(vertex)));
    return nodes;
  }

  private Node<OWLClass> node(V vertex) {
    return new OWLClassNode(members(vertex));
  }

  private Set<V> reach(Collection<V> start, Function<V, Collection<V>> step) {
    Set<V> found = new LinkedHashSet<>(start);
    Deque<V> open = new ArrayDeque<>(start);
    while (!open.isEmpty()) {
      for (V next : step.apply(open.remove())) {
        if (found.add(next)) {
          open.add(next);
        }
      }
    }
    return found;
  }

  /** Where a class or an expression falls. */
  final class Place {
    private final Supplier<Set<OWLClass>> equivalent;
    private final Collection<V> above;
    private final Collection<V> below;

    Place(Supplier<Set<OWLClass>> equivalent, Collection<V> above, Collection<V> below) {
      this.equivalent = equivalent;
      this.above = above;
      this.below = below;
    }

    Node<OWLClass> equivalentClasses() {
      return new OWLClassNode(equivalent.get());
    }

    NodeSet<OWLClass> superClasses(boolean direct) {
      return nodes(direct ? above : reach(above, Hierarchy.this::parents));
    }

    NodeSet<OWLClass> subClasses(boolean direct) {
      return nodes(direct ? below : reach(below, Hierarchy.this::children));
    }
  }
}
