"""The sequences that one argument speaks of, by name."""

from __future__ import annotations

from dataclasses import replace

from flint import fmpq

from auditor.algebra.constants import Number
from auditor.core import expr as e
from auditor.core.errors import Missing, Unknown, Unsupported
from auditor.core.evaluate import Evaluator
from auditor.core.expand import expand
from auditor.core.expr import Expr, Term
from auditor.core.statements import GeneratingFunction, Relation
from auditor.core.terms import Terms
from auditor.kernel.lemmas.series_of_formulas import Translator
from auditor.kernel.sequences import Coefficients, Defined, Sequence
from auditor.reading.names.triangles import Diagonal, Triangle, parse_diagonal
from auditor.reading.notation.classics import CLASSICS
from auditor.reading.notation.definitions import built_in


class Scope:
    """ "a" is the sequence under audit and an A-number is another entry; "a/series" is a helper that "a" defines."""

    def __init__(self) -> None:
        self.sequences: dict[str, Sequence] = {}
        self.evaluator = Evaluator(self.term, lambda series, n: expand(series, n + 1, self.evaluator)[n])
        self._opening: list[str] = []

    def __getitem__(self, name: str) -> Sequence:
        if name not in self.sequences and (place := parse_diagonal(name)):
            if not isinstance(triangle := self[place[0]], Triangle):
                raise Unknown(f"the definition of the table {place[0]} is not understood")
            self.sequences[name] = Diagonal(triangle, *place[1:])
        if name not in self.sequences:
            offset, formula, series = CLASSICS.get(name, (0, None, None))
            if series:
                self.define(name, Terms(offset, ()), GeneratingFunction(built_in(series)))
            elif formula:
                self.define(name, Terms(offset, ()), Relation(Term("a", e.N), built_in(formula)))
            else:
                raise Unknown(f"it refers to {name}, whose entry is not at hand")
        return self.sequences[name]

    def term(self, name: str, n: int) -> Number:
        """A term. Another entry is taken to be 0 before it begins."""
        try:
            return (self.sequences.get(name) or self[name]).value(n)
        except Missing:
            if name == "a" or "/" in name:
                raise
            self.evaluator.conventional = True
            return fmpq(0)

    def reserve(self, n: int) -> None:
        for sequence in self.sequences.values():
            sequence.horizon = n

    def relation(self, statement: Relation | GeneratingFunction, owner: str, terms: Terms, prefix: str) -> Relation:
        """The statement as a relation between sequences of this scope.

        Its helpers are added under the prefix, which for a premise is the owner's name.
        """
        if isinstance(statement, GeneratingFunction):
            claimed = prefix != owner
            self.sequences[f"{prefix}/series"] = Coefficients(statement, terms, self.evaluator, self.series, claimed)
            return Relation(Term(owner, e.N), Term(f"{prefix}/series", e.N), terms.offset)
        names = {"a": owner} | {name: f"{prefix}/{name}" for name, _ in statement.helpers}

        def renamed(relation: Relation) -> Relation:
            left, right = (
                e.transform(side, lambda t: Term(names.get(t.name, t.name), t.index) if isinstance(t, Term) else t)
                for side in (relation.left, relation.right)
            )
            return replace(relation, left=left, right=right)

        for name, helper in statement.helpers:
            if not helper.initial:
                raise Unsupported(f"{name}(n) has no initial values")
            after = helper.begins(helper.initial[-1][0] + 1)
            nothing = Terms(helper.initial[0][0], ())
            self.sequences[names[name]] = Defined(
                names[name], nothing, replace(renamed(helper), start=after), self.evaluator
            )
        return renamed(statement) if owner != "a" or statement.helpers else statement

    def define(
        self, name: str, terms: Terms, statement: Relation | GeneratingFunction | None, start: int | None = None
    ) -> Defined:
        """Add a sequence: its known terms, and a premise that is taken to hold from `start` on."""
        relation = self.relation(statement, name, terms, name) if statement else None
        if relation:
            starts = [n for n in (start, relation.start) if n is not None]
            relation = replace(relation, start=max(starts, default=None))
        self.sequences[name] = defined = Defined(name, terms, relation, self.evaluator)
        return defined

    def series(self, name: str) -> Expr:
        """The ordinary generating function of a sequence."""
        if name in self._opening:
            raise Unsupported(f"{name} is defined in terms of itself")
        self._opening.append(name)
        try:
            return Translator(self.evaluator, self.__getitem__, self.series).generating_function(name)
        finally:
            self._opening.pop()
