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

_INTEGER = re.compile(r"0|-?[1-9]\d{0,14}")
_DECIMAL = re.compile(r"-?\d+\.\d+")
_UNQUOTED_TOML_KEY = re.compile(r"[A-Za-z0-9_-]+")
_UNQUOTED_POWERSHELL_WORD = re.compile(r"--[a-z][a-z0-9-]*|-o|\d+%?|[A-Za-z][A-Za-z0-9_.=-]*")
"""Matches a word that needs no quotes in PowerShell."""
_POWERSHELL_SINGLE_QUOTES = re.compile("['‘’‚‛]")
"""Matches the characters that PowerShell takes as a single quote, which include the curly ones."""
# PowerShell 5 drops a double quote or an empty word, and lets a last backslash take the closing quote. Its escapes for
# these are wrong from version 7.3 on, so no spelling suits both.
_UNSAFE_IN_POWERSHELL = re.compile(r'"|^$|\s.*\\$')
_MAX_PYTHON_LINE_LENGTH = 100


class _UnsafeArgument(Exception):
    """Raised when a value cannot be put safely on a command line."""


class Recipe:
    """Writes a chart's valid options as a shell command, a Python program or a chart file.

    `stem` is the name of the output files, without the extension.
    """

    def __init__(self, declaration: Declaration, values: Mapping[str, Any], stem: str) -> None:
        self._name, self._stem = declaration.name, stem
        self._given = [
            (option, _normalised_value(option, values[name]))
            for name, option in declaration.options.items()
            if name in values
        ]

    def command(self) -> str:
        """Return the command that makes the chart, quoted for sh, bash and zsh."""
        return " ".join(map(_quote_for_sh, self._command_words()))

    def powershell(self) -> str:
        """Return the command that makes the chart, quoted for PowerShell."""
        words = self._command_words()
        if any(map(_UNSAFE_IN_POWERSHELL.search, words)):
            words = self._build_command_words()
        return " ".join(map(_quote_for_powershell, words))

    def python(self) -> str:
        """Return a complete Python program that makes and saves the chart."""
        first = next((option for option, _ in self._given if option.positional), None)
        arguments = [_python_argument(option, value, option is first) for option, value in self._given]
        arguments.sort(key=lambda argument: argument.startswith("**"))
        opening = f"chart = abaques.{self._name.replace('-', '_')}("
        call = f"{opening}{', '.join(arguments)})"
        if len(call) > _MAX_PYTHON_LINE_LENGTH:
            call = "\n".join([opening, *(f"    {argument}," for argument in arguments), ")"])
        return f"import abaques\n\n{call}\nchart.save({_python_literal(self._stem + '.pdf')})\n"

    def chart_file(self) -> str:
        """Return the TOML chart file. It refers to any data file by name, so that file should be in the same folder."""
        lines = [f"format = {FORMAT}", f"chart = {_toml_literal(self._name)}"]
        lines += [f"{option.name} = {_toml_literal(value)}" for option, value in self._given]
        return "\n".join(lines) + "\n"

    def _build_command_words(self) -> list[str]:
        """Return the words of the command `abaques build`, which makes the chart from its TOML chart file.

        This command is offered when an option has a value that a command line cannot carry.
        """
        return ["abaques", "build", f"{self._stem}.toml", "-o", f"{self._stem}.pdf"]

    def _command_words(self) -> list[str]:
        """Return the unquoted words of the command, or of `abaques build` if a value is unsafe on a command line."""
        output = ["-o", f"{self._stem}.pdf"]
        try:
            places = [_argument_text(value) for option, value in self._given if option.positional]
            flags = [
                word for option, value in self._given if not option.positional for word in _flag_words(option, value)
            ]
        except _UnsafeArgument:
            return self._build_command_words()
        if any(word.startswith("-") for word in places):
            return ["abaques", self._name, *flags, *output, "--", *places]
        return ["abaques", self._name, *places, *flags, *output]


def _normalised_value(option: Option, value: Any) -> Any:
    """Replace an upload with its file name, and convert numbers that the form sent as text to numbers."""
    if isinstance(value, Upload):
        return value.name
    if option.kind.name == "numbers" and isinstance(value, str):
        value = value.split()
    is_of_numbers = option.kind.is_numeric or option.kind.name in ("range", "numbers")
    return _as_numbers(value) if is_of_numbers else value


