"""Everything around the chart: title block, answer, notes, directions and check bars.

On a small page the less needed parts give way, so that the chart keeps most of the room.
"""

from collections.abc import Sequence

from abaques.drawing.layout.answer import Detail, answer_blocks
from abaques.drawing.layout.blocks import Block, abreast, paragraph, stack
from abaques.drawing.layout.caption import Caption
from abaques.drawing.layout.check_bars import draw_check_bars
from abaques.drawing.layout.title_block import bare_title, fields, title_block
from abaques.drawing.marks import typeface
from abaques.drawing.marks.geometry import Box
from abaques.drawing.sheet import Sheet, TooSmall
from abaques.drawing.theme import Theme

_GAP = 3.0
_INSET = (66.0, 33.0)
_SMALLEST_AREA = (45.0, 30.0)  # mm
_LOWEST_CHART = 25.0
_WIDE_FOR_FORMULA, _WIDE_FOR_INSET = 140.0, 120.0
# The share of the height that the chart keeps: against details on paper and on a bare figure, and against the method.
_KEPT_ON_PAPER, _KEPT_BARE, _KEPT_AT_LEAST = 0.56, 0.72, 0.45


def furnish(sheet: Sheet, caption: Caption, notes: Sequence[str], most: Detail = Detail.INSET) -> None:
    """Set the words around the chart, in the `most` detail, and leave `sheet.area` as the room within them."""
    area = sheet.area
    if area.width < _SMALLEST_AREA[0] or area.height < _SMALLEST_AREA[1]:
        raise TooSmall
    if not sheet.bare:
        area = draw_check_bars(sheet, area)
    for detail in reversed(list(Detail)[: most + 1]):
        head, foot = _head_and_foot(sheet, caption, notes, area.width, detail)
        kept = _KEPT_BARE if sheet.bare else _KEPT_ON_PAPER
        if detail <= Detail.METHOD:
            kept = _KEPT_AT_LEAST
        if head.height + foot.height <= (1 - kept) * area.height:
            break
    gap = sheet.theme.room(_GAP / 2 if sheet.bare else _GAP)
    sheet.area = area.inset(top=head.height + gap * bool(head.height), bottom=foot.height + gap * bool(foot.height))
    if sheet.area.height < _LOWEST_CHART:
        raise TooSmall
    head.draw(sheet, area.left, area.top)
    foot.draw(sheet, area.left, area.bottom + foot.height)


def _head_and_foot(
    sheet: Sheet, caption: Caption, notes: Sequence[str], width: float, detail: Detail
) -> tuple[Block, Block]:
    theme = sheet.theme
    font = theme.small_formula if width < theme.room(_WIDE_FOR_FORMULA) else theme.formula
    formula = paragraph(caption.formula, font, width, "formula")
    if sheet.bare:
        head = stack([bare_title(sheet, width), formula], 1.0)
        return head, stack(answer_blocks(sheet, caption, notes, width, detail), 2.0)

    wants_inset = caption.inset and sheet.shows("protractor")
    inset = wants_inset and detail >= Detail.INSET and width > theme.room(_WIDE_FOR_INSET)
    room = width - theme.room(_INSET[0] + 4) if inset else width
    parts = answer_blocks(sheet, caption, notes, room, detail)
    # Beside a protractor with no answer to keep it company, the fields fill the room.
    fields_below = inset and not caption.findings
    if fields_below:
        parts.insert(0, fields(sheet, room, one_a_row=True))
    head = stack([title_block(sheet, caption, width, not fields_below), formula], 3.0)
    directions = Block()
    if detail >= Detail.DIRECTIONS and sheet.shows("caption"):
        directions = _directions(theme, caption, room, inset)
    if inset:
        return head, _beside_inset(theme, stack(parts, 2.0), directions, width)
    return head, stack([*parts, directions], 2.0)


def _directions(theme: Theme, caption: Caption, room: float, has_inset: bool) -> Block:
    def rule(sheet: Sheet, left: float, top: float) -> None:
        sheet.line([(left, top), (left + room, top)], sheet.theme.hairline)

    directions = caption.directions
    if has_inset:
        directions = f"{directions} {caption.inset_directions}".strip()
    text = f"{directions} {caption.source}".strip()
    last_line = "".join(typeface.wrap(text, theme.small, room)[-1:])
    if len(last_line) < len(caption.source) and typeface.width(caption.source, theme.small) <= room:
        text = f"{directions}\n{caption.source}"  # whole on its line, and not a stray "II."
    return stack([Block(1.2, rule), paragraph(text, theme.small, room, "directions")])


def _beside_inset(theme: Theme, above: Block, below: Block, room: float) -> Block:
    width, height = map(theme.room, _INSET)

    def keep(sheet: Sheet, left: float, top: float) -> None:
        sheet.inset = Box(left, top - height, left + width, top)

    words = stack([above, Block(max(height - above.height - below.height, 2.0)), below])
    return abreast(words, Block(height, keep), room - width)
