"""Which lines of an entry may carry a proof."""

from math import comb

import pytest

from auditor.reading.subject import Claim, KnownTerms, Subject
from tests.support.deciding import (
    CATALAN,
    CATALAN_RULE,
    FIBONACCI,
    MOTZKIN,
    MOTZKIN_RULE,
    audit_entry,
    entry,
    run,
    terms_of,
)

CATALAN_GF = "G.f.: (1-sqrt(1-4*x))/(2*x)."
TREES = "Certain trees."


def test_the_definition_is_preferred_to_a_formula():
    result = audit_entry(CATALAN_RULE, "a(n) = (2n)!/(n!*(n+1)!).", CATALAN, [CATALAN_GF])
    assert (result.verdict, result.basis) == ("proved", "definition")


@pytest.mark.parametrize(
    "formulas",
    [
        ["Conjecture: " + CATALAN_GF],
        ["Conjectures from _A. Contributor_, Jan 01 2020: (Start)", CATALAN_GF, "(End)"],
        [CATALAN_GF + " (conjectured)"],
        ["Apparently a(n) = binomial(2*n,n)/(n+1)."],
    ],
)
def test_a_hedged_line_is_never_a_premise(formulas):
    assert audit_entry(CATALAN_RULE, TREES, CATALAN, formulas).verdict == "open"


@pytest.mark.parametrize(
    ("claim", "formula", "values"),
    [
        ("a(n) = a(n-1) + a(n-2)", "G.f.: x/(1-x-x^2).", FIBONACCI),
        ("G.f.: x/(1-x-x^2)", "a(n) = a(n-1) + a(n-2).", FIBONACCI),
        (CATALAN_RULE, "a(n) = 2*(2*n-1)*a(n-1)/(n+1).", CATALAN),
        ("a(n) = binomial(2*n,n)/(n+1)", "D-finite with recurrence " + CATALAN_RULE, CATALAN),
    ],
)
def test_a_line_that_restates_the_claim_or_was_fitted_leaves_it_open(claim, formula, values):
    result = audit_entry(claim, TREES, values, [formula])
    assert result.verdict == "open"
    assert "equivalent to" in result.reason


@pytest.mark.parametrize(
    ("formulas", "verdict"),
    [
        (["E.g.f.: exp(x)*(1 + 2*x + x^2)."], "proved"),
        (["G.f.: (1+x^2)/(1-x)^3.", "E.g.f.: exp(x)*(1 + 2*x + x^2)."], "open"),
        (["a(n) = a(n-1) + 2*n."], "open"),
        (["G.f. A(x) satisfies (1-x)^3*A(x) = 1 + x^2."], "open"),
        (["From _B. Other_, Jan 02 2020: (Start)", "G.f.: (1+x^2)/(1-x)^3.", "a(n) = n^2 + n + 1.", "(End)"], "open"),
        (
            ["G.f.: (1+x^2)/(1-x)^3. - _B. Other_, Jan 02 2020", "a(n) = n^2 + n + 1. - _C. Third_, Jan 03 2021"],
            "proved",
        ),
    ],
)
def test_a_rational_fit_is_no_premise_in_its_other_forms(formulas, verdict):
    values = [n * n + n + 1 for n in range(20)]
    result = audit_entry("a(n) = 3*a(n-1) - 3*a(n-2) + a(n-3)", TREES, values, formulas)
    assert result.verdict == verdict
    assert verdict == "proved" or "equivalent to" in result.reason


def test_a_formula_does_not_prove_itself():
    assert audit_entry("a(n) = n!", TREES, [1, 1, 2, 6, 24, 120, 720, 5040], ["a(n) = n!."]).verdict == "open"


@pytest.mark.parametrize(("order", "verdict"), [(2, "proved"), (9, "open")])
def test_a_long_recurrence_of_another_entry_is_taken_for_a_fit(order, verdict):
    values = [1] * order
    while len(values) < 40:
        values.append(sum(values[-order:]))
    rule = "a(n) = " + " + ".join(f"a(n-{k})" for k in range(1, order + 1))
    other = entry("A999002", TREES, values, formulas=[rule])
    assert audit_entry(rule, "a(n) = A999002(n).", values, entries=[other]).verdict == verdict


def test_zeros_do_not_choose_between_two_readings_of_a_name():
    name = "Number of n X 2 binary arrays with exactly 5 ones and no two ones adjacent."
    result = audit_entry("G.f.: 32*x^9/(1-x)^6", name, [0] * 4, offset=1)
    assert result.verdict == "open" and "two readings" in result.reason


