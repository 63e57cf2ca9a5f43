"""The results as a dot plot: a row for each input, and a panel for each task."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .peers import TITLES
from .results import Results

STYLES = {
    "fl0": ("#0072b2", "o"),
    "konclude": ("#d55e00", "s"),
    "hermit": ("#009e73", "D"),
    "openllet": ("#cc79a7", "^"),
    "jfact": ("#e69f00", "v"),
}
PANELS = [
    ("classification", "reason", "Classification, ms"),
    ("subsumption", "tests", "Median subsumption test, ms"),
]
# Konclude reports whole milliseconds, so a time can be 0.
LEAST_MS = 1e-5


def draw(results: Results, path: Path) -> bool:
    """Tells whether there was anything to draw."""
    panels = [panel for panel in PANELS if results[panel[0]]]
    if not panels:
        return False

    def our_time(name: str) -> tuple[float, str]:
        result = results.finished(panels[0][0], name)
        return (result.median(panels[0][1]) if result else float("inf"), name)

    names = sorted({name for task, _, _ in panels for name in results[task]}, key=our_time)
    figure = Figure(figsize=(2 + 4.5 * len(panels), 1.4 + 0.24 * len(names)), layout="constrained")
    all_axes = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    systems = set()
    for axes, (task, what, title) in zip(all_axes, panels, strict=True):
        for y, name in enumerate(names):
            for system, result in results[task].get(name, {}).items():
                if result.status in ("ok", "timeout"):
                    colour, marker = STYLES[system]
                    ms = max(result.median(what), LEAST_MS) if result.ok else result.limit * 1000
                    face = colour if result.ok else "none"
                    axes.plot(ms, y, marker, color=colour, markerfacecolor=face, markersize=5.5)
                    systems.add(system)
        axes.set(xscale="log", xlabel=title, ylim=(-0.7, len(names) - 0.3), axisbelow=True)
        axes.set_yticks(range(len(names)), names, parse_math=False)
        axes.grid(color="#e5e7eb")
        axes.spines[["top", "right"]].set_visible(False)

    keys = [
        Line2D([], [], color=colour, marker=marker, linestyle="", label=TITLES.get(system, system))
        for system, (colour, marker) in STYLES.items()
        if system in systems
    ]
    hollow = "hollow: stopped at the limit"
    keys.append(Line2D([], [], color="grey", marker="o", mfc="none", linestyle="", label=hollow))
    figure.legend(handles=keys, loc="outside upper center", ncols=len(keys), frameon=False)
    with matplotlib.rc_context({"svg.hashsalt": "fl0", "svg.fonttype": "none"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
    return True
