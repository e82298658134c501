"""The lower envelope of cost curves on log-log paper: its result, its caption and its drawing."""

import math

import numpy as np

from abaques.charts.log_papers.power.result import CostEnvelope
from abaques.charts.log_papers.series import curves
from abaques.core.errors import option_error
from abaques.drawing.layout.caption import Finding
from abaques.drawing.plots.frame import Frame
from abaques.i18n import number, rounded, rounded_percent, tr
from abaques.numerics.overflow import exp
from abaques.stats.curves.envelope import Envelope, lower_envelope
from abaques.tables.readers.curves import CurveData

_SMALL_MARKER = 0.7  # of the usual size, so that the points do not hide where their curve touches
_NEGLIGIBLE_GAP = 1e-6  # a smaller relative gap between a curve and the envelope is numerical error


def fit_envelope(table: CurveData) -> Envelope:
    """Return the straight line on log-log paper that touches the table's cost curves from below."""
    found = lower_envelope([(np.log(series.x), np.log(series.y)) for series in table.series])
    if found is None:
        raise option_error(
            "envelope", "{source}: `envelope` needs costs at two quantities or more.", source=table.source
        )
    return found


def envelope_result(envelope: Envelope) -> CostEnvelope:
    """Return the envelope as a power law, with the largest relative gap to the curves that it touches."""
    gap = max((abs(math.expm1(contact.gap)) for contact in envelope.contacts), default=0.0)
    return CostEnvelope(envelope.line.slope, exp(envelope.line.intercept), gap if gap > _NEGLIGIBLE_GAP else 0.0)


def findings(table: CurveData, envelope: Envelope) -> list[Finding]:
    """Return the caption entries: the envelope's power law, then each curve with its point of contact."""
    law = envelope_result(envelope)
    name = tr("Envelope")
    exponent, coefficient = rounded(law.exponent), rounded(law.coefficient)
    headline = tr("{name}: elasticity a = {a}, coefficient k = {k}", name=name, a=exponent, k=coefficient)
    details = []
    if law.gap:
        details.append(tr("The curves touch it to within {gap}.", gap=rounded_percent(law.gap, 2)))
    touching = {contact.curve: contact.point for contact in envelope.contacts}
    keys = []
    for index, series in enumerate(table.series):
        where = [tr("touches near x = {x}", x=number(series.x[touching[index]]))] if index in touching else []
        keys.append(Finding(series.name, where, _style_index(index)))
    return [Finding(headline, details, name=headline, pen=lambda theme: theme.answer), *keys]


def method(table: CurveData) -> str:
    """Return the caption text that says how the envelope was fitted, and the source of the data."""
    how = tr("The line most nearly tangent to every curve, by least squares of their gaps in ln y.")
    return f"{how} {table.provenance}".strip()


def notes(table: CurveData, envelope: Envelope) -> list[str]:
    """Return notes on curves that take no part in the envelope, or on one curve that lies below all others."""
    if envelope.lowest is not None:
        name = table.series[envelope.lowest].name
        return [tr("No curve comes below {name}, so the envelope is its own least-squares line.", name=name)]
    touching = {contact.curve for contact in envelope.contacts}
    return [
        tr("{name} stays far above the others, and takes no part in the envelope.", name=series.name)
        for index, series in enumerate(table.series)
        if index not in touching
    ]


def draw(frame: Frame, table: CurveData, envelope: Envelope) -> None:
    """Draw each cost curve from point to point, and the envelope beneath the curves."""
    theme = frame.theme
    line = curves.draw_line(frame, envelope.line, theme.answer, "envelope")
    frame.name(line, tr("envelope"), 0.5, theme.reading, beside=-1)
    for index, series in enumerate(table.series):
        joined = curves.draw_joined(frame, _style_index(index), series, theme.light_series_width)
        frame.points(series.x, series.y, theme.series_marker(_style_index(index), _SMALL_MARKER), "data", series.name)
        # A cost curve bends too much to carry its name, and stands clear of the others at its start.
        first = int(series.x.argmin())
        font = theme.reading.coloured(joined.pen.colour)
        frame.label(float(series.x[first]), float(series.y[first]), series.name, font=font)


def _style_index(curve: int) -> int:
    """Return the index of a curve's series style. Style 0 has the result's colour, and is kept for the envelope."""
    return curve + 1
