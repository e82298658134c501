"""Runs a job on many chart files in parallel processes, and keeps the results in the files' order."""

import gc
import os
import signal
import threading
from collections.abc import Callable, Generator, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

from abaques.core.errors import AbaquesError

T = TypeVar("T")

_MIN_FILES_FOR_POOL = 3  # fewer files are done before processes could start
_MAX_WORKERS = 61  # the limit of a process pool on Windows


def map_in_parallel(job: Callable[[Path], T], files: Sequence[Path]) -> Generator[T | AbaquesError, None, None]:
    """Run a job on each file in parallel, and yield its result or its AbaquesError, in the files' order.

    Close the generator to stop early. The job must be picklable. It must write nothing, because Ctrl-C can end a worker
    at any point.
    """
    attempt = partial(_result_or_error, job)
    count = min(cores(), len(files), _MAX_WORKERS)
    if count < 2 or len(files) < _MIN_FILES_FOR_POOL:
        yield from map(attempt, files)
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    try:
        pool = ProcessPoolExecutor(count, initializer=_initialize_worker)
    except (OSError, NotImplementedError):  # some containers have no semaphores
        yield from map(attempt, files)
        return
    done = 0
    try:
        for file, outcome in zip(files, pool.map(attempt, files), strict=True):
            # Retry a failed file here, because only this process has the standard input.
            yield attempt(file) if isinstance(outcome, AbaquesError) else outcome
            done += 1
    except BrokenExecutor:  # a worker was killed, as when memory runs short
        yield from map(attempt, files[done:])
    finally:
        pool.shutdown(cancel_futures=True)


def cores() -> int:
    """Return the number of CPU cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _result_or_error(job: Callable[[Path], T], file: Path) -> T | AbaquesError:
    """Run the job on one file, and return its result, or the AbaquesError that it raised."""
    try:
        return job(file)
    except AbaquesError as error:
        return error
    finally:
        gc.collect(0)  # the command turns automatic garbage collection off


def _initialize_worker() -> None:
    """Set up a worker process so that it exits on Ctrl-C, and when its parent process ends."""
    # Ctrl-C reaches every process of the group. A worker exits at once, without a traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    """Wait for the parent process to end, then exit. An orphaned worker would otherwise wait for work for ever."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)
