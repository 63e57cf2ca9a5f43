package fl0.owlapi;

import static fl0.owlapi.Ontologies.FACTORY;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;

/** Seeded random axioms and expressions, in FL⊥ or with other parts of OWL 2 DL mixed in. */
final class Generator {
  static final List<OWLLiteral> LITERALS =
      List.of(FACTORY.getOWLLiteral(1), FACTORY.getOWLLiteral(2), FACTORY.getOWLLiteral("one"));

  final Random random;

  /** Whether the first half of the classes is mostly kept clear of what lies outside FL⊥. */
  private final boolean layered;

  private int classCount;

  /** The share of constructs that lie outside FL⊥. */
  private double outside;

  Generator(long seed, boolean mixed) {
    // Neighbouring seeds give Random nearly the same first number.
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    classCount = 4 + random.nextInt(mixed ? 10 : 5);
    outside = mixed ? 0.03 + 0.25 * random.nextDouble() : 0;
    layered = mixed && random.nextInt(4) > 0;
  }

  /** The seeds of a test: FL0_CASES of them, counting from FL0_SEED. */
  static LongStream seeds(int usualCount) {
    long first = Long.parseLong(System.getenv().getOrDefault("FL0_SEED", "0"));
    long count = Long.parseLong(System.getenv().getOrDefault("FL0_CASES", "" + usualCount));
    return LongStream.range(first, first + count);
  }

  /** Without layers, one skipped axiom soon reaches every class and leaves fl0 no share. */
  OWLAxiom axiom() {
    int layer = layered ? random.nextInt(12) : 0;
    if (layer == 0) {
      return layered ? otherAxiom() : anyAxiom();
    }
    int allClasses = classCount;
    double usual = outside;
    OWLAxiom axiom;
    if (layer < 6) {
      classCount /= 2;
      outside = 0.01;
      axiom = anyAxiom();
    } else {
      outside = 0.5;
      OWLClass upper = Ontologies.named("C" + (classCount - 1 - random.nextInt(classCount / 2)));
      axiom =
          layer < 10
              ? FACTORY.getOWLSubClassOfAxiom(upper, expression(2))
              : FACTORY.getOWLEquivalentClassesAxiom(
                  upper, FACTORY.getOWLObjectSomeValuesFrom(role(), expression(1)));
    }
    classCount = allClasses;
    outside = usual;
    return axiom;
  }

  private OWLAxiom anyAxiom() {
    if (random.nextDouble() < outside) {
      return otherAxiom();
    }
    switch (random.nextInt(16)) {
      case 0:
      case 1:
      case 2:
        return FACTORY.getOWLEquivalentClassesAxiom(named(), expression(2));
      case 3:
        return FACTORY.getOWLDisjointClassesAxiom(named(), all(1));
      case 4:
        return FACTORY.getOWLDisjointClassesAxiom(named(), named());
      case 5:
        return FACTORY.getOWLObjectPropertyRangeAxiom(role(), expression(1));
      case 6:
      case 7:
        return FACTORY.getOWLSubClassOfAxiom(expression(2), expression(2));
      case 8:
        return FACTORY.getOWLDeclarationAxiom(named());
      default:
        return FACTORY.getOWLSubClassOfAxiom(named(), expression(2));
    }
  }

  OWLClassExpression expression(int depth) {
    if (depth > 0 && random.nextDouble() < outside) {
      return otherExpression(depth - 1);
    }
    int choice = random.nextInt(40);
    if (choice < 2) {
      return choice == 0 ? FACTORY.getOWLThing() : FACTORY.getOWLNothing();
    } else if (depth == 0 || choice < 18) {
      return named();
    }
    return choice < 27
        ? FACTORY.getOWLObjectIntersectionOf(named(), expression(depth - 1))
        : all(depth - 1);
  }

  private OWLClassExpression all(int depth) {
    return FACTORY.getOWLObjectAllValuesFrom(role(), expression(depth));
  }

  private OWLClassExpression otherExpression(int depth) {
    switch (random.nextInt(12)) {
      case 0:
      case 1:
        return FACTORY.getOWLObjectUnionOf(named(), expression(depth));
      case 2:
      case 3:
        return FACTORY.getOWLObjectComplementOf(expression(depth));
      case 4:
        return FACTORY.getOWLObjectMinCardinality(random.nextInt(3), simpleRole(), named());
      case 5:
        return FACTORY.getOWLObjectMaxCardinality(random.nextInt(3), simpleRole(), named());
      case 6:
        return FACTORY.getOWLObjectExactCardinality(random.nextInt(3), simpleRole());
      case 7:
        return FACTORY.getOWLObjectOneOf(individual(), individual());
      case 8:
        return FACTORY.getOWLObjectHasValue(role(), individual());
      case 9:
        return FACTORY.getOWLObjectSomeValuesFrom(role().getInverseProperty(), expression(depth));
      default:
        return FACTORY.getOWLObjectSomeValuesFrom(role(), expression(depth));
    }
  }

