#!/usr/bin/env python3
"""Times all facts of a family tree with ten rules, in fl0, HermiT and Openllet.

Usage: benches/family.py FL0 PEOPLE...

The times are in milliseconds and without parsing, but fl0's include writing the facts. A peer that
takes over a minute is not asked again.
"""

import json
import random
import subprocess
import sys
from collections.abc import Iterator

from harness.peers import class_path
from harness.process import ROOT

RULES = """\
hasParent x y, Man y: hasFather x y
hasParent x y, Woman y: hasMother x y
hasParent x y, hasParent y z: hasGrandparent x z
hasParent x y, hasParent z y, different x z: hasSibling x z
hasSibling x y, Man y: hasBrother x y
hasSibling x y, Woman y: hasSister x y
hasParent x y, hasBrother y z: hasUncle x z
hasParent x y, hasSister y z: hasAunt x z
hasParent x y, hasSibling y z, hasParent w z: hasCousin x w
hasGrandparent x y: Grandparent y"""
SECONDS = 60


def atom(text: str) -> str:
    name, *variables = text.split()
    arguments = " ".join(f"Variable(:{variable})" for variable in variables)
    if name == "different":
        return f"DifferentIndividualsAtom({arguments})"
    return f"{'ObjectProperty' if name.startswith('has') else 'Class'}Atom(:{name} {arguments})"


def axioms(people: int) -> Iterator[str]:
    """Each couple has three children, and the couples are drawn from the generation before."""
    for rule in RULES.splitlines():
        body, head = (" ".join(map(atom, side.split(","))) for side in rule.split(":"))
        yield f"DLSafeRule(Body({body}) Head({head}))"
    yield "SubClassOf(:Man :Person) SubClassOf(:Woman :Person) DisjointClasses(:Man :Woman)"
    yield f"DifferentIndividuals({' '.join(f':p{one}' for one in range(people))})"
    draw, generation = random.Random(0), people // 30 * 6
    for one in range(people):
        yield f"ClassAssertion(:{'Woman' if one % 2 else 'Man'} :p{one})"
    for first in range(generation, people - 2, 3):
        start = (first // generation - 1) * generation
        couple = [start + 2 * draw.randrange(generation // 2) + sex for sex in (0, 1)]
        for child in range(first, first + 3):
            yield from (f"ObjectPropertyAssertion(:hasParent :p{child} :p{p})" for p in couple)


def run(command: list[str], text: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True)


def main() -> None:
    fl0, peers = sys.argv[1], ["hermit", "openllet"]
    java = ["java", "-Xmx8g", "-cp", class_path("peers"), str(ROOT / "tests/data/Peer.java")]
    for people in map(int, sys.argv[2:]):
        text = f"Prefix(:=<urn:family#>) Ontology({' '.join(axioms(people))})\n"
        ours = run([fl0, "facts", "-", "--require-complete", "--stats"], text)
        stats = json.loads(ours.stderr.splitlines()[-1])
        row = {"people": people, "facts": ours.stdout.count("\n"), "fl0": stats["reason_ms"]}
        for peer in list(peers):
            first, *facts = run([*java, peer, str(SECONDS)], text).stdout.split()
            if first.startswith("!"):
                peers.remove(peer)
            else:
                row |= {peer: int(first), f"{peer}_facts": len(facts)}
        print(json.dumps(row), flush=True)


if __name__ == "__main__":
    main()
