"""The typeface, Source Sans 3: its files, the size of a text in it, and line breaking."""

import json
import unicodedata
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from abaques.drawing.marks import fallback as fallbacks
from abaques.drawing.marks.pens import Font

FIGURE_HEIGHT = 0.64
"""The height of digits, in ems. Labels are centred on this height, so that a row of labels shares a baseline."""
MISSING_GLYPH = "□"
"""The symbol shown in place of a character that no font has."""


@cache
def font_file(bold: bool) -> Path:
    """Return the path of the bundled regular or semibold font."""
    return Path(__file__).parent / "fonts" / f"SourceSans3-{'Semibold' if bold else 'Regular'}.ttf"


@cache
def _glyph_metrics(bold: bool) -> dict[str, list[int]]:
    """Return each character's advance, lowest and highest point in the bundled font, in thousandths of an em."""
    glyphs: dict[str, list[int]] = json.loads(font_file(bold).with_suffix(".json").read_bytes())
    return glyphs


def _has_glyph(character: str, fallback: str | None) -> bool:
    """Return whether the bundled font or the fallback font has the character."""
    return character in _glyph_metrics(False) or (fallback is not None and character in fallbacks.load(fallback))


@lru_cache(maxsize=4096)
def printable(text: str, fallback: str | None = None) -> tuple[str, str]:
    """Return the text cleaned for one line, with □ for characters that no font has, and those missing characters."""
    if text.isascii() and text.isprintable():
        return text, ""
    kept = (c for c in unicodedata.normalize("NFC", text) if unicodedata.category(c) != "Cf")
    plain = [" " if c.isspace() and c not in "\xa0\u202f" else c for c in kept]
    shown = "".join(c if _has_glyph(c, fallback) else MISSING_GLYPH for c in plain)
    return shown, "".join(c for c in plain if not _has_glyph(c, fallback))


@lru_cache(maxsize=8192)
def _extents_in_font_units(text: str, bold: bool, fallback: str | None) -> tuple[int, int, int]:
    """Return a text's width, lowest point and highest point, in thousandths of an em."""
    glyphs = _glyph_metrics(bold)
    sizes = (glyphs.get(c) or fallbacks.load(fallback or "").measure(c) for c in printable(text, fallback)[0])
    advances, lows, highs = zip((0, 0, 0), *sizes, strict=True)
    return sum(advances), min(lows), max(highs)


class FontRun(NamedTuple):
    """A part of a text whose characters all come from one font file."""

    text: str
    file: Path
    width: float
    """In mm."""


def font_runs(text: str, font: Font) -> list[FontRun]:
    """Split a text into consecutive parts that each use either the bundled font or the fallback font."""
    pieces = []
    for is_ours, characters in groupby(printable(text, font.fallback)[0], key=_glyph_metrics(font.bold).__contains__):
        piece = "".join(characters)
        file = font_file(font.bold) if is_ours else Path(font.fallback or "")
        pieces.append(FontRun(piece, file, width(piece, font)))
    return pieces


def extents(text: str, font: Font) -> tuple[float, float, float]:
    """Return a text's width, and its lowest and highest points from the baseline, in mm."""
    advance, low, high = _extents_in_font_units(text, font.bold, font.fallback)
    unit = font.em / 1000
    return advance * unit, low * unit, max(high * unit, FIGURE_HEIGHT * font.em)


def width(text: str, font: Font) -> float:
    """Return the width of a text, in mm."""
    return _extents_in_font_units(text, font.bold, font.fallback)[0] * font.em / 1000


def wrap(text: str, font: Font, room: float) -> list[str]:
    """Break a text into lines at most `room` mm wide.

    Lines break at spaces, but not around an equals sign. A word that is too long is split.
    """
    return list(_wrap_cached(text, font, room))


@lru_cache(maxsize=256)  # a sheet tries its words in several degrees of detail
def _wrap_cached(text: str, font: Font, room: float) -> list[str]:
    """Break a text into lines at most `room` mm wide, and cache the lines for `wrap`."""
    lines: list[str] = []
    space = width(" ", font)
    for paragraph in text.splitlines():
        line, used = "", 0.0
        for held in paragraph.strip(" ").replace(" = ", "\0=\0").split(" "):
            word = held.replace("\0=\0", " = ")
            if line and used + space + width(word, font) <= room:
                line, used = f"{line} {word}", used + space + width(word, font)
                continue
            if line:
                lines.append(line)
            line, used = "", 0.0
            for piece in word if width(word, font) > room else [word]:
                if line and used + width(piece, font) > room:
                    lines.append(line)
                    line, used = "", 0.0
                line, used = line + piece, used + width(piece, font)
        lines += [line] if line else []
    return lines
