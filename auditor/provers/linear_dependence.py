"""Linear dependence over the rational functions of one variable."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from functools import reduce
from typing import TypeVar

from flint import fmpq_poly, fmpz_poly, nmod_mat, nmod_poly

from auditor.algebra.rational import Quotient, Rational, common_denominator

Key = TypeVar("Key", bound=Hashable)
_PRIME, _POINT = (1 << 61) - 1, 0x1B873593CC9E2D5


def dependency(vectors: Sequence[Mapping[Key, Rational]], needed: int | None = None) -> list[Rational] | None:
    """Coefficients that combine the vectors to zero, using one from position `needed` on (by default the last)."""
    needed = len(vectors) - 1 if needed is None else needed
    keys = list(dict.fromkeys(key for vector in vectors for key in vector))
    scales, rows = [], []
    for vector in vectors:
        bottom = common_denominator(vector.values(), fmpq_poly([1]))
        polys = [vector[key].top * (bottom / vector[key].bottom) if key in vector else fmpq_poly() for key in keys]
        scale = reduce(lambda total, poly: total.lcm(poly.denom()), polys, bottom.denom())
        scales.append(bottom * scale)
        rows.append([(poly * scale).numer() for poly in polys])
    if keys:
        # Independence at one point modulo a prime implies independence, and costs next to nothing.
        values = [[nmod_poly(poly, _PRIME)(_POINT) for poly in row] for row in rows]
        before = nmod_mat(values[:needed], _PRIME).rank() if needed else 0
        if nmod_mat(values, _PRIME).rank() - before == len(rows) - needed:
            return None
    pivots: list[tuple[int, list[fmpz_poly]]] = []
    for i, row in enumerate(rows):
        row = row + [fmpz_poly([int(i == j)]) for j in range(len(rows))]
        for place, pivot in pivots:
            if not row[place].is_zero():
                common = row[place].gcd(pivot[place])
                mine, theirs = pivot[place] / common, row[place] / common
                row = _primitive([a * mine - b * theirs for a, b in zip(row, pivot, strict=True)])
        if used := [place for place in range(len(keys)) if not row[place].is_zero()]:
            pivots.append((min(used, key=lambda place: row[place].degree()), row))
        elif i >= needed:
            return [Quotient.of(fmpq_poly(c) * scale) for c, scale in zip(row[len(keys) :], scales, strict=True)]
    return None


def _primitive(row: list[fmpz_poly]) -> list[fmpz_poly]:
    common = fmpz_poly()
    for poly in sorted(row, key=fmpz_poly.degree):
        if (common := common.gcd(poly)).is_one():
            return row
    return [poly / common for poly in row]
