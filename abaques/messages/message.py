"""A message: a code, its values, and the options that would cure what it reports."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, Self

from abaques.messages.wording import PLAIN, Wording, unquoted, wording

_CHART = "abaques "


class Cure(NamedTuple):
    """An option that a message advises, with the value to give it if the message names one."""

    option: str
    value: str | None


class Message(str):
    """A refusal, or a part of one. As a string, it is worded for the interface that is running.

    It is made from a template, which is also its code:

        Message("{count} failures are too few for Fisher bounds. | Use `bounds=calibrated`.", count=4)

    The fact comes before the bar, and the cure after it. Backquotes hold an option by its Python name, an option with
    a value, or a chart, as in `abaques compare`. Only the template is interpreted, so a value may be any user's text.
    A value that is itself a message adds its fact and its cures to this one's.
    """

    code: str
    values: Mapping[str, object]
    fact: str
    """The text without the cure and in ordinary words, as a sheet shows it. It may be empty."""
    cures: tuple[Cure, ...]

    def __new__(cls, template: str, /, **values: object) -> Self:
        fact, _, cure = cls._in_language(template).partition("|")
        self = super().__new__(cls, _worded(fact + cure.removeprefix(" "), values, wording()))
        facts = {name: value.fact if isinstance(value, Message) else value for name, value in values.items()}
        nested = [cure for value in values.values() if isinstance(value, Message) for cure in value.cures]
        self.code, self.values = template, values
        self.fact = _worded(fact, facts, PLAIN).strip()
        self.cures = (*nested, *_cures(cure, values))
        return self

    @staticmethod
    def _in_language(english: str) -> str:
        return english

    def __reduce__(self) -> tuple[Any, ...]:
        # A copy keeps its wording and its language, whatever is running when it is made.
        return str.__new__, (type(self), str(self)), self.__dict__


class Note(Message):
    """A message about a result, in the language of the sheet. Always pass a literal: the tests look for them."""

    @staticmethod
    def _in_language(english: str) -> str:
        from abaques.i18n.language import translated  # here, so that `import abaques` does not load numpy

        return translated(english)


def fact_of(text: str) -> str:
    """What a sheet shows of a note."""
    return text.fact if isinstance(text, Message) else text


def facts_of(notes: Iterable[str]) -> list[str]:
    """What a sheet shows of some notes. A note that is only a cure is left out."""
    return [fact for fact in map(fact_of, notes) if fact]


def joined(*parts: str) -> Message:
    """Several sentences as one message, which keeps their facts and their cures apart."""
    values = {f"part{index}": part for index, part in enumerate(filter(None, parts))}
    message = Message(" ".join(f"{{{name}}}" for name in values), **values)
    message.fact = " ".join(facts_of(parts))
    return message


def _worded(template: str, values: Mapping[str, object], terms: Wording) -> str:
    pieces = template.split("`")
    pieces[::2] = [text.format(**values) for text in pieces[::2]]
    pieces[1::2] = [_worded_mention(mention, values, terms) for mention in pieces[1::2]]
    return "".join(pieces)


def _worded_mention(mention: str, values: Mapping[str, object], terms: Wording) -> str:
    if mention.startswith(_CHART):
        return terms.chart(mention.removeprefix(_CHART).format(**values))
    return terms.option(*_option(mention, values))


def _option(mention: str, values: Mapping[str, object]) -> tuple[str, str | None]:
    name, sign, value = mention.partition("=")
    return name.format(**values), value.format(**values) if sign else None


def _cures(template: str, values: Mapping[str, object]) -> Iterable[Cure]:
    for mention in template.split("`")[1::2]:
        if not mention.startswith(_CHART):
            name, value = _option(mention, values)
            yield Cure(name, value and unquoted(value))
