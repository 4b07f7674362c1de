"""Sequences that a counting model defines."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from flint import fmpq

from auditor.algebra.constants import Number
from auditor.algebra.operators import Operator
from auditor.core.arrays.model import Model, mentions_n
from auditor.core.errors import Undefined, Unsupported
from auditor.core.evaluate import Evaluator
from auditor.kernel.lemmas.burnside import Orbits, orbits
from auditor.kernel.lemmas.growing_alphabets import growing_alphabet
from auditor.kernel.lemmas.transfer_matrix import Counter, TermByTerm, TransferMatrix
from auditor.kernel.sequences import Sequence


class Counted(Sequence):
    def __init__(self, model: Model, offset: int, build: Callable[[Model], Counter], evaluator: Evaluator) -> None:
        self.model, self.offset, self._build = model, offset, build
        self.orbits: Orbits | None = orbits(model)
        self._formula = self.orbits and evaluator.compile(self.orbits.formula)

    @cached_property
    def counter(self) -> Counter:
        return self._build(self.model)

    def value(self, n: int) -> Number:
        if self.orbits and self._formula and n >= self.orbits.start:
            return self._formula({"n": fmpq(n)})
        if n < (self.orbits.start if self.orbits else self.counter.first):
            raise Undefined(f"the model counts nothing at n = {n}")
        return self.counter.terms(n, n)[0]

    def annihilated_from(self, operator: Operator) -> int:
        """An index from which the counts satisfy a recurrence with constant coefficients.

        Lemma. The counts satisfy some such recurrence whose order is at most the number of states, and so does the
        residual of this one. It is zero for ever if that many consecutive values are.
        """
        if operator.degree > 0 or any(c.denom() != 1 for c in operator.coefficients):
            raise Unsupported("an automaton decides only recurrences with constant integer coefficients")
        start = self.counter.recurrence_start([c[0].p for c in operator.coefficients])
        if start is None:
            raise Unsupported("the counts do not satisfy the recurrence")
        return start


def counter(model: Model, max_states: int) -> Counter:
    """Raises TooLarge past the limit on states, and Unsupported if no method applies."""
    alphabet_grows = bool(model.low.slope or model.high.slope)
    if alphabet_grows + bool(model.rows.slope) + bool(model.columns.slope) != 1:
        raise Unsupported("exactly one of the two sides and the alphabet must grow with n")
    if alphabet_grows:
        if model.high.slope <= model.low.slope:
            raise Unsupported("the alphabet moves with n but does not grow")
        return growing_alphabet(model, max_states)
    if any(times.slope for _, times in model.content):
        if model.symmetries:
            raise Unsupported("a content that grows with n is counted up to symmetry only by Burnside's closed form")
        return TermByTerm(model, max_states)
    if mentions_n(model.conditions):
        raise Unsupported("a condition depends on n, so no one finite automaton checks it")
    return TransferMatrix(model, max_states)
