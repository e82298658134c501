"""`abaques read FILE`: prints a table as it is understood, and draws nothing."""

import json
from dataclasses import asdict
from itertools import groupby
from typing import Any

from abaques import catalogue
from abaques.cli import streams
from abaques.cli.arguments import gather
from abaques.cli.outputs import OUTPUT_OPTIONS
from abaques.core.errors import AbaquesError, nearest
from abaques.core.options import Option
from abaques.core.options.values import TEXT
from abaques.tables.ambiguity import Doubt
from abaques.tables.preview import Preview, PreviewRow, Shape, preview

HELP = """Show how a data file is understood: each column's type and role, and the rows left out. It draws nothing.

It takes the options of weibull, or of the chart that --chart names: put read in place of the chart's name in any
command. With --json it prints the same as data. The exit status is 2 if the reading is refused.

\b
Example:
  abaques read pumps.csv --group Bearing
  abaques read output.csv --chart semilog
"""

_CHART = Option("chart", TEXT, "The chart to read the file for.")
_SHAPES: dict[str, Shape] = {"shares": "sets", "lots": "lots", "causes": "causes"}
_FIRST_ROWS = 12
_MOST_REASONS = 20
_WIDEST_CELL = 24


def run(words: list[str]) -> None:
    """Print the table that these words name. A refusal is raised after what was understood has been shown."""
    chart = _chart(words)
    options = catalogue.declaration(chart).options
    if "data" not in options:
        raise AbaquesError(f"{chart} reads no data file. Give --chart the name of a chart that does.", "chart")
    given = gather("read", options | OUTPUT_OPTIONS | {"chart": _CHART}, words)
    if "data" not in given:
        raise AbaquesError("read needs a data file. See abaques read --help.", "data")
    taken = {name: option for name, option in options.items() if name in given or not option.required}
    values = {name: option.read(given.get(name)) for name, option in taken.items()}
    seen = preview(given["data"], values, _shape(chart, values))
    if given.get("json"):
        streams.say(json.dumps(asdict(seen), allow_nan=False))
    elif seen.columns:
        streams.say(worded(seen))
    if seen.error:
        raise Doubt(seen.error, seen.option or "data", seen.readings)


def _chart(words: list[str]) -> str:
    """The chart that --chart names; or else grid if there is an --x-column, and weibull if not."""
    flags = [word.partition("=")[0] for word in words]
    if "--chart" not in flags:
        return "grid" if "--x-column" in flags else "weibull"
    place = flags.index("--chart")
    name = words[place].partition("=")[2] or "".join(words[place + 1 : place + 2])
    if name not in (*catalogue.NAMES, *catalogue.ALIASES):
        raise AbaquesError(f"--chart takes a chart's name, not {name!r}.{nearest(name, catalogue.NAMES)}", "chart")
    return catalogue.ALIASES.get(name, name)


def _shape(chart: str, values: dict[str, Any]) -> Shape:
    if chart == "sequential-plan" and values["p1"] is not None:  # its other kind follows a life test
        return "results"
    return _SHAPES.get(chart) or ("curves" if "x_column" in values else "life")


def worded(seen: Preview) -> str:
    """The first rows under each column's name, type and role; then the rows left out, and what was read."""
    heads = [
        ["", *(column.name for column in seen.columns), ""],
        ["type", *(column.type for column in seen.columns), ""],
        ["role", *(column.role for column in seen.columns), ""],
    ]
    shown = [row for place, row in enumerate(seen.rows) if place < _FIRST_ROWS or row.left_out][: 2 * _FIRST_ROWS]
    lines = _aligned([*heads, *map(_cells, shown)])
    if seen.row_count > len(shown):
        lines.append(f"… and {seen.row_count - len(shown):,} more rows")
    parts = ["\n".join(lines), _left_out(seen), seen.summary, "\n".join(f"note: {note}" for note in seen.notes)]
    return "\n\n".join(filter(None, parts))


def _cells(row: PreviewRow) -> list[str]:
    return [str(row.line), *row.cells, "(left out)" if row.left_out else ""]


def _aligned(rows: list[list[str]]) -> list[str]:
    short = [[_shortened(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*short, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in short]


def _shortened(cell: str) -> str:
    """On one line, and with no control character for a terminal to obey."""
    plain = "".join(letter if letter.isprintable() else " " for letter in cell)
    return plain if len(plain) <= _WIDEST_CELL else plain[: _WIDEST_CELL - 1] + "…"


def _left_out(seen: Preview) -> str:
    """A line for each run of rows with one reason."""
    lines = []
    for why, rows in groupby(seen.left_out, key=lambda row: row.why):
        numbers = [row.line for row in rows]
        where = f"row {numbers[0]}" if len(numbers) == 1 else f"{len(numbers)} rows from {numbers[0]} to {numbers[-1]}"
        lines.append(f"  {where}: {why}")
    return "\n".join(["Left out:", *lines[:_MOST_REASONS], *["  …"] * (len(lines) > _MOST_REASONS)]) if lines else ""
