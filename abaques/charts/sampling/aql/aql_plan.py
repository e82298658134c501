from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Literal, Unpack

from abaques.charts.chart import Chart
from abaques.charts.declaration import declare
from abaques.charts.sampling.aql import scheme as aql_scheme
from abaques.charts.sampling.aql.options import AQL, LEVEL
from abaques.charts.sampling.aql.scheme import LIMITING_ACCEPTANCE, Scheme, Severity
from abaques.charts.shared import wording
from abaques.core.frozen import Frozen
from abaques.core.options import PageOptions
from abaques.core.options.inference import MOST_LOT
from abaques.core.options.values import whole_from
from abaques.core.record import record
from abaques.core.result import Result
from abaques.drawing.layout.caption import Caption, Finding, TextTable
from abaques.drawing.sheet import Sheet
from abaques.i18n import number, rounded_percent, tr
from abaques.stats.distributions.counts import BINOMIAL, POISSON, Model
from abaques.stats.sampling.mil_std_105e import plans as standard
from abaques.stats.sampling.mil_std_105e.plans import INSPECTIONS, Inspection

_LARGE_SHARE = 0.1
"""A sample of this share of its lot protects that one lot noticeably better than the binomial curve says."""


@record(kw_only=True)
class AqlPlan(Severity, Result):
    letter: str
    """Of table I, before any arrow is followed."""
    inspection: Inspection
    model: str
    plans: Mapping[str, Severity]


@declare(lot=2000, aql=1.0)
def aql_plan(
    *,
    lot: Annotated[int, whole_from(2)],
    aql: Annotated[float | str, AQL],
    level: Annotated[Literal["I", "II", "III", "S1", "S2", "S3", "S4"], LEVEL] = "II",
    inspection: Inspection = "normal",
    **options: Unpack[PageOptions],
) -> Chart[AqlPlan]:
    """The single sampling plan of MIL-STD-105E and ANSI/ASQ Z1.4.

    Args:
        lot: The size of the lot.
        aql: The acceptable quality level in per cent, as in the tables: 0.010 to 1000. Above 10 it is in defects per
            hundred units.
        level: The inspection level: general, or special for small samples.
        inspection: Normal, tightened or reduced inspection, as the switching rules require.

    Example:
        abaques aql-plan --lot 2000 --aql 1.0
        abaques aql-plan --lot 5000 --aql 2.5 --level III --inspection tightened
    """
    column = next(name for name in standard.aqls() if float(name) == aql)
    letter = standard.code_letter(lot, level)
    scheme = Scheme(
        lot,
        float(aql) / 100,
        POISSON if float(aql) > standard.MOST_PERCENT_DEFECTIVE else BINOMIAL,
        {name: standard.single_plan(letter, column, name) for name in INSPECTIONS},
    )
    severities = {name: scheme.severity(name) for name in INSPECTIONS}
    own = severities[inspection]
    values = {"lot": number(lot), "level": level, "aql": scheme.aql_text}
    title = tr("Sampling plan · AQL {aql}, lot of {lot}, level {level}", **values)
    identity = tr("Lot of {lot}, level {level}, code letter {letter}, AQL {aql}.", letter=letter, **values)
    rules = _switching_rules()
    switching = rules.pop(inspection)
    curves = tr("Exact binomial curves, for a steady process.")
    if scheme.model.counts_defects:
        curves = tr("Exact Poisson curves, for a steady process.")
    if inspection == "reduced":
        curves += " " + tr("ISO 2859-1 has other reduced plans.")
    directions = tr(
        "Draw n units at random, and count the defectives. Pa is the chance of accepting a lot of each quality; the "
        "AQL is no promise about one lot. Start on normal, and count lots on original inspection only."
    )
    protection = _protection(scheme, inspection, own)
    caption = Caption(
        title,
        " ".join([directions, *rules.values()]),
        [*_plan_findings(inspection, own), replace(protection, details=[" ".join([*protection.details, switching])])],
        f"{identity} {curves}",
        [_table(scheme, severities)],
        wording.after(tr("MIL-STD-105E, tables I and II")),
        landscape=True,
    )

    def paint(sheet: Sheet) -> None:
        _note_omissions(sheet)
        aql_scheme.draw(sheet, scheme, inspection, own)

    result = AqlPlan(
        **vars(own),
        letter=letter,
        inspection=inspection,
        model=scheme.model.name,
        plans=Frozen({str(name): severity for name, severity in severities.items()}),
        notes=tuple(_notes(scheme, inspection)),
    )
    return Chart(options, caption, result, paint)


