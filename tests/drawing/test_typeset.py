"""Set mathematics keeps the order of its parts, from top to bottom, whatever hangs below their baselines."""

import pytest
from sheets import blank_sheet, faults

from abaques.drawing.marks.kinds import Stroke, Text
from abaques.drawing.marks.pens import Font
from abaques.drawing.typeset import Typesetter

SETTER = Typesetter(Font(14), least=6)
EM = 14 * 25.4 / 72
LEFT, BASELINE = 50, 100


def set_out(piece):
    """The extent of each text, and the sheet."""
    sheet = blank_sheet()
    piece.draw(sheet, (LEFT, BASELINE))
    return {mark.text: mark.bounds for mark in sheet.marks if isinstance(mark, Text)}, sheet


@pytest.mark.parametrize(("above", "below"), [("1", "2"), ("gy", "Th"), ("β", "a + b")])
def test_a_fraction_is_centred_on_its_bar_and_clear_of_it(above, below):
    texts, sheet = set_out(SETTER.fraction(SETTER.word(above), SETTER.word(below)))
    (((start, height), (end, _)),) = next(mark for mark in sheet.marks if isinstance(mark, Stroke)).segments
    assert 0.1 * EM < texts[above].bottom - height < 0.4 * EM
    assert 0.1 * EM < height - texts[below].top < 0.4 * EM
    for text in texts.values():
        assert text.centre[0] == pytest.approx((start + end) / 2, abs=0.03 * EM)
        assert start < text.left < text.right < end


@pytest.mark.parametrize(
    "exponent",
    [
        lambda small: small.word("2"),
        lambda small: small.subscript(small.word("β"), "j"),
        lambda small: small.fraction(small.word("1"), small.word("β")),
    ],
    ids=["figure", "subscript", "fraction"],
)
def test_the_whole_of_an_exponent_stands_well_above_the_baseline(exponent):
    texts, _ = set_out(SETTER.power(SETTER.word("x"), exponent(SETTER.smaller)))
    base = texts.pop("x")
    assert min(text.left for text in texts.values()) >= base.right
    assert BASELINE + 0.2 * EM < min(text.bottom for text in texts.values()) < base.top


@pytest.mark.parametrize("enclose", [SETTER.root, SETTER.brackets, SETTER.bars], ids=["root", "brackets", "bars"])
def test_a_tall_sign_spans_what_it_holds_without_crossing_it(enclose):
    texts, sheet = set_out(enclose(SETTER.fraction(SETTER.word("p"), SETTER.word("q"))))
    heights = [y for mark in sheet.marks if isinstance(mark, Stroke) for y in mark.segments[..., 1].ravel()]
    assert min(heights) < texts["q"].bottom < texts["p"].top < max(heights)
    assert faults(sheet) == []
