import pytest

import auditor
from auditor.runner import changes
from tests.support.commands import spec

POWERS = [2**n for n in range(20)]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_claim_is_decided_and_its_certificate_checked_with_nothing_stored(tmp_path):
    result = auditor.audit_claim("a(n) = 2*a(n-1)", given="a(n) = 2^n", terms=POWERS)
    assert (result.verdict, result.holds_from) == ("proved", 1)
    assert auditor.check(result.certificate).verdict == "proved"
    assert not auditor.check(result.certificate | {"holds_from": 0}).accepted
    assert not auditor.check("{").accepted and not auditor.check("{}").accepted
    assert auditor.audit_claim("a(n) = 2*a(n-1)", terms=POWERS).verdict == "open"
    assert list(tmp_path.iterdir()) == []


def test_a_premise_refutes_past_the_terms_given():
    result = auditor.audit_claim("a(n) = 2^(n-1)", "a(n) = C(n,4) + C(n,2) + 1", [1, 2, 4, 8, 16], offset=1)
    assert (result.verdict, result.counterexample, result.sides) == ("refuted", 6, ("31", "32"))


def test_run_reaudit_and_the_queries(tmp_path):
    first = auditor.run(spec(2), data="kept")
    assert auditor.run(spec(2), data="kept") == first == auditor.status("powers-2", data="kept")
    assert first[0].certificate and (tmp_path / "kept/report/index.html").exists()
    assert auditor.reaudit(data="kept") == []
    spec(2, "a(n) = 3*a(n-1) for n > 0")
    told = auditor.reaudit(data="kept")
    assert [change.kind for change in told] == ["edited", "verdict"]
    assert (told[1].before, told[1].after) == ("proved", "refuted")
    assert [result.counterexample for result in auditor.status(verdict="refuted", data="kept")] == [1]
    assert [audit.results[0].verdict for audit in auditor.history("powers-2", data="kept")] == ["proved", "refuted"]
    assert auditor.status(verdict="proved", data="kept") == []
    assert auditor.check(auditor.export("powers-2", "certificate", data="kept")).counterexample == 1


def test_a_bad_target_is_a_result_and_a_bad_option_an_exception():
    assert [result.verdict for result in auditor.run("missing.yaml")] == ["error"]
    for provers in (["nobody"], "nobody"):
        with pytest.raises(auditor.InputError, match="no prover"):
            auditor.run("x", provers=provers)
    with pytest.raises(auditor.InputError, match="not a verdict"):
        auditor.status(verdict="maybe")
    with pytest.raises(TypeError, match="time_limit"):
        auditor.run("x", time_limit=3)


def test_every_public_name_exists():
    assert all(getattr(auditor, name) for name in auditor.__all__)
    assert not hasattr(auditor, "nothing")


def test_a_fault_of_ours_with_one_target_stops_no_other(monkeypatch):
    sketch = changes.sketch
    monkeypatch.setattr(changes, "sketch", lambda terms: sketch(terms) if terms[1] == 3 else 1 / 0)
    broken, sound = auditor.run(spec(2), spec(3))
    assert (broken.verdict, sound.verdict) == ("error", "proved")
    assert "002.yaml" in broken.reason and "ZeroDivisionError" in broken.reason
