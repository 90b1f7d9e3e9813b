"""Solves one system to 40 digits, and then a family for many parameters."""

import mpmath
import numpy as np
import sympy

import zerodim

x, y, r = sympy.symbols("x y r")

solution = zerodim.solve([x**2 + y**2 - 3, y - x**2], digits=40)
print(solution.count, "roots,", len(solution.real_roots), "real")
print("y =", mpmath.nstr(solution.to_mpmath()[0][1], 40)[:31])

family = zerodim.Family([x**2 + y**2 - r, y - x**2], parameters=[r])
squared_radii = np.array([[2.0], [6.0], [12.0]])
answers = family.solve(squared_radii, real_only=True, derivatives=True)
assert answers.derivatives is not None
for row, (value,) in enumerate(squared_radii):
    height, slope = answers.roots[row, 0, 1].real, answers.derivatives[row, 0, 1, 0].real
    print(f"r = {value:4.1f}: y = {height:.6f}, dy/dr = {slope:.6f}")
