import csv
import json
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import UTC, datetime
from xml.etree import ElementTree

import pytest

from auditor.errors import InputError
from auditor.report import site
from auditor.report.paths import folder_of, page_of
from auditor.store.reading import Store
from tests.support.certificates import verify
from tests.support.deciding import audit
from tests.support.reports import HOSTILE, ODD_NAME, hostile, left_open, proved, published, refuted
from tests.support.stores import fill

ATOM = "{http://www.w3.org/2005/Atom}"


def words(folder, page):
    return " ".join("".join(ElementTree.fromstring((folder / page).read_text().partition("\n")[2]).itertext()).split())


def files(folder):
    return {p.relative_to(folder).as_posix(): (p.stat().st_ino, p.stat().st_mtime_ns) for p in folder.rglob("*.*")}


def test_a_proved_claim_shows_its_proof_and_offers_a_certificate_that_verifies(tmp_path):
    folder = published(tmp_path, [proved()])
    page = words(folder, page_of("A032123"))
    for expected in ("proved for n ≥ 5", "R. J. Mathar", proved().claim, proved().premise, "CC BY-SA 4.0"):
        assert expected in page
    assert all(step.text.replace(">=", "≥") in page for step in proved().steps)
    assert verify(json.loads((folder / folder_of("A032123") / "claim-1.json").read_text())).holds_from == 5


def test_a_refuted_claim_shows_both_sides_and_comes_first(tmp_path):
    folder = published(tmp_path, [proved(), refuted()])
    page = words(folder, page_of("A001006"))
    assert "Counterexample: n = 2Left side8Right side9" in page
    assert "fails at n = 2, 3" in page
    assert refuted().repair.statement in page
    attention = words(folder, "index.html").partition("What needs a person")[2]
    assert "A001006 It fails at n = 2" in attention
    assert "A032123" not in attention


def test_an_open_claim_says_what_was_tried_and_what_would_settle_it(tmp_path):
    page = words(published(tmp_path, [left_open()]), page_of("A900001"))
    for expected in ("telescoping: it ran out of time", "a larger --timeout", "A term past n = 30"):
        assert expected in page
    assert "Downloads" not in page


@pytest.mark.parametrize(
    ("claim", "extent"),
    [("a(n) = n/2 for n even", "n ≥ 0 where mod(n, 2) = 0"), ("a(n) = n for n <= 1", "where n ≤ 1")],
)
def test_a_claim_is_not_shown_as_proved_outside_its_conditions(tmp_path, claim, extent):
    result = audit(claim, "a(n) = floor((n+1)/2)", [(n + 1) // 2 for n in range(12)])
    assert f"{extent}, from a premise" in words(published(tmp_path, [result]), page_of("test"))


def test_an_update_rewrites_only_what_changed(tmp_path):
    folder = published(tmp_path, [proved(), refuted(), left_open()])
    before = files(folder)
    assert files(published(tmp_path)) == before
    after = files(published(tmp_path, [left_open(verdict="conflict")]))
    changed = {name for name in after if after[name] != before.get(name) and not name.startswith(".")}
    assert changed == {"index.html", "feed.xml", "claims.json", "claims.csv", "table/A90.js", page_of("A900001")}
    listed = json.loads((folder / "claims.json").read_text())["claims"]
    assert [claim["verdict"] for claim in listed] == ["refuted", "proved", "conflict"]


def test_a_verdict_that_is_lost_takes_its_downloads_along_and_enters_history_and_feed(tmp_path):
    published(tmp_path, [proved()], time=datetime(2026, 1, 1, tzinfo=UTC))
    folder = published(tmp_path, [left_open("A032123", claim=proved().claim)], time=datetime(2026, 2, 1, tzinfo=UTC))
    assert [path.name for path in (folder / folder_of("A032123")).iterdir()] == ["index.html"]
    assert "from proved to open" in words(folder, page_of("A032123"))
    assert "Recent changes" in words(folder, "index.html")
    entries = ElementTree.parse(folder / "feed.xml").findall(f"{ATOM}entry")
    assert [entry.findtext(f"{ATOM}updated")[:10] for entry in entries] == ["2026-02-01", "2026-01-01"]
    assert len({entry.findtext(f"{ATOM}id") for entry in entries}) == 2
    assert (folder / entries[0].find(f"{ATOM}link").get("href")).is_file()


def test_an_outage_is_shown_beside_the_verdict_that_stands(tmp_path):
    published(tmp_path, [proved()])
    folder = published(tmp_path, [proved()], unreached="HTTP 503", time=datetime(2030, 3, 4, tzinfo=UTC))
    assert "Not reached since 2030-03-04" in words(folder, "index.html")
    assert "HTTP 503. The last verdict stands." in words(folder, page_of("A032123"))


@pytest.mark.parametrize("name", [ODD_NAME, "", "..", "CON", "A032123\n", "x" * 5000, "a\x00b", "\udcff"])
def test_any_name_gets_a_plain_folder_of_its_own(name):
    assert re.fullmatch(r"seq/named/[a-z0-9-]{14,61}", folder_of(name))
    assert folder_of(name) not in (folder_of(name + " "), folder_of(name.swapcase() + "x"))


def test_markup_and_formulas_stay_text_in_every_file(tmp_path):
    folder = published(tmp_path, [hostile(), left_open(title="@x", claim="-a(n) = 1", holds_from=-2)])
    assert HOSTILE[:50] in words(folder, page_of(ODD_NAME))
    assert all("<img" not in path.read_text() for path in folder.rglob("*.html"))
    assert HOSTILE[:50] in "".join(ElementTree.parse(folder / "feed.xml").getroot().itertext())
    with (folder / "claims.csv").open(newline="") as file:
        plain, odd = csv.DictReader(file)
    assert (plain["title"], plain["claim"], plain["holds_from"]) == ("'@x", "'-a(n) = 1", "-2")
    assert odd["title"].startswith("'=1+1")
    assert json.loads((folder / "claims.json").read_text())["claims"][1]["title"] == HOSTILE


def test_the_report_of_another_database_is_replaced_whole(tmp_path):
    folder = published(tmp_path, [proved()])
    fill(tmp_path / "other", [refuted()])
    with Store.open(tmp_path / "other") as store:
        site.write(store, folder)
    assert [path.name for path in folder.glob("seq/*/*")] == ["A001006"]
    assert [path.name for path in folder.glob("table/*")] == ["A00.js"]


def test_a_failed_update_says_why_and_is_finished_by_the_next(tmp_path):
    folder = published(tmp_path, [proved()])
    (obstacle := folder / "seq" / "A001").write_text("")
    with pytest.raises(InputError, match="cannot be written"):
        published(tmp_path, [refuted()])
    obstacle.unlink()
    assert "Motzkin" in words(published(tmp_path), page_of("A001006"))


def test_two_writers_leave_whole_files(tmp_path):
    fill(tmp_path, [replace(proved(), sequence=f"A9000{i:02}") for i in range(20)])
    with ThreadPoolExecutor(2) as pool:
        folder, _ = pool.map(published, [tmp_path] * 2)
    assert all("Proof" in words(folder, page_of(f"A9000{i:02}")) for i in range(20))
    assert not list(folder.rglob("*.tmp"))


def test_an_empty_database_has_a_report(tmp_path):
    fill(tmp_path, [])
    folder = published(tmp_path)
    assert "Nothing has been audited yet" in words(folder, "index.html")
    assert json.loads((folder / "claims.json").read_text()) == {"format": "auditor-claims", "version": 1, "claims": []}
