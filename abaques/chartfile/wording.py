"""How a message writes an option for the author of a chart file."""

import json
from collections.abc import Mapping

from abaques.messages.wording import Wording, literal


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
            f"(without {name})" if value is None else f"{name} = {_to_toml(value)}" for name, value in options.items()
        ]
        return "\n  ".join(lines)


def _to_toml(value: object) -> str:
    """Write a value as TOML. A mapping becomes an inline table with quoted keys."""
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_to_toml(key)} = {_to_toml(item)}" for key, item in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False)
