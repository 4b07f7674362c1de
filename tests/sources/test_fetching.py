"""The client and its cache, against a real server on loopback."""

import subprocess
import sys
import time
from itertools import pairwise

import pytest

from auditor.errors import InputError
from auditor.sources import bfile, client
from auditor.sources.errors import NoSequence, Unreached
from auditor.sources.library import Library
from auditor.sources.pace import Pace
from auditor.sources.targets import target
from tests.support.site import Site

NUMBER, DOUBLES = "A900002", [2**n for n in range(30)]
CLAIM = "Conjecture: a(n) = 2*a(n-1)."


@pytest.fixture
def site():
    with Site() as site:
        site.add_entry(NUMBER, DOUBLES[:10], formulas=[CLAIM])
        site.add_bfile(NUMBER, DOUBLES)
        yield site


def known(site, folder, **keys):
    spec = {"sequence": NUMBER, "conjectures": [CLAIM], **keys}
    return Library(folder, oeis_url=site.url).subject_of(spec, folder).known


def test_the_live_file_is_fetched_under_our_name_and_then_asked_for_conditionally(site, tmp_path):
    first, second = known(site, tmp_path), known(site, tmp_path)
    assert (first.source, list(first.terms.values), second) == ("live", DOUBLES, first)
    assert [request.status for request in site.requests] == [200, 304]
    assert site.requests[0].headers["User-Agent"].startswith("oeis-auditor/")


@pytest.mark.parametrize(
    ("fault", "why"),
    [(403, "refused"), (503, "HTTP 503"), ("html", "HTML"), ("lfs", "LFS"), ("cut", "cut short"), ("drop", "closed")],
)
def test_a_failure_is_never_cached_and_the_next_source_is_used_and_named(site, tmp_path, fault, why):
    site.fail(fault)
    (tmp_path / "b.txt").write_text("0 1\n1 2\n2 4\n")
    snapshot, listed = known(site, tmp_path, bfile="b.txt", terms=[1, 2]), known(site, tmp_path, terms=[1, 2])
    assert (snapshot.source, listed.source) == ("snapshot", "spec")
    assert why in snapshot.note and why in snapshot.outage
    assert not list(tmp_path.rglob("*.bfile"))
    with pytest.raises(Unreached, match=why):
        known(site, tmp_path)


def test_the_cache_comes_before_the_specs_own_file(site, tmp_path):
    known(site, tmp_path)
    site.fail(403)
    found = known(site, tmp_path, terms=[1, 2])
    assert (found.source, len(found.terms), len(site.requests)) == ("cache", 30, 2)


def test_a_download_of_unstated_length_never_yields_a_cut_term(site, tmp_path):
    site.fail("cut-unsized")
    values = list(known(site, tmp_path, terms=[1, 2]).terms.values)
    assert values == DOUBLES[: len(values)]


def test_a_silent_server_is_given_up_on(site, tmp_path, monkeypatch):
    monkeypatch.setattr(client, "SILENCE_SECONDS", 0.1)
    site.fail("hang")
    assert "did not answer in time" in known(site, tmp_path, terms=[1, 2]).note


def test_retries_are_bounded_and_a_passing_fault_is_overcome(site, tmp_path):
    site.fail(503, times=2)
    assert known(site, tmp_path).source == "live"
    site.fail(500)
    assert known(site, tmp_path).source == "cache"
    assert len(site.requests) == 6


def test_retry_after_is_waited_for_if_short_and_kept_to_by_later_runs_if_long(site, tmp_path):
    site.fail(429, times=1, headers={"Retry-After": "1"})
    assert known(site, tmp_path).source == "live"
    assert site.requests[1].time - site.requests[0].time >= 0.95
    site.fail(429, times=1, headers={"Retry-After": "600"})
    assert [known(site, tmp_path).source for _ in range(2)] == ["cache", "cache"]
    assert len(site.requests) == 3


def test_a_reply_past_the_size_cap_is_dropped(site, tmp_path, monkeypatch):
    monkeypatch.setattr(bfile, "MAX_BYTES", 50)
    assert "passes the limit" in known(site, tmp_path, terms=[1, 2]).note


