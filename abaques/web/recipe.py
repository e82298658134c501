"""Writes a set of options as a command, as Python and as a chart file. All three make the same sheet."""

import json
import keyword
import math
import re
import shlex
from collections.abc import Mapping
from typing import Any

from abaques.chartfile.loading import FORMAT
from abaques.charts.declaration import Declaration
from abaques.core.options import Option, flag
from abaques.tables.source import Upload

_WHOLE = re.compile(r"0|-?[1-9]\d{0,14}")
_DECIMAL = re.compile(r"-?\d+\.\d+")
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")
_BARE_IN_POWERSHELL = re.compile(r"--[a-z][a-z0-9-]*|-o|\d+%?|[A-Za-z][A-Za-z0-9_.=-]*")
_QUOTES_OF_POWERSHELL = re.compile("['‘’‚‛]")  # it takes the curly ones for the straight one
# PowerShell 5 drops a double quote or an empty word, and lets a last backslash take the closing quote. Its escapes for
# these are wrong from version 7.3 on, so no spelling suits both.
_SPOILT_BY_POWERSHELL = re.compile(r'"|^$|\s.*\\$')
_LINE = 100


class _NoWords(Exception):
    """A value cannot be put safely on a command line."""


class Recipe:
    """A chart's options, which must be valid, and the name without its ending of the files to be written."""

    def __init__(self, declaration: Declaration, values: Mapping[str, Any], stem: str) -> None:
        self._name, self._stem = declaration.name, stem
        self._given = [
            (option, _tidied(option, values[name])) for name, option in declaration.options.items() if name in values
        ]

    def command(self) -> str:
        """For sh, bash and zsh."""
        return " ".join(map(_for_sh, self._words()))

    def powershell(self) -> str:
        """The same command, for Windows."""
        words = self._words()
        if any(map(_SPOILT_BY_POWERSHELL.search, words)):
            words = self._building_words()
        return " ".join(map(_for_powershell, words))

    def python(self) -> str:
        """A whole program."""
        first = next((option for option, _ in self._given if option.positional), None)
        arguments = [_argument(option, value, option is first) for option, value in self._given]
        arguments.sort(key=lambda argument: argument.startswith("**"))
        opening = f"chart = abaques.{self._name.replace('-', '_')}("
        call = f"{opening}{', '.join(arguments)})"
        if len(call) > _LINE:
            call = "\n".join([opening, *(f"    {argument}," for argument in arguments), ")"])
        return f"import abaques\n\n{call}\nchart.save({_python(self._stem + '.pdf')})\n"

    def chart_file(self) -> str:
        """TOML. A file of data is named, and should lie beside it."""
        lines = [f"format = {FORMAT}", f"chart = {_toml(self._name)}"]
        lines += [f"{option.name} = {_toml(value)}" for option, value in self._given]
        return "\n".join(lines) + "\n"

    def _building_words(self) -> list[str]:
        """The command that builds the chart file, for values that a command line cannot carry."""
        return ["abaques", "build", f"{self._stem}.toml", "-o", f"{self._stem}.pdf"]

    def _words(self) -> list[str]:
        output = ["-o", f"{self._stem}.pdf"]
        try:
            places = [_text(value) for option, value in self._given if option.positional]
            flags = [word for option, value in self._given if not option.positional for word in _flags(option, value)]
        except _NoWords:
            return self._building_words()
        if any(word.startswith("-") for word in places):
            return ["abaques", self._name, *flags, *output, "--", *places]
        return ["abaques", self._name, *places, *flags, *output]


def _tidied(option: Option, value: Any) -> Any:
    """A file by its name; and as numbers, the numbers that a form sends as text."""
    if isinstance(value, Upload):
        return value.name
    if option.kind.name == "numbers" and isinstance(value, str):
        value = value.split()
    is_of_numbers = option.kind.is_numeric or option.kind.name in ("range", "numbers")
    return _as_numbers(value) if is_of_numbers else value


def _as_numbers(value: Any) -> Any:
    if isinstance(value, list):
        return [_as_numbers(item) for item in value]
    if isinstance(value, Mapping):
        return {key: _as_numbers(item) for key, item in value.items()}
    if isinstance(value, str) and _WHOLE.fullmatch(value):
        return int(value)
    if isinstance(value, str) and _DECIMAL.fullmatch(value) and repr(float(value)) == value:
        return float(value)
    return value


def _flags(option: Option, value: Any) -> list[str]:
    name = flag(option.name)
    if option.kind.name == "flag":
        return [name] if value else []
    if option.repeat == "named" and isinstance(value, Mapping):
        texts = [f"{_key(key)}={_one(option, item)}" for key, item in value.items()]
    elif option.kind.name == "numbers" or option.repeat != "once":
        is_several = isinstance(value, list) and not (value and option.repeat == "many" and option.kind.is_one(value))
        texts = [_one(option, item) for item in (value if is_several else [value])]
    else:
        texts = [_one(option, value)]
    if option.kind.name == "numbers" and texts and all(_WHOLE.fullmatch(t) or _DECIMAL.fullmatch(t) for t in texts):
        return [name, *texts]
    # Joined to its flag, a text that starts with a dash cannot be taken for another flag.
    return [word for text in texts for word in ([f"{name}={text}"] if text.startswith("-") else [name, text])]


def _one(option: Option, value: Any) -> str:
    if option.kind.name == "range" and isinstance(value, list):
        return ":".join("" if end is None else _text(end) for end in value)
    return _text(value)


def _key(key: str) -> str:
    if "=" in key or key != key.strip() or not key:
        raise _NoWords
    return _text(key)


def _text(value: Any) -> str:
    """A terminal would act on a control character, whatever quotes stood round it."""
    if isinstance(value, list | Mapping) or value is None or not _shows(str(value)):
        raise _NoWords
    return str(value)


def _shows(text: str) -> bool:
    return re.sub("[\xa0\u202f]", "", text).isprintable()


def _for_sh(word: str) -> str:
    return f"'{word}'" if word.startswith("=") and shlex.quote(word) == word else shlex.quote(word)  # zsh expands =name


def _for_powershell(word: str) -> str:
    if _BARE_IN_POWERSHELL.fullmatch(word):
        return word
    return "'" + _QUOTES_OF_POWERSHELL.sub(r"\g<0>\g<0>", word) + "'"


def _argument(option: Option, value: Any, is_first: bool) -> str:
    if is_first:
        return _python(value)
    if keyword.iskeyword(option.name):
        return f"**{_python({option.name: value})}"
    return f"{option.name}={_python(value)}"


def _python(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_python, value))}]"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_python(key)}: {_python(item)}" for key, item in value.items()) + "}"
    if isinstance(value, float) and not math.isfinite(value):
        return f'float("{value}")'
    return _quoted(value) if isinstance(value, str) else repr(value)


def _toml(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, Mapping):
        keys = [key if _BARE_KEY.fullmatch(key) else _quoted(key) for key in value]
        return "{ " + ", ".join(f"{key} = {_toml(item)}" for key, item in zip(keys, value.values(), strict=True)) + " }"
    if value is None:  # TOML has no such thing, and an empty cell is what it stands for
        return '""'
    return _quoted(value) if isinstance(value, str) else repr(value).lower()


def _quoted(text: str) -> str:
    """A string as both Python and TOML read it, with nothing in it that does not show."""
    plain = json.dumps(text, ensure_ascii=False)
    return "".join(character if character.isprintable() else f"\\U{ord(character):08x}" for character in plain)
