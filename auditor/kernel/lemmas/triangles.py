"""Lemma (the kernel method). If a triangle obeys one rule with constant coefficients between its edges, and the rule's
polynomial has one small root, then each diagonal parallel to the right edge has an algebraic generating function.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

from flint import fmpq, fmpq_poly

from auditor.algebra.constants import Number
from auditor.algebra.errors import TooLarge
from auditor.algebra.rational import VARIABLE, Quotient, Rational, constant
from auditor.core import expr as e
from auditor.core.errors import Mismatch, Unsupported
from auditor.core.expr import Expr, Num, Root
from auditor.core.polynomials import polynomial
from auditor.core.terms import Terms
from auditor.core.triangles import Cell, TriangleRules, describe
from auditor.core.wellformed import IllFormed
from auditor.kernel.lemmas.elimination import equations_for, select
from auditor.kernel.sequences import Modelled

__all__ = ["DATA", "Diagonal", "describe", "sequence"]

DATA = TriangleRules
MAX_ROWS = 1000
Linear = list[Rational]
"""The coefficients of U_0, ..., U_M, and then a constant, over Q(x)."""


class Triangle(Modelled):
    """Row n has the entries k = 0 .. slope*n + width. Rows before `start` are as the terms list them."""

    def __init__(self, rules: TriangleRules, terms: Terms, *_: object) -> None:
        self.edges, self.inner, self.low, self.start = dict(rules.edges), rules.inner, rules.low, rules.start
        self.slope, high = rules.high
        reaches = [d for cell in (self.inner, *self.edges.values()) for _, d, _ in cell.parents]
        if self.slope < 1 or self.low < 0 or min(reaches, default=1) < 1 or len(self.edges) < len(rules.edges):
            raise IllFormed("the rows of the triangle do not grow, or a rule does not look at earlier rows")
        self.offset = terms.offset
        self.width = max([high, *(shift for slope, shift in self.edges if slope)])
        self.margin = self.width - high
        """How many entries at the right end of a row have rules of their own."""
        expected = {(0, k) for k in range(self.low)} | {(self.slope, high + 1 + j) for j in range(self.margin)}
        if self.edges.keys() != expected or self.slope * self.offset + self.width < 0:
            raise IllFormed("the rules do not cover each entry of a row exactly once")
        self.start = max(self.start, self.offset + 1, -((high + 1 - self.low) // self.slope))
        self._rows: list[list[fmpq]] = []
        values, checked = list(map(fmpq, terms.values)), 0
        while values:
            n = self.offset + len(self._rows)
            row, values = values[: self.last(n) + 1], values[self.last(n) + 1 :]
            if n < self.start:
                self._rows.append(row)
            elif row != [self.entry(n, k) for k in range(len(row))]:
                raise Mismatch(terms.last - len(values))
            checked += n >= self.start
        if checked < 3:
            raise Unsupported("too few rows of the triangle are known to confirm the reading")

    def last(self, n: int) -> int:
        return self.slope * n + self.width

    def rule(self, n: int, k: int) -> Cell:
        return self.edges.get((0, k)) or self.edges.get((self.slope, k - self.slope * n)) or self.inner

    def entry(self, n: int, k: int) -> fmpq:
        if n < self.offset or not 0 <= k <= self.last(n):
            return fmpq(0)
        if n - self.offset > MAX_ROWS:
            raise TooLarge(f"a triangle passes the limit of {MAX_ROWS} rows")
        while (row := self.offset + len(self._rows)) <= n:
            self._rows.append([self.by_rule(self.rule(row, place), row, place) for place in range(self.last(row) + 1)])
        return self._rows[n - self.offset][k]

    def by_rule(self, cell: Cell, n: int, k: int) -> fmpq:
        return sum((c * self.entry(n - d, k - i) for c, d, i in cell.parents), cell.constant)

    def value(self, n: int) -> Number:
        """The terms are the rows, one after another."""
        row, place = self.offset, n - self.offset
        while place > self.last(row) and row - self.offset <= MAX_ROWS:
            row, place = row + 1, place - self.last(row) - 1
        return self.entry(row, min(place, self.last(row)))

    def line(self, place: str) -> Diagonal:
        if not re.fullmatch(r"-?[0-9]{1,6},-?[0-9]{1,6}", place):
            raise IllFormed(f'a triangle has no line "{place}"')
        return Diagonal(self, *map(int, place.split(",")))


@dataclass
class Diagonal(Modelled):
    """T(n, slope*n + shift)."""

    triangle: Triangle
    slope: int
    shift: int

    def __post_init__(self) -> None:
        self.offset = self.triangle.offset

    def value(self, n: int) -> Number:
        return self.triangle.entry(n, self.slope * n + self.shift)

    def series(self) -> Expr:
        return _diagonal_series(self)


sequence = Triangle


def _diagonal_series(diagonal: Diagonal) -> Expr:
    """The series U_j(x) of the entries j places from the right end of each row.

    Let F be the sum of U_j(x)*w^j, and D(n, j) the amount by which an entry misses the inner rule. Then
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
