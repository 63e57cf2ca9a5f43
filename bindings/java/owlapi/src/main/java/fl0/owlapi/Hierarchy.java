package fl0.owlapi;

import fl0.NamedClass;
import fl0.Taxonomy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.impl.OWLClassNode;
import org.semanticweb.owlapi.reasoner.impl.OWLClassNodeSet;

/** The OWL API's view of a taxonomy. */
class Hierarchy {
  final Taxonomy taxonomy;
  final Translator translator;

  /** The classes of each node that has been asked for, by its index. */
  private final OWLClass[][] members;

  Hierarchy(Taxonomy taxonomy, Translator translator) {
    this.taxonomy = taxonomy;
    this.translator = translator;
    members = new OWLClass[taxonomy.nodes().size()][];
  }

  /** The node of a class, or null for a fresh one. */
  final Taxonomy.Node nodeOf(OWLClass owlClass) {
    return taxonomy.nodeOf(translator.named(owlClass)).orElse(null);
  }

  final boolean isSatisfiable(OWLClass owlClass) {
    return nodeOf(owlClass) != taxonomy.bottom();
  }

  final Place place(OWLClass owlClass) {
    Taxonomy.Node node = nodeOf(owlClass);
    return node == null
        ? new Place(List.of(owlClass), List.of(taxonomy.top()), List.of(taxonomy.bottom()))
        : placeOf(node);
  }

  private Place placeOf(Taxonomy.Node node) {
    return new Place(Arrays.asList(members(node)), node.parents(), node.children());
  }

  /** The place of an expression that is below the first classes and above the second. */
  final Place between(Collection<OWLClass> supers, Collection<OWLClass> subs) {
    Set<Taxonomy.Node> above = reach(nodesOf(supers, taxonomy.top()), Taxonomy.Node::parents);
    Set<Taxonomy.Node> below = reach(nodesOf(subs, taxonomy.bottom()), Taxonomy.Node::children);
    for (Taxonomy.Node node : above) {
      if (below.contains(node)) {
        return placeOf(node);
      }
    }
    return new Place(
        List.of(), ends(above, Taxonomy.Node::parents), ends(below, Taxonomy.Node::children));
  }

  /** The nodes that hold an instance of these classes, or only the lowest of them. */
  final NodeSet<OWLClass> types(Collection<OWLClass> classes, boolean direct) {
    Set<Taxonomy.Node> above = reach(nodesOf(classes, taxonomy.top()), Taxonomy.Node::parents);
    return nodes(direct ? ends(above, Taxonomy.Node::parents) : above);
  }

  /** The nodes of these classes, and all below them. */
  final NodeSet<OWLClass> downwards(Collection<OWLClass> classes) {
    return nodes(reach(nodesOf(classes, taxonomy.bottom()), Taxonomy.Node::children));
  }

  /** Axioms that say where the wanted classes stand. Each of those is in at least one. */
  final List<OWLAxiom> axioms(OWLDataFactory factory, Predicate<OWLClass> wanted) {
    List<OWLAxiom> axioms = new ArrayList<>();
    for (Taxonomy.Node node : taxonomy.nodes()) {
      for (OWLClass member : members(node)) {
        if (member.isOWLNothing() || !wanted.test(member)) {
          continue;
        } else if (node == taxonomy.bottom()) {
          axioms.add(factory.getOWLSubClassOfAxiom(member, factory.getOWLNothing()));
        } else if (member == members(node)[0]) {
          node.parents()
              .forEach(up -> axioms.add(factory.getOWLSubClassOfAxiom(member, members(up)[0])));
        } else {
          axioms.add(factory.getOWLEquivalentClassesAxiom(member, members(node)[0]));
        }
      }
    }
    return axioms;
  }

  final NodeSet<OWLClass> nodes(Collection<Taxonomy.Node> nodes) {
    OWLClassNodeSet set = new OWLClassNodeSet();
    // The OWL API's nodes can be changed, so no two answers share one.
    nodes.forEach(node -> set.addNode(node(Arrays.asList(members(node)))));
    return set;
  }

  /** The nodes given, and all that steps lead to from them. */
  static Set<Taxonomy.Node> reach(
      Collection<Taxonomy.Node> start, Function<Taxonomy.Node, List<Taxonomy.Node>> step) {
    Set<Taxonomy.Node> found = new LinkedHashSet<>(start);
    List<Taxonomy.Node> queue = new ArrayList<>(found);
    for (int i = 0; i < queue.size(); i++) {
      for (Taxonomy.Node next : step.apply(queue.get(i))) {
        if (found.add(next)) {
          queue.add(next);
        }
      }
    }
    return found;
  }

  /** Those nodes of a set that no step from another leads to. */
  private static Set<Taxonomy.Node> ends(
      Set<Taxonomy.Node> nodes, Function<Taxonomy.Node, List<Taxonomy.Node>> step) {
    Set<Taxonomy.Node> ends = new LinkedHashSet<>(nodes);
    nodes.forEach(node -> step.apply(node).forEach(ends::remove));
    return ends;
  }

  /** It passes over fresh classes, such as those that a partner makes up for a query. */
  private List<Taxonomy.Node> nodesOf(Collection<OWLClass> classes, Taxonomy.Node always) {
    List<Taxonomy.Node> nodes = new ArrayList<>(List.of(always));
    classes.forEach(each -> taxonomy.nodeOf(translator.named(each)).ifPresent(nodes::add));
    return nodes;
  }

  private OWLClass[] members(Taxonomy.Node node) {
    if (members[node.index()] == null) {
      List<NamedClass> classes = node.classes();
      members[node.index()] = new OWLClass[classes.size()];
      Arrays.setAll(members[node.index()], i -> translator.owlClass(classes.get(i)));
    }
    return members[node.index()];
  }

  private static Node<OWLClass> node(List<OWLClass> classes) {
    return classes.size() == 1
        ? new OWLClassNode(classes.get(0))
        : new OWLClassNode(new LinkedHashSet<>(classes));
  }

  /** Where a class or an expression falls. */
  final class Place {
    private final List<OWLClass> equivalent;
    private final Collection<Taxonomy.Node> above;
    private final Collection<Taxonomy.Node> below;

    Place(
        List<OWLClass> equivalent,
        Collection<Taxonomy.Node> above,
        Collection<Taxonomy.Node> below) {
      this.equivalent = equivalent;
      this.above = above;
      this.below = below;
    }

    Node<OWLClass> equivalentClasses() {
      return node(equivalent);
    }

    NodeSet<OWLClass> superClasses(boolean direct) {
      return nodes(direct ? above : reach(above, Taxonomy.Node::parents));
    }

    NodeSet<OWLClass> subClasses(boolean direct) {
      return nodes(direct ? below : reach(below, Taxonomy.Node::children));
    }
  }
}
