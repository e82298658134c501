"""Everything around the chart: title block, answer, notes, directions and check bars.

On a small page the less needed parts give way, so that the chart keeps most of the room.
"""

from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum

import numpy as np

from abaques.drawing import blocks, geometry, style, typeface
from abaques.drawing.blocks import Block, abreast, paragraph, stack
from abaques.drawing.caption import Caption, Finding
from abaques.drawing.geometry import Box
from abaques.drawing.sheet import Sheet, TooSmall
from abaques.words import number, tr

_GAP = 3.0
_INSET = (66.0, 33.0)
_BAR_ROOM = 3.5
_BLANK_FIELD = 24.0


class Detail(IntEnum):
    """How much is said; each level has all of those below it."""

    HEADLINES = 0
    NOTES = 1
    METHOD = 2
    DIRECTIONS = 3
    DETAILS = 4
    TABLES = 5
    INSET = 6


def furnish(sheet: Sheet, caption: Caption, notes: Sequence[str]) -> None:
    """Set the words around the chart, and leave `sheet.area` as the room within them."""
    area = sheet.area
    if area.width < 45 or area.height < 30:
        raise TooSmall
    if not sheet.bare:
        area = _check_bars(sheet, area)
    head = _bare_title(sheet, area.width) if sheet.bare else _title_block(sheet, caption, area.width)
    formula = replace(style.SUBTITLE, size=7 if area.width < 140 else 9.5)
    head = stack([head, paragraph(caption.formula, formula, area.width, "formula")], 1.0 if sheet.bare else 3.0)
    wanted = (0.72 if sheet.bare else 0.56) * area.height
    for detail in reversed(Detail):
        foot = _foot(sheet, caption, notes, area, detail)
        if area.height - head.height - foot.height >= (wanted if detail > Detail.METHOD else 0.45 * area.height):
            break
    gap = _GAP / 2 if sheet.bare else _GAP
    sheet.area = area.inset(top=head.height + gap * bool(head.height), bottom=foot.height + gap * bool(foot.height))
    if sheet.area.height < 25:
        raise TooSmall
    head.draw(sheet, area.left, area.top)
    foot.draw(sheet, area.left, area.bottom + foot.height)


def _bare_title(sheet: Sheet, room: float) -> Block:
    """A bare figure has no title block, but keeps what the user asked it to say."""
    options = sheet.page.options
    fields = "   ".join(f"{name}: {value}" for name, value in options["field"].items())
    title = paragraph(options["title"] or "", replace(style.TITLE, size=9), room, "title")
    return stack([title, paragraph(fields, style.SMALL, room)])


def _title_block(sheet: Sheet, caption: Caption, room: float) -> Block:
    title = sheet.page.options["title"]
    kind = paragraph(caption.title if title else "", style.SUBTITLE, 0.42 * room)
    for size in (style.TITLE.size, 11, 9.5):
        font = replace(style.TITLE, size=size)
        heading = paragraph(title or caption.title, font, room - kind.width - 5 * bool(title), "title")
        if heading.height < 1.5 * font.leading:
            break
    lowered = stack([Block(max(0.93 * (font.em - style.SUBTITLE.em), 1e-3)), kind])

    def rule(sheet: Sheet, left: float, top: float) -> None:
        sheet.line([(left, top - 0.3), (left + room, top - 0.3)], style.FRAME)

    return stack([abreast(heading, lowered, room - kind.width), Block(0.8, rule), _fields(sheet, room)])


def _fields(sheet: Sheet, room: float) -> Block:
    """The user's fields, then blank ones to fill by hand as far as the last row has room."""
    given = dict(sheet.page.options["field"])
    spare = [name for name in (tr("Subject"), tr("By"), tr("Date")) if name.lower() not in map(str.lower, given)]
    rows: list[list[tuple[Block, Block, float]]] = [[]]
    for name, value in [*given.items(), *((name, "") for name in spare)]:
        label = paragraph(name, replace(style.SMALL, size=style.BODY.size), 0.4 * room)
        entry = paragraph(value, style.BODY, room - label.width - 6, "field")
        width = label.width + 1.5 + max(entry.width + 1, _BLANK_FIELD if not value else 10) + 3
        if rows[-1] and sum(size for _, _, size in rows[-1]) + width > room + 3:
            if name not in given:
                continue
            rows.append([])
        rows[-1].append((label, entry, width))
    return stack([_field_row(row, room) for row in rows])


