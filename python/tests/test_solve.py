import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

import zerodim

x, y = sympy.symbols("x y")
# Cyclic 10, which takes far longer than any test waits.
ENDLESS = [" + ".join("*".join(f"x{(start + k) % 10}" for k in range(length)) for start in range(10))
           for length in range(1, 10)] + ["*".join(f"x{k}" for k in range(10)) + " = 1"]


@pytest.mark.parametrize("equations", [
    "x^2 + y^2 = 2\ny = x^2",
    ["x^2 + y^2 = 2  # a circle", "-y + x^2"],
    [x**2 + y**2 - 2, sympy.Eq(y, x**2)],
    sympy.Matrix([x**2 + y**2 - 2, y - x**2]),
    [sympy.Poly(x**2 + y**2 - 2), (y - x**2) / 3],
])
def test_every_kind_of_input_gives_the_same_roots(equations):
    solution = zerodim.solve(equations)
    assert (solution.status, solution.completeness, solution.count) == ("solved", "proved", 4)
    assert solution.variables == ["x", "y"]
    assert solution.real_roots.tolist() == [[-1, 1], [1, 1]]
    np.testing.assert_allclose(solution.roots[2:], [[-2**0.5 * 1j, -2], [2**0.5 * 1j, -2]], rtol=1e-15)


def test_reads_a_file(tmp_path):
    path = tmp_path / "system.txt"
    path.write_text("θ^2 = 4", encoding="utf-16")
    solution = zerodim.solve(path)
    assert (solution.variables, solution.real_roots.tolist()) == (["θ"], [[-2], [2]])
    assert zerodim.solve(path, "θ").count == 2
    with pytest.raises(zerodim.InputError, match="pass pathlib.Path"):
        zerodim.solve(str(path))


def test_order_of_variables():
    assert zerodim.solve(["b = 1", "a = 2"]).variables == ["b", "a"]
    assert zerodim.solve("b = 1; a = 2", "a, b").real_roots.tolist() == [[2, 1]]
    assert zerodim.solve([x - 1, "y = 2"], [y, x]).real_roots.tolist() == [[2, 1]]
    assert zerodim.solve(sympy.symbols("x10 x2 x1")).variables == ["x1", "x2", "x10"]


