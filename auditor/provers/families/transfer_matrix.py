"""From what is counted, by a finite automaton or by order patterns.

The route: the model bounds the order of the counts, so the claim, or a guessed recurrence, needs a finite test.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from flint import fmpz

from auditor.algebra.berlekamp_massey import SPARE_TERMS, guess_recurrence
from auditor.algebra.errors import Unsupported
from auditor.algebra.operators import Operator
from auditor.algebra.rational import constant
from auditor.core.polynomials import applied
from auditor.core.statements import Model
from auditor.provers.derivation import Derivation
from auditor.provers.interface import Problem, Proof
from auditor.provers.narrative import equation, step, told
from auditor.provers.operators import primitive_operator

if TYPE_CHECKING:
    from auditor.kernel.lemmas.transfer_matrix import Counter


class TransferMatrix:
    summary = "Words and arrays under local conditions, by a finite automaton; growing alphabets, by order patterns"

    def prove(self, problem: Problem) -> Proof | None:
        if not (isinstance(problem.premise, Model) and problem.premise.family == "arrays"):
            return None
        from auditor.kernel.lemmas.arrays import Counted
        from auditor.provers.counting_narrative import why_bounded

        counted = problem.scope["a/count"]
        assert isinstance(counted, Counted)

        def recurrence(derivation: Derivation) -> Operator:
            return _of_counts(counted.counter, derivation.claimed)

        derivation = Derivation(problem, {"a/count": recurrence}, least=recurrence)
        witness = derivation.witness(immediate=derivation.is_the_claim("a/count"))
        steps = list(map(step, why_bounded(counted.counter)))
        if found := witness.recurrences.get("a/count"):
            tested = "An exact test on the automaton shows that from some index on the counts satisfy"
            steps.append(step(tested, equation(applied(found))))
        return Proof(witness, (*steps, *told(derivation, witness)))


def _of_counts(counter: Counter, claimed: Operator | None) -> Operator:
    """The claim if the counts satisfy it, or else their shortest recurrence."""
    weights = [c[0].p for c in claimed.coefficients] if claimed and claimed.degree == 0 else None
    if claimed and weights and counter.recurrence_start(weights) is not None:
        return claimed
    return primitive_operator([constant(c) for c in minimal_recurrence(counter)])


def minimal_recurrence(counter: Counter) -> list[fmpz]:
    """The coefficients c_0, ..., c_r of the shortest recurrence that the counts satisfy from some index on."""
    length = 16
    while (bound := counter.order_bound) is not None:
        guess = guess_recurrence([counter.count(counter.first + m) for m in range(length)])
        if guess:
            while not guess[-1]:
                guess.pop()
            if counter.recurrence_start(guess) is not None:
                return [fmpz(c) for c in guess]
        if length > 2 * bound + SPARE_TERMS:
            break
        length += length // 4
    raise Unsupported("no recurrence with constant coefficients was found for the counts")


PROVER = TransferMatrix()
