"""How each interface writes an option or a chart in a message."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

_BARE_VALUE = re.compile(r"-?[\d.]+(e[-+]?\d+)?|[A-Z]")  # a number, or a letter that stands for one


class Wording:
    """Python's terms, which are the default: `bounds="calibrated"` and abaques.compare()."""

    def option(self, name: str, value: str | None) -> str:
        """An option, by its Python name. The value is as it would be typed in a shell, with any quotes."""
        return f"`{name}`" if value is None else f"`{name}={literal(value)}`"

    def argument(self, name: str, placeholder: str) -> str:
        """A positional argument, such as the data."""
        return self.option(name, None)

    def chart(self, name: str) -> str:
        return f"abaques.{name.replace('-', '_')}()"

    def settings(self, options: Mapping[str, object]) -> str:
        """Several options with their values, ready to be copied. None stands for leaving an option out."""
        return ", ".join(f"{name}={value!r}" for name, value in options.items())


class Flags(Wording):
    """The command line's terms: --bounds calibrated, and abaques compare."""

    def option(self, name: str, value: str | None) -> str:
        flag = "--" + name.replace("_", "-")
        return flag if value is None else f"{flag} {value}"

    def argument(self, name: str, placeholder: str) -> str:
        return placeholder

    def chart(self, name: str) -> str:
        return f"abaques {name}"

    def settings(self, options: Mapping[str, object]) -> str:
        words = [repr(word) if " " in word else word for word in self.words(options)]
        words += [f"(without {self.option(name, None)})" for name, value in options.items() if value is None]
        return " ".join(words)

    def words(self, options: Mapping[str, object]) -> list[str]:
        """Options as the arguments of a command."""
        words = []
        for name, value in options.items():
            flag = self.option(name, None)
            if value is True:
                words.append(flag)
            elif isinstance(value, Mapping):
                words += [word for key, item in value.items() for word in (flag, f"{key}={item}")]
            elif isinstance(value, list | tuple):
                words += [word for item in value for word in (flag, str(item))]
            elif value is not None:
                words += [flag, str(value)]
        return words


class Plain(Wording):
    """Ordinary words, for the reader of a sheet, who has no options to give."""

    def option(self, name: str, value: str | None) -> str:
        words = name.replace("_", " ")
        return words if value is None else f"{words} {unquoted(value)}"

    def chart(self, name: str) -> str:
        return name.replace("-", " ")


KEYWORDS, FLAGS, PLAIN = Wording(), Flags(), Plain()
_current: ContextVar[Wording] = ContextVar("wording", default=KEYWORDS)


def wording() -> Wording:
    """The wording of the interface that is running."""
    return _current.get()


@contextmanager
def wording_as(chosen: Wording) -> Iterator[None]:
    """Word the messages that are made inside the block in these terms."""
    token = _current.set(chosen)
    try:
        yield
    finally:
        _current.reset(token)


def mention(option: str, value: str | None = None) -> str:
    """An option, in the terms of the interface that is running."""
    return wording().option(option, value)


def unquoted(value: str) -> str:
    """A value without the quotes that a shell needs."""
    is_quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "'\""
    return value[1:-1] if is_quoted else value


def literal(value: str) -> str:
    """A value as Python and TOML both write it: a number as it is, and any other text in quotes."""
    if _BARE_VALUE.fullmatch(value):
        return value
    return '"' + unquoted(value).replace("\\", "\\\\").replace('"', '\\"') + '"'
