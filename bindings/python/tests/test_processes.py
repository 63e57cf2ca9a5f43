"""What a long-lived process needs: taking turns, forking and pickling."""

import multiprocessing
import pickle
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

import pytest

import fl0
from fl0 import Answer, Control

T = TypeVar("T")
# What forked children inherit.
INHERITED: list[fl0.Reasoner] = []


@contextmanager
def busy(path: Path) -> Iterator[fl0.Reasoner]:
    """A reasoner in which a question runs until the block ends."""
    reasoner, begun = fl0.load(path), threading.Event()
    control = Control(progress=lambda *_: begun.set())
    with ThreadPoolExecutor() as pool:
        running = pool.submit(reasoner.classify, control=control)
        begun.wait()
        try:
            yield reasoner
        finally:
            control.cancel()
        assert isinstance(running.exception(), fl0.CancelledError)


def test_waiting_counts_toward_the_limit(endless: Path) -> None:
    with ThreadPoolExecutor() as pool:
        with busy(endless) as reasoner:
            with pytest.raises(fl0.TimedOutError):
                reasoner.add("SubClassOf(:Start :Late)", control=Control(timeout=0.02))
            edit = pool.submit(reasoner.add, "SubClassOf(:Start :Done)")
            with pytest.raises(fl0.TimedOutError):
                while True:
                    reasoner.subsumes("Start", "Zero3", control=Control(timeout=0.05))
        assert edit.result() == 1
    assert "urn:t/Late" not in reasoner.classes()


def test_an_edit_that_waits_can_be_cancelled(endless: Path) -> None:
    control = Control()
    with busy(endless) as reasoner:
        threading.Timer(0.02, control.cancel).start()
        with pytest.raises(fl0.CancelledError):
            reasoner.add("SubClassOf(:Start :Late)", control=control)
    assert "urn:t/Late" not in reasoner.classes()


def edit_and_ask(name: str) -> Answer:
    INHERITED[-1].add(f"SubClassOf(:{name} :Start)")
    return INHERITED[-1].subsumes(name, "Zero3")


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="forks")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_child_that_is_forked_during_a_question(endless: Path) -> None:
    with busy(endless) as reasoner:
        INHERITED.append(reasoner)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert pool.map_async(edit_and_ask, "XYZ").get(60) == [Answer.YES] * 3


def again(value: T) -> T:
    copy: T = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(value))))
    return copy


@pytest.mark.parametrize(
    "edit",
    [
        "EquivalentClasses(:Dish :Meal) EquivalentClasses(:All owl:Thing)",
        "SubClassOf(:Hummus owl:Nothing) SubClassOf(:Falafel owl:Nothing)",
        "SubClassOf(owl:Thing owl:Nothing)",
    ],
)
def test_a_taxonomy_is_pickled(menu: fl0.Reasoner, edit: str) -> None:
    menu.add(edit)
    taxonomy = menu.classify()
    copy = again(taxonomy)
    assert list(copy.pairs()) == list(taxonomy.pairs())
    assert copy._repr_html_() == taxonomy._repr_html_()
    for name in [*menu.classes(), "'fried halloumi'", ":Dish", fl0.THING]:
        assert copy.parents(name) == taxonomy.parents(name)
        assert copy.equivalents(name) == taxonomy.equivalents(name)


def test_other_results_are_pickled(menu: fl0.Reasoner) -> None:
    part = fl0.loads("Ontology(SubClassOf(<urn:A> ObjectUnionOf(<urn:B> <urn:C>)))", logic="fl")
    assert not again(part.classify()).is_complete
    for result in (
        menu.subsumes("Falafel", "Dish"),
        menu.subsumers("Falafel"),
        menu.explain("MezzePlatter", "VeganDish"),
        menu.counter_example("Dish", "VeganDish"),
        menu.split(),
        part.open_classes(),
    ):
        assert repr(again(result)) == repr(result)
    model = menu.model("Falafel")
    assert again(model).render("svg") == model.render("svg")
    with pytest.raises(fl0.DocumentError) as raised:
        fl0.loads("Ontology(\nSubClassOf(<urn:A>))")
    assert again(raised.value).line == 2


@pytest.mark.parametrize("number", [-1, 1 << 70])
def test_a_number_out_of_range_is_named(menu: fl0.Reasoner, number: int) -> None:
    for name in "effort", "threads", "max_depth", "max_size", "max_entity_expansion":
        with pytest.raises(fl0.InvalidError, match=name):
            fl0.loads("Ontology()", **{name: number})  # type: ignore[arg-type]
    with pytest.raises(fl0.InvalidError, match="limit"):
        menu.explain("Falafel", "Dish", limit=number)
    with pytest.raises(fl0.InvalidError, match="max_nodes"):
        menu.model("Falafel", max_nodes=number)
