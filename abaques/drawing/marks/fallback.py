"""A font of the user's own, measured for the characters that ours lacks."""

import os
from functools import lru_cache

from abaques.core.errors import AbaquesError, option_error

_CURE = "Name a TrueType font, such as a .ttf file."


class FallbackFont:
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
                        cure=_CURE,
                    )
                self._names = font.getBestCmap() or {}
                self._advances, self._outlines = font["hmtx"], font["glyf"]
                self._per_em = font["head"].unitsPerEm
        except OSError as error:
            raise option_error(
                "font", "`font={path}`: {strerror}. {cure}", path=path, strerror=error.strerror, cure=_CURE
            ) from None
        except AbaquesError:
            raise
        except Exception:  # a damaged font fails in as many ways as it has tables
            raise option_error(
                "font", "`font={path}` cannot be read as a font. {cure}", path=path, cure=_CURE
            ) from None

    def __contains__(self, character: str) -> bool:
        return ord(character) in self._names

    def measure(self, character: str) -> list[int]:
        """The advance, lowest point and highest point, in thousandths of an em."""
        name = self._names[ord(character)]
        outline = self._outlines[name]
        extents = (self._advances[name][0], getattr(outline, "yMin", 0), getattr(outline, "yMax", 0))
        return [round(1000 * extent / self._per_em) for extent in extents]


@lru_cache(maxsize=4)
def load(path: str) -> FallbackFont:
    return FallbackFont(path)


def checked(path: str | os.PathLike[str]) -> str:
    """The font's whole path, which holds in any folder. Refuses a file that is no TrueType font."""
    whole = os.path.abspath(path)
    load(whole)
    return whole
