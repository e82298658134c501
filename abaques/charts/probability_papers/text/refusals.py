"""Why there is no fit, and what to do about it."""

from abaques.core.errors import AbaquesError
from abaques.stats.facts import CannotFit, Obstacle
from abaques.stats.models.analysis.series import Request

_ASSUME_A_SLOPE = "Add data, or assume a slope: abaques weibull with --shape."
_USE_MLE = "Use --method mle."
_REFUSALS = {
    Obstacle.NO_FAILURE: (
        "data",
        "there is no failure, so no line can be fitted. For a lower bound on life, assume a slope: "
        "abaques weibull with --shape.",
    ),
    Obstacle.ONLY_A_LOWER_BOUND: (
        "sided",
        "with no failure there is only a lower bound on life. Ask for it with --sided lower.",
    ),
    Obstacle.ALL_LEFT_CENSORED: (
        "data",
        "every unit had failed when it was first seen, so no line can be fitted. Add earlier data.",
    ),
    Obstacle.NO_SPREAD: (
        "data",
        "every unit may have failed at one and the same value, {value:g}, so the data show no spread and no slope "
        f"can be fitted. {_ASSUME_A_SLOPE}",
    ),
    Obstacle.NO_MAXIMUM: (
        "data",
        f"the likelihood has no maximum: these data do not pin down a slope. {_ASSUME_A_SLOPE}",
    ),
    Obstacle.TOO_FEW_POINTS: ("method", f"--method {{method}} needs points at two or more values. {_USE_MLE}"),
    Obstacle.ALL_FAILED_AT_ZERO: ("method", f"--method {{method}} needs a failure later than 0. {_USE_MLE}"),
    Obstacle.QUARTILES_NEED_NORMAL: (
        "method",
        "--method quartiles is for normal and lognormal papers. Use mle, rrx or rry.",
    ),
    Obstacle.QUARTILES_NOT_REACHED: ("method", f"--method quartiles needs points from 25% to 75%. {_USE_MLE}"),
    Obstacle.QUARTILES_EQUAL: ("method", f"the quartiles are equal, so they show no spread. {_USE_MLE}"),
    Obstacle.THRESHOLD_TOO_HIGH: (
        "threshold",
        "--threshold must lie below the data, which start at {value:g}; not {threshold:g}.",
    ),
    Obstacle.TOO_FEW_FOR_THRESHOLD: (
        "threshold",
        "a threshold takes failures at three or more values. Give it as --threshold X, or leave it out.",
    ),
    Obstacle.NO_THRESHOLD: (
        "threshold",
        "no threshold straightens these points. Give one with --threshold X, or try normal paper.",
    ),
    Obstacle.NO_THREE_POINT_THRESHOLD: (
        "threshold",
        "the three-point estimate gives no threshold below the first failure. Try --threshold auto.",
    ),
    Obstacle.ENTRY_AFTER_EXIT: (
        "entry_column",
        "a unit enters at {value:g}, after it failed or was suspended. "
        "--entry-column gives the age at entry, in the unit of the times; correct it.",
    ),
    Obstacle.ENTRY_HIDES_MINIMUM: (
        "entry_column",
        "late entry hides the minimum of a Pareto distribution. Leave out --entry-column, or use another paper.",
    ),
    Obstacle.TOO_FEW_FOR_MIXTURE: ("population", "a mixture takes several failures. Leave out --population."),
    Obstacle.NO_SECOND_POPULATION: (
        "population",
        "no second population was found: from every start, one either vanished or collapsed on a point. "
        "Leave out --population, or try --population limited.",
    ),
    Obstacle.NO_LEVELLING_OFF: (
        "population",
        "the failures show no sign of levelling off, so the likeliest fraction that can fail is 100%. "
        "Leave out --population.",
    ),
    Obstacle.NOTHING_RUNNING: (
        "forecast",
        "--forecast counts failures among the suspended units, and there are none. Add the units still running.",
    ),
}
"""The option at fault, and the cause with its cure."""

_ALL_CENSORED = "every value is censored, so nothing can be fitted. Check the status column."
_OF_VALUES = {
    Obstacle.NO_FAILURE: _ALL_CENSORED,
    Obstacle.ALL_LEFT_CENSORED: _ALL_CENSORED,
    Obstacle.NO_SPREAD: "every value may be one and the same, {value:g}, so the data show no spread. Add data.",
    Obstacle.NO_MAXIMUM: "the likelihood has no maximum: these data do not pin down a slope. Add data.",
    Obstacle.TOO_FEW_POINTS: "a line needs points at two or more values and two or more probabilities. Add data.",
    Obstacle.ALL_FAILED_AT_ZERO: f"--method {{method}} needs a value above 0. {_USE_MLE}",
    Obstacle.TOO_FEW_FOR_THRESHOLD: (
        "a threshold takes three or more different values. Give it as --threshold X, or leave it out."
    ),
    Obstacle.NO_THREE_POINT_THRESHOLD: (
        "the three-point estimate gives no threshold below the least value. Try --threshold auto."
    ),
    Obstacle.ENTRY_AFTER_EXIT: (
        "a row enters at {value:g}, above its own value. "
        "--entry-column gives the level below which a value would have gone unrecorded; correct it."
    ),
    Obstacle.TOO_FEW_FOR_MIXTURE: "a mixture takes several values. Leave out --population.",
    Obstacle.NO_LEVELLING_OFF: "the points show no sign of levelling off below 100%. Leave out --population.",
    Obstacle.NOTHING_RUNNING: (
        "--forecast concerns the values known only to be larger, and there are none. Leave it out; "
        "--at gives the probability of a value."
    ),
}
"""The words for floods, sizes and measurements, where those of life data would be wrong."""


def refusal(error: CannotFit, request: Request, where: str, of_values: bool) -> AbaquesError:
    """The error for the user. `where` names the data."""
    option, words = _REFUSALS[error.obstacle]
    if of_values:
        words = _OF_VALUES.get(error.obstacle, words)
    message = words.format(value=error.value, method=request.method, threshold=request.threshold)
    return AbaquesError(f"{where}: {message}", option)
