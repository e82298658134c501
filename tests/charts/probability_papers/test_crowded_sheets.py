"""Many series, many readings and little room: the answer must still be whole, and each label by its own line."""

import numpy as np
import pytest
from scipy import stats
from sheets import DATA, RELAYS, as_number, faults, frame, strokes, texts, words

import abaques
from abaques import AbaquesError
from abaques.drawing.marks import geometry
from abaques.drawing.marks.kinds import Text

DIAMETERS = {"Diameter (mm)": np.random.default_rng(1).normal(25.4, 0.012, 50).round(4)}


def lots(count):
    random = np.random.default_rng(count)
    return {f"Lot {index}": (600 + 250 * index) * random.weibull(2, 15) for index in range(count)}


def label(chart, start):
    return next(mark for mark in chart._sheet.tagged("label") if isinstance(mark, Text) and mark.text.startswith(start))


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"upper_limit": 25.43},
        {"style": "report"},
        {"style": "report", "page": "85x65mm"},
        {"style": "report", "reverse": "x"},
        {"page": "120x90mm"},
    ],
)
def test_each_reading_of_normal_paper_stands_by_its_own_arrow_and_clear_of_the_others(options):
    chart = abaques.normal(DIAMETERS, **options)
    arrows = np.unique(strokes(chart, "read-off")[..., 0])
    values = DIAMETERS["Diameter (mm)"]
    for name, x in (("m =", values.mean()), ("m + σ =", values.mean() + values.std())):
        box = label(chart, name).bounds
        gaps = np.maximum(box.left - arrows, arrows - box.right)
        assert gaps.min() > 0
        assert arrows[gaps.argmin()] == pytest.approx(frame(chart).place(x, 0.5)[0], abs=0.01)


def test_a_reading_stands_above_the_ticks_of_the_suspensions():
    chart = abaques.weibull(DATA / "transformers.csv", entry_column="Age at entry (years)")
    assert label(chart, "η =").bounds.bottom > strokes(chart, "suspensions")[..., 1].max()


def test_a_point_that_is_asked_for_twice_is_read_once():
    chart = abaques.gumbel(DATA / "floods.csv", return_period=[100], quantile=[0.99])
    assert len([text for text in texts(chart, "label") if text.startswith("x =")]) == 1


def test_the_protractor_keeps_off_a_construction():
    chart = abaques.weibull(RELAYS, at=[7])
    ground = protractor_ground(chart)
    assert not len(geometry.clip(strokes(chart, "at"), ground))


def protractor_ground(chart):
    corners = strokes(chart, "protractor-ground").reshape(-1, 2)
    return geometry.Box(*corners.min(axis=0), *corners.max(axis=0))


@pytest.mark.parametrize("options", [{"page": "120x90mm"}, {"style": "report"}])
def test_what_was_asked_is_answered_in_words_where_there_is_no_table(options):
    shape, _, scale = stats.weibull_min.fit(RELAYS, floc=0)
    fitted = stats.weibull_min(shape, scale=scale)
    said = words(abaques.weibull(RELAYS, at=[5], quantile=["B1"], **options))
    assert f"R(5) = {100 * fitted.sf(5):.1f} %" in said
    assert f"B1 = {fitted.ppf(0.01):.3f} (" in said


def test_many_series_get_a_row_each_with_their_bounds():
    data = lots(8)
    chart = abaques.weibull(data, at=[500])
    cells = texts(chart, "table")
    for name, lives in data.items():
        shape, _, scale = stats.weibull_min.fit(lives, floc=0)
        row = cells[cells.index(name) :]
        assert row[1:3] == ["15", "15"]
        assert as_number(row[4].partition("(")[0]) == pytest.approx(shape, rel=1e-3)
        assert as_number(row[6].partition("%")[0]) == pytest.approx(100 * np.exp(-((500 / scale) ** shape)), abs=0.06)
        assert " to " in row[4]
    assert not faults(chart._sheet)


