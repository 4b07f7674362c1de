"""From a stated linear recurrence, which may have an inhomogeneous part."""

from __future__ import annotations

from auditor.provers.derivation import Search, has_convolution
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import proof_by


class Recurrence:
    summary = "Stated linear recurrences, with factorial, parity or other inhomogeneous terms"

    def prove(self, problem: Problem) -> Proof | None:
        if problem.premise_kind != "recurrence" or has_convolution(problem.scope["a"]):
            return None
        return proof_by(Search(problem))


PROVER = Recurrence()
