package fl0.owlapi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.impl.OWLDataPropertyNode;
import org.semanticweb.owlapi.reasoner.impl.OWLDataPropertyNodeSet;
import org.semanticweb.owlapi.reasoner.impl.OWLObjectPropertyNode;
import org.semanticweb.owlapi.reasoner.impl.OWLObjectPropertyNodeSet;

/**
 * The hierarchy of properties in FL⊥, which has three levels. No axiom there relates two
 * properties, so one is below another only if it is empty or the other is universal.
 */
final class PropertyHierarchy<P extends OWLObject> {
  private final P universal;
  private final Set<P> empty;
  private final Collection<? extends P> others;
  private final Function<Set<P>, Node<P>> newNode;
  private final Function<Set<Node<P>>, NodeSet<P>> newNodeSet;

  private PropertyHierarchy(
      P universal,
      Set<P> empty,
      Collection<? extends P> others,
      Function<Set<P>, Node<P>> newNode,
      Function<Set<Node<P>>, NodeSet<P>> newNodeSet) {
    this.universal = universal;
    this.empty = empty;
    this.others = others;
    this.newNode = newNode;
    this.newNodeSet = newNodeSet;
  }

  /** The named object properties and their inverses. */
  static PropertyHierarchy<OWLObjectPropertyExpression> ofObjectProperties(
      OWLDataFactory factory, List<OWLObjectProperty> named, Set<OWLObjectProperty> emptyNamed) {
    Set<OWLObjectPropertyExpression> empty =
        new HashSet<>(Set.of(factory.getOWLBottomObjectProperty()));
    List<OWLObjectPropertyExpression> others = new ArrayList<>();
    for (OWLObjectProperty property : named) {
      (emptyNamed.contains(property) ? empty : others)
          .addAll(List.of(property, property.getInverseProperty()));
    }
    return new PropertyHierarchy<>(
        factory.getOWLTopObjectProperty(),
        empty,
        others,
        OWLObjectPropertyNode::new,
        OWLObjectPropertyNodeSet::new);
  }

  static PropertyHierarchy<OWLDataProperty> ofDataProperties(
      OWLDataFactory factory, List<OWLDataProperty> named) {
    return new PropertyHierarchy<>(
        factory.getOWLTopDataProperty(),
        Set.of(factory.getOWLBottomDataProperty()),
        named,
        OWLDataPropertyNode::new,
        OWLDataPropertyNodeSet::new);
  }

  boolean isEmpty(P property) {
    return empty.contains(property);
  }

  Node<P> top() {
    return equivalents(universal);
  }

  Node<P> bottom() {
    return newNode.apply(empty);
  }

  Node<P> equivalents(P property) {
    return isEmpty(property) ? bottom() : newNode.apply(Set.of(property));
  }

  NodeSet<P> above(P property, boolean direct) {
    return beyond(property.equals(universal), isEmpty(property), direct, top());
  }

  NodeSet<P> below(P property, boolean direct) {
    return beyond(isEmpty(property), property.equals(universal), direct, bottom());
  }

  /** The nodes that are disjoint with a property because one of the two is empty. */
  NodeSet<P> disjoint(P property) {
    Set<Node<P>> nodes = new HashSet<>(Set.of(bottom()));
    if (isEmpty(property)) {
      above(property, false).forEach(nodes::add);
    }
    return newNodeSet.apply(nodes);
  }

  /** A partner's nodes, with every empty property in the bottom node. */
  NodeSet<P> join(NodeSet<P> ours, NodeSet<P> theirs, boolean direct) {
    Set<Node<P>> nodes = new HashSet<>();
    theirs.forEach(
        node -> nodes.add(Collections.disjoint(node.getEntities(), empty) ? node : bottom()));
    if (!direct && ours.getNodes().contains(bottom())) {
      nodes.add(bottom());
    }
    return newNodeSet.apply(nodes);
  }

  /** The nodes on the way from a property to one end of the hierarchy. */
  private NodeSet<P> beyond(boolean atEnd, boolean atOtherEnd, boolean direct, Node<P> end) {
    Set<Node<P>> nodes = new HashSet<>();
    if (atOtherEnd) {
      others.forEach(other -> nodes.add(equivalents(other)));
    }
    if (!atEnd && (!direct || nodes.isEmpty())) {
      nodes.add(end);
    }
    return newNodeSet.apply(nodes);
  }
}
