"""Lemma. A model of words or arrays has a closed form, by `burnside`, or a bound on the order of its recurrence, by
`transfer_matrix` or `growing_alphabets`. With such a bound, finitely many counts decide any other recurrence with
constant coefficients.
"""

from __future__ import annotations

from functools import cached_property

from auditor.algebra.constants import Number
from auditor.algebra.errors import Undefined, Unsupported
from auditor.algebra.operators import Operator
from auditor.core import expr as e
from auditor.core.arrays.description import describe
from auditor.core.arrays.model import Arrays
from auditor.core.arrays.wellformed import check_arrays, mentions_n
from auditor.core.evaluate import Evaluator
from auditor.core.expr import Term
from auditor.core.statements import Relation
from auditor.core.terms import Terms
from auditor.kernel.lemmas.burnside import orbits
from auditor.kernel.lemmas.growing_alphabets import growing_alphabet
from auditor.kernel.lemmas.transfer_matrix import Counter, TransferMatrix
from auditor.kernel.sequences import Modelled
from auditor.kernel.workspace import Workspace

__all__ = ["DATA", "Counted", "counter", "describe", "sequence"]

DATA = Arrays


class Counted(Modelled):
    def __init__(self, model: Arrays, terms: Terms, evaluator: Evaluator, workspace: Workspace) -> None:
        check_arrays(model)
        self.model, self.offset, self._workspace = model, terms.offset, workspace
        self.orbits = orbits(model)
        self._formula = self.orbits and evaluator.compile(self.orbits.formula)

    @cached_property
    def counter(self) -> Counter:
        def is_large(kept: Counter) -> bool:
            return isinstance(kept, TransferMatrix) and kept.graph.size > 50_000

        return self._workspace.kept(self.model, lambda: counter(self.model, self._workspace.max_states), is_large)

    def value(self, n: int) -> Number:
        if self.orbits and self._formula and n >= self.orbits.start:
            return self._formula({"n": n})
        if n < (self.orbits.start if self.orbits else self.counter.first):
            raise Undefined(f"the model counts nothing at n = {n}")
        return self.counter.terms(n, n)[0]

    def formula(self) -> Relation | None:
        return Relation(Term("a", e.N), self.orbits.formula, self.orbits.start) if self.orbits else None

    def annihilated_from(self, operator: Operator) -> int:
        if operator.degree > 0 or any(c.denom() != 1 for c in operator.coefficients):
            raise Unsupported("an automaton decides only recurrences with constant integer coefficients")
        start = self.counter.recurrence_start([c[0].p for c in operator.coefficients])
        if start is None:
            raise Unsupported("the counts do not satisfy the recurrence")
        return start


sequence = Counted


def counter(model: Arrays, max_states: int) -> Counter:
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
        return Counter(model, max_states)
    if mentions_n(model):
        raise Unsupported("a condition depends on n, so no one finite automaton checks it")
    return TransferMatrix(model, max_states)
