"""Refines a scale's graduation: no long gap, numbers alike along it, and a number at or near each end.

It adds what the graduator leaves out on a scale whose ends are not round, or whose spacing changes fast.
"""

import math
from bisect import insort
from decimal import Decimal
from itertools import pairwise

import numpy as np

from abaques.charts.nomograms.ticks.tick_set import ROOMY_EMS, TickSet, without_float_noise
from scales import Tick
from scales.rounding import figures, is_round_end, roundest, significant

# In mm, at the type size of printed paper.
MAX_UNNUMBERED_LENGTH = 28.0  # no stretch should go further without a number
_NEAR_END = 5.0  # a number within this distance of an end counts as that end's number
_AT_END = 1.5  # an extra number for an end is sought within this distance of the end
_MIN_TICK_SPACING = 0.6

_MIN_SPLIT_LENGTH_EMS = 3.4  # a shorter interval has no room for a number in its middle
_SUBDIVISION_SPACING_EMS = 1.5  # minimum distance between numbers that subdivide an interval
_END_NUMBER_GAP_EMS = 1.4  # space beside the number of an end, which is longer than its neighbours
_MIN_INTERVALS = 6  # between numbers, or ticks, on a scale that has room for them
_MAX_NUMBERS, _MAX_PARTS = 60, 20  # most numbers on a scale, and most parts into which an interval is split
_MIN_END_SPACING_RATIO = 0.8  # least spacing of numbers near an end, relative to those further in
_STEP_JUMP_RATIO = 4.5  # a step this many times the one before makes the numbering uneven
_MEDIUM_TICK_WEIGHT = 1


def refine_ticks(tick_set: TickSet, widest: float, max_unnumbered: float = MAX_UNNUMBERED_LENGTH) -> list[Tick]:
    """Improve a scale's first choice of ticks by filling gaps and making the numbering regular; return the ticks.

    Where possible, ticks are at most `widest` mm apart, and numbers at most `max_unnumbered` mm apart.
    """
    widest, max_unnumbered = tick_set.theme.room(widest), tick_set.theme.room(max_unnumbered)
    # A short scale, or one in large type, has few numbers, but not as few as that would leave it.
    long = min(max_unnumbered, max(tick_set.length / _MIN_INTERVALS, _MIN_SPLIT_LENGTH_EMS * tick_set.theme.number.em))
    _tick_round_ends(tick_set)
    _fill_gaps(tick_set, widest)
    _fix_lone_numbers(tick_set, max_unnumbered)
    _number_end_decades(tick_set)
    _subdivide_long_intervals(tick_set, long * tick_set.axis.gap, max_unnumbered * tick_set.axis.gap)
    _drop_isolated_half_steps(tick_set, max_unnumbered)
    _add_skipped_numbers(tick_set)
    _keep_one_step(tick_set, max_unnumbered)
    _extend_numbering_to_ends(tick_set)
    _number_interval_middles(tick_set, long * tick_set.axis.gap)
    _equalise_decimals(tick_set)
    for end in (0.0, tick_set.length):
        _number_end(tick_set, end)
        _number_very_end(tick_set, end)
    return tick_set.ticks


def _tick_round_ends(tick_set: TickSet) -> None:
    """Add a tick at each end of the scale whose value is round, in place of unnumbered ticks too near to it."""
    for value, position in ((tick_set.axis.start, 0.0), (tick_set.axis.end, tick_set.length)):
        near = [tick for tick in tick_set.ticks if abs(tick.position - position) < _MIN_TICK_SPACING]
        served = any(tick.label or tick.value == value for tick in near)
        if is_round_end(value) and not served and tick_set.add(value, _MEDIUM_TICK_WEIGHT):
            tick_set.ticks = [tick for tick in tick_set.ticks if tick not in near]


