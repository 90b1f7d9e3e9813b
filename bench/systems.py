"""The benchmark systems, by name, in the formats of zerodim, PHCpack and msolve."""

import random
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement
from math import lcm

# A monomial is the sorted indices of its factors: x0^2*x1 is (0, 0, 1).
Polynomial = dict[tuple[int, ...], Fraction]


def collect(terms: Iterable[tuple[Iterable[int], Fraction | int]]) -> Polynomial:
    total: Polynomial = {}
    for factors, coefficient in terms:
        key = tuple(sorted(factors))
        total[key] = total.get(key, Fraction(0)) + coefficient
    return {key: value for key, value in total.items() if value}


def katsura(n: int) -> list[Polynomial]:
    span = range(-n, n + 1)
    quadrics = [
        collect([*(((abs(k), abs(m - k)), 1) for k in span if abs(m - k) <= n), ((m,), -1)]) for m in range(n)
    ]
    return [*quadrics, collect([*(((abs(k),), 1) for k in span), ((), -1)])]


def cyclic(n: int) -> list[Polynomial]:
    sums = [collect(([(s + k) % n for k in range(size)], 1) for s in range(n)) for size in range(1, n)]
    return [*sums, collect([(range(n), 1), ((), -1)])]


def eco(n: int) -> list[Polynomial]:
    last = n - 1
    cubics = [
        collect([((k, last), 1), *(((i, i + k + 1, last), 1) for i in range(last - k - 1)), ((), -k - 1)])
        for k in range(last)
    ]
    return [*cubics, collect([*(((k,), 1) for k in range(last)), ((), 1)])]


def noon(n: int) -> list[Polynomial]:
    return [
        collect([*(((i, j, j), 1) for j in range(n) if j != i), ((i,), Fraction(-11, 10)), ((), 1)])
        for i in range(n)
    ]


def reimer(n: int) -> list[Polynomial]:
    return [collect([*(([k] * d, 2 * (-1) ** k) for k in range(n)), ((), -1)]) for d in range(2, n + 2)]


def dense(n: int, degree: int) -> list[Polynomial]:
    """Every monomial, with a random coefficient of 17 digits."""
    draw = random.Random(100 * n + degree).randrange
    monomials = [m for d in range(degree, -1, -1) for m in combinations_with_replacement(range(n), d)]
    return [collect((m, Fraction(draw(-(10**17), 10**17), 10**17)) for m in monomials) for _ in range(n)]


@dataclass
class System:
    name: str
    equations: list[Polynomial]

    @staticmethod
    def named(name: str) -> "System":
        """Such as katsura7, or dense5x2 for 5 variables and degree 2."""
        sizes = [int(size) for size in re.findall(r"\d+", name)]
        if name.startswith("dense"):
            return System(name, dense(*sizes))
        families = {"katsura": katsura, "cyclic": cyclic, "eco": eco, "noon": noon, "reimer": reimer}
        return System(name, families[name.rstrip("0123456789")](*sizes))

    def variables(self) -> str:
        return ",".join(f"x{k}" for k in range(len(self.equations)))

    def plain(self) -> str:
        return f"variables {self.variables()}\n" + "".join(f"{integer_text(f)}\n" for f in self.equations)

    def phcpack(self) -> str:
        lines = ("\n".join(term_text(m, f"{float(c):+.17e}") for m, c in f.items()) for f in self.equations)
        return f"{len(self.equations)}\n" + "".join(f"{line};\n" for line in lines)

    def msolve(self, characteristic: int = 0) -> str:
        body = ",\n".join(integer_text(f, characteristic) for f in self.equations)
        return f"{self.variables()}\n{characteristic}\n{body}\n"


def term_text(monomial: tuple[int, ...], coefficient: str) -> str:
    return coefficient + "".join(f"*x{k}^{e}" if e > 1 else f"*x{k}" for k, e in Counter(monomial).items())


def integer_text(polynomial: Polynomial, modulus: int = 0) -> str:
    scale = lcm(*(c.denominator for c in polynomial.values()))
    whole = {m: int(c * scale) % modulus if modulus else int(c * scale) for m, c in polynomial.items()}
    return "".join(term_text(m, f"{c:+d}") for m, c in whole.items()).lstrip("+")
