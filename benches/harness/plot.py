"""Draws the plot of a section."""

from itertools import cycle
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from .markdown import Dots, Scatter

STYLES = [("#0072b2", "o"), ("#d55e00", "s"), ("#009e73", "D")]


def scatter(axes: Axes, plot: Scatter) -> None:
    for (peer, points), (colour, marker) in zip(plot.points.items(), cycle(STYLES)):
        theirs, ours = ([point[side] for point in points] for side in (0, 1))
        axes.plot(theirs, ours, marker, color=colour, markersize=4, label=peer)
    all_theirs = [point[0] for points in plot.points.values() for point in points] or [1]
    ends = [min(all_theirs) / 1.5, max(all_theirs) * 1.5]
    axes.plot(ends, ends, color="grey", linewidth=1, label="as fast")
    lower = [end / plot.target for end in ends]
    axes.plot(ends, lower, "--", color="grey", linewidth=1, label=f"{plot.target:g}× faster")
    axes.set(yscale="log", xlabel=f"The peer, {plot.unit}", ylabel=f"fl0, {plot.unit}")
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
    axes.yaxis.set_minor_formatter(NullFormatter())


def dots(axes: Axes, plot: Dots) -> None:
    places = range(len(plot.rows))
    values, goals = ([row[side] for row in plot.rows.values()] for side in (0, 1))
    axes.plot(goals, places, "|", color="grey", markersize=12, label="target")
    axes.plot(values, places, "o", color=STYLES[0][0], label="measured")
    axes.set_yticks(places, list(plot.rows), parse_math=False)
    axes.set(xlabel=plot.axis, ylim=(len(places) - 0.4, -0.6))


def draw(plot: Scatter | Dots, path: Path) -> None:
    height = 3.8 if isinstance(plot, Scatter) else 1.2 + 0.24 * len(plot.rows)
    figure = Figure(figsize=(7, height), layout="constrained")
    axes = figure.subplots()
    axes.set(xscale="log", axisbelow=True)
    if isinstance(plot, Scatter):
        scatter(axes, plot)
    else:
        dots(axes, plot)
    low, high = axes.get_xlim()
    steps = (1,) if high > 300 * low else (1, 2, 5)
    axes.xaxis.set_major_locator(LogLocator(subs=steps) if high > 5 * low else MaxNLocator(6))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.grid(color="#e5e7eb")
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside upper center", ncols=4, frameon=False)
    with matplotlib.rc_context({"svg.hashsalt": "fl0", "svg.fonttype": "none"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
