"""The server's limits, and the names by which it may be reached."""

import os
from collections.abc import Mapping
from dataclasses import replace

from abaques.core.errors import AbaquesError
from abaques.core.record import record

MEGABYTE = 10**6
_PROCESSES = min(max(os.cpu_count() or 1, 2), 4)  # two at least, so that a heavy job holds nobody else up
_LIMITS = {"processes": int, "seconds": float, "megabytes": float}


@record
class Settings:
    hosts: frozenset[str] = frozenset()
    """The sites that a proxy serves it as, each a name with or without a port."""
    own_names: frozenset[str] = frozenset()
    """The names that it answers to directly, beside those of the loopback interface."""
    any_address: bool = False
    """Answer to any IP address too. No other site can pass for one, as it can for a name."""
    processes: int = _PROCESSES
    seconds: float = 30.0
    """The longest that a request may take to arrive, to wait, and then to be worked on."""
    megabytes: float = 32.0
    """The largest request. A file grows by a third on its way."""
    most_waiting: int = 100

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        """The usual settings, but for ABAQUES_HOSTS, ABAQUES_PROCESSES, ABAQUES_SECONDS and ABAQUES_MEGABYTES."""
        hosts = environment.get("ABAQUES_HOSTS", "").replace(",", " ").lower().split()
        settings = cls(frozenset(host.rpartition("://")[2].partition("/")[0] for host in hosts))
        for name, kind in _LIMITS.items():
            variable = f"ABAQUES_{name.upper()}"
            if given := environment.get(variable):
                settings = replace(settings, **{name: _positive(given, kind, variable)})  # type: ignore[arg-type]
        return settings


def _positive(given: str, kind: type[float], variable: str) -> float:
    try:
        if 0 < kind(given) < MEGABYTE:
            return kind(given)
    except ValueError:
        pass
    raise AbaquesError(f"{variable} takes a number above 0 and under a million, not {given!r}.")
