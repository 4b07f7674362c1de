"""Guess a recurrence from terms. A guess proves nothing until the kernel has verified it."""

from __future__ import annotations

from collections.abc import Mapping

from flint import fmpq, fmpq_mat, fmpq_poly, nmod_mat

from auditor.algebra.operators import Operator
from auditor.algebra.rational import Quotient
from auditor.provers.operators import primitive_operator

_PRIME = (1 << 61) - 1
_SPARE = 8
_MAX_DEGREE = 30


def guess(values: Mapping[int, fmpq], highest: int, constant: bool = False) -> Operator | None:
    """The recurrence of least order, and then least degree, that the later terms satisfy with equations to spare.

    >>> guess({n: fmpq(n * 2**n) for n in range(30)}, 3).coefficients
    (x + (-1), (-2)*x)
    """
    indices = sorted(values)[min(12, len(values) // 5) :]
    residues = {n: int(values[n].p % _PRIME) * pow(int(values[n].q), -1, _PRIME) % _PRIME for n in indices}

    zeros = 0 if constant else list(residues.values()).count(0)

    def nullity(order: int, degree: int) -> int:
        powers = {n: [pow(n, i, _PRIME) for i in range(degree + 1)] for n in indices[order:]}
        rows = [[residues[n - j] * power for j in range(order + 1) for power in powers[n]] for n in powers]
        return len(rows[0]) - nmod_mat(rows, _PRIME).rank()

    for order in range(1, highest + 1):
        # Where most terms are zero, most equations say nothing about a given coefficient.
        most = min((len(indices) - order - _SPARE - zeros) // (order + 1) - 1, 0 if constant else _MAX_DEGREE)
        if most < 0:
            break
        if free := nullity(order, most):
            degree = next(d for d in range(max(0, most - free + 1), most + 1) if nullity(order, d))
            return _exact(values, indices[order:], order, degree)
    return None


def _exact(values: Mapping[int, fmpq], indices: list[int], order: int, degree: int) -> Operator | None:
    rows = [[values[n - j] * n**i for j in range(order + 1) for i in range(degree + 1)] for n in indices]
    basis, count = fmpq_mat(rows).numer_denom()[0].nullspace()
    polys = (fmpq_poly([basis[j * (degree + 1) + i, 0] for i in range(degree + 1)]) for j in range(order + 1))
    return primitive_operator([Quotient.of(poly) for poly in polys]) if count else None
