import doctest
import gzip
import json
import pickle
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import fl0
from fl0 import NOTHING, THING, Answer


def iris(names: str) -> tuple[str, ...]:
    return tuple(f"http://example.org/menu#{name}" for name in names.split())


def document(axioms: str) -> str:
    return f"Prefix(:=<urn:t/>) Ontology({axioms})"


def test_answers(menu: fl0.Reasoner) -> None:
    assert menu.subsumes("MezzePlatter", "VeganDish") is Answer.YES
    assert menu.subsumes("'fried halloumi'", "ingredient only 'plant food'") is Answer.NO
    assert menu.subsumes_each([("Pulse", "Dairy"), ("Pulse", "Pulse")]) == [Answer.NO, Answer.YES]
    assert menu.is_satisfiable("Pulse and Dairy") is Answer.NO
    assert menu.is_consistent() is Answer.YES
    assert menu.entails("DisjointClasses(:Pulse :Dairy)") is Answer.YES
    assert menu.entails("DisjointClasses(:Pulse :Dairy) SubClassOf(:Dish :Pulse)") is Answer.NO


@pytest.mark.parametrize("answer", Answer)
def test_an_answer_is_no_truth_value(answer: Answer) -> None:
    with pytest.raises(TypeError, match="Answer.YES"):
        bool(answer)
    assert pickle.loads(pickle.dumps(answer)) is answer


def test_a_missing_import_shows_in_every_result() -> None:
    with pytest.warns(fl0.DocumentWarning, match="urn:gone"):
        reasoner = fl0.loads(document("Import(<urn:gone>) SubClassOf(:A :B)"))
    assert reasoner.subsumes_each([("A", "B"), ("B", "A")]) == [Answer.YES, Answer.UNKNOWN]
    assert reasoner.entails("SubClassOf(:B :A) SubClassOf(:A :B)") is Answer.UNKNOWN
    assert not reasoner.subsumers("A").is_complete
    assert not reasoner.classify().parents("A").is_complete
    assert not pickle.loads(pickle.dumps(reasoner.subsumers("A"))).is_complete
    assert "may be missing" in reasoner.classify()._repr_html_()
    assert reasoner.split().answered == []
    with pytest.warns(fl0.IncompleteWarning):
        assert list(reasoner.pairs()) == [("urn:t/A", "urn:t/B")]
    with pytest.warns(fl0.IncompleteWarning):
        assert reasoner.inferred("pairs") == "urn:t/A\turn:t/B\n"
    assert reasoner.remove("Import(<urn:gone>)") == 1
    assert reasoner.subsumes("B", "A") is Answer.NO


def test_subsumers(menu: fl0.Reasoner) -> None:
    found = menu.subsumers("Dairy")
    assert found == (*iris("Dairy NutFreeFood VegetarianFood"), THING)
    assert found.is_complete
    assert menu.subsumers("Falafel", direct=True) == iris("NutFreeDish VeganDish")


def test_a_taxonomy_is_a_snapshot(menu: fl0.Reasoner) -> None:
    taxonomy = menu.classify()
    pairs = list(taxonomy.pairs())
    menu.add("SubClassOf(:Pulse :Dairy) SubClassOf(:Lentil :Pulse)")
    assert list(taxonomy.pairs()) == pairs
    assert taxonomy.is_complete
    assert taxonomy.parents("Pulse") == iris("NutFreeFood PlantFood")
    assert taxonomy.children("VegetarianFood") == iris("Dairy PlantFood")
    assert taxonomy.ancestors("PlantFood") == (*iris("VegetarianFood"), THING)
    assert taxonomy.descendants("PlantFood") == (*iris("Pulse"), NOTHING)
    assert taxonomy.equivalents("Pulse") == iris("Pulse")
    assert taxonomy.unsatisfiable() == ()
    assert menu.classify().unsatisfiable() == iris("Lentil Pulse")
    for name in "Lentil", "Pulse and Dish":
        with pytest.raises(fl0.InvalidError, match="not a named class"):
            taxonomy.parents(name)


@pytest.mark.parametrize(
    ("axioms", "expected"),
    [
        ("", ""),
        ("EquivalentClasses(:B :A) SubClassOf(:C :A)", "A B,B A,C A,C B"),
        ("SubClassOf(:A owl:Nothing) SubClassOf(:A :B)", "A Nothing"),
        ("SubClassOf(owl:Thing :A) Declaration(Class(:B))", "Thing A,B A"),
        ("SubClassOf(owl:Thing :A) SubClassOf(:A owl:Nothing)", "Thing Nothing"),
    ],
)
def test_pairs_are_those_of_the_command(axioms: str, expected: str) -> None:
    reasoner = fl0.loads(document(axioms))
    lines = "".join(f"{sub}\t{sup}\n" for sub, sup in reasoner.pairs())
    assert lines == reasoner.inferred("pairs")
    short = lines.replace("urn:t/", "").replace(THING.removesuffix("Thing"), "")
    assert ",".join(short.replace("\t", " ").splitlines()) == expected


def test_a_justification_can_be_removed_and_put_back(menu: fl0.Reasoner) -> None:
    [why] = menu.explain("Pulse", "VegetarianFood", limit=5)
    assert len(why.axioms) == 2
    assert why.steps[-1] in str(why)
    assert set(why.axioms) <= set(menu.axioms())
    assert menu.remove(why.axioms[0]) == 1
    assert menu.subsumes("Pulse", "VegetarianFood") is Answer.NO
    assert menu.explain("Pulse", "VegetarianFood") == []
    assert menu.add("\n".join(why.axioms)) == 1
    assert menu.subsumes("Pulse", "VegetarianFood") is Answer.YES


