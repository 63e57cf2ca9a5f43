package fl0.owlapi;

import fl0.Found;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.impl.DefaultNodeSet;
import org.semanticweb.owlapi.reasoner.impl.OWLDataPropertyNode;
import org.semanticweb.owlapi.reasoner.impl.OWLDataPropertyNodeSet;
import org.semanticweb.owlapi.reasoner.impl.OWLNamedIndividualNode;
import org.semanticweb.owlapi.reasoner.impl.OWLNamedIndividualNodeSet;
import org.semanticweb.owlapi.reasoner.impl.OWLObjectPropertyNode;
import org.semanticweb.owlapi.reasoner.impl.OWLObjectPropertyNodeSet;

/** Puts one sort of object into the OWL API's nodes. */
final class Grouping<E extends OWLObject> {
  static final Grouping<OWLObjectPropertyExpression> OBJECT_PROPERTIES =
      new Grouping<>(
          OWLObjectPropertyExpression.class,
          OWLObjectPropertyNode::new,
          OWLObjectPropertyNodeSet::new);
  static final Grouping<OWLDataProperty> DATA_PROPERTIES =
      new Grouping<>(OWLDataProperty.class, OWLDataPropertyNode::new, OWLDataPropertyNodeSet::new);
  static final Grouping<OWLNamedIndividual> INDIVIDUALS =
      new Grouping<>(
          OWLNamedIndividual.class, OWLNamedIndividualNode::new, OWLNamedIndividualNodeSet::new);

  final Class<E> type;
  private final Function<Set<E>, Node<E>> node;
  private final Supplier<DefaultNodeSet<E>> empty;

  private Grouping(
      Class<E> type, Function<Set<E>, Node<E>> node, Supplier<DefaultNodeSet<E>> empty) {
    this.type = type;
    this.node = node;
    this.empty = empty;
  }

  Node<E> node(Set<E> members) {
    return node.apply(members);
  }

  NodeSet<E> nodes(Collection<Set<E>> groups) {
    DefaultNodeSet<E> nodes = empty.get();
    groups.forEach(group -> nodes.addNode(node(group)));
    return nodes;
  }

  List<Set<E>> groups(Found found, Translator translator) {
    List<Set<E>> groups = new ArrayList<>();
    found.groups().forEach(group -> groups.add(translator.objects(type, group)));
    return groups;
  }

  /** The groups of two reasoners, where those that share a member become one. */
  static <E extends OWLObject> Collection<Set<E>> join(List<Set<E>> ours, NodeSet<E> theirs) {
    List<Set<E>> all = new ArrayList<>(ours);
    theirs.forEach(node -> all.add(node.getEntities()));
    Map<E, Set<E>> homes = new LinkedHashMap<>();
    for (Set<E> group : all) {
      Set<E> joined = new LinkedHashSet<>();
      for (E member : group) {
        if (!joined.contains(member)) {
          joined.addAll(homes.getOrDefault(member, Set.of(member)));
        }
      }
      joined.forEach(member -> homes.put(member, joined));
    }
    Set<Set<E>> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
    return homes.values().stream().filter(distinct::add).collect(Collectors.toList());
  }
}
