"""Triangles that a recurrence with constant coefficients fills row by row, between edges with rules of their own."""

from __future__ import annotations

import re
from dataclasses import dataclass

from flint import fmpq

from auditor.algebra.constants import Number
from auditor.core import expr as e
from auditor.core.affine import affine, line, shift_of
from auditor.core.errors import Mismatch, TooLarge, Unsupported
from auditor.core.evaluate import whole
from auditor.core.expr import Call, Expr, Num, Var
from auditor.core.terms import Terms
from auditor.kernel.sequences import Sequence
from auditor.reading.errors import Unreadable
from auditor.reading.notation import notes
from auditor.reading.notation.parser import Parser
from auditor.reading.notation.ranges import conjuncts, is_condition
from auditor.reading.notation.tokens import plain

MAX_ROWS = 1000
_K = Var("k")
Edge = tuple[int, int]
"""k = slope*n + shift."""


@dataclass(frozen=True)
class Cell:
    """T(n, k) = constant + the sum of c*T(n - d, k - i) over the (c, d, i)."""

    constant: fmpq
    parents: tuple[tuple[fmpq, int, int], ...]


class Triangle(Sequence):
    """Row n has the entries k = 0 .. slope*n + width. Rows before `start` are as the terms list them."""

    def __init__(self, text: str, terms: Terms) -> None:
        self.edges, self.inner, (self.low, (self.slope, high)), self.start = _read(text)
        self.offset = terms.offset
        self.width = max(high, *(shift for slope, shift in self.edges if slope))
        self.margin = self.width - high
        """How many entries at the right end of a row have rules of their own."""
        expected = {(0, k) for k in range(self.low)} | {(self.slope, high + 1 + j) for j in range(self.margin)}
        if self.edges.keys() != expected or self.slope * self.offset + self.width < 0:
            raise Unreadable("the rules do not cover each entry of a row exactly once")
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
        raise Unsupported("a triangle is used as a plain sequence")


@dataclass
class Diagonal(Sequence):
    """T(n, slope*n + shift)."""

    triangle: Triangle
    slope: int
    shift: int

    def __post_init__(self) -> None:
        self.offset = self.triangle.offset

    def value(self, n: int) -> Number:
        return self.triangle.entry(n, self.slope * n + self.shift)


def _edge(expr: Expr) -> Edge:
    found = line(expr)
    if found is None or any(c.q != 1 or abs(c) > 12 for c in found):
        raise Unreadable("a limit in the triangle's rules is not a small multiple of n plus a constant")
    return whole(found[0]), whole(found[1])


def _cell(right: Expr, k: Expr) -> Cell:
    constant, parents = fmpq(0), []
    for term in e.terms_of(right):
        *scale, last = e.factors_of(term)
        match scale or [e.ONE], last:
            case _, Num(value):
                constant += value
            case [Num(c)], Call("T", (row, place)) if (d := shift_of(row)) is not None and -6 <= d < 0:
                slope, shift = _edge(e.sub(k, place))
                if slope:
                    raise Unreadable("a rule of the triangle reaches across the row")
                parents.append((c, -d, shift))
            case _:
                raise Unreadable("a rule of the triangle is not linear with constant coefficients")
    return Cell(constant, tuple(parents))


def _read(text: str) -> tuple[dict[Edge, Cell], Cell, tuple[int, Edge], int]:
    """The rules at the edges, the inner rule and its range of k, and a row from which all of them apply."""
    parser = Parser(plain(text))
    edges: dict[Edge, Cell] = {}
    inner: list[tuple[Cell, tuple[int, Edge]]] = []
    start, prose = 0, []
    while parser.next.kind != "end":
        if parser.next.text != "T" or parser.peek(1).text != "(":
            prose.append(parser.next.text)
            parser.at += 1
            continue
        chain = [parser.expression()]
        while parser.take("="):
            chain.append(parser.expression())
        conditions = _conditions(parser)
        *places, right = chain
        bounds = [affine(e.sub(c.args[1], c.args[0])) or {} for c in conditions if c.name in ("<", "<=")]
        outside = right == e.ZERO and [c.name for c in conditions] == ["or"]
        if (len(bounds) < len(conditions) and not outside) or any(b.get("n", 1) <= 0 and "k" not in b for b in bounds):
            raise Unreadable("a rule of the triangle has a condition other than a range")
        start = max(
            [
                start,
                *(
                    int((-b[""] / b["n"]).ceil()) + (c.name == "<")
                    for b, c in zip(bounds, conditions, strict=False)
                    if b.keys() == {"", "n"}
                ),
            ]
        )
        for place in places if not outside else ():
            match place:
                case Call("T", (e.N, Var("k"))):
                    inner.append((_cell(right, _K), _span(conditions)))
                case Call("T", (e.N, k)) if _edge(k) not in edges:
                    edges[_edge(k)] = _cell(right, k)
                case Call("T", (Num(row), Num())):
                    start = max(start, whole(row) + 1)
                case _:
                    raise Unreadable("a rule of the triangle is not for T(n,k) or for one edge")
    if len(inner) != 1 or not any(slope for slope, _ in edges) or notes.restricts(" ".join(prose)):
        raise Unreadable("the triangle is not defined by one inner rule and its edges")
    return edges, *inner[0], start


def _conditions(parser: Parser) -> list[Call]:
    found: list[Expr] = []
    while True:
        begin = parser.at
        while parser.take(",", "and", "for", "if"):
            pass
        try:
            item = parser.comparison() if begin < parser.at and parser.next.text != "T" else e.ZERO
            item = e.call("or", item, parser.comparison()) if parser.take("or") else item
        except Unreadable:
            item = e.ZERO
        if isinstance(item, Call) and item.name == "range":
            item = e.call("and", e.call("<=", item.args[1], item.args[0]), e.call("<=", item.args[0], item.args[2]))
        if not is_condition(item):
            parser.at = begin
            return [part for part in found if isinstance(part, Call)]
        found += conjuncts(item)


def _span(conditions: list[Call]) -> tuple[int, Edge]:
    lows = [(_edge(c.args[0]), c.name == "<") for c in conditions if c.args[1] == _K]
    highs = [(_edge(c.args[1]), c.name == "<") for c in conditions if c.args[0] == _K]
    match lows, highs:
        case [((0, low), above)], [((slope, high), below)] if slope > 0 and low + above >= 0:
            if sum("k" in e.free_variables(c) for c in conditions) == 2:
                return low + above, (slope, high - below)
    raise Unreadable("the inner rule of the triangle has no range of k")


def parse_diagonal(name: str) -> tuple[str, int, int] | None:
    found = re.fullmatch(r"(A\d{6})/(-?\d{1,6}),(-?\d{1,6})", name)
    return (found[1], int(found[2]), int(found[3])) if found else None
