"""The command line. Each chart's subcommand is made from its declaration, and only when it is called for."""

import io
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

import abaques
from abaques import catalogue
from abaques.errors import AbaquesError

REFUSED = 2
_ABOUT = "Probability papers, abaci and nomograms as true-size vector sheets. abaques CHART --help shows an example."
_TOOLS = {
    "build": "Make chart files (TOML) into sheets, or into one booklet.",
    "template": "Write a chart file to start from.",
}


class _Charts(TyperGroup):
    def list_commands(self, ctx: Any) -> list[str]:
        return [*catalogue.NAMES, *_TOOLS]

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        if cmd_name in _TOOLS:
            from abaques.doors import tools

            return tools.command(cmd_name)
        from abaques.doors import chart_command

        return chart_command.command(cmd_name)

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        aliases = {name: f", {alias}" for alias, name in catalogue.ALIASES.items()}
        for group, names in catalogue.GROUPS.items():
            with formatter.section(group):
                rows = [(name + aliases.get(name, ""), catalogue.declaration(name).summary) for name in names]
                formatter.write_dl([(name.ljust(16), summary) for name, summary in rows])
        with formatter.section("Chart files"):
            formatter.write_dl([(name.ljust(16), summary) for name, summary in _TOOLS.items()])


def _version(wanted: bool) -> None:
    if wanted:
        print(f"abaques {abaques.__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


def run(arguments: list[str]) -> int:
    """Run the command, and give its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy console has no β
            stream.reconfigure(errors="backslashreplace")
    app = typer.Typer(cls=_Charts, help=_ABOUT, add_completion=False, rich_markup_mode=None, callback=_root)
    settings: dict[str, Any] = {"help_option_names": ["-h", "--help"], "max_content_width": 110}
    try:
        typer.main.get_command(app).main(arguments or ["--help"], prog_name="abaques", **settings)
    except AbaquesError as error:
        print(f"abaques: {error}", file=sys.stderr)
        return REFUSED
    except SystemExit as leaving:
        return int(leaving.code or 0)
    return 0
