"""From a closed form: sums of hypergeometric terms by residue class, with harmonic numbers and other running sums."""

from __future__ import annotations

from auditor.provers.derivation import NeedsTelescoping, Search
from auditor.provers.interface import Problem, Proof
from auditor.provers.summands import by_summands


class ClosedForm:
    summary = "Closed forms: hypergeometric terms by residue class, floors, algebraic bases, harmonic numbers"

    def prove(self, problem: Problem) -> Proof | None:
        if problem.premise_kind != "closed-form":
            return None
        try:
            return by_summands(Search(problem, sums=False))
        except NeedsTelescoping:
            return None


PROVER = ClosedForm()
