"""From polynomial equations for the generating function, or from what amounts to one.

The route: the series is one root of a polynomial, so its derivatives lie in a space of finite dimension.
"""

from __future__ import annotations

from auditor.provers.derivation import Derivation, has_convolution
from auditor.provers.generating_function import by_series
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import told


class Algebraic:
    summary = (
        "Polynomial equations and systems, periodic continued fractions, "
        "convolution recurrences, diagonals of triangles"
    )

    def prove(self, problem: Problem) -> Proof | None:
        if problem.premise_kind == "equation":
            return by_series(problem, "a/series")
        if problem.premise_kind == "recurrence" and has_convolution(problem.scope["a"]):
            return by_series(problem, "a")
        if problem.premise_kind != "triangle":
            return None
        derivation = Derivation(problem)  # each diagonal that it names is algebraic, by the kernel method
        witness = derivation.witness()
        return Proof(witness, told(derivation, witness))


PROVER = Algebraic()
