import threading
from contextlib import closing

import pytest

from auditor.audit.crew import Crew


def drain(crew, most=0):
    found = list(crew.collect(0))
    while crew.unfinished > most:
        found += crew.collect(1)
    return found


def test_results_keep_the_order_of_their_jobs():
    last_is_done = threading.Event()

    def work(job):
        last_is_done.wait(30) if job == 0 else last_is_done.set()
        return job

    with closing(Crew(work, 2)) as crew:
        crew.submit(0)
        crew.insert(1)
        crew.submit(2)
        assert drain(crew) == [0, 1, 2]


def test_one_slow_job_does_not_hold_back_thousands():
    release = threading.Event()
    with closing(Crew(lambda job: release.wait(30) and job, 1)) as crew:
        crew.submit("slow")
        for number in range(2000):
            crew.insert(number)
        assert drain(crew, 1) == list(range(2000))
        release.set()
        assert drain(crew) == ["slow"]


def test_an_exception_reaches_the_caller():
    with closing(Crew(lambda job: 1 // job, 1)) as crew, pytest.raises(ZeroDivisionError):
        crew.submit(0)
        drain(crew)
