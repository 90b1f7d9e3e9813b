"""Times whole processes: zerodim and its peers."""

import json
import os
import shutil
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from systems import System

CUT_OFF = 120.0  # seconds for one run of a peer
ONE_THREAD = {**os.environ, "OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}


def timed(command: Sequence[str | Path], limit: float | None = None) -> tuple[float, bytes]:
    start = time.perf_counter()
    done = subprocess.run(
        command, env=ONE_THREAD, stdin=subprocess.DEVNULL, capture_output=True, timeout=limit, check=True
    )
    return time.perf_counter() - start, done.stdout


def repetitions(first: float) -> int:
    """How many more runs to take the best of: as many as fit in two seconds, up to 10."""
    return min(10, int(2 / first))


def best_peer_time(command: Sequence[str | Path], prepare: Callable[[], object]) -> float | None:
    """None if the peer fails."""

    def once() -> float:
        prepare()
        try:
            return timed(command, CUT_OFF)[0]
        except subprocess.TimeoutExpired:
            return CUT_OFF

    try:
        first = once()
        return min([first, *(once() for _ in range(repetitions(first)))])
    except subprocess.CalledProcessError:
        return None


@dataclass
class Run:
    seconds: float
    count: int
    peak_mib: float
    stages: dict[str, float]


@dataclass
class Solvers:
    build: Path
    scratch: Path

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text, encoding="latin-1")
        return path

    def zerodim(self, system: System | Path, *options: str, threads: int = 1) -> Run:
        file = system if isinstance(system, Path) else self.write("system.txt", system.plain())

        def once() -> Run:
            flags = ["--json", "--stats", "--threads", str(threads), *options]
            seconds, output = timed([self.build / "zerodim", "solve", str(file), *flags])
            answer = json.loads(output)
            stats = answer["stats"]
            return Run(seconds, answer["count"], stats["peak_memory_bytes"] / 2**20, stats["stages"])

        first = once()
        return min([first, *(once() for _ in range(repetitions(first.seconds)))], key=lambda r: r.seconds)

    def phcpack(self, text: str) -> float | None:
        if not shutil.which("phc"):
            return None
        output = self.scratch / "phc.out"

        def prepare() -> None:  # phc appends to its input, and asks before it overwrites its output
            self.write("system.phc", text)
            output.unlink(missing_ok=True)

        return best_peer_time(["phc", "-b", self.scratch / "system.phc", output], prepare)

    def msolve(self, text: str, *options: str) -> float | None:
        if not (program := os.environ.get("MSOLVE")):
            return None
        files = ["-f", str(self.write("system.ms", text)), "-o", os.devnull]
        return best_peer_time([program, *files, "-t", "1", *options], lambda: None)

    def reference(self, *arguments: str | Path) -> float:
        """Seconds for one of the in-process measurements of reference.cpp."""
        return float(timed([self.build / "bench" / "reference", *arguments])[1])
