"""How a message writes an option for the author of a chart file."""

import json
import re
from collections.abc import Mapping

from abaques.messages.wording import Wording, literal

_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")


class ChartFileWording(Wording):
    """The chart file's syntax for options and charts in messages: `bounds = "calibrated"`."""

    def _assignment(self, name: str, value: str) -> str:
        return f"{name} = {literal(value)}"

    def _entry(self, key: str, value: str) -> str:
        return f'"{key}" = {literal(value)}'

    def chart(self, name: str) -> str:
        return f'`chart = "{name}"`'

    def settings(self, options: Mapping[str, object]) -> str:
        """Write options as lines of TOML. An option that is to be left out is written as "(without name)"."""
        lines = [
            f"(without {name})" if value is None else f"{name} = {to_toml(value)}" for name, value in options.items()
        ]
        return "\n  ".join(lines)


def to_toml(value: object) -> str:
    """Write a value as TOML. A mapping becomes an inline table, whose keys are quoted only where they must be."""
    if not isinstance(value, Mapping):
        return json.dumps(value, ensure_ascii=False)
    entries = [f"{key if _BARE_KEY.fullmatch(key) else to_toml(key)} = {to_toml(item)}" for key, item in value.items()]
    return "{ " + ", ".join(entries) + " }"
