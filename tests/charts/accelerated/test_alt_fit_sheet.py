import numpy as np
import pytest
from scipy import stats
from sheets import DATA, frame, points, words

import abaques
from abaques import AbaquesError

CELSIUS = np.repeat([80.0, 105, 130], 12)
SCATTER = np.tile(stats.weibull_min(4).ppf((np.arange(12) + 0.5) / 12), 3)
TIMES = 5000 * np.exp(7000 * (1 / (CELSIUS + 273.15) - 1 / 353.15)) * SCATTER


def fit(header="Temperature (°C)", stress=CELSIUS, times=TIMES, use=55, **options):
    return abaques.alt_fit({"Time (hours)": times, header: stress}, law="arrhenius", use=use, **options)


def notes(chart):
    return " ".join(chart.result.notes)


def test_a_sound_test_has_no_note_and_gives_the_unit_of_life():
    chart = fit(bounds="calibrated")
    assert (chart.result.notes, chart.result.unit) == ((), "h")
    assert chart.result.parameters["slope"].estimate == pytest.approx(7000)
    assert "Same shape at every level: no evidence against it" in words(chart)


@pytest.mark.parametrize(
    ("header", "stress", "options", "shown"),
    [
        ("Temperature (K)", CELSIUS + 273.15, {"use": 328.15}, "At 328.15 K"),
        ("Temperature", CELSIUS + 273.15, {"use": 328.15, "temperature_unit": "K"}, "Temperature, K"),
        ("Temp (°F)", 1.8 * CELSIUS + 32, {"use": 131}, "At 131 °F"),
    ],
)
def test_the_unit_of_temperature_changes_nothing_but_the_words(header, stress, options, shown):
    chart = fit(header, stress, **options)
    assert chart.result.activation_energy.estimate == pytest.approx(7000 * 8.617333e-5)
    assert chart.result.mean_life.lower == pytest.approx(fit().result.mean_life.lower)
    assert shown in words(chart)
    assert chart.result.notes == fit().result.notes


def test_a_plan_in_fahrenheit_is_the_plan_in_celsius():
    celsius = abaques.alt_plan(stress=(100, 200), use=50, units=40, degree=2, law="arrhenius").result
    fahrenheit = abaques.alt_plan(stress=(212, 392), use=122, units=40, degree=2, law="arrhenius", temperature_unit="F")
    assert fahrenheit.result.levels[1].stress[0] == pytest.approx(1.8 * celsius.levels[1].stress[0] + 32)


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"header": "Temperature", "stress": CELSIUS + 273, "use": 328}, "look like kelvins"),
        ({"header": "Temperature (K)", "stress": CELSIUS + 273, "use": 55}, "taken in kelvins"),
        ({"times": TIMES * SCATTER ** np.where(CELSIUS > 120, 4, 0)}, "One shape does not fit"),
        ({"times": TIMES * np.where(CELSIUS == 105, 2, 1)}, "life-stress model does not fit"),
        ({"distribution": "exponential"}, "exponential distribution does not fit"),
        ({"use": -10}, "far extrapolation"),
        ({"times": 100 * SCATTER, "use": -60}, "far extrapolation"),
    ],
)
def test_a_warning_stands_in_the_answer_and_even_on_a_slide(options, warning):
    chart = fit(**options, style="slide")
    assert warning in notes(chart)
    assert warning in words(chart)


def test_a_slight_departure_that_only_a_vast_test_detects_is_no_warning():
    table = {"time": TIMES * np.where(CELSIUS == 105, 1.02, 1), "temperature": CELSIUS, "count": np.full(36, 10**4)}
    result = abaques.alt_fit(table, law="arrhenius", use=55).result
    assert result.checks.lack_of_fit < 1e-6
    assert not result.notes


@pytest.mark.parametrize("distribution", ["weibull", "lognormal", "exponential"])
def test_sigma_is_called_that_of_ln_t_for_the_lognormal_alone(distribution):
    assert ("σ of ln t" in words(fit(distribution=distribution))) == (distribution == "lognormal")


def test_the_reading_at_a_time_stands_on_the_line_of_use():
    chart = fit(at=10_000)
    shape = 1 / chart.result.parameters["sigma"].estimate
    failed = 1 - 0.5 ** ((10_000 / chart.result.quantiles["50%"].estimate) ** shape)
    assert np.ravel(frame(chart, 1).read(points(chart, "at"))) == pytest.approx([10_000, failed])


@pytest.mark.parametrize(
    ("options", "option"),
    [
        ({"temperature_unit": "K"}, "temperature_unit"),
        ({"temperature_unit": "C", "law": "linear"}, "temperature_unit"),
        ({"use": -300}, "use"),
        ({"degree": 3}, "degree"),
        ({"degree": [1, 1]}, "degree"),
        ({"law": ["linear", "linear"]}, "law"),
        ({"method": "blue"}, "method"),
        ({"method": "blue", "bounds": "likelihood"}, "bounds"),
    ],
)
def test_a_refusal_carries_the_option_to_change(options, option):
    with pytest.raises(AbaquesError) as refusal:
        abaques.alt_fit(DATA / "insulation.csv", **{"law": "arrhenius", "use": 130} | options)
    assert refusal.value.option == option


def test_a_use_stress_harsher_than_the_test_is_warned_of():
    assert "harsher than every level" in words(fit(use=328.15, style="slide"))
    assert "--use 328.15K" in notes(fit(use=328.15))
    assert "harsher" not in notes(fit(use=120))


@pytest.mark.parametrize("use", ["55C", "55 °C", "328.15K", "131F"])
def test_the_use_stress_may_carry_its_unit(use):
    assert fit(use=use).result.quantiles == fit().result.quantiles


def test_kelvins_in_use_are_refused_where_the_data_state_no_unit():
    with pytest.raises(AbaquesError, match="--temperature-unit"):
        fit(header="Temperature", use="328K")


def test_a_linear_model_of_a_temperature_names_the_arrhenius_model():
    chart = abaques.alt_fit({"Time (hours)": TIMES, "Temperature (C)": CELSIUS}, use=55)
    assert "--law arrhenius" in notes(chart)
    assert "At 55 °C" in words(chart)


def test_a_column_named_by_its_unit_gives_that_unit():
    chart = abaques.alt_fit({"Minutes": TIMES, "kV": CELSIUS}, law="inverse-power", stress_column="kV", use="55000V")
    assert "At 55 kV" in words(chart)


def test_one_sided_bounds_leave_no_empty_column():
    assert "upper" not in words(fit(sided="lower"))


def test_calibrated_bounds_on_complete_log_normal_data_are_close_to_students():
    stress, times = CELSIUS[::3], TIMES[::3]
    result = fit(stress=stress, times=times, distribution="lognormal", bounds="calibrated").result
    line = stats.linregress(1 / (stress + 273.15), np.log(times))
    slope = result.parameters["slope"]
    reach = stats.t.ppf(0.95, len(times) - 2) * line.stderr
    assert [line.slope - slope.lower, slope.upper - line.slope] == pytest.approx([reach, reach], rel=0.05)
    assert result.bounds_method == "corrected-likelihood"


def test_a_linear_model_that_nobody_chose_gets_a_note():
    table = {"time": [900, 1400, 2050, 210, 340, 560], "Voltage (V)": [12, 12, 12, 16, 16, 16]}
    assert "--law inverse-power" in abaques.alt_fit(table, use=8, bare=True).result.notes[-1]
    assert "--law" not in " ".join(abaques.alt_fit(table, use=8, law="linear", bare=True).result.notes)
