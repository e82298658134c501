"""Data on log-log paper: a power law for each series, or the envelope of them all."""

from dataclasses import replace
from typing import Any

import numpy as np

import scales
from abaques.charts.log_papers.power import cost_curves
from abaques.charts.log_papers.power.result import PowerLaw, PowerLawResult
from abaques.charts.log_papers.series import curves
from abaques.charts.log_papers.series.options import CurveOptions
from abaques.core.record import record
from abaques.drawing.layout.caption import Finding
from abaques.drawing.plots.frame import Frame
from abaques.i18n import rounded, tr
from abaques.numerics.overflow import exp
from abaques.stats.curves import trends
from abaques.stats.curves.envelope import Envelope
from abaques.tables.readers.curves import CurveData, PointSeries


@record
class PowerStudy:
    """The data of a `loglog` chart, with a fitted line for each series and the envelope if it was asked for."""

    table: CurveData
    lines: list[trends.TrendLine | None]
    envelope: Envelope | None

    @classmethod
    def of(cls, data: Any, options: CurveOptions, with_envelope: bool) -> "PowerStudy":
        """Read the data, and fit a line to the logarithms of each series."""
        table = curves.read(data, options, (scales.log, scales.log))
        lines = [trends.least_squares(np.log(series.x), np.log(series.y)) for series in table.series]
        return cls(table, lines, cost_curves.fit_envelope(table) if with_envelope else None)

    def result(self) -> PowerLawResult:
        """Return the chart's result: the power laws, any envelope, and the notes on the data."""
        result = PowerLawResult(series=tuple(map(_power_law, self.table.series, self.lines)))
        if self.envelope:
            notes = cost_curves.notes(self.table, self.envelope)
            result = replace(result, envelope=cost_curves.envelope_result(self.envelope), notes=tuple(notes))
        return curves.with_source_and_notes(result, self.table, self.lines)

    def findings(self) -> list[Finding]:
        """Return the caption entries for the envelope, or else for each series' power law."""
        if self.envelope:
            return cost_curves.findings(self.table, self.envelope)
        return [_finding(index, series.name, self.lines[index]) for index, series in enumerate(self.table.series)]

    def method(self) -> str:
        """Return the caption text that names the fitting method and the source of the data."""
        if self.envelope:
            return cost_curves.method(self.table)
        return f"{tr('Least squares of ln y on ln x.')} {self.table.provenance}".strip()

    def slopes(self) -> list[float | None]:
        """Return the slope of the envelope, or else of each fitted line, to mark on the sheet's slope scale."""
        return curves.slopes([self.envelope.line] if self.envelope else self.lines)

    def draw(self, frame: Frame) -> None:
        """Draw the points, with their fitted lines or their envelope."""
        if self.envelope:
            cost_curves.draw(frame, self.table, self.envelope)
        else:
            curves.draw(frame, self.table, self.lines)


def _power_law(series: PointSeries, line: trends.TrendLine | None) -> PowerLaw:
    """Return a series' exponent, coefficient and r², from its line of ln y on ln x."""
    if line is None:
        return PowerLaw(series.name, len(series.x), None, None, None)
    return PowerLaw(series.name, len(series.x), line.slope, exp(line.intercept), line.r_squared)


def _finding(index: int, name: str, line: trends.TrendLine | None) -> Finding:
    """Return the caption entry for one series: its elasticity, its coefficient and r²."""
    if line is None:
        return Finding(name, series=index, lined=False)
    exponent, coefficient = rounded(line.slope), rounded(exp(line.intercept))
    headline = tr("{name}: elasticity a = {a}, coefficient k = {k}", name=name, a=exponent, k=coefficient)
    return Finding(headline, curves.r_squared_details(line), index, name)
