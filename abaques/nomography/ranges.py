"""The ranges that are shown: without poles, flat tails and ends at which nothing can be read."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from abaques.nomography.relation import OVERSHOOT, Relation, scattered
from abaques.nomography.variable import INSET, Variable
from scales.rounding import roundest, significant, times_power_of_ten
from scales.scale import Array

_POINTS, _FEW_POINTS = 3000, 100
_SWEEP = np.array([[INSET], [0.13], [0.31], [0.5], [0.72], [0.89], [1 - INSET]])
_NEGLIGIBLE = 0.02  # of the distance between the answer's quartiles, on any scale that it may have
_CLOSE = 1e-3  # of its size: how far an answer just inside a corner may be from that at the corner
_DIP = 0.01  # an answer that a close search brings to this share of its least sample touches 0 there
_POLE_AT_AN_END = 1.4  # the growth of the answer over the last ten-thousandth of a range
_POLE_WITHIN = 8.0  # and that which a close search finds beyond the greatest sample
_NEAR_CERTAIN = 1e-6  # a probability is graduated no nearer than this to 0 or 1, unless its range says so
_SKEWED_FROM = 30.0  # the ratio of the largest answer to the median
_LONG_TAIL = 1e-4  # the ratio of the 2nd percentile to the median
_IDLE_FROM = 0.1  # the share of an input's range that must give no answer before it is left off
_BEYOND = ((0.02, 0.09), (0.002, 0.02), (0.0002, 0.002))  # shares of it, between which it is then ended
_OFF_THE_EDGE = (0.009, 0.02)  # the shares of a range between which it is ended, short of a 0 that has no logarithm


def reach(relation: Relation, asked: Variable | None) -> tuple[Variable, bool]:
    """The range that the answer covers, without a pole or a flat tail, and whether one was cut off."""
    name = relation.answer.name
    inner, outer = relation.samples[name], relation.extremes[name]
    corners = relation.at(np.round(scattered(len(relation.inputs), 0, OVERSHOOT)))[name]
    low, high = _exact(outer.min(), corners, inner), _exact(outer.max(), corners, inner)
    if asked:
        return _as_asked(relation, Variable(name, low, high)), False
    lowest, highest = (side * _climbed(relation, side) for side in (-1, 1))
    if low > 0 and (0 <= lowest < low * _DIP or _is_cut_at_zero(relation)):
        low = 0.0
    if high < 0 and high * _DIP < highest <= 0:
        high = 0.0
    whole_range = low, high
    if _has_pole(relation, -1, lowest):
        low = _short_of_pole(inner, -1)
    if _has_pole(relation, 1, highest):
        high = _short_of_pole(inner, 1)
    low, high = _short_of_certainty(low, high, inner)
    # A tail may die away faster than any power. It is as good as 0, unless most answers are small beside the largest.
    fiftieth, tenth, median = np.quantile(inner, [0.02, 0.1, 0.5])
    if tenth > 0 and 0 <= low < tenth * min(_NEAR_CERTAIN**2, (tenth / high) ** 1.5):
        if median > high / _SKEWED_FROM or fiftieth > _LONG_TAIL * median:
            return Variable(name, 0.0, high), high != whole_range[1]
        low = times_power_of_ten(1, math.floor(math.log10(max(tenth, _NEAR_CERTAIN * median))))
    if not low < high:  # most answers are one and the same
        low, high = whole_range
    return Variable(name, low, high), (low, high) != whole_range


def _as_asked(relation: Relation, reached: Variable) -> Variable:
    """Each end that was asked for, unless the answer stops well short of it."""
    asked = relation.answer
    answers = relation.at(scattered(len(relation.inputs), _POINTS, OVERSHOOT))[asked.name]
    below, above = reached([-0.05, 1.05])
    low = asked.low if (answers < asked.low).any() or below < asked.low else reached.low
    high = asked.high if (answers > asked.high).any() or above > asked.high else reached.high
    return Variable(asked.name, low, high)


def _short_of_certainty(low: float, high: float, answers: Array) -> tuple[float, float]:
    """For what looks like a probability, or a per cent, that all but reaches an end."""
    for whole in (1, 100):
        if low >= 0 and whole / 2 < high <= whole:
            least, median, most = np.quantile(answers, [0.02, 0.5, 0.98]) / whole
            if 1 - most < _NEAR_CERTAIN / 10 and low < 0.999 * whole:
                high = whole * (1 - _NEAR_CERTAIN)
            if least < _NEAR_CERTAIN**2 < median:
                low = whole * _NEAR_CERTAIN
    return low, high


def _exact(end: float, corners: Array, inner: Array) -> float:
    """An end that was found just inside a corner, at the corner itself."""
    typical = float(np.median(np.abs(inner)))
    is_rounding = np.abs(corners) < min(1e-4 * abs(end), 1e-13 * typical)  # as cos 90° is
    corners = np.where(is_rounding, 0.0, corners)
    close = corners[np.abs(corners - end) <= _CLOSE * abs(end)]
    if len(close):
        return float(close.max() if end > np.median(inner) else close.min())
    if abs(end) < _CLOSE * typical and (~np.isfinite(corners) | (corners == 0)).any():
        return 0.0
    # At a corner that is 0/0, the end is a limit, and likely a round one.
    short = significant(end, 3)
    if np.isnan(corners).any() and abs(short - end) < 1e-5 * abs(end):
        return short
    return float(end)


def _is_cut_at_zero(relation: Relation) -> bool:
    """Whether the answers run evenly down to 0, and cease to exist there."""
    answers = relation.at(scattered(len(relation.inputs), _POINTS, 0.0))[relation.answer.name]
    defined = np.sort(answers[np.isfinite(answers)])
    return bool(len(defined) < 0.97 * len(answers) and defined[0] < 0.2 * defined[len(defined) // 20])


def _climbed(relation: Relation, side: int) -> float:
    """The greatest answer (1), or the greatest of its opposite (-1): by climbing from the highest of the samples."""
    name = relation.answer.name
    heights = side * relation.extremes[name]
    best, top = relation.outer_shares[:, heights.argmax()], heights.max()
    moves = scattered(len(best), 60, 0.0) - 0.5
    for reach in 0.3 ** np.arange(2, 10):
        tried = np.clip(best[:, None] + reach * moves, INSET, 1 - INSET)
        found = np.nan_to_num(side * relation.at(tried)[name], nan=-np.inf)
        if found.max() > top:
            best, top = tried[:, found.argmax()], found.max()
    return float(top)


def _has_pole(relation: Relation, side: int, utmost: float) -> bool:
    """Whether the answer grows without limit upwards (1) or downwards (-1). `utmost` is as far as it was followed."""
    name = relation.answer.name
    middle = float(np.median(side * relation.samples[name]))
    heights = side * relation.extremes[name] - middle
    best = relation.outer_shares[:, heights.argmax()]
    stepped_in = side * relation.at(np.clip(best, 1e3 * INSET, 1 - 1e3 * INSET))[name] - middle
    return bool(heights.max() > _POLE_AT_AN_END * stepped_in or side * utmost - middle > _POLE_WITHIN * heights.max())


def _short_of_pole(answers: Array, side: int) -> float:
    near, far = np.quantile(side * answers, [0.95, 0.98]).tolist()
    return side * roundest(near, far)


def is_probability(relation: Relation, shares: Collection[str]) -> bool:
    """Whether the answer keeps within 0 and 1, whatever these shares are, and however large the other inputs."""
    if not 0 <= relation.answer.low < 0.5 < relation.answer.high <= 1:
        return False
    values = {}
    for variable, spread in zip(relation.inputs, scattered(len(relation.inputs), 300, 0.0), strict=True):
        values[variable.name] = spread if variable.name in shares else variable(spread) * 30 ** (2 * spread - 1)
    answers = relation.function(values)
    return not ((answers < 0) | (answers > 1)).any()


@np.errstate(all="ignore")
def negligible(relation: Relation) -> list[Variable]:
    """The inputs that, from one end of their range to the other, hardly move the answer along its own."""
    if len(relation.inputs) < 2:
        return []
    answer, found = relation.answer, []
    shares = relation.inner_shares[:, :_FEW_POINTS]
    quartiles = np.quantile(relation.samples[answer.name], [0.25, 0.75])
    for index, variable in enumerate(relation.inputs):
        swept = [_SWEEP if own == index else row for own, row in enumerate(shares)]
        answers = relation.at(swept)[answer.name]
        moves = [np.ptp(scale(answers), axis=0).max() / np.ptp(scale(quartiles)) for scale, _ in answer.measures()]
        # Where the answer is undefined, it has been moved.
        if all(move < _NEGLIGIBLE for move in moves):
            found.append(variable)
    return found if len(found) < len(relation.inputs) else []


def including(relation: Relation, reading: Mapping[str, float]) -> Relation:
    """The relation with the answer's range stretched, if need be, to a round value beyond a reading."""
    answer = relation.answer
    value = reading.get(answer.name, answer.low)
    if answer.holds(value):
        return relation
    wider = Variable(answer.name, min(answer.low, value), max(answer.high, value)).rounded_outwards()
    if value < answer.low:
        return replace(relation, answer=replace(answer, low=wider.low))
    return replace(relation, answer=replace(answer, high=wider.high))


