import pytest

from tests.support.certificates import verify
from tests.support.deciding import BEADS, BEADS_CLOSED, BEADS_GF, MATHAR, MOTZKIN, MOTZKIN_RULE, audit

PREMISE = "G.f.: (1-x-sqrt(1-2*x-3*x^2))/(2*x^2)"
MENDED = "(n + 2)*a(n) - (2*n + 1)*a(n - 1) - 3*(n - 1)*a(n - 2) = 0 for n >= 2"


@pytest.mark.parametrize(
    ("claim", "change"),
    [
        ("(n+1)*a(n) = (2*n-1)*a(n-1) + 3*(n-2)*a(n-2)", "n+1 for n in the coefficients"),
        ("(n+2)*a(n) = (2*n+1)*a(n-1) - 3*(n-1)*a(n-2)", "the sign of a(n-2) changed"),
        ("(n+2)*a(n) = (2*n+7)*a(n-1) + 3*(n-1)*a(n-2)", "the coefficient of a(n-1) changed"),
        ("a(n) = 5*a(n-1) + n*a(n-3)", "the recurrence that the premise gives"),
    ],
)
def test_a_false_recurrence_gets_a_proved_repair(claim, change):
    result = audit(claim, PREMISE, MOTZKIN)
    assert result.verdict == "refuted"
    assert (result.repair.statement, result.repair.change, result.repair.proved) == (MENDED, change, True)
    assert verify(result.repair.certificate).claim == MENDED


def test_a_lost_sign_is_put_back_beside_the_verdict():
    result = audit(MOTZKIN_RULE.replace("n-1)*a", "n1)*a"), PREMISE, MOTZKIN)
    assert (result.verdict, result.repair.change, result.repair.proved) == ("unreadable", "n-1 for n1", True)


def test_a_wrong_range_is_corrected():
    result = audit("a(n) = 2*a(n-1) for n > 0", "G.f.: (1-x)/(1-2*x)", [1, 1, 2, 4, 8, 16, 32, 64])
    assert (result.repair.statement, result.repair.change) == ("a(n) = 2*a(n - 1) for n >= 2", "the right range")


def test_without_a_premise_a_repair_is_not_called_proved():
    repair = audit("(n+2)*a(n) = (2*n+1)*a(n-1) - 3*(n-1)*a(n-2)", [], MOTZKIN).repair
    assert (repair.statement, repair.proved, repair.certificate) == (MENDED, False, None)


def test_no_repair_is_offered_that_the_premise_does_not_bear_out():
    assert audit("a(n) = 2*a(n-1)", "a(n) = 2^n + floor(n/400)", [2**n for n in range(12)]).repair is None


@pytest.mark.parametrize("premise", [BEADS_CLOSED, BEADS_GF])
def test_the_minimal_form_of_mathars_recurrence_has_order_3(premise):
    minimal = audit(MATHAR, premise, BEADS, minimal=True).minimal
    assert minimal.change == "order 3 in place of 5"
    assert verify(minimal.certificate).verdict == "proved"


def test_a_minimal_form_is_sought_only_on_request_and_given_only_if_shorter():
    assert audit(MATHAR, BEADS_CLOSED, BEADS).minimal is None
    assert audit(MOTZKIN_RULE, PREMISE, MOTZKIN, minimal=True).minimal is None
