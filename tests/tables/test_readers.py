"""The readers of modes, late entry, probabilities, weights, stresses, lots, causes and inspection results."""

import pandas as pd
import pytest
from life_rows import INF, as_rows, lives, upload

from abaques import AbaquesError
from abaques.stats.models.accelerated.stress import Factor
from abaques.tables.readers.causes import read_causes
from abaques.tables.readers.curves import read_curves, read_lots, read_sets
from abaques.tables.readers.life.samples import read_samples
from abaques.tables.readers.life.stressed import read_levels
from abaques.tables.readers.results import read_results
from scales import linear


def samples(text, options=None, **keywords):
    return read_samples(upload(text), options or {}, "positive", **keywords)


@pytest.mark.parametrize("none", ["", "Censored", "No failure", "OK", "-"])
def test_each_mode_is_a_series_in_which_the_other_failures_are_suspended(none):
    wear, leak = samples(f"time,mode\n5,wear\n7,leak\n9,wear\n12,{none}\n", mode_column="mode").series
    assert (wear.name, as_rows(wear)) == ("wear", lives(5, 9, suspended=[7, 12]))
    assert (leak.name, as_rows(leak)) == ("leak", lives(7, suspended=[5, 9, 12]))


def test_modes_may_be_lettered_and_a_status_overrules_them():
    assert [each.name for each in samples("time,mode\n5,A\n7,B\n9,C\n", mode_column="mode").series] == ["A", "B", "C"]
    (only,) = samples("time,status,mode\n5,F,wear\n7,S,leak\n", mode_column="mode").series
    assert as_rows(only) == lives(5, suspended=[7])


def test_groups_that_look_like_modes_are_pointed_out():
    assert "--mode-column" in samples("time,cause\n5,wear\n7,leak\n", group="cause").notes[-1]
    with pytest.raises(AbaquesError, match="--mode-column"):
        samples("time,cause\n5,wear\n7,leak\n9,suspended\n", group="cause")


def test_entry_ages_follow_their_rows_and_their_unit():
    table = "entry (days),Hours,lot\n1,50,a\n,30,b\n2,90,a\n"
    first, second = samples(table, entry_column="entry", group="lot").series
    assert (first.entry.tolist(), second.entry.tolist()) == ([24, 48], [0])
    assert samples(table, entry_column="entry", suspensions=[70]).series[0].entry.tolist() == [24, 0, 48, 0]
    with pytest.raises(AbaquesError, match=r"line 3.*later than"):
        samples("entry,time\n1,5\n9,7\n", entry_column="entry")


def test_a_refusal_offers_only_the_options_that_the_chart_has():
    for options, expected in (({}, False), ({"entry_column": None}, True)):
        with pytest.raises(AbaquesError) as refusal:
            samples("entry,time\n1,5\n2,7\n", options)
        assert ("--entry-column" in str(refusal.value)) == expected


@pytest.mark.parametrize("shares", ["0 4 52 100", "0 0.04 0.52 1", "0% 4% 52% 100%"])
def test_each_row_may_give_its_own_cumulative_fraction(shares):
    table = "size,passing\n" + "".join(f"{x},{p}\n" for x, p in zip((0, 1, 2, 5), shares.split(), strict=True))
    found = samples(table, probability_column="passing")
    assert (found.series[0].lower.tolist(), found.probabilities[0].tolist()) == ([1, 2], [0.04, 0.52])
    assert [row.line for row in found.account.left_out] == [2, 5]


def test_fractions_that_go_up_and_down_are_not_cumulative():
    with pytest.raises(AbaquesError, match="--weight-column"):
        samples("size,p\n1,0.2\n2,0.5\n3,0.3\n", probability_column="p")


def test_weights_may_be_fractional_and_follow_their_groups():
    found = samples("size,share,lot\n2,0.25,a\n5,0.5,b\n9,0,b\n7,1.5,a\n", weight_column="share", group="lot")
    assert [each.lower.tolist() for each in found.series] == [[2, 7], [5]]
    assert [each.tolist() for each in found.weights] == [[0.25, 1.5], [0.5]]


@pytest.mark.parametrize(
    ("header", "cell", "unit"),
    [("Temp (°F)", "", "F"), ("TempK", "", "K"), ("temperature", "", None), ("temp", " K", "K"), ("temp", "°C", "C")],
)
def test_a_stress_hands_on_its_unit_of_temperature(header, cell, unit):
    table = upload(f"time,{header}\n900,350{cell}\n200,400{cell}\n")
    levels, factors, _, _ = read_levels(table, {}, [Factor("arrhenius", 300, 1)], ())
    assert ([level.stress for level in levels], factors[0].temperature_unit) == ([(350,), (400,)], unit)


