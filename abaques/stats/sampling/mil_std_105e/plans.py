"""The single sampling plans of MIL-STD-105E, which are also those of ANSI/ASQ Z1.4."""

import csv
from functools import cache
from importlib import resources
from typing import Literal, TypeAlias

from abaques.core.record import record

Inspection: TypeAlias = Literal["normal", "tightened", "reduced"]

INSPECTIONS: tuple[Inspection, ...] = ("normal", "tightened", "reduced")
"""The three severities of inspection in MIL-STD-105E."""
MAX_PERCENT_DEFECTIVE = 10
"""The largest AQL that may be a percentage defective. A greater AQL is in defects per hundred units."""


@record
class StandardPlan:
    """A single sampling plan of MIL-STD-105E: the sample size, and the acceptance and rejection numbers."""

    n: int
    accept: int
    reject: int
    """Under reduced inspection it may be more than `accept` + 1. A count between the two still accepts the lot."""


@cache
def _read_table(name: str) -> list[dict[str, str]]:
    """The rows of one of the standard's tables, read from the packaged CSV file of this name."""
    file = resources.files("abaques.stats.sampling.mil_std_105e") / f"{name}.csv"
    return list(csv.DictReader(file.read_text("utf-8").splitlines()))


def aqls() -> list[str]:
    """The preferred AQLs, in per cent, rising, and spelt as in the standard."""
    return list(dict.fromkeys(row["aql"] for row in _read_table("single")))


def code_letter(lot: int, level: str) -> str:
    """The sample size code letter for a lot size (2 or more) and an inspection level, from Table I."""
    rows = [row for row in _read_table("letters") if row["level"] == level and int(row["lot_from"]) <= lot]
    return rows[-1]["letter"]


def single_plan(letter: str, aql: str, inspection: Inspection) -> StandardPlan:
    """The single sampling plan for a code letter, AQL and severity, from Table II with its arrows followed."""
    wanted = inspection, letter, aql
    row = next(row for row in _read_table("single") if (row["inspection"], row["letter"], row["aql"]) == wanted)
    return StandardPlan(int(row["n"]), int(row["accept"]), int(row["reject"]))
