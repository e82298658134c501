"""The graduator against the habits of engraved paper, and against the symmetries of its scales."""

import numpy as np
import pytest

import scales
from scales import cells, graduate


def ruling(ticks, turn=lambda value: value):
    """Each line's weight and whether it is numbered, by its value after a change."""
    return {round(turn(tick.value), 11): (tick.weight, bool(tick.label)) for tick in ticks}


def lines(ticks, low, high, weight=0):
    return [round(tick.value, 9) for tick in ticks if low <= tick.value <= high and tick.weight >= weight]


def stepped(*parts):
    """The values from each start to the next, by its step, and the last end."""
    starts, steps = parts[::2], parts[1::2]
    runs = [np.arange(a, b - step / 2, step) for a, b, step in zip(starts, starts[1:], steps, strict=False)]
    return [round(value, 9) for value in [*np.concatenate(runs), starts[-1]]]


def test_every_pattern_keeps_distinct_digits_and_is_no_richer_than_the_one_before():
    for family in cells._PATTERNS.values():
        assert all(list(pattern) == sorted(set(pattern) & set(cells.TENTHS)) for pattern in family)
        assert [len(pattern) for pattern in family] == sorted(map(len, family), reverse=True)
        assert len(set(family)) == len(family)


@pytest.mark.parametrize(
    ("module", "kept"),
    [
        (22, [1, 2, 3, 4, 5, 6, 7, 8, 9]),
        (14, [1, 2, 3, 4, 5, 6, 8]),
        (11, [1, 2, 3, 4, 5, 7]),
        (8, [1, 2, 3, 5, 7]),
        (6, [1, 2, 3, 5]),
        (4, [1, 2, 5]),
        (2, [1]),
    ],
)
def test_a_short_decade_keeps_the_most_lines_that_stay_a_millimetre_apart(module, kept):
    found = lines(graduate(scales.log, 1, 1000, 3 * module), 1, 9.99)
    assert [value for value in found if value % 1 == 0] == kept
    assert module * np.diff(np.log10([*found, 10])).min() >= 1


def test_a_decade_of_250_mm_is_ruled_like_a_slide_rule():
    """As on its D scale: hundredths to 2, fiftieths to 4, and twentieths to 10."""
    ticks = graduate(scales.log, 1, 10, 250, gap=0.54)
    assert lines(ticks, 1, 10) == stepped(1, 0.01, 2, 0.02, 4, 0.05, 10)
    assert set(range(1, 11)) <= set(lines(ticks, 1, 10, weight=2))
    assert lines(ticks, 1, 2, weight=1) == stepped(1, 0.05, 2)


def test_the_whole_numbers_of_a_decade_outweigh_what_lies_between():
    ticks = graduate(scales.log, 1, 1000, 3 * 90)
    assert lines(ticks, 1, 10, weight=2) == list(range(1, 11))
    assert {*map(str, range(1, 11)), "20"} <= {tick.label for tick in ticks}
    assert lines(graduate(scales.log, 1, 1000, 3 * 22), 1, 10, weight=2) == [1, 10]


def test_where_decades_crowd_every_fifth_stands_out_and_then_only_some_are_drawn():
    def powers(ticks, weight=0):
        return [round(np.log10(tick.value)) for tick in ticks if tick.weight >= weight]

    assert powers(graduate(scales.log, 2e-2, 5e17, 40), weight=1) == [0, 5, 10, 15]
    assert powers(graduate(scales.log, 2e-3, 5e27, 20)) == list(range(-2, 27, 2))
    assert powers(graduate(scales.log, 2e-3, 5e47, 15)) == list(range(0, 47, 5))


@pytest.mark.parametrize(
    ("length", "step", "medium", "numbered"), [(100, 1, 5, 10), (60, 2, 10, 20), (30, 5, 10, 50), (200, 0.5, 5, 5)]
)
def test_an_even_scale_steps_by_ones_twos_or_fives(length, step, medium, numbered):
    ticks = graduate(scales.linear, 0, 100, length)
    assert lines(ticks, 0, 100) == stepped(0, step, 100)
    assert set(stepped(0, medium, 100)) <= set(lines(ticks, 0, 100, weight=1))
    assert [tick.value for tick in ticks if tick.label] == stepped(0, numbered, 100)


