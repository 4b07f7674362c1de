"""A real Dask scheduler and workers, all on loopback."""

import os
import signal
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.support.commands import auditor, background, entry, finish, spec
from tests.support.tasks import alive, eventually

pytest.importorskip("distributed")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")

# Started from Python, because the commands would open their HTTP ports on every interface.
SCHEDULER = """
import asyncio, distributed
async def serve():
    async with distributed.Scheduler(host="127.0.0.1", port=0, dashboard=False, dashboard_address="127.0.0.1:0") as s:
        print(s.address, flush=True)
        await s.finished()
asyncio.run(serve())
"""
WORKER = """
import asyncio, distributed, sys
async def serve():
    where = dict(host="127.0.0.1", dashboard=False, dashboard_address="127.0.0.1:0", local_directory=".")
    async with distributed.Worker(sys.argv[1], nthreads=1, **where) as worker:
        print("ready", flush=True)
        await worker.finished()
asyncio.run(serve())
"""
SAME = ("sequence", "claim", "verdict", "holds_from", "counterexample", "checked_to", "premise")


@pytest.fixture
def cluster(trouble):
    """The scheduler's process and address. The workers live in a folder that holds none of the test's files."""
    Path("elsewhere").mkdir()
    options = {"command": [sys.executable, "-c"], "cwd": "elsewhere", "stderr": None}
    with ExitStack() as stack:
        scheduler = stack.enter_context(background(SCHEDULER, **options))
        address = scheduler.stdout.readline().strip()
        for worker in [stack.enter_context(background(WORKER, address, **options)) for _ in range(2)]:
            assert worker.stdout.readline() == "ready\n"
        yield scheduler, address


def test_a_cluster_that_loses_a_worker_gives_the_verdicts_of_a_local_run(cluster, trouble):
    scheduler, address = cluster
    for ratio in range(2, 6):
        spec(ratio)
    spec(6, "a(n) = 7*a(n-1) for n > 0")
    entry(8)
    entry(9, "Conjecture: a(n) = 9*a(n-1).", name="a(n) = A900008(n)*(9/8)^n.")
    run = ("run", "specs", "oeisdata", "--json", "--prover", "trouble")
    trouble.order(3, "hang")
    with background(*run, "--scheduler", address) as remote:
        _, ours, dask_worker = eventually(lambda: trouble.call_for(3))
        assert dask_worker != remote.pid
        os.kill(dask_worker, signal.SIGKILL)
        eventually(lambda: not alive(ours))
        trouble.lift(3)
        done = finish(remote)
    local = auditor(*run, "--data", "local")
    assert (done.status, done.column("verdict")) == (0, ["proved"] * 4 + ["refuted", "proved"])
    assert [done.column(key) for key in SAME] == [local.column(key) for key in SAME]

    # The limits are the same there.
    trouble.order(12, "hang")
    trouble.order(13, "greed")
    limited = ("--json", "--prover", "trouble", "--scheduler", address, "--memory", "256M")
    (slow,) = auditor("run", spec(12), *limited, "--timeout", 1).records
    (greedy,) = auditor("run", spec(13), *limited).records
    assert (slow["verdict"], greedy["verdict"]) == ("open", "open")
    assert "--timeout" in slow["reason"] and "--memory" in greedy["reason"]

    # Losing the scheduler ends the run, and blames no sequence.
    trouble.order(14, "hang")
    with background(
        "run", spec(14), *limited, env=os.environ | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "1s"}
    ) as cut:
        eventually(lambda: trouble.call_for(14))
        scheduler.kill()
        done = finish(cut)
    assert (done.status, done.out) == (1, "")
    assert "the cluster failed" in done.err
    assert auditor("status", "powers-14", "--json").out == ""
