"""The command, the Python and the chart file all make the bytes that the page downloads."""

import json
import random
import shlex
import subprocess
import tomllib
from pathlib import Path

import pytest
from served import upload

from abaques import catalogue
from abaques.cli.arguments import parse_arguments
from abaques.cli.outputs import OUTPUT_OPTIONS
from abaques.tables.source import Upload
from abaques.web import jobs
from abaques.web.examples import chart_examples
from abaques.web.recipe import Recipe

TIMES = "Hours\tLot\n410\tA\n980\tA\n1500\tB\n2200\tB\n2300\tA\n3100\tB\n"
CASES = [
    (
        "weibull",
        "my 'data'.txt",
        {"group": "Lot", "at": ["500", "1e3"], "title": "$(x) `y` \"z\" 'w' \\", "bare": False},
    ),
    ("weibull", "-o.txt", {"ignore_column": ["Lot"], "title": "--json", "suspensions": ["4000", "4000.5"]}),
    ("normal", "a.txt", {"where": {"Lot": "A"}, "x_range": ["-500", "3000"], "field": {"Bench no.": "4", "By": ""}}),
    ("loglog", None, {"point": ["2; 10; Claim"], "without": ["grid", "caption"], "landscape": True}),
    ("loglog", None, {"point": [[2, 10, "Claim"]], "title": "Two\nlines \x1b\x7f\u202e 😀"}),
    ("weibull", None, {"data": {"time": [1, 2, 4.5, None]}}),
    ("nomogram", None, {"formula": "η = u*v", "range": {"u": ["1", "10"], "v": [2, 8]}, "label": {"η": "Life"}}),
]


@pytest.mark.parametrize(("chart", "file", "options"), CASES)
def test_all_three_make_the_same_pdf(run, chart, file, options):
    body = json.dumps(options | (upload(file, TIMES) if file else {})).encode()
    pdf, toml, preview = (jobs.chart(chart, ending, body, None) for ending in ("pdf", "toml", "preview"))
    assert pdf.status == 200, pdf.content
    recipes, made = json.loads(preview.content)["recipes"], Path(pdf.file_name)
    Path(toml.file_name).write_bytes(toml.content)
    if file:
        Path(file).write_text(TIMES)
    for make in (
        lambda: run(shlex.split(recipes["command"])[1:]),
        lambda: exec(recipes["python"], {}),
        lambda: run(["build", toml.file_name]),
    ):
        make()
        assert made.read_bytes() == pdf.content
        made.unlink()


def test_every_example_is_written_back_as_its_options():
    for name in catalogue.NAMES:
        declaration = catalogue.declaration(name)
        for example in chart_examples(name):
            values = {**example.options, **({"data": example.upload.name} if example.upload else {})}
            recipe, wanted = Recipe(declaration, values, "sheet"), declaration.read(values)
            _, chart, *words = shlex.split(recipe.command())
            written = tomllib.loads(recipe.chart_file())
            assert declaration.read({key: written[key] for key in values}) == wanted
            if chart != "build":
                given = parse_arguments(name, declaration.options | OUTPUT_OPTIONS, words)
                assert given.keys() - {"output"} == {key for key, value in values.items() if value is not False}


def test_a_shell_hands_on_any_title_unchanged():
    chance, declaration = random.Random(0), catalogue.declaration("weibull")
    titles = ["".join(chance.choices("ab '\"`$()\\;&|<>*?~#!{}=é", k=chance.randint(1, 9))) for _ in range(200)]
    commands = [Recipe(declaration, {"title": title}, "sheet").command() for title in titles]
    script = "\n".join(["abaques() { printf '%s\\n' \"$3\"; }", *commands])
    assert subprocess.run(["sh"], input=script, capture_output=True, encoding="utf-8").stdout.splitlines() == titles


def test_powershell_gets_its_own_quotes():
    values = {"data": Upload("my data.csv", b""), "title": "Jo's ‘$lot’", "confidence": "95%"}
    written = Recipe(catalogue.declaration("weibull"), values, "sheet").powershell()
    assert written == "abaques weibull 'my data.csv' --confidence 95% --title 'Jo''s ‘‘$lot’’' -o sheet.pdf"


@pytest.mark.parametrize("title", ['5" pipe', "a folder\\"])
def test_powershell_is_sent_to_the_chart_file_for_a_text_that_it_would_spoil(title):
    recipe = Recipe(catalogue.declaration("weibull"), {"title": title}, "sheet")
    assert recipe.powershell() == "abaques build sheet.toml -o sheet.pdf"
    assert tomllib.loads(recipe.chart_file())["title"] == title
