import threading
from contextlib import closing

import pytest

from auditor.runner.threads import OrderedThreads


def drain(threads, most=0):
    found = list(threads.collect(0))
    while threads.unfinished > most:
        found += threads.collect(1)
    return found


def test_results_keep_the_order_of_their_jobs():
    last_is_done = threading.Event()

    def work(job):
        last_is_done.wait(30) if job == 0 else last_is_done.set()
        return job

    with closing(OrderedThreads(work, 2)) as threads:
        threads.submit(0)
        threads.insert(1)
        threads.submit(2)
        assert drain(threads) == [0, 1, 2]


def test_one_slow_job_does_not_hold_back_thousands():
    release = threading.Event()
    with closing(OrderedThreads(lambda job: release.wait(30) and job, 1)) as threads:
        threads.submit("slow")
        for number in range(2000):
            threads.insert(number)
        assert drain(threads, 1) == list(range(2000))
        release.set()
        assert drain(threads) == ["slow"]


def test_an_exception_reaches_the_caller():
    with closing(OrderedThreads(lambda job: 1 // job, 1)) as threads, pytest.raises(ZeroDivisionError):
        threads.submit(0)
        drain(threads)
