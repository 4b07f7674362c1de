"""What a prover hands to the kernel."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from flint import fmpq_poly

from auditor.algebra.operators import Operator
from auditor.core.expr import Big
from auditor.kernel.lemmas.hypergeometric_terms import Summand
from auditor.kernel.lemmas.telescoping import Telescoper


@dataclass(frozen=True)
class Witness:
    """What a prover found. The empty witness asks the kernel to reduce the claim with the premise as it stands."""

    recurrences: Mapping[str, Operator] = field(default_factory=dict)
    """For each generating function or counting model that is needed, a recurrence of its sequence."""
    telescopers: Mapping[str, Telescoper] = field(default_factory=dict)
    """For each definite sum. The key is a label: a sum takes any telescoper whose identity holds for it."""
    multipliers: tuple[Operator, ...] = (Operator((fmpq_poly([1]),)),)
    """For each residue class of n, an operator that annihilates the claim's residual."""
    summands: tuple[Operator, ...] = ()
    """For each summand of a closed form, its recurrence."""
    instance: Operator | None = None
    """For a claim that states only an order, the recurrence itself."""

    def recurrence(self, name: str) -> Operator | None:
        return self.recurrences.get(name)

    def telescopers_for(self, total: Big, summand: Summand) -> Iterable[Telescoper]:
        return self.telescopers.values()