  /** Only r2 is ever made complex, so that the global restrictions of OWL 2 DL hold. */
  private OWLAxiom otherAxiom() {
    OWLObjectProperty complex = Ontologies.role("r2");
    switch (random.nextInt(11)) {
      case 0:
        return FACTORY.getOWLSubObjectPropertyOfAxiom(simpleRole(), role());
      case 1:
        return FACTORY.getOWLTransitiveObjectPropertyAxiom(complex);
      case 2:
        return FACTORY.getOWLSubPropertyChainOfAxiom(List.of(simpleRole(), simpleRole()), complex);
      case 3:
        return FACTORY.getOWLInverseObjectPropertiesAxiom(simpleRole(), simpleRole());
      case 4:
        return FACTORY.getOWLFunctionalObjectPropertyAxiom(simpleRole());
      case 5:
        return FACTORY.getOWLReflexiveObjectPropertyAxiom(role());
      case 6:
        return FACTORY.getOWLObjectPropertyDomainAxiom(role(), expression(1));
      case 7:
        return FACTORY.getOWLObjectPropertyAssertionAxiom(role(), individual(), individual());
      case 8:
        return FACTORY.getOWLSubClassOfAxiom(named(), otherExpression(1));
      default:
        return FACTORY.getOWLClassAssertionAxiom(expression(1), individual());
    }
  }

  OWLAxiom axiomOrFact() {
    return random.nextBoolean() ? axiom() : fact();
  }

  /** An axiom about properties, individuals or data values. */
  OWLAxiom fact() {
    OWLObjectPropertyExpression either =
        random.nextBoolean() ? simpleRole() : simpleRole().getInverseProperty();
    switch (random.nextInt(20)) {
      case 0:
        return FACTORY.getOWLSameIndividualAxiom(
            Set.of(individual(0), individual(1 + random.nextInt(2))));
      case 1:
        return FACTORY.getOWLDifferentIndividualsAxiom(
            Set.of(individual(2), individual(random.nextInt(2))));
      case 2:
        return FACTORY.getOWLNegativeObjectPropertyAssertionAxiom(
            either, individual(), individual());
      case 3:
        return FACTORY.getOWLDisjointObjectPropertiesAxiom(
            Ontologies.role("r0"), Ontologies.role("r1"));
      case 4:
        return FACTORY.getOWLSymmetricObjectPropertyAxiom(role());
      case 5:
        return FACTORY.getOWLAsymmetricObjectPropertyAxiom(either);
      case 6:
        return FACTORY.getOWLSubObjectPropertyOfAxiom(either, role());
      case 7:
        return FACTORY.getOWLSubDataPropertyOfAxiom(dataProperty(), dataProperty());
      case 8:
        return FACTORY.getOWLDataPropertyDomainAxiom(dataProperty(), named());
      case 9:
        return FACTORY.getOWLFunctionalDataPropertyAxiom(dataProperty());
      case 10:
        return FACTORY.getOWLSubClassOfAxiom(
            named(), FACTORY.getOWLDataHasValue(dataProperty(), literal()));
      case 11:
      case 12:
        return FACTORY.getOWLDataPropertyAssertionAxiom(dataProperty(), individual(), literal());
      case 13:
      case 14:
        return FACTORY.getOWLObjectPropertyAssertionAxiom(role(), individual(), individual());
      case 15:
        return FACTORY.getOWLClassAssertionAxiom(named(), individual());
      default:
        return otherAxiom();
    }
  }

  OWLDataProperty dataProperty() {
    return FACTORY.getOWLDataProperty(Ontologies.iri("d" + random.nextInt(2)));
  }

  private OWLLiteral literal() {
    return LITERALS.get(random.nextInt(LITERALS.size()));
  }

  OWLClass named() {
    return Ontologies.named("C" + random.nextInt(classCount));
  }

  OWLObjectProperty role() {
    return Ontologies.role("r" + random.nextInt(3));
  }

  private OWLObjectProperty simpleRole() {
    return Ontologies.role("r" + random.nextInt(2));
  }

  private OWLNamedIndividual individual() {
    return individual(random.nextInt(3));
  }

  private static OWLNamedIndividual individual(int number) {
    return FACTORY.getOWLNamedIndividual(Ontologies.iri("i" + number));
  }
}
