"""Any options give a clear refusal or a clean sheet. SHEETS=5000 in the environment makes it a long run."""

import json
import os

import pytest
from random_options import case
from sheets import faults

from abaques import AbaquesError, catalogue

SHEETS = int(os.environ.get("SHEETS", 6 * len(catalogue.NAMES)))


@pytest.mark.parametrize("seed", range(SHEETS))
def test_random_options_give_a_clean_sheet_or_a_refusal(seed):
    name, arguments = case(seed)
    try:
        chart = catalogue.function(name)(**arguments)
    except AbaquesError as refusal:
        assert len(str(refusal)) > 20
        return
    assert faults(chart._sheet) == []
    assert chart._bytes(".pdf", 0).startswith(b"%PDF")
    assert json.loads(json.dumps(chart.result.to_dict(), allow_nan=False))["notes"] == list(chart.result.notes)
