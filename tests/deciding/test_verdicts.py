"""The contract's rules on ranges, exceptions, conflicts and doubt."""

import pytest

from auditor.reading.subject import Claim
from tests.support.deciding import BEADS, BEADS_CLOSED, BEADS_GF, CATALAN, CATALAN_RULE, MATHAR, audit, audit_entry

DOUBLES = [2**n for n in range(12)]
DOUBLING = "a(n) = 2*a(n-1)"


def bumped(at):
    return [2**n + (n == at) for n in range(12)], f"G.f.: 1/(1-2*x) + x^{at}"


def outcome(result):
    return result.verdict, result.counterexample, result.holds_from


@pytest.mark.parametrize(
    ("at", "claim", "expected"),
    [
        (4, DOUBLING, ("proved", None, 6)),
        (10, DOUBLING, ("proved", None, 12)),
        (12, DOUBLING, ("refuted", 12, 14)),
        (4, DOUBLING + " for n > 4", ("refuted", 5, 6)),
        (4, DOUBLING + " for n > 8", ("proved", None, 6)),
        (3000, DOUBLING, ("refuted", 3000, 3002)),
        (0, "G.f.: 1/(1-2*x)", ("proved", None, 1)),
        (10, "G.f.: 1/(1-2*x)", ("refuted", 10, 11)),
        (0, "a(n) = 2^n", ("proved", None, 1)),
        (0, "a(0) = 1, a(n) = 2^n for n > 0", ("refuted", 0, 1)),
        (40, DOUBLING + " for 1 <= n <= 39", ("proved", None, 1)),
        (40, DOUBLING + " for 1 <= n <= 40", ("refuted", 40, None)),
    ],
)
def test_ranges_and_start_up_exceptions(at, claim, expected):
    values, premise = bumped(at)
    assert (
        outcome(audit(claim, premise, values))[: 2 + (expected[2] is not None)]
        == expected[: 2 + (expected[2] is not None)]
    )


def test_start_up_exceptions_are_listed():
    values, premise = bumped(4)
    assert audit(DOUBLING, premise, values).exceptions == (4, 5)


def test_a_series_with_a_wrong_first_coefficient_says_so():
    values, premise = bumped(0)
    assert "its coefficient is wrong at n = 0" in audit("G.f.: 1/(1-2*x)", premise, values).reason


def test_failures_that_begin_early_but_past_the_terms_are_followed_until_they_refute():
    result = audit("a(n) = 2^20*a(n-20) + n", "a(n) = 2^n", [2**n for n in range(20)])
    assert outcome(result) == ("refuted", 20, None)


def test_a_claim_about_an_entry_that_is_not_at_hand_stays_open():
    result = audit("a(n) = A999002(n)", "a(n) = 2^n", DOUBLES)
    assert (result.verdict, result.kind) == ("open", "closed-form")
    assert "A999002" in result.reason


def test_a_stated_value_inside_the_range_may_be_meant_as_an_exception():
    values, premise = bumped(3)
    assert audit("a(3) = 9, a(n) = 2^n for n >= 0", premise, values).verdict == "unreadable"


def test_a_claim_for_some_n_says_so_when_it_is_proved():
    assert (
        "only where mod(n, 2) = 0 and n <= 20" in audit("a(n) = 2^n for n even, n < 21", "a(n) = 2^n", DOUBLES).reason
    )


def test_holds_from_is_where_every_named_term_exists():
    assert audit("a(n+2) = 2*a(n+1)", "a(n) = 2^(n+3)", DOUBLES, -3).holds_from == -4


def test_terms_alone_prove_nothing():
    result = audit(DOUBLING, [], DOUBLES)
    assert (result.verdict, result.checked_to) == ("open", 11)


def test_an_early_failure_stays_open_while_the_terms_cannot_tell():
    assert audit(DOUBLING, [], [1, 2, 4, 9, 18]).verdict == "open"
    assert outcome(audit(DOUBLING, [], [1, 2, 4, 9, 19])) == ("refuted", 3, None)


