"""Columns are given their roles by their words, and a leftover that could change the answer stops the reading."""

import pytest
from life_rows import INF, lives, read, rows, upload

from abaques import AbaquesError
from abaques.tables.readers.life.lives import census
from abaques.tables.readers.life.samples import read_samples

INSPECTED = [(-INF, 100, 3), (100, 200, 5), (200, INF, 40)]


@pytest.mark.parametrize(
    "text",
    [
        "StartTime,EndTime,Count\n*,100,3\n100,200,5\n200,*,40\n",
        "Start time,End time,Frequencies\n*,100,3\n100,200,5\n200,*,40\n",
        "hours_from,hours_to,qty\n,100,3\n100,200,5\n200,Inf,40\n",
        "Hours Lower,Hours Upper,Censoring Indicator,# of units\n0,100,Left,3\n100,200,Interval,5\n200,,Right,40\n",
        "lower upper event n\n100 100 Left 3\n100 200 Interval 5\n200 200 Right 40\n",
        "# of units,Lower (h),Upper (h)\n3,,100\n5,100,200\n40,200,\n",
        "Hours,Unit count\n<100,3\n100-200,5\n200+,40\n",
        "From,To,Midpoint hours,Frequency,Cumulative %\n,100,50,3,6\n100,200,150,5,17\n200,,,40,100\n",
    ],
)
def test_intervals_are_known_by_the_words_of_their_names(text):
    assert rows(text) == INSPECTED


def test_the_census_counts_left_and_interval_censored_units():
    sample = read("lower,upper,count\n0,100,3\n100,200,5\n150,150,2\n200,,40\n").series[0]
    assert census(sample) == "n = 50 (failures: 10, of which left-censored: 3, interval-censored: 5; suspensions: 40)"
    assert "of which interval-censored: 8;" in census(sample, domain="any")


@pytest.mark.parametrize(
    "text",
    [
        "Unit,Hours,Cost,Operator,Mass (kg)\nA,410,30,X,1.5\nB,980,45,X,1.4\nC,1250,12,Y,1.6\nD,1900,80,Y,1.5\n",
        "Compressor,Cycles,Torque,Shift,Humidity\n17,410,30,1,40\n4,980,45,2,41\n9,1250,12,1,44\n31,1900,80,2,39\n",
        "time,age,sex,score\n410,61,F,3.5\n980,48,F,1.2\n1250,55,M,2.2\n1900,70,F,0.4\n",
        "Hours,Side,Size\n410,Left,S\n980,Right,L\n1250,Left,S\n1900,Right,L\n",
        "Hours,Failure mode\n410,Seal\n980,Bearing\n1250,Seal\n1900,Shaft\n",
        "Hours,Failure mode\n410,Seal\n980,Seal\n1250,Wear\n1900,Wear\n",
        "Hours,Weight\n410,61\n980,72\n1250,55\n1900,80\n",
        "Hours,Design\n410,A\n980,A\n1250,B\n1900,B\n",
        "Hours,Weight (kg)\n410,12\n980,1\n1250,1\n1900,30\n",
        "Hours,Repair hours\n410,3\n980,7\n1250,2.5\n1900,4\n",
        "Time,Rank,Median rank\n410,1,0.159\n980,2,0.386\n1250,3,0.614\n1900,4,0.841\n",
        "Time,Cumulative time\n410,410\n980,1390\n1250,2640\n1900,4540\n",
        "Year,Peak\n1950,410\n1951,980\n1953,1250\n1954,1900\n",
        "Day,Month,Year,Flow\n3,4,1950,410\n28,1,1951,980\n9,11,1953,1250\n1,4,1954,1900\n",
        "Lower limit,Upper limit,Diameter\n1,2000,410\n1,2000,980\n1,2000,1250\n1,2000,1900\n",
        "Serial no.,Cycle count\n77,410\n12,980\n45,1250\n46,1900\n",
        "Hours,Town\n410,Stillwater\n980,Austin\n1250,Stillwater\n1900,Austin\n",
        "Hours,Weather\n410,fine\n980,rain\n1250,fine\n1900,fog\n",
        "Hours,Number of teeth\n410,17\n980,31\n1250,17\n1900,23\n",
        "Hours,Entry no\n410,12\n980,7\n1250,31\n1900,18\n",
        "Serial,Hours,Number of vanes\nA7,410,4\nB2,980,6\nB9,1250,4\nC1,1900,6\n",
        "Year,Flow,Quality\n1990,410,Good\n1991,980,Good\n1992,1250,Estimated\n1993,1900,Estimated\n",
        "Year,Peak,Event\n1990,410,rain\n1991,980,snowmelt\n1992,1250,rain\n1993,1900,rain\n",
        "Water year,Peak\n1990-91,410\n1991-92,980\n1992-93,1250\n1993-94,1900\n",
        "Water year,Peak\n1999-00,410\n2000-01,980\n2001-02,1250\n2002-03,1900\n",
        "Water year,Peak\n1990-1991,410\n1991-1992,980\n1992-1993,1250\n1993-1994,1900\n",
        "Saison,Débit\n1990/91,410\n1991/92,980\n1992/93,1250\n1993/94,1900\n",
        "Hours,Condition\n410,wet\n980,wet\n1250,dry\n1900,dry\n",
        "Hours,Efficiency %\n410,93\n980,90.1\n1250,88.7\n1900,70\n",
        "Hours,Restart count\n410,3\n980,1\n1250,5\n1900,2\n",
        "Time,Oven\n410,1\n980,1\n1250,3\n1900,2\n",
        "Time,Fleet\n410,1\n980,1\n1250,3\n1900,2\n",
        "Hours,Comment\n410,noisy\n980,\n1250,leak at flange\n1900,\n",
    ],
)
def test_harmless_columns_do_not_stop_the_reading(text):
    assert rows(text) == lives(410, 980, 1250, 1900)


