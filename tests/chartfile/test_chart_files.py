import re
import tomllib
from pathlib import Path

import pypdfium2 as pdfium
import pytest
from sheets import ROOT, faults

from abaques import catalogue
from abaques.chartfile import loading

TEMPLATES = sorted((ROOT / "templates").glob("*.toml"))


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda path: path.stem)
def test_each_template_builds_a_clean_sheet(template):
    assert faults(loading.load(template)[0]._sheet) == []


def test_every_chart_has_a_template_and_every_template_its_sheet():
    assert {tomllib.loads(path.read_text("utf-8"))["chart"] for path in TEMPLATES} == set(catalogue.NAMES)
    assert {path.stem for path in TEMPLATES} == {path.stem for path in (ROOT / "output").glob("*.pdf")}


@pytest.mark.parametrize("name", catalogue.NAMES)
def test_a_starter_builds_and_shows_every_option_as_toml(run, name):
    assert run(f"template {name}").status == 0
    assert run(f"build {name}.toml").status == 0
    uncommented = re.sub(r"^# (\w+ = )", r"\1", Path(f"{name}.toml").read_text("utf-8"), flags=re.MULTILINE)
    assert set(tomllib.loads(uncommented)) == {"format", "chart", *catalogue.declaration(name).offered}
    assert run(f"template {name}").status == 2


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('format = 1\nchart = "weibull"\ntitel = "x"', "no key titel. Did you mean title"),
        ('format = 2\nplot = "weibull"', "format is 2.*Upgrade"),
        ('chart = "weibull"', "format is missing"),
        ('format = 1\nchart = "weibul"', "Did you mean weibull"),
        ('format = 1\nchart = "weibull"\nbare = "yes"', "true or false"),
        ('format = 1\nchart = "weibull"\ndata = 2024-01-01', "not a number"),
        ("format = ", "not TOML"),
    ],
)
def test_a_bad_file_is_named_and_does_not_stop_the_others(run, content, words):
    Path("bad.toml").write_text(content)
    Path("good.toml").write_text('format = 1\nchart = "loglog"')
    said = run("build bad.toml good.toml -o sheets/")
    assert said.status == 2
    assert re.search(f"bad.toml: .*{words}", said.err)
    assert [path.name for path in Path("sheets").iterdir()] == ["good.pdf"]


def test_a_booklet_has_bookmarks_and_one_copy_of_the_font(run):
    names = ["weibull-relays", "cave", "normal"]
    assert run(["build", *(str(ROOT / "templates" / f"{name}.toml") for name in names), "-o", "book.pdf"]).status == 0
    book = pdfium.PdfDocument("book.pdf")
    assert [mark.get_title() for mark in book.get_toc()] == ["20 relays", "Cavé abacus", "Normal paper (Henry's line)"]
    assert [page.get_width() > page.get_height() for page in book] == [False, True, False]
    assert Path("book.pdf").read_bytes().count(b"/FontFile2") == 2  # regular and semibold
