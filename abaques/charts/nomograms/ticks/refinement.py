"""Finishes a scale's graduation: no long gap, numbers alike along it, and a number at or near each end.

It adds what the graduator leaves out on a scale whose ends are not round, or whose spacing changes fast.
"""

import math
from bisect import insort
from decimal import Decimal
from itertools import pairwise

import numpy as np

from abaques.charts.nomograms.ticks.tick_set import ROOMY_EMS, Marking, plain
from scales import Tick
from scales.rounding import figures, is_round_end, roundest, significant

# In mm, for the type of paper.
BARE = 28.0  # no stretch should go further without a number
_NEAR_END = 5.0  # a number this near an end will do for it
_AT_END = 1.5  # but one is added this near, if there is room
_LEAST_STEP = 0.6

_LEAST_BARE_EMS = 3.4  # a stretch that is shorter has no room for a number in its middle
_FIFTHS_EMS = 1.5
_END_WHITE = 1.4  # ems beside the number of an end, which is longer than its neighbours
_FEWEST_STRETCHES = 6  # between numbers, or ticks, on a scale that has room for them
_MOST_NUMBERS, _MOST_PARTS = 60, 20  # on a scale, and of a stretch
_NEARLY_AS_ROOMY = 0.8  # the spacing that numbers may have towards an end, for that of those further in
_LEAP = 4.5  # the ratio of one step to the one before
_MEDIUM = 1


def finished(marking: Marking, widest: float, bare: float = BARE) -> list[Tick]:
    """The ticks, at most `widest` mm apart, and numbered at least every `bare` mm where that can be done."""
    widest, bare = marking.theme.room(widest), marking.theme.room(bare)
    # A short scale, or one in large type, has few numbers, but not as few as that would leave it.
    long = min(bare, max(marking.length / _FEWEST_STRETCHES, _LEAST_BARE_EMS * marking.theme.number.em))
    _tick_round_ends(marking)
    _fill_gaps(marking, widest)
    _number_alike(marking, bare)
    _number_end_decades(marking)
    _number_bare_stretches(marking, long * marking.axis.gap, bare * marking.axis.gap)
    _drop_strays(marking, bare)
    _fill_holes(marking)
    _keep_one_step(marking, bare)
    _go_on_to_the_ends(marking)
    _split_what_is_bare(marking, long * marking.axis.gap)
    _write_alike(marking)
    for end in (0.0, marking.length):
        _number_end(marking, end)
        _number_very_end(marking, end)
    return marking.ticks


def _tick_round_ends(marking: Marking) -> None:
    for value, position in ((marking.axis.start, 0.0), (marking.axis.end, marking.length)):
        near = [tick for tick in marking.ticks if abs(tick.position - position) < _LEAST_STEP]
        served = any(tick.label or tick.value == value for tick in near)
        if is_round_end(value) and not served and marking.add(value, _MEDIUM):
            marking.ticks = [tick for tick in marking.ticks if tick not in near]


def _fill_gaps(marking: Marking, widest: float) -> None:
    scale = marking.axis.scale
    if len(marking.ticks) < _FEWEST_STRETCHES:
        widest = min(widest, max(marking.length / _FEWEST_STRETCHES, 2 * marking.axis.gap))
    gaps = list(pairwise([0.0, *(tick.position for tick in marking.ticks), marking.length]))
    while gaps:
        start, end = gaps.pop()
        if end - start <= widest:
            continue
        low, high = scale.invert(start + (end - start) * np.array([0.25, 0.75])).tolist()
        value = roundest(low, high)
        if low < high and marking.add(value) and start < (middle := float(scale(value))) < end:
            gaps += [(start, middle), (middle, end)]


def _threes(ticks: list[Tick]) -> list[tuple[Tick, Tick, Tick]]:
    return list(zip(ticks, ticks[1:], ticks[2:], strict=False))


def _number_alike(marking: Marking, bare: float) -> None:
    """Where a lone 17 stands between 15 and 20, number 16, 18 and 19 too, or else leave it out."""
    for before, lone, after in _threes(marking.numbered):
        step = significant((after.value - before.value) / 5, 9)
        leading = f"{step:e}"[:8]
        if leading not in ("1.000000", "2.000000") or round(before.value / step, 6) % 5:
            continue
        middle = marking.find([(before.value + after.value) / 2])
        is_middle = bool(middle) and middle[0].value == lone.value
        if figures(lone.value) == 1 or (is_middle and leading == "2.000000"):
            continue
        first = round(before.value / step)
        if fifths := marking.run(((first + count) * step for count in range(6)), _FIFTHS_EMS):
            marking.relabel(fifths[1:-1], [lone])
        elif is_middle:
            continue
        elif middle and leading == "2.000000":
            marking.relabel(middle, [lone])
        elif after.position - before.position <= bare:
            marking.relabel(dropped=[lone])


