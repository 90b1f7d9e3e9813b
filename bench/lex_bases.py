#!/usr/bin/env python3
"""Times lex bases over Q beside Singular's std and fglm, in processor time on one thread.

    bench/lex_bases.py build/zerodim [--timeout SECONDS] [--prove]

zerodim's time is that of the whole process, output included; Singular's is that of the two calls alone.
Exits with 1 if zerodim is the slower on some system, or the bases differ in length.
"""

import argparse
import json
import resource
import subprocess
import sys

from systems import System, cyclic, integer_text


def modified_cyclic5() -> System:
    """Faugère, Gianni, Lazard and Mora's variant, with one monomial changed."""
    equations = cyclic(5)
    equations[3][1, 2, 3] = equations[3].pop((0, 1, 2, 3))
    return System("cyclic5-modified", equations)


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def time_zerodim(command: list[str], system: System) -> tuple[float, int]:
    start = children_seconds()
    run = subprocess.run(command, input=system.plain(), capture_output=True, text=True, check=True)
    return children_seconds() - start, len(json.loads(run.stdout)["basis"])


def time_singular(system: System, timeout: float) -> tuple[float, int | None]:
    """The length is None if it was cut off."""
    names = system.variables()
    script = f"""system("--ticks-per-sec", 1000); option(redSB);
        ring R = 0, ({names}), dp; ideal I = {', '.join(map(integer_text, system.equations))};
        int start = timer; ideal G = std(I);
        ring L = 0, ({names}), lp; ideal H = fglm(R, G);
        timer - start; size(H); quit;"""
    start = children_seconds()
    try:
        run = subprocess.run(["Singular", "-q", "--no-rc"], input=script, capture_output=True, text=True,
                             timeout=timeout, check=True)
    except subprocess.TimeoutExpired:
        return children_seconds() - start, None
    milliseconds, length = run.stdout.split()
    return int(milliseconds) / 1000, int(length)


def main() -> int:
    parser = argparse.ArgumentParser(description="Times lex bases over Q beside Singular's std and fglm.")
    parser.add_argument("zerodim")
    parser.add_argument("--timeout", type=float, default=120, help="seconds after which Singular is cut off")
    parser.add_argument("--prove", action="store_true", help="have zerodim prove its bases")
    options = parser.parse_args()
    command = [options.zerodim, "basis", "-", "--order", "lex", "--json", "--threads", "1"]
    command += ["--prove"] if options.prove else []
    met = True
    print(f"{'system':18} {'zerodim':>9} {'Singular':>10} {'ratio':>8}")
    for system in (System.named("cyclic6"), modified_cyclic5(), *map(System.named, ("katsura6", "katsura7"))):
        ours, length = time_zerodim(command, system)
        theirs, their_length = time_singular(system, options.timeout)
        more, less = (">", "<") if their_length is None else ("", "")
        figures = f"{ours:9.3f} {f'{more}{theirs:.3f}':>10} {f'{less}{ours / theirs:.3f}':>8}"
        print(f"{system.name:18} {figures}", flush=True)
        met = met and ours <= theirs and their_length in (None, length)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
