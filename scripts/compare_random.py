#!/usr/bin/python3
"""Solves random small systems by every route, and compares the answers with each other and with Singular's
dimension, count and number of distinct roots. Needs Singular (Debian's singular-ui).
"""

import argparse
import json
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import combinations_with_replacement

NAMES = ("x", "y", "z", "w")
METHODS = ("auto", "eigen", "shape", "lex")
BATCH = 20
PRIME = 536870909  # the largest that Singular factors over; 2 is no square modulo it
UNIT = pow(2, (PRIME - 1) // 4, PRIME)


@dataclass
class System:
    seed: int
    variables: tuple[str, ...]
    equations: list[str]

    def text(self) -> str:
        return f"variables {', '.join(self.variables)}\n" + "".join(f"{f}\n" for f in self.equations)


class Generator:
    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.random = random.Random(seed)
        self.variables = NAMES[: self.random.choice((1, 2, 2, 2, 3, 3, 4))]
        self.most_degree = (8, 4, 3, 2)[len(self.variables) - 1]
        self.height = self.random.choice((1, 1, 3, 10, 1000))
        self.complex = self.random.random() < 0.1

    def coefficient(self) -> str:
        value = self.random.randint(1, self.height) * self.random.choice((1, -1))
        return f"({value}+i)" if self.complex and self.random.random() < 0.3 else f"({value})"

    def polynomial(self, degree: int, terms: int | None = None) -> str:
        monomials = list(combinations_with_replacement(("1", *self.variables), degree))
        chosen = monomials if terms is None else self.random.sample(monomials, min(terms, len(monomials)))
        return "(" + "+".join("*".join((self.coefficient(), *m)) for m in chosen) + ")"

    def dense(self) -> str:
        return self.polynomial(self.random.randint(1, self.most_degree))

    def sparse(self) -> str:
        return self.polynomial(self.random.randint(2, self.most_degree + 1), self.random.randint(2, 4))

    def degenerate(self) -> list[str]:
        """Products of a few shared factors: multiple roots, curves, and equations that add nothing."""
        count = len(self.variables)
        factors = [self.polynomial(self.random.choice((1, 1, 2)), 3) for _ in range(2 * count + 1)]
        size = count + self.random.choice((0, 0, 0, 1, 2))
        most = 3 if count < 3 else 2
        return ["*".join(self.random.choices(factors, k=self.random.randint(1, most))) for _ in range(size)]

    def system(self) -> System:
        make: Callable[[], str] = self.dense if self.seed % 3 == 0 else self.sparse
        equations = self.degenerate() if self.seed % 3 == 2 else [make() for _ in self.variables]
        if len(equations) > 1 and self.random.random() < 0.3:
            equations[0] += f"+{self.polynomial(1, 2)}*{equations[1]}"
        return System(self.seed, self.variables, equations)


def singular_facts(systems: list[System], modular: bool) -> list[tuple[int, ...]]:
    """The dimension, the count and the number of distinct roots."""
    # Seidenberg: the radical of a zero-dimensional ideal adds the squarefree eliminant of each variable.
    script = """option(redSB);
        proc distinct(ideal g) {
          ideal e = finduni(g); ideal r = g;
          for (int k = 1; k <= nvars(basering); k++) { r = r, e[k] / gcd(e[k], diff(e[k], var(k))); }
          return(vdim(std(r)));
        }\n"""
    for system in systems:
        equations, names = ",".join(system.equations), ",".join(system.variables)
        ring = f"(0,i), ({names}), dp; minpoly = i^2+1" if "i" in equations else f"0, ({names}), dp"
        if modular:
            ring, equations = f"{PRIME}, ({names}), dp", equations.replace("i", str(UNIT))
        script += (
            f"ring r = {ring}; ideal g = std(ideal({equations}));"
            " if (dim(g) == 0) { 0, vdim(g), distinct(g); } else { dim(g), 0, 0; } kill r;\n"
        )
    limit = None if modular else 3
    output = subprocess.check_output(["Singular", "-q"], input=script, text=True, timeout=limit)
    lines = [line for line in output.splitlines() if not line.startswith("//")]
    if len(lines) != len(systems):
        raise RuntimeError(f"Singular printed: {output}")
    return [tuple(map(int, line.split())) for line in lines]


def disagreement(program: str, system: System, expected: tuple[int, ...]) -> str | None:
    first = None
    for k, method in enumerate(METHODS):
        prove = (system.seed + k) % 4 == 0
        command = [program, "solve", "-", "--json", "--threads", "1", "--timeout", "60", "--method", method]
        command += ["--prove"] * prove
        done = subprocess.run(command, input=system.text(), capture_output=True, text=True)
        if done.returncode not in (0, 3):
            return f"{method}: exit status {done.returncode}: {done.stderr.strip()} {done.stdout[:200]}"
        answer = json.loads(done.stdout)
        found = (answer["dimension"], answer["count"] or 0, len(answer["roots"]))
        if found != expected:
            return f"{method}: dimension, count and distinct roots {found}, and Singular has {expected}"
        if prove and answer["completeness"] != "proved":
            return f"{method}: --prove did not prove"
        first = answer["roots"] if first is None else first
        if answer["roots"] != first:  # the discs are canonical, so every digit must agree
            return f"{method}: other roots than by {METHODS[0]}"
    return None


def compare(program: str, seeds: range) -> Counter[str]:
    systems = [Generator(seed).system() for seed in seeds]
    tally: Counter[str] = Counter()
    try:
        facts = singular_facts(systems, modular=False)
    except subprocess.TimeoutExpired:  # Singular can take hours on a small system over Q
        facts = singular_facts(systems, modular=True)
        tally["of them checked modulo a prime"] += len(systems)
    for system, expected in zip(systems, facts):
        dimension, count, distinct = expected
        kinds = {-1: "no solutions", 0: "simple roots" if count == distinct else "multiple roots"}
        tally[kinds.get(dimension, "positive dimensional")] += 1
        if cause := disagreement(program, system, expected):
            tally["disagreements"] += 1
            print(f"# seed {system.seed}, {cause}\n{system.text()}", flush=True)
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("zerodim")
    parser.add_argument("--count", type=int, default=10000)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.count)
    with ThreadPoolExecutor(options.jobs) as pool:
        tallies = pool.map(lambda k: compare(options.zerodim, seeds[k:][:BATCH]), range(0, len(seeds), BATCH))
        total = sum(tallies, Counter({"systems": len(seeds)}))
    wrong = total.pop("disagreements", 0)
    print(", ".join(f"{count} {kind}" for kind, count in total.items()) + f"; {wrong} disagreements")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
