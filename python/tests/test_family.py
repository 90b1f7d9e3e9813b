from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest
import sympy

import zerodim


@pytest.fixture(scope="module")
def family():
    """x and y are the two numbers with the sum s and the product p."""
    x, y, s, p = sympy.symbols("x y s p")
    return zerodim.Family([x + y - s, x * y - p], parameters=[s, p])


def test_planted_roots_lie_in_their_discs(family):
    assert (family.variables, family.parameters, family.generic_count) == (["x", "y"], ["s", "p"], 2)
    random = np.random.default_rng(1)
    low, high = random.integers(-999, 0, 500) / 64, random.integers(1, 999, 500) / 64
    answers = family.solve(np.array([low + high, low * high]).T)  # By columns in memory.
    assert (answers.status == "solved").all() and answers.is_real.all() and answers.on_fast_path.all()
    planted = np.array([[low, high], [high, low]]).transpose(2, 0, 1)
    assert (abs(answers.roots - planted) <= answers.radii).all()
    assert (answers.radii < 1e-12).all()


def test_rows_with_fewer_roots_are_padded(family):
    answers = family.solve([[2, 1], [0, 1], [3, 2]], derivatives=True)
    assert answers.sizes.tolist() == [1, 2, 2] and answers.count.tolist() == [2, 2, 2]
    assert answers.multiplicities.tolist() == [[2, 0], [1, 1], [1, 1]]
    assert answers.is_real.tolist() == [[True, False], [False, False], [True, True]]
    assert list(answers.reasons) == [0]
    assert np.isnan(answers.roots[0, 1]).all() and np.isnan(answers.derivatives[0]).all()
    # At (1, 2): dx + dy = ds and 2 dx + dy = dp.
    np.testing.assert_allclose(answers.derivatives[2, 0], [[-1, 1], [2, -1]])


def test_options(family):
    assert family.solve([[2, 1]], fallback=False).status.tolist() == ["stopped"]
    assert family.solve([[0, 1]], real_only=True).sizes.tolist() == [0]
    assert family.solve(np.empty((0, 2))).roots.shape == (0, 2, 2)


@pytest.mark.parametrize("values", [
    [1, 2], [[1, 2, 3]], [[1, np.nan]], [[1, np.inf]], [[1, 2j]], [[1, 2**60 + 1]], [[1, Fraction(1, 3)]],
    [[0.5, 2**53 + 1]], [[-1, 2**63 + 1]], [[0.5, np.int64(2**60 + 1)]], np.array([[1, 2**63 - 1]]),
    [np.array([0.5, 1]), np.array([1, -2**60 - 1])], np.ma.array([[1.0, 2.0]], mask=[[False, True]]),
])
def test_refuses_values_that_are_not_rows_of_doubles(family, values):
    with pytest.raises(zerodim.InputError):
        family.solve(values)


def test_takes_large_integers_that_doubles_hold(family):
    assert family.solve([[0.0, -2**60], [0, -2.0**62]]).roots[:, 1, 0].tolist() == [2**30, 2**31]


def test_a_phcpack_variable_can_be_made_a_parameter():
    family = zerodim.Family("2 3\nx + y - a;\nx - y;\n", parameters="a")
    assert (family.variables, family.parameters) == (["x", "y"], ["a"])
    assert family.solve([[6]]).roots.tolist() == [[[3, 3]]]


@pytest.mark.parametrize("equations", [["x = 2d+1"], ["x = d", "y = dx"]])
def test_parameters_count_when_a_reading_is_ambiguous(equations):
    with pytest.raises(zerodim.InputError, match="may be"):
        zerodim.Family(equations, parameters="d")


def test_threads_share_a_family(family):
    rows = np.random.default_rng(2).normal(size=(4000, 2))
    with ThreadPoolExecutor(4) as pool:
        parts = [part.roots for part in pool.map(family.solve, np.split(rows, 8))]
    np.testing.assert_array_equal(np.concatenate(parts), family.solve(rows).roots)
