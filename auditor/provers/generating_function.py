"""From an explicit generating function, or from a formula that can be summed into one.

The route: differentiate the series until its derivatives are dependent, and read the recurrence off that relation.
"""

from __future__ import annotations

from auditor.core import expr as e
from auditor.provers.derivation import Derivation
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import told
from auditor.provers.series_recurrences import recurrence_of


class GeneratingFunction:
    summary = (
        "Explicit o.g.f.s and e.g.f.s: radicals, exp, log, trigonometric, "
        "Bessel and hypergeometric series; multiple sums"
    )

    def prove(self, problem: Problem) -> Proof | None:
        if problem.premise_kind == "gf":
            return by_series(problem, "a/series")
        if problem.premise_kind == "closed-form" and _can_be_summed(problem.scope.defined("a").solved.right):
            return by_series(problem, "a")
        return None


def _can_be_summed(formula: e.Expr) -> bool:
    return any(isinstance(node, e.Big) or getattr(node, "name", "") == "coefficient" for node in e.walk(formula))


def by_series(problem: Problem, name: str) -> Proof:
    """Through the generating function of the named sequence. The claim itself is tried first as its recurrence."""
    derivation = Derivation(problem, {name: lambda found: recurrence_of(found.facts.function(name), found.claimed)})
    witness = derivation.witness(immediate=derivation.is_the_claim(name))
    return Proof(witness, told(derivation, witness))


PROVER = GeneratingFunction()
