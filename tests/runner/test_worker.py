import subprocess
import sys
import threading
from contextlib import closing
from pathlib import Path

import pytest

from auditor.runner.worker import Cancelled, Stopped, Worker
from tests.support.tasks import alive, eventually

TASK = "tests.support.tasks:perform"
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and an enforced RLIMIT_AS")


@pytest.fixture
def worker():
    with closing(Worker(TASK, 256 << 20)) as worker:
        yield worker


def stop(worker, *arguments, seconds=30):
    events = []
    with pytest.raises(Stopped) as caught:
        events.extend(worker.run(arguments, seconds))
    return caught.value, events


def test_one_process_serves_job_after_job(worker):
    large = "x" * 3_000_000
    pid, *first = worker.run(("echo", 1, large), 30)
    assert first == [1, large]
    assert list(worker.run(("echo", 2), 30)) == [pid, 2]


@linux
@pytest.mark.parametrize("action", ["hang", "flint", "chatter"])
def test_a_job_past_its_time_is_killed_and_the_next_gets_a_new_process(worker, action, capfd):
    stopped, (pid,) = stop(worker, action, seconds=0.5)
    assert stopped.cause == "time"
    assert not alive(pid)
    assert list(worker.run(("echo", 1), 30))[1:] == [1]
    assert capfd.readouterr() == ("", "")


@linux
@pytest.mark.parametrize("job", [("allocate", 1000), ("flint-memory",)])
def test_running_out_of_memory_is_told_from_a_crash(worker, job):
    assert stop(worker, *job)[0].cause == "memory"


@pytest.mark.parametrize(("action", "words"), [("abort", "signal 11"), ("raise", "ValueError: no such luck")])
def test_a_crash_is_explained(worker, action, words):
    stopped, _ = stop(worker, action)
    assert stopped.cause == "crash"
    assert words in stopped.detail


def test_a_process_that_has_grown_is_replaced(worker):
    (pid,) = worker.run(("allocate", 100), 30)
    assert list(worker.run(("echo",), 30)) != [pid]


def test_a_task_that_cannot_be_imported_is_a_crash():
    with closing(Worker("no_such_module:work", 256 << 20)) as worker:
        assert "No module named" in stop(worker)[0].detail


@linux
def test_programs_that_a_job_started_die_with_it(worker):
    _, (_, grandchild) = stop(worker, "spawn", seconds=1)
    assert eventually(lambda: not alive(grandchild))


def test_closing_cancels_the_job_rather_than_failing_it(worker):
    events = worker.run(("hang",), 600)
    next(events)
    threading.Timer(0.1, worker.close).start()
    with pytest.raises(Cancelled):
        next(events)


@linux
def test_a_worker_inside_flint_dies_with_its_coordinator():
    script = (
        f"from auditor.runner.worker import Worker\nfor e in Worker({TASK!r}, 1 << 30).run(('flint',), 600): print(e)"
    )
    root = Path(__file__).parents[2]
    with subprocess.Popen([sys.executable, "-u", "-c", script], cwd=root, stdout=subprocess.PIPE) as coordinator:
        pid = int(coordinator.stdout.readline())
        eventually(lambda: "flint" in Path(f"/proc/{pid}/maps").read_text())
        coordinator.kill()
    assert eventually(lambda: not alive(pid), 10)
