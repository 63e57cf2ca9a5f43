"""What fl0 writes is read to the same axioms by the OWL API and by Konclude."""

import hashlib
import re
import subprocess
import tempfile
import unittest
from collections import defaultdict
from pathlib import Path
from typing import ClassVar

from harness import peers
from harness.process import ROOT, TARGET

DATA = ROOT / "tests/cli/data"
SOURCE, WRITTEN = DATA / "every-kind.ofn", DATA / "every-kind.written.ofn"
PURE = [*sorted(DATA.glob("cases/*.ofn")), ROOT / "examples/menu.ofn"]
SECONDS = 60
# Konclude does not finish this one, nor its source.
TOO_HARD = {"wide-and-deep.ofn": "extract.ofn"}
OUTPUTS = {
    "taxonomy.ofn": ["classify", "--format=ofn"],
    "taxonomy.owl.xml": ["classify", "--format=owx"],
    "taxonomy.ttl": ["classify", "--format=ttl"],
    "pairs": ["classify", "--format=pairs"],
    "extract.ofn": ["extract"],
}


def owl_api_axioms(files: list[Path]) -> dict[Path, set[str]]:
    command = [*peers.java(), "axioms", *files]
    lines = subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout
    axioms = defaultdict(set)
    for file, axiom in re.findall(r"(.*?)\t(.*)", lines):
        axioms[Path(file)].add(re.sub(r"_:\w+", "_:anonymous", axiom))
    return axioms


class ReadBack(unittest.TestCase):
    folder: ClassVar[Path]
    axioms: ClassVar[dict[Path, set[str]]]

    @classmethod
    def output(cls, source: Path, name: str) -> Path:
        return cls.folder / f"{source.stem}.{name}"

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        for source in [*PURE, SOURCE]:
            for name, arguments in OUTPUTS.items():
                command = [str(TARGET / "debug/fl0"), *arguments, str(source), "--quiet"]
                subprocess.run([*command, "-o", cls.output(source, name)], check=True)
        written = [path for path in cls.folder.iterdir() if path.suffix != ".pairs"]
        cls.axioms = owl_api_axioms([*written, *PURE, SOURCE, WRITTEN])

    def konclude(self, file: Path) -> str:
        result = peers.classify("konclude", file, SECONDS)
        self.assertEqual(result.status, "ok", file)
        return result.digest

    def test_the_owl_api_reads_every_kind_of_axiom(self) -> None:
        self.assertEqual(len(self.axioms[WRITTEN]), len(WRITTEN.read_bytes().splitlines()) - 2)
        self.assertEqual(self.axioms[WRITTEN], self.axioms[SOURCE])

    def test_the_owl_api_reads_an_extract_as_its_source(self) -> None:
        for source in PURE:
            self.assertEqual(self.axioms[self.output(source, "extract.ofn")], self.axioms[source])

    def test_the_owl_api_reads_a_taxonomy_alike_in_each_syntax(self) -> None:
        for source in [*PURE, SOURCE]:
            functional = self.output(source, "taxonomy.ofn")
            expected = self.axioms[functional]
            self.assertEqual(len(expected), len(functional.read_bytes().splitlines()) - 2)
            for name in ("taxonomy.owl.xml", "taxonomy.ttl"):
                self.assertEqual(self.axioms[self.output(source, name)], expected)

    def test_konclude_finds_our_pairs_in_what_we_write(self) -> None:
        for source in PURE:
            expected = hashlib.sha256(self.output(source, "pairs").read_bytes()).hexdigest()
            for name in OUTPUTS.keys() - {"pairs", TOO_HARD.get(source.name)}:
                with self.subTest(source=source.name, output=name):
                    self.assertEqual(self.konclude(self.output(source, name)), expected)

    def test_konclude_reads_every_kind_of_axiom_that_it_knows(self) -> None:
        """Its parser refuses the OWL API's form of rules, so both files lose theirs."""
        digests = []
        for file in (SOURCE, WRITTEN):
            copy = self.folder / f"no-rules-{file.name}"
            copy.write_bytes(file.read_bytes().split(b"DLSafeRule")[0] + b")\n")
            digests.append(self.konclude(copy))
        self.assertEqual(digests[0], digests[1])
        self.assertNotEqual(digests[0], hashlib.sha256().hexdigest())
