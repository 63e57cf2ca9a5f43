package fl0.owlapi;

import fl0.Axiom;
import fl0.Kind;
import fl0.Reasoner;
import fl0.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.OWLOntologyManager;

/**
 * The imports closure as the native reasoner has it.
 *
 * <p>Many OWL axioms can be one term: they may differ only in annotations, or stand in several
 * ontologies. The term stays until the last of them goes.
 */
final class Snapshot {
  private final OWLOntology root;
  private final Translator translator;
  private final boolean countsMissingImports;

  /** The axioms of the first load and their terms, until a caller needs to look one up. */
  private List<OWLAxiom> unindexed = List.of();

  private List<Axiom> unindexedTerms = List.of();

  private final Map<OWLAxiom, Axiom> terms = new HashMap<>();
  private final Map<Axiom, List<OWLAxiom>> sources = new HashMap<>();
  private Set<OWLOntology> closure = Set.of();
  private Set<Axiom> missingImports = Set.of();

  // Each is null from an edit until it is needed.
  private Set<Axiom> skipped;
  private Set<OWLEntity> signature;

  Snapshot(OWLOntology root, Translator translator, boolean countsMissingImports) {
    this.root = root;
    this.translator = translator;
    this.countsMissingImports = countsMissingImports;
  }

  /** How the ontology differs from the snapshot. */
  static final class Difference {
    final Set<OWLAxiom> added = new LinkedHashSet<>();
    final Set<OWLAxiom> removed = new LinkedHashSet<>();

    /** The terms that {@link #apply} has added. */
    List<Axiom> gained = List.of();

    /** In place of {@link #added} at the first load, where repeats do no harm. */
    private final List<OWLAxiom> first = new ArrayList<>();

    private final Set<OWLOntology> closure = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Axiom> missingImports = new HashSet<>();
  }

  /** Looks only at the axioms that these changes name, unless the imports have changed. */
  Difference compare(List<OWLOntologyChange> changes) {
    Difference difference = new Difference();
    difference.closure.addAll(root.getImportsClosure());
    if (closure.isEmpty()) {
      forEachAxiom(difference.closure, difference.first::add);
    } else if (difference.closure.equals(closure)
        && changes.stream().allMatch(c -> c.isAxiomChange())) {
      for (OWLOntologyChange change : changes) {
        OWLAxiom axiom = change.getAxiom();
        boolean present = closure.stream().anyMatch(ontology -> ontology.containsAxiom(axiom));
        if (present != index().containsKey(axiom)) {
          (present ? difference.added : difference.removed).add(axiom);
        }
      }
    } else {
      compareAll(difference);
    }
    if (countsMissingImports) {
      findMissingImports(difference);
    }
    return difference;
  }

  /** Edits the reasoner and tells whether any axiom changed. If it throws, nothing has. */
  boolean apply(Difference difference, Reasoner engine) {
    Collection<OWLAxiom> added = closure.isEmpty() ? difference.first : difference.added;
    List<Axiom> translated = translator.axioms(added);
    List<Axiom> gained = new ArrayList<>(translated);
    List<Axiom> lost = orphans(difference.removed, translated);
    difference.missingImports.stream()
        .filter(a -> !missingImports.contains(a))
        .forEach(gained::add);
    missingImports.stream().filter(a -> !difference.missingImports.contains(a)).forEach(lost::add);
    engine.edit(lost, gained);
    difference.gained = gained;

    for (OWLAxiom axiom : difference.removed) {
      sources.compute(
          terms.remove(axiom), (term, all) -> all.remove(axiom) && all.isEmpty() ? null : all);
    }
    if (closure.isEmpty()) {
      unindexed = difference.first;
      unindexedTerms = translated;
    } else {
      record(added, translated);
    }
    closure = difference.closure;
    missingImports = difference.missingImports;
    boolean changed = !gained.isEmpty() || !lost.isEmpty();
    if (changed) {
      skipped = null;
      signature = null;
    }
    return changed;
  }

