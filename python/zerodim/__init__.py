"""Every root of a system of polynomial equations, verified.

>>> import zerodim
>>> zerodim.solve(["x^2 + y^2 = 2", "y = x^2"]).real_roots.tolist()
[[-1.0, 1.0], [1.0, 1.0]]
"""

from . import _core
from ._core import InputError, LimitError
from ._family import Family, Instances
from ._solve import Disc, Solution, solve

__all__ = ["Disc", "Family", "InputError", "Instances", "LimitError", "Solution", "solve"]
__version__ = _core.version()
