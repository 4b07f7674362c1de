"""Sequences that a counting model defines."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from flint import fmpq

from auditor.algebra.constants import Number
from auditor.algebra.operators import Operator
from auditor.language.errors import Undefined, Unsupported
from auditor.language.evaluate import Evaluator
from auditor.language.sequences import Sequence

if TYPE_CHECKING:
    from auditor.counting import Counter, Model, Orbits


class Counted(Sequence):
    def __init__(self, model: Model, offset: int, build: Callable[[Model], Counter], evaluator: Evaluator) -> None:
        from auditor.counting import orbits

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
