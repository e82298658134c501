import os
import signal
import subprocess
import sys
import time
from multiprocessing import parent_process
from pathlib import Path

import pytest
import typer

from abaques.chartfile import workers

CHARTS = {
    "a": 'chart = "weibull"\ndata = "relays.csv"',
    "b": 'chart = "loglog"\ntitel = "x"',
    "c": 'chart = "mtbf"\ntime = 1000\nfailures = 3\nlang = "fr"',
    "d": 'chart = "semilog"',
}
forks = pytest.mark.skipif(
    sys.platform != "linux" or sys.version_info >= (3, 14), reason="a worker must inherit this module's functions"
)


def write(charts, folder="."):
    os.makedirs(folder, exist_ok=True)
    for name, keys in charts.items():
        Path(folder, f"{name}.toml").write_text(f'format = 1\npage = "A5"\n{keys}')


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.parametrize("output", ["out", "out --as svg --json", "out/book.pdf"])
def test_many_cores_give_the_bytes_and_messages_of_one(run, monkeypatch, output):
    write(CHARTS)
    outcomes = []
    for cores in (1, 3):
        os.mkdir("out")
        monkeypatch.setattr(workers, "cores", lambda cores=cores: cores)
        outcomes.append((run(f"build d.toml c.toml b.toml a.toml -o {output}"), contents("out")))
        os.rename("out", f"on {cores}")
    assert outcomes[0] == outcomes[1]
    said, files = outcomes[1]
    assert (said.status, len(files)) == (2, 1 if "book" in output else 3)
    assert said.err.index("note: c.toml") < said.err.index("abaques: b.toml")


def process_id(file):
    time.sleep(0.1)
    return os.getpid()


def dies_in_a_worker(file):
    if parent_process() and file == "c":
        os._exit(1)
    return file


@forks
def test_three_files_or_more_are_shared_among_the_cores(monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 2)
    assert set(workers.map_in_parallel(process_id, "ab")) == {os.getpid()}
    assert len(set(workers.map_in_parallel(process_id, "abcdefgh")) - {os.getpid()}) == 2


@forks
def test_the_files_of_a_worker_that_dies_are_still_built(monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 2)
    assert list(workers.map_in_parallel(dies_in_a_worker, "abcde")) == list("abcde")


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
@pytest.mark.parametrize("whole_group", [True, False])
def test_ctrl_c_leaves_only_whole_files_and_no_process(tmp_path, whole_group):
    write({f"{number:03}": 'chart = "loglog"' for number in range(400)}, tmp_path)
    build = subprocess.Popen(
        [sys.executable, "-m", "abaques", "build", ".", "-o", "out"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    )
    while build.poll() is None and not (tmp_path / "out" / "003.pdf").exists():
        time.sleep(0.01)
    (os.killpg if whole_group else os.kill)(build.pid, signal.SIGINT)
    # The pipe ends only once every worker has.
    assert (build.communicate(timeout=60)[1], build.returncode) == (b"", 130)
    files = contents(tmp_path / "out")
    assert len(files) < 400
    assert all(name.endswith(".pdf") and content.endswith(b"%%EOF\n") for name, content in files.items())


def test_a_pattern_is_expanded_where_the_shell_leaves_it(run):
    write(dict.fromkeys(("b", "a", "[a]"), 'chart = "loglog"'), "charts")
    assert run(["build", "charts/?.toml"]).out.split() == ["a.pdf", "b.pdf"]
    assert run(["build", "charts/[a].toml"]).out.split() == ["[a].pdf"]
    said = run(["build", "none/*.toml"])
    assert (said.status, "*.toml: No such file" in said.err) == (2, True)


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig"])
def test_a_chart_file_that_powershell_wrote_builds(run, encoding):
    Path("a.toml").write_text(run("template cave -o -").out, encoding)
    assert run("build a.toml").status == 0


@pytest.mark.parametrize("terminal", [False, True])
def test_the_progress_bar_asks_only_what_click_8_1_has(run, monkeypatch, terminal):
    newest = typer.progressbar

    def oldest(iterable=None, length=None, label=None, file=None):
        return newest(iterable, length=length, label=label, file=file)

    monkeypatch.setattr(typer, "progressbar", oldest)
    monkeypatch.setattr("sys.stderr.isatty", lambda: terminal)
    write({"a": 'chart = "loglog"'})
    said = run("build a.toml")
    assert (said.status, "100%" in said.err) == (0, terminal)
