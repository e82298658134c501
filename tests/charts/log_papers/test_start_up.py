import subprocess
import sys

import pytest


@pytest.mark.parametrize("chart", ["loglog", "semilog"])
def test_blank_paper_imports_no_reader_no_fit_and_no_formula(chart):
    program = f"import sys, abaques; abaques.{chart}().to_bytes('pdf'); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True, text=True).stdout.split()
    unwanted = ("abaques.tables.readers", "abaques.nomography", "abaques.stats.curves.trends", "scipy")
    assert [name for name in modules if name.startswith(unwanted)] == []
