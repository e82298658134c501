"""What a fit says of figures that could mislead."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from sheets import DATA, RELAYS, faults, frame, points, words

import abaques
from abaques import AbaquesError

WEIBULL_500 = stats.weibull_min(1.5, scale=6).ppf((np.arange(500) + 0.5) / 500)
LEVELS_OFF = {
    "time": [0.1, 0.1, 0.15, 0.6, 0.8, 1.2, 2.5, 3, 4, 6, 10, 12, 20, 43, 48, 54, 74, 94, 168, 263, 1370],
    "status": ["F"] * 20 + ["S"],
    "count": [1] * 20 + [4000],
}


def notes(chart):
    return " ".join(chart.result.notes)


def stopped_at_1000(*failures, running):
    status, count = ["F"] * len(failures) + ["S"], [1] * len(failures) + [running]
    return {"Hours": [*failures, 1000], "status": status, "count": count}


def test_coarsely_rounded_lives_get_the_b10_of_their_intervals():
    months = np.ceil(WEIBULL_500)
    told = float(notes(abaques.weibull(months)).split("rounded up, B10 is about ")[1].split(". ")[0])
    intervals = stats.CensoredData.interval_censored(months - 1, months)
    assert told == pytest.approx(stats.weibull_min(*stats.weibull_min.fit(intervals, floc=0)).ppf(0.1), rel=0.01)


@pytest.mark.parametrize("paper", [abaques.weibull, abaques.normal])
def test_fine_rounding_gets_no_note(paper):
    assert "rounded" not in notes(paper(np.round(WEIBULL_500 + 3, 1)))


def test_measurements_on_a_coarse_gauge_get_a_note():
    values = np.round(stats.norm(10, 0.5).ppf((np.arange(1000) + 0.5) / 1000))
    assert "coarsely rounded" in notes(abaques.normal(values))


@pytest.mark.parametrize("style", ["paper", "slide"])
def test_a_forecast_far_beyond_the_data_is_called_an_extrapolation(style):
    data = stopped_at_1000(500, 700, 800, 900, 950, 990, running=5000)
    far = abaques.weibull(data, forecast=2000, style=style)
    assert "the forecast" in notes(far)
    assert "extrapolations" in words(far)
    assert "the forecast" not in notes(abaques.weibull(data, forecast=100))


def test_a_forecast_by_modes_is_called_one_too():
    assert "the forecast for All modes" in notes(
        abaques.weibull(
            {
                "time": [300, 600, 900, 700, 800, 950, 1000],
                "status": list("FFFFFFS"),
                "mode": [*"AAABBB", ""],
                "count": [1] * 6 + [5000],
            },
            mode_column="mode",
            forecast=5000,
        )
    )


def test_a_forecast_names_its_level_and_has_no_false_precision():
    data = {"lower": [0, 5, 10], "upper": [5, 10, None], "count": [2000, 6000, 500_000]}
    line = next(line for line in str(abaques.weibull(data, forecast=20).result).splitlines() if "further" in line)
    assert line.endswith(", at 90\u202f% confidence)")
    assert "." not in line


def test_two_failures_do_not_carry_a_mean_life():
    chart = abaques.weibull(stopped_at_1000(420, 910, running=18), bounds="calibrated")
    assert "MTTF" in notes(chart)
    assert "MTTF" not in str(chart.result).splitlines()[0]


@pytest.mark.filterwarnings("error")
def test_one_failure_gets_plain_likelihood_bounds_and_says_so():
    data = stopped_at_1000(420, running=19)
    chart = abaques.weibull(data, bounds="calibrated")
    assert chart.result.series[0].parameters == abaques.weibull(data, bounds="likelihood").result.series[0].parameters
    assert "too few to calibrate" in notes(chart)


def test_failures_that_level_off_are_sent_to_a_limited_population():
    assert "--population limited" in notes(abaques.compare(LEVELS_OFF))
    assert "level off" in words(abaques.compare(LEVELS_OFF, style="report"))
    assert "level off" not in notes(abaques.compare(RELAYS, suspensions=[60]))
    assert "compare" not in notes(abaques.weibull(LEVELS_OFF | {"count": [3] * 20 + [4000]}))


def test_a_threshold_at_a_tied_first_failure_lies_within_its_bounds():
    threshold = abaques.weibull(LEVELS_OFF, threshold="auto").result.series[0].parameters["threshold"]
    assert threshold.lower < threshold.estimate <= threshold.upper < 0.1


def test_an_estimate_outside_its_bounds_is_named():
    assert "outside their own bounds: x₀" in notes(abaques.weibull(RELAYS, shape=1, threshold="auto"))


def test_a_threshold_that_may_be_negative_proves_no_safe_life():
    chart = abaques.weibull(RELAYS, threshold="auto")
    assert chart.result.series[0].parameters["threshold"].lower < 0
    assert "do not prove a failure-free life" in notes(chart)
    assert "x₀ by its profile likelihood" in str(chart.result)
    assert "profile" not in str(abaques.weibull(RELAYS, threshold="auto", bounds="calibrated").result)


def test_a_significant_gap_that_is_too_small_to_matter_is_called_so():
    ranks = (np.arange(100_000) + 0.5) / 100_000
    chart = abaques.weibull(stats.weibull_min(2).ppf(ranks + 0.004 * np.sin(4 * np.pi * ranks)))
    assert chart.result.series[0].goodness.p_value < 0.01
    assert "too small to matter" in notes(chart)


@pytest.mark.parametrize(("written", "hours"), [("500h", 500), ("0.5 days", 12), ("90min", 1.5)])
def test_a_time_may_carry_its_unit(written, hours):
    data = stopped_at_1000(420, 910, running=18)
    series = abaques.weibull(data, at=[written], forecast=written).result.series[0]
    assert (series.at[0].x, series.forecast.time) == (hours, hours)


@pytest.mark.parametrize(("data", "cure"), [(RELAYS, "--time-unit"), ({"Hours": RELAYS}, "Give it in h")])
def test_a_unit_that_does_not_convert_is_refused(data, cure):
    with pytest.raises(AbaquesError, match=cure) as refused:
        abaques.weibull(data, at=["5km"])
    assert refused.value.option == "at"


def test_the_bounds_of_modes_stand_in_a_table():
    chart = abaques.weibull(DATA / "actuators.csv", mode_column="Mode")
    row = next(line for line in str(chart.result).splitlines() if line.startswith("B10 life"))
    assert row.count(" to ") == 3
    assert "B10 life (h)" in words(chart)
    assert not faults(chart._sheet)


def test_series_whose_names_are_too_long_for_columns_keep_their_bounds():
    chart = abaques.weibull({f"{name} " * 12: np.multiply(RELAYS, len(name)) for name in ("lot", "batch", "supplier")})
    assert words(chart).count("2.003 (") == 3


def test_one_warning_names_the_extrapolations_of_every_group():
    table = {"time": [1, 2, 3, 4, 5, 20, 30, 45], "lot": list("AAAABBBB")}
    chart = abaques.weibull(table, group="lot", at=[1000])
    assert sum("extrapolations" in note for note in chart.result.notes) == 1
    assert "Note: Some figures" not in words(chart)


def test_the_highest_result_among_non_detects_is_drawn():
    table = {"lower": [0.5, 0.8, None, 1.2, None, 3.1], "upper": [0.5, 0.8, 1, 1.2, 1, 3.1]}
    chart = abaques.lognormal(table)
    x, failed = frame(chart).read(points(chart, "data"))
    assert (x[-1], failed[-1]) == pytest.approx((3.1, 11 / 12), rel=1e-3)
    assert "failures:" not in str(chart.result)


def test_a_regression_has_no_bias_correction_on_its_sheet():
    assert "corrected for bias" not in str(abaques.weibull(RELAYS, method="rrx").result)


def test_a_plain_fit_imports_only_what_it_uses():
    code = f"import sys, abaques; abaques.weibull({str(DATA / 'relays.csv')!r}).to_bytes('pdf'); print(*sys.modules)"
    loaded = set(
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    )
    assert "numpy.ma" not in loaded
    unused = {"threshold", "turnbull", "specified", "forecast", "binning", "chi_squared", "references"}
    unused |= {"reference_marks", "exceedance", "return_periods", "refusals", "sieves"}
    assert unused <= {file.stem for file in Path(abaques.__file__).parent.rglob("*.py")}
    assert not unused & {name.rpartition(".")[2] for name in loaded if name.startswith("abaques.")}


def test_a_mixtures_forecast_is_called_approximate():
    assert "upper one may be too low" in notes(abaques.weibull(LEVELS_OFF, population="limited", forecast=1000))


def test_a_slope_from_one_failure_is_not_trusted():
    lone = {"data": [812], "suspensions": [400, 900, 1000, 1200]}
    assert "next to nothing of the slope" in str(abaques.weibull(**lone).result)
    assert "next to nothing of the slope" not in str(abaques.weibull(**lone, shape=2).result)


def test_a_probability_far_in_the_tail_is_not_written_out():
    assert "10⁻¹²⁵" not in str(abaques.weibull(RELAYS, at=[500]).result)
