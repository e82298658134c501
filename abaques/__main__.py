"""The `abaques` command."""

import gc
import os
import sys

_INTERRUPTED = 130  # as a shell reports Ctrl-C


def main() -> None:
    """Run the command line that the process was started with, and exit with its status."""
    # Before numpy loads: BLAS threads and the cycle collector only slow so short a run.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.disable()
    # The current folder holds the user's data, and no worker process may import a module from it.
    os.environ["PYTHONSAFEPATH"] = "1"
    try:
        from abaques.cli.command import run

        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = _INTERRUPTED
    gc.freeze()
    sys.exit(status)


if __name__ == "__main__":
    # `python -m` puts the current folder first on the path. Only a clone that is not installed needs it there.
    if sys.path[0] == os.getcwd() != os.path.dirname(os.path.dirname(__file__)):
        del sys.path[0]
    main()
