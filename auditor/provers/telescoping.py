"""From a definite sum.

The route: Zeilberger's algorithm gives each sum a recurrence, to which the kernel adds the boundary terms.
"""

from __future__ import annotations

from contextlib import suppress

from auditor.algebra.errors import Unsupported
from auditor.algebra.rational import VARIABLE, Quotient
from auditor.core import expr as e
from auditor.core.expr import Big
from auditor.core.statements import expressions
from auditor.kernel.lemmas.hypergeometric_terms import Summand
from auditor.kernel.lemmas.telescoping import separated
from auditor.kernel.sequences import Defined
from auditor.provers.derivation import Derivation
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import told
from auditor.provers.operators import primitive_operator


class Telescoping:
    summary = "Single sums and terminating hypergeom(), by Zeilberger's algorithm with its boundary terms"

    def prove(self, problem: Problem) -> Proof | None:
        if problem.premise_kind != "closed-form" or not _has_sum(problem):
            return None
        derivation = Derivation(problem)
        witness = derivation.witness(immediate=_telescoper_is_the_claim(derivation))
        return Proof(witness, told(derivation, witness))


def _has_sum(problem: Problem) -> bool:
    relations = [s.relation for s in problem.scope.sequences.values() if isinstance(s, Defined) and s.relation]
    formulas = [relation.residual for relation in relations] + expressions(problem.claim)
    return any(isinstance(node, Big) for formula in formulas for node in e.walk(formula))


def _telescoper_is_the_claim(derivation: Derivation) -> bool:
    """If a(n) is one sum and the claim is its telescoper, only the boundary terms are left, which are the kernel's."""
    total = derivation.scope.defined("a").solved.right
    if derivation.claimed is None or derivation.relation.end is not None or not isinstance(total, Big):
        return False
    with suppress(Unsupported):
        if total.operator == "sum" and "n" in e.free_variables(total.body) and separated(total) == total:
            polys = derivation.telescopers_for(total, Summand(total.body, total.variable))[0].polynomials
            return derivation.claimed == primitive_operator(
                [Quotient.of(p(VARIABLE - len(polys) + 1)) for p in polys[::-1]]
            )
    return False


PROVER = Telescoping()
