import math
import subprocess
import sys

import mpmath
import numpy as np
import pytest
from scipy import special

import scales
from scales import normal

mpmath.mp.dps = 400
TAILS = [1e-300, 1e-40, 1e-9, 0.001, 0.3, 0.7, 0.999, 1 - 1e-9, 1 - 1e-15]
EXACT = {
    "logit": lambda p: mpmath.log(p / (1 - p)),
    "weibull": lambda p: mpmath.log(-mpmath.log(1 - p)),
    "gumbel": lambda p: -mpmath.log(-mpmath.log(p)),
}


@pytest.mark.parametrize("name", EXACT)
def test_probability_scales_are_accurate_far_into_both_tails(name):
    assert scales.get(name)(TAILS) == pytest.approx([float(EXACT[name](mpmath.mpf(p))) for p in TAILS], rel=1e-13)


def test_the_normal_law_agrees_with_scipy_in_both_tails():
    assert scales.probit(TAILS) == pytest.approx(special.ndtri(TAILS), rel=1e-13)
    z = np.array([-200, -37, -30.5, -29, -5, 0, 5, 20.0])
    assert normal.log_cdf(z) == pytest.approx(special.log_ndtr(z), rel=1e-12, abs=0)


@pytest.mark.parametrize("name", scales.standard.BY_NAME)
def test_each_scale_rises_and_inverts(name):
    scale = scales.get(name)
    values = np.array([1e-12, 0.01, 0.5, 0.99] if scale.percent else [1.001, 2, 300, 1e9])
    assert (np.diff(scale(values)) > 0).all()
    assert scale.invert(scale(values)) == pytest.approx(values, rel=1e-10, abs=0)


def test_a_scale_holds_nothing_outside_its_domain():
    assert scales.log.holds([-1, 0, 1]).tolist() == [False, False, True]
    assert scales.probit.holds([0, 0.5, 1, 2]).tolist() == [False, True, False, False]


def test_any_monotone_function_makes_a_scale():
    falling = scales.from_function(math.cos, 0, 3)
    assert falling.invert([0.5, -0.5]) == pytest.approx([math.pi / 3, 2 * math.pi / 3], rel=1e-14)
    for tick in scales.graduate(falling, 0, 3, 200):
        assert tick.position == pytest.approx(200 * (1 - math.cos(tick.value)) / (1 - math.cos(3)), abs=1e-9)


@pytest.mark.parametrize(
    ("function", "fault"), [(np.sin, "not monotone near 1.5"), (lambda x: np.log(x - 1), "undefined at 0")]
)
def test_a_function_that_is_no_scale_is_refused(function, fault):
    with pytest.raises(ValueError, match=fault):
        scales.from_function(function, 0, 3)


def test_scales_stand_alone():
    code = "import sys, scales; scales.graduate(scales.probit, .01, .99, 100); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"abaques", "scipy", "matplotlib", "reportlab"} & set(loaded)
