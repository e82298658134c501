"""One worker process of the web server: it reads jobs on standard input, and writes replies on standard output."""

import math
import os
import pickle
import signal
import sys
import traceback
from http import HTTPStatus

from abaques.web.reply import Reply, refusal

TOO_HEAVY = "Use fewer rows or a simpler chart, or run it as a command, which has no such limit."
_ORPHAN_SECONDS = 5  # beyond the limit, when a process whose server has gone ends itself
_MOST_MEMORY = 4 * 2**30  # bytes of data in one process


def main() -> None:
    """Do jobs until the server closes the input."""
    requests, replies = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr  # nothing but replies may reach the server
    _prepare()
    while True:
        try:
            job, arguments, seconds = pickle.load(requests)
            pickle.dump(_work(job, arguments, seconds), replies)
            replies.flush()
        except (EOFError, BrokenPipeError):
            return


def _work(job: str, arguments: tuple[object, ...], seconds: float) -> tuple[Reply, str]:
    """The reply, and the traceback of any fault of ours for the server's log."""
    _end_after(math.ceil(seconds) + _ORPHAN_SECONDS)
    try:
        from abaques.web import jobs

        return getattr(jobs, job)(*arguments), ""
    except MemoryError:
        return refusal(HTTPStatus.INTERNAL_SERVER_ERROR, f"this needs too much memory. {TOO_HEAVY}"), ""
    except Exception:
        why = "abaques met a fault of its own with this input. The server's log has the details, for a bug report."
        return refusal(HTTPStatus.INTERNAL_SERVER_ERROR, why), traceback.format_exc()
    finally:
        _end_after(0)


def _prepare() -> None:
    """Before numpy loads."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the processes are the parallelism
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which ends its workers
    if sys.platform == "linux":
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_DATA)
        if hard == resource.RLIM_INFINITY or hard > _MOST_MEMORY:
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, hard))


def _end_after(seconds: int) -> None:
    """Has the system end this process, where it can. 0 takes that back."""
    if sys.platform != "win32":
        signal.alarm(seconds)


if __name__ == "__main__":
    main()
