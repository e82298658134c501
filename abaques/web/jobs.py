"""What a worker does for the server. Each job takes plain values, and gives a Reply."""

import re
from http import HTTPStatus
from typing import Any

from abaques import catalogue
from abaques.charts.chart import Chart
from abaques.charts.declaration import Declaration
from abaques.core.errors import AbaquesError, option_error
from abaques.core.options import Option
from abaques.core.options.values import POSITIVE
from abaques.messages import Wording, fact_of, wording_as
from abaques.render import readable, svg
from abaques.tables.ambiguity import Doubt
from abaques.web import form as forms
from abaques.web import gallery as galleries
from abaques.web.examples import examples_of
from abaques.web.recipe import Recipe
from abaques.web.reply import Reply, as_json, refusal
from abaques.web.request import data_option, options_in, to_be_stated
from abaques.web.table import understood
from abaques.web.words import Labels

_MEDIA_TYPES = {
    "pdf": "application/pdf",
    "svg": "image/svg+xml",
    "png": "image/png",
    "html": "text/html",
    "toml": "application/toml",
}
_ENDINGS = (*_MEDIA_TYPES, "json", "preview")
_DPI = Option("dpi", POSITIVE, "", default=200)
_LONGEST_STEM = 60


def warm_up() -> Reply:
    """Loads every chart, and draws a sheet."""
    galleries.sections()
    return chart("weibull", "preview", b'{"data": [1, 2, 4]}', None)


def gallery() -> Reply:
    """Every chart, by question."""
    return as_json(galleries.sections())


def form(name: str) -> Reply:
    """A chart's fields and examples."""
    return as_json(forms.describe(catalogue.declaration(name)))


def picture(name: str, example: str) -> Reply:
    """The picture on a card of the gallery."""
    for each in examples_of(name):
        if each.name == example:
            return Reply(galleries.picture(name, each), _MEDIA_TYPES["svg"])
    return refusal(HTTPStatus.NOT_FOUND, f"{name} has no example called {example}.")


def chart(name: str, ending: str, body: bytes, dpi: str | None) -> Reply:
    """The chart that a request's body describes: as a file, as its answer, or as all that the page shows of it."""
    if ending not in _ENDINGS:
        return refusal(HTTPStatus.NOT_FOUND, f"the address ends in .{', .'.join(_ENDINGS[:-1])}; not .{ending}.")
    # A program's request has Python's names for its options. The page has labels.
    with wording_as(Labels() if ending == "preview" else Wording()):
        return _chart(catalogue.declaration(name), ending, body, dpi)


def _chart(declaration: Declaration, ending: str, body: bytes, dpi: str | None) -> Reply:
    values: dict[str, Any] = {}
    try:
        values = options_in(body, declaration)
        if ending == "preview":
            _check_stated(declaration, values)
        made = catalogue.function(declaration.name)(**values)
        return _reply(made, ending, declaration, values, _DPI.read(dpi))
    except AbaquesError as error:
        more = _doubt(error, has_buttons=ending == "preview")
        if ending == "preview":
            more["table"] = understood(declaration, values, None, str(error))
        return refusal(HTTPStatus.UNPROCESSABLE_ENTITY, str(error), error.option, **more)


def _check_stated(declaration: Declaration, values: dict[str, Any]) -> None:
    for name in to_be_stated(declaration):
        if name not in values and data_option(declaration) in values:
            raise option_error(name, "give `{name}` for these data.", name=name)


def _reply(made: Chart[Any], ending: str, declaration: Declaration, values: dict[str, Any], dpi: float) -> Reply:
    if ending == "json":
        return as_json(made.result.to_dict())
    stem = _stem(str(values.get("title", ""))) or declaration.name
    recipe = Recipe(declaration, values, stem)
    if ending == "preview":
        return as_json(_preview(made, recipe) | {"table": understood(declaration, values, made.result.source)})
    content = recipe.chart_file().encode() if ending == "toml" else made.to_bytes(ending, dpi=dpi)
    return Reply(content, _MEDIA_TYPES[ending], file_name=f"{stem}.{ending}")


def _preview(made: Chart[Any], recipe: Recipe) -> dict[str, Any]:
    caption = made._caption
    return {
        "svg": svg.element(made._sheet, made._title),
        "sheet": readable.describe(made._sheet),
        "findings": [{"headline": finding.headline, "details": list(finding.details)} for finding in caption.findings],
        "tables": [[list(row) for row in table.rows] for table in caption.tables],
        "hasTables": made._page.options["style"] == "paper",  # a report or a slide leaves them to the caption
        "method": caption.method,
        "directions": caption.directions,
        "notes": list(made.result.notes),
        "recipes": {"command": recipe.command(), "powershell": recipe.powershell(), "python": recipe.python()},
    }


def _doubt(error: AbaquesError, has_buttons: bool) -> dict[str, Any]:
    """The ways in which a table could be read, each with the options that choose it."""
    if not isinstance(error, Doubt):
        return {}
    readings = [{"label": reading.label, "options": dict(reading.options)} for reading in error.readings]
    return {"cause": fact_of(error.cause) if has_buttons else error.cause, "readings": readings}


def _stem(title: str) -> str:
    """A file's name from a title: its words alone, so that it means nothing to a shell, a header or a file system."""
    return "-".join(re.findall(r"[^\W_]+", title))[:_LONGEST_STEM].rstrip("-")
