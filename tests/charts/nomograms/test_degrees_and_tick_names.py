"""Angles whose unit is the degree, and ticks whose names are numbers."""

import numpy as np
import pytest
from scipy.special import cosdg, sindg, tandg
from sheets import words

import abaques
from abaques import AbaquesError

GAUGES = "14:2.08,12:3.31,10:5.26,0:53.5,00:67.4,4/0:107"


@pytest.mark.parametrize(
    ("formula", "in_degrees", "a", "expected"),
    [
        ("h = sin(a)", "a", 40, sindg(40)),
        ("h = cos(a/2)^2", "a", 40, cosdg(20) ** 2),
        ("h = tan(45 + a/2)", "a", 30, tandg(60)),
        ("h = tan(pi/4 + a/2)", "a", 30, tandg(60)),
        ("h = sin(radians(a))", "a", 40, sindg(40)),
        ("h = sin(a*pi/180)", "a", 40, sindg(40)),
        ("h = sin(a/57.29578)", "a", 40, sindg(40)),
        ("h = pi*a/360 - sin(a)/2", "a", 40, np.pi / 9 - sindg(40) / 2),
        ("h = 3*a", "a", 40, 120),
        ("sin(h) = a/100", "h", 50, 30),
        ("h = atan(a/40)", "h", 40, 45),
        ("h = 90 - 2*asin(a/100)", "h", 50, 30),
        ("h = pi/2 - asin(a/100)", "h", 50, 60),
        ("h = atan(a/40)*180/pi", "h", 40, 45),
        ("h = degrees(atan(a/40))", "h", 40, 45),
        ("h = a - asin(sin(a)/2^0.5)", "ah", 45, 15),
    ],
)
def test_an_angle_with_the_unit_of_degrees_is_converted_once(formula, in_degrees, a, expected):
    result = abaques.nomogram(formula, range={"a": (5, 60)}, unit=dict.fromkeys(in_degrees, "°"), at={"a": a}).result
    assert result.reading["h"] == pytest.approx(expected)
    assert any("radians" in note for note in result.notes) == (formula == "h = 3*a")


def test_a_share_of_360_in_a_sine_is_warned_of():
    assert "in radians here" in words(abaques.nomogram("d = 23.45*sin(360*(284 + n)/365)", range={"n": (1, 2)}))


def test_a_twin_takes_degrees_and_a_temperature_is_no_angle():
    chart = abaques.nomogram("h = 2*a", range={"a": (5, 60)}, unit={"a": "deg"}, twin=["s = tan(a)"], at={"a": 45})
    assert chart.result.reading["s"] == pytest.approx(1)
    chart = abaques.nomogram("h = sin(a)", range={"a": (0, 1)}, unit={"a": "°C"}, at={"a": 0.5})
    assert chart.result.reading["h"] == pytest.approx(np.sin(0.5))


def test_an_angle_that_also_stands_outside_its_sine_is_refused():
    with pytest.raises(AbaquesError, match=r"outside sin.*Write radians"):
        abaques.nomogram("h = a - sin(a)", range={"a": (5, 170)}, unit={"a": "°"})


def test_a_formula_scale_is_in_degrees_if_its_title_says_so():
    angles = np.array([10.0, 25, 40, 70])
    table = {"Angle (°)": angles, "y": 3 + 2 * sindg(angles)}
    assert abaques.grid(table, x_scale="sin(x)", fit=True).result.series[0].slope == pytest.approx(2)
    assert abaques.strip(scale="sin(x)", x_range=(0, 90), x_label="Angle, degrees").result.length
    with pytest.raises(AbaquesError, match=r"in radians\. For degrees, write radians\(x\)"):
        abaques.strip(scale="sin(x)", x_range=(0, 90))


def area_read(gauge):
    chart = abaques.nomogram("w = I*A", range={"I": (1, 10)}, ticks={"A": GAUGES}, at={"I": 2, "A": gauge})
    return chart.result.reading["A"], "not the name of a tick" in words(chart)


@pytest.mark.parametrize(
    ("gauge", "area"), [(12, 3.31), ("12", 3.31), ("12.0", 3.31), ("0", 53.5), ("00", 67.4), ("4/0", 107), (5.26, 5.26)]
)
def test_a_tick_is_found_by_its_name_before_its_value(gauge, area):
    assert area_read(gauge) == (area, False)


def test_a_number_that_names_no_tick_is_a_value_and_the_sheet_says_so():
    assert area_read(16) == (16, True)


def test_a_result_between_two_numbered_ticks_is_not_passed_off_as_a_name():
    chart = abaques.nomogram("w = I*A", range={"I": (1, 10)}, ticks={"A": GAUGES}, at={"I": 2, "w": 24})
    assert "A = 12.00 is a value, and not the name of a tick. The nearest tick is 10" in words(chart)


def test_half_a_turn_divided_by_a_count_is_said_to_be_in_radians():
    notes = abaques.nomogram("c = d*sin(180/N)", range={"d": (20, 200), "N": (3, 24)}).result.notes
    assert any("in radians here" in note for note in notes)
