"""Solving one system."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._input import Equations, Names, Progress, make_system

Method = Literal["auto", "eigen", "shape", "lex"]


class Disc(NamedTuple):
    """A disc in the complex plane that is proved to hold a coordinate, in exact decimals."""

    real: str
    imag: str
    radius: str


@dataclass(frozen=True, eq=False)
class Solution:
    """All roots or none. Real roots come first. The arrays have a row for each distinct root."""

    status: Literal["solved", "no_solutions", "positive_dimensional", "stopped"]
    reason: str  #: Why it stopped, or a hint on what to do next.
    completeness: Literal["proved", "probable"]  #: Whether it is proved that no other root exists.
    count: int  #: Complex roots, with multiplicity.
    dimension: int  #: Of the solution set: -1 when empty, or unknown because stopped.
    method: Method
    variables: list[str]  #: The order of the columns.
    free_variables: list[str]
    roots: NDArray[np.complex128]
    radii: NDArray[np.float64] = field(repr=False)  #: Each true coordinate is this close to `roots`.
    is_real: NDArray[np.bool_]
    multiplicities: NDArray[np.int64]
    discs: list[list[Disc]] = field(repr=False)  #: With all the digits that were asked for.

    @property
    def real_roots(self) -> NDArray[np.float64]:
        """Warns if there is no list to take them from, since an empty array would read as none."""
        if self.status in ("stopped", "positive_dimensional"):
            warnings.warn(f"no roots are listed, as the status is {self.status}: {self.reason}",
                          RuntimeWarning, stacklevel=2)
        return self.roots[self.is_real].real.copy()

    def to_mpmath(self) -> list[list[Any]]:
        """The centres with all their digits: `mpf` in a real root, and `mpc` in the others.

        mpmath's precision is neither read nor changed; raise it to print or to compute with these.
        """
        from mpmath import libmp, mp

        def number(disc: Disc, real: bool) -> Any:
            # Through Decimal, since Python refuses to read an integer of more than 4,300 digits.
            *centre, radius = map(Decimal, disc)
            spans = [part.adjusted() - radius.adjusted() for part in centre if part and radius]
            bits = 4 * max(len(disc.real), len(disc.imag), *spans) + 64
            parts = [libmp.from_rational(*part.as_integer_ratio(), bits, "n") for part in centre]
            return mp.make_mpf(parts[0]) if real else mp.make_mpc(tuple(parts))

        return [[number(disc, real) for disc in root] for root, real in zip(self.discs, self.is_real)]


def _in_doubles(discs: list[list[Disc]], width: int) -> tuple[NDArray[np.complex128], NDArray[np.float64]]:
    """Rounding moves each part by 2^-53 of itself or by less than `tiny`, so the radii grow by more."""
    parts = np.array([float(part) for root in discs for disc in root for part in disc]).reshape(-1, width, 3)
    with np.errstate(all="ignore"):
        rounding = (2.0**-52 * np.abs(parts[..., :2])).sum(axis=-1) + 4 * np.finfo(float).tiny
        radii = (parts[..., 2] + rounding) * (1 + 2.0**-49)
    return parts[..., :2].copy().view(np.complex128)[..., 0], radii


def solve(equations: Equations, variables: Names = (), *, digits: int = 16, method: Method = "auto",
          real_only: bool = False, prove: bool = False, exact: bool = False, threads: int = 1,
          timeout: float | None = None, progress: Progress | None = None,
          limits: Mapping[str, int] | None = None) -> Solution:
    """Finds and verifies every complex root.

    `equations` is the text of a system file, a `Path`, or a list of strings or of SymPy expressions.
    `variables` fixes their order. The options are those of `zerodim::Options`; `timeout` is in seconds.
    Mathematical outcomes and limits are statuses, so look at `status`. Bad input raises `InputError`.
    """
    sizes = dict(limits or {})
    options = _core.Options(digits, method, real_only, prove, exact, threads, timeout or 0, sizes)
    system = make_system(equations, variables, (), sizes)
    answer = _core.solve(system, options, progress)
    found = answer.pop("roots")
    discs = [[Disc(*disc) for disc in root] for root, _, _ in found]
    roots, radii = _in_doubles(discs, len(system.variables))
    return Solution(**answer, variables=system.variables, roots=roots, radii=radii, discs=discs,
                    is_real=np.array([real for _, real, _ in found], dtype=bool),
                    multiplicities=np.array([multiplicity for _, _, multiplicity in found], dtype=np.int64))
