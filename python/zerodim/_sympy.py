"""Writes SymPy expressions in zerodim's syntax, exactly and without expanding them."""

import re
from typing import Any

import sympy

from ._core import InputError

# Unlike i and I, this is never the name of a variable.
_IMAGINARY_UNIT = "\N{DOUBLE-STRUCK ITALIC SMALL I}"
_NAME = re.compile(r"[^\W\d]\w*(\[[0-9]+\])?")


def _integer(value: int) -> str:
    """Python refuses to print more than 4,300 digits at once."""
    if value.bit_length() < 10000:
        return str(value)
    half = value.bit_length() * 3 // 20
    high, low = divmod(abs(value), 10**half)
    return "-" * (value < 0) + _integer(high) + _integer(low).zfill(half)


class Translator:
    def __init__(self) -> None:
        self.symbols: dict[str, Any] = {}

    def equation(self, equation: Any) -> str:
        if isinstance(equation, sympy.Poly):
            if equation.domain.is_FiniteField:
                raise InputError(f"{equation} is over a finite field, and zerodim finds complex roots")
            equation = equation.as_expr()
        if isinstance(equation, sympy.Eq):
            return f"{self._text(equation.lhs)} = {self._text(equation.rhs)}"
        if isinstance(equation, bool):
            raise InputError("an equation is True or False; in SymPy, write Eq(a, b) or a - b, not a == b")
        if equation is sympy.true or equation is sympy.false:  # An Eq that SymPy has decided.
            return "0" if equation else "1"
        try:
            return self._text(sympy.sympify(equation, strict=True))
        except sympy.SympifyError:
            raise TypeError(f"{equation!r} is neither a string nor a SymPy expression") from None

    def _symbol(self, symbol: Any) -> str:
        name = str(symbol)
        if not _NAME.fullmatch(name):
            raise InputError(f"rename the symbol {name}: a name has only letters, digits and _")
        if self.symbols.setdefault(name, symbol) != symbol:
            raise InputError(f"two different SymPy symbols are named {name}")
        return name

    def _text(self, node: Any) -> str:
        if isinstance(node, (sympy.Symbol, sympy.Indexed)) and node.is_commutative:
            return self._symbol(node)
        if isinstance(node, (sympy.Rational, sympy.Float)):
            exact = sympy.Rational(node)
            return f"({_integer(int(exact.p))}/{_integer(int(exact.q))})"
        if node is sympy.I:
            return _IMAGINARY_UNIT
        if isinstance(node, (sympy.Add, sympy.Mul)):
            return "(" + ("+" if node.is_Add else "*").join(map(self._text, node.args)) + ")"
        if isinstance(node, sympy.Pow) and node.exp.is_Integer and (node.exp >= 0 or node.base.is_number):
            return f"({self._text(node.base)}^({node.exp}))"
        raise InputError(f"{node} is not a polynomial with rational or complex rational coefficients; "
                         "give it a variable and an equation of its own, or round a constant with evalf()")
