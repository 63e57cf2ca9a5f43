"""The results as Markdown."""

from collections.abc import Callable, Iterator

from .. import markdown as md
from ..markdown import Row, Verdict, figure
from ..peers import TITLES
from ..results import Result
from .experiments import STEPS, Bench
from .targets import differs

Column = tuple[str, Callable[[str], str]]


def table(title: str, legend: str, rows: list[Row], align: str = "--:") -> str:
    body = md.table(rows, align)
    return body and "\n\n".join(filter(None, [f"### {title}", legend, body]))


class Sheet:
    """The columns of one experiment's table."""

    def __init__(self, bench: Bench, experiment: str) -> None:
        self.bench = bench
        self.rows = bench.results[experiment]

    def column(self, title: str, system: str, show: Callable[[Result], str]) -> list[Column]:
        def cell(name: str) -> str:
            if not (result := self.rows[name].get(system)) or result.status == "not run":
                return ""
            limit = f"> {result.limit:g} s" if result.status == "timeout" else result.status
            return (show(result) if result.ok else limit) + " †" * result.recorded

        return [(title, cell)] if any(system in row for row in self.rows.values()) else []

    def time(self, title: str, system: str, what: str = "reason", unit: int = 1) -> list[Column]:
        return self.column(title, system, lambda result: figure(result.median(what) * unit))

    def memory(self) -> list[Column]:
        return self.column("Memory, MB", "fl0", lambda result: f"{result.peak_mb:,.0f}")

    def table(self, title: str, legend: str, *groups: list[Column]) -> str:
        columns = [column for group in groups for column in group]
        header = ["Input", *(heading for heading, _ in columns)]
        rows = [[name, *(cell(name) for _, cell in columns)] for name in self.rows]
        return table(title, legend, [header, *rows])


def classification(bench: Bench) -> str:
    sheet = Sheet(bench, "classification")
    return sheet.table(
        "Classification",
        "Reasoning time in ms. † is taken from `expected.tsv`, and an empty cell was not run.",
        sheet.time("fl0", "fl0"),
        *(sheet.time(title, peer) for peer, title in TITLES.items()),
        sheet.time("fl0, whole process", "fl0", "wall"),
        sheet.memory(),
    )


def subsumption(bench: Bench) -> str:
    def with_count(result: Result) -> str:
        count = len(result.times["tests"])
        return figure(result.median("tests") * 1000) + f" ({count})" * (count < 80)

    sheet = Sheet(bench, "subsumption")
    return sheet.table(
        "Subsumption tests",
        "Median time of a test in µs, and in brackets how many ended if not all 80 did.",
        sheet.time("fl0", "fl0", "tests", 1000),
        sheet.time("fl0, afresh", "fl0", "first", 1000),
        sheet.time("fl0, classified", "fl0", "classified", 1000),
        *(sheet.column(title, peer, with_count) for peer, title in TITLES.items()),
        sheet.time("fl0 set-up, ms", "fl0", "setup"),
        sheet.time("HermiT set-up, ms", "hermit", "setup"),
    )


def others(bench: Bench) -> Iterator[str]:
    sheet = Sheet(bench, "optimisations")
    legend = "Reasoning time in ms of one run. Each column adds one optimisation to the one before."
    yield sheet.table("Optimisations", legend, *(sheet.time(step, step) for step in STEPS))
    sheet = Sheet(bench, "threads")
    columns = sheet.time("One thread", "one"), sheet.time("Two threads", "two")
    yield sheet.table("Threads", "Reasoning time in ms.", *columns)
    sheet = Sheet(bench, "scale")
    columns = sheet.time("Reasoning, ms", "fl0"), sheet.time("Whole process, ms", "fl0", "wall")
    yield sheet.table("Large and hard inputs", "", *columns, sheet.memory())


def comparisons(bench: Bench) -> str:
    """Every case in which a peer is faster or answers differently."""
    losses, differences = [["Input", "Task", "Peer", "Its time, ms", "fl0, ms"]], []
    for task, what in (("classification", "reason"), ("subsumption", "tests")):
        for name, row in bench.results[task].items():
            for peer, title in TITLES.items():
                if not (theirs := bench.results.finished(task, name, peer)):
                    continue
                we = row["fl0"]
                if not we.ok or we.median(what) > theirs.median(what):
                    time = figure(we.median(what)) if we.ok else we.status
                    losses.append([name, task, title, figure(theirs.median(what)), time])
                if differs(bench, name, theirs):
                    differences.append([name, task, title])
    text = table("Where a peer is faster", "", losses)
    text += table("Where a peer answers differently", "", [losses[0][:3], *differences], "---")
    ran = (
        row.keys() & TITLES.keys()
        for rows in bench.results.tables.values()
        for row in rows.values()
    )
    if len(losses) == 1 and any(ran):
        text = f"No peer was faster than fl0 in any case that was run.\n\n{text}"
    return text


def markdown(bench: Bench, verdicts: list[Verdict]) -> str:
    parts = [
        f"Measured on {md.machine()}, with a time limit of {bench.seconds:g} s.\n\n",
        md.targets(verdicts),
        comparisons(bench),
        classification(bench),
        subsumption(bench),
        *others(bench),
    ]
    return "".join(parts)
