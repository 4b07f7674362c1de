"""From a definite sum, by creative telescoping."""

from __future__ import annotations

from auditor.core import expr as e
from auditor.core.statements import expressions
from auditor.kernel.sequences import Defined
from auditor.provers.derivation import Search
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import proof_by

_SUMS = ("LaguerreL", "LegendreP")


class Telescoping:
    summary = "Single sums and terminating hypergeom(), by Zeilberger's algorithm with its boundary terms"

    def prove(self, problem: Problem) -> Proof | None:
        relations = [s.relation for s in problem.scope.sequences.values() if isinstance(s, Defined) and s.relation]
        texts = [relation.residual for relation in relations] + expressions(problem.claim)
        sums = (
            isinstance(node, e.Big) or (isinstance(node, e.Call) and node.name in _SUMS)
            for text in texts
            for node in e.walk(text)
        )
        return proof_by(Search(problem)) if problem.premise_kind == "closed-form" and any(sums) else None


PROVER = Telescoping()
