package fl0;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A least functional model as a finite graph, in which blocked nodes point at their blockers. */
public final class Model {
  private static final int BOTTOM_FLAG = 1;
  private static final int CUT_FLAG = 2;

  /** The greatest id of a term. It stands for all roles that nothing mentions. */
  private static final int OTHER_ROLE = -2;

  private final long pointer;
  private final boolean truncated;
  private final int[] parents;
  private final List<Role> parentRoles;
  private final int[] blockers;
  private final int[] flags;
  private final Table labels;
  private final List<NamedClass> labelClasses;
  private final Table children;
  private final List<Role> childRoles;
  private final Map<Role, Integer> roleIds = new HashMap<>();
  private final List<Node> nodes = new ArrayList<>();

  /** Takes over a native model, which is freed when this object is unreachable. */
  Model(long pointer, int[] signatureRoles, Decoder decoder) {
    Handle.CLEANER.register(this, () -> Native.freeModel(pointer));
    this.pointer = pointer;
    Object[] parts = Native.readModel(pointer);
    Reference.reachabilityFence(this);
    truncated = ((int[]) parts[0])[0] != 0;
    parents = (int[]) parts[1];
    parentRoles = decoder.decode(Role.class, (int[]) parts[2]);
    blockers = (int[]) parts[3];
    flags = (int[]) parts[4];
    labels = new Table(parts[5]);
    labelClasses = decoder.decode(NamedClass.class, labels.cells());
    children = new Table(parts[6]);
    int[] edgeRoles = new Table(parts[7]).cells();
    childRoles = decoder.decode(Role.class, edgeRoles);
    for (int[] ids : List.of(edgeRoles, signatureRoles)) {
      List<Role> roles = decoder.decode(Role.class, ids);
      for (int i = 0; i < ids.length; i++) {
        roleIds.put(roles.get(i), ids[i]);
      }
    }
    for (int index = 0; index < parents.length; index++) {
      nodes.add(new Node(index));
    }
  }

  /** The node that is an instance of the concept. */
  public Node root() {
    return nodes.get(0);
  }

  /**
   * All nodes: first those that edges reach from the root, breadth first, and then the default
   * children that {@link Node#child} gives where there is no edge.
   */
  public List<Node> nodes() {
    return Collections.unmodifiableList(nodes);
  }

  /** Whether nodes were left out to keep within the size that was asked for. */
  public boolean isTruncated() {
    return truncated;
  }

  private Optional<Node> at(int index) {
    return index == Native.NONE ? Optional.empty() : Optional.of(nodes.get(index));
  }

  /** An element of the model. Each node of a model is one object. */
  public final class Node {
    private final int index;

    private Node(int index) {
      this.index = index;
    }

    /** The place of this node in {@link Model#nodes}. */
    public int index() {
      return index;
    }

    /** The classes that the element is in, without ⊤; or only ⊥. */
    public List<NamedClass> label() {
      return labels.slice(index, labelClasses);
    }

    /** The node above. The root and the default children have none. */
    public Optional<Node> parent() {
      return at(parents[index]);
    }

    /** The role that leads here from the parent. */
    public Optional<Role> role() {
      return Optional.ofNullable(parentRoles.get(index));
    }

    /** The edges that are drawn from this node. */
    public Map<Role, Node> children() {
      List<Role> roles = children.slice(index, childRoles);
      List<Node> targets = children.row(index, nodes::get);
      Map<Role, Node> edges = new LinkedHashMap<>();
      for (int i = 0; i < roles.size(); i++) {
        edges.put(roles.get(i), targets.get(i));
      }
      return Collections.unmodifiableMap(edges);
    }

    /**
     * The successor for any role, also through a blocker and where no edge is drawn. Below a bottom
     * node is that node again. There is none where the model was cut off.
     */
    public Optional<Node> child(Role role) {
      try {
        return at(Native.modelChild(pointer, index, roleIds.getOrDefault(role, OTHER_ROLE)));
      } finally {
        Reference.reachabilityFence(Model.this);
      }
    }

    /** The node whose label and subtree this one repeats, if it is blocked. */
    public Optional<Node> blocker() {
      return at(blockers[index]);
    }

    /** Whether no element can be here. */
    public boolean isBottom() {
      return (flags[index] & BOTTOM_FLAG) != 0;
    }

    /** Whether children were left out for the size limit. */
    public boolean isCut() {
      return (flags[index] & CUT_FLAG) != 0;
    }

    @Override
    public String toString() {
      return label().toString();
    }
  }
}
