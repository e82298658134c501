"""Writes a chart file to start from."""

import json
import textwrap
from collections.abc import Mapping
from typing import Any

from abaques import catalogue
from abaques.chartfile.loading import FORMAT
from abaques.core.options import Option

_EXAMPLES = {
    "number": "1",
    "whole": "1",
    "probability": '"5%"',
    "range": "[1, 100]",
    "numbers": "[1, 2]",
    "data": '"data.csv"',
}


def starter(name: str) -> str:
    """A chart file that builds as it is, with every other option in a comment."""
    declaration = catalogue.declaration(name)
    lines = [f"# {declaration.summary}", f"format = {FORMAT}", f'chart = "{declaration.name}"']
    group = ""
    for option in declaration.offered.values():
        if option.group != group:
            group = option.group
            lines += ["", f"# --- {group} ---"]
        lines += ["", *textwrap.wrap(_comment(option), 100, initial_indent="# ", subsequent_indent="# ")]
        if option.name in declaration.starter:
            lines.append(f"{option.name} = {_toml(declaration.starter[option.name])}")
        else:
            lines.append(f"# {option.name} = {_example(option)}")
    return "\n".join(lines) + "\n"


def _comment(option: Option) -> str:
    if option.kind.choices:
        lead = "One of" if option.kind.name == "choice" else "Such as"
        return f"{option.help} {lead}: {', '.join(option.kind.choices)}."
    if option.kind.is_path:
        return f"{option.help} A file's path is relative to this one."
    return option.help


def _example(option: Option) -> str:
    if option.default not in (None, (), {}):
        return _toml(option.default)
    kind = option.kind
    one = kind.example or _EXAMPLES.get(kind.name) or _toml(kind.choices[0] if kind.choices else "")
    return {"once": one, "many": f"[{one}]", "named": f"{{ name = {one} }}"}[option.repeat]


def _toml(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {_toml(item)}" for key, item in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False)