def _as_numbers(value: Any) -> Any:
    """Convert strings to int or float, also inside lists and mappings, where their spelling stays the same."""
    if isinstance(value, list):
        return [_as_numbers(item) for item in value]
    if isinstance(value, Mapping):
        return {key: _as_numbers(item) for key, item in value.items()}
    if isinstance(value, str) and _INTEGER.fullmatch(value):
        return int(value)
    if isinstance(value, str) and _DECIMAL.fullmatch(value) and repr(float(value)) == value:
        return float(value)
    return value


def _flag_words(option: Option, value: Any) -> list[str]:
    """Return the command-line words that give an option this value."""
    name = flag(option.name)
    if option.kind.name == "flag":
        return [name] if value else []
    if option.repeat == "named" and isinstance(value, Mapping):
        texts = [f"{_key_text(key)}={_single_value_text(option, item)}" for key, item in value.items()]
    elif option.kind.name == "numbers" or option.repeat != "once":
        is_several = isinstance(value, list) and not (value and option.repeat == "many" and option.kind.is_one(value))
        texts = [_single_value_text(option, item) for item in (value if is_several else [value])]
    else:
        texts = [_single_value_text(option, value)]
    if option.kind.name == "numbers" and texts and all(_INTEGER.fullmatch(t) or _DECIMAL.fullmatch(t) for t in texts):
        return [name, *texts]
    # Joined to its flag, a text that starts with a dash cannot be taken for another flag.
    return [word for text in texts for word in ([f"{name}={text}"] if text.startswith("-") else [name, text])]


def _single_value_text(option: Option, value: Any) -> str:
    """Return one value of an option as command-line text. A range becomes LOW:HIGH."""
    if option.kind.name == "range" and isinstance(value, list):
        return ":".join("" if end is None else _argument_text(end) for end in value)
    return _argument_text(value)


def _key_text(key: str) -> str:
    """Return the KEY of a KEY=VALUE argument, or raise _UnsafeArgument if the command would misread it."""
    if "=" in key or key != key.strip() or not key:
        raise _UnsafeArgument
    return _argument_text(key)


def _argument_text(value: Any) -> str:
    """Return a single value as command-line text, or raise _UnsafeArgument.

    Control characters are refused, because a terminal acts on them even inside quotes.
    """
    if isinstance(value, list | Mapping) or value is None or not _is_printable(str(value)):
        raise _UnsafeArgument
    return str(value)


def _is_printable(text: str) -> bool:
    """Return whether every character is printable. No-break spaces count as printable."""
    return re.sub("[\xa0\u202f]", "", text).isprintable()


def _quote_for_sh(word: str) -> str:
    return f"'{word}'" if word.startswith("=") and shlex.quote(word) == word else shlex.quote(word)  # zsh expands =name


def _quote_for_powershell(word: str) -> str:
    if _UNQUOTED_POWERSHELL_WORD.fullmatch(word):
        return word
    return "'" + _POWERSHELL_SINGLE_QUOTES.sub(r"\g<0>\g<0>", word) + "'"


def _python_argument(option: Option, value: Any, is_first: bool) -> str:
    """Return an option as the source code of one argument of a Python call, positional if `is_first`."""
    if is_first:
        return _python_literal(value)
    if keyword.iskeyword(option.name):
        return f"**{_python_literal({option.name: value})}"
    return f"{option.name}={_python_literal(value)}"


def _python_literal(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_python_literal, value))}]"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_python_literal(key)}: {_python_literal(item)}" for key, item in value.items()) + "}"
    if isinstance(value, float) and not math.isfinite(value):
        return f'float("{value}")'
    return _string_literal(value) if isinstance(value, str) else repr(value)


def _toml_literal(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_toml_literal, value))}]"
    if isinstance(value, Mapping):
        keys = [key if _UNQUOTED_TOML_KEY.fullmatch(key) else _string_literal(key) for key in value]
        return (
            "{ "
            + ", ".join(f"{key} = {_toml_literal(item)}" for key, item in zip(keys, value.values(), strict=True))
            + " }"
        )
    if value is None:  # TOML has no such thing, and an empty cell is what it stands for
        return '""'
    return _string_literal(value) if isinstance(value, str) else repr(value).lower()


def _string_literal(text: str) -> str:
    """Return a string literal that is valid in both Python and TOML, with unprintable characters escaped."""
    plain = json.dumps(text, ensure_ascii=False)
    return "".join(character if character.isprintable() else f"\\U{ord(character):08x}" for character in plain)
