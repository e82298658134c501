"""The gallery and the forms follow from the catalogue."""

import json

import pytest

from abaques import catalogue
from abaques.web import form, gallery, jobs
from abaques.web.words import WORDS


def charts_by_heading():
    return {section["heading"]: [card["chart"] for card in section["cards"]] for section in gallery.sections()}


def first_fields(chart):
    return [field["name"] for field in form.describe(catalogue.declaration(chart))["fields"] if not field["group"]]


def test_the_gallery_has_every_chart():
    assert {chart for charts in charts_by_heading().values() for chart in charts} == set(catalogue.NAMES)


def test_a_chart_that_the_page_has_no_words_for_stands_under_its_family(monkeypatch):
    [section] = [section for section in WORDS["sections"] if "mission" in section["charts"]]
    monkeypatch.delitem(section["charts"], "mission")
    [family] = [heading for heading, names in catalogue.GROUPS.items() if "mission" in names]
    assert "mission" in charts_by_heading()[family]


@pytest.mark.parametrize("chart", catalogue.NAMES)
def test_a_chart_opens_on_an_example_that_draws(chart):
    described = json.loads(jobs.form(chart).content)
    example = described["examples"][0]
    body = json.dumps(example["options"] | {"upload": example["upload"]}).encode()
    preview = json.loads(jobs.chart(chart, "preview", body, None).content)
    assert preview["svg"].startswith("<svg")
    assert bool(preview["table"]) == bool(example["upload"])
    options = catalogue.declaration(chart).offered.values()
    assert {field["name"] for field in described["fields"]} == {each.name for each in options if not each.kind.is_path}
    assert {each.name for each in options if each.required} - {"data"} <= set(first_fields(chart))
    assert len(first_fields(chart)) <= 12


def test_a_plan_asks_first_for_its_two_lots():
    assert first_fields("sampling-plan")[:2] == ["p1", "p2"]
    assert "ink" not in first_fields("sampling-plan")


@pytest.mark.parametrize("chart", catalogue.NAMES)
def test_no_two_parts_of_a_form_have_one_name(chart):
    described = form.describe(catalogue.declaration(chart))
    names = [field["label"] for field in described["fields"]] + list({field["group"] for field in described["fields"]})
    assert len(set(names)) == len(names)
    assert first_fields(chart)[-2:] == ["page", "style"]


def test_every_place_in_the_gallery_is_filled():
    cards = [card for section in gallery.sections() for card in section["cards"]]
    shown = {card["chart"] for card in cards} | {f"{card['chart']}/{card['example']}" for card in cards}
    assert {place for section in WORDS["sections"] for place in section["charts"]} <= shown


def test_a_role_is_not_named_after_another_option():
    roles = {role["name"]: role["label"] for role in form.describe(catalogue.declaration("alt-fit"))["roles"]}
    assert roles["stress_column"] == "Stress"


@pytest.mark.parametrize("chart", ["weibull", "gev", "alt-fit", "semilog", "causes", "sequential-plan"])
def test_no_option_that_a_table_is_read_by_outlives_it(chart):
    scopes = {field["name"]: field["scope"] for field in form.describe(catalogue.declaration(chart))["fields"]}
    options = catalogue.declaration(chart).options.values()
    of_reader = [each.name for each in options if each.group == "Data file" or each.group.startswith("Columns of")]
    assert {scopes[name] for name in of_reader} == {"reading"}


@pytest.mark.parametrize("chart", ["alt-fit", "exponential", "gumbel"])
def test_the_preferred_bounds_suit_every_example_that_names_a_method(chart):
    for example in json.loads(jobs.form(chart).content)["examples"]:
        if "method" in example["options"]:
            body = json.dumps(example["options"] | {"upload": example["upload"]}).encode()
            assert jobs.chart(chart, "json", body, None).status == 200, example["name"]
