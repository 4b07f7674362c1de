"""An audit kept alive against a site that changes."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sysconfig
import time
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.support.commands import auditor, background, entry, finish, spec, sql
from tests.support.site import Site

NUMBER, DOUBLES = "A900002", [2**n for n in range(40)]
CLAIM = "Conjecture: a(n) = 2*a(n-1). - _A. Contributor_, Jan 01 2020"


def feed():
    return ["".join(item.itertext()) for item in ElementTree.parse("data/report/feed.xml").iterfind("{*}entry")]


def reaudit(status, *expected):
    done = auditor("reaudit", "--fail-on-change")
    assert done.status == status, done
    for words in expected:
        assert words in done.out + done.err
    return auditor("status", "--json").records[0]


def test_first_audit_no_change_more_terms_an_altered_term_an_outage_and_recovery(monkeypatch):
    with Site() as site:
        monkeypatch.delenv("AUDITOR_OFFLINE")
        monkeypatch.setenv("AUDITOR_OEIS_URL", site.url)
        site.add_entry(NUMBER, DOUBLES[:10], "a(n) = 2^n.", [CLAIM])
        site.add_bfile(NUMBER, DOUBLES[:20])
        done = auditor("run", NUMBER, "--json")
        assert (done.status, done.column("verdict"), done.column("terms_source")) == (0, ["proved"], ["live"])
        assert len(feed()) == 1

        reaudit(0, "Nothing changed.")
        assert ([request.status for request in site.requests[2:]], len(feed())) == ([304, 304], 1)

        site.add_bfile(NUMBER, DOUBLES)
        assert reaudit(0, "20 terms were added, the first at n = 20")["known_to"] == 39
        assert "20 terms were added" in feed()[0]

        site.add_bfile(NUMBER, [*DOUBLES[:25], 7, *DOUBLES[26:]])
        altered = reaudit(3, "1 term was altered, the first at n = 25", "from proved to conflict")
        assert altered["verdict"] == "conflict" and "term at n = 25" in altered["reason"]
        assert any("from proved to conflict" in item for item in feed()[:2])

        site.fail(403)
        during = reaudit(0, "not reached since")
        assert (during["verdict"], bool(during["unreached_since"])) == ("conflict", True)
        assert "not reached since" in auditor("status").out and "Not reached" in feed()[0]

        site.recover()
        site.add_bfile(NUMBER, DOUBLES)
        after = reaudit(3, "Reached again", "from conflict to proved")
        assert (after["verdict"], after["unreached_since"]) == ("proved", None)

    history = auditor("history", NUMBER, "--json")
    assert history.column("verdict") == ["proved", "proved", "conflict", "proved"]
    assert history.column("cause") == ["first audit", *["the terms changed"] * 3]


def test_a_verdict_that_becomes_refuted_is_told_with_its_index():
    auditor("run", spec(2))
    spec(2, "a(n) = 2*a(n-1) + [n=7] for n > 0")
    reaudit(3, "from proved to refuted at n = 7")


def test_changes_to_the_conjectures_are_told():
    auditor("run", entry(2, CLAIM))
    other, edited = "Conjecture: G.f.: 1/(1-2*x). - _B. Contributor_, Jan 01 2021", CLAIM.replace(").", ") for n > 0.")
    for lines, words in (
        ((CLAIM, other), "A conjecture was added"),
        ((edited, other), "The conjecture was edited"),
        ((edited,), "A conjecture was removed"),
        ((edited, "The above conjecture is true (see link)."), "marks the conjecture as proved"),
    ):
        entry(2, *lines)
        reaudit(0, words)


def test_only_what_is_due_or_has_changed_is_audited():
    # A re-audit goes in the order of storing, which one run with two workers would leave to chance.
    auditor("run", spec(2))
    auditor("run", spec(4))
    spec(2, "a(n) = 3*a(n-1)")
    assert auditor("reaudit", "--older-than", "7d", "--json").column("verdict") == ["refuted"]
    assert auditor("reaudit", "--json").column("verdict") == ["refuted", "proved"]


@pytest.mark.parametrize("as_spec", [False, True])
def test_an_outage_with_nothing_cached_neither_fails_nor_undoes_a_disproof(as_spec, monkeypatch):
    with Site() as site:
        monkeypatch.delenv("AUDITOR_OFFLINE")
        monkeypatch.setenv("AUDITOR_OEIS_URL", site.url)
        site.add_entry(NUMBER, DOUBLES[:10], formulas=[CLAIM])
        site.add_bfile(NUMBER, [*DOUBLES, 7])
        auditor("run", spec(2, name=None, sequence=NUMBER, given=None) if as_spec else NUMBER)
        shutil.rmtree("data/cache")
        site.fail(403)
        assert reaudit(0, "not reached since")["verdict"] == "refuted"


@pytest.mark.parametrize(("pattern", "status"), [(r"^(?:[0-9*]+ ){5}(.+)$", 3), (r"^ExecStart=(.+)$", 0)])
def test_the_commands_of_the_cron_and_systemd_examples_work(pattern, status, tmp_path):
    (line,) = re.findall(pattern, (Path(__file__).parents[2] / "docs/reaudits.md").read_text(), re.MULTILINE)
    Path(".venv/bin").mkdir(parents=True)
    Path(".venv/bin/auditor").symlink_to(Path(sysconfig.get_path("scripts"), "auditor"))
    auditor("run", spec(2))
    spec(2, "a(n) = 3*a(n-1)")
    # Both start their command in a bare environment, and in another folder.
    bare = {"PATH": "/usr/bin:/bin"} | {name: os.environ[name] for name in ("AUDITOR_OFFLINE", "AUDITOR_OEIS_URL")}
    line = line.replace("/srv/audit", str(tmp_path))
    command = ["/bin/sh", "-c", line] if status else shlex.split(line)
    assert subprocess.run(command, env=bare, cwd="/").returncode == status
    assert auditor("status", "--json").column("verdict") == ["refuted"]


@pytest.mark.parametrize("sent", [signal.SIGTERM, signal.SIGINT])
def test_every_repeats_and_stops_cleanly(sent):
    auditor("run", spec(2))
    as_a_background_job = partial(signal.signal, signal.SIGINT, signal.SIG_IGN)
    with background("reaudit", "--every", "0.2s", preexec_fn=as_a_background_job) as process:
        while process.poll() is None and sql("SELECT count(*) FROM runs")[0][0] < 3:
            time.sleep(0.1)
        process.send_signal(sent)
        assert finish(process).status == 0
    assert sql("PRAGMA integrity_check") == [("ok",)]
    assert Path("data/report/index.html").exists()
