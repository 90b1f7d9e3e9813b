#!/usr/bin/python3
"""Measures zerodim against its speed and memory targets, and prints Markdown tables.

Needs a build with -DZERODIM_BUILD_BENCH=ON. PHCpack is `phc` on the PATH and msolve is $MSOLVE; a peer that
is missing is skipped. Every figure is the best of up to 11 runs, on one thread unless it says otherwise.
"""

import argparse
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import geometric_mean

from systems import System
from timing import Run, Solvers

PEER_SYSTEMS = (
    "katsura7 katsura8 katsura9 katsura10 cyclic6 cyclic7 eco10 eco11 noon5 noon6 reimer5"
    " dense5x2 dense7x2 dense3x4 dense2x10"
).split()
PRIME = 2147483647


def header(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    print("|---" + "|--:" * (len(columns) - 1) + "|")


def row(*cells: str | int | float | None) -> None:
    def text(cell: str | int | float | None) -> str:
        if isinstance(cell, float):
            return f"{cell:,.0f}" if cell >= 100 else f"{cell:.3g}"
        return "–" if cell is None else str(cell)

    print("| " + " | ".join(map(text, cells)) + " |", flush=True)


def ratio(top: float | None, bottom: float) -> float | None:
    return None if top is None else top / bottom


def summarise(ratios: Sequence[float], what: str) -> None:
    if ratios:
        print(f"\n{what}: geometric mean {geometric_mean(ratios):.3g}, least {min(ratios):.3g}.")


def print_stages(runs: dict[str, Run]) -> None:
    stages = list(dict.fromkeys(stage for run in runs.values() for stage in run.stages))
    header("Milliseconds in each stage", "System", *stages)
    for name, run in runs.items():
        row(name, *(f"{1e3 * run.stages[s]:.1f}" if s in run.stages else None for s in stages))


def peers(solvers: Solvers, options: argparse.Namespace) -> None:
    columns = ("zerodim s", "msolve s", "PHCpack s", "× msolve", "× PHCpack", "Peak MiB")
    header("Beside the peers", "System", "Roots", *columns)
    runs: dict[str, Run] = {}
    times: dict[str, list[float | None]] = {}
    speedups = []
    for system in map(System.named, options.systems or PEER_SYSTEMS):
        run = runs[system.name] = solvers.zerodim(system)
        others = [solvers.msolve(system.msolve(), "-p", "64"), solvers.phcpack(system.phcpack())]
        times[system.name] = [run.seconds, *others]
        ratios = (ratio(t, run.seconds) for t in others)
        row(system.name, run.count, run.seconds, *others, *ratios, run.peak_mib)
        if measured := [t for t in others if t is not None]:
            speedups.append(min(measured) / run.seconds)
    summarise(speedups, "Times as fast as the faster peer")
    print_stages(runs)
    if options.plot:
        from plot import plot_times

        plot_times(times, options.plot)


def floor(solvers: Solvers, _: argparse.Namespace) -> None:
    header("Beside the floor (target: 4)", "System", "One prime s", "LAPACK s", "auto", "eigen")
    for system in map(System.named, ("katsura9", "katsura10", "cyclic7", "dense7x2")):
        run = solvers.zerodim(system)
        # Its probabilistic linear algebra is the faster, and the fair match for our probes.
        prime = solvers.msolve(system.msolve(PRIME), "-g", "1", "-l", "44")
        lapack = solvers.reference("lapack", str(run.count))
        times = (run.seconds, solvers.zerodim(system, "--method", "eigen").seconds)
        row(system.name, prime, lapack, *(None if prime is None else t / (prime + lapack) for t in times))


def small(solvers: Solvers, _: argparse.Namespace) -> None:
    header("Small systems, in process (target: 40)", "System", "solve µs", "EigenSolver µs", "Ratio")
    for system in map(System.named, ("dense3x2", "dense5x2", "katsura5")):
        eigen = solvers.reference("eigen", str(solvers.zerodim(system).count))
        ours = solvers.reference("solve", solvers.write("system.txt", system.plain()), "16")
        row(system.name, 1e6 * ours, 1e6 * eigen, ours / eigen)


def digits(solvers: Solvers, _: argparse.Namespace) -> None:
    header("Many digits (target: 1.5)", "Work", "1,000 digits µs", "10,000 digits µs", "Growth")
    file = solvers.write("system.txt", System.named("katsura6").plain())
    growths = []
    for name, arguments in (("Katsura 6", ["solve", str(file)]), ("One MPFR product", ["multiply"])):
        few, many = (1e6 * solvers.reference(*arguments, count) for count in ("1000", "10000"))
        growths.append(many / few)
        row(name, few, many, many / few)
    row("Ratio", "", "", growths[0] / growths[1])


def threads(solvers: Solvers, _: argparse.Namespace) -> None:
    header("Katsura 10 outside LAPACK (target: 1.6)", "Method", "One thread s", "Two threads s", "Ratio")

    def outside(method: str, count: int) -> float:
        run = solvers.zerodim(System.named("katsura10"), "--method", method, threads=count)
        return run.seconds - run.stages.get("LAPACK", 0)

    for method in ("auto", "eigen"):
        # In turns, so that a slow spell of the machine hits both alike.
        turns = [(outside(method, 1), outside(method, 2)) for _ in range(6)]
        one, two = min(turn[0] for turn in turns), min(turn[1] for turn in turns)
        row(method, one, two, one / two)


def scale(solvers: Solvers, _: argparse.Namespace) -> None:
    header("Scale", "System", "Roots D", "Seconds", "Peak MiB", "Bytes / (n·D²)")
    for system in map(System.named, (*(f"katsura{n}" for n in range(6, 13)), "dense10x2")):
        run = solvers.zerodim(system)
        per_entry = run.peak_mib * 2**20 / (len(system.equations) * run.count**2)
        row(system.name, run.count, run.seconds, run.peak_mib, per_entry)


def folder(solvers: Solvers, options: argparse.Namespace) -> None:
    if not options.folder:
        return
    header("PHCpack's own files (target: 2)", "System", "Roots", "zerodim s", "PHCpack s", "× PHCpack")
    speedups = []
    for file in sorted(options.folder.glob("*.phc")):
        run, theirs = solvers.zerodim(file), solvers.phcpack(file.read_text(encoding="latin-1"))
        row(file.stem, run.count, run.seconds, theirs, ratio(theirs, run.seconds))
        speedups += [theirs / run.seconds] if theirs else []
    summarise(speedups, "Times as fast as PHCpack")


def main() -> None:
    parts: list[Callable[[Solvers, argparse.Namespace], None]]
    parts = [peers, floor, small, digits, threads, scale, folder]
    by_name = {part.__name__: part for part in parts}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(by_name)}; all by default")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--systems", nargs="+", help="for `peers`: names such as cyclic5 or dense4x3")
    parser.add_argument("--folder", type=Path, help="for `folder`: a folder of .phc files")
    parser.add_argument("--plot", type=Path, help="for `peers`: an SVG file to draw (needs matplotlib)")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(by_name):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.parts or by_name:
            by_name[name](Solvers(options.build.resolve(), Path(scratch)), options)


if __name__ == "__main__":
    main()
