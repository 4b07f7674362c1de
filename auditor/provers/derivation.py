"""A proof under way. A prover says how to find its premise's recurrence; the rest is the same for every route."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress

from auditor.algebra.errors import Unsupported
from auditor.algebra.operators import Operator
from auditor.core import expr as e
from auditor.core.printer import show
from auditor.core.statements import Shape
from auditor.kernel.claims import claimed_relation
from auditor.kernel.lemmas.hypergeometric_terms import Summand
from auditor.kernel.lemmas.induction import Facts
from auditor.kernel.lemmas.normal_form import on_classes
from auditor.kernel.lemmas.telescoping import Telescoper
from auditor.kernel.sequences import Coefficients, Defined, Modelled
from auditor.kernel.witness import Witness
from auditor.provers.annihilators import annihilators, least_recurrence
from auditor.provers.interface import Declined, Problem
from auditor.provers.linear_recurrences import homogeneous_operator
from auditor.provers.series_recurrences import recurrence_of
from auditor.provers.zeilberger import telescope

Finder = Callable[["Derivation"], Operator]
_ONE = Witness().multipliers


class Derivation:
    """Answers the kernel's questions as they come, and keeps the answers for the certificate.

    `own` finds the recurrence of each sequence that the prover's route is about. Any other sequence that the claim or
    the premise names is taken by its formula, or by its generating function if it has no plain one.
    """

    def __init__(self, problem: Problem, own: Mapping[str, Finder] | None = None, least: Finder | None = None) -> None:
        """`least` finds the shortest recurrence of a(n), which a claim that gives only an order needs."""
        self.scope, self._own = problem.scope, own or {}
        self.recurrences: dict[str, Operator] = {}
        self.telescopers: dict[str, Telescoper] = {}
        self.facts = Facts(self.scope, self)
        self.claimed: Operator | None = None
        """The claim, if it is a homogeneous linear recurrence."""
        self._instance: Operator | None = None
        if isinstance(claim := problem.claim, Shape) and claim.kind == "recurrence":
            self._instance = found = least(self) if least else least_recurrence(self.facts, e.Term("a", e.N))
            if found.degree > 0:
                raise Declined("the premise gives no recurrence with constant coefficients")
            if found.order > claim.size:
                raise Declined(f"the least recurrence that the premise gives has order {found.order}, not {claim.size}")
        self.relation = claimed_relation(claim, self.scope, self._instance)
        self.claimed = self._instance or homogeneous_operator(self.relation)

    def recurrence(self, name: str) -> Operator | None:
        if name not in self.recurrences:
            if name in self._own:
                self.recurrences[name] = self._own[name](self)
            elif name != "a" and _needs_its_series(self.scope[name]):
                self.recurrences[name] = recurrence_of(self.facts.function(name))
        return self.recurrences.get(name)

    def telescopers_for(self, total: e.Big, summand: Summand) -> list[Telescoper]:
        label = show(total.body) + f" over {total.variable}" * (total.variable != "k")
        if label not in self.telescopers:
            self.telescopers[label] = telescope(summand)
        return [self.telescopers[label]]

    def is_the_claim(self, name: str) -> bool:
        """Whether a(n) is this sequence, and its recurrence is the claim. The kernel needs nothing more then."""
        if self.claimed is None or self.scope.defined("a").solved.right != e.Term(name, e.N):
            return False
        return self.relation.end is None and self.recurrence(name) == self.claimed and bool(self.facts.rule(name))

    def witness(self, immediate: bool = False) -> Witness:
        """With `immediate`, the prover knows that the residual reduces to zero."""
        multipliers = _ONE if immediate or self.relation.end is not None else self._multipliers()
        used = {name: operator for name, operator in self.recurrences.items() if name in self.facts.rules}
        return Witness(used, self.telescopers, multipliers, instance=self._instance)

    def _multipliers(self) -> tuple[Operator, ...]:
        """Mostly the residual reduces to zero, or one of the recurrences at hand kills it."""
        residual = self.relation.residual
        if not any(on_classes(self.facts, lambda normal: bool(normal.reduced(normal.at(residual, normal.n))))):
            return _ONE
        for candidate in sorted(self.recurrences.values(), key=lambda operator: operator.order):
            if self.claimed is None and candidate.degree == 0:
                with suppress(Unsupported):
                    self.facts.settled_from(residual, [candidate])
                    return (candidate,)
        return tuple(annihilators(self.facts, residual))


def _needs_its_series(sequence: object) -> bool:
    if isinstance(sequence, Modelled):
        return sequence.formula() is None
    return isinstance(sequence, Coefficients) or has_convolution(sequence)


def has_convolution(sequence: object) -> bool:
    """Whether the sequence's formula has a definite sum over the terms of some sequence."""
    if not isinstance(sequence, Defined) or sequence.relation is None:
        return False
    sums = (node for node in e.walk(sequence.solved.right) if isinstance(node, e.Big))
    return any(
        isinstance(node, e.Term) and "n" in e.free_variables(total.body)
        for total in sums
        for node in e.walk(total.body)
    )