def _fill_gaps(tick_set: TickSet, widest: float) -> None:
    """Add ticks at round values until no gap between ticks exceeds `widest` mm, where that is possible."""
    scale = tick_set.axis.scale
    if len(tick_set.ticks) < _MIN_INTERVALS:
        widest = min(widest, max(tick_set.length / _MIN_INTERVALS, 2 * tick_set.axis.gap))
    gaps = list(pairwise([0.0, *(tick.position for tick in tick_set.ticks), tick_set.length]))
    while gaps:
        start, end = gaps.pop()
        if end - start <= widest:
            continue
        low, high = scale.invert(start + (end - start) * np.array([0.25, 0.75])).tolist()
        value = roundest(low, high)
        if low < high and tick_set.add(value) and start < (middle := float(scale(value))) < end:
            gaps += [(start, middle), (middle, end)]


def _consecutive_triples(ticks: list[Tick]) -> list[tuple[Tick, Tick, Tick]]:
    return list(zip(ticks, ticks[1:], ticks[2:], strict=False))


def _fix_lone_numbers(tick_set: TickSet, max_unnumbered: float) -> None:
    """Where a lone 17 stands between 15 and 20, number 16, 18 and 19 too, or else remove the 17."""
    for before, lone, after in _consecutive_triples(tick_set.numbered):
        step = significant((after.value - before.value) / 5, 9)
        leading = f"{step:e}"[:8]
        if leading not in ("1.000000", "2.000000") or round(before.value / step, 6) % 5:
            continue
        middle = tick_set.find([(before.value + after.value) / 2])
        is_middle = bool(middle) and middle[0].value == lone.value
        if figures(lone.value) == 1 or (is_middle and leading == "2.000000"):
            continue
        first = round(before.value / step)
        if fifths := tick_set.find_uncrowded(((first + count) * step for count in range(6)), _SUBDIVISION_SPACING_EMS):
            tick_set.relabel(fifths[1:-1], [lone])
        elif is_middle:
            continue
        elif middle and leading == "2.000000":
            tick_set.relabel(middle, [lone])
        elif after.position - before.position <= max_unnumbered:
            tick_set.relabel(dropped=[lone])


def _number_end_decades(tick_set: TickSet) -> None:
    """On a logarithmic scale, number each partial end decade like its neighbour: 5, 6, 7 below 50, 60, 70."""
    low, high, scale = tick_set.axis.start, tick_set.axis.end, tick_set.axis.scale
    if not 0 < 10 * low < high:
        return
    first, last = 10.0 ** math.ceil(math.log10(low)), 10.0 ** math.floor(math.log10(high))
    for start, end, factor in ((low, first, 10.0), (last, high, 0.1)):
        end_length, neighbour_length = np.diff(scale([[start, end], [start * factor, end * factor]])).ravel()
        if not _MIN_END_SPACING_RATIO * neighbour_length < end_length < neighbour_length / _MIN_END_SPACING_RATIO:
            continue
        present = [tick for tick in tick_set.numbered if start <= tick.value <= end]
        wanted = [
            tick.value / factor
            for tick in tick_set.numbered
            if start <= without_float_noise(tick.value / factor) <= end
        ]
        if len(wanted) > len(present) and (
            run := tick_set.find_uncrowded(wanted, _SUBDIVISION_SPACING_EMS * _MIN_END_SPACING_RATIO)
        ):
            tick_set.relabel(run, present)


def _subdivide_long_intervals(tick_set: TickSet, long: float, max_unnumbered: float) -> None:
    """Add evenly stepped numbers in each interval that exceeds `long` mm, or is much longer than the one before.

    An interval longer than `max_unnumbered` mm may take numbers that are less round.
    """
    last_step, last_length = 0.0, math.inf
    for before, after in pairwise(tick_set.numbered):
        step, length = after.value - before.value, after.position - before.position
        like_last = round(step / last_step) if last_step else 0
        most_figures = figures(before.value) + 1.5
        run = []
        if 1 < like_last <= _MAX_PARTS and length / like_last > 0.97 * last_length:
            run = _roundest_subdivision(tick_set, before, after, [like_last], most_figures)
        if not run and length > long:
            if length <= max_unnumbered:
                most_figures = max(math.ceil(figures(before.value)), 2)
            run = _roundest_subdivision(tick_set, before, after, [2, 5, 4, 3], most_figures)
        tick_set.relabel(run)
        last_step, last_length = step, length


