package fl0.owlapi;

import fl0.Axiom;
import fl0.Concept;
import fl0.NamedClass;
import fl0.Term;
import fl0.owlapi.Shapes.Parts;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDeclarationAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;

/**
 * Turns OWL objects into terms, and names back into entities.
 *
 * <p>The OWL API's own hashing, comparing and signatures recurse, and take exponential time on
 * shared subexpressions. So this walks with a stack, and knows expressions by identity.
 */
final class Translator {
  /** Fewer axioms than this are not worth a second thread. */
  private static final int MANY = 10_000;

  /** By IRI for classes, since that compares much faster, and by the entity for others. */
  private final Map<Object, Term> names = new ConcurrentHashMap<>();

  private final Map<Term, OWLEntity> entities = new ConcurrentHashMap<>();

  private final OWLDataFactory factory;
  private final boolean mayFork;

  Translator(OWLDataFactory factory, boolean mayFork) {
    this.factory = factory;
    this.mayFork = mayFork;
    term(factory.getOWLThing());
    term(factory.getOWLNothing());
    term(factory.getOWLTopObjectProperty());
    term(factory.getOWLBottomObjectProperty());
    term(factory.getOWLTopDataProperty());
    term(factory.getOWLBottomDataProperty());
  }

  /** Whether the axiom can matter for reasoning. */
  static boolean matters(OWLAxiom axiom) {
    return axiom.isLogicalAxiom()
        || axiom instanceof OWLDeclarationAxiom
            && !((OWLDeclarationAxiom) axiom).getEntity().isOWLAnnotationProperty();
  }

  Axiom axiom(OWLAxiom axiom) {
    return (Axiom) term(axiom);
  }

  /** Most of the time goes to waiting for memory, which threads do side by side. */
  List<Axiom> axioms(Collection<OWLAxiom> axioms) {
    return StreamSupport.stream(axioms.spliterator(), mayFork && axioms.size() >= MANY)
        .map(this::axiom)
        .collect(Collectors.toList());
  }

  Concept concept(OWLClassExpression expression) {
    return (Concept) term(expression);
  }

  NamedClass named(OWLClass owlClass) {
    return (NamedClass) term(owlClass);
  }

  /** The class that this name was made from. */
  OWLClass owlClass(NamedClass named) {
    return (OWLClass) entities.get(named);
  }

  /** The entities, inverses of properties or literals that these terms stand for. */
  <T extends OWLObject> Set<T> objects(Class<T> type, Collection<Term> terms) {
    Set<T> objects = new LinkedHashSet<>();
    terms.forEach(term -> objects.add(type.cast(object(term))));
    return objects;
  }

  private OWLObject object(Term term) {
    List<Term> parts = term.operands();
    switch (term.kind()) {
      case OBJECT_INVERSE_OF:
        return ((OWLObjectProperty) entities.get(parts.get(0))).getInverseProperty();
      case LITERAL:
        return factory.getOWLLiteral(term.name());
      case LANGUAGE_LITERAL:
        return factory.getOWLLiteral(parts.get(0).name(), parts.get(1).name());
      case TYPED_LITERAL:
        return factory.getOWLLiteral(
            parts.get(0).name(), factory.getOWLDatatype(IRI.create(parts.get(1).name())));
      default:
        return entities.get(term);
    }
  }

  /** The entities that these terms, made here, mention. */
  Set<OWLEntity> signature(Iterable<? extends Term> terms) {
    Set<OWLEntity> found = new LinkedHashSet<>();
    Map<Term, Term> seen = new IdentityHashMap<>();
    Deque<Term> open = new ArrayDeque<>();
    terms.forEach(open::add);
    while (!open.isEmpty()) {
      Term term = open.remove();
      if (!term.kind().isLeaf() && seen.put(term, term) == null) {
        open.addAll(term.operands());
      } else if (term.kind().isLeaf() && entities.containsKey(term)) {
        found.add(entities.get(term));
      }
    }
    return found;
  }

  Term term(OWLObject root) {
    Object opened = open(root);
    if (opened instanceof Term) {
      return (Term) opened;
    }
    // Only expressions inside expressions are remembered, and most axioms have none.
    Map<Object, Term> done = null;
    for (Frame frame = new Frame(root, (Parts) opened, null); ; ) {
      if (frame.filled == frame.terms.length) {
        Term made = Term.of(frame.parts.kind, frame.terms);
        if (frame.parent == null) {
          return made;
        } else if (frame.parent.parent != null) {
          done = done == null ? new IdentityHashMap<>() : done;
          done.put(frame.source, made);
        }
        frame = frame.parent;
        frame.terms[frame.filled++] = made;
        continue;
      }
      Object operand = frame.parts.operands[frame.filled];
      Object next = done != null && done.containsKey(operand) ? done.get(operand) : open(operand);
      if (next instanceof Term) {
        frame.terms[frame.filled++] = (Term) next;
      } else {
        frame = new Frame(operand, (Parts) next, frame);
      }
    }
  }

  private Object open(Object object) {
    boolean isClass = object instanceof OWLClass;
    if (!isClass && !(object instanceof OWLEntity)) {
      return Shapes.open(object);
    }
    Object key = isClass ? ((OWLClass) object).getIRI() : object;
    Term name = names.get(key);
    if (name == null) {
      name = (Term) Shapes.open(object);
      entities.put(name, (OWLEntity) object);
      names.put(key, name);
    }
    return name;
  }

  /** An object whose operands are being translated. */
  private static final class Frame {
    final Object source;
    final Parts parts;
    final Frame parent;
    final Term[] terms;
    int filled;

    Frame(Object source, Parts parts, Frame parent) {
      this.source = source;
      this.parts = parts;
      this.parent = parent;
      this.terms = new Term[parts.operands.length];
    }
  }
}
