"""The generating function of a triangle's diagonal, by the kernel method."""

from __future__ import annotations

from flint import fmpq, fmpq_poly

from auditor.algebra.rational import VARIABLE, Quotient, Rational, constant
from auditor.core import expr as e
from auditor.core.errors import Unsupported
from auditor.core.expr import Expr, Num, Root
from auditor.core.printer import polynomial
from auditor.kernel.lemmas.elimination import equations_for, select
from auditor.reading.names.triangles import Cell, Diagonal, Triangle

Linear = list[Rational]
"""The coefficients of U_0, ..., U_M, and then a constant, over Q(x)."""


def diagonal_series(diagonal: Diagonal) -> Expr:
    """The series U_j(x) of the entries j places from the right end of each row.

    Lemma. Let F be the sum of U_j(x)*w^j, and D(n, j) the amount by which an entry misses the inner rule. Then
    K(x, w)*F is the series of D, where K is the rule's polynomial. D is zero away from the edges, eventually constant
    at the left one, and linear in U_0, U_1, ... at the right one. If the rule reaches just one place further from the
    right edge, K has one root w(x) with w(0) = 0. Putting that in gives the one equation that the U_j still lack.
    """
    t = diagonal.triangle
    wanted = t.width - diagonal.shift
    cells = [cell for (slope, _), cell in t.edges.items() if slope] + [t.inner]
    steps = [(c, d, t.slope * d - i) for c, d, i in t.inner.parents]
    if (
        diagonal.slope != t.slope
        or not 0 <= wanted <= 12
        or t.offset < 0
        or t.inner.constant
        or min((step for _, _, step in steps), default=0) != -1
        or any(i < 0 for _, _, i in t.inner.parents)
        or any(t.slope * d - i < -1 for cell in cells for _, d, i in cell.parents)
        or any(cell.parents for (slope, _), cell in t.edges.items() if not slope)
    ):
        raise Unsupported("the kernel method with one root does not apply to this line of the triangle")
    size = max(wanted, t.margin) + 1
    settled = t.start + max(d for cell in cells for _, d, _ in cell.parents) + -(-(size + t.low) // t.slope)
    unknown = e.call("unknown:w", e.X)
    equation = unknown, e.add(*(_monomial(c, d, unknown, step + 1) for c, d, step in steps))
    w = Root(select(equations_for(unknown, [equation]), lambda _: fmpq(0), 1), e.X)

    rules = (t.rule(settled, t.last(settled) - j) for j in range(size - 1))
    fixed, free = _solved([_missed(t, cell, j, size, settled) for j, cell in enumerate(rules)])
    known = [
        _monomial(d, n, w, t.last(n) - k)
        for n in range(t.offset, settled)
        for k in range(t.last(n) + 2)
        if (d := _defect(t, n, k))
    ]
    left = (_monomial(_defect(t, settled, k), settled, w, t.last(settled) - k) for k in range(t.low))
    known.append(e.div(e.add(*left), e.sub(e.ONE, _monomial(fmpq(1), 1, w, t.slope))))
    varying = []
    for j in range(-1, t.margin):
        missed = _missed(t, t.inner, j, size, settled)
        known.append(e.mul(_written(_dot(missed, fixed)), _monomial(fmpq(1), 0, w, j)))
        varying.append(e.mul(_written(_dot(missed, free)), _monomial(fmpq(1), 0, w, j)))
    return e.sub(_written(fixed[wanted]), e.mul(_written(free[wanted]), e.div(e.add(*known), e.add(*varying))))


def _defect(t: Triangle, n: int, k: int) -> fmpq:
    return t.entry(n, k) - t.by_rule(t.inner, n, k)


def _monomial(c: fmpq, n: int, w: Expr, j: int) -> Expr:
    return e.mul(Num(c), e.power(e.X, e.num(n)) if n else e.ONE, e.power(w, e.num(j)) if j else e.ONE)


def _written(value: Rational) -> Expr:
    return e.div(polynomial(value.top, e.X, rising=True), polynomial(value.bottom, e.X, rising=True))


def _dot(first: Linear, second: Linear) -> Rational:
    return sum(map(Quotient.__mul__, first, second), constant(0))


def _missed(t: Triangle, cell: Cell, j: int, size: int, first: int) -> Linear:
    """The series, over the rows from `first` on, of the amount by which the entries at j miss this rule."""
    row = [constant(0)] * size + [Quotient.of(VARIABLE**first * -cell.constant, 1 - VARIABLE)]
    for c, d, place in [(fmpq(1), 0, j), *((-c, d, j - t.slope * d + i) for c, d, i in cell.parents)]:
        if place >= 0:
            row[place] += Quotient.of(VARIABLE**d * c)
            head = fmpq_poly([t.entry(n, t.last(n) - place) for n in range(first - d)])
            row[-1] -= Quotient.of(VARIABLE**d * head * c)
    return row


def _solved(equations: list[Linear]) -> tuple[Linear, Linear]:
    """(p, q) such that the solutions of these M equations in M + 1 unknowns are p + t*q. They end in 1 and 0."""
    size = len(equations) + 1
    pivots: dict[int, Linear] = {}
    for row in equations:
        for place, pivot in pivots.items():
            row = [a - row[place] * b for a, b in zip(row, pivot, strict=True)]
        if (chosen := next((j for j in range(size) if row[j]), None)) is None:
            raise Unsupported("the rules of the triangle leave more than one diagonal free")
        row = [a / row[chosen] for a in row]
        pivots = {p: [a - old[chosen] * b for a, b in zip(old, row, strict=True)] for p, old in pivots.items()} | {
            chosen: row
        }
    (loose,) = set(range(size)) - pivots.keys()
    fixed = [-pivots[j][-1] if j in pivots else constant(0) for j in range(size)]
    free = [-pivots[j][loose] if j in pivots else constant(1) for j in range(size)]
    return [*fixed, constant(1)], [*free, constant(0)]
