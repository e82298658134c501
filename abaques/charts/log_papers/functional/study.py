"""Data on a functional grid: each series' straight line, its equation and its intercepts."""

from dataclasses import replace

import numpy as np

from abaques.charts.log_papers.axes import curve_axes, reciprocal_axis
from abaques.charts.log_papers.axes.any_scale import ChosenScale
from abaques.charts.log_papers.functional import equation, intercepts
from abaques.charts.log_papers.functional.intercepts import Intercepts
from abaques.charts.log_papers.series import curves
from abaques.core.record import record
from abaques.core.result import Result
from abaques.drawing.layout.caption import Finding
from abaques.drawing.plots.frame import Frame
from abaques.i18n import listed, number, rounded, tr
from abaques.stats.curves import trends
from abaques.tables.readers.curves import Curves


@record
class Plotted:
    """A series, and with --fit its line: g(y) = slope · f(x) + intercept."""

    name: str
    n: int
    slope: float | None = None
    intercept: float | None = None
    straightness: float | None = None
    """r², of g(y) on f(x)."""
    equation: str | None = None
    vmax: float | None = None
    """On two reciprocal scales, the limit of y = vmax·x/(km + x), if the line has one."""
    km: float | None = None
    """The x at which y is half of that limit."""


@record(kw_only=True)
class GridResult(Result):
    """The series that were plotted."""

    series: tuple[Plotted, ...] = ()


@record
class GridStudy:
    """What is computed from the data. The lists have an entry for each series."""

    table: Curves
    across: ChosenScale
    up: ChosenScale
    fitted: bool
    lines: list[trends.Line | None]
    crossings: list[Intercepts | None]

    @classmethod
    def of(cls, table: Curves, across: ChosenScale, up: ChosenScale, fit: bool) -> "GridStudy":
        """With `fit`, each series gets the regression of g(y) on f(x)."""
        lines: list[trends.Line | None] = [None] * len(table.series)
        if fit:
            lines = [trends.least_squares(across.function(series.x), up.function(series.y)) for series in table.series]
        crossings: list[Intercepts | None] = [None] * len(table.series)
        is_positive = all(curve_axes.extent(table, name)[0] > 0 for name in ("x", "y"))
        if is_positive and across.is_reciprocal and up.is_reciprocal:
            crossings = [Intercepts.of(line) for line in lines]
        return cls(table, across, up, fit, lines, crossings)

    @property
    def intercepts(self) -> list[Intercepts]:
        """Those of the series that have any."""
        return [each for each in self.crossings if each]

    def result(self) -> GridResult:
        """The answer."""
        result = GridResult(series=tuple(map(self._plotted, range(len(self.table.series)))))
        return curves.accounted(result, self.table, self.lines if self.fitted else ())

    def findings(self) -> list[Finding]:
        """Each series with its equation, and then the intercepts."""
        table, several = self.table, len(self.table.series) > 1
        findings = [_finding(index, self._plotted(index), several) for index in range(len(table.series))]
        for series, found in zip(table.series, self.crossings, strict=True):
            if found:
                x = equation.variable(self.across, table.x_title, "x")
                y = equation.variable(self.up, series.name, "y")
                findings.append(found.finding(x, y, series.name if several else ""))
        return findings

    def method(self) -> str:
        """How the lines were found, and from what."""
        if not self.fitted:
            return self.table.provenance
        y_side = equation.side(self.up, curve_axes.data_title(self.table, "y"), "y")
        how = tr("Least squares of {y} on {x}.", y=y_side, x=self._x_side())
        return f"{equation.with_raised_powers(how)} {self.table.provenance}".strip()

    def draw(self, frame: Frame) -> None:
        """The points, the lines and the intercepts."""
        # A scale whose function falls holds the negative of that function, unless it goes through ∞.
        in_x = self.across.negated and frame.x.scale is not reciprocal_axis.SCALE
        in_y = self.up.negated and frame.y.scale is not reciprocal_axis.SCALE
        curves.draw(frame, self.table, [line and line.mirrored(in_x, in_y) for line in self.lines])
        if self.intercepts:
            intercepts.draw(frame, self.intercepts)

    def _x_side(self) -> str:
        return tr("year") if self.table.dated else equation.side(self.across, self.table.x_title, "x")

    def _plotted(self, index: int) -> Plotted:
        series, line, crossing = self.table.series[index], self.lines[index], self.crossings[index]
        if line is None:
            return Plotted(series.name, len(series.x))
        run = float(np.ptp(self.across.function(series.x)))
        text = equation.written(line, equation.side(self.up, series.name, "y"), self._x_side(), run)
        plotted = Plotted(series.name, len(series.x), line.slope, line.intercept, line.r_squared, text)
        if crossing and crossing.saturation:
            vmax, km = crossing.saturation
            return replace(plotted, vmax=vmax, km=km)
        return plotted


def _finding(index: int, series: Plotted, several: bool) -> Finding:
    count = f"n = {number(series.n)}"
    if series.equation is None:
        return Finding(f"{series.name}, {count}", series=index, lined=False)
    headline = equation.with_raised_powers(series.equation)
    if several and series.name not in headline.partition("=")[0]:
        headline = tr("{name}: {equation}", name=series.name, equation=headline)
    details = [count]
    if series.straightness is not None:
        details.append(f"r² = {rounded(series.straightness)}")
    return Finding(headline, [listed(details)], index, series.name)
