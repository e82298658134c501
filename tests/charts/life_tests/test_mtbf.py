import pytest
from scipy import stats

import abaques

TIMES = [12, 45, 80, 130, 260]


def with_suspensions(*ends):
    return {"time": [*TIMES, *ends], "status": ["F"] * len(TIMES) + ["S"] * len(ends)}


def test_a_complete_sample_is_failure_terminated_and_its_bounds_are_exact():
    result = abaques.mtbf(TIMES).result
    assert (result.lower, result.upper) == pytest.approx(2 * sum(TIMES) / stats.chi2.ppf([0.95, 0.05], 10))
    assert (result.stopped, result.notes) == ("failure", ())
    assert "exact" in str(result)


def test_the_user_may_still_call_a_complete_sample_time_terminated():
    assert abaques.mtbf(TIMES, stopped="time").result.lower == pytest.approx(2 * sum(TIMES) / stats.chi2.ppf(0.95, 12))


def test_a_time_terminated_test_is_never_called_exact():
    said = str(abaques.mtbf(with_suspensions(300, 300)).result)
    assert "without replacement; approximate" in said
    for result in (abaques.mtbf(with_suspensions(40, 170)).result, abaques.mtbf(time=500, failures=3).result):
        assert "hold if failed units were replaced" in str(result)
        assert "exact" not in str(result) + said


def test_suspensions_at_the_last_failure_get_a_note():
    result = abaques.mtbf(with_suspensions(260, 260)).result
    assert result.stopped == "time"
    assert "--stopped failure" in result.notes[0]


@pytest.mark.parametrize(("time", "failures"), [(2303, 0), (3000, 1), (3000, 25)])
def test_a_warning_says_when_the_verdict_turns_on_the_sides(time, failures):
    two_sided, one_sided = 2 * time / stats.chi2.ppf([0.95, 0.9], 2 * failures + 2)

    def is_warned(required, **more):
        notes = abaques.mtbf(time=time, failures=failures, required=required, **more).result.notes
        return any("meets the requirement" in note for note in notes)

    assert is_warned(0.999 * one_sided)
    assert not is_warned(1.001 * one_sided)
    assert not is_warned(0.999 * two_sided)
    assert not is_warned(0.999 * one_sided, sided="lower")


def test_with_no_failure_a_note_gives_the_one_sided_bound():
    assert "is 1000." in abaques.mtbf(time=2303, failures=0).result.notes[0]