def test_new_names_and_labels_can_be_asked_about(menu: fl0.Reasoner) -> None:
    assert menu.label("Pulse") == "pulse"
    menu.add('SubClassOf(:Pea :Pulse) AnnotationAssertion(rdfs:label :Pea "green pea")')
    assert menu.subsumes("'green pea'", "PlantFood") is Answer.YES
    assert iris("Pea")[0] in menu.classes()


@pytest.mark.parametrize("fault", ["SubClassOf(:A", "SubClasOf(:A :B)", "SubClassOf(no:A :B)"])
def test_a_bad_edit_changes_nothing(menu: fl0.Reasoner, fault: str) -> None:
    before = menu.axioms()
    with pytest.raises(fl0.DocumentError) as caught:
        menu.add(f"SubClassOf(:Dish :Pulse)\n{fault}")
    assert caught.value.line in (2, 3)
    assert menu.axioms() == before


def test_deep_axioms_use_no_stack(menu: fl0.Reasoner) -> None:
    axiom = f"SubClassOf(:Deep {'ObjectAllValuesFrom(:side ' * 50_000}:Dish{')' * 50_001}"
    assert (menu.add(axiom), menu.remove(axiom), menu.remove(axiom)) == (1, 1, 0)


def test_models(menu: fl0.Reasoner) -> None:
    assert menu.counter_example("Falafel", "VeganDish") is None
    example = menu.counter_example("FriedHalloumi", "ingredient only PlantFood")
    assert example is not None
    assert example.answer is Answer.NO
    assert (*example.path, example.missing) == iris("ingredient PlantFood")
    assert "<svg" in example._repr_html_()
    assert "dairy" in str(example)
    assert json.loads(menu.model("Falafel", max_nodes=1).render("json"))["truncated"]


def test_labels_stay_text_in_pictures() -> None:
    label = "<script>&</script>"
    reasoner = fl0.loads(
        document(f'SubClassOf(:A :B) AnnotationAssertion(rdfs:label :A "{label}")')
    )
    tree = reasoner.classify()._repr_html_().replace(" open>", ">")
    for picture in tree, reasoner.model("A")._repr_svg_():
        assert label in list(ElementTree.fromstring(picture).itertext())


def test_a_large_picture_says_what_it_leaves_out() -> None:
    reasoner = fl0.loads(document("".join(f"SubClassOf(:A{n} :B)" for n in range(600))))
    assert "102 more" in reasoner.classify()._repr_html_()


def test_the_part_in_fl(menu: fl0.Reasoner) -> None:
    assert (menu.fragment(), menu.split().rest) == ("FL⊥", "Ontology(\n)\n")
    pairs = list(menu.pairs())
    menu.add("SubClassOf(:Dish ObjectSomeValuesFrom(:ingredient :Pulse))")
    assert len(menu.skipped()) == 1
    assert list(fl0.loads(menu.extract(), strict=True).pairs()) == pairs
    assert "Nothing" not in menu.extract(without_top_bottom=True)


def test_ways_to_load(tmp_path: Path) -> None:
    text = document("SubClassOf(:Ä ObjectSomeValuesFrom(:r :B))")
    path = tmp_path / "größe.gz"
    path.write_bytes(gzip.compress(text.encode()))
    for reasoner in fl0.load(str(path), flip=True), fl0.loads(path.read_bytes(), flip=True):
        assert reasoner.subsumes("Ä", "r only B") is Answer.YES
    declared = (
        '<?xml version="1.0" encoding="ISO-8859-1"?><Ontology xmlns="http://www.w3.org/2002/07/owl#">'
        '<Declaration><Class IRI="urn:Ä"/></Declaration></Ontology>'
    )
    assert fl0.loads(declared).classes() == ["urn:Ä"]


def test_errors_name_their_cause(menu: fl0.Reasoner, tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError, match="gone.owl"):
        fl0.load(tmp_path / "gone.owl")
    with pytest.raises(fl0.DocumentError, match=":2:"):
        fl0.loads(document("\nSubClassOf(:A)"))
    with pytest.raises(fl0.DocumentError, match="strict"):
        fl0.loads(document("TransitiveObjectProperty(:r)"), strict=True)
    with pytest.raises(fl0.InputLimitError, match="size"):
        fl0.loads(document(""), max_size=5)
    with pytest.raises(fl0.InvalidError, match="rdfxml"):
        fl0.loads("", syntax="yaml")  # type: ignore[arg-type]
    with pytest.raises(TypeError, match="flipp"):
        fl0.loads("", flipp=True)  # type: ignore[call-arg]
    with pytest.raises(TypeError):
        fl0.loads(document(""), strict="yes")  # type: ignore[arg-type]
    with pytest.raises(ValueError, match="Falafl"):
        menu.subsumes("Falafl", "Dish")
    with pytest.raises(fl0.InvalidError, match="no logical axiom"):
        menu.entails("# nothing")


@pytest.mark.parametrize("name", ["with_rdflib.py", "with_owlready2.py"])
def test_examples(root: Path, name: str) -> None:
    output = subprocess.check_output([sys.executable, root / "examples/python" / name], text=True)
    assert output == "http://example.org/meals#Salad\n"


def test_the_manual(root: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(root)
    text = (root / "docs/python.md").read_text(encoding="utf-8").replace("\n```", "\n\n```")
    manual = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(manual)
    assert tried and not failed