def _number_end_decades(marking: Marking) -> None:
    """On a scale of ratios, the part of a decade at each end is numbered as the next is: 5, 6, 7 below 50, 60, 70."""
    low, high, scale = marking.axis.start, marking.axis.end, marking.axis.scale
    if not 0 < 10 * low < high:
        return
    first, last = 10.0 ** math.ceil(math.log10(low)), 10.0 ** math.floor(math.log10(high))
    for start, end, factor in ((low, first, 10.0), (last, high, 0.1)):
        own, model = np.diff(scale([[start, end], [start * factor, end * factor]])).ravel()
        if not _NEARLY_AS_ROOMY * model < own < model / _NEARLY_AS_ROOMY:
            continue
        present = [tick for tick in marking.numbered if start <= tick.value <= end]
        wanted = [tick.value / factor for tick in marking.numbered if start <= plain(tick.value / factor) <= end]
        if len(wanted) > len(present) and (run := marking.run(wanted, _FIFTHS_EMS * _NEARLY_AS_ROOMY)):
            marking.relabel(run, present)


def _number_bare_stretches(marking: Marking, long: float, bare: float) -> None:
    """Split evenly each stretch between two numbers that is long, or much longer than the one before.

    One that is longer than `bare` may take numbers that are less round.
    """
    last_step, last_length = 0.0, math.inf
    for before, after in pairwise(marking.numbered):
        step, length = after.value - before.value, after.position - before.position
        like_last = round(step / last_step) if last_step else 0
        most_figures = figures(before.value) + 1.5
        run = []
        if 1 < like_last <= _MOST_PARTS and length / like_last > 0.97 * last_length:
            run = _split(marking, before, after, [like_last], most_figures)
        if not run and length > long:
            if length <= bare:
                most_figures = max(math.ceil(figures(before.value)), 2)
            run = _split(marking, before, after, [2, 5, 4, 3], most_figures)
        marking.relabel(run)
        last_step, last_length = step, length


def _split(marking: Marking, before: Tick, after: Tick, counts: list[int], most_figures: float) -> list[Tick]:
    """The roundest numbers that have room, of those that cut a stretch into any of these counts of equal parts."""

    def longest(run: list[Tick]) -> float:
        return max(figures(tick.value) for tick in run)

    runs = [marking.run(np.linspace(before.value, after.value, count + 1), _FIFTHS_EMS)[1:-1] for count in counts]
    return min((run for run in runs if run and longest(run) <= most_figures), key=longest, default=[])


def _drop_strays(marking: Marking, bare: float) -> None:
    """As the 22.5 of 18, 20, 22.5, 25, 30."""
    numbered = marking.numbered
    steps = [math.inf, *(plain(after.value - before.value) for before, after in pairwise(numbered)), math.inf]
    for index, (before, lone, after) in enumerate(_threes(numbered)):
        earlier, step, next_step, later = steps[index : index + 4]
        is_half = figures(lone.value) % 1 and figures(lone.value) > 2 and step == next_step
        if is_half and step not in (earlier, later) and after.position - before.position < bare:
            marking.relabel(dropped=[lone])


def _fill_holes(marking: Marking) -> None:
    """As the 1.4 of 1.2, 1.3, 1.5, 1.6: a stretch takes the step of its neighbours, where it has their room."""
    for _ in range(2):
        pairs = list(pairwise(marking.numbered))
        steps = [after.value - before.value for before, after in pairs]
        lengths = [after.position - before.position for before, after in pairs]
        for index, (before, after) in enumerate(pairs):
            beside = [other for other in (index - 1, index + 1) if 0 <= other < len(pairs)]
            is_at_an_end = len(beside) == 1
            most, least = (9.5, _NEARLY_AS_ROOMY) if is_at_an_end else (5.5, 1.0)
            finer = [other for other in beside if 1.5 < steps[index] / steps[other] < most]
            for other in finer:
                parts = round(steps[index] / steps[other], 6)
                if parts % 1 == 0 and (len(finer) == 2 or lengths[index] / parts > least * lengths[other]):
                    marking.relabel(marking.run(np.linspace(before.value, after.value, int(parts) + 1))[1:-1])
                    break


