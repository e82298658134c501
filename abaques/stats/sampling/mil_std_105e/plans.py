"""The single sampling plans of MIL-STD-105E, which are also those of ANSI/ASQ Z1.4."""

import csv
from functools import cache
from importlib import resources
from typing import Literal, TypeAlias

from abaques.core.record import record

Inspection: TypeAlias = Literal["normal", "tightened", "reduced"]

INSPECTIONS: tuple[Inspection, ...] = ("normal", "tightened", "reduced")
MOST_PERCENT_DEFECTIVE = 10
"""A greater AQL is in defects per hundred units."""


@record
class StandardPlan:
    n: int
    accept: int
    reject: int
    """Under reduced inspection it may be more than `accept` + 1. A count between the two still accepts the lot."""


@cache
def _table(name: str) -> list[dict[str, str]]:
    file = resources.files("abaques.stats.sampling.mil_std_105e") / f"{name}.csv"
    return list(csv.DictReader(file.read_text("utf-8").splitlines()))


def aqls() -> list[str]:
    """The preferred AQLs, in per cent, rising, and spelt as in the standard."""
    return list(dict.fromkeys(row["aql"] for row in _table("single")))


def code_letter(lot: int, level: str) -> str:
    """Table I, for a lot of two units or more."""
    rows = [row for row in _table("letters") if row["level"] == level and int(row["lot_from"]) <= lot]
    return rows[-1]["letter"]


def single_plan(letter: str, aql: str, inspection: Inspection) -> StandardPlan:
    """Table II, with its arrows followed."""
    wanted = inspection, letter, aql
    row = next(row for row in _table("single") if (row["inspection"], row["letter"], row["aql"]) == wanted)
    return StandardPlan(int(row["n"]), int(row["accept"]), int(row["reject"]))
