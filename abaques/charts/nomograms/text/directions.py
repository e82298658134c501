"""What a nomogram says: how to read it, what was read, and what was left off."""

from collections.abc import Iterator, Sequence

from abaques.charts.nomograms.input.request import Request
from abaques.charts.nomograms.text.legend import Legend, written
from abaques.charts.nomograms.text.notation import symbol
from abaques.drawing.layout.caption import Finding
from abaques.i18n import listed, tr
from abaques.messages import Note, joined
from abaques.nomography.curves.panel import Curves
from abaques.nomography.design import Design
from abaques.nomography.double import Double
from abaques.nomography.figure import Figure
from abaques.nomography.points import Points
from abaques.nomography.ranges import negligible
from abaques.nomography.variable import Variable
from scales.rounding import significant


def directions(shape: Figure | Curves | Points | Double, legend: Legend, formula: object) -> str:
    """How to read the form; then the formula as it was typed, so that it can be searched for and copied."""
    text = _how_to_read(shape, legend)
    if isinstance(formula, str):
        text += " " + tr("Formula: {formula}", formula=" ".join(formula.split()))
    return text


def _how_to_read(shape: Figure | Curves | Points | Double, legend: Legend) -> str:
    if isinstance(shape, Double):
        return tr("Find a value on one side of the line, and read the other opposite it.")
    if isinstance(shape, Points):
        text = tr(
            "From each variable's value, go up to its points. Add them, and go down from the total to {answer}.",
            answer=symbol(legend.answer),
        )
        if any(row.when for row in shape.rows):
            text += " " + tr("Where a variable has a row for each case, take only the one that applies.")
        return text
    if isinstance(shape, Curves):
        return _how_to_follow(shape)
    if len(shape.steps) == 1:
        return tr("Lay a ruler through the values on two scales, and read the third where it crosses.")
    text = tr(
        "Take the numbered steps in turn. For a – b → c, lay a ruler through a and b and mark where it crosses c; "
        "the mark on a pivot line starts a later step."
    )
    if any(key.endswith("′") for step in shape.steps for key in step.joins):
        text += " " + tr("A scale marked ′ takes the same value as the first of its name.")
    return text


def _how_to_follow(shape: Curves) -> str:
    first, last = shape.panels[0], shape.panels[-1]
    ends = {"entry": symbol(first.entry.variable.name), "exit": symbol(last.exit.variable.name)}
    if first.family is None:
        return tr("Go up from {entry} to the curve, then across to {exit}.", **ends)
    if shape.auxiliaries:
        return tr(
            "Take the numbered panels in turn, from {entry} to {exit}, and turn a right angle at the curve of each. "
            "Where you come to the axis of {auxiliaries}, note its value for a later panel, and start afresh in the "
            "next. Interpolate between curves.",
            auxiliaries=listed(variable.name for variable in shape.auxiliaries),
            **ends,
        )
    if last.family is None and len(shape.panels) == 2:
        return tr(
            "Go up from {entry} to the curve of {family}, across to the next curve, and down to {exit}.",
            family=symbol(first.family.name),
            **ends,
        )
    if shape.linked and len(shape.panels) > 1:
        families = listed(symbol(panel.family.name) for panel in shape.panels if panel.family)
        return tr(
            "Go up from {entry} to its curve in panel (1). Turn a right angle at each curve, of {families} in turn, "
            "and so come to {exit}. Interpolate between curves.",
            families=families,
            **ends,
        )
    text = tr(
        "Go up from {entry} to the curve of {family}, then across to {exit}. Interpolate between curves.",
        family=symbol(first.family.name),
        **ends,
    )
    if first.fixed:
        text += " " + tr("Each panel holds for the values above it: interpolate between panels too.")
    return text