@np.errstate(all="ignore")
def without_idle_ends(relation: Relation, reading: Mapping[str, float]) -> Relation:
    """The relation without those ends of its inputs' ranges at which no answer can be shown."""
    inputs = tuple(
        Variable(variable.name, *(_end(relation, index, side, reading) for side in (-1, 1)))
        for index, variable in enumerate(relation.inputs)
    )
    return relation if inputs == relation.inputs else replace(relation, inputs=inputs)


def _end(relation: Relation, index: int, side: int, reading: Mapping[str, float]) -> float:
    """A round value a little below (-1) or above (1) all those of an input that give an answer."""
    variable = relation.inputs[index]
    outermost = int((side * relation.outer_shares[index]).argmax())
    shares = [relation.outer_shares[index, outermost]]
    if variable.name in reading:
        shares.append(variable.share(reading[variable.name]))
    edge = side * max(side * share for share in shares)
    if side * (0.5 - edge) + 0.5 <= _IDLE_FROM:
        return variable.low if side < 0 else variable.high
    ends = [roundest(*variable(edge + side * np.array(reach)).tolist()) for reach in _BEYOND]
    # A logarithmic scale could not pass a pole or a 0.
    point = {name: values[outermost] for name, values in relation.extremes.items()}
    sign = np.sign(point[relation.answer.name])
    if math.isfinite(relation.answer.ratio):
        for end in ends:
            answer = relation.function(point | {variable.name: end})
            if np.isnan(answer) or 0 < sign * answer < np.inf:
                return end
    return ends[0]


def off_the_edges(relation: Relation, reading: Mapping[str, float]) -> Relation | None:
    """The relation stopped just short of each end at which the other inputs cease to matter, as at a factor's 0."""
    inputs = []
    for index, variable in enumerate(relation.inputs):
        ends = [variable.low, variable.high]
        for side in (0, 1):
            face = scattered(len(relation.inputs), 12, 0.0).copy()
            face[index] = side
            answers = relation.at(face)[relation.answer.name]
            if not np.isfinite(answers).any() or np.allclose(answers, answers[0], rtol=1e-9, atol=0):
                ends[side] = roundest(*variable(np.abs(side - np.array(_OFF_THE_EDGE))).tolist())
        shorter = Variable(variable.name, *ends)
        inputs.append(shorter if shorter.holds(reading.get(variable.name, shorter.low)) else variable)
    if tuple(inputs) == relation.inputs:
        return None
    trimmed = replace(relation, inputs=tuple(inputs))
    answers = trimmed.extremes[relation.answer.name]
    low, high = relation.answer.low, relation.answer.high
    if low == 0 and len(answers):
        low = float(answers.min())
    return replace(trimmed, answer=Variable(relation.answer.name, low, high))
