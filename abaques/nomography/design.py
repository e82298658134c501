"""Chooses the form of a nomogram by trying each."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from typing import Literal, TypeAlias

import numpy as np

from abaques.core.errors import AbaquesError, option_error
from abaques.core.record import record
from abaques.messages import Message
from abaques.nomography import points, problem, ranges
from abaques.nomography.curves.choice import MOST_REPEATED
from abaques.nomography.curves.choice import curves as choose_curves
from abaques.nomography.curves.panel import Curves
from abaques.nomography.double import Double, double
from abaques.nomography.figure import Candidate, Figure
from abaques.nomography.nested import choice as nested
from abaques.nomography.points import Points
from abaques.nomography.problem import Problem
from abaques.nomography.relation import Relation, Unfit
from abaques.nomography.three import choice as three
from scales.rounding import roundest

Form: TypeAlias = Literal["auto", "alignment", "curves", "points"]

_POINTS_FROM = 6  # inputs of a sum, above which adding points is easier than laying rulers
_SHORT_ANSWER = 48.0  # mm on A4
_TRIMMING_COST = 0.35  # the log of the factor by which a figure must read better to be worth stopping short of 0
_REASONS: dict[Form, str] = {
    "alignment": "no ruler can read this formula well enough over these ranges",
    "curves": "this formula does not split into six panels of curves or fewer",
    "points": "the formula is not a function of a sum with one variable to a term, besides one with a few named ticks",
}


@record
class Wishes:
    """What the user has said of the sheet."""

    form: Form = "auto"
    order: Sequence[str] = ()
    discrete: Mapping[str, Sequence[float]] = field(default_factory=dict)
    """The few values of each variable that has only those."""
    reading: Mapping[str, float] = field(default_factory=dict)
    names: Sequence[str] = ()
    """Every name that the sheet has already."""


@record
class Design:
    shape: Figure | Curves | Points | Double
    relation: Relation
    """As it is drawn: perhaps over shorter ranges, or solved for another variable."""
    poor: bool = False
    short: bool = False
    """Whether the scale on which the answer is read is short."""
    rival: Form | None = None
    """Another form that can be drawn, if this one is poor or short."""

    @property
    def form(self) -> str:
        """As the answer names it."""
        if isinstance(self.shape, Figure):
            return self.shape.form
        return {Curves: "curves", Points: "points", Double: "double"}[type(self.shape)]


@np.errstate(all="ignore")  # what is undefined is NaN, and is weeded out as such
def design(posed: Problem, relation: Relation, wishes: Wishes) -> Design:
    """The best sheet in the form that is asked for. A refusal names the forms that would do."""
    if found := _in_form(posed, relation, wishes, wishes.form):
        return found
    if wishes.form == "auto":
        cause = "this formula cannot be split into so few steps of three variables as a sheet can hold."
        raise AbaquesError(f"{cause} {_fewer_variables(relation)}", "formula")
    others = [form for form in _REASONS if form != wishes.form]
    able = [Message("`form={form}`", form=form) for form in others if _in_form(posed, relation, wishes, form)]
    if not able and _in_form(posed, relation, wishes, "auto"):
        able = [Message("`form=auto`")]
    cure = f"Use {' or '.join(able)}." if able else _fewer_variables(relation)
    raise option_error(
        "form", "`form={form}`: {reason}. {cure}", form=wishes.form, reason=_REASONS[wishes.form], cure=cure
    )


def _fewer_variables(relation: Relation) -> str:
    """The cure that always works, for the variables that matter least."""
    point = {name: values[relation.central] for name, values in relation.samples.items()}
    fixed = relation.by_effect()[:-MOST_REPEATED]
    for variable in fixed:
        # The roundest value near a sample's that leaves it an answer.
        for reach in (0.05, 0.005, 1e-5):
            shares = np.clip(variable.share(point[variable.name]) + np.array([-reach, reach]), 0, 1)
            tried = point | {variable.name: roundest(*variable(shares).tolist())}
            if relation.answer.holds(relation.function(tried)):
                point = tried
                break
    flags = [
        Message("`constant={name}={point:.12g}`", name=variable.name, point=point[variable.name]) for variable in fixed
    ]
    return Message(
        "Any formula of {most_repeated} variables can be drawn: give {listing} in place of a `range`, or split the "
        "formula in two.",
        most_repeated=MOST_REPEATED + 1,
        listing=" ".join(flags),
    )


def _in_form(posed: Problem, relation: Relation, wishes: Wishes, form: Form) -> Design | None:
    if form == "curves":
        return _curves(posed, relation, wishes)
    if form == "points":
        return _points(relation, wishes)
    if len(relation.inputs) == 1:
        return _double(relation) or (_curves(posed, relation, wishes) if form == "auto" else None)
    if form == "auto":
        return _best(posed, relation, wishes)
    aligned = _alignment(posed, relation, wishes)
    if aligned is None or (aligned.candidate.poor and not aligned.candidate.legible):
        return None
    return _with_rival(aligned.design, posed, relation, wishes)


def _best(posed: Problem, relation: Relation, wishes: Wishes) -> Design | None:
    """An alignment, unless points are easier or curves read better."""
    count = len(relation.inputs)
    clinical = count >= _POINTS_FROM or (count >= 4 and len(wishes.discrete) >= 2)
    if clinical and (found := _points(relation, wishes)):
        return found
    aligned = _alignment(posed, relation, wishes)
    if aligned is None:
        return _curves(posed, relation, wishes) or _points(relation, wishes)
    design = aligned.design
    if design.poor:
        return _curves(posed, relation, wishes) or _points(relation, wishes) or design
    if design.short and count > 2 and (found := _points(relation, wishes)):
        return found
    return _with_rival(design, posed, relation, wishes)


def _with_rival(design: Design, posed: Problem, relation: Relation, wishes: Wishes) -> Design:
    """Only a form that can be met is advised."""
    rivals: tuple[Form, ...] = ("curves", "points") if design.poor or design.short else ()
    return replace(design, rival=next((form for form in rivals if _in_form(posed, relation, wishes, form)), None))


@record
class _Aligned:
    candidate: Candidate
    relation: Relation

    @property
    def design(self) -> Design:
        figure, poor = self.candidate.figure, self.candidate.poor
        return Design(figure, self.relation, poor, short=not poor and _is_short(figure))


def _is_short(figure: Figure) -> bool:
    line = figure.on_a4().lines[figure.steps[-1].reads]
    return bool(np.hypot(*np.diff(line.points, axis=0).T).sum() < _SHORT_ANSWER)


def _turnings(posed: Problem, relation: Relation) -> list[Relation]:
    """The relation itself if it is written out, and else first those arrangements of it that are."""
    if relation.expression or len(relation.inputs) <= 2:
        return [relation]
    return [*problem.rearranged(posed, relation)[:2], relation]


def _alignment(posed: Problem, relation: Relation, wishes: Wishes) -> _Aligned | None:
    tried = [(turned, 0.0) for turned in _turnings(posed, relation)]
    if trimmed := ranges.off_the_edges(tried[0][0], wishes.reading):
        tried.append((trimmed, _TRIMMING_COST))
    parts = list(posed.equation.residual.walk()) if posed.equation else []
    best, least = None, math.inf
    for own, handicap in tried:
        if len(own.inputs) == 2:
            candidate = three.best(own, parts, wishes.order, exact_only=own is trimmed)
        else:
            candidate = nested.best(own, wishes.order, wishes.discrete)
        if candidate and (own is relation or _can_be_read(candidate.figure, relation.answer.name)):
            cost = candidate.cost + handicap + candidate.poor
            if cost < least:
                best, least = _Aligned(candidate, own), cost
        if best and not best.candidate.poor and len(own.inputs) == 2:
            break
    return best


def _can_be_read(figure: Figure, answer: str) -> bool:
    """A variable that is entered twice cannot be the one that is sought."""
    names = [line.variable for line in figure.scales] + [net.family.name for net in figure.nets]
    return names.count(answer) == 1


def _curves(posed: Problem, relation: Relation, wishes: Wishes) -> Design | None:
    for turned in _turnings(posed, relation):
        try:
            shape = choose_curves(turned, wishes.discrete, wishes.reading, wishes.names)
        except Unfit:
            continue
        entered = [name for panel in shape.panels for name in panel.names].count(relation.answer.name)
        if turned is relation or (shape.linked and entered == 1):
            return Design(shape, turned)
    return None


def _points(relation: Relation, wishes: Wishes) -> Design | None:
    # A row for each of a variable's values cannot show a reading between them.
    discrete = {name: own for name, own in wishes.discrete.items() if wishes.reading.get(name, own[0]) in own}
    for own in (relation, ranges.off_the_edges(relation, wishes.reading)):
        try:
            if own and len(own.inputs) > 1:
                return Design(points.points(own, discrete), own)
        except Unfit:
            continue
    return None


def _double(relation: Relation) -> Design | None:
    try:
        return Design(double(relation), relation)
    except Unfit:
        return None
