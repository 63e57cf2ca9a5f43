"""The experiments. Each fills the table of its name."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .. import inputs, peers
from ..inputs import Input
from ..ours import Fl0
from ..results import Result, Results

# The time limit under which expected.tsv was recorded.
RECORDED_SECONDS = 120
# The limit for a run of fl0 that has a target of its own.
LONG_SECONDS = 300
COPIES = 38
CHAIN = 50_000
RUNAWAY, LARGE, GALEN, WHOLE = (
    f"{name}.flipped" for name in ("galen-el", "go", "galen", "go-fl0wer")
)

# As in the paper, each setting adds one optimisation to the one before.
OFF = ["--threads=1", "--no-ancestor-blocking", "--no-global-caching", "--no-role-filtering"]
STEPS = ["none", "+ threads", "+ ancestor blocking", "+ global caching", "+ role filtering"]


@dataclass
class Bench:
    fl0: Fl0
    inputs: dict[str, Input]
    peers: list[str]
    seconds: float
    use_recorded: bool
    work: Path
    results: Results

    def measure(
        self, table: str, name: str, file: Path, seconds: float, form: str = "pairs"
    ) -> None:
        results = self.fl0.classify(file, seconds, {"fl0": []}, form)
        self.results.put(table, name, "fl0", results["fl0"])

    def hopeless(self, source: Input) -> bool:
        """Whether both of the recorded peers failed to classify it."""
        recorded = [source.recorded_ms(peer) for peer in ("konclude", "hermit")]
        return self.use_recorded and recorded == [float("inf")] * 2

    def classification(self) -> None:
        for name, source in self.inputs.items():
            self.measure("classification", name, source.path, self.seconds)
            for peer in self.peers:
                self.results.put("classification", name, peer, self.peer_time(peer, source))

    def peer_time(self, peer: str, source: Input) -> Result:
        recorded = source.recorded_ms(peer) if self.use_recorded else None
        if recorded == float("inf") and self.seconds <= RECORDED_SECONDS:
            return Result("timeout", limit=RECORDED_SECONDS, recorded=True)
        if recorded is not None and self.seconds * 1000 < recorded < float("inf"):
            return Result(times={"reason": [recorded]}, recorded=True)
        if recorded is None and self.hopeless(source):
            return Result("not run")
        return peers.classify(peer, source.path, self.seconds)

    def tests(self, source: Input) -> Path | None:
        """Draws the subsumption tests of an input, if fl0 can classify it."""
        once = self.fl0.once(source.path, self.seconds, [])
        tests = inputs.sample_tests(source.path, self.fl0.output) if once.ok else []
        path = self.work / f"{source.name}.tsv"
        path.write_text("".join(f"{test}\n" for test in tests), encoding="utf-8")
        return path if tests else None

    def subsumption(self) -> None:
        for name, source in self.inputs.items():
            if not (tests := self.tests(source)):
                continue
            ours = self.fl0.task(["subsumes", source.path, tests], LONG_SECONDS)
            self.results.put("subsumption", name, "fl0", ours)
            for peer in (peer for peer in self.peers if peer != "konclude"):
                if peer != "hermit" and self.hopeless(source):
                    theirs = Result("not run")
                else:
                    theirs = peers.subsumes(peer, source.path, tests, self.seconds / 4)
                self.results.put("subsumption", name, peer, theirs)

    def optimisations(self) -> None:
        for name, source in self.inputs.items():
            for on, step in enumerate(STEPS):
                flags = [*OFF[on:], "--max-memory=4G"]
                result = self.fl0.once(source.path, self.seconds / 10, flags)
                self.results.put("optimisations", name, step, result)

    def threads(self) -> None:
        for name, source in self.inputs.items():
            settings = {"one": ["--threads=1"], "two": ["--threads=2"]}
            for system, result in self.fl0.classify(source.path, self.seconds, settings).items():
                self.results.put("threads", name, system, result)

    def scale(self) -> None:
        generated = self.work / "generated.ofn"
        families = {f"counter-{bits}": inputs.counter(bits) for bits in (12, 16)}
        for name, axioms in families.items():
            self.measure("scale", name, inputs.write(generated, axioms), LONG_SECONDS)
        families = {f"chain-{CHAIN}": inputs.chain(CHAIN)}
        if source := self.inputs.get(LARGE):
            families[LARGE] = inputs.copies(source.path, 1)
            families[f"{LARGE} × {COPIES}"] = inputs.copies(source.path, COPIES)
        for name, axioms in families.items():
            self.measure("scale", name, inputs.write(generated, axioms), LONG_SECONDS, "ofn")
        generated.unlink()

    def whole(self) -> None:
        """From the file to a taxonomy in OWL/XML, which is what Konclude writes."""
        if source := self.inputs.get(WHOLE):
            self.measure("whole", source.name, source.path, self.seconds, "owx")
            if "konclude" in self.peers:
                runs = [peers.classify("konclude", source.path, self.seconds) for _ in range(3)]
                runs.sort(key=lambda run: run.median("wall") if run.ok else float("inf"))
                self.results.put("whole", source.name, "konclude", runs[1])

    def edits(self) -> None:
        if source := self.inputs.get(LARGE):
            result = self.fl0.task(["edit", source.path], LONG_SECONDS)
            self.results.put("edits", source.name, "fl0", result)

    def explanations(self) -> None:
        if (source := self.inputs.get(GALEN)) and (tests := self.tests(source)):
            result = self.fl0.task(["explain", source.path, tests], LONG_SECONDS)
            self.results.put("explanations", source.name, "fl0", result)


EXPERIMENTS: dict[str, Callable[[Bench], None]] = {
    experiment.__name__: experiment
    for experiment in (
        Bench.classification,
        Bench.subsumption,
        Bench.optimisations,
        Bench.threads,
        Bench.scale,
        Bench.whole,
        Bench.edits,
        Bench.explanations,
    )
}