def test_lots_and_sets_leave_their_totals_out():
    lots = read_lots(upload("Batch,Units inspected,# defective\nA,50,2\nB,80,3\nTotal,130,5\n"), {})
    assert (lots.names, lots.columns["defects"].tolist()) == (["A", "B"], [2, 3])
    sets = read_sets(upload("item,2023,2024\nRent,$400,$450\nFood,$300,$320\nTotal,$700,$770\n"), {})
    assert (sets.names, sets.columns["2024"].tolist()) == (["Rent", "Food"], [450, 320])
    with pytest.raises(AbaquesError, match=r"line 3.*incomplete"):
        read_lots(upload("lot,n,defects\nA,50,2\nB,80,\nC,60,1\n"), {})


@pytest.mark.parametrize(
    "data",
    [
        upload("cause,loss\ndent,2\nscratch,3\nDent ,1\nTotal,6\n"),
        upload("Defect,Count,Cumulative %\ndent,3,50%\nscratch,3,100%\n"),
        upload("dent\nscratch\nscratch\ndent\ndent\nscratch\n"),
        upload("Date,Line,Defect type\n" + "2024-01-05,1,dent\n2024-01-06,2,scratch\n" * 3),
        upload("cause\n" + "dent\nscratch\n" * 3),
        {"dent": 3, "scratch": 3},
        ["dent", "scratch"] * 3,
        pd.Series(["dent", "scratch"] * 3).value_counts(),
    ],
)
def test_repeated_causes_add_up(data):
    found = read_causes(data, {})
    assert (found.names, found.amounts.tolist()) == (["dent", "scratch"], [3, 3])


def test_the_amounts_of_causes_are_asked_for_where_there_are_two():
    table = upload("cause,count,cost\ndent,2,50\nscratch,0,7.5\n")
    assert read_causes(table, {}, "cost").amounts.tolist() == [50, 7.5]
    with pytest.raises(AbaquesError, match="--column"):
        read_causes(table, {})
    with pytest.raises(AbaquesError, match=r"line 3.*negative"):
        read_causes(upload("cause,loss\ndent,2\nscratch,-3\n"), {})


@pytest.mark.parametrize(
    "data",
    [
        upload("pass\nfail\npass\npass\n"),
        upload("OK\nNG\nOK\nOK\n"),
        upload("unit,result\n1,good\n2,defective\n3,good\n4,good\n"),
        upload("pièce;contrôle\na;conforme\nb;non conforme\nc;conforme\nd;conforme\n"),
        upload("0\n1\n0\n0\n"),
        upload("serial,passed\n71,1\n72,0\n75,1\n76,1\n"),
        upload("defective\nno\nyes\nno\nno\n"),
        upload("0 1 0 0\n"),
        [0, 1, 0, 0],
        [False, True, False, False],
        ["pass", "fail", "pass", "pass"],
    ],
)
def test_results_come_in_the_order_of_inspection(data):
    found = read_results(data, {})
    assert (found.sizes.tolist(), found.defects.tolist()) == ([1] * 4, [0, 1, 0, 0])


@pytest.mark.parametrize("text", ["n,defects\n20,1\n30,0\n", "sample,size,passed\n1,20,19\n2,30,30\n", "20 1\n30 0\n"])
def test_results_may_come_in_samples(text):
    found = read_results(upload(text), {})
    assert (found.sizes.tolist(), found.defects.tolist()) == ([20, 30], [1, 0])


def test_an_unknown_result_is_refused():
    with pytest.raises(AbaquesError, match=r"line 3.*'rework'"):
        read_results(upload("result\npass\nrework\nfail\n"), {})


def test_suspensions_alone_make_a_sample():
    assert as_rows(read_samples(None, {}, "positive", suspensions=[5, 7, 9, 11, 32]).series[0])[-1] == (32, INF, 1)


@pytest.mark.parametrize("first", [1990, 1999, 2003])
def test_years_that_straddle_new_year_are_an_x(first):
    years = [first, first + 1, first + 2]
    text = "Water year,Flow\n" + "".join(f"{year}-{(year + 1) % 100:02},7\n" for year in years)
    assert read_curves(upload(text), {}, (linear, linear), None, ()).series[0].x.tolist() == years