def test_questions_too_many_for_one_table_go_on_in_another():
    summary = str(abaques.weibull(lots(8), at=range(100, 1000, 100), bounds="none").result)
    assert all(f"R({x})" in summary for x in range(100, 1000, 100))


def test_twenty_series_are_each_answered_and_one_more_is_refused():
    chart = abaques.weibull(lots(20), at=[500])
    assert words(chart).count("R(500) =") == 20
    with pytest.raises(AbaquesError, match="21 series are too many"):
        abaques.weibull(lots(21))


def test_modes_tick_only_the_units_that_still_run():
    data = {"time": [1, 2, 3, 4, 5, 6, 9], "mode": ["a", "b", "a", "b", "a", "b", "suspended"]}
    chart = abaques.weibull(data, mode_column="mode")
    ticks = strokes(chart, "suspensions")[:, 0]
    assert frame(chart).read(ticks)[0] == pytest.approx([9], rel=1e-3)


def test_a_mode_is_named_where_it_has_parted_from_the_curve_of_all():
    chart = abaques.weibull(DATA / "actuators.csv", mode_column="Mode")
    name = np.mean(label(chart, "Seal leak").corners, axis=0)
    assert np.hypot(*(strokes(chart, "all-modes")[:, 0] - name).T).min() > 5


def test_the_top_scale_says_that_the_threshold_is_taken_off():
    assert "X = ln (x − x₀)" in texts(abaques.weibull(RELAYS, threshold=1))


def test_the_key_has_a_swatch_for_all_modes():
    chart = abaques.weibull(DATA / "actuators.csv", mode_column="Mode", style="report")
    swatches = [getattr(mark, "pen", None) for mark in chart._sheet.tagged("key")]
    assert chart._sheet.tagged("all-modes")[0].pen in swatches


def test_on_its_side_a_sheet_of_extremes_has_two_tables_abreast():
    chart = abaques.gumbel(DATA / "floods.csv", across="return-period")
    first, second = (mark for mark in chart._sheet.tagged("table") if getattr(mark, "text", "") == "estimate")
    assert first.y == second.y


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("weibull", {"at": range(1, 100_002)}, "takes 100000 questions"),
        ("weibull", {"at": range(1, 20_002), "bounds": "likelihood"}, "or use --bounds fisher"),
        ("weibull", {"at": range(1, 1002), "bounds": "calibrated", "population": "two"}, "takes 1000 "),
        ("gev", {"return_period": range(2, 1003)}, "--return-period is given 1001 times"),
        ("weibull", {"reference": [[2, scale] for scale in range(1, 10)]}, "8 times at most"),
        ("weibull", {"shape": 10_001}, "from 0.01 to 10000"),
        ("gumbel", {"return_period": [2e9]}, "number of observations"),
    ],
)
def test_past_a_limit_the_sheet_is_refused(name, options, message):
    with pytest.raises(AbaquesError, match=message):
        getattr(abaques, name)(RELAYS, **options)


def test_a_probability_is_written_clear_of_an_arrow_that_drops_near_its_axis():
    chart = abaques.exponential(DATA / "equipment.csv", at=[50], quantile=["B10"], style="report")
    assert label(chart, "31.2").bounds.left > strokes(chart, "read-off")[..., 0].min()


def test_a_group_that_cannot_be_fitted_may_be_left_out_as_the_refusal_says():
    data = {"time": [*RELAYS, 30, 30], "status": ["F"] * 20 + ["S"] * 2, "lot": ["A", "B"] * 10 + ["C"] * 2}
    with pytest.raises(AbaquesError, match=r'series C: there is no failure.*--where "lot!=C"'):
        abaques.weibull(data, group="lot")
    kept = abaques.weibull(data, group="lot", where=["lot!=C"])
    assert [series.name for series in kept.result.series] == ["A", "B"]
