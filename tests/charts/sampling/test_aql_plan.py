import itertools

import pytest
from scipy import stats
from sheets import strokes, texts, values, words

import abaques
from abaques import AbaquesError
from abaques.stats.sampling.mil_std_105e import plans


@pytest.mark.parametrize(
    ("lot", "level", "letter"),
    [(2, "II", "A"), (1200, "II", "J"), (1201, "II", "K"), (500_000, "III", "Q"), (10**9, "III", "R"), (90, "S1", "B")],
)
def test_the_code_letter_changes_at_the_ends_of_the_ranges(lot, level, letter):
    assert plans.code_letter(lot, level) == letter


def test_every_cell_of_the_tables_is_a_plan():
    assert len(plans.aqls()) == 26
    for letter, aql, inspection in itertools.product("ABCDEFGHJKLMNPQR", plans.aqls(), plans.INSPECTIONS):
        plan = plans.single_plan(letter, aql, inspection)
        assert plan.reject == plan.accept + 1 or (inspection == "reduced" and plan.reject > plan.accept)
        assert float(aql) > 10 or plan.reject <= plan.n


def test_the_sheet_reads_the_plans_real_protection():
    chart = abaques.aql_plan(lot=2000, aql=1.0)
    result = chart.result
    assert (result.letter, result.n, result.accept, result.reject) == ("K", 125, 3, 4)
    assert stats.binom(125, result.limiting_quality).cdf(3) == pytest.approx(0.1)
    assert values(chart, "limit")[0] == pytest.approx([result.limiting_quality, 0.1])
    assert values(chart, "aql")[0] == pytest.approx([0.01, stats.binom(125, 0.01).cdf(3)])
    assert all(len(strokes(chart, name)) for name in plans.INSPECTIONS)
    assert "2 of at most 5 lots" in words(chart)


def test_a_count_in_the_gap_of_a_reduced_plan_accepts():
    result = abaques.aql_plan(lot=1500, aql=4, inspection="reduced").result
    assert (result.n, result.accept, result.reject) == (50, 5, 8)
    assert result.alpha == pytest.approx(stats.binom(50, 0.04).sf(7))


def test_an_aql_above_ten_counts_defects():
    chart = abaques.aql_plan(lot=5, aql=650)
    assert (chart.result.n, chart.result.accept) == (2, 21)
    assert stats.poisson(2 * chart.result.limiting_quality).cdf(21) == pytest.approx(0.1)
    assert "Defects per hundred units" in texts(chart)


def test_a_sample_as_large_as_the_lot_is_the_whole_lot():
    result = abaques.aql_plan(lot=20, aql=0.1).result
    assert {plan.n for plan in result.plans.values()} == {20}
    assert "every unit" in result.notes[0]


@pytest.mark.parametrize(("aql", "level"), [("0.65%", "s-4"), ("6500ppm", "S4"), (0.65, "S-4")])
def test_an_aql_and_a_level_may_be_spelt_as_people_do(aql, level):
    assert abaques.aql_plan(lot=600_000, aql=aql, level=level).result.accept == 2


@pytest.mark.parametrize(("aql", "cure"), [(1.2, "1.0 or 1.5"), (0, "Take 0.010;"), (2000, "Take 1000;")])
def test_an_aql_between_the_columns_is_refused_with_its_neighbours(aql, cure):
    with pytest.raises(AbaquesError, match=cure) as refusal:
        abaques.aql_plan(lot=2000, aql=aql)
    assert refusal.value.option == "aql"


def test_a_decimal_comma_is_taken_unless_it_may_mark_thousands():
    assert abaques.aql_plan(lot=2000, aql="0,65").result.accept == 2
    assert abaques.aql_plan(lot=2000, aql="0,010").result.n == 1250
    with pytest.raises(AbaquesError, match="thousands"):
        abaques.aql_plan(lot=2000, aql="1,000")


@pytest.mark.parametrize("inspection", plans.INSPECTIONS)
def test_a_sheet_on_a5_keeps_every_rule_and_its_table(inspection):
    sheet = words(abaques.aql_plan(lot=1500, aql=2.5, inspection=inspection, page="A5"))
    for phrase in ("original inspection", "resume on tightened", "other conditions", "2 of at most 5", "10 % point"):
        assert phrase in sheet
    assert "AQL 2.5 %, lot of 1500, level II" in sheet


def test_a_small_sheet_keeps_the_gap_of_a_reduced_plan_and_owns_to_what_it_lacks():
    sheet = words(abaques.aql_plan(lot=1500, aql=2.5, inspection="reduced", page="170x125mm"))
    assert "between Ac and Re accepts" in sheet
    assert "no room for the table" in sheet
