"""The questions that set fl0 beside ELK and Konclude on OWL 2."""

import re
import subprocess
from statistics import geometric_mean

from . import peers
from .markdown import (
    Dots,
    Row,
    Scatter,
    Section,
    Verdict,
    Verdicts,
    at_least,
    at_most,
    cell,
    figure,
    none_of,
)
from .process import ROOT, run
from .results import Result
from .suite import LARGE, Suite

RIVALS = {"elk": "ELK", "konclude": "Konclude"}
# Below this, a peer's time is mostly its set-up.
LEAST_PEER_MS = 200
# No peer proves these, so they are set against ELK's incomplete result.
HARD = re.compile(r"(cl|uberon)-\d+$")
# The manual shows these, and each file on which fl0 loses.
KNOWN = re.compile(rf"(go|galen-el|galen-full|fma|envo|obi-2023|efo-2016|fbbt)$|{HARD.pattern}")
IMPORTS = re.compile(rb"[:#<]imports\b|<(\w+:)?Import\b|\bImport\s*[(:]|^import:", re.MULTILINE)


def measure_reasoning(suite: Suite) -> None:
    with peers.Warm("elk") as elk:
        if LARGE in suite.files:
            elk.classify(suite.axioms(LARGE), 2, 2 * suite.seconds)
        for name in suite.files:
            file = suite.axioms(name)
            ours = suite.fl0.classify(file, suite.seconds, {"fl0": []})["fl0"]
            suite.results.put("reasoning", name, "fl0", ours)
            suite.results.put("reasoning", name, "elk", elk.classify(file, 2, 2 * suite.seconds))
            konclude = peers.classify("konclude", file, suite.seconds)
            suite.results.put("reasoning", name, "konclude", konclude)


def reasoning(suite: Suite) -> Section:
    rows: list[Row] = [["Ontology", "Open classes", "fl0, ms", "ELK, ms", "Konclude, ms"]]
    brief, points = rows[:], {title: list[tuple[float, float]]() for title in RIVALS.values()}
    losses: dict[str, list[str]] = {title: [] for title in RIVALS.values()}
    wrong = []
    for name, results in suite.results["reasoning"].items():
        ours, is_lost = results["fl0"], False
        row = [name, f"{ours.open_classes:,}", cell(ours)]
        for peer, title in RIVALS.items():
            theirs = results.get(peer, Result("not run"))
            is_same = theirs.ok and theirs.digest == ours.digest
            row.append(cell(theirs) + " ≠" * (theirs.ok and not is_same))
            if not theirs.ok or theirs.median() < LEAST_PEER_MS:
                continue
            if is_same and not ours.open_classes:
                points[title].append((theirs.median(), ours.median()))
            if not ours.ok or (is_same or peer == "konclude") and theirs.median() < ours.median():
                losses[title].append(name)
                is_lost = True
        konclude = results.get("konclude", Result("not run"))
        differs = konclude.ok and konclude.digest != ours.digest and not ours.open_classes
        wrong += [name] * (differs or ours.wrong_answers > 0 or not ours.ok)
        rows.append(row)
        brief += [row] * bool(is_lost or KNOWN.match(name))
    verdicts = [none_of("Files with no result, or a proven one that is not Konclude's", wrong)]
    for title, times in points.items():
        if times:
            mean = geometric_mean(theirs / ours for theirs, ours in times)
            what = f"Faster than {title}, geometric mean"
            verdicts.append(at_least(what, mean, 10, "×", f" on {len(times)} files"))
        verdicts.append(none_of(f"Files where {title} is faster and finds as much", losses[title]))
    return Section([*verdicts, *hard(suite)], rows, Scatter("ms", points, 10), brief)


def hard(suite: Suite) -> Verdicts:
    runs = {name: row for name, row in suite.results["reasoning"].items() if HARD.match(name)}
    if runs:
        left = [name for name, row in runs.items() if not row["fl0"].ok or row["fl0"].open_classes]
        yield none_of("Releases of the Cell Ontology and Uberon that are not proved", left)
    done = [row for row in runs.values() if row["fl0"].ok and row["elk"].ok]
    if done:
        ratio = max(row["fl0"].median() / row["elk"].median() for row in done)
        yield at_most("On those, of ELK's time, at most", ratio, 5, "×")
        memory = max(row["fl0"].peak_mb for row in done)
        yield at_most("On those, memory at most", memory, 4000, " MB")


