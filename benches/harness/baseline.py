"""The question about FL⊥: fl0 beside a plain hand-written loop, and beside the fastest peer."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from statistics import geometric_mean

from . import inputs, peers
from .markdown import Row, Scatter, Section, at_most, cell, figure, none_of
from .process import Command, run
from .results import Result
from .suite import Suite

LEAST_BASELINE_MS = 7
ROUNDS = 9
# The loop does not end on it.
RUNAWAY = "galen-el.flipped"
# The paper's own input, and the one on which the peers differ most.
WITH_PEERS = ("go-fl0wer.flipped", "galen.flipped")


def build(suite: Suite) -> Path:
    """Cargo writes a lock file beside the source, so it gets a copy."""
    copy = suite.work / "baseline"
    if not copy.exists():
        for file in filter(Path.is_file, (suite.folder / "baseline").rglob("*")):
            target = copy / file.relative_to(suite.folder / "baseline")
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, target)
        with (copy / "Cargo.toml").open("a") as manifest:
            manifest.write("\n[workspace]\n")
    environment = os.environ | {"CARGO_TARGET_DIR": str(copy / "target")}
    subprocess.run(["cargo", "build", "--release"], cwd=copy, env=environment, check=True)
    return copy / "target/release/baseline"


def measure(suite: Suite) -> None:
    corpus = suite.folder / "corpus/fl"
    if not corpus.exists() or not (suite.folder / "baseline").exists():
        return
    loop, expected = build(suite), inputs.read_expected(corpus)
    for name, packed in inputs.find(corpus).items():
        if name == RUNAWAY or not re.search(suite.match, name):
            continue
        file = suite.unpacked(packed)
        ours, theirs = Result(times={"reason": []}), Result(times={"reason": []})
        for _ in range(ROUNDS):
            command: Command = [loop, file]
            printed = re.findall(r"reason_ms=([\d.]+)", run(command, suite.seconds).stdout)
            theirs.times["reason"] += map(float, printed)
            once = suite.fl0.once(file, suite.seconds, [])
            ours.times["reason"] += once.times["reason"]
            ours.wrong_answers += once.digest != expected[name]["sha256"]
        suite.results.put("baseline", name, "fl0", ours)
        suite.results.put("baseline", name, "baseline", theirs)
        for peer in peers.TITLES if name in WITH_PEERS else ():
            result = peers.classify(peer, file, suite.seconds / 2)
            result.wrong_answers = result.digest != expected[name]["sha256"]
            suite.results.put("baseline", name, peer, result)


def section(suite: Suite) -> Section:
    rows: list[Row] = [["Input", "fl0, ms", "The loop, ms", "Ratio", "Fastest right peer, ms"]]
    points, ratios, wrong = [], {}, []
    for name, results in suite.results["baseline"].items():
        ours, loop = results["fl0"].median(), results["baseline"].median()
        wrong += [name] * (results["fl0"].wrong_answers > 0)
        right = [
            (results[peer].median(), title)
            for peer, title in peers.TITLES.items()
            if peer in results and results[peer].ok and not results[peer].wrong_answers
        ]
        if loop >= LEAST_BASELINE_MS:
            points.append((loop, ours))
            ratios[name] = ours / loop
        if name in ratios or right:
            best = f"{min(right)[1]}, {figure(min(right)[0])}" if right else ""
            rows.append([name, cell(results["fl0"]), figure(loop), f"{ours / loop:.2f}", best])
    verdicts = [none_of("Inputs with another result than expected", wrong)]
    if ratios:
        worst = max(ratios, key=ratios.__getitem__)
        verdicts += [
            at_most(
                "Of the loop's time, geometric mean", geometric_mean(ratios.values()), 0.4, "×"
            ),
            at_most("Of the loop's time, at most", ratios[worst], 0.75, "×", f" on {worst}"),
        ]
    return Section(verdicts, rows, Scatter("ms", {"the hand-written loop": points}, 2.5))