def test_offline_opens_no_connection(site, tmp_path):
    found = Library(tmp_path, offline=True, oeis_url=site.url).subject_of(
        {"sequence": NUMBER, "terms": [1], "conjectures": CLAIM}
    )
    assert (found.known.source, site.requests) == ("spec", [])


def test_only_the_oeis_has_a_crawl_delay_unless_one_is_asked_for(monkeypatch):
    assert [client.crawl_delay(host) for host in ("oeis.org", "www.OEIS.org", "127.0.0.1", "notoeis.org")] == [
        10,
        10,
        0,
        0,
    ]
    monkeypatch.setenv("AUDITOR_CRAWL_DELAY", "2")
    assert [client.crawl_delay(host) for host in ("oeis.org", "127.0.0.1")] == [10, 2]


def test_the_burst_of_two_is_shared_by_all_who_use_a_data_folder(tmp_path):
    waits = [Pace(tmp_path / "pace.json", 10).take_turn() for _ in range(3)]
    assert waits[:2] == [0, 0] and 0 < waits[2] <= 10


def test_requests_after_the_burst_are_spaced(site, tmp_path, monkeypatch):
    monkeypatch.setenv("AUDITOR_CRAWL_DELAY", "0.5")
    began = time.time()
    for _ in range(4):
        known(site, tmp_path)
    assert site.requests[-1].time - began >= 1
    assert all(later.time > earlier.time for earlier, later in pairwise(site.requests))


def test_processes_that_share_a_data_folder_share_the_delay(site, tmp_path, monkeypatch):
    monkeypatch.setenv("AUDITOR_CRAWL_DELAY", "0.4")
    code = (
        "import sys, pathlib; from auditor.sources.remote import Remote\n"
        "for _ in range(2): assert Remote(pathlib.Path(sys.argv[1]), sys.argv[2], False).entry(sys.argv[3]).live"
    )
    began = time.time()
    processes = [subprocess.Popen([sys.executable, "-c", code, tmp_path, site.url, NUMBER]) for _ in range(3)]
    assert [process.wait(60) for process in processes] == [0, 0, 0]
    assert site.requests[-1].time - began >= 4 * 0.4


def test_a_site_that_refuses_is_left_alone_rather_than_waited_for(site, tmp_path, monkeypatch):
    monkeypatch.setenv("AUDITOR_CRAWL_DELAY", "10")
    site.fail(403)
    library, spec = Library(tmp_path, oeis_url=site.url), {"sequence": NUMBER, "terms": [1], "conjectures": CLAIM}
    assert all("refused" in library.subject_of(spec).known.outage for _ in range(5))
    assert len(site.requests) == 1


def load(site, folder, number=NUMBER):
    return Library(folder, oeis_url=site.url).load(target(number))


def test_an_entry_comes_from_its_own_page_however_its_number_is_spelt(site, tmp_path):
    site.add_entry("A000079", DOUBLES[:10], formulas=[CLAIM])
    subject = load(site, tmp_path, "a79")
    assert [request.path for request in site.requests] == ["/A000079?fmt=json", "/A000079/b000079.txt"]
    assert (subject.known.source, "synthesized" in subject.known.note) == ("entry", True)


def test_a_bfile_that_disagrees_with_its_entry_is_a_conflict(site, tmp_path):
    site.add_bfile(NUMBER, [1, 2, 4, 9, *DOUBLES[4:]])
    assert "at n = 3: 9 against 8" in load(site, tmp_path).known.conflict


@pytest.mark.parametrize("keyword", ["dead", "allocated", "recycled"])
def test_an_entry_with_no_sequence_gets_a_plain_message(site, tmp_path, keyword):
    site.add_entry("A900003", [], keywords=keyword)
    with pytest.raises(NoSequence, match=keyword):
        load(site, tmp_path, "A900003")


def test_a_refusal_is_not_taken_for_a_missing_entry(site, tmp_path):
    with pytest.raises(InputError, match="there is no entry A900009"):
        load(site, tmp_path, "A900009")
    site.fail(403)
    with pytest.raises(Unreached, match="refused"):
        load(site, tmp_path, "A900009")
