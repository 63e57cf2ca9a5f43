import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

import fl0
from fl0 import NOTHING, THING, Answer

FAMILY = """
    EquivalentClasses(:Child ObjectSomeValuesFrom(:parent :Person))
    SubClassOf(:Child :Person) SubClassOf(:Woman :Person) DisjointClasses(:Person :Place)
    SubObjectPropertyOf(:mother :parent) FunctionalObjectProperty(:mother)
    ObjectPropertyRange(:mother :Woman) InverseObjectProperties(:parent :child)
    DisjointObjectProperties(:mother :friend) SubDataPropertyOf(:age :number)
    ObjectPropertyAssertion(:mother :ann :eve) ObjectPropertyAssertion(:mother :ann :eva)
    ClassAssertion(:Place :rome) DataPropertyAssertion(:age :ann "7"^^xsd:integer)
    DataPropertyAssertion(:name :rome "Roma")
    AnnotationAssertion(rdfs:label :ann "little Ann")
"""


def document(axioms: str) -> str:
    return f"Prefix(:=<urn:t/>) Ontology({axioms})"


def short(names: fl0.Names) -> str:
    assert names.is_complete
    return " ".join(names).replace("urn:t/", "").replace(THING.removesuffix("Thing"), "")


@pytest.fixture
def family() -> fl0.Reasoner:
    return fl0.loads(document(FAMILY))


def test_what_is_related_to_an_expression(family: fl0.Reasoner) -> None:
    assert short(family.superclasses("mother some Thing")) == "Thing Child Person"
    assert short(family.superclasses("mother some Thing", direct=True)) == "Child"
    assert short(family.subclasses("Person or Place")) == "Nothing Child Person Place Woman"
    assert short(family.subclasses("Person or Place", direct=True)) == "Person Place"
    assert short(family.equivalent_classes("parent some Person")) == "Child"
    assert short(family.disjoint_classes("Woman")) == "Nothing Place"
    assert short(family.instances("Person")) == "ann eva eve"
    assert short(family.instances("Person", direct=True)) == ""


def test_individuals(family: fl0.Reasoner) -> None:
    assert family.individuals() == [f"urn:t/{name}" for name in ("ann", "eva", "eve", "rome")]
    assert family.label("ann") == "little Ann"
    assert short(family.types("little Ann")) == "Thing Child Person"
    assert short(family.types("urn:t/ann", direct=True)) == "Child"
    assert short(family.same_individuals("eve")) == "eva eve"
    assert short(family.different_individuals("rome")) == "ann eva eve"
    assert short(family.values("ann", "parent")) == "eva eve"
    assert short(family.values("eve", "inverse mother")) == "ann"
    assert short(family.values("rome", "name")) == '"Roma"'
    [seven] = family.values("ann", "number")
    assert seven.startswith('"7"^^')
    assert family.entails(f"DataPropertyAssertion(:number :ann {seven})") is Answer.YES


def test_properties(family: fl0.Reasoner) -> None:
    assert short(family.superproperties("mother", direct=True)) == "inverse <child> parent"
    assert short(family.superproperties("age")) == "topDataProperty number"
    [inverse] = family.subproperties("child", direct=True)
    assert short(family.inverse_properties(inverse)) == "mother"
    assert short(family.equivalent_properties("child")) == "inverse <parent> child"
    assert "urn:t/friend" in family.disjoint_properties("mother")
    assert short(family.domains("mother", direct=True)) == "Child"
    assert short(family.ranges("mother")) == "Thing Person Woman"


def test_a_name_of_the_wrong_kind(family: fl0.Reasoner) -> None:
    with pytest.raises(fl0.InvalidError, match="no individual"):
        family.types("Person")
    with pytest.raises(fl0.InvalidError, match="no property"):
        family.values("ann", "eve")
    with pytest.raises(fl0.InvalidError, match="age> is not an object property"):
        family.ranges("age")
    with pytest.raises(fl0.InvalidError, match="no object property"):
        family.domains("inverse age")


def test_an_anonymous_individual_is_the_same_in_all_axioms(family: fl0.Reasoner) -> None:
    assert family.entails("ClassAssertion(:Woman _:x) ClassAssertion(:Place _:y)") is Answer.YES
    assert family.entails("ClassAssertion(:Woman _:x) ClassAssertion(:Place _:x)") is Answer.NO


def test_justify(family: fl0.Reasoner) -> None:
    [why] = family.justify("SameIndividual(:eve :eva)", limit=3)
    assert len(why.axioms) == 3
    assert "FunctionalObjectProperty(<urn:t/mother>)" in why.axioms
    assert family.justify("SameIndividual(:eve :ann)") == []
    with pytest.raises(fl0.InvalidError, match="one axiom, not 2"):
        family.justify("SubClassOf(:Child :Person) SubClassOf(:Woman :Person)")