def _plan_findings(inspection: Inspection, own: Severity) -> list[Finding]:
    """What to do on any count stands in headlines, which every sheet shows."""
    values = {
        "name": aql_scheme.names()[inspection],
        "n": number(own.n),
        "ac": number(own.accept),
        "re": number(own.reject),
    }
    headline = tr("{name}: inspect n = {n}, accept on Ac = {ac} or fewer, reject on Re = {re} or more", **values)
    if not own.accept:
        headline = tr("{name}: inspect n = {n}, accept on Ac = {ac}, reject on Re = {re} or more", **values)
    if own.reject == own.accept + 1:
        return [Finding(headline)]
    return [Finding(headline), Finding(tr("A count between Ac and Re accepts the lot, but ends reduced inspection"))]


def _protection(scheme: Scheme, inspection: Inspection, own: Severity) -> Finding:
    quality = scheme.write(own.limiting_quality)
    if scheme.model.counts_defects:
        headline = tr("At {quality} defects per hundred units, 10 % of lots are still accepted", quality=quality)
    else:
        headline = tr("At {quality} defective, 10 % of lots are still accepted", quality=quality)
    details = [tr("At the AQL, {alpha} of lots are rejected.", alpha=rounded_percent(own.alpha))]
    is_large_share = _LARGE_SHARE * scheme.lot <= own.n < scheme.lot <= MOST_LOT
    if is_large_share and not scheme.model.counts_defects:
        alone = Model("hypergeometric", scheme.lot).fraction(own.reject - 1, own.n, LIMITING_ACCEPTANCE, at_least=False)
        details.append(
            tr(
                "One lot on its own is accepted at most 10 % of the time if it is {quality} defective "
                "({count} in {lot}).",
                count=number(round(alone * scheme.lot)),
                quality=rounded_percent(alone),
                lot=number(scheme.lot),
            )
        )
    if scheme.is_whole_lot(inspection):
        headline = tr("That is the whole lot: inspect every unit")
        if scheme.model.counts_defects:
            quality = tr("{count} defects per hundred units", count=quality)
        details = [
            tr(
                "The curves are then those of the process: if it runs at {quality}, 10 % of its lots happen to be "
                "good enough.",
                quality=quality,
            )
        ]
    return Finding(headline, [" ".join(details)])


def _switching_rules() -> dict[Inspection, str]:
    """The ways out of each severity, after sections 4.7 and 4.8 of the standard."""
    return {
        "normal": tr(
            "From normal: tighten when 2 of at most 5 lots in a row are rejected. Reduce, if authorised and "
            "production is steady, after 10 in a row are accepted with a total count within the standard's table VIII "
            "(not given here)."
        ),
        "tightened": tr(
            "From tightened: return to normal when 5 lots in a row are accepted. Once 5 in all are rejected, stop "
            "accepting lots until the process is corrected, then resume on tightened."
        ),
        "reduced": tr(
            "From reduced: return to normal when a count exceeds Ac, production is irregular or delayed, or other "
            "conditions warrant it."
        ),
    }


def _note_omissions(sheet: Sheet) -> None:
    """A full sheet may go to the shop floor, so it owns to a page too small for it. The table is the first to go."""
    is_full = sheet.page.options["style"] == "paper" and not sheet.bare and sheet.shows("caption")
    if is_full and not sheet.tagged("table"):
        sheet.note(tr("This page has no room for the table of plans, and may lack switching rules. Use a larger one."))


def _notes(scheme: Scheme, inspection: Inspection) -> list[str]:
    if not scheme.is_whole_lot(inspection):
        return []
    n = number(scheme.plans[inspection].n)
    return [tr("The table's sample of {n} is no smaller than the lot, so inspect every unit.", n=n)]


def _table(scheme: Scheme, severities: Mapping[Inspection, Severity]) -> TextTable:
    rows = [["", "n", "Ac", "Re", tr("Pa at the AQL"), tr("10 % point")]]
    for name, plan in severities.items():
        counts = [number(count) for count in (plan.n, plan.accept, plan.reject)]
        rows.append(
            [aql_scheme.names()[name], *counts, rounded_percent(1 - plan.alpha), scheme.write(plan.limiting_quality)]
        )
    return TextTable(rows)
