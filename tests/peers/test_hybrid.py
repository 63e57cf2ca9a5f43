"""The example that classifies with fl0 and Konclude together."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness.process import ROOT, TARGET, require

EXAMPLE = ROOT / "examples/hybrid"
PREFIXES = ("http://example.org/kitchen#", "http://www.w3.org/2002/07/owl#")


def classify(old: str, new: str) -> subprocess.CompletedProcess[str]:
    """Runs the example on its own ontology, with one piece of text replaced."""
    require("Konclude", "konclude")
    text = (EXAMPLE / "kitchen.ofn").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "kitchen.ofn")
        file.write_text(text.replace(old, new), encoding="utf-8")
        return subprocess.run(
            [EXAMPLE / "classify.sh", file, "--logic", "fl"],
            env={**os.environ, "FL0": str(TARGET / "debug/fl0")},
            capture_output=True,
            encoding="utf-8",
            timeout=120,
            check=False,
        )


class Hybrid(unittest.TestCase):
    def pairs(self, old: str = "", new: str = "") -> list[str]:
        done = classify(old, new)
        self.assertEqual(done.returncode, 0, done.stderr)
        text = done.stdout
        for prefix in PREFIXES:
            text = text.replace(prefix, "")
        return text.replace("\t", " ").splitlines()

    def test_each_reasoner_gives_its_part(self) -> None:
        ours = ["Cheese Dairy", "Dal Dish", "Dal VeganDish", "Lentil PlantFood", "VeganDish Dish"]
        theirs = ["CheeseSoup DairyDish", "CheeseSoup Dish", "DairyDish Dish"]
        self.assertEqual(self.pairs(), sorted(ours + theirs))

    def test_nothing_is_left_for_konclude(self) -> None:
        self.assertIn("CheeseSoup DairyDish", self.pairs("SomeValuesFrom", "AllValuesFrom"))

    def test_only_konclude_sees_the_inconsistency(self) -> None:
        facts = "ClassAssertion(:Cheese :x) ClassAssertion(:Lentil :x) DisjointClasses("
        self.assertEqual(self.pairs("DisjointClasses(", facts), ["Thing Nothing"])

    def test_a_missing_import_never_reaches_konclude(self) -> None:
        header = "Ontology(<http://example.org/kitchen>"
        done = classify(header, f"{header} Import(<urn:fl0:test:absent>)")
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("import is missing", done.stderr)