def _roundest_subdivision(
    tick_set: TickSet, before: Tick, after: Tick, counts: list[int], most_figures: float
) -> list[Tick]:
    """Return the roundest uncrowded numbered ticks that divide an interval into one of `counts` equal parts."""

    def longest(run: list[Tick]) -> float:
        return max(figures(tick.value) for tick in run)

    runs = [
        tick_set.find_uncrowded(np.linspace(before.value, after.value, count + 1), _SUBDIVISION_SPACING_EMS)[1:-1]
        for count in counts
    ]
    return min((run for run in runs if run and longest(run) <= most_figures), key=longest, default=[])


def _drop_isolated_half_steps(tick_set: TickSet, max_unnumbered: float) -> None:
    """Remove a number at an isolated half step, such as the 22.5 in 18, 20, 22.5, 25, 30."""
    numbered = tick_set.numbered
    steps = [
        math.inf,
        *(without_float_noise(after.value - before.value) for before, after in pairwise(numbered)),
        math.inf,
    ]
    for index, (before, lone, after) in enumerate(_consecutive_triples(numbered)):
        earlier, step, next_step, later = steps[index : index + 4]
        is_half = figures(lone.value) % 1 and figures(lone.value) > 2 and step == next_step
        if is_half and step not in (earlier, later) and after.position - before.position < max_unnumbered:
            tick_set.relabel(dropped=[lone])


def _add_skipped_numbers(tick_set: TickSet) -> None:
    """Add numbers that a regular sequence skips, such as 1.4 in 1.2, 1.3, 1.5, 1.6, where they have room."""
    for _ in range(2):
        pairs = list(pairwise(tick_set.numbered))
        steps = [after.value - before.value for before, after in pairs]
        lengths = [after.position - before.position for before, after in pairs]
        for index, (before, after) in enumerate(pairs):
            beside = [other for other in (index - 1, index + 1) if 0 <= other < len(pairs)]
            is_at_an_end = len(beside) == 1
            most, least = (9.5, _MIN_END_SPACING_RATIO) if is_at_an_end else (5.5, 1.0)
            finer = [other for other in beside if 1.5 < steps[index] / steps[other] < most]
            for other in finer:
                parts = round(steps[index] / steps[other], 6)
                if parts % 1 == 0 and (len(finer) == 2 or lengths[index] / parts > least * lengths[other]):
                    tick_set.relabel(
                        tick_set.find_uncrowded(np.linspace(before.value, after.value, int(parts) + 1))[1:-1]
                    )
                    break


def _keep_one_step(tick_set: TickSet, max_unnumbered: float) -> None:
    """Where the step between numbers jumps, as from 1 to 5, renumber the scale with one step if one fits."""
    numbered = tick_set.numbered
    steps = np.diff([tick.value for tick in numbered[1:-1]])
    # Steps that shrink, as they do towards a certainty, keep their 0.95.
    if len(steps) < 2 or (steps[1:] / steps[:-1]).max() < _STEP_JUMP_RATIO:
        return
    power = 10.0 ** math.floor(math.log10(steps.min()) + 1e-6)
    for step in (power, 2 * power, 5 * power):
        first, last = math.ceil(tick_set.axis.start / step - 1e-6), math.floor(tick_set.axis.end / step + 1e-6)
        if last - first >= _MAX_NUMBERS:
            continue
        run = tick_set.find_uncrowded(count * step for count in range(first, last + 1))
        if run and np.diff([0, *(tick.position for tick in run), tick_set.length]).max() < max_unnumbered:
            tick_set.relabel(run, numbered)
            return


