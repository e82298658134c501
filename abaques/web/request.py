"""Reads the body of a request into a chart's options. Nothing that it lets through can be taken for a path."""

import base64
import json
import re
from typing import Any

from abaques.catalogue import ALIASES
from abaques.chartfile.loading import FORMAT
from abaques.charts.declaration import Declaration
from abaques.core.errors import AbaquesError
from abaques.core.options import Option
from abaques.tables.source import Upload

_DEEPEST = 4  # a list of tables of lists, as marks may be, and one to spare
_LONGEST_OPTION = 100_000  # characters of JSON
_LONGEST_FILE_NAME = 120
_NOT_OF_A_CHART = {
    "output": "the reply is the output, and the end of the address chooses its format.",
    "dpi": "give it in the address, as .png?dpi=300.",
    "json": "end the address in .json.",
}
_NO_PATH = "data is a list of values or a table of columns, never a path. Send a file as upload: {name, base64}."


def options_in(body: bytes, declaration: Declaration) -> dict[str, Any]:
    """The options that are given, by their Python names. An upload comes back as the data."""
    content = _object_in(body)
    _check_heading(content.pop("format", FORMAT), content.pop("chart", declaration.name), declaration)
    upload = content.pop("upload", None)
    values: dict[str, Any] = {}
    for key, value in content.items():
        option = _option_called(key, declaration)
        if option.name in values:
            raise AbaquesError(f"{option.name} is given twice; keep one.", option.name)
        if value is not None:
            _check(option, value)
            values[option.name] = value
    if upload is not None:
        name = data_option(declaration)
        if name is None:
            raise AbaquesError(f"{declaration.name} takes no data. Leave out the upload.", "upload")
        if name in values:
            raise AbaquesError(f"both {name} and upload are given; keep one.", "upload")
        values[name] = _upload(upload)
    return values


def data_option(declaration: Declaration) -> str | None:
    """The option that takes a chart's table, if it has one."""
    return next((option.name for option in declaration.options.values() if option.kind.name == "data"), None)


def to_be_stated(declaration: Declaration) -> list[str]:
    """What the page asks about every table, and takes no default for: whatever the starter says about its own."""
    data = data_option(declaration)
    return [name for name in declaration.starter if name != data] if data in declaration.starter else []


def _object_in(body: bytes) -> dict[str, Any]:
    if not body.strip():
        raise AbaquesError("the request has no body. Send the options as a JSON object, or {} for blank paper.")
    try:
        content = json.loads(body)
        json.dumps(content, ensure_ascii=False).encode()  # half of a surrogate pair is JSON, but no text
    except (ValueError, RecursionError) as error:
        raise AbaquesError(f"the request is not JSON in UTF-8: {error}.") from None
    if not isinstance(content, dict):
        raise AbaquesError('the request is a JSON object with the keys of a chart file, as {"data": [1.9, 3.3]}.')
    return content


def _check_heading(format: object, chart: object, declaration: Declaration) -> None:
    """A chart file begins with these two keys. They are not needed here, but must be true."""
    if type(format) is not int or format != FORMAT:
        raise AbaquesError(f"format is that of a chart file, which is {FORMAT}; not {format!r}.", "format")
    if ALIASES.get(str(chart), str(chart)).replace("_", "-") != declaration.name:
        raise AbaquesError(f"chart is {chart!r}, but the address asks for {declaration.name}.", "chart")


def _option_called(key: str, declaration: Declaration) -> Option:
    option = declaration.options.get(key.replace("-", "_"))
    if option:
        return option
    if key in _NOT_OF_A_CHART:
        raise AbaquesError(f"{key} is no key of a request: {_NOT_OF_A_CHART[key]}", key)
    raise AbaquesError(f"{declaration.name} has no key {key}.{declaration.hint(key)}", key)


def _check(option: Option, value: Any) -> None:
    if option.kind.name == "data":
        if not _is_table(value):
            raise AbaquesError(_NO_PATH, option.name)
    elif option.kind.is_path:
        raise AbaquesError(f"{option.name} names a file, and the server opens none. Use the command.", option.name)
    elif _depth(value, _DEEPEST) > _DEEPEST:
        raise AbaquesError(f"{option.name} has lists within lists to no purpose. Give it plain values.", option.name)
    elif option.kind.name != "numbers" and len(json.dumps(value)) > _LONGEST_OPTION:
        raise AbaquesError(f"{option.name} is over {_LONGEST_OPTION:,} characters long. Shorten it.", option.name)


def _is_table(value: Any, may_hold_series: bool = True) -> bool:
    """Texts may stand only as cells. One in place of a column or of a series would be opened as a file."""
    if isinstance(value, dict):
        return all(
            _is_table(part, may_hold_series=False) and (may_hold_series or isinstance(part, list))
            for part in value.values()
        )
    return isinstance(value, list) and _depth(value, 2) <= 2


def _depth(value: Any, most: int) -> int:
    """How deep its lists and tables go, counted no further than one beyond the most."""
    if not isinstance(value, list | dict):
        return 0
    parts = value.values() if isinstance(value, dict) else value
    inner = (_depth(part, most - 1) for part in parts if isinstance(part, list | dict)) if most else ()
    return 1 + max(inner, default=0)


def _upload(given: Any) -> Upload:
    is_whole = isinstance(given, dict) and given.keys() == {"name", "base64"}
    if not is_whole or not all(isinstance(part, str) for part in given.values()):
        raise AbaquesError("upload has two keys, name and base64, and both take text.", "upload")
    try:
        content = base64.b64decode("".join(given["base64"].split()), validate=True)
    except ValueError:
        raise AbaquesError("upload: the file's content is not in base64. Encode it so.", "upload") from None
    return Upload(_plain_name(given["name"]), content)


def _plain_name(name: str) -> str:
    """The last part of a path, fit to stand for the file on a sheet and in a command."""
    last = re.split(r"[/\\]", name)[-1]
    printable = "".join(character for character in last if character.isprintable())
    plain = printable[-_LONGEST_FILE_NAME:]
    return plain if plain.strip(".- ") else "data"
