"""How a message writes an option for the author of a chart file."""

import json
from collections.abc import Mapping

from abaques.messages.wording import Wording, literal


class Keys(Wording):
    """A chart file's terms: `bounds = "calibrated"`."""

    def option(self, name: str, value: str | None) -> str:
        return f"`{name}`" if value is None else f"`{name} = {literal(value)}`"

    def chart(self, name: str) -> str:
        return f'`chart = "{name}"`'

    def settings(self, options: Mapping[str, object]) -> str:
        lines = [
            f"(without {name})" if value is None else f"{name} = {_toml(value)}" for name, value in options.items()
        ]
        return "\n  ".join(lines)


def _toml(value: object) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_toml(key)} = {_toml(item)}" for key, item in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False)
