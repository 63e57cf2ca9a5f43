package fl0.owlapi;

import fl0.Axiom;
import fl0.Concept;
import fl0.NamedClass;
import fl0.Term;
import fl0.owlapi.Shapes.Parts;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDeclarationAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;

/**
 * Turns OWL objects into terms, and names back into entities.
 *
 * <p>The OWL API's own hashing, comparing and signatures recurse, and take exponential time on
 * shared subexpressions. So this walks with a stack, and knows expressions by identity.
 */
final class Translator {
  private final Map<OWLEntity, Term> names = new HashMap<>();
  private final Map<Term, OWLEntity> entities = new HashMap<>();

  Translator(OWLDataFactory factory) {
    term(factory.getOWLThing());
    term(factory.getOWLNothing());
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
    Map<Object, Term> done = new IdentityHashMap<>(4);
    Deque<Frame> stack = new ArrayDeque<>(4);
    stack.push(new Frame(root, (Parts) opened));
    while (true) {
      Frame frame = stack.peek();
      if (frame.filled == frame.terms.length) {
        Term made = Term.of(frame.parts.kind, frame.terms);
        stack.pop();
        if (stack.isEmpty()) {
          return made;
        }
        done.put(frame.source, made);
        continue;
      }
      Object operand = frame.parts.operands[frame.filled];
      Object next = done.containsKey(operand) ? done.get(operand) : open(operand);
      if (next instanceof Term) {
        frame.terms[frame.filled++] = (Term) next;
      } else {
        stack.push(new Frame(operand, (Parts) next));
      }
    }
  }

  private Object open(Object object) {
    if (!(object instanceof OWLEntity)) {
      return Shapes.open(object);
    }
    return names.computeIfAbsent(
        (OWLEntity) object,
        entity -> {
          Term name = (Term) Shapes.open(entity);
          entities.put(name, entity);
          return name;
        });
  }

  /** An object whose operands are being translated. */
  private static final class Frame {
    final Object source;
    final Parts parts;
    final Term[] terms;
    int filled;

    Frame(Object source, Parts parts) {
      this.source = source;
      this.parts = parts;
      this.terms = new Term[parts.operands.length];
    }
  }
}
