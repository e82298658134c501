"""The subcommand `build`."""

import glob
import json
import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, closing, nullcontext
from functools import partial
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from abaques.chartfile import building, workers
from abaques.chartfile.building import Built
from abaques.cli import outputs, streams
from abaques.cli.outputs import Output
from abaques.core.errors import AbaquesError
from abaques.render import formats

T = TypeVar("T")

_OUTPUT_HELP = (
    "A folder, for a sheet from each file; a .pdf, for one booklet; or - for standard output. "
    "By default the current folder."
)
_AS_HELP = "What to write into a folder, or to standard output. By default pdf."


def build(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="Chart files, folders of them, or patterns such as *.toml.")
    ],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="PATH", help=_OUTPUT_HELP)] = Path(),
    format: Annotated[str, typer.Option("--as", metavar=outputs.FORMAT_CHOICES, help=_AS_HELP)] = "pdf",
    dpi: Annotated[float, typer.Option("--dpi", metavar="X", help="The resolution of a PNG. By default 200.")] = 200,
    as_json: Annotated[bool, typer.Option("--json", help="Print the answers as JSON, by chart file.")] = False,
) -> None:
    """Make chart files (TOML) into sheets, or into one booklet.

    A bad file is reported and the others are still built; the exit status is then 2.

    Example: abaques build templates/*.toml -o output/
    """
    sources = _chart_files(files)
    format = formats.named(format, "as")
    single = _one_for_all(output, format, len(sources))
    if as_json:
        outputs.check_json(single.path if single else output)
    targets = [single] * len(sources) if single else _one_each(sources, output, format)
    booklet = single if single and single.format == "pdf" else None

    done = _build_each(sources, targets, dpi, for_booklet=booklet is not None)
    if booklet and done:
        _bind([built for _, _, built in done], booklet)

    if as_json:
        streams.say(json.dumps({str(source): built.answer for source, _, built in done}, allow_nan=False))
    elif targets[0].path:
        written = dict.fromkeys(str(target.path) for _, target, _ in done)
        streams.say("\n".join(written))
    if failed := len(sources) - len(done):
        raise AbaquesError(f"{failed} of {len(sources)} chart files could not be built.")


def _chart_files(given: list[Path]) -> list[Path]:
    found = [file for path in given for file in _expanded(path)]
    if not found:
        raise AbaquesError("there are no chart files (*.toml) in that folder.")
    return found


def _expanded(path: Path) -> Iterator[Path]:
    """The files that one word names. Windows leaves a pattern for the program to expand."""
    matches = [] if os.path.exists(path) else sorted(glob.glob(str(path), recursive=True))
    for match in map(Path, matches or [str(path)]):
        if os.path.isdir(match):
            yield from sorted(match.glob("*.toml"))
        else:
            yield match


def _one_for_all(output: Path, format: str, count: int) -> Output | None:
    """The one file that `-o` names, unless it names a folder."""
    if str(output) in outputs.STDOUT:
        single = outputs.to_stdout(format)
    elif (named := formats.suggested_by(output)) and not os.path.isdir(output):
        single = Output(output, named)
    else:
        return None
    if count > 1 and single.format != "pdf":
        cure = f"Give -o a folder, with --as {single.format}; or a .pdf."
        raise AbaquesError(f"one {single.format.upper()} holds one sheet. {cure}", "output")
    return single


def _one_each(sources: list[Path], folder: Path, format: str) -> list[Output]:
    """A file for each chart file, in a folder that is made if need be."""
    stems = Counter(source.stem for source in dict.fromkeys(sources))
    for stem, count in stems.items():
        if count > 1:
            raise AbaquesError(f"two chart files are called {stem}, and one sheet would replace the other. Rename one.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        why = f"cannot make the folder {folder}: {error.strerror}. Choose another with -o."
        raise AbaquesError(why, "output") from None
    return [Output(folder / f"{source.stem}.{format}", format) for source in sources]


def _build_each(
    sources: list[Path], targets: list[Output], dpi: float, for_booklet: bool
) -> list[tuple[Path, Output, Built]]:
    """Build the files, write those that are no booklet's pages, and report. Gives the ones that succeeded."""
    job = partial(building.make, format=None if for_booklet else targets[0].format, dpi=dpi)
    done, messages = [], []
    with closing(workers.each(job, sources)) as outcomes, _progress(outcomes, len(sources)) as counted:
        for built, source, target in zip(counted, sources, targets, strict=True):
            try:
                if isinstance(built, AbaquesError):
                    raise built
                outputs.refuse_overwriting(target.path, built.inputs)
                if isinstance(built.content, bytes):
                    target.write(built.content)
            except AbaquesError as error:
                messages.append(f"abaques: {error}")
                continue
            messages += [f"note: {source}: {note}" for note in built.answer["notes"]]
            done.append((source, target, built))
    for message in messages:  # only now, since they would break up the progress bar
        print(message, file=sys.stderr)
    return done


def _progress(steps: Iterable[T], length: int) -> AbstractContextManager[Iterable[T]]:
    """The steps, with a bar on a terminal."""
    if not sys.stderr.isatty():
        return nullcontext(steps)
    return typer.progressbar(steps, length=length, label="Building", file=sys.stderr)


def _bind(pages: list[Built], booklet: Output) -> None:
    from abaques.render import pdf

    sheets = [(page.title, page.content.value) for page in pages if not isinstance(page.content, bytes)]
    title = booklet.path.stem if booklet.path and len(sheets) > 1 else None
    booklet.write(pdf.document(sheets, title))
