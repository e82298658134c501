import re

import numpy as np
import pytest
from scipy import stats
from sheets import DATA, words

import abaques
from abaques import AbaquesError

FLOODS = DATA / "floods.csv"
SAND = stats.lognorm(0.7, scale=250)
APERTURES = [2000, 1000, 500, 250, 125, 63]
RETAINED = 500 * np.diff([0, *SAND.sf(APERTURES), 1])


def sieving(tmp_path, heading, pan="Pan"):
    rows = [f"{size},{mass:.6f}" for size, mass in zip([*APERTURES, pan], RETAINED, strict=True)]
    (path := tmp_path / "sand.csv").write_text("\n".join([heading, *rows]))
    return path


@pytest.mark.parametrize(
    ("heading", "pan", "exceedance"),
    [("Sieve (um),Mass (g)", "Pan", False), ("Size (um),Retained (g)", "0", True), ("Tamis,Refus", "<63", False)],
)
def test_masses_retained_are_added_up_to_the_fraction_passing(tmp_path, heading, pan, exceedance):
    result = abaques.lognormal(sieving(tmp_path, heading, pan), weight_column="2", exceedance=exceedance).result
    assert result.series[0].median == pytest.approx(250, rel=1e-4)
    assert result.series[0].parameters["sigma"].estimate == pytest.approx(0.7, rel=1e-4)
    assert any("masses retained" in note for note in result.notes)


def test_each_group_is_a_stack_of_sieves_of_its_own():
    sizes = [*APERTURES, 0]
    data = {
        "sieve": [*sizes, *(2 * size for size in sizes)],
        "g": [*RETAINED, *(3 * RETAINED)],
        "lot": list("a" * 7 + "b" * 7),
    }
    result = abaques.lognormal(data, weight_column="g", group="lot").result
    assert [series.median for series in result.series] == pytest.approx([250, 500])


def test_weighted_sizes_that_may_be_sieves_are_told_the_cure(tmp_path):
    result = abaques.lognormal(sieving(tmp_path, "Size (um),Mass (g)", "32"), weight_column="2").result
    assert any("head the apertures Sieve" in note for note in result.notes)


@pytest.mark.parametrize("options", [{"probability_column": "2"}, {}])
def test_masses_that_are_not_given_as_weights_point_to_the_option(tmp_path, options):
    with pytest.raises(AbaquesError, match="--weight-column"):
        abaques.lognormal(sieving(tmp_path, "Sieve (um),Mass retained (g)", "32"), column="1", **options)


def test_a_cumulative_column_is_not_added_up_again():
    with pytest.raises(AbaquesError, match="--probability-column"):
        abaques.lognormal({"sieve": APERTURES, "retained %": 100 * SAND.sf(APERTURES)}, weight_column="retained %")


@pytest.mark.parametrize("exceedance", [False, True])
def test_a_d_value_is_of_being_finer(exceedance):
    data = {"size": APERTURES, "share": SAND.sf(APERTURES) if exceedance else SAND.cdf(APERTURES)}
    result = abaques.lognormal(data, probability_column="share", exceedance=exceedance, quantile=["D80"]).result
    assert result.series[0].quantiles["20%" if exceedance else "80%"].estimate == pytest.approx(SAND.ppf(0.8))


def test_minima_that_bend_are_sent_to_the_curve_of_minima():
    lows = stats.lognorm(1).ppf(np.arange(1, 60) / 60)
    assert any("abaques gev with --tail min" in note for note in abaques.gumbel(lows, tail="min").result.notes)


def test_the_level_in_the_headline_has_its_construction():
    assert "T = 100" in words(abaques.gumbel(FLOODS))


@pytest.mark.parametrize(("tail", "sign", "name"), [("max", 1, "upper"), ("min", -1, "lower")])
def test_a_value_beyond_the_end_of_a_gev_is_said_to_be_so(tail, sign, name):
    values = stats.genextreme(0.3, 10, 1).ppf((np.arange(60) + 0.5) / 60)
    shape, location, scale = stats.genextreme.fit(values, 0.3, loc=10, scale=1)
    chart = abaques.gev(sign * values, tail=tail, at=[sign * 20], bounds="fisher")
    end = f"{sign * (location + scale / shape):.2f}".replace("-", "−")
    assert f"is beyond the fitted {name} end = {end}" in words(chart)
    assert any(f"{name} end at {end}" in note for note in chart.result.notes)


def test_the_fractions_beyond_both_limits_are_added_up():
    chart = abaques.normal(reference="mean=74; sd=0.01", lower_limit=73.97, upper_limit=74.03)
    assert f"outside in all: {200 * stats.norm.sf(3):.3f}" in words(chart)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        *((name, {"exceedance": True}) for name in ("weibull", "exponential", "loglogistic", "lognormal", "pareto")),
        ("weibull", {"exceedance": True, "bounds": "ranks", "threshold": "auto"}),
        ("gumbel", {}),
        ("gev", {"bounds": "fisher"}),
    ],
)
def test_floods_are_not_lives(tmp_path, name, options):
    flows = [f"{flow:.0f}" for flow in stats.gumbel_r(900, 200).ppf((np.arange(15) + 0.5) / 15)]
    (path := tmp_path / "flows.csv").write_text("\n".join(["Flow", *flows, ">1100"]))
    chart = getattr(abaques, name)(path, quantile=["1%"], at=[1000], **options)
    said = " ".join([words(chart), *chart.result.notes])
    assert not re.findall(r"fail\w*|MTTF|\blife|suspen\w*|survival|\bB\d+", said, re.IGNORECASE)


def test_on_a_poor_fit_the_figures_between_the_points_lead():
    data = {"size": [0.075, 0.15, 0.18, 0.25, 0.85, 2], "passing": [1.7, 9.3, 38.1, 50, 86.3, 94.5]}
    said = words(abaques.lognormal(data, probability_column="passing"))
    assert said.index("D50 = 0.2500") < said.index("On the line")


def test_a_narrow_reference_has_digits_enough_and_a_french_colon():
    said = words(abaques.normal(reference="mean=74; sd=0.01; Cible", lang="fr"))
    assert "Cible : " in said and f"{stats.norm(74, 0.01).ppf(0.1):.4f}".replace(".", ",") in said


def test_a_limit_is_not_parted_from_its_fraction():
    (finding,) = abaques.normal(reference="mean=0; sd=1", upper_limit=1)._caption.findings
    assert "above 1:\u00a015.9" in finding.headline
