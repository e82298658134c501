"""The kinds of file that a sheet can become. Each back end is imported only when it is asked for."""

from importlib import import_module
from pathlib import Path

from abaques.core.errors import AbaquesError
from abaques.drawing.sheet import Sheet
from abaques.render.matplotlib_import import import_matplotlib

FORMATS = ("pdf", "svg", "png", "html")
"""Each names a module beside this one, whose `render(sheet, title, dpi)` gives the bytes of the file."""


def listed(prefix: str = "") -> str:
    """The formats in words, each after a prefix: ".pdf, .svg, .png or .html"."""
    *others, last = (prefix + format for format in FORMATS)
    return f"{', '.join(others)} or {last}"


def named(format: object, option: str = "format") -> str:
    """The format that a word asks for: pdf, PDF and .pdf are one."""
    word = str(format).lower().removeprefix(".")
    if word not in FORMATS:
        raise AbaquesError(f"the format is {listed()}, not {format!r}.", option)
    return word


def suggested_by(path: Path) -> str | None:
    """The format that a file's name ends in, if it is one of ours."""
    word = path.suffix.lower().removeprefix(".")
    return word if word in FORMATS else None


def of_path(path: Path, asked: str | None = None, option: str = "format") -> str:
    """The format of a file: the one that is asked for, by the option of this name, or else the one its name ends in."""
    suggested = suggested_by(path)
    if asked is None:
        if suggested is None:
            ending = path.suffix.lower() or "nothing"
            raise AbaquesError(f"the output's name must end in {listed('.')}, not {ending}.", "output")
        return suggested
    format = named(asked, option)
    if suggested not in (None, format):
        raise AbaquesError(f"the format {format} is asked for, but the name is {path}. Make them agree.", option)
    return format


def of_open_file(file: object, asked: str | None = None) -> str:
    """The format that is asked for, or the one that the file's name ends in, or else PDF."""
    if asked is not None:
        return named(asked)
    name = getattr(file, "name", None)
    return suggested_by(Path(str(name))) or "pdf"


def render(sheet: Sheet, title: str, format: str, dpi: float) -> bytes:
    """A sheet as the bytes of a file."""
    if named(format) == "png":
        import_matplotlib()
    back_end = import_module(f"abaques.render.{named(format)}")
    content: bytes = back_end.render(sheet, title, dpi)
    return content
