from pathlib import Path

import pytest

import fl0


@pytest.fixture
def root() -> Path:
    return Path(__file__).parents[3]


@pytest.fixture
def menu(root: Path) -> fl0.Reasoner:
    return fl0.load(root / "examples/menu.ofn")


@pytest.fixture
def endless(tmp_path: Path) -> Path:
    """Start is under Done, but only a count to 2⁴⁰ shows it. So no test has to measure time."""

    def every(digit: str, bits: int) -> str:
        return "".join(f":{digit}{bit} " for bit in range(bits))

    def step(now: str, then: str) -> str:
        return f"SubClassOf(ObjectIntersectionOf({now} {now}) ObjectAllValuesFrom(:r {then}))"

    axioms = [
        f"SubClassOf(:Start ObjectIntersectionOf({every('Zero', 40)}))",
        f"SubClassOf(ObjectIntersectionOf({every('One', 40)}) :Done)",
        "SubClassOf(ObjectAllValuesFrom(:r :Done) :Done)",
    ]
    for bit in range(40):
        for now, flipped in (f":Zero{bit}", f":One{bit}"), (f":One{bit}", f":Zero{bit}"):
            axioms.append(step(every("One", bit) + now, flipped))
            axioms += [step(f":Zero{low} {now}", now) for low in range(bit)]
    path = tmp_path / "endless.ofn"
    path.write_text(f"Prefix(:=<urn:t/>) Ontology({' '.join(axioms)})")
    return path
