"""Workers that hang, crash or run out of memory, and coordinators that are really killed."""

import os
import resource
import signal
import sys
from pathlib import Path

import pytest

from tests.support.commands import auditor, background, finish, spec, sql
from tests.support.tasks import alive, eventually

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and an enforced RLIMIT_AS")
RUN = ("run", "specs", "--json", "--prover", "trouble")


def test_a_hang_costs_its_own_claim_and_is_redone_when_the_limit_is_raised(trouble):
    spec(2, "a(n) = 2*a(n-1) for n > 0", "a(n) = 4*a(n-2) for n > 1")
    spec(3)
    trouble.order(4, "hang")
    done = auditor(*RUN, "--jobs", 1, "--timeout", 2)
    assert (done.status, done.column("verdict")) == (0, ["proved", "open", "proved"])
    cut = done.records[1]
    assert "time limit of 2 s" in cut["reason"] and "--timeout" in cut["reason"]
    assert cut["checked_to"] == 19
    assert not alive(trouble.call_for(4)[1])

    trouble.lift(4)
    assert auditor(*RUN, "--timeout", 2).column("reused") == [True, True, True]
    assert auditor(*RUN, "--timeout", 30).column("verdict") == ["proved"] * 3
    assert "--timeout was raised" in auditor("history", "powers-2").out


def test_a_hang_in_the_search_for_a_repair_leaves_the_verdict(trouble):
    spec(2, "a(n) = 3*a(n-1) for n > 0")
    trouble.order(2, "hang")
    (record,) = auditor(*RUN, "--timeout", 2).records
    assert trouble.ratios == [2]
    assert (record["verdict"], record["counterexample"], record["repair"]) == ("refuted", 1, None)


def test_running_out_of_memory_leaves_the_claim_open_until_there_is_more(trouble):
    spec(2), spec(3)
    trouble.order(2, "greed")
    done = auditor(*RUN, "--jobs", 1, "--memory", "256M")
    assert (done.status, done.column("verdict")) == (0, ["open", "proved"])
    assert "memory limit of 256M" in done.records[0]["reason"] and "--memory" in done.records[0]["reason"]
    trouble.lift(2)
    again = auditor(*RUN, "--memory", "1G")
    assert (again.column("verdict"), again.column("reused")) == (["proved"] * 2, [False, True])


def test_a_crash_is_an_error_that_keeps_what_was_decided_and_is_tried_again(trouble):
    spec(2, "a(n) = 2*a(n-1) for n > 0", "a(n) = 4*a(n-2) for n > 1")
    spec(3)
    trouble.order(4, "crash")
    trouble.order(3, "chatter")
    done = auditor(*RUN, "--jobs", 1)
    assert (done.status, done.column("verdict")) == (1, ["proved", "error", "proved"])
    assert "signal 11" in done.records[1]["reason"]
    trouble.lift(4)
    assert auditor(*RUN).column("verdict") == ["proved"] * 3


@pytest.mark.parametrize(("sent", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGKILL, -9)])
def test_a_killed_run_leaves_no_worker_and_the_same_command_goes_on(trouble, sent, status):
    for ratio in range(2, 7):
        spec(ratio)
    trouble.order(2, "hang")
    with background(*RUN, "--jobs", 2, start_new_session=True) as run:
        # The others are committed although the first target, which is printed before them, never finishes.
        eventually(lambda: len(trouble.calls) == 5 and sql("SELECT count(*) FROM results") == [(4,)])
        os.killpg(run.pid, sent)
        assert finish(run).status == status
    assert eventually(lambda: not any(alive(pid) for _, pid, _ in trouble.calls), 10)
    assert sql("PRAGMA integrity_check") == [("ok",)]
    assert sql("SELECT verdict, count(*) FROM results") == [("proved", 4)]

    trouble.lift(2)
    done = auditor(*RUN, "--jobs", 2)
    assert (done.status, done.column("verdict")) == (0, ["proved"] * 5)
    assert trouble.ratios == [2, 2, 3, 4, 5, 6]


def test_a_full_disk_is_reported_and_loses_nothing(trouble):
    for ratio in range(2, 30):
        spec(ratio)
    done = auditor(*RUN, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (400_000, 400_000)))
    assert done.status == 1
    assert "audits.db" in done.err and "disk may be full" in done.err
    assert sql("PRAGMA integrity_check") == [("ok",)]
    kept = auditor("status", "--json").column("sequence")
    assert 0 < len(kept) < 28 and set(done.column("sequence")) <= set(kept)

    again = auditor(*RUN)
    assert (again.status, again.column("verdict")) == (0, ["proved"] * 28)
    assert sum(again.column("reused")) == len(kept)


def test_two_runs_at_once_share_the_work(trouble):
    for ratio in range(2, 12):
        spec(ratio)
    for ratio in range(2, 6):
        trouble.order(ratio, "hang")
    with background(*RUN, "--jobs", 2) as first:
        # Both its workers hang and it holds the four first targets, so only the second run can reach the last.
        eventually(lambda: len(trouble.calls) == 2)
        with background(*RUN, "--jobs", 2) as second:
            assert eventually(lambda: trouble.call_for(11))[2] == second.pid
            for ratio in range(2, 6):
                trouble.lift(ratio)
            for done in (finish(first), finish(second)):
                assert (done.status, done.column("verdict")) == (0, ["proved"] * 10)
    assert trouble.ratios == list(range(2, 12))
    assert sql("SELECT count(*) FROM audits") == [(10,)]
    assert sql("SELECT count(*) FROM visits") == [(20,)]
    assert Path("data/report/index.html").exists()


def test_a_closed_pipe_ends_the_run_quietly():
    spec(2)
    with background("run", "specs", "--json") as run:
        run.stdout.close()
        assert run.stderr.read() == ""
    assert auditor("status", "--json").column("verdict") == ["proved"]


def test_a_terminal_gets_a_progress_bar_and_a_pipe_does_not(trouble, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "100")
    spec(2), spec(3)
    trouble.order(3, "hang")
    screen, terminal = os.openpty()
    with background(*RUN, stderr=terminal) as run, background(*RUN, "--data", "other") as quiet:
        os.close(terminal)
        shown = b""
        while b"1 proved" not in shown:
            shown += os.read(screen, 4096)
        trouble.lift(3)
        assert len(run.communicate()[0].splitlines()) == 2
        assert "\x1b" not in finish(quiet).err
    os.close(screen)
    assert b"1/2" in shown and b"left" in shown


def test_too_little_memory_to_load_numpy_is_a_limit_and_no_crash():
    Path("wide.yaml").write_text(
        "name: wide\noffset: 1\nterms: [49506, 64240, 83438]\nconjectures: ['a(n) = 2*a(n-1) for n > 9']\ngiven:\n"
        "  - count: (n+1) X 8 0..4 arrays with every 2 X 2 subblock having its diagonal sum"
        " differing from its antidiagonal sum by 4\n"
    )
    done = auditor("run", "wide.yaml", "--json", "--memory", "128M")
    assert done.status == 0
    assert done.records[0]["verdict"] == "refuted" or "--memory" in done.records[0]["reason"]
