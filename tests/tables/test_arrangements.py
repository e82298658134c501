"""Blocks side by side, marks for gaps, the choice of x and of the stresses, and what a program hands over."""

import pandas as pd
import pytest
from life_rows import as_rows, lives, read, rows, upload

import scales
from abaques import AbaquesError
from abaques.stats.models.accelerated.stress import Factor
from abaques.tables.preview import preview
from abaques.tables.readers.curves import read_curves
from abaques.tables.readers.life.stressed import read_levels

SUMMED = [10, 20, 30, 40, 100]


def curves(data, x_column=None, y=scales.log):
    return read_curves(upload(data) if isinstance(data, str) else data, {}, (scales.linear, y), x_column, ())


@pytest.mark.parametrize(
    "data",
    [
        SUMMED,
        [*map(str, SUMMED)],
        [10, 20, 30, 40, None, 100],
        {"time": SUMMED, "count": [1] * 5},
        pd.DataFrame({"time": SUMMED}),
        pd.Series(SUMMED, name="count"),
    ],
)
def test_values_from_a_program_hold_no_total(data):
    assert rows(data) == lives(*SUMMED)


def test_a_frame_whose_index_says_total_has_one():
    frame = pd.DataFrame({"time": SUMMED}, index=[0, 1, 2, 3, "Total"])
    assert rows(frame) == rows(frame["time"]) == lives(10, 20, 30, 40)


@pytest.mark.parametrize("first", ["x", "t"])
def test_an_index_of_serial_numbers_is_no_curve(first):
    (series,) = curves(pd.DataFrame({first: [1, 2, 4], "y": [3, 5, 9]}, index=pd.Index([5, 9, 11], name="id"))).series
    assert (series.x.tolist(), series.y.tolist()) == ([1, 2, 4], [3, 5, 9])


def test_a_mark_for_a_gap_is_asked_about():
    text = "Flow\n210\n-9999\n280\n-9999\n340\n"
    seen = preview(upload(text), {})
    assert "rows 3, 5" in seen.error
    found = [rows(text, domain="any", **reading.options) for reading in seen.readings]
    assert found == [lives(210, 280, 340), lives(210, 280, 340, -9999, -9999)]
    with pytest.raises(AbaquesError, match="missing value"):
        curves("x,y\n1,5\n2,-999\n3,7\n", y=scales.linear)


def test_nines_among_like_values_are_values():
    assert not read("Gain\n-400\n-999\n280\n9999\n7000\n", "any").notes
    assert "may mark a gap" in read("Flow\n210\n9999\n280\n").notes[0]


def test_blocks_of_years_and_flows_are_one_sample_of_flows():
    text = "Year,Q,Year,Q\n1990,21,1993,45\n1991,34,1994,19\n1992,28,1995,30\n"
    assert preview(upload(text), {}).readings[-1].options == {"column": "all"}
    assert rows(text, column="all") == lives(21, 34, 28, 45, 19, 30)
    assert rows("Day 1,Day 2\n21,45\n30,19\n", column="all") == lives(21, 45, 30, 19)


def test_each_block_keeps_its_own_status():
    text = "Hours,Status,Hours,Status\n41,F,82,S\n98,S,196,F\n"
    readings = preview(upload(text), {}).readings
    assert [reading.label for reading in readings] == [f"the values are in Hours (column {n})" for n in (1, 3)]
    assert [rows(text, **each.options) for each in readings] == [lives(41, suspended=[98]), lives(196, suspended=[82])]


def test_statistics_beside_the_table_are_no_part_of_it():
    text = "Sample,Strength,,Mean,505\n1,498,,SD,7\n2,505,,Min,498\n3,512,,,\n"
    assert rows(text, column="Strength") == lives(498, 505, 512)
    assert "Mean, SD, Min" in read(text).notes[0]
    assert rows("Part,,Range,Hours\na,,,41\nb,,,98\n") == lives(41, 98)


def test_years_after_a_measurement_are_offered_as_x():
    text = "CO2,Year,Month\n333,1974,5\n331,1974,11\n335,1975,5\n334,1976,11\n"
    with pytest.raises(AbaquesError, match="--x-column Year"):
        curves(text)
    assert [series.name for series in curves(text, "Year").series] == ["CO2"]
    assert curves("Depth,Year\n1,2001\n5,1980\n9,1955\n", y=scales.linear).x_title == "Depth"


def test_gaps_in_several_curves_have_one_note():
    found = curves("x,a,b\n1,5,\n2,6,\n3,,4\n4,7,5\n")
    assert found.notes == ["Empty or NA cells skipped: a (1), b (2)."]
    assert found.account.left_out_count == 3


def levels(text, *laws):
    return read_levels(upload(text), {}, [Factor(law, 10, 1) for law in laws], ())[0]


def test_degrees_are_a_temperature_and_go_with_arrhenius():
    text = "Hours,Volts,DegreesC\n410,200,170\n98,300,180\n"
    assert [level.stress for level in levels(text, "inverse-power", "arrhenius")] == [(200, 170), (300, 180)]
    with pytest.raises(AbaquesError, match="--stress-column DegreesC --stress-column Volts"):
        levels(text, "arrhenius", "inverse-power")
    with pytest.raises(AbaquesError, match=r"--stress-column DegreesC$"):
        levels(text, "arrhenius")


def test_each_temperature_may_have_a_column():
    found = levels("85°C,105°C\n2100,900\n3400,1300\n5000+,\n", "arrhenius")
    expected = [((85,), lives(2100, 3400, suspended=[5000])), ((105,), lives(900, 1300))]
    assert [(level.stress, as_rows(level.lives)) for level in found] == expected


def test_a_preview_for_an_accelerated_test_needs_its_stress():
    options = {"stress_column": (), "use": (10,), "law": ("arrhenius",)}
    assert preview(upload("Hours,DegreesC\n410,170\n98,180\n"), options).columns[1].role == "stress"
    assert preview(upload("Hours,Oven\n410,170\n98,180\n"), options).option == "stress_column"
