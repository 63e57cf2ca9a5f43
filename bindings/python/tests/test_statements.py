"""The two ways of writing axioms."""

import pytest

import fl0
from fl0 import Answer

SCHEMA = """Prefix(:=<urn:t/>) Ontology(
    Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(<http://purl.obolibrary.org/obo/GO_1>))
    Declaration(ObjectProperty(:r)) Declaration(ObjectProperty(:s))
    Declaration(DataProperty(:d)) Declaration(DataProperty(:e))
    Declaration(NamedIndividual(:a)) Declaration(NamedIndividual(:b))
    AnnotationAssertion(rdfs:label :B "water body"))
"""

GO = "<http://purl.obolibrary.org/obo/GO_1>"
SEVEN = '"7"^^xsd:integer'


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("A SubClassOf 'water body'", "SubClassOf(:A :B)"),
        ("water body SubClassOf: r some GO:1", f"SubClassOf(:B ObjectSomeValuesFrom(:r {GO}))"),
        ("SubClassOf('water body' GO:1) # B isn't A", f"SubClassOf(:B {GO})"),
        (
            "ClassAssertion(ObjectMinCardinality(2 r A) a)",
            "ClassAssertion(ObjectMinCardinality(2 :r :A) :a)",
        ),
        (
            'DataPropertyAssertion(d a "A \\" \'B\'"@en)',
            'DataPropertyAssertion(:d :a "A \\" \'B\'"@en)',
        ),
        (
            "A EquivalentTo B\n  or A\nA DisjointWith B",
            "EquivalentClasses(:A ObjectUnionOf(:B :A)) DisjointClasses(:A :B)",
        ),
        (
            "A SubClassOf r Self\nB SubClassOf A",
            "SubClassOf(:A ObjectHasSelf(:r)) SubClassOf(:B :A)",
        ),
        (
            "Class: :New\n  SubClassOf: A,\n B",
            "Declaration(Class(:New)) SubClassOf(:New :A) SubClassOf(:New :B)",
        ),
        (
            ":New SubClassOf A\nB SubClassOf not :New",
            "SubClassOf(:New :A) SubClassOf(:B ObjectComplementOf(:New))",
        ),
        ("A DisjointUnionOf B, {a, b}", "DisjointUnion(:A :B ObjectOneOf(:a :b))"),
        ("DisjointClasses: A, B, GO:1", f"DisjointClasses(:A :B {GO})"),
        ("A HasKey r, d", "HasKey(:A (:r) (:d))"),
        ("r EquivalentTo inverse s", "EquivalentObjectProperties(:r ObjectInverseOf(:s))"),
        ("d EquivalentTo :new", "EquivalentDataProperties(:d :new)"),
        (":new SubPropertyOf e", "SubDataPropertyOf(:new :e)"),
        ("r o s SubPropertyOf r", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)"),
        ("r SubPropertyChain: r o s", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)"),
        ("r InverseOf s", "InverseObjectProperties(:r :s)"),
        ("r Domain A Range B", "ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B)"),
        (
            "d Range xsd:integer[> 7]",
            f"DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:minExclusive {SEVEN}))",
        ),
        ("Transitive: r", "TransitiveObjectProperty(:r)"),
        ("d Characteristics: Functional", "FunctionalDataProperty(:d)"),
        (":c Type A", "ClassAssertion(:A :c)"),
        ("a SameAs b", "SameIndividual(:a :b)"),
        (
            "a r :c\na d 7",
            f"ObjectPropertyAssertion(:r :a :c) DataPropertyAssertion(:d :a {SEVEN})",
        ),
        ("not (a r b)", "NegativeObjectPropertyAssertion(:r :a :b)"),
        (
            'a Facts: r b, not d "x"',
            'ObjectPropertyAssertion(:r :a :b) NegativeDataPropertyAssertion(:d :a "x")',
        ),
    ],
)
def test_a_text_means_these_axioms(text: str, meaning: str) -> None:
    one, other, schema = (fl0.loads(SCHEMA) for _ in range(3))
    assert one.add(text) == other.add(meaning) > 0
    assert sorted(one.axioms()) == sorted(other.axioms())
    assert one.entails(text) is Answer.YES
    one.remove(text)
    assert sorted(one.axioms()) == sorted(schema.axioms())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A SubClassOf 'water bod'", "did you mean 'water body'"),
        ("SubClassOf(A 'water bod')", "did you mean 'water body'"),
        ("A SubClassOf New", "no class `New`"),
        ("A SubClassOf r some :New", "no class `:New`"),
        ("A SubClassOf owl:Thng", "no class"),
        (":New SubClassOf Nwe", "no class `Nwe`"),
        ("A SubClassOf", "expected a class"),
        ("A SubClassOf 'B", "never closed"),
        ("r EquivalentTo d", "does not fit"),
        ("a r 7", "no individual"),
        ("a d 7 and A", "more than one value"),
        ("A", "expected an axiom"),
        ("Shiny: r", "no kind of axiom"),
        ("Transitive: r, s", "too many operands"),
    ],
)
def test_a_fault_has_its_cause_and_line(text: str, words: str) -> None:
    reasoner = fl0.loads(SCHEMA)
    before = reasoner.axioms()
    first = "SubClassOf(:B :A)" if text.startswith("SubClassOf(") else "B SubClassOf A"
    with pytest.raises(fl0.DocumentError, match=words) as raised:
        reasoner.add(f"{first}\n{text}")
    assert raised.value.line == 2
    assert reasoner.axioms() == before
