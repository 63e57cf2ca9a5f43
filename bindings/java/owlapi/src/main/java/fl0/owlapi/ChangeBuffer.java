package fl0.owlapi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.OWLOntologyChangeListener;
import org.semanticweb.owlapi.model.SetOntologyID;

/** Collects the changes to an imports closure that can matter for reasoning. It is thread-safe. */
final class ChangeBuffer implements OWLOntologyChangeListener {
  private final OWLOntology root;
  private final List<OWLOntologyChange> pending = new ArrayList<>();

  ChangeBuffer(OWLOntology root) {
    this.root = root;
  }

  @Override
  public void ontologiesChanged(List<? extends OWLOntologyChange> changes) {
    Set<OWLOntology> closure = new HashSet<>(root.getImportsClosure());
    for (OWLOntologyChange change : changes) {
      // Naming an ontology can bring it into the closure or take it out.
      boolean matters =
          change.isAxiomChange()
              ? Translator.matters(change.getAxiom())
              : change.isImportChange() || change instanceof SetOntologyID;
      if (matters && closure.contains(change.getOntology())) {
        synchronized (this) {
          pending.add(change);
        }
      }
    }
  }

  synchronized List<OWLOntologyChange> pending() {
    return new ArrayList<>(pending);
  }

  synchronized boolean isEmpty() {
    return pending.isEmpty();
  }

  /** Forgets the oldest changes, and keeps those that came while these were applied. */
  synchronized void drop(int count) {
    pending.subList(0, count).clear();
  }
}
