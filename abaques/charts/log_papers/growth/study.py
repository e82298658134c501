"""Data on semi-log paper: the trend of each series, its seasons and its ratios, as an answer and in words."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

import scales
from abaques.charts.log_papers.growth import ratios as ratio_study
from abaques.charts.log_papers.growth.rate_period import Pace
from abaques.charts.log_papers.growth.result import Trend, TrendResult
from abaques.charts.log_papers.series import curves
from abaques.charts.log_papers.series.options import CurveOptions
from abaques.core.errors import option_error
from abaques.core.record import record
from abaques.drawing.layout.caption import Caption, Finding
from abaques.i18n import percent, rounded, rounded_percent, tr
from abaques.stats.curves import trends
from abaques.stats.curves.ratios import STRAY_RISK, Ratios, Seasons
from abaques.tables.columns.dates import Order
from abaques.tables.readers.curves import Curves, PointSeries


@record
class GrowthStudy:
    """What is computed from the data."""

    table: Curves
    lines: list[trends.Line | None]
    ratios: Ratios | None
    """Of the second series to the first, where there are two."""
    seasons: list[Seasons]
    """Those of each series, if they were asked for."""
    result: TrendResult

    @classmethod
    def of(
        cls, data: Any, options: CurveOptions, dates: Order | None, with_ratios: bool, period: int | None
    ) -> "GrowthStudy":
        """Read the data, and fit a line to the logarithms of each series, rid of its seasons."""
        table = curves.read(data, options, (scales.linear, scales.log), dates)
        ratios = ratio_study.of_two_series(table)
        if with_ratios and ratios is None:
            raise option_error("ratios", "`ratios` needs two series at the same x. | Choose them with `column`.")
        seasons = ratio_study.seasons_of(table, period) if period else []
        values = [own.adjusted for own in seasons] or [series.y for series in table.series]
        lines = [trends.least_squares(series.x, np.log(y)) for series, y in zip(table.series, values, strict=True)]

        result = TrendResult(series=_trends(table, lines, seasons))
        if ratios:
            single = ratio_study.listing(ratios, ratios.strays()) if with_ratios else ()
            result = replace(result, median_ratio=ratios.log_median, ratios=single)
        return cls(table, lines, ratios, seasons, curves.accounted(result, table, lines))

    def captioned(self, blank: Caption, pace: Pace) -> Caption:
        """The caption of the blank paper, with the answer added."""
        tables = ratio_study.seasons_tables(self.table, self.seasons) if self.seasons else ()
        return replace(blank, findings=self._findings(pace), method=self._method(), tables=tables)

    def slopes(self) -> list[float | None]:
        """For the rays of the protractor."""
        return curves.slopes(self.lines)

    def _findings(self, pace: Pace) -> list[Finding]:
        table, result = self.table, self.result
        findings = []
        for index, trend in enumerate(result.series):
            findings.append(_finding(index, trend, self.lines[index], pace))
            if trend.seasons:
                headline = ratio_study.seasons_text(trend.seasons, ratio_study.season_names(table, self.seasons))
                findings.append(Finding(headline, [ratio_study.strays_text(table, trend.ratios)]))
        if result.median_ratio is not None:
            first, second = (series.name for series in table.series)
            ratio = rounded(result.median_ratio)
            headline = tr("Median ratio of {second} to {first}: {ratio}", ratio=ratio, first=first, second=second)
            findings.append(Finding(headline))
        if result.ratios:
            findings.append(Finding(ratio_study.strays_text(table, result.ratios)))
        return findings

    def _method(self) -> str:
        parts = [tr("Least squares of ln y on x.")]
        if self.seasons:
            parts = [
                tr("A coefficient is the median ratio to the centred moving average."),
                tr("Least squares of ln y on x, with each y divided by its coefficient."),
            ]
        if self.seasons or self.result.ratios:
            parts.append(tr("Strays by Rosner's test, at {risk}.", risk=percent(STRAY_RISK)))
        return " ".join([*parts, self.table.provenance]).strip()


def _trends(table: Curves, lines: list[trends.Line | None], seasons: list[Seasons]) -> tuple[Trend, ...]:
    answers = list(map(_trend, table.series, lines))
    for index, own in enumerate(seasons):
        single = ratio_study.listing(own.ratios, own.strays())
        answers[index] = replace(answers[index], seasons=tuple(own.coefficients.tolist()), ratios=single)
    return tuple(answers)


def _trend(series: PointSeries, line: trends.Line | None) -> Trend:
    if line is None:
        return Trend(series.name, len(series.x), None, None, None)
    doubling = math.log(2) / line.slope if line.slope else None
    return Trend(series.name, len(series.x), _rate(line.slope), doubling, line.r_squared)


def _rate(slope: float) -> float:
    with np.errstate(over="ignore"):
        return float(np.expm1(slope))


def _finding(index: int, trend: Trend, line: trends.Line | None, pace: Pace) -> Finding:
    if line is None:
        return Finding(trend.name, series=index, lined=False)
    rate = rounded_percent(_rate(line.slope * pace.step))
    headline = tr("{name}: {rate} {per}", name=trend.name, rate=rate, per=pace.per)
    if trend.doubling:
        headline += f", {_doubling(trend.doubling, pace)}"
    return Finding(headline, curves.r_squared(line), index, trend.name)


def _doubling(doubling: float, pace: Pace) -> str:
    time = pace.duration(rounded(abs(doubling) / pace.step))
    if doubling > 0:
        return tr("doubling time {time}", time=time)
    return tr("half-life {time}", time=time)
