import ast
import json
import pickle
import re

import pytest
from phrases import TREES, templates, translated
from random_cases import any_case
from sheets import RELAYS, words

import abaques
from abaques import AbaquesError, catalogue
from abaques.chartfile import loading
from abaques.chartfile.wording import ChartFileWording
from abaques.charts.probability_papers.terminology import replacements
from abaques.i18n import in_language
from abaques.i18n.language import phrases
from abaques.messages import FLAGS, Cure, Message, Note, Wording, joined, wording_as
from abaques.web import jobs
from abaques.web.words import Labels

FLAG = re.compile(r"(?<![\w-])--[a-z]")
OPTIONS = [option for name in catalogue.NAMES for option in catalogue.declaration(name).options.values()]
TEMPLATE = "{count} are too few for `sided=lower`. | Use `bounds=calibrated`, `mode_column` or `abaques alt-fit`."
UNKNOWN_CODES = {"time": [1, 2, 3, 4], "status": list("xyxy")}


@pytest.mark.parametrize(
    ("terms", "cure"),
    [
        (FLAGS, "Use --bounds calibrated, --mode-column or abaques alt-fit."),
        (Wording(), 'Use `bounds="calibrated"`, `mode_column` or abaques.alt_fit().'),
        (ChartFileWording(), 'Use `bounds = "calibrated"`, `mode_column` or `chart = "alt-fit"`.'),
    ],
)
def test_each_interface_words_the_cure_and_the_data_stay_the_same(terms, cure):
    with wording_as(terms):
        message = Message(TEMPLATE, count=3)
    assert message.endswith(f". {cure}")
    assert (message.code, message.values) == (TEMPLATE, {"count": 3})
    assert message.fact == "3 are too few for sided lower."
    assert message.cures == (Cure("bounds", "calibrated"), Cure("mode_column", None))


@pytest.mark.parametrize("terms", [FLAGS, Wording(), ChartFileWording(), Labels()])
def test_a_value_is_never_interpreted(terms):
    text = "a | `bounds=none` --shape {x}"
    with wording_as(terms):
        message = joined(Message("{cell} is odd. | Give `column`.", cell=text), text)
    assert message.count(text) == 2
    assert message.fact == f"{text} is odd. {text}"
    assert message.cures == (Cure("column", None),)


def test_a_copy_keeps_its_wording_and_its_language():
    with in_language("fr"):
        note = Note("The failure rate changes with age. | Try `distribution=weibull`.")
    with wording_as(Wording()):
        copy = pickle.loads(pickle.dumps(note))
    assert (copy, copy.fact, copy.cures) == (note, note.fact, note.cures)
    assert copy.endswith("Essayez --distribution weibull.")


def mentions(template):
    return template.split("`")[1::2]


def test_every_option_choice_and_chart_that_a_template_names_exists():
    unknown = []
    for mention in {mention for template in templates() for mention in mentions(template)}:
        name, _, value = mention.partition("=")
        named = [option for option in OPTIONS if option.name == name]
        if "{" in name or name == "dpi":
            continue
        if name.startswith("abaques "):
            exists = name.removeprefix("abaques ") in catalogue.NAMES
        elif value and "{" not in value:
            exists = any(option.kind.name != "choice" or value in option.kind.choices for option in named)
        else:
            exists = bool(named)
        unknown += [] if exists else [mention]
    assert unknown == []


def test_a_translation_keeps_the_options_and_the_bar():
    for english, french in phrases("fr").items():
        assert (sorted(mentions(english)), "|" in english) == (sorted(mentions(french)), "|" in french)


def test_every_phrase_that_a_terminology_replaces_is_in_use():
    assert {*replacements()["measurements"], *replacements()["values"]} <= translated()


def test_only_the_command_line_writes_flags():
    found = []
    for file, tree in TREES.items():
        docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        texts = [node.value for node in ast.walk(tree) if isinstance(node, ast.Constant) and node not in docstrings]
        if file.parent.name != "cli" and file.name != "catalogue.py":
            found += [text for text in texts if isinstance(text, str) and FLAG.search(text)]
    assert found == []


@pytest.mark.parametrize("seed", range(1000, 1060))
def test_python_hears_of_no_flag_and_a_sheet_of_no_option(seed):
    name, arguments = any_case(seed)
    with wording_as(Wording()):
        try:
            chart = catalogue.function(name)(**arguments)
        except AbaquesError as error:
            told, printed = str(error), ""
        else:
            told, printed = str(chart.result), words(chart) + chart.caption
    assert not FLAG.search(told) or FLAG.search(str(arguments))
    assert not re.search(r"`|abaques\.\w+\(", printed) or "`" in str(arguments)


def test_a_sheet_and_a_caption_give_the_fact_without_the_cure():
    chart = abaques.weibull(RELAYS)
    (note,) = [note for note in chart.result.notes if "Fisher" in note]
    assert note == "With under 30 failures, Fisher bounds are too narrow. Use --bounds calibrated."
    for text in (words(chart), chart.caption):
        assert "Fisher bounds are too narrow." in text
        assert "calibrated" not in text
    assert {type(note) for note in chart.result.to_dict()["notes"]} == {str}


def test_the_advice_to_a_python_user_can_be_pasted():
    with wording_as(Wording()), pytest.raises(AbaquesError) as refusal:
        abaques.weibull(UNKNOWN_CODES)
    advice = str(refusal.value).splitlines()[2]
    assert abaques.weibull(UNKNOWN_CODES, **eval(f"dict({advice})")).result.series[0].failures == 2


def test_the_advice_to_the_author_of_a_chart_file_can_be_pasted(tmp_path):
    file = tmp_path / "chart.toml"
    (tmp_path / "lives.csv").write_text("time,status\n1,x\n2,y\n3,x\n4,y\n")
    file.write_text('format = 1\nchart = "weibull"\ndata = "lives.csv"\n')
    with pytest.raises(AbaquesError) as refusal:
        loading.load(file)
    file.write_text(file.read_text() + str(refusal.value).splitlines()[2])
    assert loading.load(file)[0].result.series[0].failures == 2


def test_the_page_is_told_of_labels():
    reply = json.loads(jobs.chart("weibull", "preview", json.dumps({"data": list(RELAYS)}).encode(), None).content)
    assert any("Use “Bounds: " in note for note in reply["notes"])


def test_advice_on_a_mapping_adds_an_entry_to_it():
    with wording_as(Wording()), pytest.raises(AbaquesError, match='`"b": "LOW:HIGH"` in `range`'):
        abaques.nomogram("y = a*b", range={"a": (1, 10)})


def test_a_gev_without_a_maximum_is_sent_to_l_moments():
    flows = [410, 880, 900, 910, 915, 700, 918]
    with pytest.raises(AbaquesError, match="--method l-moments"):
        abaques.gev(flows)
    assert abaques.gev(flows, method="l-moments").result.series


def test_a_sheet_gives_the_reason_for_rows_left_out_in_plain_words():
    chart = abaques.weibull({"time": [0, 3, 5, 6, 8], "lot": list("AAAAB")}, skip_zeros=True, where={"lot": "A"})
    assert "left out: only rows with lot=A are read." in chart.caption
    assert "left out: a value of 0." in chart.caption


def test_few_uncensored_values_are_not_said_to_be_one():
    notes = abaques.gev(["<400", 880, "<400", 510, 1915, 700, ">2000"]).result.notes
    assert "With under 10 uncensored values, these bounds are only rough." in notes
