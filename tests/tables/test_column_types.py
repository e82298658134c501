"""Each column is typed before it has a role, and none becomes the values because the real one was unreadable."""

import datetime

import numpy as np
import pandas as pd
import pytest
from life_rows import INF, lives, read, rows, upload

import abaques
from abaques import AbaquesError
from abaques.tables import datetimes, units
from abaques.tables.readers.curves import read_curves
from scales import linear, log, logit


@pytest.mark.parametrize(
    ("text", "expected", "unit"),
    [
        ("time\n410 s\n980 s\n1250 s\n", lives(410, 980, 1250), "s"),
        ("410 hours\n980\n1250\n", lives(410, 980, 1250), "h"),
        ("Run time\n410h\n2 days\n90 min\n", lives(410, 48, 1.5), "h"),
        ("Hours\n410\n2 days\n980\n", lives(410, 48, 980), "h"),
        ("Cycles\n410 k\n1.25 M\n980\n", lives(410e3, 1.25e6, 980), "cycles"),
        ("Kilométrage;État\n1 200,5 km;F\n15 300 km;S\n", lives(1200.5, suspended=[15300]), "km"),
        ("Resistance\n410 ohm\n980 ohm\n", lives(410, 980), "ohm"),
        ("Life,Unit\n410,hours\n52,days\n3,weeks\n", lives(410, 1248, 504), "h"),
        ("Life Unit\n410 h\n52 days\n", lives(410, 1248), "h"),
        ("Pump,Cost,Duration\n101,300,12:30\n108,450,120:00\n115,90,7:15:00\n", lives(12.5, 120, 7.25), "h"),
        ("Time (min)\n12:30\n7:15\n", lives(12.5, 7.25), "min"),
        ("Uptime,Cost\n3d 4h,10\n1h30,25\n2 days 06:00:00,7\n", lives(76, 1.5, 54), "h"),
        ("Age\n3y 6m\n2y 3m\n", lives(3.5 * 8766, 2.25 * 8766), "h"),
        ("Load (N): 500\nHours\n410\n980\n", lives(410, 980), "h"),
        ("Loss\n$300\n$1250.50\n", lives(300, 1250.5), "$"),
        ("Yield\n12.5%\n40%\n", lives(12.5, 40), "%"),
        ("time\n>500\n410\n≥ 700\n900+\n", lives(410, suspended=[500, 700, 900]), ""),
        ("time\n410 h\n900 h+\n>950 h\n", lives(410, suspended=[900, 950]), "h"),
        ("time\n410F\n980F\n3000S\n", lives(410, 980, suspended=[3000]), ""),
        ("plomb;site\n≤ 0,2;a\n<0,2;b\n0,45;c\n", lives(0.45, left=[0.2, 0.2]), ""),
        ("<0.2\n<0.2\n<0.2\n0.3\n4.1\n", lives(0.3, 4.1, left=[0.2] * 3), ""),
        ("site lead\na < 0.2\nb 0.3\nc 4.1\n", lives(0.3, 4.1, left=[0.2]), ""),
        ("remark,result\n<,0.2\n,0.3\n,4.1\n", lives(0.3, 4.1, left=[0.2]), ""),
        ("lead,detected\n0.2,no\n0.3,yes\n4.1,yes\n", lives(0.3, 4.1, left=[0.2]), ""),
    ],
)
def test_numbers_are_read_with_their_units_and_marks(text, expected, unit):
    assert rows(text) == expected
    assert read(text).unit == unit


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Pump,Run time\n101,about 410\n108,about 980\n", "line 2.*'about 410'"),
        ("Cost,Endurance\n300,~410\n450,~980\n120,~75\n", "line 2.*'~410'"),
        ("Asset,Remark\n1041,worn\n1187,seized\n1203,worn\n", "does not look like"),
        ("Asset,Failure date\n1041,2022-05-10\n1187,2023-01-20\n", "does not look like"),
        ("time\n410\n980\n1500 s\n2000\n", "line 4.*suspension"),
        ("time\n410\n52 days\n980\n", "line 2.*no unit"),
        ("time\n410 h\n52 km\n", "line 3.*'52 km'"),
        ("time\n410\n98O\n1250\n", "line 3.*'98O'"),
        ("Life,Unit\n410,hours\n52,cycles\n", "line 3.*'cycles'"),
        ("Duration\n12:30\n12:70\n3:00\n", "line 3.*'12:70'"),
        ("lead\nBDL\n0.3\n<LOD\n", "line 2.*--detection-limit"),
        ("time,status\n410+,F\n980,F\n", "line 2.*censored"),
    ],
)
def test_values_that_cannot_be_read_are_refused_and_nothing_is_fitted_in_their_place(text, reason):
    with pytest.raises(AbaquesError, match=reason) as refusal:
        rows(text)
    assert refusal.value.option


def test_a_detection_limit_stands_behind_each_non_detect():
    assert rows("lead\nND\n0.3\n<LOD\nbdl\n", detection_limit=0.1) == lives(0.3, left=[0.1] * 3)