def _extend_numbering_to_ends(tick_set: TickSet) -> None:
    """Continue regular numbering towards each end: from 62, 61, 60 on to 56, if the scale starts at 55.1."""
    for way in (1, -1):
        for _ in range(_MAX_NUMBERS):
            outermost = tick_set.numbered[::way][-3:]
            if len(outermost) < 3:
                return
            inner, before, last = outermost
            step, room = last.value - before.value, abs(last.position - before.position)
            run = tick_set.find_uncrowded([last.value, last.value + step])
            is_regular = without_float_noise(step) == without_float_noise(before.value - inner.value)
            if not (run and is_regular and abs(run[1].position - last.position) > _MIN_END_SPACING_RATIO * room):
                break
            tick_set.relabel(run[1:])


def _number_interval_middles(tick_set: TickSet, max_unnumbered: float) -> None:
    """Number the roundest tick near the middle of each long interval with no round even split, such as 18 to 50."""
    stretches = list(pairwise(tick_set.numbered))
    while stretches:
        before, after = stretches.pop()
        length, middle = after.position - before.position, (before.position + after.position) / 2
        within = [tick for tick in tick_set.ticks if abs(tick.position - middle) < length / 4]
        if length < max_unnumbered or not within:
            continue
        best = min(within, key=lambda tick: (figures(tick.value), abs(tick.position - middle)))
        is_round = figures(best.value) <= max(figures(before.value), figures(after.value), 1.5)
        if is_round and (run := tick_set.find_uncrowded([before.value, best.value, after.value])):
            tick_set.relabel(run[1:2])
            stretches += pairwise(run)


def _equalise_decimals(tick_set: TickSet) -> None:
    """Give evenly stepped numbers as many decimals as their step has: 0.0, 0.5, 1.0."""
    numbered = tick_set.numbered
    steps = {significant(after.value - before.value, 6) for before, after in pairwise(numbered)}
    if len(steps) != 1 or len(numbered) < _MIN_INTERVALS or tick_set.place:
        return
    tick_set.place = min(int(Decimal(repr(steps.pop())).normalize().as_tuple().exponent), 0)
    tick_set.relabel(tick_set.find_uncrowded((tick.value for tick in numbered), _SUBDIVISION_SPACING_EMS))


def _number_end(tick_set: TickSet, end: float) -> None:
    """Number the roundest tick near an end that has no number, and remove any number that this would crowd."""
    by_distance = sorted(tick_set.ticks, key=lambda tick: abs(tick.position - end))
    near = [tick for tick in by_distance if abs(tick.position - end) <= tick_set.theme.room(_NEAR_END)]
    near = near or by_distance[:1]
    if not near or near[0].label:
        return
    chosen = min(near, key=lambda tick: figures(tick.value))
    if abs(near[0].position - end) < 1e-6 and is_round_end(near[0].value):
        chosen = near[0]
    numbered = tick_set.with_number(chosen)
    crowded = [tick for tick in tick_set.numbered if tick_set.crowds(numbered, tick, white=_END_NUMBER_GAP_EMS)]
    if any(tick.label for tick in near) and (crowded or chosen is not near[0]):
        return
    tick_set.relabel([numbered], crowded)


def _number_very_end(tick_set: TickSet, end: float) -> None:
    """Add a short number just inside an end whose value is not round, such as 1.594, if there is room."""
    axis, theme = tick_set.axis, tick_set.theme
    inside = abs(end - min(theme.room(_AT_END), tick_set.length / 4))
    value = roundest(*axis.scale.invert([end, inside]).tolist())
    end_tick = tick_set.with_number(Tick(value, float(axis.scale(value)), _MEDIUM_TICK_WEIGHT, None))
    if figures(value) > 2 or (axis.whole and value % 1) or axis.gap > 1 or math.isnan(end_tick.position):
        return
    served = any(abs(tick.position - end) < 0.7 * theme.room(_NEAR_END) for tick in tick_set.numbered)
    if not served and not any(tick_set.crowds(end_tick, tick, ROOMY_EMS) for tick in tick_set.numbered):
        tick_set.ticks = [tick for tick in tick_set.ticks if abs(tick.position - end_tick.position) > _MIN_TICK_SPACING]
        insort(tick_set.ticks, end_tick)
