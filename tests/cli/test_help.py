"""A chart's help is short, leads with what is common, and loses no option."""

import re

import pytest

from abaques import catalogue
from abaques.cli.outputs import OUTPUT_OPTIONS
from abaques.core.options import flag

TWO_SCREENS, COLUMNS = 60, 100
each_chart = pytest.mark.parametrize("chart", catalogue.NAMES)


@pytest.fixture(autouse=True)
def terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", str(COLUMNS))


def options_of(chart):
    return (catalogue.declaration(chart).options | OUTPUT_OPTIONS).values()


def flags_named(text):
    return set(re.findall(r"--[a-z0-9-]+", text))


def flags_with_a_line(text):
    return re.findall(r"^  (--[a-z0-9-]+)", text.partition("More options")[0], re.MULTILINE)


def common_part(text):
    return text.partition("Common options:")[2].partition("\n\n")[0]


@each_chart
def test_the_help_fits_two_screens_and_names_every_flag(run, chart):
    shown = run(f"{chart} --help").out
    assert len(shown.splitlines()) <= TWO_SCREENS
    assert all(len(line) <= COLUMNS for line in shown.splitlines() if not line.startswith("  abaques "))
    offered = catalogue.declaration(chart).offered.values()
    assert {flag(option.name) for option in offered if not option.positional} <= flags_named(shown)
    assert f"abaques {chart} --help all" in shown


@each_chart
def test_what_is_required_is_among_the_common_options(run, chart):
    common = common_part(run(f"{chart} --help").out).split()
    assert all(option.spelling in common for option in options_of(chart) if option.required)


@each_chart
def test_help_all_explains_every_option_in_full(run, chart):
    shown = "".join(run(f"{chart} --help all").out.split())
    assert all("".join(option.help.split()) in shown for option in options_of(chart))


def test_weibull_leads_with_its_questions_and_only_names_what_is_rare(run):
    shown = run("weibull --help").out
    common = flags_with_a_line(common_part(shown))
    assert {"--at", "--bounds", "--confidence", "--output"} <= set(common)
    assert "--ink" in set(flags_with_a_line(shown)) - set(common)
    assert "--detection-limit" not in flags_with_a_line(shown)
    assert "auto (default), fisher, likelihood" in shown


def test_all_counts_only_after_the_flag_for_help(run):
    assert run("weibull relays.csv --column all --help").out == run("weibull --help").out
    assert run("henry -h all").out.count("\n") > TWO_SCREENS


def test_a_narrow_terminal_breaks_no_flag(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "50")
    named = flags_named(run("weibull --help").out)
    assert all(flag(option.name) in named for option in options_of("weibull") if not option.positional)


@pytest.mark.parametrize("tool", ["build", "template", "serve"])
def test_a_tools_help_shows_no_python_type(run, tool):
    shown = run(f"{tool} --help").out
    assert flags_named(shown)
    assert not re.search(r"<\w|\{|None", shown)


def test_an_option_with_no_effect_is_accepted_but_not_offered(run):
    assert "--y-range" not in run("strip --help").out
    assert "--y-range" in run("strip --help all").out
    assert "--y-range has no effect" in run("strip --y-range 1 2").err
