"""The gate, the diff, root causes and relations."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import fl0

TEXT = """Prefix(:=<urn:t/>) Ontology(
    DisjointClasses(:Water :Process)
    SubClassOf(:Stream :Water)
    SubClassOf(:River :Stream)
    SubClassOf(:Stream ObjectSomeValuesFrom(:hosts :Process))
    EquivalentClasses(:Active ObjectSomeValuesFrom(:hosts :Process)))"""
ACTIVE, HOSTS, PROCESS, RIVER, STREAM = (
    f"urn:t/{name}" for name in ("Active", "hosts", "Process", "River", "Stream")
)


def edited(axioms: str) -> fl0.Reasoner:
    reasoner = fl0.loads(TEXT)
    reasoner.add(axioms)
    return reasoner


def test_the_gate_names_each_offender() -> None:
    assert fl0.loads(TEXT).flaws("equivalent") == ()
    found = edited("Stream SubClassOf River").flaws("equivalent")
    assert found.is_complete and found == ((RIVER, STREAM),)
    broken = edited("hosts Range owl:Nothing")
    assert broken.flaws("unsatisfiable") == ((ACTIVE,), (RIVER,), (STREAM,))
    assert broken.flaws("empty-property") == ((HOSTS,),)
    with pytest.warns(fl0.DocumentWarning):
        lonely = fl0.loads("Ontology(<urn:o> Import(<urn:gone>))")
    assert lonely.flaws("missing-import") == (("urn:gone",),)
    with pytest.raises(fl0.InvalidError, match="empty-property"):
        broken.flaws("ugly")  # type: ignore[arg-type]


def test_a_diff_is_the_difference_of_the_pairs() -> None:
    old, new = fl0.loads(TEXT), edited("Stream SubClassOf :Channel")
    new.remove("Stream SubClassOf hosts some Process")
    diff = new.diff(old)
    assert diff.is_complete and diff.implied == 2
    assert diff.gained == sorted(set(new.pairs()) - set(old.pairs())) == old.diff(new).lost
    assert diff.lost == [(RIVER, ACTIVE), (STREAM, ACTIVE)]
    assert diff.changes[-1] == fl0.Change("lost_superclass", STREAM, ACTIVE, False, False)
    assert old.diff().changes == [fl0.Change("gained_superclass", STREAM, ACTIVE, False, False)]
    assert old.diff(old).changes == []
    assert pickle.loads(pickle.dumps(diff)) == diff
    with pytest.raises(TypeError, match="Reasoner"):
        new.diff("old.owl")  # type: ignore[arg-type]


def test_diffs_both_ways_among_edits_come_to_an_end() -> None:
    both = [fl0.loads(TEXT), fl0.loads(TEXT)]

    def work(number: int) -> bool:
        both[number % 2].add(f":New{number} SubClassOf River")
        return both[number % 2].diff(both[1 - number % 2]).is_complete

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, range(60), timeout=60))


def test_the_new_axiom_is_blamed_first() -> None:
    reasoner = edited("Stream SubClassOf Process")
    found = pickle.loads(pickle.dumps(reasoner.diagnose(since=fl0.loads(TEXT))))
    wrong = f"SubClassOf(<{STREAM}> <{PROCESS}>)"
    assert found.suspects[0] == fl0.Suspect(wrong, 2, True, None)
    assert (found.repair, found.is_repair_proved, found.is_complete) == ([wrong], True, True)
    [root] = found.roots
    assert (root.iri, root.dependents) == (STREAM, [RIVER])
    assert {place and place.line for place in root.justification.places} == {2, 3, None}
    assert "Stream SubClassOf Water  (<buffer>:3)" in repr(root.justification)
    reasoner.remove(wrong)
    assert reasoner.diagnose().suspects == []


def test_relations() -> None:
    reasoner = fl0.loads(TEXT)
    rows = reasoner.relations()
    assert rows.is_complete and rows == tuple(
        (it, HOSTS, PROCESS) for it in (ACTIVE, RIVER, STREAM)
    )
    assert reasoner.relations("hosts", direct=True) == ((ACTIVE, HOSTS, PROCESS),)
