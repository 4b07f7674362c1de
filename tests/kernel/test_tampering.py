"""Each rule of the kernel is fed certificates that are false, altered or malformed."""

import copy
import json
import random
from functools import cache
from math import comb, factorial

import pytest

from auditor.deciding.certificates.checking import check
from auditor.kernel.verify import Rejected
from tests.support.certificates import as_version_1, kernel_refuses, verify, with_claim, with_premise
from tests.support.deciding import (
    BEADS,
    BEADS_CLOSED,
    BEADS_GF,
    CATALAN,
    CATALAN_RULE,
    FIBONACCI,
    MATHAR,
    MOTZKIN,
    MOTZKIN_RULE,
    TRIANGLE,
    TRIANGLE_DIAGONAL,
    TRIANGLE_RULE,
    audit,
)

APERY = [sum(comb(n, k) ** 2 * comb(n + k, k) ** 2 for k in range(n + 1)) for n in range(12)]
ARRANGEMENTS = [sum(factorial(n) // factorial(k) for k in range(n + 1)) for n in range(12)]
ARRANGEMENTS_RULE = "a(n) = (n+1)*a(n-1) - (n-1)*a(n-2)"
CASES = {
    "closed form": (MATHAR, BEADS_CLOSED, BEADS),
    "radicals": (MATHAR, BEADS_GF, BEADS),
    "exponential": (ARRANGEMENTS_RULE, "E.g.f.: exp(x)/(1-x)", ARRANGEMENTS),
    "equation": (MOTZKIN_RULE, "G.f. A(x) satisfies A(x) = 1 + x*A(x) + x^2*A(x)^2", MOTZKIN),
    "convolution": (CATALAN_RULE, "a(n) = Sum_{k=0..n-1} a(k)*a(n-1-k) for n > 0", CATALAN),
    "recurrence": (ARRANGEMENTS_RULE, "a(n) = n*a(n-1) + 1", ARRANGEMENTS),
    "multiplier": ("a(n) = binomial(2*n,n)/(n+1)", "G.f.: (1-sqrt(1-4*x))/(2*x)", CATALAN),
    "claimed series": ("G.f.: x/(1-x-x^2)", "a(n) = Sum_{k=0..n/2} binomial(n-1-k,k) for n > 1", FIBONACCI),
    "telescoping": (
        "n^3*a(n) = (2*n-1)*(17*n^2-17*n+5)*a(n-1) - (n-1)^3*a(n-2)",
        "a(n) = Sum_{k=0..n} binomial(n,k)^2*binomial(n+k,k)^2",
        APERY,
    ),
    "cone": ("a(n) = 4*a(n-1)", "a(n) = Sum_{k=0..n} Sum_{j=0..k} C(n,k)*C(k,j)*2^j", [4**n for n in range(12)]),
    "triangle": (TRIANGLE_RULE, "a(n) = A999001(n, 2n-1)", TRIANGLE_DIAGONAL),
    "burnside": (MATHAR, "Number of 2n-bead black-white reversible strings with n black beads", BEADS),
    "automaton": ("a(n) = a(n-1) + a(n-2)", "Number of length n 0..1 arrays with no two adjacent 1's", FIBONACCI[2:]),
    "order": ("Empirical recurrence of order 2", "G.f.: x/(1-x-x^2)", FIBONACCI),
}
FROM_ONE = ("triangle", "automaton")


@cache
def _certificate(name):
    claim, premise, values = CASES[name]
    offset = int(name in FROM_ONE)
    result = audit(claim, premise, values[offset:], offset, entries=[TRIANGLE])
    assert result.verdict == "proved", result.reason
    return result.certificate


@pytest.fixture(params=CASES)
def certificate(request):
    return copy.deepcopy(_certificate(request.param))


def leaves(node, path=()):
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(child, (*path, key))
    else:
        yield path, node


def with_leaf(certificate, path, value):
    changed = node = copy.deepcopy(certificate)
    for key in path[:-1]:
        node = node[key]
    node[path[-1]] = value
    return changed


def test_it_survives_a_round_trip_through_json(certificate):
    assert verify(json.loads(json.dumps(certificate))).verdict == "proved"


def test_a_false_claim_is_rejected_with_the_true_claims_proof(certificate):
    text = certificate["claim"]["text"]
    unseen = "*".join(f"(n-{i})" for i in range(40))
    false = {"G": text + " + x^70", "E": text.replace("2", "1")}.get(
        text[0], text.replace("=", f"+ {unseen}*a(n) =", 1)
    )
    assert kernel_refuses(with_claim(certificate, false))
    assert kernel_refuses(as_version_1(with_claim(certificate, false)))


def test_a_true_theorem_is_rejected_beside_a_text_that_says_something_else(certificate):
    for part, text in (("claim", "a(n) = 7*a(n-1)"), ("premise", "a(n) = 7^n")):
        checked = check(with_leaf(certificate, (part, "text"), text))
        assert (checked.accepted, checked.verified, checked.confirmed, checked.verdict) == (False, True, False, None)


def test_a_changed_number_in_a_statement_is_rejected(certificate):
    stated = {part: {"statement": certificate[part]["statement"]} for part in ("claim", "premise")}
    numbers = [(path, value) for path, value in leaves(stated) if str(value).lstrip("-").isdigit()]
    numbers = [(path, value) for path, value in numbers if path[-1] != "constant"]  # that is only another reading
    for path, value in random.Random(2).sample(numbers, min(6, len(numbers))):
        assert not check(with_leaf(certificate, path, type(value)(int(value) + 1))).accepted


def test_it_verifies_as_version_1_too(certificate):
    assert verify(as_version_1(certificate)).statement == verify(certificate).statement


def test_a_changed_term_is_rejected(certificate):
    terms = certificate["premise"]["terms"]
    with pytest.raises(Rejected):
        verify(with_leaf(certificate, ("premise", "terms", 5), str(int(terms[5]) + 1)))


@pytest.mark.parametrize("change", [-1, 1])
def test_a_changed_range_is_rejected(certificate, change):
    with pytest.raises(Rejected, match="not what it says"):
        verify({**certificate, "holds_from": certificate["holds_from"] + change})


def test_it_needs_its_proof_and_its_premise(certificate):
    for path in (("proof",), ("premise", "text"), ("premise", "statement")):
        with pytest.raises(Rejected):
            verify(with_leaf(certificate, path, None))


def test_a_true_claim_cannot_be_called_refuted(certificate):
    for proof in (None, certificate["proof"]):
        with pytest.raises(Rejected):
            verify({**certificate, "verdict": "refuted", "counterexample": 9, "proof": proof})


def test_a_changed_number_in_a_lemma_is_rejected(certificate):
    lemmas = {key: value for key, value in certificate["proof"].items() if key != "multipliers"}
    numbers = [(path, value) for path, value in leaves(lemmas, ("proof",)) if isinstance(value, str)]
    for path, value in random.Random(1).sample(numbers, min(5, len(numbers))):
        with pytest.raises(Rejected):
            verify(with_leaf(certificate, path, value + "1"))


def test_a_changed_multiplier_is_rejected():
    certificate = _certificate("multiplier")
    assert len(certificate["proof"]["multipliers"][0]) == 2
    for multiplier in ([["1"]], [["1"], ["-4"]], [[], ["1"]], [[]]):
        with pytest.raises(Rejected):
            verify(with_leaf(certificate, ("proof", "multipliers"), [multiplier]))


def test_a_multiplier_cannot_hide_a_late_failure_at_a_root_of_its_own():
    certificate = audit("a(n) = 2^n", "G.f.: 1/(1-2*x)", [2**n for n in range(9)]).certificate
    late = with_premise(certificate, "G.f.: 1/(1-2*x) + x^90/(1-2*x)")
    late["proof"]["recurrences"]["a/series"] = [["-90", "1"], ["180", "-2"]]
    late["proof"]["multipliers"] = [[["-90", "1"], ["180", "-2"]]]
    with pytest.raises(Rejected, match="does not hold at n = 9"):
        verify(late)


@pytest.mark.parametrize(
    "premise",
    [
        "a(n) = Sum_{k=0..min(n,60)} binomial(n,k)",
        "a(n) = Sum_{k=0..60} binomial(n,k)",
        "a(n) = Sum_{k=n-60..n} binomial(n,k)",
        "a(n) = Sum_{k=0..n} binomial(n,k)*[k < 60]",
        "a(n) = Sum_{k=0..n} binomial(n,k)*(k-60)/(k-60)",
    ],
)
def test_a_telescoper_does_not_carry_over_to_other_limits_or_poles(premise):
    certificate = audit("a(n) = 2*a(n-1)", "a(n) = Sum_{k=0..n} binomial(n,k)", [2**n for n in range(9)]).certificate
    assert kernel_refuses(with_premise(certificate, premise))


def test_too_few_terms_do_not_single_out_a_root():
    premise = "G.f. A(x) satisfies (A(x) - 1/(1-x))*(A(x) - 1/(1-x) - x^6) = 0"
    certificate = audit("a(n) = a(n-1)", premise, [1] * 12).certificate
    with pytest.raises(Rejected, match="more than one solution"):
        verify(with_leaf(certificate, ("premise", "terms"), ["1"] * 6))


def test_a_refutation_names_the_smallest_counterexample():
    certificate = audit("a(n) = 2^(n-1)", "a(n) = C(n,4) + C(n,2) + 1", [1, 2, 4, 8, 16], 1).certificate
    for n in (5, 7):
        with pytest.raises(Rejected):
            verify({**certificate, "counterexample": n})
    with pytest.raises(Rejected):
        verify({**certificate, "verdict": "proved", "counterexample": None})


def test_a_premises_range_from_zero_is_kept_when_the_offset_is_negative():
    certificate = audit("a(n) = 2*a(n-1) for n >= 1", "a(n) = 2^n for n >= 0", [7, 1, 2, 4, 8, 16], -1).certificate
    wider = with_claim(certificate, "a(n) = 2*a(n-1) for n >= 0")
    with pytest.raises(Rejected, match="counterexample = 0"):
        verify({**wider, "holds_from": 0})


def test_a_claimed_series_cannot_be_shifted_to_fit():
    certificate = audit("G.f.: x/(1-2*x)", "a(n) = 2^(n-1)", [1, 2, 4, 8, 16], 1).certificate
    with pytest.raises(Rejected, match="shifts"):
        verify(with_claim(certificate, "G.f.: x^3/(1-2*x)", {"shift": 4}))


def test_what_the_two_texts_do_not_show_is_refused_or_told():
    certificate = audit("a(n) = 2^n for n >= 0", "a(n) = 2^n", [1, 2, 4, 8, 16]).certificate
    assert verify(certificate).provisos == ()

    def referring_to(number):
        return {
            **with_claim(certificate, f"a(n) = {number}(n) for n >= 0"),
            "references": {number: certificate["premise"]},
        }

    with pytest.raises(Rejected, match="built in"):
        verify(referring_to("A000129"))
    with pytest.raises(Rejected, match="built in"):
        verify(as_version_1(referring_to("A000129")))
    assert 'A999002 to have the terms listed and to satisfy "a(n) = 2^n"' in verify(referring_to("A999002")).provisos[0]
    assert "only from n = 2" in verify(with_leaf(certificate, ("premise", "start"), 2)).provisos[0]
    assert "start-up" in verify(audit("a(n) = 2*a(n-1)", [], [5, 1]).certificate).provisos[0]


def test_malformed_data_is_rejected_and_never_crashes(certificate):
    rng = random.Random(3)
    places = [path for path, _ in leaves(certificate) if path != ("sequence",) and "statement" not in path]
    for junk in (1.5, [[]], {"a": 1}, "1 2", 10**30, "\x00"):
        path = rng.choice(places)
        with pytest.raises(Rejected):
            verify(with_leaf(certificate, path[: rng.randint(1, len(path))], junk))


@pytest.mark.parametrize(
    "data",
    [None, [], {}, {"format": "auditor-certificate", "version": 2}, {"format": "auditor-certificate", "version": 3}],
)
def test_other_data_is_no_certificate(data):
    with pytest.raises(Rejected):
        verify(data)
