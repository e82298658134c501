"""Builds the sheet of a chart file, in a form that a worker process can send back."""

from pathlib import Path
from typing import Any

from abaques.chartfile import loading
from abaques.core.pickling import Portable
from abaques.core.record import record
from abaques.drawing.sheet import Sheet


@record
class BuiltChart:
    """The output of building one chart file: the sheet, the result and the input files."""

    title: str
    content: bytes | Portable[Sheet]
    """The bytes of the output file, or the sheet itself if it is to be a page of a booklet."""
    result: dict[str, Any]
    """The chart's result, as JSON data."""
    inputs: list[Path]
    """The files that were read."""


def build_chart_file(file: Path, format: str | None, dpi: float) -> BuiltChart:
    """Build a chart file and render it in `format`. If `format` is None, keep the sheet unrendered for a booklet."""
    chart, data_files = loading.load(file)
    content = Portable(chart._sheet) if format is None else chart.to_bytes(format, dpi=dpi)
    return BuiltChart(chart._title, content, chart.result.to_dict(), [file, *data_files])