@pytest.mark.parametrize("length", [12, 18, 25, 35, 50, 70, 110, 180, 260])
@pytest.mark.parametrize("scale", [scales.probit, scales.logit])
def test_a_symmetric_scale_has_symmetric_lines_with_a_heavy_numbered_middle(scale, length):
    ticks = graduate(scale, 0.001, 0.999, length)
    assert set(ruling(ticks)) == set(ruling(ticks, lambda value: 1 - value))
    assert {value: weight for value, (weight, _) in ruling(ticks).items()} == {
        value: weight for value, (weight, _) in ruling(ticks, lambda value: 1 - value).items()
    }
    assert ruling(ticks)[0.5] == (2, True)


@pytest.mark.parametrize("length", [80, 150, 260])
def test_weibull_and_gumbel_scales_are_mirror_images(length):
    weibull, gumbel = graduate(scales.weibull, 0.001, 0.99, length), graduate(scales.gumbel, 0.01, 0.999, length)
    assert {value: weight for value, (weight, _) in ruling(weibull).items()} == {
        value: weight for value, (weight, _) in ruling(gumbel, lambda value: 1 - value).items()
    }


def test_normal_paper_has_its_usual_numbers():
    numbers = [tick.label for tick in graduate(scales.probit, 0.001, 0.999, 130) if tick.label]
    usual = [
        "0.1",
        "0.2",
        "0.5",
        "1",
        "2",
        "5",
        "10",
        "20",
        "30",
        "40",
        "50",
        "60",
        "70",
        "80",
        "90",
        "95",
        "98",
        "99",
        "99.5",
        "99.8",
        "99.9",
    ]
    assert [number for number in numbers if number in usual] == usual


@pytest.mark.parametrize("seed", range(60))
def test_a_change_of_sign_or_of_decade_changes_no_line(seed):
    random = np.random.default_rng(seed)
    scale = [scales.linear, scales.log, scales.sqrt][seed % 3]
    low = int(random.integers(1, 30))
    high, length = low + int(random.integers(2, 300)), random.uniform(20, 300)
    mirrored = scales.Scale("mirrored", lambda v: -scale.function(-v), lambda y: -scale.inverse(-y), (-np.inf, 0.0))

    def weights(ticks, turn=lambda value: value):
        return {value: weight for value, (weight, _) in ruling(ticks, turn).items()}

    plain = graduate(scale, low, high, length)
    assert weights(graduate(scale, 10 * low, 10 * high, length), lambda value: value / 10) == weights(plain)
    assert ruling(graduate(scale, high, low, length)).keys() == ruling(plain).keys()
    if scale is not scales.linear:
        assert weights(graduate(mirrored, -high, -low, length), abs) == weights(plain)


@pytest.mark.parametrize("seed", range(40))
def test_numbers_have_their_room_and_stand_on_the_heavier_lines(seed):
    random = np.random.default_rng(seed)
    scale, room = [scales.linear, scales.log, scales.sqrt, scales.reciprocal][seed % 4], random.uniform(2, 12)
    ticks = graduate(scale, 1, random.uniform(3, 200), 250, label_room=lambda text, position: room)
    numbered = [tick for tick in ticks if tick.label]
    assert np.diff([tick.position for tick in numbered]).min() > 0.99 * min(room, 7)
    assert len(numbered) > 250 / max(room, 7) / 5
    assert np.mean([tick.weight for tick in numbered]) > np.mean([tick.weight for tick in ticks]) + 0.3


@pytest.mark.parametrize(("start", "end", "length", "gap"), [(0, 1, 9, 1), (1, 1, 9, 1), (1, 2, 0, 1), (1, 2, 9, 0)])
def test_an_axis_that_cannot_exist_is_refused(start, end, length, gap):
    with pytest.raises(ValueError, match=r"cannot run|must be positive"):
        graduate(scales.log, start, end, length, gap=gap)
