import pickle
from typing import Unpack

import pytest
from sheets import RELAYS

import abaques
from abaques import AbaquesError, catalogue
from abaques.charts.declaration import declare
from abaques.cli.outputs import OUTPUT_OPTIONS
from abaques.core.options import PageOptions, hints


def option(chart, name):
    return catalogue.declaration(chart).options[name]


def test_an_option_knows_its_kind_its_choices_and_its_limits():
    assert option("weibull", "sided").kind.choices == ("two", "lower", "upper")
    assert option("weibull", "data").kind.is_path
    assert option("weibull", "x_range").kind.name == "range"
    assert (option("weibull", "at").kind.name, option("weibull", "at").repeat) == ("number", "many")
    cycles = option("loglog", "x_cycles").kind
    assert (cycles.name, cycles.least, cycles.most) == ("whole", 1, 30)


@pytest.mark.parametrize("name", catalogue.NAMES)
def test_the_limits_and_choices_that_an_option_states_are_those_that_it_keeps(name):
    for each in catalogue.declaration(name).options.values():
        kind = each.kind
        assert each.help, each.name
        for choice in kind.choices:
            kind.read(choice)
        if kind.most is not None:
            assert kind.read(kind.most) == kind.most
            with pytest.raises(AbaquesError):
                kind.read(2 * kind.most)
        if kind.least is not None:
            assert kind.read(kind.least) == kind.least
            with pytest.raises(AbaquesError):
                kind.read(kind.least - max(abs(kind.least), 1))


@pytest.mark.parametrize(
    "wrong", [{"confidence": 95}, {"x_range": (0, 9)}, {"page": "10x10mm"}, {"ink": "plaid"}, {"point": "-1; 5%"}]
)
def test_an_error_carries_its_option_and_keeps_it_through_a_pickle(wrong):
    with pytest.raises(AbaquesError) as refusal:
        abaques.weibull(RELAYS, **wrong)
    assert [pickle.loads(pickle.dumps(refusal.value)).option] == list(wrong)


def test_a_shared_option_may_not_override_a_charts_own():
    @declare()
    def clash(*, title: str = "", **options: Unpack[PageOptions]):
        """A chart."""

    with pytest.raises(TypeError, match="title"):
        clash()


@pytest.mark.parametrize(
    ("given", "meant"), [("100ppm", 1e-4), ("2 ppm", 2e-6), ("7%", 0.07), ("B10", 0.1), ("b0.1", 0.001)]
)
def test_the_spellings_of_a_quantile(given, meant):
    assert option("weibull", "quantile").read(given) == (meant,)


def test_every_hint_offers_an_option_that_some_chart_has():
    known = {name for chart in catalogue.NAMES for name in catalogue.declaration(chart).options} | {*OUTPUT_OPTIONS}
    assert {option for options in hints._SYNONYMS.values() for option in options} <= known


def test_every_option_of_every_chart_has_its_help():
    for name in catalogue.NAMES:
        options = catalogue.declaration(name).options
        assert [option.name for option in options.values() if not option.help] == []
        assert options["title"].group
