import os
import pickle
import sys

import pytest

from unruly_jobs import act, input_and_threads
from verifier.run.batch import Checker, Done, Job
from verifier.run.jobs import stored


def test_a_fault_costs_one_job_and_only_sound_values_are_cached(tmp_path):
    deeds = ["raise", "crash", "refuse", "rest on a failure", "behave"]
    jobs = [Job(act, str(tmp_path), (deed,), key=f"{tmp_path} {deed}") for deed in deeds]
    with Checker(jobs=1) as checker:
        raised, crashed, refused, _, sound = checker.compute(jobs)
        assert checker.compute(jobs)[-1] == sound
    assert (raised.failure, raised.is_bug) == ("KeyError: 'a bug'", True)
    assert (crashed.failure, crashed.is_bug) == ("its process ended with status 7", True)
    assert (refused.refusal.problems[0].cause, refused.is_bug) == ("it is locked", False)
    assert sound.value.formulas == ("a != b",)
    assert [(tmp_path / deed).read_text() for deed in deeds] == ["xx", "xx", "xx", "xx", "x"]


def test_the_cache_cannot_name_code_to_run(tmp_path):
    class Trap:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "made"),)

    assert stored(pickle.dumps(Done(Trap()))) is None
    assert not (tmp_path / "made").exists()
    assert stored(pickle.dumps(Done(3))) == Done(3)


@pytest.mark.skipif(sys.platform == "win32", reason="the null device has no identity there")
def test_no_thread_waits_on_standard_input_while_a_task_runs():
    """On Windows such a thread makes the import of NumPy hang."""
    with Checker(jobs=1) as checker:
        (done,) = checker.compute([Job(input_and_threads, None)])
    assert done.value == (True, ["_follow"])