def measure_files(suite: Suite) -> None:
    for name in suite.slow("elk", LEAST_PEER_MS):
        file, out = suite.published(name), suite.work / "reasoned.ofn"
        # ROBOT has no switch against downloading them.
        if IMPORTS.search(file.read_bytes()):
            continue
        ours = suite.fl0.classify(file, suite.seconds, {"fl0": []}, "ofn")["fl0"]
        suite.results.put("files", name, "fl0", ours)
        reason = ["reason", "--reasoner", "ELK", "--create-new-ontology", "true"]
        done = run([*peers.robot(), *reason, "--input", file, "--output", out], 4 * suite.seconds)
        theirs = Result(times={"wall": [done.wall_ms]}, peak_mb=done.peak_mb)
        theirs = theirs if done.status == 0 else peers.unfinished(done, 4 * suite.seconds)
        suite.results.put("files", name, "robot", theirs)


def files(suite: Suite) -> Section:
    rows: list[Row] = [["Ontology", "fl0, ms", "ROBOT, ms", "fl0, MB", "ROBOT, MB"]]
    brief, points, shares = rows[:], [], {}
    for name, results in suite.results["files"].items():
        ours, theirs = results["fl0"], results.get("robot", Result("not run"))
        if ours.ok and theirs.ok:
            points.append((theirs.median("wall"), ours.median("wall")))
            shares[name] = 100 * ours.peak_mb / theirs.peak_mb
            sizes = (f"{result.peak_mb:,.0f}" for result in (ours, theirs))
            rows.append([name, cell(ours, "wall"), cell(theirs, "wall"), *sizes])
            brief += rows[-1:] * bool(KNOWN.match(name) or points[-1][0] < 10 * points[-1][1])
    verdicts: list[Verdict] = []
    if points:
        mean, worst = geometric_mean(a / b for a, b in points), max(shares, key=shares.__getitem__)
        most = f"; at most {figure(shares[worst])}%, on {worst}"
        verdicts = [
            at_least(
                "Faster than ROBOT, geometric mean", mean, 10, "×", f" on {len(points)} files"
            ),
            at_most(
                "Of its memory, geometric mean", geometric_mean(shares.values()), 25, "%", most
            ),
        ]
    return Section(verdicts, rows, Scatter("ms", {"ROBOT with ELK": points}, 10), brief)


def measure_owlapi(suite: Suite) -> None:
    if LARGE not in suite.files:
        return
    subprocess.run(["make", "java", "PROFILE=release"], cwd=ROOT, check=True)
    file = suite.axioms(LARGE)
    core = suite.fl0.classify(file, suite.seconds, {"fl0": []})["fl0"]
    suite.results.put("owlapi", LARGE, "core", core)
    for system, runs in (("fl0", 12), ("elk", 6)):
        with peers.Warm(system) as jvm:
            suite.results.put("owlapi", LARGE, system, jvm.classify(file, runs, 4 * suite.seconds))


def owlapi(suite: Suite) -> Section:
    titles = {"core": "fl0's core", "fl0": "fl0, OWL API", "elk": "ELK, OWL API"}
    results = suite.results["owlapi"][LARGE]
    core, ours, elk = (results[system].median() for system in titles)
    verdicts = [
        at_most("Through the OWL API, against the core's own time", ours / core, 2, "×"),
        at_least("Through the OWL API, faster than ELK", elk / ours, 3, "×"),
    ]
    rows = [["On go", "ms"], *([title, cell(results[key])] for key, title in titles.items())]
    dots = {"twice the core": (ours, 2 * core), "a third of ELK": (ours, elk / 3)}
    return Section(verdicts, rows, Dots("fl0 through the OWL API, ms", dots))
