"""Describes a chart's form to the page, from its declaration alone."""

import base64
import re
from typing import Any

from abaques.charts.common_options import common_options
from abaques.charts.declaration import Declaration
from abaques.core.options import Option, PageOptions
from abaques.web.examples import Example, examples_of, preferred
from abaques.web.request import data_option, to_be_stated
from abaques.web.scopes import is_role, scope_of
from abaques.web.words import WORDS, Labels, choice_label, label, title_of

_OTHER_OWN = "More options"
_LAST = ("page", "style")
_FLAG = re.compile(r"--([a-z][a-z0-9-]*)")
_FOR_PROGRAMMERS = re.compile(r"\s*In Python\b.*")


def describe(declaration: Declaration) -> dict[str, Any]:
    """The fields, the roles that a column can be given, and the examples."""
    options = [option for option in declaration.offered.values() if not option.kind.is_path]
    first = _first(declaration, options)
    data = data_option(declaration)
    if data and not declaration.starter:  # the data are all that it needs, so its own options are refinements
        options.sort(key=lambda option: not option.group)
    options.sort(key=lambda option: (option.name in PageOptions.__optional_keys__, option.name in _LAST))
    fields = [_field(option, option.name in first) for option in options]
    for field in fields:
        if field["name"] in to_be_stated(declaration):
            field |= {"required": True, "default": ""}
    return {
        "chart": declaration.name,
        "title": title_of(declaration.name),
        "summary": _for_the_page(declaration.summary),
        "data": data and _data(declaration.options[data]),
        "fields": fields,
        "roles": _roles(options),
        "preferred": preferred(declaration),
        "examples": [_example(example) for example in examples_of(declaration.name)],
    }


def _for_the_page(help_text: str) -> str:
    """A docstring's help, which is written for the command line, with labels in place of its flags."""
    text = _FOR_PROGRAMMERS.sub("", help_text)
    return _FLAG.sub(lambda flag: Labels().option(flag[1].replace("-", "_"), None), text)


def _first(declaration: Declaration, options: list[Option]) -> set[str]:
    """The chart's common options, and those that its opening example sets."""
    chosen = common_options(declaration) | preferred(declaration).keys() | set(_LAST)
    opening = examples_of(declaration.name)[0].options
    # What shapes the first answer is not to be hidden. Texts only name things.
    shaping = {option.name for option in options if option.name in opening and option.kind.name != "text"}
    chosen |= shaping - PageOptions.__optional_keys__
    # The table has menus for the roles, and a choice of one is none.
    idle = [option for option in options if is_role(option) or len(option.kind.choices) == 1]
    return chosen - {option.name for option in idle}


def _data(option: Option) -> dict[str, Any]:
    """The help goes on, after a colon, to the types that Python may pass."""
    return {"name": option.name, "help": option.help.partition(":")[0].rstrip(".") + ".", "required": option.required}


def _field(option: Option, is_first: bool) -> dict[str, Any]:
    kind = option.kind
    return {
        "name": option.name,
        "label": label(option.name),
        "help": WORDS["helps"].get(option.name) or _for_the_page(option.help),
        "kind": kind.name,
        "repeat": option.repeat,
        "required": option.required,
        "group": "" if is_first else WORDS["groups"].get(option.group, option.group or _OTHER_OWN),
        "scope": scope_of(option),
        "choices": [{"value": choice, "label": choice_label(option.name, choice)} for choice in kind.choices],
        "default": _default(option),
        "example": kind.example.strip('"') if kind.name in ("mark", "text") else "",
    }


def _default(option: Option) -> str:
    """As the user would type it."""
    values = option.default if option.repeat == "many" else [option.default]
    if option.repeat == "named" or option.kind.name == "flag" or option.default is None:
        return ""
    if option.kind.name == "probability":
        return " ".join(f"{100 * value:g}%" for value in values)
    return " ".join(f"{value:g}" if isinstance(value, float) else str(value) for value in values)


def _roles(options: list[Option]) -> list[dict[str, str]]:
    """In the order of words.toml, which has the usual ones first."""
    names = [option.name for option in options if is_role(option)]
    known = {name: words for name, words in WORDS["roles"].items() if name in names}
    others = {name: label(name).removesuffix(" column") for name in names if name not in known}
    return [{"name": name, "label": words} for name, words in (known | others).items()]


def _example(example: Example) -> dict[str, Any]:
    file = example.upload
    upload = file and {"name": file.name, "base64": base64.b64encode(file.content).decode()}
    return {
        "name": example.name,
        "about": example.about,
        "options": _plain(example.options),
        "upload": upload,
        "isBlank": example.is_blank,
    }


def _plain(value: Any) -> Any:
    """TOML has dates, and JSON has not."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value if isinstance(value, str | int | float) else str(value)
