"""Font files in reportlab's registry, which every document and every thread of a process shares."""

import threading
import zlib
from pathlib import Path
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from abaques.core.errors import option_error
from abaques.drawing.marks import typeface
from abaques.render import reportlab_internals

_LOCK = threading.RLock()
_names: dict[Path, str] = {}


class _SharedFont(TTFont):
    """reportlab cuts a document's subset from the font through one read position, so threads must take turns."""

    def addObjects(self, doc: Any) -> None:
        with _LOCK:
            super().addObjects(doc)
        reportlab_internals.mend_unicode_maps(doc)


def name(file: Path) -> str:
    """What reportlab calls this font, which is registered on first use."""
    with _LOCK:
        if file not in _names:
            _names[file] = _register(file)
        return _names[file]


def _register(file: Path) -> str:
    if file in (typeface.font_file(False), typeface.font_file(True)):
        font = _SharedFont(f"abaques-{file.stem}", str(file), asciiReadable=False)
    else:
        font = _users_font(file)
    pdfmetrics.registerFont(font)
    return str(font.fontName)


def _users_font(file: Path) -> _SharedFont:
    try:
        checksum = f"{zlib.crc32(file.read_bytes()):08x}"
        font = _SharedFont(f"abaques-{checksum}", str(file), asciiReadable=False)
    except Exception as error:  # a damaged font fails in as many ways as it has tables
        why = str(error).replace(f'TTF file "{file}": ', "").rstrip(".")
        raise option_error(
            "font", "`font={file}` cannot be embedded in a PDF: {why}. Name another.", file=file, why=why
        ) from None
    # reportlab takes two files that bear one name inside for the same font.
    face: Any = font.face
    face.name = bytes(face.name) + b"-" + checksum.encode()
    return font
