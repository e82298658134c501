import shlex
import shutil
from types import SimpleNamespace

import pytest
from sheets import DATA

from abaques.cli import command
from abaques.messages import FLAGS, wording_as


@pytest.fixture(autouse=True)
def _flags():
    """The tests quote messages as the command line words them. tests/messages has the other interfaces."""
    with wording_as(FLAGS):
        yield


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder that holds the templates' data."""
    shutil.copytree(DATA, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def run_line(line):
        status = command.run(shlex.split(line) if isinstance(line, str) else line)
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run_line
