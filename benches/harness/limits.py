"""The questions about the library's limits: how soon it stops, and how well it knows its memory."""

from collections import defaultdict
from statistics import median

from .markdown import Dots, Row, Section, at_most, figure, none_of
from .suite import Suite

# Below this, the resident size says little: the allocator reuses what loading has freed.
LEAST_MB = 20
MOST_DELAY_MS = 100


def measure_stopping(suite: Suite) -> None:
    suite.results.put("stopping", "all", "fl0", suite.fl0.task(["stopping"], 20 * suite.seconds))


def stopping(suite: Suite) -> Section:
    by_input: dict[str, dict[str, list[float]]] = defaultdict(dict)
    for key, delays in suite.results["stopping"]["all"]["fl0"].times.items():
        source, task = key.split(": ")
        by_input[source][task] = delays
    rows: list[Row] = [["Input", "Tasks", "Median delay, ms", "Longest, ms", "In the task"]]
    dots = {}
    for source, tasks in by_input.items():
        longest, task = max((max(delays), task) for task, delays in tasks.items())
        middle = median(delay for delays in tasks.values() for delay in delays)
        rows.append([source, str(len(tasks)), f"{middle:.1f}", figure(longest), task])
        dots[source] = (longest, float(MOST_DELAY_MS))
    longest = max((delay for delay, _ in dots.values()), default=float("inf"))
    verdict = at_most("From the time limit to the return, at most", longest, MOST_DELAY_MS, " ms")
    return Section([verdict], rows, Dots("Longest delay, ms", dots))


def measure_memory(suite: Suite) -> None:
    for name in suite.slow("fl0", 50):
        result = suite.fl0.task(["memory", suite.axioms(name)], suite.seconds)
        suite.results.put("memory", name, "fl0", result)


def memory(suite: Suite) -> Section:
    rows: list[Row] = [["Ontology", "Estimate, MB", "Growth of the process, MB", "Ratio"]]
    dots = {}
    for name, results in suite.results["memory"].items():
        if results["fl0"].ok and (truth := results["fl0"].median("truth")) >= LEAST_MB:
            estimate = results["fl0"].median("estimate")
            rows.append([name, figure(estimate), figure(truth), f"{estimate / truth:.2f}"])
            dots[name] = (estimate / truth, 1.0)
    off = [name for name, (ratio, _) in dots.items() if abs(ratio - 1) > 0.25]
    verdict = none_of(f"Of {len(dots)} files, those where it is over a quarter off", off)
    brief = [row for row in rows if row is rows[0] or row[0] in off]
    return Section([verdict], rows, Dots("Estimate against the truth", dots), brief)
