"""From what is counted, for words up to reversal or complement, by Burnside's lemma.

The route: the lemma gives a closed form, which is then taken one summand at a time.
"""

from __future__ import annotations

from auditor.core import expr as e
from auditor.core.statements import Model
from auditor.provers.by_summands import by_summands
from auditor.provers.derivation import Derivation
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import equation, step


class Burnside:
    summary = "Words up to reversal, complement or both, with or without a fixed content"

    def prove(self, problem: Problem) -> Proof | None:
        if not (isinstance(problem.premise, Model) and problem.premise.family == "arrays"):
            return None
        from auditor.kernel.lemmas.arrays import Counted

        counted = problem.scope["a/count"]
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
        return by_summands(Derivation(problem), tuple(opening))


PROVER = Burnside()
