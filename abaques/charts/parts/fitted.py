"""From a paper and a user's data to a chart: the options of a fit, and its answer in words."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, TypeAlias

from abaques.chart import Chart
from abaques.charts.parts import wording
from abaques.charts.parts.paper import MOST_BANDS, Paper, draw_paper
from abaques.drawing import style
from abaques.drawing.caption import Caption, Finding, Table
from abaques.drawing.sheet import Sheet
from abaques.errors import AbaquesError
from abaques.options import BoundsOptions, Default, LifeOptions, Number, PageOptions, Probability, Read, Values, flag
from abaques.options.values import read_number
from abaques.result import Result
from abaques.stats import bounds as bounding
from abaques.stats.analysis import Analysis, Request, Series, analyse
from abaques.stats.estimate import Confidence, Estimate
from abaques.stats.fitting import Method
from abaques.stats.laws import EXPONENTIAL, Law
from abaques.stats.positions import Positions
from abaques.tables.lives import Domain, census
from abaques.tables.samples import Samples, read_samples
from abaques.words import figure, listed, number, percent, rounded_percent, tr


def _read_threshold(given: Any) -> float | str:
    if isinstance(given, str) and given[:1].isalpha():
        if given not in ("auto", "three-point"):
            raise AbaquesError(f"is a number, auto or three-point; not {given!r}.")
        return given
    return read_number(given)


Threshold: TypeAlias = Annotated[float | str, Read(_read_threshold, "X|auto|three-point")]


class FitOptions(PageOptions, LifeOptions, BoundsOptions, total=False):
    """Fit

    Args:
        suspensions: The ages of units that had not failed, beside those in the data.
        counts: How many units each row of the data stands for; with no data, each of the suspensions.
        group: The column whose names part the data into series.
        method: Maximum likelihood, rank regression of x on y or of y on x, or (normal and lognormal) the quartiles.
        positions: The plotting positions. mean is i/(n+1), and empirical is i/n.
        bounds: From the observed information, the likelihood ratio, or the beta-binomial spread of the ranks.
        quantile: A further fraction failed at which to read the life, beside 10% and 50%.
        at: A value at which to read the fraction failed.
    """

    suspensions: Values | None
    counts: Values | None
    group: str | None
    method: Annotated[Method, Default("mle")]
    positions: Annotated[Positions, Default("benard")]
    bounds: Annotated[bounding.Kind, Default("fisher")]
    quantile: Annotated[Sequence[Probability], Default(())]
    at: Annotated[Sequence[Number], Default(())]


@dataclass(frozen=True, kw_only=True)
class FitResult(Result):
    series: tuple[Series, ...] = ()
    """Empty for blank paper."""
    method: str | None = None
    bounds: str | None = None
    confidence: float | None = None
    sided: str | None = None


def domain_of(law: Law) -> Domain:
    return "any" if law.transform == "none" else "from zero" if law is EXPONENTIAL else "positive"


def probability_chart(
    paper: Paper, data: Any, options: FitOptions, shape: float | None = None, threshold: float | str | None = None
) -> Chart[FitResult]:
    confidence = Confidence(options["confidence"], options["sided"])
    choices = (options["method"], options["positions"], options["bounds"], options["quantile"], options["at"])
    request = Request(paper.law, confidence, *choices, shape, threshold)
    fits: list[Analysis] = []
    if data is None and options["suspensions"] is None:
        given = {**options, "shape": shape, "threshold": threshold}
        for name in ("at", "quantile", "shape", "threshold", "group", "column", "counts"):
            if given[name] not in (None, ()):
                raise AbaquesError(f"{flag(name)} needs data. Give a file, or leave it out for blank paper.")
        caption, result, title = Caption(paper.title, paper.directions, source=paper.source), FitResult(), ""
    else:
        domain = "any" if threshold is not None else domain_of(paper.law)
        extras = {"suspensions": options["suspensions"], "counts": options["counts"]}
        samples = read_samples(data, options, domain, group=options["group"], **extras)
        fits, title = _analyse_all(samples, request), samples.title
        notes = _merged_notes(fits)
        caption = _caption(paper, fits, request, samples.provenance)
        result = FitResult(
            series=tuple(fit.series for fit in fits),
            method=request.method,
            bounds=request.bounds,
            confidence=confidence.level,
            sided=confidence.sided,
            notes=(*samples.notes, *notes),
        )

    def paint(sheet: Sheet) -> None:
        draw_paper(sheet, paper, fits, request, title)

    return Chart(options, caption, result, paint)


def _analyse_all(samples: Samples, request: Request) -> list[Analysis]:
    if len(samples.series) > style.MOST_SERIES:
        raise AbaquesError(
            f"{samples.source}: {len(samples.series)} series are too many to tell apart; a sheet takes "
            f"{style.MOST_SERIES}. Check --group, or split the file."
        )
    fits = []
    for lives in samples.series:
        try:
            fits.append(analyse(lives, request))
        except AbaquesError as error:
            which = f", series {lives.name}" if len(samples.series) > 1 else ""
            raise AbaquesError(f"{samples.source}{which}: {error}") from None
    return fits


def _merged_notes(fits: list[Analysis]) -> list[str]:
    """Each note once, with the series that it concerns unless that is all of them."""
    concerned: dict[str, list[str]] = {}
    for fit in fits:
        for note in fit.notes:
            concerned.setdefault(note, []).append(fit.series.name)
    return [note if len(names) == len(fits) else f"{', '.join(names)}: {note}" for note, names in concerned.items()]


def _caption(paper: Paper, fits: list[Analysis], request: Request, provenance: str) -> Caption:
    method = " ".join(filter(None, [_method(fits, request), provenance]))
    if len(fits) > 1:
        findings = [
            Finding(
                f"{fit.series.name}: {_headline(paper, fit.series)}",
                [_details_in_line(paper, fit)],
                index,
                fit.series.name,
            )
            for index, fit in enumerate(fits)
        ]
        return Caption(paper.title, paper.directions, findings, method, source=paper.source)
    series = fits[0].series
    derived = [
        f"{name} = {_figure(series, value)}"
        for name, value in list(paper.derived(series).items())[1:]
        if value is not None
    ]
    straightness = [] if series.straightness is None else [tr("Straightness of the points: r² = {r2}", r2=_r2(series))]
    details = [*([listed(derived)] if derived and series.failures else []), *straightness]
    details = details + ([tr("Marks along the axis are suspensions.")] if series.suspensions else [])
    rows = [wording.row(name, estimate, write) for name, estimate, write in _estimates(paper, series)]
    columns = [0, 1] + [c for c in (2, 3) if any(row[c] != "–" for row in rows)]
    table = Table([[row[c] for c in columns] for row in [wording.bounds_header(), *rows]])
    return Caption(
        paper.title, paper.directions, [Finding(_headline(paper, series), details)], method, [table], paper.source
    )


def _r2(series: Series) -> str:
    return figure(
        min(series.straightness or 0, 0.9999) if series.straightness != 1 else 1,
        4 if (series.straightness or 0) > 0.99 else 3,
    )


def _figure(series: Series, value: float) -> str:
    return figure(value, spread=series.sd / 10)


def _headline(paper: Paper, series: Series) -> str:
    parts = [
        wording.bounded(
            paper.symbols.get(name, "x₀"), e if e.estimate is None else Estimate(e.estimate), wording.writer(e)
        )
        for name, e in series.parameters.items()
    ]
    first = [(name, value) for name, value in paper.derived(series).items() if value is not None and series.failures][
        :1
    ]
    return listed(parts + [f"{name} = {_figure(series, value)}" for name, value in first])


def _estimates(paper: Paper, series: Series) -> list[tuple[str, Estimate, wording.Write | None]]:
    found: list[tuple[str, Estimate, wording.Write | None]] = [
        (paper.symbols.get(name, "x₀"), estimate, None) for name, estimate in series.parameters.items()
    ]
    found += [
        (tr("x at {level}", level=percent(float(key[:-1]) / 100)), e, None) for key, e in series.quantiles.items()
    ]
    for reading in series.at:
        found.append((f"F({number(reading.x)})", reading.probability, rounded_percent))
        found.append((f"R({number(reading.x)})", reading.reliability, rounded_percent))
    return found


def _details_in_line(paper: Paper, fit: Analysis) -> str:
    series = fit.series
    parts = [
        f"{name} {wording.interval(e, write)}"
        for name, e, write in _estimates(paper, series)[: len(series.parameters)]
        if wording.interval(e)
    ]
    parts += [
        wording.bounded(*entry)
        for entry in _estimates(paper, series)[len(series.parameters) :]
        if entry[0] != tr("x at {level}", level=percent(0.5))
    ]
    straightness = [] if series.straightness is None else [f"r² = {_r2(series)}"]
    return "; ".join([census(series.n, series.failures), *parts, *straightness])


def _method(fits: list[Analysis], request: Request) -> str:
    methods = {
        "mle": tr("Maximum likelihood"),
        "rrx": tr("Rank regression of x on y"),
        "rry": tr("Rank regression of y on x"),
        "quartiles": tr("Estimates from the quartiles"),
    }
    kinds = {
        "fisher": tr("Fisher bounds"),
        "likelihood": tr("likelihood-ratio bounds"),
        "ranks": tr("beta-binomial bounds"),
    }
    positions = {
        "benard": tr("Benard's median ranks"),
        "median": tr("exact median ranks"),
        "mean": "i/(n + 1)",
        "hazen": tr("Hazen's positions"),
        "blom": tr("Blom's positions"),
        "empirical": "i/n",
        "kaplan-meier": tr("the Kaplan-Meier estimate"),
    }[request.positions]
    lives = [fit.fit.lives for fit in fits]
    if any(each.has_intervals for each in lives):
        positions = tr("Turnbull's estimate")
    elif any(each.suspensions for each in lives) and request.positions != "kaplan-meier":
        positions = tr("{positions}, with Johnson's adjustment", positions=positions)
    counted = census(sum(each.n for each in lives), sum(each.failures for each in lives))
    if not any(each.failures for each in lives):
        return f"{counted}. " + tr(
            "The line is the exact bound for no failure and a fixed slope, at {level}.",
            level=wording.level(request.confidence),
        )
    parts = [methods[request.method] + (tr(", with β fixed") if request.shape else "")]
    if request.bounds != "none":
        undrawn = tr(" (not drawn for so many series)") if len(fits) > MOST_BANDS else ""
        parts.append(
            tr("{bounds} at {level}", bounds=kinds[request.bounds], level=wording.level(request.confidence)) + undrawn
        )
    parts.append(tr("points by {positions}", positions=positions))
    return f"{counted}. {tr('; ').join(parts)}."
