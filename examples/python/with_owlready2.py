"""Classifies an owlready2 ontology without Java, and gives each class its inferred parents."""

import io

from owlready2 import Nothing, ObjectProperty, Thing, World

import fl0

world = World()
ontology = world.get_ontology("http://example.org/meals#")
with ontology:
    contains = type("contains", (ObjectProperty,), {})
    plant, salad, vegan = (type(name, (Thing,), {}) for name in ["Plant", "Salad", "Vegan"])
    leaf = type("Leaf", (plant,), {})
    ontology.Salad.is_a.append(ontology.contains.only(leaf))
    ontology.Vegan.equivalent_to.append(ontology.contains.only(plant))
    type("Herbal", (Thing,), {"equivalent_to": [ontology.contains.only(plant)]})
    type("Impossible", (salad,), {})
    ontology.Impossible.is_a.append(ontology.contains.some(Nothing))

document = io.BytesIO()
ontology.save(document, format="ntriples")
taxonomy = fl0.loads(document.getvalue()).classify()
if not taxonomy.is_complete:
    print("Some parents may be missing.")

empty = set(taxonomy.unsatisfiable())
with ontology:
    for cls in list(ontology.classes()):
        if cls.iri in empty:
            cls.equivalent_to.append(Nothing)
            continue
        parents = [world[iri] for iri in taxonomy.parents(cls.iri) if iri != fl0.THING]
        cls.is_a.extend(parent for parent in parents if parent not in cls.is_a)
        equals = [world[iri] for iri in taxonomy.equivalents(cls.iri) if iri != cls.iri]
        cls.equivalent_to.extend(other for other in equals if other not in cls.equivalent_to)

for meal in ontology.Vegan.subclasses():
    print(meal.iri)