@pytest.mark.parametrize("text", [
    "2\nx + y - 3;\nx - y - 1;",
    "2 2\nx + y - 3;\nx - y - 1;\n\nTITLE : two lines\n",
    "x,y\n0\nx + y - 3,\nx - y - 1",
    "[x + y - 3, x - y - 1]  # two lines",
], ids=["PHCpack", "remark", "msolve", "plain"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_naming_the_variables_keeps_the_format(tmp_path, text, encoding):
    path = tmp_path / "system.txt"
    path.write_text(text, encoding=encoding)
    solution = zerodim.solve(path, "y, x")
    assert (solution.variables, solution.real_roots.tolist()) == (["y", "x"], [[1, 2]])


def test_naming_the_variables_keeps_the_modulus():
    with pytest.raises(zerodim.InputError, match="modulus"):
        zerodim.solve("x,y\n7\nx + y - 3,\nx - y - 1", "y, x")


@pytest.mark.parametrize("equations", [["d = 3", "x = 2d+1"], ["x + y = 3", "x - y = 1", "xy = 5"]])
def test_a_list_is_as_ambiguous_as_a_file(equations):
    for form in (equations, "\n".join(equations)):
        with pytest.raises(zerodim.InputError, match="may be"):
            zerodim.solve(form)


def test_a_name_that_cancels_is_still_a_variable():
    assert zerodim.solve(["x + 0*y = 1"]).dimension == 1


def test_sympy_numbers_are_exact():
    current = sympy.Symbol("I")
    assert zerodim.solve(current - 3 * sympy.I).roots.tolist() == [[3j]]
    disc = zerodim.solve([x - 0.1], digits=60).discs[0][0]
    assert abs(Fraction(disc.real) - Fraction(0.1)) <= Fraction(disc.radius) < 1e-60
    assert zerodim.solve([(10**5000 + 1) * x - y, y - 10**5000 - 1]).real_roots[0, 0] == 1


@pytest.mark.parametrize("equation", [
    sympy.sqrt(2) * x - 1, sympy.sin(x), 1 / x - 2, x - sympy.pi, x > 1, x == 1, x - sympy.oo,
    x - sympy.Symbol("x", real=True), sympy.Symbol("a+b"), sympy.Poly(x**2 + 1, modulus=5),
    x - sympy.Symbol("I"), x - sympy.Symbol("i"), x - y,
])
def test_refuses_sympy_that_it_cannot_take_exactly(equation):
    with pytest.raises(zerodim.InputError):
        zerodim.solve([equation], "x")


def test_errors_name_their_place():
    with pytest.raises(ValueError, match="line 2"):
        zerodim.solve("x = 1\ny = 2^3^2", "x y")
    with pytest.raises(zerodim.InputError, match="equation 1"):
        zerodim.solve(["x +", "y"])
    with pytest.raises(TypeError):
        zerodim.solve([None])
    for options in ({"digits": 0}, {"method": "magic"}, {"limits": {"patience": 1}}, {"timeout": -1}):
        with pytest.raises(zerodim.InputError):
            zerodim.solve("x", **options)


def test_outcomes_are_statuses():
    nothing = zerodim.solve(["x = 1", "x = 2"])
    assert (nothing.status, nothing.roots.shape, nothing.real_roots.shape) == ("no_solutions", (0, 1), (0, 1))
    assert zerodim.solve("x*y = 1").dimension == 1
    with pytest.warns(RuntimeWarning, match="positive_dimensional"):
        assert zerodim.solve("x*y = 1").real_roots.size == 0
    assert zerodim.solve("x^5 = 1", limits={"roots": 4}).status == "stopped"
    assert zerodim.solve(ENDLESS, timeout=0.05).status == "stopped"
    multiple = zerodim.solve("(x - 1)^3 (x^2 + 1)", real_only=True)
    assert (multiple.count, multiple.multiplicities.tolist()) == (5, [3])


def test_radii_cover_the_rounding_to_doubles():
    solution = zerodim.solve(["3x = 1", "y = 1e-400", "z = 1e400"], digits=50)
    error = abs(Fraction(solution.roots[0, 0].real) - Fraction(1, 3))
    assert error <= solution.radii[0, 0] < 1e-15
    assert solution.radii[0, 1] > 0 and solution.radii[0, 2] == np.inf


@pytest.mark.parametrize("digits", [100, 5000])
def test_mpmath_keeps_all_digits(digits):
    roots = zerodim.solve("x^4 = 4", digits=digits).to_mpmath()
    assert mpmath.mp.dps == 15
    assert isinstance(roots[1][0], mpmath.mpf)
    with mpmath.workdps(digits + 10):
        for (root,), unit in zip(roots, (-1, 1, -1j, 1j), strict=True):
            assert abs(root / mpmath.sqrt(2) - unit) < mpmath.mpf(10)**-digits


def test_an_exception_in_progress_stops_the_solve():
    def give_up(stage, done, total):
        raise LookupError(stage)

    with pytest.raises(LookupError):
        zerodim.solve(ENDLESS, progress=give_up)


def test_other_threads_run_during_a_solve():
    started, ticks = threading.Event(), []

    def watch(stage, done, total):
        started.set()
        if len(ticks) >= 200:
            raise LookupError

    # With this interval Python never takes the GIL from a thread, so the ticks need it released.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        with ThreadPoolExecutor(1) as pool:
            solving = pool.submit(zerodim.solve, ENDLESS, progress=watch, timeout=60)
            while not solving.done():
                ticks += [None] * started.is_set()
                time.sleep(0.001)
    finally:
        sys.setswitchinterval(interval)
    assert isinstance(solving.exception(), LookupError)


@pytest.mark.parametrize("call", [
    f"zerodim.solve({ENDLESS}, progress=announce)",
    f"zerodim.Family({ENDLESS[:-1] + [ENDLESS[-1] + '*a']}, parameters='a', progress=announce)",
    "zerodim.Family('x^30 + x = a', 'x', 'a').solve(numpy.ones((3000000, 1)), progress=announce)",
], ids=["solve", "analysis", "rows"])
def test_ctrl_c(call):
    # The progress function is C code and so runs no signal handler: the extension must do that itself.
    program = ("import functools, numpy, signal, zerodim\n"
               "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
               f"announce = functools.partial(print, flush=True)\n{call}")
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          text=True) as process:
        try:
            assert process.stdout.readline()
            process.send_signal(signal.SIGINT)
            assert "KeyboardInterrupt" in process.communicate(timeout=30)[1]
        finally:
            process.kill()
