from dataclasses import fields, replace
from datetime import UTC, datetime, timedelta

from auditor.results import Attempt, Result, Step, Suggestion
from auditor.store.reading import Store
from auditor.store.writing import Journal
from tests.support.stores import fill

MONDAY = datetime(2026, 1, 5, tzinfo=UTC)
OFFER = Suggestion("a(n) = 2*a(n-1)", "a sign", True, 0, {"offer": [1]})
FULL = Result(
    *("A900001", "a(n) = '; DROP TABLE results; --", "recurrence", "refuted", "It fails.", 0, 10**30, 9, "live"),
    *("a(n) = 2^n", "given", "closed-form", 0.25, "Title", "A. Contributor", "2020-01-01", "proved", "Proved."),
    *("column 2", "a(n) = 1", "ab" * 32, "A note.", 8, (0, 1), ("1", "2"), ("Checked.",)),
    *((Step("So", ("a(n) = 1",)),), ("Rows",), (Attempt("p", "q", "r"),), ("A finding.",), OFFER, OFFER),
    *(((0, 0.5), (1, -2.0)), (3, 4), {"proof": [[1, "2"]]}),
    *("a(n) = 1 for n >= 0", "a(n) = 2^n", "n <= 9", ("A remark.",), "a900001.txt", "a(n) = 2", "a(n) = a(n - 1)"),
)


def claim(sequence, verdict="open", text="a(n) = n"):
    return Result(sequence, text, "closed-form", verdict)


def test_every_field_of_a_result_comes_back(tmp_path):
    assert all(getattr(FULL, field.name) != field.default for field in fields(Result))
    fill(tmp_path, [FULL], MONDAY)
    with Store.open(tmp_path) as store:
        (whole,), (light,) = store.current(evidence=True), store.current()
    assert (whole.result, whole.audited) == (FULL, MONDAY)
    assert (light.result.certificate, light.result.steps) == (None, ())
    assert light.result.repair == replace(OFFER, certificate=None)


def test_results_are_listed_by_sequence_then_claim_and_can_be_filtered(tmp_path):
    many = [claim(f"A9{number:05}") for number in range(450, 0, -1)]
    fill(tmp_path, [*many, claim("A900007", "proved", "a(n) = 0*n + n")])
    with Store.open(tmp_path) as store:
        assert [s.result.sequence for s in store.current(["open"])] == sorted(r.sequence for r in many)
        assert [s.result.verdict for s in store.current(sequences=["A900007"])] == ["open", "proved"]
        assert store.counts() == {"open": 450, "proved": 1}
        assert len(list(store.dossiers(store.changed_since(0)))) == 450


def test_history_keeps_what_later_runs_replace(tmp_path):
    fill(tmp_path, [claim("A900001")], MONDAY)
    fill(tmp_path, [claim("A900001", "proved")], MONDAY + timedelta(1))
    with Store.open(tmp_path) as store:
        dossier = store.dossier("A900001")
        assert [change.kind for change in store.changes()] == ["verdict", "new"]
        assert store.changes(kinds=["new"]) == [dossier.changes[0]]
        assert store.dossier("A900002") is None
    assert [(audit.time.day, audit.results[0].verdict) for audit in dossier.history] == [(5, "open"), (6, "proved")]
    assert [stored.result.verdict for stored in dossier.current] == ["proved"]


def test_the_revision_names_what_changed_and_ignores_confirmations(tmp_path):
    fill(tmp_path, [claim("A900001"), claim("A900002")])
    with Journal.open(tmp_path) as journal:
        revision = journal.revision()
        journal.begin("run")
        journal.confirm(list(journal.recall(["A900001"]).values()))
        assert journal.revision() == revision
        assert journal.dossier("A900001").history[0].runs == 2
        fill(tmp_path, [claim("A900002", "proved")])
        assert journal.changed_since(revision) == ["A900002"]


def test_an_outage_dates_from_its_first_failure(tmp_path):
    for day in (0, 1):
        fill(tmp_path, [claim("A900001")], MONDAY + timedelta(day), unreached=f"failure {day}")
    with Store.open(tmp_path) as store:
        (stored,) = store.current()
    assert (stored.unreached_since, stored.unreached_why) == (MONDAY, "failure 1")


def test_text_that_is_not_unicode_is_kept_legibly(tmp_path):
    fill(tmp_path, [claim("caf\udce9", text="\ud800")])
    with Store.open(tmp_path) as store:
        assert store.dossier("caf\udce9").current[0].result.claim == "\\ud800"


def test_an_a_number_may_be_spelt_loosely(tmp_path):
    fill(tmp_path, [claim("A000045"), claim("a1")])
    with Store.open(tmp_path) as store:
        assert [store.spelling(name) for name in ("a45", "a1", "other")] == ["A000045", "a1", "other"]
