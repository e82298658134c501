"""Log papers, and papers of any other scales."""

HEADING = "Log papers"
CHARTS = [
    "growth.semilog",
    "power.loglog",
    "functional.grid",
    "millimetre",
    "functional.strip",
    "concentration.shares",
    "concentration.causes",
]
