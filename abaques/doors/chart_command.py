"""A chart's subcommand. Values pass through as text, so that every door reads them the same way."""

import inspect
import json
import re
import sys
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from abaques import catalogue
from abaques.declaration import Declaration, Option
from abaques.doors.outputs import data_files, refuse_overwriting
from abaques.options import flag

_OUTPUT = "Output"
_NUMBER = re.compile(r"[-+]?\.?\d[\d.]*([eE][-+]?\d+)?%?")


def command(name: str) -> Any:
    declaration = catalogue.declaration(name)

    def make(output: Path | None, as_json: bool, dpi: float, **given: Any) -> None:
        values = {key: value for key, value in given.items() if value not in (None, [], ())}
        path = output or Path(f"{name}.pdf")
        path = path / f"{name}.pdf" if path.is_dir() else path
        refuse_overwriting(path, data_files(declaration, values))
        chart = catalogue.function(name)(**values)
        chart.save(path, dpi=dpi)
        for note in chart.result.notes:
            print(f"note: {note}", file=sys.stderr)
        print(json.dumps(chart.result.to_dict(), allow_nan=False) if as_json else f"{chart.result._summary}\n\n{path}")

    own = {
        "output": (
            Path | None,
            None,
            ["-o", "--output"],
            "FILE",
            f"The .pdf, .svg or .png to write. By default {name}.pdf.",
        ),
        "as_json": (bool, False, ["--json"], None, "Print the answer as JSON."),
        "dpi": (float, 200, ["--dpi"], "N", "The resolution of a PNG. By default 200."),
    }
    parameters = [_parameter(option) for option in declaration.options.values()] + [
        _keyword(key, Annotated[kind, typer.Option(*flags, metavar=metavar, help=text, show_default=False)], default)
        for key, (kind, default, flags, metavar, text) in own.items()
    ]
    make.__dict__["__signature__"] = inspect.Signature(parameters)
    make.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    app = typer.Typer(add_completion=False, rich_markup_mode=None)
    app.command(name, cls=_command_class(declaration), help=declaration.description)(make)
    return typer.main.get_command(app)


def _keyword(name: str, annotation: Any, default: Any) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, annotation=annotation, default=default)


def _parameter(option: Option) -> inspect.Parameter:
    if option.positional:
        metavar = option.metavar if option.required else f"[{option.metavar}]"
        return _keyword(option.name, Annotated[str | None, typer.Argument(metavar=metavar)], None)
    kinds: dict[str, Any] = {"flag": bool, "one": str | None}
    kind = kinds.get(option.shape, list[str] | None)
    return _keyword(option.name, Annotated[kind, typer.Option(flag(option.name))], False if kind is bool else None)


def explained(option: Option) -> str:
    """An option's help, with its default and whether it may be repeated."""
    default = (
        f"{100 * option.default:g}%"
        if option.metavar == "P" and option.shape == "one" and option.default
        else option.default
    )
    remarks = [
        "Required." if option.required else "",
        "May be repeated." if option.shape in ("many", "named") else "",
        f"By default {default}." if option.shape == "one" and default is not None else "",
    ]
    return " ".join(filter(None, [option.help, *remarks]))


def usage(option: Option) -> str:
    return option.metavar if option.positional else f"{flag(option.name)} {option.metavar}".strip()


def _command_class(declaration: Declaration) -> type[TyperCommand]:
    pairs = {flag(option.name) for option in declaration.options.values() if option.metavar == "LOW HIGH"}

    lists = {flag(o.name) for o in declaration.options.values() if o.shape == "many" and o.metavar in ("P", "X", "P|X")}

    class ChartCommand(TyperCommand):
        def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
            # typer cannot repeat an option of two values, so each pair becomes the one word LOW:HIGH.
            joined, rest = [], list(args)
            while rest:
                joined.append(rest.pop(0))
                if joined[-1] in pairs and len(rest) > 1 and ":" not in rest[0]:
                    joined.append(f"{rest.pop(0)}:{rest.pop(0)}")
                # Nor can it take "--levels 90% 99%", so the option is written again before each further number.
                while len(joined) > 1 and joined[-2] in lists and rest and _NUMBER.fullmatch(rest[0]):
                    joined += [joined[-2], rest.pop(0)]
            return super().parse_args(ctx, joined)

        def format_options(self, ctx: Any, formatter: Any) -> None:
            with formatter.section("Example"):
                formatter.write("".join(f"  {line}\n" for line in declaration.examples))
            groups: dict[str, list[tuple[str, str]]] = {}
            for option in declaration.options.values():
                groups.setdefault(option.group or "Chart", []).append((usage(option), explained(option)))
            own = [parameter for parameter in self.params if parameter.name not in declaration.options]
            groups[_OUTPUT] = [record for parameter in own if (record := parameter.get_help_record(ctx))]
            for heading, rows in groups.items():
                with formatter.section(heading):
                    formatter.write_dl([(name.ljust(22), text) for name, text in rows], col_max=22)

    return ChartCommand
