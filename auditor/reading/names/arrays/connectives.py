"""Short ways to write the formulas of a model."""

from __future__ import annotations

from auditor.core.arrays.formulas import Cell, Formula, cells_of, op, substitute


def moved(formula: Formula, by: Cell) -> Formula:
    """The same formula about the element at offset `by`."""
    return substitute(formula, {cell: Cell(cell.i + by.i, cell.j + by.j) for cell in cells_of(formula)})


def minus(left: Formula, right: Formula) -> Formula:
    return op("+", left, op("*", -1, right))


def negated(formula: Formula) -> Formula:
    return op("not", formula)


def implies(premise: Formula, conclusion: Formula) -> Formula:
    return op("or", negated(premise), conclusion)
