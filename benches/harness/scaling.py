"""The questions of how time and memory grow: with size, with threads, and on awkward shapes."""

import functools
import json
import math
import re
import subprocess
import sys
from pathlib import Path

from . import inputs, peers, shapes
from .markdown import Dots, Row, Section, at_least, at_most, cell, figure, none_of
from .ours import merged
from .process import run
from .results import Result
from .suite import LARGE, Suite

COPIES = 10
MANY = f"{LARGE} × {COPIES}"
ASSERTIONS = (100_000, 1_000_000)
# Each shape is run at its size and at this many times that.
STRETCH = 4
# Caches and noise make a straight line look this much steeper.
SLACK = 0.3
WRITER = "acceptance/growth/shapes.py"


def measure_size(suite: Suite) -> None:
    slow = {name: suite.axioms(name) for name in suite.slow("fl0", 1000)}
    for name, count in ((LARGE, 1), (MANY, COPIES)) if LARGE in suite.files else ():
        file = inputs.write(suite.work / "copies.ofn", inputs.copies(suite.axioms(LARGE), count))
        result = suite.fl0.classify(file, suite.seconds, {"fl0": []}, "ofn")["fl0"]
        suite.results.put("size", name, "fl0", result)
        slow[MANY] = file
    for name, file in slow.items():
        settings = {"one": ["--threads=1"], "two": ["--threads=2"]}
        for system, result in suite.fl0.classify(file, suite.seconds, settings, "ofn").items():
            suite.results.put("size", name, system, result)


def size(suite: Suite) -> Section:
    results, verdicts, dots = suite.results["size"], [], {}
    rows: list[Row] = [["Ontology", "One thread, ms", "Two threads, ms", "Gain"]]
    if MANY in results:
        one, many = results[LARGE]["fl0"], results[MANY]["fl0"]
        for what, ratio, bound in (
            ("reasoning time", many.median() / one.median(), 15),
            ("whole process", many.median("wall") / one.median("wall"), 15),
            ("memory", many.peak_mb / one.peak_mb, 11),
        ):
            verdicts.append(
                at_most(f"{COPIES} copies of {LARGE} against one: {what}", ratio, bound, "×")
            )
            dots[f"{COPIES} copies, {what} (at most)"] = (ratio, float(bound))
    gains = {}
    for name, row in results.items():
        if "one" in row and row["one"].ok and row["two"].ok:
            gains[name] = row["one"].median() / row["two"].median()
            rows.append([name, cell(row["one"]), cell(row["two"]), f"{gains[name]:.2f}"])
            dots[f"two threads on {name} (at least)"] = (gains[name], 1.5)
    if gains:
        best = f"; at most {figure(max(gains.values()))}×"
        what = "Two threads against one on runs of over a second, at least"
        verdicts.append(at_least(what, min(gains.values()), 1.5, "×", best))
    return Section(verdicts, rows, Dots("Ratio", dots))


def write_shape(suite: Suite, name: str, n: int) -> Path:
    file, axioms = suite.work / "shape.ofn", shapes.SHAPES[name].axioms
    if axioms:
        return inputs.write(file, (axioms(i, n) for i in range(n)))
    with file.open("wb") as out:
        subprocess.run(
            [sys.executable, suite.folder / WRITER, name, str(n)], stdout=out, check=True
        )
    return file


def measure_growth(suite: Suite) -> None:
    for name, shape in shapes.SHAPES.items():
        if not re.search(suite.match, name) or not (
            shape.axioms or (suite.folder / WRITER).exists()
        ):
            continue
        for label, n in (("small", shape.size), ("large", STRETCH * shape.size)):
            files = {
                "FILE": write_shape(suite, name, n),
                "QUESTION": inputs.write(suite.work / "question.ofn", [shapes.disjoint("A", n)]),
            }
            command = [suite.fl0.command, *(files.get(word, word) for word in shape.command)]
            result = Result(times={"reason": []})
            for _ in range(3):
                done = run([*command, "--require-complete", "--stats", "--quiet"], suite.seconds)
                if done.status != 0:
                    result = peers.unfinished(done, suite.seconds)
                    break
                result.times["reason"].append(json.loads(done.stderr.splitlines()[-1])["reason_ms"])
            suite.results.put("growth", name, label, result)


def growth(suite: Suite) -> Section:
    rows: list[Row] = [
        ["Shape", "n", "ms", f"ms for {STRETCH} n", "Time grows as", "The answer as"]
    ]
    dots, steep = {}, []
    for name, results in suite.results["growth"].items():
        shape, small, large = shapes.SHAPES[name], results["small"], results["large"]
        ratio = large.median() / small.median() if small.ok and large.ok else math.inf
        degree = math.log(ratio, STRETCH)
        powers = [f"n^{degree:.1f}", f"n^{shape.degree}"]
        rows.append([name, f"{shape.size:,}", cell(small), cell(large), *powers])
        dots[name] = (ratio, float(STRETCH**shape.degree))
        steep += [name] * (degree > shape.degree + SLACK)
    what = f"Shapes whose exponent is more than {SLACK} above their answer's"
    return Section([none_of(what, steep)], rows, Dots(f"Time for {STRETCH} n against n", dots))


def measure_services(suite: Suite) -> None:
    if LARGE in suite.files:
        result = suite.fl0.task(["services", suite.axioms(LARGE)], 10 * suite.seconds)
        suite.results.put("services", LARGE, "fl0", result)
    for count in map(str, ASSERTIONS):
        runs = [suite.fl0.task(["realize", count], 10 * suite.seconds) for _ in range(3)]
        suite.results.put("services", count, "fl0", functools.reduce(merged, runs))


def services(suite: Suite) -> Section:
    rows: list[Row] = [[f"On {LARGE}", "Median, ms", "Longest, ms", "Of a classification"]]
    few, many = (suite.results["services"][str(count)]["fl0"] for count in ASSERTIONS)
    ratio = many.median("realize") / few.median("realize")
    verdicts = [
        at_most("Realizing a million assertions, against a tenth of them", ratio, 15, "×"),
        at_most("Memory for the million", many.peak_mb, 4000, " MB"),
    ]
    dots = {}
    if result := suite.results.finished("services", LARGE):
        for what in (what for what in result.times if what != "full"):
            share = 100 * result.median(what) / result.median("full")
            rows.append(
                [what, cell(result, what), figure(max(result.times[what])), f"{share:.1f}%"]
            )
            dots[what] = (share, 5.0)
        largest = max(share for share, _ in dots.values())
        verdicts.append(
            at_most("A query, justification or edit, of a classification", largest, 5, "%")
        )
    return Section(verdicts, rows, Dots("Per cent of a classification", dots))
