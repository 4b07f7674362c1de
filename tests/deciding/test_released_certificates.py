"""Certificates of every format version keep verifying, and keep their meaning. The samples are never made again."""

import hashlib
import json
from pathlib import Path

import pytest

from auditor.deciding.certificates.checking import check, load
from auditor.reading.names.arrays import directions, read_model
from auditor.reading.names.arrays.grammar import grammar
from tests.support.certificates import as_version_1
from tests.support.deciding import CATALAN, audit


def sample(version):
    return list(map(json.loads, Path(__file__).with_name(f"certificates-v{version}.jsonl").read_text().splitlines()))


def with_old_premise(certificate, text):
    old = as_version_1(certificate)
    return old | {"premise": old["premise"] | {"text": text}}


@pytest.mark.parametrize("version", [1, 2])
def test_the_samples_verify(version):
    assert [check(certificate).verdict for certificate in sample(version)] == ["proved"] * 14 + ["refuted"]


def test_the_texts_of_version_1_mean_what_they_did():
    assert [load(certificate).to_json() for certificate in sample(1)] == sample(2)


def test_the_grammar_of_edition_1_is_closed():
    """A new rule, or a wider pattern, goes under GRAMMAR.since(2)."""
    patterns = {symbol: [rule.pattern for rule in rules] for symbol, rules in grammar(1).rules.items() if rules}
    assert hashlib.sha256(json.dumps(patterns, sort_keys=True).encode()).hexdigest()[:16] == "e1f547e5bedbc8fc"


@pytest.fixture
def adjacent_means_nothing(monkeypatch):
    """A new rule of the worst kind: it reads an old name in a new way, ahead of all others."""
    free = read_model("Number of length n 0..1 arrays")
    monkeypatch.setitem(directions.GRAMMAR.rules, "name", [])
    directions.GRAMMAR.since(2).reader("name")(lambda parser, _: [(free, len(parser.tokens))])
    grammar.cache_clear()
    assert read_model("Number of length n 0..1 arrays with no two adjacent 1's") == free
    yield
    grammar.cache_clear()


def test_a_new_rule_changes_no_certificate(adjacent_means_nothing):
    old, new = sample(1)[12], sample(2)[12]
    assert load(old).to_json() == new
    assert check(old).accepted and check(new).accepted


def test_a_later_wording_is_no_part_of_version_1():
    certificate = audit(
        "a(n) = 2^n", "a(n) = a(n-1) + 2*a(n-2), with a(i) = 2^i for i = 0..1", [1, 2, 4, 8]
    ).certificate
    assert check(certificate).accepted
    assert "cannot be read" in check(as_version_1(certificate)).reason


def test_a_premise_that_left_a_domain_at_its_first_terms_is_assumed_after_them():
    premise = "a(n) = LegendreP(n-2,1)"
    certificate = audit("a(n) = a(n-1) for n > 3", f"{premise} for n >= 2", [0, 0, *[1] * 10]).certificate
    checked = check(with_old_premise(certificate, premise))
    assert checked.accepted and "The premise is assumed only from n = 2 on." in checked.provisos


def test_a_premise_that_took_a_formula_at_fractional_indices_is_said_to():
    values = [0 if n % 2 else CATALAN[n // 2] for n in range(24)]
    certificate = audit("(n+2)*a(n) = 4*(n-1)*a(n-2)", "a(n) = binomial(n,n/2)/(n/2+1)", values).certificate
    checked = check(with_old_premise(certificate, "a(n) = Catalan(n/2)"))
    assert checked.accepted and any("fractional index" in proviso for proviso in checked.provisos)
