"""The options of confidence, of risks, and of the distribution of a count."""

from typing import Annotated, Literal, TypeAlias, TypedDict

from abaques.core.options.groups import option_group
from abaques.core.options.option import Default
from abaques.core.options.page import PageOptions
from abaques.core.options.values import Probability, whole_from

Sided: TypeAlias = Literal["two", "lower", "upper"]

MAX_C = 10_000  # the largest acceptance number
MAX_LOT = 10**8  # the largest lot size, in units
USUAL_ALPHA, USUAL_BETA = 0.05, 0.1  # the default producer's and consumer's risks
AcceptanceNumber: TypeAlias = Annotated[int, whole_from(0, MAX_C)]


@option_group
class BoundsOptions(TypedDict, total=False):
    """Confidence

    Args:
        confidence: The confidence level.
        sided: Bounds on both sides, or the lower or the upper one alone.
    """

    confidence: Annotated[Probability, Default(0.9)]
    sided: Annotated[Sided, Default("two")]


@option_group
class RiskOptions(TypedDict, total=False):
    """Risks

    Args:
        alpha: The producer's risk, that a good lot is rejected.
        beta: The consumer's risk, that a bad lot is accepted.
    """

    alpha: Annotated[Probability, Default(USUAL_ALPHA)]
    beta: Annotated[Probability, Default(USUAL_BETA)]


@option_group
class ModelOptions(PageOptions, total=False):
    """Exact distribution

    Args:
        model: The distribution of the exact answer. By default binomial.
        lot: The size of a finite lot, for the hypergeometric distribution.
    """

    model: Literal["binomial", "poisson"] | None
    lot: Annotated[int, whole_from(2, MAX_LOT)] | None
