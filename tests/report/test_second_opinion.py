import subprocess
import sys
from dataclasses import replace
from math import comb, factorial

import pytest

from auditor.errors import InputError
from auditor.report.second_opinion import script
from tests.support.deciding import BEADS, BEADS_CLOSED, BEADS_GF, FIBONACCI, MATHAR, MOTZKIN, MOTZKIN_RULE, audit

STIRLING = [sum(factorial(n) // k for k in range(1, n + 1)) for n in range(10)]
STIRLING_RULE = "a(n) = (2*n-1)*a(n-1) - (n-1)^2*a(n-2)"
CENTRAL = [comb(2 * n, n) for n in range(10)]
CASES = [
    (MATHAR, BEADS_CLOSED, BEADS),
    (MATHAR, BEADS_GF, BEADS),
    (MATHAR, "Number of 2n-bead black-white reversible strings with n black beads", BEADS),
    (STIRLING_RULE, "E.g.f.: -log(1-x)/(1-x)", STIRLING),
    (STIRLING_RULE, "a(n) = n!*H(n)", STIRLING),
    (STIRLING_RULE, "a(n) = n*a(n-1) + (n-1)!", STIRLING),
    (MOTZKIN_RULE, "G.f. A(x) satisfies A(x) = 1 + x*A(x) + x^2*A(x)^2", MOTZKIN),
    ("n*a(n) = (4*n-2)*a(n-1)", "a(n) = Sum_{k=0..n} binomial(n,k)^2", CENTRAL),
    ("G.f.: x/(1-x-x^2)", "a(n) = Fibonacci(n)", FIBONACCI),
]


def run(text, folder):
    (folder / "check.py").write_text(text)
    return subprocess.run([sys.executable, "-I", folder / "check.py"], capture_output=True, text=True)


@pytest.mark.parametrize(("claim", "premise", "values"), CASES)
def test_it_confirms_a_proof_and_fails_on_a_claim_that_is_true_only_early(claim, premise, values, tmp_path):
    result = audit(claim, premise, values)
    text = script(result)
    assert "import auditor" not in text and "from auditor" not in text
    assert f"CONFIRMED: the claim holds for all n >= {result.holds_from}" in run(text, tmp_path).stdout
    twin = text.replace("RESIDUAL = ", "RESIDUAL = sp.prod(n - i for i in range(25))*a(n) + ")
    outcome = run(twin, tmp_path)
    assert (outcome.returncode, outcome.stderr[:7]) == (1, "FAILED:")


@pytest.mark.parametrize(
    ("case", "old", "new", "cause"),
    [
        (1, "    recurrence=[", "    recurrence=[1 + ", "differential operator"),
        (1, "3: 10,", "3: 11,", "does not give its term"),
        (7, "= (\n    [", "= (\n    [1 + ", "telescoping identity"),
    ],
)
def test_it_fails_on_a_changed_lemma_or_term(case, old, new, cause, tmp_path):
    text = script(audit(*CASES[case]))
    assert text.count(old) == 1
    assert cause in run(text.replace(old, new), tmp_path).stderr


def test_it_confirms_a_counterexample_and_no_other(tmp_path):
    text = script(audit("a(n) = 2^(n-1)", "a(n) = C(n,4) + C(n,2) + 1", [1, 2, 4, 8, 16], 1))
    assert "CONFIRMED: the claim fails at n = 6" in run(text, tmp_path).stdout
    assert run(text.replace("RESIDUAL, 6)", "RESIDUAL, 5)"), tmp_path).returncode == 1


def test_a_users_text_stays_text(tmp_path):
    result = audit(*CASES[0])
    hostile = "'''\"\"\"\nraise SystemExit(7)\n\u202e\\"
    assert (
        run(script(replace(result, certificate={**result.certificate, "sequence": hostile})), tmp_path).returncode == 0
    )


def test_a_rule_that_it_does_not_cover_is_refused():
    result = audit(
        "a(n) = a(n-1) + a(n-2)", "Number of length n 0..1 arrays with no two adjacent 1's", FIBONACCI[3:], 1
    )
    with pytest.raises(InputError, match="does not cover automata"):
        script(result)