def test_the_logic_decides_what_is_open(family: fl0.Reasoner) -> None:
    assert family.open_classes() == []
    assert family.doubt("Woman", "Child") is None
    assert family.entailment_doubt("SubClassOf(:Woman :Child)") is None
    part = fl0.loads(document(FAMILY), logic="fl")
    doubt = part.doubt("mother some Thing", "Child")
    assert doubt is not None
    assert doubt.cause == "skipped"
    assert doubt.axiom in part.skipped()
    assert str(doubt) == f"{doubt.description}: {doubt.axiom}"
    assert part.entailment_doubt("SameIndividual(:eve :eva)") is not None
    assert ("urn:t/Child", doubt) in [(one.iri, one.doubt) for one in part.open_classes()]
    assert not part.subclasses("Person").is_complete
    with pytest.raises(fl0.InvalidError, match="owl, fl"):
        fl0.loads("", logic="el")  # type: ignore[arg-type]


def test_effort_closes_classes() -> None:
    cases = [f"ObjectUnionOf({x} {y})" for x in (":X", "!:X)") for y in (":Y", "!:Y)")]
    axioms = " ".join(f"SubClassOf(:A {case})" for case in cases)
    text = document(axioms.replace("!", "ObjectComplementOf("))
    assert fl0.loads(text).subsumes("A", NOTHING) is Answer.YES
    hasty = fl0.loads(text, effort=0)
    assert hasty.subsumes("A", NOTHING) is Answer.UNKNOWN
    assert "urn:t/A" in [one.iri for one in hasty.open_classes()]


def test_an_example_has_witnesses(family: fl0.Reasoner) -> None:
    example = family.example("Child")
    assert example is not None
    assert str(example) == str(family.model("Child"))
    assert "parent" in "".join(ElementTree.fromstring(example._repr_svg_()).itertext())
    assert json.loads(example.render("json"))["example"]["elements"][0]["edges"]
    assert family.example("Child and Place") is None
    with pytest.warns(fl0.IncompleteWarning, match="unsatisfiable"):
        family.model("(mother some Thing) and Place")


def test_a_no_beyond_fl_has_a_model_of_all_axioms(family: fl0.Reasoner) -> None:
    assert family.counter_example("mother some Thing", "Child") is None
    for sup, missing in (
        ("Woman", "urn:t/Woman"),
        ("mother some Woman", "ObjectSomeValuesFrom(<urn:t/mother> <urn:t/Woman>)"),
    ):
        counter = family.counter_example("Child", sup)
        assert counter is not None
        assert (counter.answer, counter.path, counter.missing) == (Answer.NO, [], missing)
        assert f"is not in {sup}" in str(counter)
        assert "parent" in str(counter.model)


def test_catalogs_and_dropping(tmp_path: Path) -> None:
    (tmp_path / "part.ofn").write_text(document("SubClassOf(:A :B) TransitiveObjectProperty(:r)"))
    catalog = tmp_path / "mirror.xml"
    catalog.write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<uri name="urn:part" uri="part.ofn"/></catalog>'
    )
    reasoner = fl0.loads(document("Import(<urn:part>)"), catalogs=[catalog], drop_outside=True)
    assert (list(reasoner.pairs()), reasoner.skipped()) == ([("urn:t/A", "urn:t/B")], [])


def test_a_question_makes_no_name_known(menu: fl0.Reasoner) -> None:
    menu.entails("ClassAssertion(ObjectSomeValuesFrom(:has :Typo) :nobody)")
    for expression in ":Typo", "not :Typo", ":has some Dish", "{:nobody}":
        with pytest.raises(fl0.InvalidError, match="there is no"):
            menu.subsumes("Falafel", expression)
    with pytest.raises(fl0.InvalidError, match="there is no individual"):
        menu.types(":nobody")
    with pytest.raises(fl0.InvalidError, match="there is no property"):
        menu.superproperties(":has")


def test_an_old_taxonomy_knows_a_removed_class() -> None:
    reasoner = fl0.loads("Ontology(SubClassOf(<urn:A> <urn:B>))")
    taxonomy = reasoner.classify()
    reasoner.remove("SubClassOf(<urn:A> <urn:B>)")
    assert taxonomy.parents("<urn:A>") == ("urn:B",)


def test_a_name_with_two_readings_gives_a_warning() -> None:
    reasoner = fl0.loads("""Prefix(:=<urn:x/>) Ontology(Declaration(Class(:cell)) SubClassOf(:N :C1)
        AnnotationAssertion(rdfs:label :C1 "cell"))""")
    with pytest.warns(fl0.AmbiguityWarning, match="also a label of <urn:x/C1>") as caught:
        assert reasoner.subsumes("N", "cell") is fl0.Answer.NO
    assert [warning.filename for warning in caught] == [__file__]
