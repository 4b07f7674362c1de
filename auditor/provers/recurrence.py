"""From a stated linear recurrence, which may have an inhomogeneous part.

The route: divide the claim on the right by the premise, and find a recurrence for any remainder.
"""

from __future__ import annotations

from auditor.provers.derivation import Derivation, has_convolution
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import told


class Recurrence:
    summary = "Stated linear recurrences, with factorial, parity or other inhomogeneous terms"

    def prove(self, problem: Problem) -> Proof | None:
        if problem.premise_kind != "recurrence" or has_convolution(problem.scope["a"]):
            return None
        derivation = Derivation(problem)
        witness = derivation.witness()
        return Proof(witness, told(derivation, witness))


PROVER = Recurrence()
