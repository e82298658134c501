"""Every use of reportlab's private names. Each falls back on a safe default if a later reportlab lacks the name.

tests/render/test_library_internals.py fails plainly when one of them has gone.
"""

import re
from collections.abc import Callable
from typing import Any

from reportlab.lib.colors import Color
from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

_LONG_CODE = re.compile(r"<([0-9A-F]{5,6})>")


def compress_streams(canvas: Canvas) -> None:
    """Have the pages deflated. reportlab's own page compression adds a slow ASCII85 pass."""
    document = getattr(canvas, "_doc", None)
    if document is not None and hasattr(document, "defaultStreamFilters"):
        document.defaultStreamFilters = [pdfdoc.PDFZCompress]
    else:
        canvas.setPageCompression(1)


def colour_filter(canvas: Canvas) -> Callable[[Color], Color] | None:
    """The function by which a document enforces its colour space, if it does. It raises ValueError for a colour."""
    return getattr(canvas, "_enforceColorSpace", None)


def frame_height(flowable: object) -> float | None:
    """The height in points of the frame in which a flowable is being laid out, if it is in one."""
    return getattr(getattr(flowable, "_frame", None), "_aH", None)


def mend_unicode_maps(document: Any) -> None:
    """Write characters above U+FFFF as UTF-16, as PDF requires (ISO 32000, 9.10.3). reportlab writes their number."""
    for name, stream in getattr(document, "idToObject", {}).items():
        if name.startswith("toUnicodeCMap:") and isinstance(getattr(stream, "content", None), str):
            stream.content = _LONG_CODE.sub(_as_utf16, stream.content)


def _as_utf16(code: re.Match[str]) -> str:
    return f"<{chr(int(code[1], 16)).encode('utf-16-be').hex().upper()}>"
