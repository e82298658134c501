"""The server behind a proxy, in a folder of someone's files, under load, and on a loop without subprocesses."""

import asyncio
import json

import anyio
import pytest
from served import serving

from abaques.web import app
from abaques.web.settings import Settings
from abaques.web.workers import Workers

SMALL = {"data": [1, 2, 4]}


async def status_of(application, method="GET", path="/", receive=anyio.sleep_forever, **headers):
    """Calls the application directly, with no socket."""
    sent = []

    async def send(message):
        sent.append(message)

    raw = [(name.encode(), value.encode()) for name, value in {"host": "localhost", **headers}.items()]
    scope = {"type": "http", "method": method, "path": path, "query_string": b"", "headers": raw}
    await application(scope, receive, send)
    return sent[0]["status"]


@pytest.mark.parametrize(
    ("listed", "host", "origin", "status"),
    [
        ("charts.example", "charts.example", "https://charts.example:8443", 404),
        ("charts.example", "localhost:8000", "https://charts.example:8443", 404),
        ("charts.example:8443", "charts.example:8443", "https://charts.example:8443", 404),
        ("https://charts.example:8443/", "charts.example", "https://charts.example:8443", 404),
        ("localhost:8080", "localhost:8000", "http://localhost:8080", 404),
        ("charts.example:8443", "charts.example", "https://charts.example:9000", 403),
        ("localhost", "localhost:8000", "http://localhost:8080", 403),
        ("charts.example", "charts.example", "https://other.example:8443", 403),
    ],
)
def test_a_listed_site_may_be_on_any_port_unless_one_is_listed(listed, host, origin, status):
    """A request that passes the guards gets 404 for this path."""
    application = app.create(Settings.from_environment({"ABAQUES_HOSTS": listed}))
    assert asyncio.run(status_of(application, path="/nowhere", host=host, origin=origin)) == status


def test_a_request_beyond_the_queue_is_turned_away_at_once():
    application = app.create(Settings(most_waiting=2, seconds=600))

    async def crowd():
        async with anyio.create_task_group() as waiting:
            for _ in range(2):  # their bodies never arrive
                waiting.start_soon(status_of, application, "POST", "/api/weibull.json")
            await anyio.wait_all_tasks_blocked()
            with anyio.fail_after(20):
                status = await status_of(application, "POST", "/api/weibull.json")
            waiting.cancel_scope.cancel()
        return status

    assert asyncio.run(crowd()) == 503


def test_a_module_in_the_current_folder_is_not_run(tmp_path):
    for name in ("signal", "pickle", "numpy"):
        (tmp_path / f"{name}.py").write_text("open('ran', 'w').close()\n")
    with serving(tmp_path, processes=1, seconds=600) as server:
        assert server.post("weibull.json", SMALL).status == 200
    assert not (tmp_path / "ran").exists()


def test_jobs_run_on_a_loop_that_has_no_subprocesses(monkeypatch):
    async def not_on_windows(*_, **__):
        raise NotImplementedError

    async def one_job():
        workers = Workers(Settings(seconds=600))
        reply = await workers.run("chart", "weibull", "json", json.dumps(SMALL).encode(), None)
        workers.close()
        return reply.status

    monkeypatch.setattr(asyncio.BaseEventLoop, "subprocess_exec", not_on_windows)
    assert asyncio.run(one_job()) == 200
