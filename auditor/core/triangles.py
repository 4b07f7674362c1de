"""Triangles that a recurrence with constant coefficients fills row by row, between edges with rules of their own."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq

from auditor.core import expr as e
from auditor.core.affine import tidy
from auditor.core.expr import Expr
from auditor.core.printer import show

Edge = tuple[int, int]
"""k = slope*n + shift."""


@dataclass(frozen=True)
class Cell:
    """T(n, k) = constant + the sum of c*T(n - d, k - i) over the (c, d, i)."""

    constant: fmpq
    parents: tuple[tuple[fmpq, int, int], ...]


@dataclass(frozen=True)
class TriangleRules:
    """The inner rule gives T(n, k) for k from `low` to the line `high`. Entries outside a row are 0."""

    inner: Cell
    low: int
    high: Edge
    edges: tuple[tuple[Edge, Cell], ...]
    start: int
    """Earlier rows are as the terms list them."""


def describe(rules: TriangleRules) -> tuple[str, ...]:
    def place(edge: Edge) -> Expr:
        return tidy(e.add(e.mul(e.num(edge[0]), e.N), e.num(edge[1])))

    def rule(k: Expr, cell: Cell) -> str:
        above = (e.mul(e.Num(c), e.call("T", e.sub(e.N, e.num(d)), e.sub(k, e.num(i)))) for c, d, i in cell.parents)
        return f"T(n, {show(k)}) = {show(e.add(*above, e.Num(cell.constant)))}"

    return (
        f"A triangle, read by rows. The terms give the rows before n = {rules.start}, and entries outside a row are 0.",
        f"{rule(e.Var('k'), rules.inner)} for {rules.low} <= k <= {show(place(rules.high))}.",
        *(f"{rule(place(edge), cell)}." for edge, cell in rules.edges),
    )
