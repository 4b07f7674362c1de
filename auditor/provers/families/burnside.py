"""From what is counted, for words up to reversal or complement, by Burnside's lemma.

The route: the lemma gives a closed form, which is then taken one summand at a time.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from auditor.core import expr as e
from auditor.core.statements import Model
from auditor.provers.by_summands import by_summands
from auditor.provers.derivation import Derivation
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import equation, step

if TYPE_CHECKING:
    from auditor.core.arrays.model import Arrays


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
                step(f"{name.capitalize()}: {_fixes(name, counted.model)}", equation(e.Term("f", e.N), count))
                for name, count in orbits.fixed.items()
            ),
            step(f"So for n >= {orbits.start}", equation(e.Term("a", e.N), orbits.formula)),
        ]
        return by_summands(Derivation(problem), tuple(opening))


def _fixes(symmetry: str, model: Arrays) -> str:
    """Which words it fixes."""
    from auditor.core.arrays.model import COMPLEMENT, REVERSAL

    if symmetry == COMPLEMENT:
        if (model.low.constant + model.high.constant) % 2:
            return "it changes every letter, so it fixes only the empty word."
        return "it changes every letter but the middle one of the alphabet, so it fixes only words of that letter."
    if symmetry == "identity":
        how = "choose the positions of each letter" if model.content else "each position takes any letter"
        return f"it fixes every word; {how}."
    if symmetry == REVERSAL:
        reason = "it fixes the palindromes, and a palindrome is determined by its first half and any middle letter."
        more = " That half holds half of each letter's copies, and only the middle letter can have an odd number."
    else:
        reason = "a word that it fixes is determined by its first half, and a middle letter must be its own complement."
        more = " Each position of that half gives one copy of a letter and one of its complement."
    return reason + more * bool(model.content)


PROVER = Burnside()
