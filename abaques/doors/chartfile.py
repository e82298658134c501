"""Chart files: a chart and its options in TOML."""

import json
import textwrap
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from abaques import catalogue
from abaques.chart import Chart
from abaques.declaration import Option
from abaques.doors.outputs import data_files
from abaques.errors import AbaquesError, nearest

FORMAT = 1
_PLACEHOLDERS = {"X": "1", "N": "1", "P": '"5%"', "LOW HIGH": "[1, 100]", "FILE": '"data.csv"', "X...": "[1, 2]"}


def load(path: Path) -> tuple[Chart[Any], list[Path]]:
    """The chart of a file, and the data files that it read."""
    try:
        return _load(path)
    except AbaquesError as error:
        raise AbaquesError(f"{path}: {error}") from None


def _load(path: Path) -> tuple[Chart[Any], list[Path]]:
    try:
        content = tomllib.loads(path.read_bytes().decode("utf-8-sig"))
    except OSError as error:
        raise AbaquesError(f"{error.strerror}. Name a chart file; abaques template NAME writes one.") from None
    except (ValueError, RecursionError) as error:
        raise AbaquesError(f"this is not TOML in UTF-8: {error}.") from None
    for key in ("format", "chart"):
        if key not in content:
            misspelt = nearest(key, content).replace("Did you mean", "Is it misspelt as")
            raise AbaquesError(
                f'the key {key} is missing.{misspelt} A chart file begins format = {FORMAT}, chart = "NAME".'
            )
        if key == "format" and (type(content[key]) is not int or content[key] != FORMAT):
            later = type(content[key]) is int and content[key] > FORMAT
            cure = "Upgrade abaques to build it." if later else f"Write format = {FORMAT}."
            raise AbaquesError(f"its format is {content[key]!r}, and this release reads format {FORMAT}. {cure}")
    name = str(content["chart"])
    declaration = catalogue.declaration(name)
    values = {}
    for key, value in content.items():
        option = declaration.options.get(key.replace("-", "_"))
        if key in ("format", "chart"):
            continue
        if key in ("output", "dpi", "json"):
            raise AbaquesError(f"{key} is no key of a chart file. Give it to abaques build, as --{key}.")
        if option is None:
            raise AbaquesError(f"{name} has no key {key}.{nearest(key, declaration.options)}")
        if option.name in values:
            raise AbaquesError(f"{option.name} is given twice; keep one.")
        values[option.name] = path.parent / value if option.metavar == "FILE" and isinstance(value, str) else value
    return catalogue.function(name)(**values), data_files(declaration, values)


def starter(name: str) -> str:
    """A chart file that builds as it is, with every other option in a comment."""
    declaration = catalogue.declaration(name)
    lines = [f"# {declaration.summary}", f"format = {FORMAT}", f'chart = "{declaration.name}"']
    group = ""
    for option in declaration.options.values():
        if option.group != group:
            group = option.group
            lines += ["", f"# --- {group} ---"]
        choices = f" One of: {option.metavar.replace('|', ', ')}." if "|" in option.metavar else ""
        where = " A file's path is relative to this one." if option.metavar == "FILE" else ""
        lines += ["", *textwrap.wrap(option.help + choices + where, 100, initial_indent="# ", subsequent_indent="# ")]
        if option.name in declaration.starter:
            lines.append(f"{option.name} = {_toml(declaration.starter[option.name])}")
        else:
            lines.append(f"# {option.name} = {_example(option)}")
    return "\n".join(lines) + "\n"


def _example(option: Option) -> str:
    if option.default not in (None, (), {}):
        return _toml(option.default)
    metavar = option.metavar.removeprefix("NAME=").replace(":", " ")
    first = metavar.partition("|")[0]
    one = _PLACEHOLDERS.get(first, '""' if first == "TEXT" else _toml(first))
    return {"many": f"[{one}]", "named": f"{{ name = {one} }}"}.get(option.shape, one)


def _toml(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {_toml(item)}" for key, item in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False)
