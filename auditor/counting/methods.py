"""Which method counts a model."""

from __future__ import annotations

from auditor.counting.alphabets import growing_alphabet
from auditor.counting.counters import Counter, TermByTerm, TransferMatrix
from auditor.counting.model import Model, mentions_n
from auditor.language.errors import Unsupported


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
