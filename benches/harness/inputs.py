"""The ontologies of a run: found in a folder, or generated."""

import csv
import random
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from .peers import NOTHING, THING

GALEN = Path("/usr/share/doc/konclude/examples/Tests/galen.owl.xml")
SUFFIXES = re.compile(r"\.(ofn|owl|owx|omn|obo|ttl|nt|rdf|owl\.xml|xml)(\.gz|\.xz)?$")
TESTS_OF_EACH_KIND = 40


@dataclass
class Input:
    name: str
    # The FL⊥ part in functional syntax, which is what every system reads.
    path: Path
    # Its row of expected.tsv, or nothing.
    expected: dict[str, str]

    def recorded_ms(self, peer: str) -> float | None:
        """The time that expected.tsv gives: infinite for a time-out."""
        text = self.expected.get(f"{peer}_ms")
        return None if not text else float("inf") if text == "timeout" else float(text)


def find(folder: Path) -> dict[str, Path]:
    files = [path for path in sorted(folder.iterdir()) if SUFFIXES.search(path.name)]
    stems = [SUFFIXES.sub("", path.name) for path in files]
    return {
        stem if stems.count(stem) == 1 else path.name: path
        for stem, path in zip(stems, files, strict=True)
    }


def read_expected(folder: Path) -> dict[str, dict[str, str]]:
    """The rows of the expected.tsv that lies in the folder or beside it."""
    for path in (folder / "expected.tsv", folder.resolve().parent / "expected.tsv"):
        if path.exists():
            with path.open(encoding="utf-8") as file:
                return {row["name"]: row for row in csv.DictReader(file, delimiter="\t")}
    return {}


def write(path: Path, axioms: Iterable[str]) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.write("Prefix(:=<http://example.org/t#>)\nOntology(\n")
        file.writelines(f"{axiom}\n" for axiom in axioms)
        file.write(")\n")
    return path


def conjunction(names: list[str]) -> str:
    return names[0] if len(names) == 1 else f"ObjectIntersectionOf({' '.join(names)})"


def counter(bits: int) -> Iterator[str]:
    """Start is subsumed by Done, by way of a node at depth 2^bits - 1."""

    def step(now: list[str], then: str) -> str:
        return f"SubClassOf({conjunction(now)} ObjectAllValuesFrom(:r {then}))"

    ones, zeros = ([f":{digit}{bit}" for bit in range(bits)] for digit in ("One", "Zero"))
    yield f"SubClassOf(:Start {conjunction(zeros)})"
    yield f"SubClassOf({conjunction(ones)} :Done)"
    yield "SubClassOf(ObjectAllValuesFrom(:r :Done) :Done)"
    for bit in range(bits):
        yield step([*ones[:bit], zeros[bit]], ones[bit])
        yield step([*ones[:bit], ones[bit]], zeros[bit])
        for lower in zeros[:bit]:
            yield step([lower, ones[bit]], ones[bit])
            yield step([lower, zeros[bit]], zeros[bit])


def chain(length: int) -> Iterator[str]:
    return (f"SubClassOf(:C{index + 1} :C{index})" for index in range(length))


def definitions(count: int) -> Iterator[str]:
    """A binary tree of classes, and for each the class of things whose parts all lie in it."""
    for index in range(1, count):
        yield f"SubClassOf(:C{index} :C{(index - 1) // 2})"
        parts = f"ObjectAllValuesFrom(:part{index % 3} :C{index})"
        yield f"EquivalentClasses(:D{index} ObjectIntersectionOf(:Whole {parts}))"


def copies(source: Path, count: int) -> Iterator[str]:
    """Copies of an extracted ontology that share no class and no role."""
    axioms = "\n".join(source.read_text(encoding="utf-8").splitlines()[1:-1])
    marked = re.sub(r"(<(?!http://www\.w3\.org/)[^>]*)>", "\\1\0>", axioms)
    return (marked.replace("\0", f"-{copy}") for copy in range(count))


def sample_tests(ontology: Path, pairs: Path) -> list[str]:
    """Positive and negative tests in turn, drawn as in the paper. There may be none to draw."""
    supers: dict[str, list[str]] = defaultdict(list)
    for line in pairs.read_text(encoding="utf-8").splitlines():
        sub, sup = line.split("\t")
        supers[sub].append(sup)
    if supers.pop(THING, None) == [NOTHING]:
        return []
    classes = re.findall(r"^Declaration\(Class\(<(.*)>", ontology.read_text("utf-8"), re.MULTILINE)
    classes = sorted(set(classes) - {THING, NOTHING})
    satisfiable = [name for name in classes if supers[name] != [NOTHING]]
    with_super = [name for name in satisfiable if supers[name]]
    with_other = [name for name in satisfiable if len(supers[name]) + 1 < len(classes)]
    draw = random.Random(0)
    tests = []
    for _ in range(TESTS_OF_EACH_KIND if with_super and with_other else 0):
        sub = draw.choice(with_super)
        tests.append(f"{sub}\t{draw.choice(supers[sub])}\tyes")
        sub = sup = draw.choice(with_other)
        while sup == sub or sup in supers[sub]:
            sup = draw.choice(classes)
        tests.append(f"{sub}\t{sup}\tno")
    return tests
