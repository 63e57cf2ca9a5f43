"""What the questions share: the ontologies, the build of fl0, and the results."""

import csv
import gzip
import lzma
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from . import inputs
from .ours import Fl0
from .results import Results

# The ontology on which the questions about one large input are asked.
LARGE = "go"


@dataclass
class Suite:
    fl0: Fl0
    folder: Path
    match: str
    seconds: float
    work: Path
    results: Results

    @property
    def files(self) -> dict[str, Path]:
        """Those that the indexes in real and modern list, or else all in the folder."""
        found: dict[str, Path] = {}
        for index in (self.folder / part / "INDEX.tsv" for part in ("real", "modern")):
            if index.exists():
                with index.open(encoding="utf-8") as file:
                    rows = csv.DictReader(file, delimiter="\t")
                    found |= {row["name"]: index.parent / row["file"] for row in rows}
        found = found or inputs.find(self.folder)
        return {name: path for name, path in found.items() if re.search(self.match, name)}

    def unpacked(self, file: Path) -> Path:
        if file.suffix not in (".gz", ".xz"):
            return file
        plain = self.work / file.stem
        if not plain.exists():
            plain.write_bytes(
                (gzip if file.suffix == ".gz" else lzma).decompress(file.read_bytes())
            )
        return plain

    def published(self, name: str) -> Path:
        return self.unpacked(self.files[name])

    def axioms(self, name: str) -> Path:
        """The logical axioms in functional syntax, without imports for a peer to download."""
        copy = self.work / f"{name}.axioms.ofn"
        if not copy.exists():
            write = [self.fl0.tasks, "write", self.files[name], copy]
            subprocess.run(list(map(str, write)), check=True, stdout=subprocess.DEVNULL)
        return copy

    def slow(self, system: str, least_ms: float) -> list[str]:
        """The files on which a system has taken at least this long to classify."""
        runs = {name: self.results.finished("reasoning", name, system) for name in self.files}
        return [name for name, run in runs.items() if run and run.median() >= least_ms]
