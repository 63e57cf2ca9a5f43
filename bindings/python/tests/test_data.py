"""Data beside an ontology, and the facts that follow."""

import warnings
from pathlib import Path

import pytest
import rdflib

import fl0

TYPE = str(rdflib.RDF.type)
SCHEMA = """Prefix(:=<urn:t/>) Ontology(
    ObjectPropertyDomain(:knows :Person) SymmetricObjectProperty(:knows)
    Declaration(DataProperty(:says)) InverseFunctionalObjectProperty(:mail)
    DataPropertyAssertion(:says :ann "x"^^xsd:integer))"""
DATA = r"""@prefix : <urn:t/> .
    :ann :knows :bob ; :says "a \"b\"\\\n", "hej"@sv, 7 ; :mail :box . :anna :mail :box ."""


@pytest.fixture
def people(tmp_path: Path) -> fl0.Reasoner:
    (tmp_path / "data.ttl").write_text(DATA)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", fl0.DocumentWarning)
        return fl0.loads(SCHEMA, with_files=[tmp_path / "data.ttl"], effort="max", verify=True)


def test_facts_are_triples_that_rdflib_reads(people: fl0.Reasoner) -> None:
    facts = people.facts()
    assert facts.is_complete
    graph = rdflib.Graph().parse(data="\n".join(map(str, facts)), format="nt")
    told = rdflib.Graph().parse(data=DATA, format="ttl")
    assert set(told) < set(graph)
    new = rdflib.Graph().parse(data="\n".join(map(str, people.facts(new=True))), format="nt")
    assert set(new) == set(graph - told)
    assert ("urn:t/bob", TYPE, "urn:t/Person") in set(people.facts())
    assert ("urn:t/anna", str(rdflib.OWL.sameAs), "urn:t/ann") in set(people.facts())
    assert people.statistics()["refused_models"] == 0


def test_the_values_of_one_property(people: fl0.Reasoner) -> None:
    assert {fact.object for fact in people.facts("says")} == {
        fl0.Literal('a "b"\\\n'),
        fl0.Literal("hej", language="sv"),
        fl0.Literal("7", str(rdflib.XSD.integer)),
    }
    with pytest.raises(fl0.InvalidError, match="did you mean"):
        people.facts(["knows", "sais"])


def test_an_axiom_without_a_meaning_is_named(people: fl0.Reasoner) -> None:
    [axiom] = people.set_aside()
    assert people.unused_axioms() == [axiom]
    assert people.place(axiom) == ("<buffer>", 4)
    assert people.place("bob Type Person") is None


def test_facts_outlast_an_edit_and_an_inconsistency_lists_none() -> None:
    reasoner = fl0.loads("Ontology()")
    reasoner.add("\n".join(f"<urn:a{number}> Type <urn:A>" for number in range(2500)))
    facts = reasoner.facts()
    reasoner.add("A SubClassOf owl:Nothing")
    assert len(set(facts)) == 2500
    with pytest.raises(fl0.InconsistentError):
        reasoner.facts()