def findings(request: Request, legend: Legend) -> list[Finding]:
    """The variable that was sought, with its twin."""
    if not legend.reading:
        return []
    given = [name for name in legend.wordings if name in legend.given]
    sought = _sought(request, legend)
    answer = f"{sought} = {legend.value(sought)}"
    if twin := legend.twins.get(sought):
        answer += f" ({twin.name} = {legend.value(twin.name)})"
    values = listed(f"{name} = {legend.value(name)}" for name in given)
    return [Finding(tr("{answer}, for {given}", answer=answer, given=values))]


def notes(request: Request, chosen: Design, legend: Legend, others: Sequence[float]) -> list[str]:
    """Where the sheet shows less than was asked for, or one answer of several, or is hard to read."""
    found = [*_left_off(request, chosen, legend), *_hard_to_read(request, chosen, legend)]
    for value in others:
        sought = _sought(request, legend)
        other = written(legend[sought], value, exact=False)
        found.append(tr("{name} = {value} gives the same answer.", name=sought, value=other))
    return found


def _left_off(request: Request, chosen: Design, legend: Legend) -> Iterator[str]:
    posed = request.problem
    if posed.clipped:
        ends = _ends(legend, chosen.relation.variable(legend.answer))
        fact = tr("{name} is shown from {low} to {high}, and goes on beyond.", **ends)
        yield joined(fact, Note("| `range={name}=LOW:HIGH` sets other ends.", name=legend.answer))
    for asked in posed.relation.inputs:
        if (shown := chosen.relation.variable(asked.name)) != asked:
            ends = _ends(legend, shown)
            yield tr("{name} is shown from {low} to {high}, which is as far as its scale can be read.", **ends)
    if posed.root:
        fact = tr("Where the equation has several roots, the largest is taken.")
        if posed.root == "least":
            fact = tr("The equation has infinitely many solutions, and the smallest positive one is used.")
        yield joined(fact, Note("| `range={name}=LOW:HIGH` can choose another.", name=legend.answer))
    for variable in sorted(_without_a_scale(chosen.shape) & legend.twins.keys()):
        twin = legend.twins[variable].name
        yield tr("{twin} is not graduated, since {name} has no scale of its own here.", twin=twin, name=variable)


def _hard_to_read(request: Request, chosen: Design, legend: Legend) -> Iterator[str]:
    other_form = Note("| Or try `form={form}`.", form=chosen.rival) if chosen.rival else ""
    if chosen.poor:
        yield joined(
            tr("Parts of these scales are hard to read."), Note("| Narrower ranges may do better."), other_form
        )
    if chosen.short:
        name = chosen.relation.answer.name
        advice = Note(
            "| The scale of {name} is short, since the other ranges reach far beyond it. Narrow them.", name=name
        )
        yield joined(advice, other_form)
    if names := [variable.name for variable in negligible(request.problem.relation)]:
        fact = tr("Over these ranges, {answer} hardly depends on {names}.", answer=legend.answer, names=listed(names))
        yield joined(fact, Note("| Fix what does not matter with `constant`, for a simpler sheet."))


def _without_a_scale(shape: Figure | Curves | Points | Double) -> set[str]:
    """The variables that leave no room for a twin."""
    if isinstance(shape, Figure):
        return {key for net in shape.nets for key in (net.key, net.across)}
    if not isinstance(shape, Curves):
        return set()
    first, last = shape.panels[0], shape.panels[-1]
    names = {panel.family.name for panel in shape.panels if panel.family}
    return names if shape.linked else {*names, *first.fixed, first.entry.variable.name, last.exit.variable.name}


def _sought(request: Request, legend: Legend) -> str:
    entered = {*legend.given, *(twin.variable for twin in request.twins if twin.name in legend.given)}
    return next(name for name in request.names if name not in entered)


def _ends(legend: Legend, variable: Variable) -> dict[str, str]:
    def write(end: float) -> str:
        is_round = significant(end, 7) == significant(end, 11)
        return written(legend[variable.name], end, exact=is_round)

    return {"name": variable.name, "low": write(variable.low), "high": write(variable.high)}
