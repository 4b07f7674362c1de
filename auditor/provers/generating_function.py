"""From an explicit generating function, or from a formula that can be summed into one."""

from __future__ import annotations

from auditor.core import expr as e
from auditor.kernel.sequences import Defined
from auditor.provers.derivation import Search
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import proof_by


class GeneratingFunction:
    summary = (
        "Explicit o.g.f.s and e.g.f.s: radicals, exp, log, trigonometric, "
        "Bessel and hypergeometric series; multiple sums"
    )

    def prove(self, problem: Problem) -> Proof | None:
        sequence = problem.scope["a"]
        if problem.premise_kind == "gf":
            return proof_by(Search(problem))
        if problem.premise_kind == "closed-form" and isinstance(sequence, Defined):
            nodes = e.walk(sequence.solved.right)
            if any(
                isinstance(node, e.Big) or (isinstance(node, e.Call) and node.name == "coefficient") for node in nodes
            ):
                return proof_by(Search(problem, translate=True))
        return None


PROVER = GeneratingFunction()
