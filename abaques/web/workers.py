"""Runs jobs in other processes, which are killed if a job takes too long and replaced if one dies.

They are plain subprocesses, each awaited in a thread, since not every event loop can run subprocesses: uvicorn's on
Windows cannot, under `--workers`.
"""

import contextlib
import logging
import os
import pickle
import subprocess
import sys
from collections.abc import Awaitable, Callable
from http import HTTPStatus
from pathlib import Path

import anyio
from anyio import to_thread

from abaques.web.reply import Reply, refusal
from abaques.web.settings import Settings
from abaques.web.worker import TOO_HEAVY

BUSY = refusal(HTTPStatus.SERVICE_UNAVAILABLE, "the server is busy. Try again in a moment.")
_GRACE_SECONDS = 2.0  # for a job that nobody awaits any more: to finish it is quicker than to start a new process

_log = logging.getLogger("abaques")


class _Process:
    """One worker. It ends by itself when the server does, since its input then closes."""

    def __init__(self) -> None:
        command = [sys.executable, "-P", "-m", "abaques.web.worker"]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(_import_path())}
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)

    @property
    def is_running(self) -> bool:
        return self._process.poll() is None

    def ask(self, job: str, arguments: tuple[object, ...], seconds: float) -> tuple[Reply, str] | None:
        """Waits for the reply, and the traceback of any fault of ours. None if the process has died."""
        requests, replies = self._process.stdin, self._process.stdout
        assert requests and replies
        try:
            pickle.dump((job, arguments, seconds), requests)
            requests.flush()
            outcome: tuple[Reply, str] = pickle.load(replies)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            return None
        return outcome

    def end(self) -> None:
        with contextlib.suppress(OSError), self._process:  # leaving it closes the pipes, and waits
            self._process.kill()


def _import_path() -> list[str]:
    """The server's own, without the current folder: that holds the user's files, unless it is our clone."""
    clone = Path(__file__).resolve().parents[2]
    folders = (Path(entry).resolve() for entry in sys.path)
    return [str(folder) for folder in folders if folder == clone or folder != Path.cwd().resolve()]


class Workers:
    def __init__(self, settings: Settings) -> None:
        self._seconds = settings.seconds
        self._turns = anyio.Semaphore(settings.processes)
        self._threads = anyio.CapacityLimiter(settings.processes)
        self._idle: list[_Process] = []

    async def run(
        self, job: str, *arguments: object, left: Callable[[], Awaitable[None]] = anyio.sleep_forever
    ) -> Reply:
        """The reply of the function of this name in `jobs`. `left` returns when the client has gone away."""
        reply = BUSY
        has_begun = False

        async def give_up_when_left() -> None:
            await left()
            await anyio.sleep(_GRACE_SECONDS if has_begun else 0)
            tasks.cancel_scope.cancel()

        async with anyio.create_task_group() as tasks:
            tasks.start_soon(give_up_when_left)
            with anyio.move_on_after(self._seconds):
                await self._turns.acquire()
                has_begun = True
            if has_begun:
                try:
                    reply = await self._in_process(job, arguments)
                finally:
                    self._turns.release()
            tasks.cancel_scope.cancel()
        return reply

    def close(self) -> None:
        """End the idle processes."""
        while self._idle:
            self._idle.pop().end()

    async def _in_process(self, job: str, arguments: tuple[object, ...]) -> Reply:
        process, outcome = self._take_process(), None
        try:
            with anyio.move_on_after(self._seconds) as limit:
                outcome = await to_thread.run_sync(
                    process.ask, job, arguments, self._seconds, abandon_on_cancel=True, limiter=self._threads
                )
        finally:
            if outcome is None:  # it has died, or overrun, or its client has left
                process.end()
            else:
                self._idle.append(process)
        if outcome is None and limit.cancelled_caught:
            why = f"this took over {self._seconds:g} seconds, and was stopped. {TOO_HEAVY}"
            return refusal(HTTPStatus.GATEWAY_TIMEOUT, why)
        if outcome is None:
            why = f"the process that was working on this died, perhaps for want of memory. {TOO_HEAVY}"
            return refusal(HTTPStatus.INTERNAL_SERVER_ERROR, why)
        reply, fault = outcome
        if fault:
            _log.error("%s", fault)
        return reply

    def _take_process(self) -> _Process:
        while self._idle:
            process = self._idle.pop()
            if process.is_running:
                return process
            process.end()
        return _Process()
