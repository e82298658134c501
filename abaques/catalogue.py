"""Every chart, by family. The chart `a-b` is the function `a_b` of a module `a_b` that its family lists."""

import importlib
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from abaques.charts import abaci, accelerated, life_tests, log_papers, nomograms, probability_papers, sampling
from abaques.core.errors import AbaquesError, nearest

if TYPE_CHECKING:
    from abaques.charts.chart import Chart
    from abaques.charts.declaration import Declaration

_FAMILIES = (log_papers, probability_papers, abaci, sampling, life_tests, accelerated, nomograms)


def _name(module: str) -> str:
    return module.rpartition(".")[2].replace("_", "-")


MODULES = {_name(module): f"{family.__name__}.{module}" for family in _FAMILIES for module in family.CHARTS}
GROUPS = {family.HEADING: [_name(module) for module in family.CHARTS] for family in _FAMILIES}
ALIASES = {"henry": "normal"}
NAMES = list(MODULES)


def function(name: str) -> Callable[..., "Chart[Any]"]:
    """Imports only the chart that is asked for."""
    own = ALIASES.get(name, name).replace("_", "-")
    if name.endswith(".toml"):
        raise AbaquesError(f"{name} is a chart file, and not a chart. Run: abaques build {name}")
    if own not in NAMES:
        raise AbaquesError(f"there is no chart called {name}.{nearest(name, NAMES)} abaques --help lists them.")
    identifier = own.replace("-", "_")
    module = importlib.import_module(MODULES[own])
    found: Callable[..., Chart[Any]] = getattr(module, identifier)
    return found


def declaration(name: str) -> "Declaration":
    found: Declaration = function(name).__dict__["declaration"]
    return found