@pytest.mark.parametrize(
    ("text", "options", "column"),
    [
        ("Hours Lower,Hours Upper\n0,100\n100,200\n200,300\n", {"column": "Hours Upper"}, "Hours Lower"),
        ("a,b\n10,20\n20,30\n30,40\n10,20\n", {"column": "b"}, "a"),
        ("l,u\n0,381\n0,477\n45,Inf\n198,Inf\n", {"column": "l"}, "u"),
        ("time,time2\n5,8\n7,7\n12,20\n", {}, "time2"),
        ("start,end,weight\n0,10,4\n10,20,21\n20,Inf,120\n", {}, "weight"),
        ("start,end,Aantal\n0,10,4\n10,20,21\n20,Inf,120\n", {}, "Aantal"),
        ("Hours,Status,Pumps\n410,F,1\n980,F,2\n1250,F,1\n3000,S,96\n", {}, "Pumps"),
        ("Hours,Status,Fleet\n410,F,1\n980,F,2\n1250,F,1\n3000,S,96\n", {}, "Fleet"),
        ("Hours,Fault count\n410,4\n980,2\n1250,7\n", {}, "Fault count"),
        ("Hours,Condition\n410,wet\n980,wet\n3000,dry\n3000,dry\n", {}, "Condition"),
        ("Hours,Wear failed %\n100,2\n250,9\n700,31.5\n", {}, "Wear failed %"),
        ("Hours,No. of relays\n410,4\n980,2\n1250,7\n", {}, "No. of relays"),
        ("Hours,Returns\n100,4\n200,9\n300,7\n400,3\n500,2\n", {"column": "Hours", "status_column": "none"}, "Returns"),
        ("t,temp,Y\n24,85,0\n24,105,1\n24,125,4\n96,85,2\n96,105,3\n96,125,9\n", {"column": "t"}, "Y"),
        ("Hours,Seen\n410,Cracked\n980,Leak\n3000,OK\n", {}, "Seen"),
        ("Hours,Befund\n410,Riss\n980,Riss\n3000,heil\n3000,heil\n", {}, "Befund"),
        ("Hours,Befund\n410,Riss\n980,Leck\n3000,\n3000,\n", {}, "Befund"),
        ("Hours,Code\n410,3\n980,2\n1250,3\n3000,9\n3000,9\n", {}, "Code"),
        ("Hours,Comment\n410,\n2500,unit still going\n980,\n3000,\n", {}, "Comment"),
        ("Hours,Failure date\n410,2023-01-05\n980,\n700,2023-03-01\n", {}, "Failure date"),
        ("size,passing\n0.1,4\n0.3,27\n0.6,52\n", {}, "passing"),
        ("x,Durchgang\n0.075,4\n0.15,11\n0.3,27\n0.6,52\n1.18,78\n2.36,95\n", {"column": "x"}, "Durchgang"),
        ("Hours,% failed\n100,2%\n250,9%\n700,31%\n", {}, "% failed"),
        ("size,share\n2,0.03\n5,0.17\n10,0.4\n20,0.3\n50,0.1\n", {}, "share"),
        ("entry,time,status\n13,20,F\n5,28,S\n0,17,F\n", {}, "entry"),
        ("Hours,Status,Truncation Hours\n900,F,300\n700,S,0\n", {}, "Truncation Hours"),
        ("Reported,Conc\n<0.2,0.2\n0.5,0.5\n0.9,0.9\n", {"column": "Conc"}, "Reported"),
    ],
)
def test_a_leftover_that_could_change_the_answer_stops_the_reading(text, options, column):
    with pytest.raises(AbaquesError, match=f"column {column} ") as refusal:
        rows(text, **options)
    assert refusal.value.readings or "must be mended" in str(refusal.value)


@pytest.mark.parametrize(
    "text",
    [
        "week,arrest,age,prio\n20,1,27,3\n17,1,18,8\n52,0,19,13\n",
        "Tyre age,Gauge,Wear,Status\n1.2,0.8,1.02,F\n1.1,0.7,1.05,S\n0.9,0.9,1.22,F\n",
        "time,temp,NUMFAIL\n24,85,1\n24,105,2\n72,85,0\n72,105,5\n",
        "Breakdown voltage,Week\n" + "".join(f"{15 + row / 4},{2 ** (row // 4)}\n" for row in range(12)),
        "Specimen,Stress (MPa),N\n1,400,12000\n2,300,90000\n3,250,950000\n",
        "T,Hours\n85,410\n125,98\n105,250\n",
        "time,temperature\n0,20.5\n10,24.1\n20,29\n30,33.3\n",
        "Month,Failures\n1,4\n2,9\n3,7\n4,3\n",
    ],
)
def test_a_column_that_is_only_perhaps_the_values_is_not_taken_for_them(text):
    with pytest.raises(AbaquesError):
        rows(text)


