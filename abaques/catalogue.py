"""Every chart, by group. The chart `a-b` is the function `a_b` of the module `abaques.charts.a_b`."""

import importlib
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from abaques.errors import AbaquesError, nearest

if TYPE_CHECKING:
    from abaques.chart import Chart
    from abaques.declaration import Declaration

GROUPS = {
    "Log papers": ["semilog", "loglog", "grid", "strip", "shares"],
    "Probability papers": [
        "normal",
        "lognormal",
        "weibull",
        "exponential",
        "gumbel",
        "loglogistic",
        "pareto",
        "compare",
    ],
    "Abaci": ["binomial", "poisson", "poisson-limits", "cave", "confidence-ratio", "larson"],
    "Sampling questions": ["sampling-plan", "oc-curve", "interval", "significance", "lots", "probability"],
    "Life-test questions": ["life-plan", "mtbf", "mission", "demonstration", "bias"],
    "Accelerated tests": ["alt-plan", "alt-fit", "arrhenius"],
    "Nomograms": ["nomogram"],
}
ALIASES = {"henry": "normal"}
NAMES = [name for names in GROUPS.values() for name in names]


def function(name: str) -> Callable[..., "Chart[Any]"]:
    """Imports only the chart that is asked for."""
    own = ALIASES.get(name, name).replace("_", "-")
    if own not in NAMES:
        raise AbaquesError(f"there is no chart called {name}.{nearest(name, NAMES)} abaques --help lists them.")
    identifier = own.replace("-", "_")
    found: Callable[..., Chart[Any]] = getattr(importlib.import_module(f"abaques.charts.{identifier}"), identifier)
    return found


def declaration(name: str) -> "Declaration":
    found: Declaration = function(name).__dict__["declaration"]
    return found
