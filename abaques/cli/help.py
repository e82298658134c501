"""A chart's help: two screens that lead with its common options, and with `--help all` every option in full."""

import re
import textwrap
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from typer.core import TyperCommand

from abaques import catalogue
from abaques.charts.common_options import common_options
from abaques.charts.declaration import Declaration
from abaques.cli.arguments import explained, usage
from abaques.cli.outputs import OUTPUT_OPTIONS
from abaques.core.options import Option, flag

_USAGE_WIDTH = 22  # columns
_INDENT = "  "
_NO_BREAK = "\N{NO-BREAK SPACE}"
_GAPS = 4  # the indent, and the space between a row's two parts
_LONGEST_SUBJECT = 32  # columns
_FEW_ROWS = 30  # with no more, two screens have room to explain the common options in full
_COMMON_HERE = {"at", "quantile", "sided", "mode_column", "status_column", "style", "output", "json"}
"""Beside those that the web page leads with."""
# These shared options keep a line of their own, at whose start a script may look for them. The others are only named.
_A_LINE_EACH = {
    *("suspensions", "counts", "group", "method", "positions", "at", "sided", "model", "lot"),
    *("column", "x_column", "status_column", "count_column", "failure_code", "sheet", "decimal", "encoding"),
    *("portrait", "landscape", "margin", "ink", "field", "x_label", "y_label", "x_range", "y_range", "lang", "bare"),
    "dpi",
}
_SENTENCE_END = re.compile(r"(?<=\.)(?<!Also -o\.) (?=[A-Z])")
_CLAUSE_END = re.compile(r'[;:] |, (?=(such as|by name|where|for|so|beside|as|which) |or ["-])')


class ChartHelp(TyperCommand):
    """Stands for a chart in the menu, and only ever prints its help."""

    in_full = False

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        self.in_full = bool({("--help", "all"), ("-h", "all")} & set(pairwise(args)))
        return super().parse_args(ctx, ["--help"])

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        options = catalogue.declaration(self.name or "").options.values()
        return [*(o.placeholder if o.required else f"[{o.placeholder}]" for o in options if o.positional), "[OPTIONS]"]

    def format_help_text(self, ctx: Any, formatter: Any) -> None:
        declaration = catalogue.declaration(self.name or "")
        with formatter.indentation():
            formatter.write_paragraph()
            formatter.write_text(declaration.description if self.in_full else declaration.summary)
        with formatter.section("Example"):
            formatter.write("".join(f"  {line}\n" for line in declaration.examples))

    def format_options(self, ctx: Any, formatter: Any) -> None:
        declaration = catalogue.declaration(self.name or "")
        if self.in_full:
            _write_in_full(declaration, formatter)
        else:
            _write_briefly(declaration, formatter)


def _write_in_full(declaration: Declaration, formatter: Any) -> None:
    for heading, options in _by_group((declaration.options | OUTPUT_OPTIONS).values()).items():
        _write_rows(formatter, heading, [_full_row(option) for option in options])


def _write_briefly(declaration: Declaration, formatter: Any) -> None:
    common = common_options(declaration) | _COMMON_HERE
    leading, others, named = [], [], []
    for option in (declaration.offered | OUTPUT_OPTIONS).values():
        if option.name in common:
            leading.append(option)
        elif option.name in _A_LINE_EACH or not option.group:
            others.append(option)
        else:
            named.append(option)

    room = formatter.width - _USAGE_WIDTH - _GAPS
    if len(leading) + len(others) <= _FEW_ROWS:
        _write_rows(formatter, "Common options", [_full_row(option) for option in leading])
    else:
        _write_rows(formatter, "Common options", [_common_row(option, room) for option in leading])
    _write_rows(formatter, "Other options", [_short_row(option, room) for option in others])
    with formatter.section(f"More options (abaques {declaration.name} --help all explains every one)"):
        formatter.write(_run_together(named, formatter.width))


def _by_group(options: Iterable[Option]) -> dict[str, list[Option]]:
    groups: dict[str, list[Option]] = {}
    for option in options:
        groups.setdefault(option.group or "Chart", []).append(option)
    return groups


def _write_rows(formatter: Any, heading: str, rows: list[tuple[str, str]]) -> None:
    with formatter.section(heading):
        formatter.write_dl([(left.ljust(_USAGE_WIDTH), right) for left, right in rows], col_max=_USAGE_WIDTH)


def _run_together(options: list[Option], width: int) -> str:
    """Their names alone, by group, as one paragraph. The formatter's own wrapping would break a flag at its hyphens."""
    groups = []
    for heading, group in _by_group(options).items():
        lead = f"{heading}: ".replace(" ", _NO_BREAK)
        groups.append(lead + " ".join(flag(option.name) for option in group))
    lines = textwrap.wrap("; ".join(groups), width - len(_INDENT), break_on_hyphens=False)
    return "".join(f"{_INDENT}{line}\n" for line in lines).replace(_NO_BREAK, " ")


def _full_row(option: Option) -> tuple[str, str]:
    return usage(option), explained(option)


def _common_row(option: Option, room: int) -> tuple[str, str]:
    """A short row, in which a list of choices is told what it is a list of."""
    left, right = _short_row(option, room)
    subject = _CLAUSE_END.split(_SENTENCE_END.split(option.help)[0])[0].rstrip(".")
    if left.endswith(" WORD") and len(subject) <= _LONGEST_SUBJECT:
        return left, f"{subject}: {right}"
    return left, right


def _short_row(option: Option, room: int) -> tuple[str, str]:
    """An option's usage, and as much of its help as one line holds."""
    left = usage(option)
    if option.kind.name == "data":  # its help goes on, after a colon, to the types that Python may pass
        return left, option.help.partition(":")[0].rstrip(".") + "."
    if option.kind.name == "choice" and len(left) > _USAGE_WIDTH and len(option.kind.choices) > 1:
        return f"{flag(option.name)} WORD", ", ".join(_choice(word, option) for word in option.kind.choices) + "."
    while len(left) > _USAGE_WIDTH and "|" in left:
        left = left.rpartition("|")[0]
    return left, _shortened(explained(option), room)


def _choice(word: str, option: Option) -> str:
    shown = word if word[0].isalnum() else f'"{word}"'
    return f"{shown} (default)" if option.default in (word, (word,)) else shown


def _shortened(text: str, room: int) -> str:
    """The first sentence and any others that fit; or, of a long first sentence, the clauses that fit."""
    kept, *later = _SENTENCE_END.split(text)
    clause_ends = [found.start() for found in _CLAUSE_END.finditer(kept) if found.start() < room]
    if len(kept) > room and clause_ends:
        return kept[: clause_ends[-1]] + "."
    for sentence in later:
        if len(f"{kept} {sentence}") <= room:
            kept = f"{kept} {sentence}"
    return kept
