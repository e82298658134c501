"""Reads a chart file."""

import codecs
import tomllib
from pathlib import Path
from typing import Any

from abaques import catalogue
from abaques.chartfile.wording import Keys
from abaques.charts.chart import Chart
from abaques.core.errors import AbaquesError, nearest
from abaques.core.options import flag
from abaques.messages import wording_as

FORMAT = 1
_HEADING_KEYS = ("format", "chart")
_COMMAND_KEYS = ("output", "as", "dpi", "json")


def load(path: Path) -> tuple[Chart[Any], list[Path]]:
    """The chart of a file, and the data files that it read."""
    try:
        with wording_as(Keys()):
            return _load(path)
    except AbaquesError as error:
        raise AbaquesError(f"{path}: {error}", error.option) from None


def _load(path: Path) -> tuple[Chart[Any], list[Path]]:
    content = _parsed(path)
    _check_format(_required(content, "format"))
    name = str(_required(content, "chart"))
    declaration = catalogue.declaration(name)
    values = {}
    for key, value in content.items():
        if key in _HEADING_KEYS:
            continue
        if key in _COMMAND_KEYS:
            raise AbaquesError(f"{key} is no key of a chart file. Give it to abaques build, as {flag(key)}.", key)
        option = declaration.options.get(key.replace("-", "_"))
        if option is None:
            raise AbaquesError(f"{name} has no key {key}.{declaration.hint(key)}", key)
        if option.name in values:
            raise AbaquesError(f"{option.name} is given twice; keep one.", option.name)
        if option.kind.is_path and isinstance(value, str):
            value = path.parent / value
        values[option.name] = value
    return catalogue.function(name)(**values), declaration.data_files(values)


def _parsed(path: Path) -> dict[str, Any]:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise AbaquesError(f"{error.strerror}. Name a chart file; abaques template NAME writes one.") from None
    # Windows PowerShell's > writes UTF-16, and Notepad may put a mark before UTF-8.
    encoding = "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        return tomllib.loads(content.decode(encoding))
    except (ValueError, RecursionError) as error:
        raise AbaquesError(f"this is not TOML in UTF-8: {error}.") from None


def _required(content: dict[str, Any], key: str) -> Any:
    if key not in content:
        misspelt = nearest(key, content).replace("Did you mean", "Is it misspelt as")
        beginning = f'format = {FORMAT}, chart = "NAME"'
        raise AbaquesError(f"the key {key} is missing.{misspelt} A chart file begins {beginning}.", key)
    return content[key]


def _check_format(given: Any) -> None:
    is_whole = type(given) is int  # and so neither true nor 1.0
    if is_whole and given == FORMAT:
        return
    cure = "Upgrade abaques to build it." if is_whole and given > FORMAT else f"Write format = {FORMAT}."
    raise AbaquesError(f"its format is {given!r}, and this release reads format {FORMAT}. {cure}", "format")
