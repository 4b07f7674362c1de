"""What a prover is given, and what it returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, Protocol

from auditor.core import expr as e
from auditor.core.statements import Definition, GeneratingFunction, Model, Statement, expressions
from auditor.kernel.scope import Scope
from auditor.kernel.witness import Witness
from auditor.results import Step

PremiseKind = Literal["closed-form", "recurrence", "gf", "equation", "triangle", "count"]


class Declined(Exception):
    """The prover tried and found no proof. The message says what stopped it."""


@dataclass(frozen=True)
class Problem:
    claim_text: str
    premise_text: str
    claim: Statement
    scope: Scope
    premise: Definition | None = None

    @property
    def premise_kind(self) -> PremiseKind:
        """ "equation" is a generating function that an equation defines, and "gf" an explicit one."""
        if isinstance(self.premise, GeneratingFunction):
            return "equation" if self.premise.equations else "gf"
        if isinstance(self.premise, Model):
            return "count"
        if self.premise and any("/" in term for expr in expressions(self.premise) for term in _sequences_in(expr)):
            return "triangle"
        return "recurrence" if self.scope.defined("a").recursive else "closed-form"

    def term(self, n: int) -> object:
        """a(n), exactly: a known term, or one that the premise gives."""
        return self.scope["a"].value(n)


def _sequences_in(expr: e.Expr) -> set[str]:
    return {node.name for node in e.walk(expr) if isinstance(node, e.Term)}


@dataclass(frozen=True)
class Proof:
    witness: Witness
    steps: tuple[Step, ...] = ()
    """The proof in words, for the report. The kernel does not read it."""
    checks: tuple[str, ...] = ()
    """Numeric cross-checks that the prover made, a sentence each."""


class Prover(Protocol):
    @property
    def summary(self) -> str: ...

    def prove(self, problem: Problem) -> Proof | None:
        """A proof to be checked, or None if the problem is not of this prover's kind. May raise Declined."""
