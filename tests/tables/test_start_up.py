"""A plain file is read without the modules that only other files need."""

import subprocess
import sys


def test_a_plain_file_needs_no_dates_workbooks_or_aligned_columns(file):
    program = (
        "import sys; from abaques.tables.readers.life.samples import read_samples; "
        "read_samples(sys.argv[1], {}, 'positive'); print(*sys.modules)"
    )
    command = [sys.executable, "-c", program, file("time,status\n410.5,F\n980.25,S\n1250.75,F\n")]
    modules = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    loaded = {name.rpartition(".")[2] for name in modules if name.startswith("abaques.tables.")}
    assert "delimited" in loaded
    assert not loaded & {"datetimes", "workbook", "spaced", "memory", "series", "unused_columns", "service"}
