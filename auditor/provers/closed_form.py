"""From a closed form: sums of hypergeometric terms by residue class, with harmonic numbers and other running sums.

The route: on each residue class, every independent term of the residual cancels as a rational function.
"""

from __future__ import annotations

from auditor.core.expr import Big
from auditor.kernel.lemmas.hypergeometric_terms import Summand
from auditor.kernel.lemmas.telescoping import Telescoper
from auditor.provers.by_summands import by_summands
from auditor.provers.derivation import Derivation
from auditor.provers.interface import Problem, Proof


class ClosedForm:
    summary = "Closed forms: hypergeometric terms by residue class, floors, algebraic bases, harmonic numbers"

    def prove(self, problem: Problem) -> Proof | None:
        if problem.premise_kind != "closed-form":
            return None
        try:
            return by_summands(_WithoutTelescoping(problem))
        except _DefiniteSum:
            return None


class _DefiniteSum(Exception):
    """That is for the telescoping prover."""


class _WithoutTelescoping(Derivation):
    def telescopers_for(self, total: Big, summand: Summand) -> list[Telescoper]:
        raise _DefiniteSum


PROVER = ClosedForm()
