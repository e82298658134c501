import random
from decimal import Decimal
from itertools import pairwise

import pytest

import scales
from scales.rounding import figures, roundest, significant, times_power_of_ten


def digits(value):
    return len(Decimal(repr(value)).normalize().as_tuple().digits)


@pytest.mark.parametrize("axis_end", [False, True])
def test_no_number_in_the_interval_has_fewer_figures_than_the_roundest(axis_end):
    choose = random.Random(1)
    for _ in range(300):
        low = choose.randint(100, 9000)
        high = low + choose.randint(2, 900)
        found = roundest(low / 1000, high / 1000, axis_end=axis_end)
        assert low / 1000 <= found <= high / 1000
        assert digits(found) <= min(digits(each) for each in range(low, high + 1)) + (found * 1000 % 2 == 0)


def test_an_axis_prefers_a_first_digit_of_five_or_two():
    assert (roundest(2.6, 5.1), roundest(2.6, 5.1, axis_end=True)) == (4, 5)
    assert (roundest(5.5, 9.5), roundest(5.5, 9.5, axis_end=True)) == (8, 6)
    assert roundest(-3, 7) == 0


def test_results_are_the_floats_of_short_decimals():
    assert (significant(0.1 + 0.2, 15), significant(123456, 2), times_power_of_ten(3, -1)) == (0.3, 120_000, 0.3)
    assert [figures(value) for value in (200, 250, 0.012, 0.9995)] == [1, 1.5, 2, 0.5]


@pytest.mark.parametrize(("length", "stride"), [(200, 2), (80, 5), (40, 10), (20, 20)])
def test_crowded_decades_are_ruled_at_an_even_stride(length, stride):
    exponents = [Decimal(repr(tick.value)).adjusted() for tick in scales.graduate(scales.log, 1e-150, 1e150, length)]
    assert {later - earlier for earlier, later in pairwise(exponents[1:-1])} == {stride}