def _keep_one_step(marking: Marking, bare: float) -> None:
    """Where steps of 1 give way to steps of 5, number the whole scale by one step, if there is one that suits."""
    numbered = marking.numbered
    steps = np.diff([tick.value for tick in numbered[1:-1]])
    # Steps that shrink, as they do towards a certainty, keep their 0.95.
    if len(steps) < 2 or (steps[1:] / steps[:-1]).max() < _LEAP:
        return
    power = 10.0 ** math.floor(math.log10(steps.min()) + 1e-6)
    for step in (power, 2 * power, 5 * power):
        first, last = math.ceil(marking.axis.start / step - 1e-6), math.floor(marking.axis.end / step + 1e-6)
        if last - first >= _MOST_NUMBERS:
            continue
        run = marking.run(count * step for count in range(first, last + 1))
        if run and np.diff([0, *(tick.position for tick in run), marking.length]).max() < bare:
            marking.relabel(run, numbered)
            return


def _go_on_to_the_ends(marking: Marking) -> None:
    """As from 62, 61, 60 on to 56, on a scale that starts at 55.1."""
    for way in (1, -1):
        for _ in range(_MOST_NUMBERS):
            outermost = marking.numbered[::way][-3:]
            if len(outermost) < 3:
                return
            inner, before, last = outermost
            step, room = last.value - before.value, abs(last.position - before.position)
            run = marking.run([last.value, last.value + step])
            is_regular = plain(step) == plain(before.value - inner.value)
            if not (run and is_regular and abs(run[1].position - last.position) > _NEARLY_AS_ROOMY * room):
                break
            marking.relabel(run[1:])


def _split_what_is_bare(marking: Marking, bare: float) -> None:
    """Where no even split is round, as from 18 to 50, the roundest tick near the middle is numbered."""
    stretches = list(pairwise(marking.numbered))
    while stretches:
        before, after = stretches.pop()
        length, middle = after.position - before.position, (before.position + after.position) / 2
        within = [tick for tick in marking.ticks if abs(tick.position - middle) < length / 4]
        if length < bare or not within:
            continue
        best = min(within, key=lambda tick: (figures(tick.value), abs(tick.position - middle)))
        is_round = figures(best.value) <= max(figures(before.value), figures(after.value), 1.5)
        if is_round and (run := marking.run([before.value, best.value, after.value])):
            marking.relabel(run[1:2])
            stretches += pairwise(run)


def _write_alike(marking: Marking) -> None:
    """Numbers at one step have as many decimals as it has: 0.0, 0.5, 1.0."""
    numbered = marking.numbered
    steps = {significant(after.value - before.value, 6) for before, after in pairwise(numbered)}
    if len(steps) != 1 or len(numbered) < _FEWEST_STRETCHES or marking.place:
        return
    marking.place = min(int(Decimal(repr(steps.pop())).normalize().as_tuple().exponent), 0)
    marking.relabel(marking.run((tick.value for tick in numbered), _FIFTHS_EMS))


def _number_end(marking: Marking, end: float) -> None:
    """Number the roundest tick near an end, unless one is, and drop a number that it would crowd."""
    by_distance = sorted(marking.ticks, key=lambda tick: abs(tick.position - end))
    near = [tick for tick in by_distance if abs(tick.position - end) <= marking.theme.room(_NEAR_END)]
    near = near or by_distance[:1]
    if not near or near[0].label:
        return
    chosen = min(near, key=lambda tick: figures(tick.value))
    if abs(near[0].position - end) < 1e-6 and is_round_end(near[0].value):
        chosen = near[0]
    numbered = marking.with_number(chosen)
    crowded = [tick for tick in marking.numbered if marking.crowds(numbered, tick, white=_END_WHITE)]
    if any(tick.label for tick in near) and (crowded or chosen is not near[0]):
        return
    marking.relabel([numbered], crowded)


def _number_very_end(marking: Marking, end: float) -> None:
    """An end that was worked out, as 1.594, gets a short number just inside it if there is room."""
    axis, theme = marking.axis, marking.theme
    inside = abs(end - min(theme.room(_AT_END), marking.length / 4))
    value = roundest(*axis.scale.invert([end, inside]).tolist())
    own = marking.with_number(Tick(value, float(axis.scale(value)), _MEDIUM, None))
    if figures(value) > 2 or (axis.whole and value % 1) or axis.gap > 1 or math.isnan(own.position):
        return
    served = any(abs(tick.position - end) < 0.7 * theme.room(_NEAR_END) for tick in marking.numbered)
    if not served and not any(marking.crowds(own, tick, ROOMY_EMS) for tick in marking.numbered):
        marking.ticks = [tick for tick in marking.ticks if abs(tick.position - own.position) > _LEAST_STEP]
        insort(marking.ticks, own)
