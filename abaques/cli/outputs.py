"""Where a command writes."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path

from abaques.cli import streams
from abaques.core.errors import AbaquesError
from abaques.core.options import Kind, Option
from abaques.core.options.values import FLAG, POSITIVE
from abaques.core.record import record
from abaques.render import formats
from abaques.render.files import is_stream, write_whole

STDOUT = ("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1")
"""The names of standard output."""
FORMAT_CHOICES = "|".join(formats.FORMATS)
_NOT_TEXT = ("pdf", "png")

OUTPUT_OPTIONS = {
    option.name: option
    for option in (
        Option(
            "output",
            Kind("file", str, "PATH"),
            f"Also -o. The {formats.listed('.')} to write, or - for standard output; by default the chart's name.",
            "Output",
        ),
        Option(
            "as",
            Kind("text", str, FORMAT_CHOICES),
            "The format, where no file's name gives it. By default pdf.",
            "Output",
        ),
        Option("json", FLAG, "Print the answer as JSON.", "Output", default=False),
        Option("dpi", POSITIVE, "The resolution of a PNG.", "Output", default=200),
    )
}


@record
class Output:
    """A file to be written, in its format."""

    path: Path | None
    """None for standard output."""
    format: str

    def write(self, content: bytes) -> None:
        if self.path is None:
            streams.send(content)
        else:
            write_whole(self.path, content)


def of_chart(name: str, output: str | None, asked: str | None, inputs: Iterable[Path]) -> Output:
    """Where `-o` and `--as` send the chart of this name, which reads these files."""
    format = formats.named("pdf" if asked is None else asked, "as")
    if output in STDOUT:
        return to_stdout(format)
    path = Path(output or os.curdir)
    if os.path.isdir(path):
        path /= f"{name}.{format}"
    refuse_overwriting(path, inputs)
    if is_stream(path) and not formats.suggested_by(path):
        return Output(path, format)
    return Output(path, formats.of_path(path, asked, "as"))


def to_stdout(format: str) -> Output:
    """Standard output, if it can take this format."""
    streams.need_stdout("-o -", "output")
    if format in _NOT_TEXT and sys.stdout.isatty():
        raise AbaquesError(
            f"-o - would print a {format.upper()} on the terminal. Send it to a pipe or a file.", "output"
        )
    return Output(None, format)


def check_json(output: Path | None) -> None:
    """Refuse `--json` unless it has standard output to itself. `output` is where the sheets go."""
    streams.need_stdout("--json", "json")
    if output is None:
        raise AbaquesError("--json and -o - would both write to standard output. Give -o a file.", "json")


def refuse_overwriting(output: Path | None, inputs: Iterable[Path]) -> None:
    """No output may replace a file that was read to make it."""
    if output is None or not os.path.exists(output):
        return
    for source in inputs:
        if os.path.exists(source) and output.samefile(source):
            raise AbaquesError(f"the output {output} is the input {source}. Choose another name with -o.", "output")
