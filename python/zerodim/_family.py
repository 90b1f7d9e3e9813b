"""Solving one system for many values of its parameters."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import InputError
from ._input import Equations, Names, Progress, make_system

# In the order of the C++ enumerations.
_STATUSES = np.array(["solved", "no_solutions", "positive_dimensional", "stopped"], dtype=object)
_COMPLETENESS = np.array(["proved", "probable", "isolated"], dtype=object)
_NO_ROOT = complex(np.nan, np.nan)


@dataclass(frozen=True, eq=False)
class Instances:
    """The answers for rows of parameters. Arrays are indexed by row, root, variable and parameter.

    A row lists `sizes[row]` roots, the real ones first. The places after them hold NaN, False and 0.
    """

    status: NDArray[np.object_]  #: Strings, as in `Solution`.
    completeness: NDArray[np.object_]  #: "proved", "probable", or "isolated": all the isolated roots.
    reasons: dict[int, str] = field(repr=False)  #: For each row that stopped or left the fast path.
    on_fast_path: NDArray[np.bool_]
    dimension: NDArray[np.int64]
    count: NDArray[np.int64]  #: Complex roots, with multiplicity.
    sizes: NDArray[np.int64]
    roots: NDArray[np.complex128]
    radii: NDArray[np.float64] = field(repr=False)  #: Each true coordinate is this close to `roots`.
    is_real: NDArray[np.bool_]
    multiplicities: NDArray[np.int64]
    #: If asked for. They have no proved error bound, and are NaN at a singular root.
    derivatives: NDArray[np.complex128] | None = field(repr=False)


class Family:
    """A system with parameters, analysed once so that each instance solves in microseconds.

    `equations` and `variables` are as for `solve`. Threads may share a family.
    Raises `InputError` for bad input, and `LimitError` at a limit or the timeout.
    """

    def __init__(self, equations: Equations, variables: Names = (), parameters: Names = (), *,
                 timeout: float | None = None, progress: Progress | None = None,
                 limits: Mapping[str, int] | None = None) -> None:
        self._limits = dict(limits or {})
        system = make_system(equations, variables, parameters, self._limits)
        self._family = _core.Family(system, self._options(False, False, timeout), progress)
        self.variables = system.variables
        self.parameters = system.parameters
        self.generic_count = self._family.generic_count  #: The complex roots of almost every instance.
        self.has_fast_path = self._family.has_fast_path
        self.reason = self._family.reason  #: Why there is no fast path.

    def solve(self, values: ArrayLike, *, real_only: bool = False, prove: bool = False, fallback: bool = True,
              derivatives: bool = False, timeout: float | None = None,
              progress: Progress | None = None) -> Instances:
        """Solves an instance for each row of `values`, which has a column for each parameter.

        Without `fallback`, a row that the fast path cannot prove is stopped instead of going to the general
        solver. `timeout` holds for each run of that solver.
        """
        rows = self._rows(values)
        options = self._options(real_only, prove, timeout)
        flat = self._family.solve(rows, options, progress, fallback, derivatives)
        sizes = flat["sizes"].astype(np.int64)
        listed = np.arange(sizes.max(initial=self.generic_count)) < sizes[:, np.newaxis]

        def padded(name: str, filler: complex, *shape: int) -> NDArray[Any]:
            array = np.full((*listed.shape, *shape), filler)
            array[listed] = flat[name].reshape(sizes.sum(), *shape)
            return array

        width = len(self.variables)
        return Instances(
            status=_STATUSES[flat["statuses"]], completeness=_COMPLETENESS[flat["completeness"]],
            reasons=flat["reasons"], on_fast_path=flat["fast"].astype(bool),
            dimension=flat["dimensions"].astype(np.int64), count=flat["counts"].astype(np.int64), sizes=sizes,
            roots=padded("centres", _NO_ROOT, width), radii=padded("radii", np.nan, width),
            is_real=padded("real", False), multiplicities=padded("multiplicities", 0),
            derivatives=padded("derivatives", _NO_ROOT, width, rows.shape[1]) if derivatives else None)

    def _options(self, real_only: bool, prove: bool, timeout: float | None) -> _core.Options:
        return _core.Options(16, "auto", real_only, prove, False, 1, timeout or 0, self._limits)

    def _rows(self, values: ArrayLike) -> NDArray[np.float64]:
        if np.ma.is_masked(values):
            raise InputError("some values are masked: leave their rows out")
        given = np.asarray(values)
        if given.ndim != 2 or given.shape[1] != len(self.parameters):
            raise InputError(f"the values need a row for each instance and the columns {self.parameters}, "
                             f"but their shape is {given.shape}")
        if given.dtype.kind not in "biuf":
            raise InputError(f"the values must be real numbers that doubles hold, not {given.dtype}")
        rows = np.ascontiguousarray(given, dtype=np.float64)
        with np.errstate(invalid="ignore"):
            # The answers would be proved for other numbers than those given.
            bad = ~np.isfinite(rows) | (rows.astype(given.dtype) != given)
        large = np.argwhere(~bad & (np.abs(rows) >= 2.0**53))
        if large.size and not (isinstance(values, np.ndarray) and given.dtype.kind == "f"):
            # NumPy has already rounded the integers that stood beside floats.
            given = np.asarray(values.astype(object) if hasattr(values, "astype") else values, dtype=object)
            for row, column in large:
                bad[row, column] = int(given[row, column]) != int(rows[row, column])
        if bad.any():
            row, column = np.argwhere(bad)[0]
            raise InputError(f"row {row}: {self.parameters[column]} is {given[row, column]}, "
                             "which is not a finite double")
        return rows
