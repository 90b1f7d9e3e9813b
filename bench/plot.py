"""Draws the times of zerodim and its peers."""

from pathlib import Path

import matplotlib  # type: ignore
from matplotlib.figure import Figure  # type: ignore

SERIES = (
    ("zerodim: all roots, verified", "o", "#0072b2"),
    ("msolve: real roots only", "s", "#d55e00"),
    ("PHCpack: all roots, unverified", "^", "#009e73"),
)


def plot_times(times: dict[str, list[float | None]], path: Path) -> None:
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "zerodim"})
    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    for k, (label, marker, colour) in enumerate(SERIES):
        axes.plot([row[k] for row in times.values()], list(times), marker, color=colour, label=label)
    axes.set(xscale="log", xlabel="seconds, whole process, one thread")
    axes.invert_yaxis()
    axes.grid(color="#e5e5e5")
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncol=3, frameon=False, fontsize=9)
    figure.savefig(path, metadata={"Date": None, "Creator": None})
