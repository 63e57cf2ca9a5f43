"""Figures, verdicts and tables as Markdown."""

import os
import platform
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from .results import Result

Row = list[str]


@dataclass
class Verdict:
    what: str
    target: str
    measured: str
    met: bool


Verdicts = Iterator[Verdict]


@dataclass
class Scatter:
    """For each peer, its figure and fl0's on each input. A line marks `target` times fl0's."""

    unit: str
    points: dict[str, list[tuple[float, float]]]
    target: float


@dataclass
class Dots:
    """For each row, a value and its target."""

    axis: str
    rows: dict[str, tuple[float, float]]


@dataclass
class Section:
    """The answer to one question. The manual shows `brief` rows if there are any, else all."""

    verdicts: list[Verdict]
    rows: list[Row]
    plot: Scatter | Dots
    brief: list[Row] = field(default_factory=list)


def figure(value: float) -> str:
    """Three significant digits, with no exponent."""
    if value >= 100:
        return f"{value:,.0f}"
    digits = next((place for place in range(1, 6) if value >= 10 ** (2 - place)), 6)
    return f"{value:.{digits}f}"


def cell(result: Result | None, what: str = "reason") -> str:
    if result and result.ok:
        return figure(result.median(what))
    if result and result.status == "timeout":
        return f"> {result.limit * 1000:,.0f}"
    return result.status if result else ""


def at_most(what: str, value: float, bound: float, unit: str, detail: str = "") -> Verdict:
    return Verdict(what, f"≤ {bound:,g}{unit}", f"{figure(value)}{unit}{detail}", value <= bound)


def at_least(what: str, value: float, bound: float, unit: str, detail: str = "") -> Verdict:
    return Verdict(what, f"≥ {bound:,g}{unit}", f"{figure(value)}{unit}{detail}", value >= bound)


def none_of(what: str, names: list[str]) -> Verdict:
    return Verdict(what, "none", ", ".join(names) or "none", not names)


def table(rows: list[Row], align: str = "--:") -> str:
    """The first row is the header. Names of files stay text."""
    if len(rows) == 1:
        return ""
    rule = ["---", *[align] * (len(rows[0]) - 1)]
    cells = ([re.sub(r"[|<\[`\\]", r"\\\g<0>", cell) for cell in row] for row in rows)
    return "".join(f"| {' | '.join(row)} |\n" for row in (next(cells), rule, *cells)) + "\n"


def targets(verdicts: list[Verdict]) -> str:
    rows = [[v.what, v.target, v.measured, "yes" if v.met else "**no**"] for v in verdicts]
    return table([["What", "Target", "Measured", "Met"], *rows], "---")


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    models = re.findall(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else []
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    processor = models[0] if models else platform.machine()
    return f"{processor}, {os.cpu_count()} cores, {memory:.0f} GiB, {platform.system()}"
