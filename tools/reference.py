"""Write what follows from the declarations: the option reference, and the package's type stub."""

from pathlib import Path

from abaques import catalogue
from abaques.cli.arguments import option_description, usage
from abaques.cli.outputs import OUTPUT_OPTIONS

ROOT = Path(__file__).parent.parent
INTRODUCTION = """# Options

<!-- Written by `make docs` from the charts' declarations. -->

An option has the same name everywhere: `--y-range 1 100` on the command line, `y_range=(1, 100)` in Python, and
`y_range = [1, 100]` in a [chart file](chart-files.md). Messages use the first spelling. `P` is a probability, `0.05`
or `5%`; `N` is a whole number and `X` any number. An option that may be repeated is a list in Python and TOML, and
one of the form `NAME=…` is a mapping. `--output`, `--as`, `--dpi` and `--json` belong to the command alone.
`abaques CHART --help all` prints what this page says of one chart.
"""


def table(options):
    rows = [(usage(option).replace("|", r"\|"), option_description(option)) for option in options]
    return "| option | meaning |\n| --- | --- |\n" + "".join(f"| `{name}` | {text} |\n" for name, text in rows)


def reference():
    parts, groups = [INTRODUCTION], {}
    for heading, names in catalogue.GROUPS.items():
        parts.append(f"## {heading}\n")
        for declaration in map(catalogue.declaration, names):
            options = declaration.options.values()
            for option in options:
                groups.setdefault(option.group, {})[option.name] = option
            shared = dict.fromkeys(option.group for option in options if option.group)
            links = ", ".join(f"[{group}](#{group.lower().replace(' ', '-')})" for group in shared)
            own = [option for option in options if not option.group]
            examples = "\n".join(declaration.examples)
            parts += [f"### {declaration.name}\n", f"{declaration.description}\n", f"```sh\n{examples}\n```\n"]
            parts += [table(own)] * bool(own) + [f"Shared options: {links}.\n"]
    parts.append("## Shared options\n")
    for heading, options in (groups | {"Output": OUTPUT_OPTIONS}).items():
        parts += [f"### {heading}\n", table(options.values())] * bool(heading)
    return "\n".join(parts)


def stub():
    charts = [catalogue.function(name) for name in catalogue.NAMES]
    imports = sorted(
        [
            "from abaques.charts.chart import Chart as Chart",
            "from abaques.core.errors import AbaquesError as AbaquesError",
            *(f"from {chart.__module__} import {chart.__name__} as {chart.__name__}" for chart in charts),
        ]
    )
    aliases = [f"{alias} = {name}" for alias, name in catalogue.ALIASES.items()]
    return "\n".join(["# Written by `make docs` from the catalogue.", *imports, "", *aliases, "__version__: str", ""])


FILES = {ROOT / "docs" / "options.md": reference, ROOT / "abaques" / "__init__.pyi": stub}

if __name__ == "__main__":
    for path, write in FILES.items():
        path.write_text(write(), "utf-8")