@pytest.mark.parametrize(
    "text",
    [
        "Hours,Failure mode\n410,Seal\n980,Bearing\n3000,No failure\n",
        "Hours,Cause\n410,Seal\n980,Bearing\n3000,None\n",
        "Hours,Mode,Event\n410,Seal,Failure\n980,Bearing,Failure\n3000,Censored,Censored\n",
        "Hours,State,Fate\n410,Texas,failed\n980,Ohio,failed\n3000,Utah,running\n",
        "Voltage,failures,suspensions\n410,1,0\n980,1,0\n3000,0,1\n",
        "Cycles,Runout\n410,\n980,\n3000,yes\n",
        "Failure time,censored\n410,0\n980,0\n3000,1\n",
        "Hours,failed,censored\n410,1,0\n980,1,0\n3000,0,1\n",
    ],
)
def test_a_status_is_known_by_its_words(text):
    assert rows(text) == lives(410, 980, suspended=[3000])


def test_a_preventive_removal_among_the_modes_is_not_taken_for_a_failure():
    with pytest.raises(AbaquesError, match="'Preventive change'"):
        rows("Hours,Failure mode\n410,Seal\n980,Preventive change\n3000,No failure\n")


def test_lives_run_from_installation_to_failure():
    table = "Asset,Cost,Installed,Failed on\n1041,30,2023-01-01,2023-01-31\n1187,45,2023-02-01,in service\n"
    assert rows(table, as_of="2023-03-01") == lives(30, suspended=[28])
    assert rows(table, as_of="1 March 2023", time_unit="h") == lives(720, suspended=[672])
    with pytest.raises(AbaquesError, match=r"line 3.*--as-of"):
        rows(table)
    with pytest.raises(AbaquesError, match=r"line 2.*later than --as-of"):
        rows("Installed,Failed on\n2023-01-01,2023-01-31\n", as_of="2023-01-20")


def test_a_removal_suspends_a_unit_that_has_not_failed():
    expected = lives(30, suspended=[10])
    assert rows("Install date,Failure date,Removal date\n2023-01-01,2023-01-31,\n2023-01-01,,2023-01-11\n") == expected
    assert rows("Start,End,Status\n01/01/2023,31/01/2023,F\n01/01/2023,11/01/2023,S\n") == expected
    assert rows("in,out\n100,130\n", start_column="in", end_column="out") == lives(30)


@pytest.mark.parametrize("row", ["20230125,20230204", "44951,44961"])
def test_dates_may_be_written_as_numbers(row):
    assert rows(f"Asset,Install date,Failure date\n1041,{row}\n") == lives(10)


def test_the_order_of_day_and_month_is_asked_for():
    table = "Installed,Removed\n01/02/2023,01/03/2023\n"
    assert (rows(table, dates="dmy"), rows(table, dates="mdy")) == (lives(28), lives(1))
    with pytest.raises(AbaquesError, match="--dates"):
        rows(table)


def test_several_columns_may_be_one_sample():
    assert rows("410 980 1250\n1900 2600\n", column="all") == lives(410, 980, 1250, 1900, 2600)


def test_the_account_names_every_column():
    account = read(
        "id,Hours,Status,Cost,Site\na,5,F,3,N\nb,9,S,4,N\n", ignore_column=["Cost"], where={"Site": "N"}
    ).account
    assert [(column.name, column.role) for column in account.columns] == [
        ("id", "not used"),
        ("Hours", "values"),
        ("Status", "status"),
        ("Cost", "ignored"),
        ("Site", "filter"),
    ]


def test_causes_of_floods_are_no_failure_modes():
    table = upload("Peak,Cause\n410,rain\n980,snow\n")
    assert "--mode-column" in read_samples(table, {}, "any", group="Cause").notes[0]
    assert not read_samples(table, {}, "any", group="Cause", has_failures=False).notes


def test_times_of_day_count_in_a_life():
    table = "Installed,Failed on\n13/01/2023 06:00,14/01/2023 18:00:00\n2023-01-13T06:00:00.0,2023-01-13 12:00\n"
    assert rows(table) == lives(1.5, 0.25)
    with pytest.raises(AbaquesError, match="is not a date"):
        rows(table.replace("18:00", "28:00"))


def test_the_mark_that_ends_a_file_is_no_row():
    assert rows("Hours Volts\n410 34\n980 34\nEND OF DATA\n") == lives(410, 980)


def test_failed_on_heads_dates_though_a_spreadsheet_has_made_numbers_of_them():
    table = "Installed,Failed on\n44927,44937\n44947,\n"
    assert rows(table, as_of="2023-01-31") == lives(10, suspended=[10])
