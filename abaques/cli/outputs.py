"""Decides where a command writes its sheet, and in which format."""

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
from abaques.render.files import is_stream, write_atomically

STDOUT_NAMES = ("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1")
"""The output paths that mean standard output."""
FORMAT_CHOICES = "|".join(formats.FORMATS)
_BINARY_FORMATS = ("pdf", "png")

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
"""The options that the command line adds to every chart: --output, --as, --json and --dpi."""


@record
class Output:
    """The destination of a sheet, which is a file or standard output, and the format to write."""

    path: Path | None
    """None for standard output."""
    format: str

    def write(self, content: bytes) -> None:
        """Write the bytes to standard output, or to the file atomically, so that no partial file is left."""
        if self.path is None:
            streams.write_bytes(content)
        else:
            write_atomically(self.path, content)


def chart_output(name: str, output: str | None, requested_format: str | None, inputs: Iterable[Path]) -> Output:
    """Work out the path and the format of a chart's output from `-o` and `--as`.

    Args:
        name: The chart's name, which is the default file name.
        output: The value of `-o`.
        requested_format: The value of `--as`.
        inputs: The files that the chart reads, which must not be overwritten.
    """
    format = formats.named("pdf" if requested_format is None else requested_format, "as")
    if output in STDOUT_NAMES:
        return stdout_output(format)
    path = Path(output or os.curdir)
    if os.path.isdir(path):
        path /= f"{name}.{format}"
    refuse_overwriting(path, inputs)
    if is_stream(path) and not formats.format_from_extension(path):
        return Output(path, format)
    return Output(path, formats.format_for_path(path, requested_format, "as"))


def stdout_output(format: str) -> Output:
    """Return standard output as a destination. Raise an error if it is closed, or is a terminal given PDF or PNG."""
    streams.require_stdout("-o -", "output")
    if format in _BINARY_FORMATS and sys.stdout.isatty():
        raise AbaquesError(
            f"-o - would print a {format.upper()} on the terminal. Send it to a pipe or a file.", "output"
        )
    return Output(None, format)


def require_stdout_for_json(output: Path | None) -> None:
    """Raise an error unless standard output is open and free for `--json`.

    Args:
        output: The path that the sheets are written to, or None for standard output.
    """
    streams.require_stdout("--json", "json")
    if output is None:
        raise AbaquesError("--json and -o - would both write to standard output. Give -o a file.", "json")


def refuse_overwriting(output: Path | None, inputs: Iterable[Path]) -> None:
    """Raise an error if the output path is one of the input files."""
    if output is None or not os.path.exists(output):
        return
    for source in inputs:
        if os.path.exists(source) and output.samefile(source):
            raise AbaquesError(f"the output {output} is the input {source}. Choose another name with -o.", "output")
