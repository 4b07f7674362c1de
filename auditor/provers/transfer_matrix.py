"""From what is counted, by a finite automaton or by order patterns."""

from __future__ import annotations

from dataclasses import replace

from auditor.kernel.lemmas.arrays import Counted
from auditor.provers.derivation import Search
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import proof_by, step


class TransferMatrix:
    summary = "Words and arrays under local conditions, by a finite automaton; growing alphabets, by order patterns"

    def prove(self, problem: Problem) -> Proof | None:
        counted = problem.scope.sequences.get("a/count")
        if not isinstance(counted, Counted):
            return None
        proof = proof_by(Search(problem, automaton=True))
        return replace(proof, steps=(*map(step, counted.counter.facts), *proof.steps))


PROVER = TransferMatrix()