def _field_row(row: list[tuple[Block, Block, float]], room: float) -> Block:
    height = max(max(label.height, entry.height) for label, entry, _ in row) + 2.6
    extra = room + 3 - sum(width for _, _, width in row)
    shares = np.array([3.0, *[1.0] * (len(row) - 1)])

    def draw(sheet: Sheet, left: float, top: float) -> None:
        for (label, entry, width), share in zip(row, (shares / shares.sum()).tolist(), strict=True):
            label.draw(sheet, left, top - 2.4)
            entry.draw(sheet, left + label.width + 2, top - 2.4)
            right = left + width + extra * share
            sheet.line([(left + label.width + 1.5, top - height), (right - 3, top - height)], style.HAIRLINE)
            left = right

    return Block(height, draw)


def _foot(sheet: Sheet, caption: Caption, notes: Sequence[str], area: Box, detail: Detail) -> Block:
    room = area.width
    tables = [blocks.table(table) for table in caption.tables] if detail >= Detail.TABLES else []
    tables = [table for table in tables if table.width <= room]
    beside = tables.pop(0) if tables and tables[0].width < 0.55 * room else Block()
    text_room = room - beside.width - 6 * bool(beside.width)
    if notes and detail < Detail.NOTES:
        notes = [tr("{count} more, too long for this page: see the answer's notes.", count=len(notes))]
    answer = stack(
        [
            *(_finding(finding, text_room, detail, sheet.bare or room < 110) for finding in caption.findings),
            paragraph(caption.method if detail >= Detail.METHOD else "", style.SMALL, text_room, "method"),
            *(
                paragraph(tr("Note: {note}", note=note), replace(style.SMALL, colour="text"), text_room, "note")
                for note in notes
            ),
        ],
        0.3 if sheet.bare else 0.6,
    )
    parts = [abreast(answer, beside, room - beside.width), *tables]
    if not sheet.bare and detail >= Detail.DIRECTIONS:
        parts.append(_directions(caption, room, caption.inset and detail >= Detail.INSET and room > 120))
    return stack(parts, 2.0)


def _finding(finding: Finding, room: float, detail: Detail, small: bool) -> Block:
    font = replace(style.HEADLINE, size=7) if small else style.HEADLINE
    indent = 0.0 if finding.series is None else blocks.KEY_WIDTH
    if finding.series is not None:
        font = replace(font, colour=style.series_pen(finding.series).colour)
    body = replace(style.BODY, size=6.5) if small else style.BODY
    details = finding.details if detail >= Detail.DETAILS else ()
    text = stack(
        [paragraph(finding.headline, font, room - indent, "answer")]
        + [paragraph(line, body, room - indent, "answer") for line in details]
    )
    return text if finding.series is None else abreast(blocks.key(finding.series, font), text, indent)


def _directions(caption: Caption, room: float, inset: bool) -> Block:
    text_room = room - (_INSET[0] + 4) * inset
    text = paragraph(f"{caption.directions} {caption.source}".strip(), style.SMALL, text_room, "directions")
    height = max(text.height, _INSET[1] * inset) + 1.2

    def draw(sheet: Sheet, left: float, top: float) -> None:
        above = top - height + text.height + 1.2
        sheet.line([(left, above), (left + text_room, above)], style.HAIRLINE)
        text.draw(sheet, left, above - 1.2)
        if inset:
            sheet.inset = Box(left + room - _INSET[0], top - height, left + room, top)

    return Block(height, draw)


def _check_bars(sheet: Sheet, area: Box) -> Box:
    """Two bars that meet in the lower right corner, in the margin as far as a printer reaches there."""
    right = min(area.right + _BAR_ROOM, max(sheet.printable.right - 1, area.right))
    bottom = max(area.bottom - 2, min(sheet.printable.bottom + 1, area.bottom))
    length = next((size for size in (100, 50) if size <= min(0.8 * area.width, area.height - 25)), 20)
    steps = np.arange(0, length + 1, 10.0)
    sizes = np.where(steps % 50 == 0, 1.6, 1.0)
    sizes[[0, -1]] = 0, 1.6
    rises = np.stack([0 * sizes, sizes], axis=1)
    sheet.line([(right - length, bottom), (right, bottom), (right, bottom + length)], style.SPINE, "check-bar")
    sheet.stroke(geometry.xy(right - steps[:, None], bottom + rises)[1:], style.TICKS[1], "check-bar")
    sheet.stroke(geometry.xy(right - rises, bottom + steps[:, None])[1:], style.TICKS[1], "check-bar")
    size = number(length)
    wordings = (tr("Print at actual size: each bar is then {size} mm long", size=size), f"{size} mm")
    text = next(
        text
        for text in wordings
        if typeface.width(text, style.SMALL) < right - length - 2 - area.left or text == wordings[-1]
    )
    sheet.text(text, (right - length - 2, bottom + 0.2), style.SMALL, "right")
    return Box(area.left, bottom + _BAR_ROOM, right - _BAR_ROOM, area.top)
