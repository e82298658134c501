"""The user's fallback font, which supplies the characters that the bundled font lacks."""

import os
from functools import lru_cache

from abaques.core.errors import AbaquesError, option_error

_FONT_ADVICE = "Name a TrueType font, such as a .ttf file."


class FallbackFont:
    """The character metrics of a TrueType font that the user supplies for characters missing from the bundled font."""

    def __init__(self, path: str) -> None:
        from fontTools.ttLib import TTFont

        try:
            with open(path, "rb") as file:
                font = TTFont(file, fontNumber=0)
                if "glyf" not in font:
                    raise option_error(
                        "font",
                        "`font={path}` has no TrueType outlines, so a PDF cannot embed it. {cure}",
                        path=path,
                        cure=_FONT_ADVICE,
                    )
                self._names = font.getBestCmap() or {}
                self._advances, self._outlines = font["hmtx"], font["glyf"]
                self._per_em = font["head"].unitsPerEm
        except OSError as error:
            raise option_error(
                "font", "`font={path}`: {strerror}. {cure}", path=path, strerror=error.strerror, cure=_FONT_ADVICE
            ) from None
        except AbaquesError:
            raise
        except Exception:  # a damaged font fails in as many ways as it has tables
            raise option_error(
                "font", "`font={path}` cannot be read as a font. {cure}", path=path, cure=_FONT_ADVICE
            ) from None

    def __contains__(self, character: str) -> bool:
        return ord(character) in self._names

    def measure(self, character: str) -> list[int]:
        """Return a character's advance width, lowest point and highest point, in thousandths of an em."""
        name = self._names[ord(character)]
        outline = self._outlines[name]
        extents = (self._advances[name][0], getattr(outline, "yMin", 0), getattr(outline, "yMax", 0))
        return [round(1000 * extent / self._per_em) for extent in extents]


@lru_cache(maxsize=4)
def load(path: str) -> FallbackFont:
    """Read the fallback font at a path, with caching."""
    return FallbackFont(path)


def validated_path(path: str | os.PathLike[str]) -> str:
    """Return the absolute path of a font file. Raise an error if the file is not a TrueType font."""
    whole = os.path.abspath(path)
    load(whole)
    return whole
