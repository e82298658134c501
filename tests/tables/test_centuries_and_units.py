"""Two-digit years, and the sizes of units."""

import datetime

import pytest
from life_rows import lives, read, rows, upload
from scipy import constants

import abaques
from abaques.tables import units

THIS_YEAR = datetime.date.today().year


@pytest.mark.parametrize(
    "years",
    [range(1960, 1979, 3), range(1905, 1996, 5), range(1985, 2016, 5), range(THIS_YEAR - 2, THIS_YEAR + 5)],
    ids=str,
)
@pytest.mark.parametrize("step", [1, -1])
def test_two_digit_years_stay_together_and_in_the_past(years, step):
    text = "date,output\n" + "".join(f"15-Jan-{year % 100:02},{1.05 ** (year - 1900)}\n" for year in years[::step])
    result = abaques.semilog(upload(text)).result
    assert result.series[0].rate == pytest.approx(0.05, rel=1e-3)
    assert f"The two-digit years of date are read as {years[0]} to {years[-1]}." in result.notes


def test_a_long_service_runs_from_the_last_century_into_this():
    spans = [(1955, 2020), (1998, 2015), (1967, 2019)]
    text = "installed,failed\n" + "".join(f"1-Mar-{start % 100},1-Mar-{end % 100}\n" for start, end in spans)
    assert rows(text) == lives(*((datetime.date(end, 3, 1) - datetime.date(start, 3, 1)).days for start, end in spans))
    assert len(read(text).notes) == 2


SIZES = {
    "s": {
        "ns": constants.nano,
        "µs": constants.micro,
        "ms": constants.milli,
        "min": constants.minute,
        "h": constants.hour,
        "days": constants.day,
        "weeks": constants.week,
        "months": constants.Julian_year / 12,
        "years": constants.Julian_year,
    },
    "m": {
        "µm": constants.micron,
        "mm": constants.milli,
        "cm": constants.centi,
        "km": constants.kilo,
        "in": constants.inch,
        "ft": constants.foot,
        "miles": constants.mile,
    },
    "kg": {"mg": constants.milli * constants.gram, "g": constants.gram, "lb": constants.pound},
    "cycles": {"kcycles": constants.kilo},
    "V": {"kV": constants.kilo},
    "N": {"kN": constants.kilo},
    "kPa": {"MPa": constants.mega / constants.kilo, "GPa": constants.giga / constants.kilo},
    "mg/L": {"µg/L": constants.micro / constants.milli},
}


def test_every_unit_has_the_size_that_scipy_gives_it():
    for base, sizes in SIZES.items():
        assert {unit: units.factor(unit, base) for unit in sizes} == pytest.approx(sizes, rel=1e-12, abs=0)
    assert {unit.short for unit in units._UNITS_BY_SPELLING.values()} == {
        *SIZES,
        *(unit for of in SIZES.values() for unit in of),
    }


def test_two_digit_years_that_span_over_a_century_are_refused():
    text = "date,output\n" + "".join(f"31-Dec-{year % 100:02},{year}\n" for year in range(1900, 2021, 10))
    with pytest.raises(abaques.AbaquesError, match="span over a century"):
        abaques.semilog(upload(text))
