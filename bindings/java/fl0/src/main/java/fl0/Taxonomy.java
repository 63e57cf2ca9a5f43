package fl0;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The class hierarchy: sets of equivalent classes, each with its direct parents and children. */
public final class Taxonomy {
  private final List<Node> nodes;
  private final Node top;
  private final Node bottom;
  private final boolean complete;
  private final Table members;
  private final List<NamedClass> classes;
  private final Table parents;
  private final Table children;

  /** Null until it is needed. Threads may each make one, and any of those will do. */
  private volatile Map<NamedClass, Node> nodeOf;

  Taxonomy(Object[] parts, Decoder decoder) {
    members = new Table(parts[1]);
    parents = new Table(parts[2]);
    children = new Table(parts[3]);
    classes = decoder.decode(NamedClass.class, members.cells());
    List<Node> made = new ArrayList<>(members.rowCount());
    for (int index = 0; index < members.rowCount(); index++) {
      made.add(new Node(index));
    }
    nodes = Collections.unmodifiableList(made);
    int[] head = (int[]) parts[0];
    top = nodes.get(head[0]);
    bottom = nodes.get(head[1]);
    complete = head[2] != 0;
  }

  /** All nodes, in an order that is the same from run to run. */
  public List<Node> nodes() {
    return nodes;
  }

  /** The node of ⊤. */
  public Node top() {
    return top;
  }

  /** The node of ⊥ and the unsatisfiable classes. */
  public Node bottom() {
    return bottom;
  }

  /** The node of a class, unless no axiom mentions the class. */
  public Optional<Node> nodeOf(NamedClass named) {
    if (nodeOf == null) {
      Map<NamedClass, Node> all = new HashMap<>(2 * classes.size());
      nodes.forEach(node -> node.classes().forEach(member -> all.put(member, node)));
      nodeOf = all;
    }
    return Optional.ofNullable(nodeOf.get(named));
  }

  /** Whether the supported axioms have a model. If not, there is only one node. */
  public boolean isConsistent() {
    return top != bottom;
  }

  /** Whether it is proven that no subsumption is missing. None is ever wrong. */
  public boolean isComplete() {
    return complete;
  }

  /** A set of equivalent classes. Each node of a taxonomy is one object. */
  public final class Node {
    private final int index;

    private Node(int index) {
      this.index = index;
    }

    /** The place of this node in {@link Taxonomy#nodes}. */
    public int index() {
      return index;
    }

    /** The classes in this node. */
    public List<NamedClass> classes() {
      return members.slice(index, classes);
    }

    /** The nodes directly above. */
    public List<Node> parents() {
      return parents.row(index, nodes::get);
    }

    /** The nodes directly below. The child of a leaf is the bottom node. */
    public List<Node> children() {
      return children.row(index, nodes::get);
    }

    /** All nodes strictly above. */
    public List<Node> ancestors() {
      return reach(parents);
    }

    /** All nodes strictly below. */
    public List<Node> descendants() {
      return reach(children);
    }

    @Override
    public String toString() {
      return classes().toString();
    }

    private List<Node> reach(Table edges) {
      List<Node> found = new ArrayList<>(List.of(this));
      BitSet seen = new BitSet();
      for (int i = 0; i < found.size(); i++) {
        for (Node next : edges.row(found.get(i).index, nodes::get)) {
          if (!seen.get(next.index)) {
            seen.set(next.index);
            found.add(next);
          }
        }
      }
      return Collections.unmodifiableList(found.subList(1, found.size()));
    }
  }
}
