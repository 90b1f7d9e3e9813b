from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

_Progress = Callable[[str, int, int], object] | None


class InputError(ValueError):
    """Malformed or ambiguous input, or invalid options."""


class LimitError(RuntimeError):
    """Reading a system or analysing a family went past a limit."""


class Options:
    def __init__(self, digits: int, method: str, real_only: bool, prove: bool, exact: bool, threads: int,
                 timeout: float, limits: dict[str, int], /) -> None:
        ...


class System:
    variables: list[str]
    parameters: list[str]


class Family:
    generic_count: int
    has_fast_path: bool
    reason: str

    def __init__(self, system: System, options: Options, progress: _Progress, /) -> None:
        ...

    def solve(self, rows: NDArray[np.float64], options: Options, progress: _Progress, fallback: bool,
              derivatives: bool, /) -> dict[str, Any]:
        ...


def parse_text(text: bytes, lines: int, variables: list[str], parameters: list[str], limits: dict[str, int],
               /) -> System:
    ...


def parse_equations(texts: list[str], variables: list[str], parameters: list[str], limits: dict[str, int],
                    /) -> System:
    ...


def solve(system: System, options: Options, progress: _Progress, /) -> dict[str, Any]:
    ...


def version() -> str:
    ...
