"""Imports matplotlib in spite of a back end that is not installed.

Jupyter names its own back end in MPLBACKEND, and every program that a notebook starts inherits that. If the back end is
missing from that program's environment, `import matplotlib` raises ValueError. Our figures need no back end.
"""

import contextlib
import os
import sys
import threading

_LOCK = threading.Lock()


def import_matplotlib() -> None:
    """Import matplotlib, applying the back end in MPLBACKEND only if matplotlib accepts it."""
    with _LOCK:
        if "matplotlib" in sys.modules or not (back_end := os.environ.pop("MPLBACKEND", "")):
            return
        try:
            import matplotlib
        finally:
            os.environ["MPLBACKEND"] = back_end
        with contextlib.suppress(ValueError):
            matplotlib.rcParams["backend"] = back_end
