"""Reasons over an rdflib graph, and adds what follows to it."""

from rdflib import RDFS, Graph, URIRef

import fl0

graph = Graph().parse(
    format="turtle",
    data="""
    @prefix : <http://example.org/meals#> .
    @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .

    :contains a owl:ObjectProperty .
    :Plant a owl:Class .
    :Leaf a owl:Class ; rdfs:subClassOf :Plant .
    :Salad a owl:Class ; rdfs:subClassOf
        [ a owl:Restriction ; owl:onProperty :contains ; owl:allValuesFrom :Leaf ] .
    :Vegan a owl:Class ; owl:equivalentClass
        [ a owl:Restriction ; owl:onProperty :contains ; owl:allValuesFrom :Plant ] .
    """,
)

reasoner = fl0.loads(graph.serialize(format="nt"))
for sub, sup in reasoner.pairs():
    graph.add((URIRef(sub), RDFS.subClassOf, URIRef(sup)))

for meal in graph.subjects(RDFS.subClassOf, URIRef("http://example.org/meals#Vegan")):
    print(meal)
