"""Tables given as text, and life data as plain rows."""

import numpy as np

from abaques.tables.readers.life.samples import read_samples
from abaques.tables.source import Upload

INF = np.inf


def upload(text):
    return Upload("lives.csv", text.encode())


def read(text, domain="positive", **options):
    data = upload(text) if isinstance(text, str) else text
    return read_samples(data, options, domain)


def as_rows(lives):
    """Each row's two ends and its count, in rising order."""
    ends = (np.round(end, 9).tolist() for end in (lives.lower, lives.upper))
    return sorted(zip(*ends, lives.count.tolist(), strict=True))


def rows(text, **options):
    return as_rows(read(text, **options).series[0])


def lives(*failures, suspended=(), left=()):
    """The rows that single units at these times make."""
    found = [(time, time, 1) for time in failures]
    return sorted(found + [(time, INF, 1) for time in suspended] + [(-INF, time, 1) for time in left])
