"""From what is counted, for words up to reversal or complement, by Burnside's lemma."""

from __future__ import annotations

from auditor.core import expr as e
from auditor.kernel.lemmas.arrays import Counted
from auditor.provers.derivation import Search
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import equation, step
from auditor.provers.summands import by_summands


class Burnside:
    summary = "Words up to reversal, complement or both, with or without a fixed content"

    def prove(self, problem: Problem) -> Proof | None:
        counted = problem.scope.sequences.get("a/count")
        if not isinstance(counted, Counted) or not (orbits := counted.orbits):
            return None
        opening = [
            step(
                "The symmetries form a group. By Burnside's lemma the number of orbits is the mean, "
                "over that group, of the number of words that a symmetry fixes."
            ),
            *(
                step(f"{fixed.name.capitalize()}: {fixed.reason}", equation(e.Term("f", e.N), fixed.count))
                for fixed in orbits.symmetries
            ),
            step(f"So for n >= {orbits.start}", equation(e.Term("a", e.N), orbits.formula)),
        ]
        return by_summands(Search(problem), tuple(opening))


PROVER = Burnside()