def test_a_censored_flag_points_the_way_that_it_is_told():
    table = "value,Censored\n0.01,TRUE\n0.01,TRUE\n0.02,FALSE\n0.05,FALSE\n"
    assert rows(table, censoring="left") == lives(0.02, 0.05, left=[0.01, 0.01])
    assert rows(table, censoring="right") == lives(0.02, 0.05, suspended=[0.01, 0.01])
    with pytest.raises(AbaquesError, match="--censoring"):
        rows(table)


def test_the_time_unit_converts_the_values_and_names_them():
    samples = read("Time (h)\n48\n36\n", time_unit="days")
    assert (samples.unit, samples.title, samples.series[0].lower.tolist()) == ("days", "Time (days)", [2, 1.5])
    assert read("time\n48\n36\n", time_unit="hours").unit == "h"
    with pytest.raises(AbaquesError, match="cannot turn"):
        read("km\n48\n36\n", time_unit="h")


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("hours", "h"),
        ("Time (Hrs)", "h"),
        ("life_h", "h"),
        ("MilesToFailure", "miles"),
        ("Strength [MPa]", "MPa"),
        ("Wave height (feet) (sorted)", "ft"),
        ("Hundreds of Hours", ""),
        ("Hours per day", ""),
        ("min", ""),
        ("status (1 = failed)", ""),
    ],
)
def test_a_header_gives_its_unit(header, unit):
    assert units.from_header(header) == unit


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Jan 2023", "2023-01-01"),
        ("février 2023", "2023-02-01"),
        ("Mar-23", "2023-03-01"),
        ("31-Jan-2023", "2023-01-31"),
        ("1 Feb 98", "1998-02-01"),
        ("March 5, 2023", "2023-03-05"),
        ("2023Q3", "2023-07-01"),
        ("Q2 2023", "2023-04-01"),
        ("2023M11", "2023-11-01"),
        ("04/2023", "2023-04-01"),
        ("5/4/2023 1:30 PM", "2023-04-05 13:30"),
        ("2023-04-05T12:00:00+02:00", "2023-04-05 10:00"),
    ],
)
def test_dates_are_read_in_their_usual_spellings(written, expected):
    assert datetimes.parse_datetime(written, "dmy", 1950) == datetime.datetime.fromisoformat(expected)


def curves(text, axes=(linear, log), x=None, **options):
    return read_curves(upload(text), options, axes, x, ())


def test_quarters_are_the_x_of_curves():
    found = curves("Quarter,Orders,Growth\n2023Q1,100,\n2024Q1,90,-10%\n")
    assert found.dated
    assert [series.name for series in found.series] == ["Orders"]
    assert np.diff(found.series[0].x) == pytest.approx(1, abs=0.002)
    assert found.notes == ["Columns not used: Growth."]


@pytest.mark.parametrize(
    "text", ["Date, y\n2023-01-01, 186\n2024-01-01, 180\n", "Date,y\n20230101,186\n20240101,180\n"]
)
def test_dates_a_year_apart(text):
    assert np.diff(curves(text).series[0].x) == pytest.approx(1, abs=0.002)


def test_a_series_is_never_x_because_the_dates_are_unreadable():
    with pytest.raises(AbaquesError, match="'Jan' is not a date"):
        curves("Period,Orders,Returns\nJan,100,5\nFeb,110,6\n")


def test_per_cents_are_fractions_on_a_scale_of_probability():
    assert curves("dose,dead\n1,5%\n2,50%\n", (linear, logit)).series[0].y.tolist() == [0.05, 0.5]


def test_the_time_of_day_beside_a_date_is_no_life():
    assert rows("Date,Time,Strength\n2024-01-05,08:30,41.5\n2024-01-06,14:10,39\n") == lives(41.5, 39)


def test_durations_may_come_from_memory():
    assert rows(pd.Series(pd.to_timedelta([90, None, 30], unit="min"))) == lives(1.5, 0.5)
    assert rows([datetime.timedelta(days=2), datetime.timedelta(hours=5)]) == lives(48, 5)


def test_polars_frames_are_read_lazy_or_not():
    polars = pytest.importorskip("polars")
    frame = polars.DataFrame({"hours": [410, None, 980, 3000], "failed": [True, None, True, False]})
    assert rows(frame) == rows(frame.lazy()) == [(410, 410, 1), (980, 980, 1), (3000, INF, 1)]
    assert rows(frame["hours"]) == lives(410, 980, 3000)
    day = datetime.date
    dated = polars.DataFrame({"installed": [day(2024, 1, 1)] * 2, "failed on": [day(2024, 1, 11), None]})
    assert rows(dated, as_of=day(2024, 2, 1)) == lives(10, suspended=[31])
    assert abaques.semilog(polars.DataFrame({"x": [0, 1], "y": [1, 2]}).lazy()).result.series[0].n == 2
