"""Why an accelerated test cannot be fitted, and what to do about it."""

from collections.abc import Sequence

from abaques.core.errors import AbaquesError
from abaques.stats.models.accelerated import obstacles


def refusal(obstacle: obstacles.Obstacle, source: str) -> AbaquesError:
    """The error for an obstacle in the data from this source."""
    why, option = _explained(obstacle)
    return AbaquesError(f"{source}: {why}", option)


def _explained(obstacle: obstacles.Obstacle) -> tuple[str, str]:
    """The cause with its cure, and the option to change."""
    match obstacle:
        case obstacles.TooFewLevels(factor, levels):
            cause = f"degree {factor.degree} needs failures at {factor.degree + 1} levels of {factor.name}"
            why = f"{cause}, and there are {levels}. Test at more levels, or for longer"
            if levels > 1:
                return f"{why}, or lower --degree.", "degree"
            return f"{why}.", "data"
        case obstacles.Confounded():
            why = "the levels with failures do not separate the stresses' effects. Test more combinations of them."
            return why, "data"
        case obstacles.NotOrderStatistics(stress, least):
            need = f"--method blue needs at each level {least} or more failures"
            sample = "in a sample that is complete or failure-terminated"
            return f"{need}, {sample}; the level {_level(stress)} is not such. Use --method mle.", "method"
        case obstacles.TooManyUnits(stress, units, most):
            why = f"--method blue takes {most} units a level, and the level {_level(stress)} has {units}"
            return f"{why}. Use --method mle.", "method"
        case obstacles.TooManySizes(sizes):
            why = f"--method blue would take too long on large levels of {sizes} different sizes"
            return f"{why}. Use --method mle.", "method"
    cause = "the failures show no spread about the model, or do not pin down its slope"
    return f"{cause}. Add data, or fix the shape with --distribution exponential.", "data"


def _level(stress: Sequence[float]) -> str:
    return ", ".join(f"{value:g}" for value in stress)
