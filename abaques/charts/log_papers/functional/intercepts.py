"""Where a line of 1/y on 1/x meets its axes, as on a Lineweaver-Burk plot."""

from collections.abc import Sequence

from abaques.charts.log_papers.axes.reciprocal_axis import INFINITY
from abaques.core.record import record
from abaques.drawing.layout.caption import Finding
from abaques.drawing.plots.frame import Frame
from abaques.i18n import rounded, tr
from abaques.stats.curves.trends import Line

_FARTHEST = 5.0  # times the largest reciprocal of the data: an intercept beyond would crush them into a corner
_CANCELLED = 1e-12  # an intercept this small, beside the mean of 1/y, is rounding error


@record
class Intercepts:
    """The 1/x at which 1/y is 0, and the 1/y at which 1/x is 0."""

    across: float
    up: float

    @classmethod
    def of(cls, line: Line | None) -> "Intercepts | None":
        """A level line has none to speak of, and nor has one through the origin."""
        if line is None or not line.slope or abs(line.intercept) <= _CANCELLED * abs(line.y):
            return None
        return cls(-line.intercept / line.slope, line.intercept)

    @property
    def saturation(self) -> tuple[float, float] | None:
        """Vmax and Km of y = Vmax·x/(Km + x), where both are positive (Lineweaver and Burk 1934)."""
        return (1 / self.up, -1 / self.across) if self.across < 0 < self.up else None

    def finding(self, x: str, y: str, series: str) -> Finding:
        """In words, with these names for the variables. `series` is named where there are several."""
        detail = tr(
            "Intercepts: 1/{y} = {up} at 1/{x} = 0, and 1/{x} = {across} at 1/{y} = 0",
            x=x,
            y=y,
            up=rounded(self.up),
            across=rounded(self.across),
        )
        if not self.saturation:
            return Finding(_of_series(detail, series))
        limit, half = map(rounded, self.saturation)
        headline = tr("Limit Vmax = {limit}, half reached at Km = {half}", limit=limit, half=half)
        return Finding(_of_series(headline, series), [detail])


def _of_series(text: str, series: str) -> str:
    return tr("{name}: {equation}", name=series, equation=text) if series else text


def within_reach(intercepts: Sequence[float], largest: float) -> list[float]:
    """The reciprocals that an axis is to hold: the largest of the data, and the intercepts that are not too far."""
    return [largest, *(each for each in intercepts if abs(each) <= _FARTHEST * largest)]


def draw(frame: Frame, found: Sequence[Intercepts]) -> None:
    """The two axes on which the reciprocals are 0, and the points at which the lines meet them."""
    theme = frame.theme
    frame.upright(INFINITY, theme.frame, "infinity")
    frame.level(INFINITY, theme.frame, "infinity")
    if not frame.sheet.shows("readings"):
        return
    for each in found:
        x, y = 1 / each.across, 1 / each.up
        x_text, y_text = rounded(x), rounded(y)
        if each.saturation and len(found) == 1:
            x_text, y_text = f"−Km = {x_text}", f"Vmax = {y_text}"
        for place, text in (((x, INFINITY), x_text), ((INFINITY, y), y_text)):
            point = frame.place(*place)
            if frame.box.holds(point):
                frame.sheet.dots(point, theme.open_point, "intercept")  # hollow, so as not to pass for data
                frame.label(*place, text, (-1, 1))
            else:
                frame.sheet.note(tr("An intercept lies outside the ranges: {value}.", value=text))
