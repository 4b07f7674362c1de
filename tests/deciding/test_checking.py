"""The second step of a check: that a certificate's texts say what its theorem does."""

import pytest

from auditor.core.arrays.model import Arrays, Size
from auditor.core.statements import Model
from auditor.deciding.certificates.checking import check
from auditor.deciding.certificates.encoding import encode
from tests.support.certificates import as_version_1, with_claim
from tests.support.deciding import audit

POWERS = [2**n for n in range(12)]


@pytest.mark.parametrize("version", [as_version_1, dict])
@pytest.mark.parametrize(
    ("text", "reading", "n"),
    [("G.f.: x/(1-x)^2", {"shift": 1}, 1), ("a(n) = n + [n>20]*([n/2] - n/2)", {"square brackets": 1}, 21)],
)
def test_a_true_claim_cannot_be_refuted_by_reading_it_in_an_unusual_way(version, text, reading, n):
    refuted = audit("a(n) = 0 for n > 0", "a(n) = n", range(1, 11), 1).certificate
    premise = audit("a(n) = a(n-1) + 1", "a(n) = n", range(1, 11), 1).certificate["premise"]
    checked = check(version(with_claim(refuted, text, reading) | {"premise": premise, "counterexample": n}))
    assert (checked.accepted, checked.verified, checked.confirmed) == (False, True, False)


def test_an_unusual_reading_that_the_terms_bear_out_may_refute():
    result = audit("Expansion of exp(x) + x^40", "a(n) = 1", [1] * 30)
    assert result.counterexample == 40 and check(result.certificate).accepted


def test_a_claim_about_one_column_is_not_proved_along_another():
    name = "Number of n X {} binary arrays with no two ones adjacent horizontally or vertically"
    certificate = audit("a(n) = 2*a(n-1) + a(n-2)", name.format(2), [3, 7, 17, 41, 99, 239], 1).certificate
    certificate["premise"] |= {"text": "T(n,k) = " + name.format("k"), "line": ["column", 2]}
    assert check(with_claim(certificate, "k=2: a(n) = 2*a(n-1) + a(n-2)")).accepted
    for label in ("k=3:", " k  =  3:"):
        assert "along its column 2" in check(with_claim(certificate, f"{label} a(n) = 2*a(n-1) + a(n-2)")).reason
    assert 'headed "n=2:"' in check(with_claim(certificate, "n=2: a(n) = 2*a(n-1) + a(n-2)")).provisos[0]


def test_words_that_are_not_judged_are_named():
    certificate = audit("a(n) = 2*a(n-1). All terms are prime.", "a(n) = 2^n", POWERS).certificate
    assert any("All terms are prime" in proviso for proviso in check(certificate).provisos)


@pytest.mark.parametrize("reading", [{"exponential": 1}, {"division": -1}])
def test_a_choice_that_the_text_does_not_offer_is_not_reported(reading):
    certificate = audit("G.f.: 1/(1-2*x)", "a(n) = 2^n", POWERS).certificate
    certificate["claim"]["reading"] = reading
    checked = check(certificate)
    assert (checked.accepted, checked.provisos) == (True, ())


def test_alternatives_are_bracketed_beside_another_condition():
    result = audit("a(n) = 2*a(n-1) if n mod 3 = 0 or n mod 3 = 1, for n <= 10", "a(n) = 2^n", POWERS)
    assert "(mod(n, 3) = 0 or mod(n, 3) = 1) and n <= 10" in result.reason


def test_the_kernel_counts_no_word_with_a_letter_outside_its_alphabet():
    values = [n * 2 ** (n - 1) for n in range(1, 9)]
    certificate = audit("a(n) = n*2^(n-1)", "a(n) = n*2^(n-1)", values, 1).certificate
    words = Arrays(Size(1, 0), Size(0, 1), Size(0, 0), Size(0, 1), content=((5, Size(0, 1)),))
    certificate["premise"]["statement"] = encode(Model("arrays", words))
    assert check(certificate).verified is False
