"""Provers search for proofs, and are not trusted. docs/provers.md shows how to write one."""

from auditor.algebra.operators import Operator
from auditor.kernel.witness import Witness
from auditor.provers.interface import Declined, Problem, Proof, Prover
from auditor.results import Step

__all__ = ["Declined", "Operator", "Problem", "Proof", "Prover", "Step", "Witness"]
