package example;

import static fl0.Axiom.equivalent;
import static fl0.Axiom.subClassOf;
import static fl0.Concept.all;

import fl0.Axiom;
import fl0.CounterExample;
import fl0.NamedClass;
import fl0.Reasoner;
import fl0.Role;
import fl0.Taxonomy;

/** Builds a small TBox with fl0.jar alone, asks why and why not, and edits it. */
public final class Basics {
  private Basics() {}

  public static void main(String[] args) {
    NamedClass plant = NamedClass.of("Plant");
    NamedClass vegetable = NamedClass.of("Vegetable");
    NamedClass salad = NamedClass.of("Salad");
    NamedClass veganMeal = NamedClass.of("VeganMeal");
    Role contains = Role.of("contains");

    try (Reasoner reasoner = new Reasoner()) {
      reasoner.add(
          subClassOf(vegetable, plant),
          subClassOf(salad, all(contains, vegetable)),
          equivalent(veganMeal, all(contains, plant)));

      System.out.println("Is a salad vegan? " + reasoner.subsumes(salad, veganMeal));
      for (Axiom axiom : reasoner.explain(salad, veganMeal, 1).get(0).axioms()) {
        System.out.println("  because " + reasoner.display(axiom));
      }
      Taxonomy.Node node = reasoner.classify().nodeOf(salad).orElseThrow();
      System.out.println("Above Salad: " + node.parents());

      reasoner.remove(subClassOf(vegetable, plant));
      System.out.println(
          "And if vegetables need not be plants? " + reasoner.subsumes(salad, veganMeal));
      CounterExample example =
          reasoner.counterExample(salad, all(contains, plant), 100).orElseThrow();
      System.out.println(
          "  at " + example.path() + " there can be something that is no " + example.missing());
    }
  }
}
