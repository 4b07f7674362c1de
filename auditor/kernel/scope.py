"""The sequences that one argument speaks of, by name."""

from __future__ import annotations

from dataclasses import replace

from flint import fmpq

from auditor.algebra.constants import Number
from auditor.algebra.errors import Unsupported
from auditor.core import expr as e
from auditor.core.errors import Missing, Unknown
from auditor.core.evaluate import Evaluator
from auditor.core.expand import expand
from auditor.core.expr import Expr, Term
from auditor.core.statements import Definition, GeneratingFunction, Model, Relation
from auditor.core.terms import Terms
from auditor.kernel.families import family
from auditor.kernel.lemmas.series_of_formulas import Translator
from auditor.kernel.sequences import Coefficients, Defined, Modelled, Sequence
from auditor.kernel.workspace import Workspace


class Scope:
    """The sequence under audit is "a", and an A-number is another entry.

    A name with a slash belongs to the one before it: "a/series" is the sequence of a generating function, "a/count"
    that of a model, "a/b" a helper, and "A027082/2,-1" a line of a table. What a claim defines belongs to "claim".
    """

    def __init__(self, workspace: Workspace | None = None) -> None:
        self.sequences: dict[str, Sequence] = {}
        self.evaluator = Evaluator(self.term, lambda series, n: expand(series, n + 1, self.evaluator)[n])
        self.threshold = 0
        """The furthest index that was treated apart in deriving a generating function."""
        self.workspace = workspace or Workspace()
        self._opening: list[str] = []

    def __getitem__(self, name: str) -> Sequence:
        if name not in self.sequences:
            owner, _, place = name.partition("/")
            if owner not in self.sequences:
                raise Unknown(f"it refers to {owner}, whose entry is not at hand")
            if not isinstance(table := self.sequences.get(f"{owner}/count"), Modelled):
                raise Unknown(f"the definition of the table {owner} is not understood")
            self.sequences[name] = table.line(place)
        return self.sequences[name]

    def defined(self, name: str) -> Defined:
        sequence = self[name]
        assert isinstance(sequence, Defined)
        return sequence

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

    def relation(self, statement: Definition, owner: str, terms: Terms, prefix: str) -> Relation:
        """The statement as a relation between sequences of this scope.

        What it defines is added under the prefix, which for a premise is the owner's name.
        """
        if isinstance(statement, Model):
            name, lemma = f"{prefix}/count", family(statement.family)
            self.sequences[name] = lemma.sequence(statement.data, terms, self.evaluator, self.workspace)
            return Relation(Term(owner, e.N), Term(name, e.N))
        helpers = statement.helpers if isinstance(statement, Relation) else ()
        names = {"a": owner} | {name: f"{prefix}/{name}" for name, _ in helpers}

        def renamed(expr: Expr) -> Expr:
            if owner == "a" and not helpers:
                return expr
            return e.transform(expr, lambda t: Term(names.get(t.name, t.name), t.index) if isinstance(t, Term) else t)

        def owned(part: Relation) -> Relation:
            return replace(
                part, left=renamed(part.left), right=renamed(part.right), when=part.when and renamed(part.when)
            )

        if isinstance(statement, GeneratingFunction):
            equations = tuple((name, renamed(left), renamed(right)) for name, left, right in statement.equations)
            series = replace(statement, series=renamed(statement.series), equations=equations)
            name = f"{prefix}/series"
            self.sequences[name] = Coefficients(series, terms, self.evaluator, self.series, claimed=prefix != owner)
            return Relation(Term(owner, e.N), Term(name, e.N), terms.offset)
        for name, helper in helpers:
            if not helper.initial:
                raise Unsupported(f"{name}(n) has no initial values")
            relation = replace(owned(helper), start=helper.begins(max(helper.initial)[0] + 1))
            nothing = Terms(min(helper.initial)[0], ())
            self.sequences[names[name]] = Defined(names[name], nothing, relation, self.evaluator)
        return owned(statement)

    def define(self, name: str, terms: Terms, statement: Definition | None, start: int | None = None) -> Defined:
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
            return Translator(self).generating_function(name)
        finally:
            self._opening.pop()
