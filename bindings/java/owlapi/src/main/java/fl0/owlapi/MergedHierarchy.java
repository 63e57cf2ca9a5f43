package fl0.owlapi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/**
 * The hierarchy of a whole ontology, put together from two that are each right about a part.
 *
 * <p>A superclass's locality module lies inside its subclass's. So whichever reasoner is complete
 * for a class is complete for all classes above it, and has the class's direct parents right.
 */
final class MergedHierarchy extends Hierarchy<MergedHierarchy.Vertex> {
  private final Map<OWLClass, Vertex> vertices = new HashMap<>();
  private final List<Vertex> satisfiable = new ArrayList<>();
  private final Vertex top;
  private final Vertex bottom;

  /** A set of equivalent classes. */
  static final class Vertex {
    private final Set<OWLClass> members;
    private final List<Vertex> parents = new ArrayList<>(1);
    private final List<Vertex> children = new ArrayList<>(0);

    private Vertex(Set<OWLClass> members) {
      this.members = members;
    }
  }

  /**
   * Takes the answered classes from fl0, and those in {@code rest} from the full reasoner.
   *
   * @param check runs for each vertex, and throws to stop the work
   */
  MergedHierarchy(
      OWLReasoner full,
      Set<OWLClass> rest,
      Fl0Hierarchy fl0,
      Set<OWLClass> answered,
      Runnable check) {
    Set<OWLClass> unsatisfiable = new LinkedHashSet<>(fl0.members(fl0.bottom()));
    unsatisfiable.addAll(full.getUnsatisfiableClasses().getEntities());
    bottom = new Vertex(unsatisfiable);
    unsatisfiable.forEach(member -> vertices.put(member, bottom));
    top = vertex(answered.isEmpty() ? full.getTopClassNode() : fl0.topNode());

    for (OWLClass owlClass : answered) {
      addUpwards(
          owlClass,
          c -> fl0.place(c).equivalentClasses(),
          c -> fl0.place(c).superClasses(true),
          check);
    }
    for (OWLClass owlClass : rest) {
      addUpwards(owlClass, full::getEquivalentClasses, c -> full.getSuperClasses(c, true), check);
    }
    satisfiable.stream()
        .filter(vertex -> vertex.children.isEmpty())
        .forEach(leaf -> link(bottom, leaf));
  }

  @Override
  Vertex top() {
    return top;
  }

  @Override
  Vertex bottom() {
    return bottom;
  }

  @Override
  Vertex vertexOf(OWLClass owlClass) {
    return vertices.get(owlClass);
  }

  @Override
  Collection<Vertex> parents(Vertex vertex) {
    return vertex.parents;
  }

  @Override
  Collection<Vertex> children(Vertex vertex) {
    return vertex.children;
  }

  @Override
  Set<OWLClass> members(Vertex vertex) {
    return vertex.members;
  }

  /** Adds a class and all above it, as one reasoner sees them, unless they are there. */
  private void addUpwards(
      OWLClass start,
      Function<OWLClass, Node<OWLClass>> equivalents,
      Function<OWLClass, NodeSet<OWLClass>> parents,
      Runnable check) {
    int next = satisfiable.size();
    if (!vertices.containsKey(start)) {
      vertex(equivalents.apply(start));
    }
    for (; next < satisfiable.size(); next++) {
      check.run();
      Vertex child = satisfiable.get(next);
      for (Node<OWLClass> parent : parents.apply(child.members.iterator().next())) {
        link(child, vertex(parent));
      }
    }
  }

  private Vertex vertex(Node<OWLClass> node) {
    Vertex known = vertices.get(node.getRepresentativeElement());
    if (known != null) {
      return known;
    }
    Vertex made = new Vertex(new LinkedHashSet<>(node.getEntities()));
    made.members.forEach(member -> vertices.put(member, made));
    satisfiable.add(made);
    return made;
  }

  private static void link(Vertex child, Vertex parent) {
    child.parents.add(parent);
    parent.children.add(child);
  }
}
