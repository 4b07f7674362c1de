"""From polynomial equations for the generating function, or a convolution recurrence that amounts to one."""

from __future__ import annotations

from auditor.provers.derivation import Search, has_convolution
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import proof_by


class Algebraic:
    summary = (
        "Polynomial equations and systems, periodic continued fractions, "
        "convolution recurrences, diagonals of triangles"
    )

    def prove(self, problem: Problem) -> Proof | None:
        if problem.premise_kind in ("equation", "triangle"):
            return proof_by(Search(problem))
        if problem.premise_kind == "recurrence" and has_convolution(problem.scope["a"]):
            return proof_by(Search(problem, translate=True))
        return None


PROVER = Algebraic()
