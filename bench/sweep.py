#!/usr/bin/env python3
"""Measures the memory of a sweep against its length, and its speed on two threads and on two ranks.

    bench/sweep.py build/zerodim [--rows 1000000] [--repeats 3]

The family is three dense quadrics (8 roots) with ten of their coefficients as parameters. Needs GNU time and
two idle cores; ranks are skipped without mpirun. Exits with 1 if a target is missed or the outputs differ.
"""

import argparse
import filecmp
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

SYSTEM = """variables x, y, z
parameters a, b, c, d, e, f, g, h, j, k
x^2 + a*y^2 - 2z^2 + b*x*y + 3x*z - y*z + c*x + y - 2z + d
2x^2 - y^2 + e*z^2 + x*y + f*x*z + 2y*z - x + g*y + z - 3
h*x^2 + 3y^2 + z^2 - 2x*y + x*z + j*y*z + 2x - y + k*z + 1
"""
LEAST_SPEEDUP = 1.7
MEMORY_NOISE = 1.05


@dataclass(order=True)
class Run:
    seconds: float
    processor_seconds: float
    peak_mebibytes: float


def write_rows(path: Path, rows: int) -> None:
    generator = random.Random(1)
    with path.open("w") as table:
        table.write("a,b,c,d,e,f,g,h,j,k\n")
        for _ in range(rows):
            table.write(",".join(f"{generator.uniform(-3, 3):.9f}" for _ in range(10)) + "\n")


def measure(command: list[str], output: Path) -> Run:
    output.unlink(missing_ok=True)
    start = time.perf_counter()
    run = subprocess.run(["/usr/bin/time", "-f", "%U %S %M", *command, "--output", str(output)],
                         stderr=subprocess.PIPE, text=True, check=True)
    seconds = time.perf_counter() - start
    user, system, kibibytes = map(float, run.stderr.splitlines()[-1].split())
    return Run(seconds, user + system, kibibytes / 1024)


def fast_share(output: Path) -> float:
    """From the checkpoint, whose sixth and tenth numbers count all rows and the fast ones."""
    numbers = [int(line, 16) for line in Path(f"{output}.resume").read_text().splitlines()[1:]]
    return numbers[9] / numbers[5]


def compare(zerodim: str, folder: Path, rows: int, repeats: int) -> bool:
    (folder / "system.txt").write_text(SYSTEM)
    print("| Run | Rows | Fast path | Seconds | Processor seconds | µs a row | Peak MiB |")
    print("|---" + "|--:" * 6 + "|")

    def best(name: str, launcher: list[str], threads: int, count: int) -> Run:
        table = folder / f"{count}.csv"
        if not table.exists():
            write_rows(table, count)
        command = [*launcher, zerodim, "sweep", f"{folder}/system.txt", str(table), "--real"]
        run = min(measure([*command, "--threads", str(threads)], folder / name) for _ in range(repeats))
        print(f"| {name} | {count:,} | {fast_share(folder / name):.3%} | {run.seconds:.2f} "
              f"| {run.processor_seconds:.2f} | {1e6 * run.seconds / count:.1f} | {run.peak_mebibytes:.1f} |",
              flush=True)
        return run

    short = best("2 threads", [], 2, rows // 10)
    one = best("1 thread", [], 1, rows)
    runs = {"2 threads": best("2 threads", [], 2, rows)}
    if shutil.which("mpirun"):
        as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
        runs["2 ranks"] = best("2 ranks", ["mpirun", *as_root, "--oversubscribe", "-n", "2"], 1, rows)

    growth = runs["2 threads"].peak_mebibytes / short.peak_mebibytes
    print(f"\nTen times the rows: {growth:.2f} times the memory")
    met = growth <= MEMORY_NOISE
    for name, run in runs.items():
        same = filecmp.cmp(folder / name, folder / "1 thread", shallow=False)
        speedup = one.seconds / run.seconds
        print(f"{name}: {speedup:.2f} times as fast as one, {'the same' if same else 'ANOTHER'} output")
        met = met and same and speedup >= LEAST_SPEEDUP
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("zerodim")
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        return 0 if compare(arguments.zerodim, Path(folder), arguments.rows, arguments.repeats) else 1


if __name__ == "__main__":
    sys.exit(main())
