"""Families of ontologies that tempt a reasoner to work more than the answer is long."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass


@dataclass
class Shape:
    """`axioms(i, n)` for each i below n. The answer's length grows as n to the power `degree`."""

    size: int
    degree: int
    # With none, the test data's `acceptance/growth/shapes.py` writes the shape.
    axioms: Callable[[int, int], str] | None = None
    # The command, with FILE and QUESTION for the two inputs.
    command: Sequence[str] = ("classify", "FILE")


def sub(one: str, other: str) -> str:
    return f"SubClassOf({one} {other})"


def only(role: str, filler: str) -> str:
    return f"ObjectAllValuesFrom({role} {filler})"


def some(role: str, filler: str) -> str:
    return f"ObjectSomeValuesFrom({role} {filler})"


def chain(first: str, second: str, target: str) -> str:
    return f"SubObjectPropertyOf(ObjectPropertyChain({first} {second}) {target})"


def ladder(down: Callable[[str, str], str], up: Callable[[str, str], str], i: int) -> str:
    rung = sub(f":A{i}", down(":r", f":B{i}")) + sub(f":B{i}", f":C{i}")
    return rung + sub(up(":r", f":C{i}"), f":A{i + 1}")


def roles(i: int, n: int) -> str:
    step = f"SubObjectPropertyOf(:r{i} :r{i + 1})"
    return step + sub(f":A{i}", some(f":r{i}", ":B")) + sub(some(f":r{n}", ":B"), ":D")


def chains(i: int, target: str) -> str:
    path = sub(f":A{i}", some(f":r{i}", some(f":s{i}", ":B")))
    return chain(f":r{i}", f":s{i}", target) + path + sub(some(target, ":B"), ":D")


def cardinality(i: int, n: int) -> str:
    least, fewer = (f"ObjectMinCardinality({1000 * n - less} :r :B{i})" for less in (0, 1))
    return sub(f":A{i}", least) + sub(fewer, f":C{i}")


def disjoint(name: str, n: int) -> str:
    return f"DisjointClasses({' '.join(f':{name}{i}' for i in range(n))})"


MODEL = ("model", "FILE", "A0", "--max-nodes=1000000", "--format=json")
REALIZE = ("realize", "FILE", "--format=json")
USABLE = ("query", "FILE", "Usable", "--instances")
PROPERTIES = ("classify", "FILE", "--properties", "--format=ofn")
SHAPES = {
    "ladder of ∀": Shape(150, 2, lambda i, _: ladder(only, only, i)),
    "ladder of ∃": Shape(150, 2, lambda i, _: ladder(some, some, i)),
    "ladder of ∀ and ∃": Shape(
        100, 2, lambda i, _: ladder(only, some, i) + sub(f":A{i}", some(":r", ":W"))
    ),
    "deep model, ∀": Shape(5000, 1, lambda i, _: sub(f":A{i}", only(":r", f":A{i + 1}")), MODEL),
    "deep model, ∃": Shape(5000, 1, lambda i, _: sub(f":A{i}", some(":r", f":A{i + 1}")), MODEL),
    "entailed disjointness": Shape(
        2000,
        1,
        lambda i, n: sub(f":A{i}", f":B{i}") + ("" if i else disjoint("B", n)),
        ("entails", "FILE", "QUESTION"),
    ),
    "direct subsumers": Shape(
        10_000, 1, lambda i, _: sub(":A", f":B{i}"), ("subsumers", "FILE", "A", "--direct")
    ),
    "property hierarchy": Shape(2000, 1, roles),
    "transitive properties": Shape(
        500, 1, lambda i, n: roles(i, n) + f"TransitiveObjectProperty(:r{i})"
    ),
    "chains for many properties": Shape(2000, 1, lambda i, _: chains(i, f":t{i}")),
    "chains for one property": Shape(1000, 1, lambda i, _: chains(i, ":t")),
    "large cardinalities": Shape(500, 1, cardinality),
    "union-domain": Shape(2500, 1, command=REALIZE),
    "covered-class": Shape(2500, 1, command=USABLE),
    "status": Shape(4000, 1, command=("check", "FILE")),
    "building": Shape(25_000, 1, command=USABLE),
    "complements": Shape(500, 1),
    "enumeration": Shape(2500, 1),
    "equivalent-chain": Shape(2500, 1, command=("classify", "FILE", "--format=json")),
    "thresholds": Shape(250, 1, command=("classify", "FILE", "--format=ofn")),
    "bands": Shape(250, 1),
    "same": Shape(2500, 1, command=REALIZE),
    "shared-mailbox": Shape(2500, 1, command=REALIZE),
    "shared-key": Shape(2500, 1, command=REALIZE),
    "deep-properties": Shape(2500, 1, command=PROPERTIES),
    "wide-properties": Shape(2500, 1, command=PROPERTIES),
    "clash": Shape(25_000, 1, command=("explain", "FILE", "owl:Thing", "owl:Nothing")),
}
