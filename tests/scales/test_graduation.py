import datetime

import numpy as np
import pytest

import scales
from scales import Numerals, calendar, graduate


def labels(*arguments, **options):
    return [tick.label for tick in graduate(*arguments, **options) if tick.label]


def test_a_linear_axis_is_millimetre_paper():
    ticks = graduate(scales.linear, 0, 100, 100)
    assert [tick.value for tick in ticks] == list(range(101))
    assert [tick.weight for tick in ticks[:11]] == [2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 2]
    assert labels(scales.linear, 0, 100, 100) == [str(n) for n in range(0, 101, 10)]


def test_every_one_of_twelve_decades_is_numbered():
    assert labels(scales.log, 1, 1e12, 250) == [f"10{power}" for power in [*"⁰¹²³⁴⁵⁶⁷⁸⁹", "¹⁰", "¹¹", "¹²"]]


def test_a_part_of_two_decades_is_numbered_to_its_ends():
    assert {"3", "4", "5", "10", "20", "50", "70"} <= set(labels(scales.log, 3, 70, 250))


def test_a_narrow_range_has_numbers_of_one_length():
    assert labels(scales.log, 0.0212, 0.0289, 250) == [f"0.0{n}" for n in (212, *range(215, 290, 5), 289)]


def test_a_hundred_decades_are_numbered_at_round_powers():
    assert labels(scales.log, 1, 1e100, 60)[:3] == ["10⁰", "10¹⁰", "10²⁰"]


def test_an_axis_may_run_backwards():
    ticks = graduate(scales.log, 100, 1, 200)
    assert (ticks[0].value, ticks[0].position, ticks[-1].value, ticks[-1].position) == (100, 0, 1, 200)


def test_counts_keep_to_whole_numbers():
    assert [tick.value for tick in graduate(scales.sqrt, 0, 9, 200, whole=True)] == list(range(10))


@pytest.mark.parametrize("seed", range(150))
def test_any_axis_is_dense_true_and_never_long_without_a_number(seed):
    random = np.random.default_rng(seed)
    scale = random.choice(list(scales.standard.BY_NAME.values()))
    low = 10 ** random.uniform(-6, -0.5) if scale.percent else 1 + 10 ** random.uniform(-2, 4)
    high = 1 - 10 ** random.uniform(-6, -0.5) if scale.percent else low * (1 + 10 ** random.uniform(-3, 2))
    length = random.uniform(60, 400)
    ticks = graduate(scale, low, high, length)
    positions = np.array([tick.position for tick in ticks])
    exact = (scale([tick.value for tick in ticks]) - scale(low)) / (scale(high) - scale(low)) * length
    assert positions == pytest.approx(exact, abs=1e-6)
    assert np.diff(positions).min() > 0.999
    assert np.median(np.diff(positions)) < 2.6
    assert np.diff([0, *(tick.position for tick in ticks if tick.label), length]).max() < 45
    for tick in ticks:
        if tick.label and "×" not in tick.label:
            assert float(tick.label.replace("\u202f", "")) == pytest.approx(tick.value * (100 if scale.percent else 1))


@pytest.mark.parametrize(
    ("numerals", "value", "text"),
    [
        (Numerals(), 100000.0, "100\u202f000"),
        (Numerals(), 0.00005, "0.00005"),
        (Numerals(), -0.3, "−0.3"),
        (Numerals(percent=True), 0.9999, "99.99"),
        (Numerals(percent=True, point=","), 0.001, "0,1"),
        (Numerals(powers=True), 2.5e8, "2.5×10⁸"),
    ],
)
def test_numerals_are_plain(numerals, value, text):
    assert numerals(value) == text


def test_dates_are_graduated_in_months():
    start, end = (calendar.year_of(datetime.datetime(*day)) for day in ((2023, 12, 20), (2024, 4, 10)))
    ticks = [tick for tick in calendar.graduate_dates(start, end, 112, lambda text: 12) if tick.label]
    assert [tick.label for tick in ticks] == ["2024-01", "2024-02", "2024-03", "2024-04"]
    assert [tick.position for tick in ticks] == pytest.approx([12, 43, 72, 103])
