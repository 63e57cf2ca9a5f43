package fl0.owlapi;

import fl0.Doubt;
import fl0.OpenClass;
import fl0.Taxonomy;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLClass;

/** The hierarchy that fl0 finds, and which of its answers the core has proven complete. */
final class Fl0Hierarchy extends Hierarchy {
  private final Set<OWLClass> open = new LinkedHashSet<>();

  /** The nodes at or below an open class, whose parents may not be direct or not be distinct. */
  private final Set<Taxonomy.Node> unsettled;

  /** Why the first open class is open, or null. */
  private Doubt doubt;

  Fl0Hierarchy(Translator translator, Taxonomy taxonomy, List<OpenClass> openClasses) {
    super(taxonomy, translator);
    List<Taxonomy.Node> doubtful = new ArrayList<>();
    for (OpenClass each : openClasses) {
      Taxonomy.Node node = taxonomy.nodeOf(each.namedClass()).orElseThrow();
      if (node != taxonomy.bottom()) {
        open.add(translator.owlClass(each.namedClass()));
        doubtful.add(node);
        doubt = doubt == null ? each.doubt() : doubt;
      }
    }
    unsettled = reach(doubtful, Taxonomy.Node::children);
  }

  /** The classes that may have more superclasses than fl0 has found. owl:Thing can be one. */
  Set<OWLClass> open() {
    return open;
  }

  Doubt doubt() {
    return doubt;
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
}