def test_a_changed_coefficient_is_refuted_with_both_sides():
    result = audit(MATHAR.replace("+19", "+18"), BEADS_CLOSED, BEADS)
    assert (result.verdict, result.counterexample, result.sides) == ("refuted", 6, ("-152", "0"))


@pytest.mark.parametrize("place", [0, 9, 13])
def test_a_changed_term_is_a_conflict(place):
    result = audit(MATHAR, [BEADS_CLOSED, BEADS_GF], [v + (n == place) for n, v in enumerate(BEADS)])
    assert result.verdict == "conflict"
    assert f"n = {place}" in result.reason


def test_a_premise_that_the_proof_does_not_use_must_fit_too():
    values = [2**n for n in range(300)]
    assert audit(DOUBLING, ["a(n) = 2^n", "G.f.: 1/(1-2*x) + x^250"], values).verdict == "conflict"


def test_premises_that_part_after_the_known_terms_refute_nothing():
    assert audit(DOUBLING, ["G.f.: 1/(1-2*x) + x^30", "a(n) = 2^n"], DOUBLES).verdict == "conflict"


def test_a_nonlinear_premise_refutes_beyond_the_terms():
    premise = "a(n) = floor(a(n-1)^2/a(n-2)) + floor(n/300) for n > 1"
    assert outcome(audit(DOUBLING, premise, DOUBLES, check_to=400)) == ("refuted", 300, None)


@pytest.mark.parametrize(
    "premise",
    [
        "(n-90)*a(n) = 2*(n-90)*a(n-1)",
        "a(n) = 2^n for n < 50",
        "a(n) = 2^n for n = 0",
        "a(n) = 2^n for n even",
        "a(n) = 2^n*(n-90)/(n-90)",
        "a(n) = 2^n + binomial(40-n, 45)",
    ],
)
def test_a_premise_that_leaves_a_term_open_proves_nothing(premise):
    assert audit(DOUBLING, premise, DOUBLES).verdict in ("open", "conflict")


def test_a_claim_with_a_late_pole_is_not_proved():
    result = audit("a(n) = 2*a(n-1)*(n-90)/(n-90)", "a(n) = 2^n", DOUBLES)
    assert result.verdict == "open"
    assert "no value at n = 90" in result.reason


def test_readings_that_fit_alike_but_part_later_decide_nothing():
    result = audit("a(n) = 1", "a(n) = 1 + binomial(40-n, 1) - (40-n)", [1] * 12)
    assert result.verdict == "open"
    assert "two readings" in result.reason


def test_the_reading_that_fits_the_terms_is_taken():
    assert audit("a(n) = [n/2]", "a(n) = floor(n/2)", [n // 2 for n in range(12)]).verdict == "proved"


@pytest.mark.parametrize(
    "claim",
    [
        "a(n) = [n/2] + 9",
        "With other signs: a(n) = 3*a(n-1)",
        "(n+1)*a(n) = (4*n2)*a(n-1)",
        "a(n) = n + 9^9^9^9",
        Claim("a(n) = 3*a(n-1)", doubt="it is wrapped"),
    ],
)
def test_a_claim_in_doubt_is_never_refuted(claim):
    assert audit_entry(claim, "a(n) = 2^n.", DOUBLES).verdict == "unreadable"


def test_another_join_of_a_wrapped_claim_is_tried():
    claim = Claim("(n+1)*a(n) = (4*n-2 1)*a(n-1)", readings=(CATALAN_RULE,), doubt="it is wrapped")
    assert audit_entry(claim, "a(n) = C(2n,n)/(n+1).", CATALAN).verdict == "proved"


def test_prose_is_unreadable_and_of_no_kind():
    result = audit_entry("Conjecture: a(n) is never a square.", "Powers of 2.", DOUBLES)
    assert (result.verdict, result.kind) == ("unreadable", "other")


def test_a_time_limit_leaves_the_claim_open_and_names_the_flag():
    result = audit(DOUBLING, "a(n) = 2^n", DOUBLES, timeout=0)
    assert result.verdict == "open"
    assert "--timeout" in result.reason
