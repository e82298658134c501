"""Leftover columns whose names show them to be harmless, whatever their content looks like.

By content alone, ovens 1, 1, 2, 3 look like counts, and wear that grows with age like a cumulative curve. A name that
is not listed here proves nothing, so its column is still asked about.
"""

from abaques.tables import names
from abaques.tables.roles import traits
from abaques.tables.table import Table

# Where a unit stood, or how it was classed.
_PLACES = names.vocabulary("bay, rig, bench, cavity, channel, slot")
_LABELS = _PLACES | names.vocabulary(
    "stand, oven, chamber, rack, tray, fixture, spindle, mould, mold, "
    "wafer, heat, zone, floor, room, team, crew, trial, run, replicate, phase, revision, priority, severity, "
    "four, banc, etuve, empreinte, equipe, essai"
)
_NUMBERING = names.vocabulary("no, nr, number, id, test, numero")
# What one unit has several of, or goes through several times.
_OF_ONE_UNIT = names.vocabulary(
    "starts, stops, restart, restarts, trip, trips, alarm, alarms, repair, repairs, overhaul, overhauls, services, "
    "rating, score, teeth, cylinders, poles, layers, plies, turns, pit, pits, demarrages, reparations"
)
_MISHAPS = names.vocabulary("fault, faults, error, errors, defect, defects, incident, incidents, erreurs, defauts")
# What is measured on a unit, often in per cent.
_MEASURES = names.vocabulary(
    "efficiency, wear, score, elongation, strain, moisture, humidity, porosity, purity, duty, capacity, vibration, "
    "corrosion, drift, hardness, rendement, usure, allongement, humidite"
)
_VARIANTS = names.vocabulary(
    "type, kind, variant, alloy, heat, coating, finish, process, method, product, lubricant, grease, oil, sensor, "
    "orientation, direction, season, environment, climate"
)
# What a unit was put through, as against how it came out.
_TREATMENTS = names.vocabulary(
    "dry, wet, humid, hot, cold, ambient, indoor, outdoor, air, vacuum, lubricated, unlubricated, annealed, hardened, "
    "tempered, quenched, treated, untreated, coated, uncoated, polished, sec, humide, chaud, froid"
)
_MOST_LABELS = 30  # a larger number may be the length of a run, or the severity of a loss
_MOST_FLEETS = 9  # a larger number may be the size of one


def labels_units(table: Table, column: int) -> bool:
    """Whether a column holds small whole numbers that are names, as under "Oven" or "Rig no."."""
    words = set(table.keys[column].split()) - _NUMBERING
    if not words or not words <= _LABELS | {"fleet"}:
        return False
    numbers = traits.present(table, column)
    most = _MOST_FLEETS if "fleet" in words else _MOST_LABELS
    return traits.are_whole(numbers) and bool(numbers.max() <= most)


def counts_within_unit(table: Table, column: int, has_survivors: bool) -> bool:
    """Whether whole numbers count something in each unit. Faults are no units if survivors have them too."""
    if table.says(column, _OF_ONE_UNIT | _PLACES):
        return True
    return has_survivors and table.says(column, _MISHAPS)


def measures_unit(table: Table, column: int) -> bool:
    """Whether a header names a measurement, and no share of the units."""
    return table.says(column, _MEASURES) and not table.says(column, names.SHARES | names.FAILURE_HINTS)


def names_variants(table: Table, column: int) -> bool:
    """Whether words tell designs or treatments apart, of which one may well outlast the others."""
    if table.says(column, _VARIANTS):
        return True
    return all(names.plain(word) in _TREATMENTS for word in table.words(column)[0])
