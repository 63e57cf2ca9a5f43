"""Gives classes of OBO files a wrong parent, and reports how well the culprit is found.

Usage: python3 benches/blame.py FL0 EDITS FILE.obo...

Each file is first repaired, if it has unsatisfiable classes. Then a class and a parent are drawn
from a seeded generator, until EDITS of these edits have made classes unsatisfiable. The new line
goes to a random place among the class's `is_a` lines.
"""

import json
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

OBO = "http://purl.obolibrary.org/obo/"

Report = dict[str, Any]


def diagnose(fl0: str, file: Path, *options: str) -> Report:
    arguments = ["explain", str(file), "--unsatisfiable", "--ignore-imports", "-q", "-f", "json"]
    done = subprocess.run([fl0, *arguments, *options], capture_output=True, check=True)
    report: Report = json.loads(done.stdout)
    return report


def repaired(lines: list[str], report: Report) -> list[str]:
    """The lines without those of the proposed repair."""
    gone = {axiom["line"] - 1 for axiom in report["repair"]}
    # A definition has one line for each conjunct, and its place is the first.
    for first in list(gone):
        place = first
        while lines[place].startswith("intersection_of:"):
            gone.add(place)
            place += 1
    return [line for place, line in enumerate(lines) if place not in gone]


def is_sound(fl0: str, file: Path, lines: list[str]) -> bool:
    file.write_text("\n".join(lines), encoding="utf-8")
    check = [fl0, "check", str(file), "--ignore-imports", "--fail-on", "unsatisfiable"]
    return subprocess.run(check, capture_output=True, check=False).returncode == 0


def measure(fl0: str, edits: int, file: Path, folder: Path) -> Counter[str]:
    original, edited = folder / "original.obo", folder / "edited.obo"
    lines = repaired(file.read_text(encoding="utf-8").split("\n"), diagnose(fl0, file))
    if not is_sound(fl0, original, lines):
        sys.exit(f"{file} could not be repaired")
    # Each term that has a parent, with the places of its `is_a` lines.
    places: dict[str, list[int]] = {}
    term = None
    for place, line in enumerate(lines):
        if line.startswith("["):
            found = re.fullmatch(r"id: ([A-Za-z]+:\d+)", lines[place + 1])
            term = found[1] if found and line == "[Term]" else None
        elif term and line.startswith("is_a:"):
            places.setdefault(term, []).append(place)
    terms, generator, counts = sorted(places), random.Random(1), Counter[str]()
    while counts["edits"] < edits:
        sub, sup = generator.sample(terms, 2)
        place = generator.choice([*places[sub], places[sub][-1] + 1])
        changed = [*lines[:place], f"is_a: {sup}", *lines[place:]]
        edited.write_text("\n".join(changed), encoding="utf-8")
        report = diagnose(fl0, edited)
        if not report["unsatisfiable"]:
            continue
        culprit = "SubClassOf(<{}> <{}>)".format(*(OBO + t.replace(":", "_") for t in (sub, sup)))
        ranking = [cause["axiom"] for cause in report["causes"]]
        since = diagnose(fl0, edited, "--since", str(original))
        counts["edits"] += 1
        counts["first with --since"] += since["causes"][0]["axiom"] == culprit
        counts["first"] += ranking[0] == culprit
        counts["in the first three"] += culprit in ranking[:3]
        counts["repaired"] += is_sound(fl0, edited, repaired(changed, report))
    return counts


def main() -> None:
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        for file in sys.argv[3:]:
            counts = measure(sys.argv[1], int(sys.argv[2]), Path(file), Path(folder))
            print(file, *(f"{what}: {count}" for what, count in counts.items()), sep="\t")


if __name__ == "__main__":
    main()
