"""How the words of an answer are set."""

import abaques
from abaques.charts.chart import Chart
from abaques.core.result import Result
from abaques.drawing.layout.caption import Caption, Finding, TextTable


def sheet_of(page="A4", **words):
    options = abaques.loglog(page=page)._page.options
    return Chart(options, Caption("Title", "Look.", **words), Result(), lambda sheet: None)._sheet


def test_a_finding_is_keyed_by_what_is_drawn_of_it():
    def kinds(finding):
        return [type(mark).__name__ for mark in sheet_of(findings=[finding]).tagged("key")]

    assert kinds(Finding("A", series=0)) == ["Stroke", "Dots"]
    assert kinds(Finding("A", series=0, lined=False)) == ["Dots"]
    assert kinds(Finding("A", pen=lambda theme: theme.curve)) == ["Stroke"]
    assert kinds(Finding("A")) == []


def test_a_long_headline_is_broken_between_its_figures():
    figures = [f"figure {letter} = 124.4 m³/s" for letter in "abcdefg"]
    lines = [text.text for text in sheet_of(findings=[Finding(", ".join(figures))]).tagged("answer")]
    assert len(lines) > 1
    assert all(line.startswith("figure") for line in lines)


def test_narrow_tables_stand_side_by_side():
    tables = [TextTable([[name, "x"], ["a", "1"]]) for name in ("first", "second")]
    texts = {text.text: text for text in sheet_of(findings=[Finding("A")], tables=tables).tagged("table")}
    assert texts["first"].y == texts["second"].y
    assert texts["first"].x < texts["second"].x


def test_the_directions_speak_of_a_protractor_only_where_it_has_room():
    def directions(page):
        sheet = sheet_of(page, inset=True, inset_directions="Use the protractor.")
        return " ".join(text.text for text in sheet.tagged("directions"))

    assert directions("A4") == "Look. Use the protractor."
    assert directions("120x90mm") == "Look."


def test_no_table_is_set_after_one_that_is_too_wide():
    tables = [TextTable([[name]]) for name in ("first", "wide " * 100, "rest")]
    texts = [mark.text for mark in sheet_of(findings=[Finding("A")], tables=tables).tagged("table")]
    assert texts == ["first"]
