import numpy as np
import pytest
from scipy import optimize

from abaques.numerics import newton, roots
from abaques.numerics.derivatives import central_differences
from abaques.numerics.sampling import sample_adaptively

LIMITS = {"tolerance": 1e-20, "longest_step": lambda point: 1.0, "most_steps": 200, "most_halvings": 40}


def upturned_rosenbrock(point):
    return -optimize.rosen(point), -optimize.rosen_der(point), -optimize.rosen_hess(point)


@pytest.mark.parametrize("size", [2, 3])
def test_newton_finds_the_end_of_rosenbrocks_valley(size):
    found = newton.maximise(upturned_rosenbrock, np.array([-1.2, 2.0, 0.5])[:size], np.eye(size), **LIMITS)
    assert found.status == "converged"
    assert found.point == pytest.approx(np.ones(size))


def test_newton_keeps_to_its_directions_and_says_when_it_runs_out_of_steps():
    start, along = np.array([2.0, 9.0]), np.array([[0.0], [1.0]])
    assert newton.maximise(upturned_rosenbrock, start, along, **LIMITS).point == pytest.approx([2, 4])
    cut_short = newton.maximise(upturned_rosenbrock, start, along, **LIMITS | {"most_steps": 2})
    assert (cut_short.status, cut_short.point[1]) == ("out of steps", 7)


def test_differences_give_scipys_derivatives():
    point = np.array([0.3, -1.1, 2.0])
    value, gradient, hessian = central_differences(optimize.rosen, point, np.array([1e-4, 2e-4, 3e-4]))
    assert value == optimize.rosen(point)
    assert gradient == pytest.approx(optimize.rosen_der(point), rel=1e-6)
    assert hessian == pytest.approx(optimize.rosen_hess(point), abs=1e-3)


def test_an_inverse_does_not_depend_on_the_units_of_the_variables():
    units = np.outer([1e-9, 1, 1e9], [1e-9, 1, 1e9])
    matrix = np.array([[2, 0.5, 0.1], [0.5, 3, -1], [0.1, -1, 4]])
    assert newton.positive_inverse(matrix * units) * units == pytest.approx(np.linalg.inv(matrix))


def test_a_complement_is_orthonormal():
    vector = np.array([-3.0, 1.0, 2.0, 0.5])
    columns = newton.orthogonal_complement(vector)
    assert vector @ columns == pytest.approx(np.zeros(3), abs=1e-12)
    assert columns.T @ columns == pytest.approx(np.eye(3), abs=1e-12)


def test_bisection_narrows_floats_and_integers():
    squares = np.array([2, 50, 99])
    inside, _ = roots.bisect(lambda x: x * x <= squares, np.zeros(3), np.full(3, 10.0), 50)
    assert inside == pytest.approx(np.sqrt(squares))
    inside, outside = roots.bisect(lambda x: x * x <= squares, np.zeros(3, int), np.full(3, 10), 4)
    assert (inside.tolist(), outside.tolist()) == ([1, 7, 9], [2, 8, 10])


def test_a_curve_is_sampled_closely_only_where_it_bends():
    def needs_halving(start, middle, end):
        return np.abs((start + end) / 2 - middle) > 1e-4

    x, y = sample_adaptively(np.sqrt, np.linspace(1e-3, 4, 5), needs_halving, 20)
    fine = np.linspace(1e-3, 4, 9999)
    assert np.abs(np.interp(fine, x, y) - np.sqrt(fine)).max() < 1.1e-4
    assert np.diff(x)[0] < np.diff(x)[-1] / 100
