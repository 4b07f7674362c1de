"""Linear recurrence operators with polynomial coefficients."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq_poly


@dataclass(frozen=True)
class Operator:
    """The map from a sequence a to the sum over j of coefficients[j](n) * a(n - j)."""

    coefficients: tuple[fmpq_poly, ...]

    @property
    def order(self) -> int:
        return len(self.coefficients) - 1

    @property
    def degree(self) -> int:
        return max(poly.degree() for poly in self.coefficients)
