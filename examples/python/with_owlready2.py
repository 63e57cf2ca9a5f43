"""Classifies an owlready2 ontology without Java, and gives each class its inferred parents."""

import io

from owlready2 import ObjectProperty, Thing, World

import fl0

world = World()
ontology = world.get_ontology("http://example.org/meals#")
with ontology:
    contains = type("contains", (ObjectProperty,), {})
    plant, salad, vegan = (type(name, (Thing,), {}) for name in ["Plant", "Salad", "Vegan"])
    leaf = type("Leaf", (plant,), {})
    ontology.Salad.is_a.append(ontology.contains.only(leaf))
    ontology.Vegan.equivalent_to.append(ontology.contains.only(plant))

document = io.BytesIO()
ontology.save(document, format="ntriples")
taxonomy = fl0.loads(document.getvalue()).classify()

with ontology:
    for cls in list(ontology.classes()):
        parents = [world[iri] for iri in taxonomy.parents(cls.iri) if iri != fl0.THING]
        cls.is_a.extend(parent for parent in parents if parent not in cls.is_a)

for meal in ontology.Vegan.subclasses():
    print(meal.iri)