def test_a_b_file_term_that_both_the_claim_and_the_name_miss_is_a_conflict():
    own = entry("A999000", "a(n) = n^2.", [n * n for n in range(20)])
    known = KnownTerms(terms_of([*(n * n for n in range(200)), 400]), "mirror", "")
    (result,) = run(Subject(own.number, own.name, known, (Claim("a(n) = 3*a(n-1) - 3*a(n-2) + a(n-3)"),), entry=own))
    assert (result.verdict, result.counterexample) == ("conflict", None)
    assert "n = 200" in result.reason


def test_a_formula_that_misses_the_terms_is_a_finding():
    result = audit_entry(CATALAN_RULE, TREES, CATALAN, ["G.f.: (1-sqrt(1-4*x))/(2*x) + x^9.", CATALAN_GF])
    assert (result.verdict, result.premise, result.basis) == ("proved", CATALAN_GF, "formula")
    assert result.findings == ('"G.f.: (1-sqrt(1-4*x))/(2*x) + x^9." does not reproduce the term at n = 9.',)


@pytest.mark.parametrize(
    ("formula", "note"),
    [
        ("G.f.: (1-sqrt(1-4*x))/2.", "constant term standing for a(-1)"),
        ("G.f.: (1-sqrt(1-4*x)/(2*x).", "bracket mended"),
        ("a(n) = binomial(2*n,n-1)/n.", "n = 1..15"),
    ],
)
def test_a_reading_that_departs_from_the_text_is_said_so(formula, note):
    result = audit_entry(CATALAN_RULE, TREES, CATALAN, [formula])
    assert result.verdict == "proved"
    assert any(note in check for check in result.checks)


def test_cases_on_lines_of_their_own_make_one_premise():
    values = [0 if n % 2 else comb(n, n // 2) for n in range(20)]
    lines = ["a(2*n) = binomial(2*n, n) (A000984).", "a(2*n - 1) = 0. - _A. Contributor_, Jan 01 2020"]
    assert audit_entry("n*a(n) = 4*(n-1)*a(n-2)", TREES, values, lines).verdict == "proved"


def test_a_reference_is_resolved_through_its_own_formula():
    other = entry("A999002", TREES, [2 * v for v in MOTZKIN], formulas=["G.f.: (1-x-sqrt(1-2*x-3*x^2))/x^2."])
    result = audit_entry(MOTZKIN_RULE, "a(n) = A999002(n)/2.", MOTZKIN, entries=[other])
    assert result.verdict == "proved"
    assert list(result.certificate["references"]) == ["A999002"]


def test_references_in_a_circle_prove_nothing():
    first, second = (entry(a, f"a(n) = {b}(n).", MOTZKIN) for a, b in (("A999002", "A999003"), ("A999003", "A999002")))
    assert audit_entry(MOTZKIN_RULE, "a(n) = A999002(n).", MOTZKIN, entries=[first, second]).verdict == "open"


def test_a_missing_entry_is_named():
    assert "A999002" in audit_entry(MOTZKIN_RULE, "a(n) = A999002(n).", MOTZKIN).reason


def test_a_model_that_misses_the_terms_neither_proves_nor_refutes():
    values = [2**n + 1 for n in range(1, 12)]
    result = audit_entry("a(n) = 3*a(n-1) - 2*a(n-2)", "Number of length n 0..1 arrays.", values, offset=1)
    assert result.verdict == "open"
    assert "counting model" in result.reason


@pytest.mark.parametrize(("count", "verdict"), [(4, "open"), (8, "refuted")])
def test_a_name_refutes_only_when_enough_terms_confirm_its_reading(count, verdict):
    claim, values = "a(n) = 2*a(n-1) + floor(n/12) for n > 1", [2**n for n in range(1, count + 1)]
    assert audit_entry(claim, "Number of length n 0..1 arrays.", values, offset=1).verdict == verdict


def test_a_name_that_misses_the_terms_is_a_finding_with_both_values():
    name = "Number of n X 4 0..2 arrays with rows and antidiagonals unimodal and columns nondecreasing."
    result = audit_entry("a(n) = a(n-1) for n > 9", name, [46, 548, 3096, 12032], offset=1)
    assert result.verdict == "open"
    assert result.findings == (
        "Counted as it is worded, the definition gives 3311 at n = 3, and the known term is 3096.",
    )


def test_a_name_whose_readings_differ_is_no_finding():
    name = "Number of n X 2 0..2 arrays with no adjacent elements equal."
    assert audit_entry("a(n) = a(n-1) for n > 9", name, [6, 17, 50, 150], offset=1).findings == ()
