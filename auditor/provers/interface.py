"""What a prover is given, and what it returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, Protocol

from auditor.core.statements import Statement
from auditor.kernel.certificate import Witness
from auditor.kernel.lemmas.arrays import Counted
from auditor.kernel.scope import Scope
from auditor.kernel.sequences import Coefficients, Defined
from auditor.reading.names.triangles import Diagonal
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

    @property
    def premise_kind(self) -> PremiseKind:
        """ "equation" is a generating function that an equation defines, and "gf" an explicit one."""
        series, sequence = self.scope.sequences.get("a/series"), self.scope["a"]
        if isinstance(series, Coefficients):
            return "equation" if series.statement.equations else "gf"
        if isinstance(self.scope.sequences.get("a/count"), Counted):
            return "count"
        if any(isinstance(other, Diagonal) for other in self.scope.sequences.values()):
            return "triangle"
        return "recurrence" if isinstance(sequence, Defined) and sequence.recursive else "closed-form"

    def term(self, n: int) -> object:
        """a(n), exactly: a known term, or one that the premise gives."""
        return self.scope["a"].value(n)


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
