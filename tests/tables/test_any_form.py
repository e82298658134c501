"""Tables in random layouts and forms give their data back. Damaged files and wrong options give no traceback.

FILES in the environment sets how many of each are tried.
"""

import os

import numpy as np
import pytest
from chooser import Chooser
from random_files import any_causes_file, any_life_file, damaged

from abaques import AbaquesError
from abaques.cli.command import run
from abaques.messages import FLAGS
from abaques.stats.models.accelerated.stress import Factor
from abaques.tables.ambiguity import AmbiguousTableError
from abaques.tables.preview import preview
from abaques.tables.readers.causes import read_causes
from abaques.tables.readers.curves import read_curves
from abaques.tables.readers.life.samples import read_samples
from abaques.tables.readers.life.stressed import read_levels
from abaques.tables.readers.named_rows import read_lots, read_sets
from abaques.tables.readers.results import read_results
from scales import linear, log

FILES = int(os.environ.get("FILES", 190))
STRESS = [Factor("linear", 40, 1)]


def rows_read(upload, options):
    """Each row's ends and count; then its series, entry age, weight or stress."""
    if "stress_column" in options:
        levels = read_levels(upload, options, STRESS, ())[0]
        return [(*row, *level.stress) for level in levels for row in rows_of(level.lives)]
    samples = read_samples(upload, options, "positive")
    if "group" in options or "mode_column" in options:
        return [(*row, lives.name) for lives in samples.series for row in rows_of(lives)]
    (lives,) = samples.series
    return rows_of(lives, *(samples.weights or []), *[lives.entry] * ("entry_column" in options))


def rows_of(lives, *more):
    return list(zip(*(each.tolist() for each in (lives.lower, lives.upper, lives.count, *more)), strict=True))


def in_order(rows):
    return sorted((*np.round(row[:2], 6).tolist(), *row[2:]) for row in rows)


def answers(read, options):
    """What is read; or where the spelling of a file is in doubt, what each reading that is offered gives."""
    try:
        return [read(options)]
    except AmbiguousTableError as doubt:
        if doubt.option not in ("decimal", "dates"):
            raise
        return [read(options | reading.options) for reading in doubt.readings]


@pytest.mark.parametrize("seed", range(FILES))
def test_any_layout_in_any_form_gives_its_data_back(seed):
    upload, options, expected = any_life_file(seed)
    assert in_order(expected) in answers(lambda tried: in_order(rows_read(upload, tried)), options)


@pytest.mark.parametrize("seed", range(FILES // 10))
def test_causes_in_any_form_give_their_amounts_back(seed):
    upload, options, expected = any_causes_file(seed)
    causes = read_causes(upload, options)
    assert dict(zip(causes.names, causes.amounts, strict=True)) == expected


READERS = [
    rows_read,
    lambda upload, options: read_curves(upload, options, (linear, log), None, ()).series,
    lambda upload, options: read_levels(upload, options, STRESS, ())[0],
    lambda upload, options: read_sets(upload, options).columns,
    lambda upload, options: read_lots(upload, options).columns,
    lambda upload, options: read_causes(upload, options).names,
    lambda upload, options: read_results(upload, options).sizes,
]
CHARTS = ["weibull", "semilog", "alt-fit", "shares", "lots", "causes", "sequential-plan --p1 1%"]


@pytest.fixture
def read_command(file, capsys):
    """Gives the exit status of `abaques read`, after a look at what it printed."""

    def status(upload, *words):
        found = run(["read", str(file(upload.content)), *words])
        shown, said = capsys.readouterr()
        assert (found == 0 and shown) or (found == 2 and said)
        return found

    return status


@pytest.mark.parametrize("seed", range(FILES))
def test_a_damaged_file_is_read_or_refused(seed, read_command):
    choose = Chooser(seed)
    upload, options, _ = any_life_file(seed)
    upload = damaged(choose, upload)
    for read in (rows_read, READERS[seed % len(READERS)]):
        try:
            assert len(read(upload, options))
        except AbaquesError as refusal:
            assert str(refusal).startswith("lives")
    read_command(upload, "--chart", *choose.one(*CHARTS).split(), *["--json"] * choose.maybe())


def any_options(choose, headers):
    def column():
        return choose.one(*headers * 4, "1", "2", "3", "0", "99", "none", "all", "Hourz", "²", "-", " ")

    named = "column status_column count_column inspected_column lower_column upper_column start_column end_column"
    named += " group mode_column entry_column probability_column weight_column"
    return choose.some(
        0.07,
        **{name: column() for name in named.split()},
        ignore_column=[column() for _ in range(choose.whole(1, 4))],
        where={column() + choose.one("", "!"): choose.one("F", "", "North", "1,2", "running")},
        failure_code=choose.one("1", "F", "S", "(empty)", "Seal,Bearing", ","),
        as_of=choose.one("2024-06-20", "today", "01/02/2030", "1900-01-01", "9999-12-31", "soon", "2024-02-30"),
        dates=choose.one("dmy", "mdy"),
        time_unit=choose.one("h", "years", "km", "furlongs"),
        censoring=choose.one("left", "right"),
        detection_limit=choose.one(0.5, 1e9),
        skip_zeros=True,
        on_test=choose.one(1, 10**6),
        decimal=choose.one("comma", "point"),
        header_row=choose.one(0, 1, 2, 4, 250, 9999),
        rows=choose.one("2:2", "3:8", "5:", ":4", "900:"),
        **choose.some(0.3, sheet=choose.one("1", "2", "Lives"), encoding=choose.one("cp1250", "utf-16", "hex", "idna")),
    )


@pytest.mark.parametrize("seed", range(FILES))
def test_any_options_are_followed_or_refused_with_readings_that_work(seed, read_command):
    choose = Chooser(seed)
    upload, options, _ = any_life_file(seed)
    options.pop("stress_column", None)
    headers = [column.name for column in preview(upload, options).columns]
    options = choose.one(options, {})
    options |= any_options(choose, headers)
    try:
        series = read_samples(upload, options, "any").series
    except AbaquesError as refusal:
        assert read_command(upload, *FLAGS.words(options)) == 2
        for reading in getattr(refusal, "readings", ())[:2]:
            assert read_samples(upload, options | reading.options, "any").series
    else:
        for lives in series:
            assert (lives.lower <= lives.upper).all()
            assert (lives.count > 0).all()
