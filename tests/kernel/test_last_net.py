"""With a lemma made faulty on purpose, the kernel's direct computation must still stop the false theorem."""

import pytest

from auditor.core import expr as e
from auditor.kernel.lemmas.normal_form import Normalizer
from auditor.kernel.lemmas.series_of_formulas import Translator
from tests.support.certificates import kernel_refuses, verify, with_claim, with_premise
from tests.support.deciding import audit

ONES = [1] * 12


@pytest.mark.parametrize("late", ["[n > 700]", "[n > 90]*[n mod 7 = 3]", "floor(n/5)*[n > 3000]"])
def test_a_reduction_that_wrongly_gives_zero_is_caught(monkeypatch, late):
    certificate = with_claim(audit("a(n) = 1", "a(n) = 1", ONES).certificate, f"a(n) = 1 + {late}")
    monkeypatch.setattr(Normalizer, "reduced", lambda self, form: {})
    assert "computed directly" in kernel_refuses(certificate)


def test_a_derived_series_is_compared_past_a_run_of_zeros(monkeypatch):
    premise = "a(n) = Sum_{k=0..n} Sum_{j=0..k} C(n,k)*C(k,j)*2^j"
    certificate = audit("a(n) = 4*a(n-1)", premise, [4**n for n in range(12)]).certificate
    certificate = with_premise(certificate, "a(n) = Sum_{k=0..n} Sum_{j=0..k} C(n,k)*C(k,j)*C(j,9)*C(n-k,9)")
    certificate["premise"]["terms"] = ["0"] * 12
    monkeypatch.setattr(Translator, "generating_function", lambda self, name: e.ZERO)
    assert "misses it at n = 18" in kernel_refuses(certificate)


def test_check_refuses_the_refutations_that_a_run_would():
    refutation = audit("a(n) = n + 1 for n >= 1", "a(n) = 2^n", [2**n for n in range(12)]).certificate
    assert verify(refutation).counterexample == 2
    assert "convention" in kernel_refuses(with_claim(refutation, "a(n) = n + 1 + [n > 1]*binomial(-n,2) for n >= 1"))
    assert "exception" in kernel_refuses(with_claim(refutation, "a(2) = 4, a(n) = n + 1 for n >= 1"))


def test_a_refutation_under_a_doubtful_reading_is_rejected_by_its_text():
    refutation = audit("a(n) = n + 1 for n >= 1", "a(n) = 2^n", [2**n for n in range(12)]).certificate
    with pytest.raises(Exception, match="reading is in doubt"):
        verify(with_claim(refutation, "a(n) = [n] + 1 for n >= 1"))


def test_an_entry_is_not_refuted_on_a_term_that_is_no_integer():
    refutation = audit("a(n) = 1", "a(n) = 1 + [n = 20]/2", ONES).certificate
    assert "not an integer" in kernel_refuses({**refutation, "sequence": "A999000"})
