import errno
import io
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from sheets import DATA

import abaques
from abaques.cli import command

RELAYS = str(DATA / "relays.csv")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")


def in_a_shell(line, folder):
    script = f'unset PYTHONUNBUFFERED; "$0" -m abaques {line}'
    return subprocess.run(["sh", "-c", script, sys.executable], cwd=folder, capture_output=True)


def run_into(monkeypatch, words, encoding="utf-8", terminal=False):
    """The status and the bytes of a command whose standard output has this encoding."""
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(stream, "isatty", lambda: terminal)
    monkeypatch.setattr(sys, "stdout", stream)
    return command.run(words), stream.buffer.getvalue()


@pytest.mark.parametrize("format", [None, "svg", "png"])
def test_a_dash_sends_the_sheet_alone_to_standard_output(run, monkeypatch, capsys, format):
    before = set(os.listdir())
    words = ["weibull", RELAYS, "-o", "-", "--dpi", "40", *(["--as", format] if format else [])]
    sheet = abaques.weibull(RELAYS).to_bytes(format or "pdf", dpi=40)
    assert run_into(monkeypatch, words, "cp1252") == (0, sheet)
    assert "β = 2.003" in capsys.readouterr().err
    assert set(os.listdir()) == before


def test_build_sends_a_booklet_or_one_picture_to_standard_output(run, monkeypatch):
    Path("a.toml").write_text('format = 1\nchart = "loglog"')
    assert run_into(monkeypatch, ["build", "a.toml", "-o", "-", "--as", "svg"]) == (0, abaques.loglog().to_bytes("svg"))
    status, booklet = run_into(monkeypatch, ["build", "a.toml", "a.toml", "-o", "-"])
    assert (status, booklet[:5], booklet[-6:], b"/Count 2" in booklet) == (0, b"%PDF-", b"%%EOF\n", True)
    assert run_into(monkeypatch, ["build", "a.toml", "a.toml", "-o", "-", "--as", "svg"]) == (2, b"")


def test_as_names_the_format_where_no_name_does(run):
    assert run("loglog --as svg").out.split()[-1] == "loglog.svg"
    assert run("loglog --as svg -o figure").status == 0
    assert Path("figure").read_bytes() == Path("loglog.svg").read_bytes() == abaques.loglog().to_bytes("svg")


@pytest.mark.parametrize(
    ("line", "words"),
    [("-o - --json", "both write"), ("-o a.pdf --as svg", "agree"), ("--as doc", "pdf, svg"), ("-o - --as", "needs")],
)
def test_outputs_that_contradict_are_refused(run, line, words):
    said = run(f"loglog {line}")
    assert (said.status, said.out) == (2, "")
    assert words in said.err


def test_a_terminal_is_not_sent_a_pdf(run, monkeypatch):
    assert run_into(monkeypatch, ["loglog", "-o", "-"], terminal=True) == (2, b"")


def test_a_windows_code_page_spoils_neither_a_starter_nor_an_answer(run, monkeypatch):
    starter = run_into(monkeypatch, ["template", "cave", "-o", "-"], "cp1252")[1]
    assert not starter.isascii()
    assert tomllib.loads(starter.decode())["chart"] == "cave"
    assert run_into(monkeypatch, ["weibull", RELAYS], "cp1252")[1].decode().startswith("β = 2.003, η = 10.21")
    on_screen = run_into(monkeypatch, ["weibull", RELAYS], "cp1252", terminal=True)[1]
    assert on_screen.startswith(b"beta = 2.003, eta = 10.21")
    assert b"\\u" not in on_screen


@posix_only
def test_a_closed_stream_gives_no_traceback(tmp_path):
    ended = in_a_shell("loglog >&-", tmp_path)
    assert (ended.returncode, ended.stderr, os.listdir(tmp_path)) == (0, b"", ["loglog.pdf"])
    ended = in_a_shell("loglog -o - >&-", tmp_path)
    assert (ended.returncode, b"which is closed" in ended.stderr) == (2, True)
    # Without standard error, Python would print the answer on standard output, after the sheet.
    assert in_a_shell("loglog -o - 2>&-", tmp_path).stdout == (tmp_path / "loglog.pdf").read_bytes()


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("line", ["loglog -o -", "--version"])
def test_a_full_standard_output_is_named(tmp_path, line):
    ended = in_a_shell(f"{line} >/dev/full", tmp_path)
    assert ended.returncode == 1
    assert ended.stderr == b"abaques: cannot write to standard output: No space left on device.\n"


def test_any_other_fault_of_the_system_names_its_file(run, monkeypatch):
    def fail(*_, **__):
        raise OSError(errno.EIO, "Input/output error", "font.ttf")

    monkeypatch.setattr(abaques.Chart, "to_bytes", fail)
    said = run("loglog")
    assert (said.status, said.err) == (1, "abaques: font.ttf: Input/output error.\n")


def test_the_command_lets_exit_handlers_run(tmp_path):
    program = "import atexit; atexit.register(print, 'tidied'); from abaques.__main__ import main; main()"
    ended = subprocess.run([sys.executable, "-c", program, "loglog"], cwd=tmp_path, capture_output=True, text=True)
    assert (ended.returncode, ended.stdout.splitlines()[-1]) == (0, "tidied")


@pytest.mark.skipif(not os.path.exists("/dev/stdout"), reason="needs the devices of Unix")
def test_a_sheet_goes_to_standard_output_or_a_device_by_its_path(tmp_path):
    by_dash = in_a_shell("loglog -o -", tmp_path).stdout
    assert by_dash.startswith(b"%PDF")
    assert in_a_shell("loglog -o /dev/stdout", tmp_path).stdout == by_dash
    assert in_a_shell("loglog -o /dev/stdout > kept", tmp_path).returncode == 0
    assert (tmp_path / "kept").read_bytes() == by_dash
    assert in_a_shell("weibull 1 2 4 -o /dev/null --json", tmp_path).stdout.startswith(b"{")