  boolean isLoaded() {
    return !closure.isEmpty();
  }

  Set<OWLAxiom> axioms() {
    return index().keySet();
  }

  /** The OWL axioms that a term was made from. */
  List<OWLAxiom> sources(Axiom term) {
    index();
    return sources.getOrDefault(term, List.of());
  }

  /** The OWL axioms that these terms were made from. */
  Set<OWLAxiom> sources(Collection<Axiom> wanted) {
    Set<OWLAxiom> found = new LinkedHashSet<>();
    wanted.forEach(term -> found.addAll(sources(term)));
    return found;
  }

  /** The terms that lie outside FL⊥, missing imports included. */
  Set<Axiom> skipped(Reasoner engine) {
    if (skipped == null) {
      skipped = new HashSet<>(engine.skipped());
    }
    return skipped;
  }

  Set<Axiom> missingImports() {
    return missingImports;
  }

  Set<OWLEntity> signature() {
    if (signature == null) {
      signature = translator.signature(unindexed.isEmpty() ? sources.keySet() : unindexedTerms);
    }
    return signature;
  }

  <E extends OWLEntity> List<E> signature(Class<E> type) {
    return signature().stream()
        .filter(entity -> type.isInstance(entity) && !entity.isBuiltIn())
        .map(type::cast)
        .collect(Collectors.toList());
  }

  /** Hashing every axiom costs as much as translating it, and most reasoners are never edited. */
  private Map<OWLAxiom, Axiom> index() {
    if (!unindexed.isEmpty()) {
      record(unindexed, unindexedTerms);
      unindexed = List.of();
      unindexedTerms = List.of();
    }
    return terms;
  }

  private void record(Collection<OWLAxiom> axioms, List<Axiom> translated) {
    Iterator<Axiom> term = translated.iterator();
    for (OWLAxiom axiom : axioms) {
      Axiom next = term.next();
      if (terms.putIfAbsent(axiom, next) == null) {
        sources.computeIfAbsent(next, key -> new ArrayList<>(1)).add(axiom);
      }
    }
  }

  private void compareAll(Difference difference) {
    difference.removed.addAll(index().keySet());
    forEachAxiom(
        difference.closure,
        axiom -> {
          if (terms.containsKey(axiom)) {
            difference.removed.remove(axiom);
          } else {
            difference.added.add(axiom);
          }
        });
  }

  private static void forEachAxiom(Set<OWLOntology> ontologies, Consumer<OWLAxiom> action) {
    for (OWLOntology ontology : ontologies) {
      for (AxiomType<?> type : AxiomType.AXIOM_TYPES) {
        if (type.isLogical() || type.equals(AxiomType.DECLARATION)) {
          for (OWLAxiom axiom : ontology.getAxioms(type)) {
            if (type.isLogical() || Translator.matters(axiom)) {
              action.accept(axiom);
            }
          }
        }
      }
    }
  }

  private void findMissingImports(Difference difference) {
    OWLOntologyManager manager = root.getOWLOntologyManager();
    for (OWLOntology ontology : difference.closure) {
      for (OWLImportsDeclaration declared : ontology.getImportsDeclarations()) {
        if (!difference.closure.contains(manager.getImportedOntology(declared))) {
          difference.missingImports.add(
              (Axiom) Term.leaf(Kind.MISSING_IMPORT, declared.getIRI().toString()));
        }
      }
    }
  }

  /** The terms that have no source left after an edit. */
  private List<Axiom> orphans(Set<OWLAxiom> removed, List<Axiom> added) {
    Set<Axiom> found = new LinkedHashSet<>();
    for (OWLAxiom axiom : removed) {
      if (removed.containsAll(sources(terms.get(axiom)))) {
        found.add(terms.get(axiom));
      }
    }
    if (!found.isEmpty()) {
      added.forEach(found::remove);
    }
    return new ArrayList<>(found);
  }
}
