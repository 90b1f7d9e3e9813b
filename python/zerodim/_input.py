"""Turns what the user gave into a system."""

import os
import re
from codecs import BOM_UTF16_BE, BOM_UTF16_LE, BOM_UTF32_BE, BOM_UTF32_LE
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from . import _core
from ._core import InputError

#: The text of a system file, its path, or a list of equations: strings or SymPy expressions.
Equations = str | os.PathLike[str] | Iterable[Any]
#: "x, y", or a list of names or of SymPy symbols.
Names = str | Iterable[Any]
#: Takes the stage, the units done, and their total or 0.
Progress = Callable[[str, int, int], object]


def _listed(values: Any) -> list[Any]:
    """One SymPy expression stands for a list of it."""
    try:
        items = iter(values)
    except TypeError:
        return [values]
    return list(items)


def _names(names: Names) -> list[str]:
    if isinstance(names, str):
        return names.replace(",", " ").split()
    return [str(name) for name in _listed(names)]


def _as_narrow_text(text: bytes) -> bytes:
    """Out of UTF-16 and UTF-32."""
    if text[:4] in (BOM_UTF32_LE, BOM_UTF32_BE):
        return text.decode("utf-32", "replace").encode()
    if text[:2] in (BOM_UTF16_LE, BOM_UTF16_BE):
        return text.decode("utf-16", "replace").encode()
    if b"\0" in text:
        raise InputError("the file needs to be in UTF-8, or to have a byte-order mark, when names are given")
    return text


def _parse_file(text: bytes, variables: list[str], parameters: list[str],
                limits: dict[str, int]) -> _core.System:
    if variables or parameters:  # They are added to the text, in UTF-8.
        text = _as_narrow_text(text)
    return _core.parse_text(text, len(text.splitlines()), variables, parameters, limits)


def _parse_list(equations: list[Any], variables: list[str], parameters: list[str],
                limits: dict[str, int]) -> _core.System:
    if all(isinstance(equation, str) for equation in equations):
        return _core.parse_equations(equations, variables, parameters, limits)
    try:
        from ._sympy import Translator
    except ImportError:
        raise TypeError("equations must be strings or SymPy expressions") from None
    translator = Translator()
    texts = [item if isinstance(item, str) else translator.equation(item) for item in equations]
    if not variables:
        if any(isinstance(equation, str) for equation in equations):
            raise InputError("name the variables when strings and SymPy expressions are mixed")
        variables = sorted(set(translator.symbols) - set(parameters), key=_natural_order)
    for name in translator.symbols:
        if name not in variables and name not in parameters:  # As text, i and I would be the imaginary unit.
            raise InputError(f"the symbol {name} is neither a variable nor a parameter")
    return _core.parse_equations(texts, variables, parameters, limits)


def _natural_order(name: str) -> list[str | int]:
    """Puts x2 before x10."""
    return [int(part) if k % 2 else part for k, part in enumerate(re.split(r"([0-9]+)", name))]


def make_system(equations: Equations, variables: Names, parameters: Names,
                limits: dict[str, int]) -> _core.System:
    declared = _names(variables), _names(parameters)
    if isinstance(equations, os.PathLike):
        return _parse_file(Path(equations).read_bytes(), *declared, limits)
    if isinstance(equations, str):
        try:
            return _parse_file(equations.encode(), *declared, limits)
        except InputError as error:
            if not os.path.isfile(equations):
                raise
            raise InputError(f"{error}; to read the file, pass pathlib.Path({equations!r})") from None
    return _parse_list(_listed(equations), *declared, limits)
