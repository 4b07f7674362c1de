"""Premises: read from their own text, and held to the terms that come with them."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from auditor.core import expr as e
from auditor.core.errors import Mismatch, Unsupported
from auditor.core.statements import Relation, Shape
from auditor.core.terms import Terms
from auditor.kernel.lemmas.arrays import Counted
from auditor.kernel.scan import Scan
from auditor.kernel.scope import Scope
from auditor.kernel.sequences import Defined
from auditor.reading.choices import Choices, Reading
from auditor.reading.errors import Unreadable
from auditor.reading.names.triangles import Triangle
from auditor.reading.notation.reader import premise_as
from auditor.reading.notation.relations import EVERYWHERE

if TYPE_CHECKING:
    from auditor.core.arrays.model import Model
    from auditor.kernel.lemmas.transfer_matrix import Counter

ROWS = ("rows", 0)


@dataclass(frozen=True)
class Given:
    """A sequence's first terms and, unless `text` is None, a premise about it."""

    terms: Terms
    text: str | None = None
    reading: Reading = field(default_factory=dict)
    start: int | None = None
    """The n from which the premise is assumed, where that is later than its text says."""
    counting: bool = False
    line: tuple[str, int] | None = None
    """The line of a table that a counting model is taken along, or ROWS for a triangle read by rows."""


@dataclass
class Automata:
    """Builds each model's automaton once."""

    max_states: int = 2_000_000
    _built: dict[Model, Counter] = field(default_factory=dict)

    def __call__(self, model: Model) -> Counter:
        from auditor.kernel.lemmas.arrays import counter

        if model not in self._built:
            self._built = {model: counter(model, self.max_states)}
        return self._built[model]

    def forget(self) -> None:
        self._built = {}


def introduce(scope: Scope, name: str, given: Given, automata: Automata) -> Defined:
    if given.text is None:
        return scope.define(name, given.terms, None)
    if given.line == ROWS and name != "a":
        scope.sequences[name] = Triangle(given.text, given.terms)
        return Defined(name, given.terms, None, scope.evaluator)
    choices = Choices(given.reading)
    if given.counting:
        from auditor.reading.names.arrays import read_models

        models = read_models(given.text, given.line)
        model = models[choices.pick("model", len(models))]
        scope.sequences[f"{name}/count"] = Counted(model, given.terms.offset, automata, scope.evaluator)
        defined = scope.define(name, given.terms, Relation(e.Term("a", e.N), e.Term(f"{name}/count", e.N)), given.start)
    else:
        statement = premise_as(given.text, choices).statement
        assert not isinstance(statement, Shape)
        defined = scope.define(name, given.terms, statement, given.start)
    if choices.reading.keys() - choices.met.keys():
        raise Unreadable("the reading names a choice that the text does not offer")
    return defined


def agreement(scope: Scope, sequence: Defined) -> Scan:
    """A scan of the premise against the terms, ready to advance."""
    assert sequence.relation
    scan = Scan(replace(sequence.relation, start=sequence.relation.begins(EVERYWHERE)), scope, sequence.name)
    scan.last = max(scan.last, scan.strict_from - 1)
    return scan


def hold_to_terms(scope: Scope, sequence: Defined) -> None:
    """Raise unless the premise reproduces every given term in its range."""
    if sequence.relation is None:
        return
    scan = agreement(scope, sequence)
    scan.advance(scan.reach(sequence.terms.last), patience=1)
    if (n := scan.refutation()) is not None:
        raise Mismatch(n)
    if scan.stopped:
        raise scan.stopped
    if scan.undefined and not sequence.recursive:
        raise Unsupported(f"the premise has no value at n = {scan.undefined[0]}")
