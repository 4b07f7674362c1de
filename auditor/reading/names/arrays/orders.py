"""Permutations of an array's cells, under conditions on the labels that end up next to each other."""

from __future__ import annotations

from dataclasses import replace
from itertools import product

from auditor.core.arrays.formulas import HERE, Cell, Formula, Op, known, op
from auditor.core.arrays.model import DOWN, LEFT, RIGHT, UP, Arrays, Clause, Size, Window
from auditor.reading.names.arrays.directions import Cells, opposite
from auditor.reading.names.arrays.moves import ordered_permutations, permutations
from auditor.reading.names.arrays.parsing import Grammar, Unfit
from auditor.reading.names.arrays.shapes import Facts

GRAMMAR = Grammar().since(2)


def _drift(formula: Formula) -> int:
    """How much the formula gains when every element gains 1. Raises Unfit unless that is plainly a constant."""
    if not isinstance(formula, Op):
        if isinstance(formula, str):
            raise Unfit
        return 0 if known(formula) else 1
    name, args = formula
    drifts = [_drift(arg) for arg in args]
    if not any(drifts) or name == "present":
        return 0
    if name == "+":
        return sum(drifts)
    if name == "*" and len(args) == 2 and isinstance(args[0], int):
        return args[0] * drifts[1]
    if len(set(drifts)) == 1 and name in ("=", "!=", "<", "<=", "in", "distinct"):
        return 0
    if len(set(drifts)) == 1 and name in ("min", "max", "lower median", "upper median"):
        return drifts[0]
    raise Unfit


@GRAMMAR.rule("model", "length [-] <size> array of permutation [of <range>] with <moves> and <facts>")
def _by_differences(length: Size, labels: object, moves: Cells, facts: Facts) -> Arrays:
    return ordered_permutations(length, labels, moves, facts, lambda test: _drift(test) == 0)


GRAMMAR.rule("travel", "moved|moving 0 or 1 <bearings>")(lambda cells: (HERE, *cells))


@GRAMMAR.rule(
    "model",
    "<shape> array of permutation [of <range>] filled by row with <moves> and row and column"
    " in increasing lexicographic order",
)
def _sorted_lines(shape: Facts, labels: object, moves: Cells) -> Arrays:
    """The labels are distinct, so the first row and the first column decide. They are in the order of their origins."""
    origins = tuple(sorted(map(opposite, moves)))
    windows = []
    for way, outside in ((RIGHT, UP), (DOWN, LEFT)):
        rises = (
            op("and", op("=", HERE, first), op("=", way, second))
            for (first, a), (second, b) in product(enumerate(origins), repeat=2)
            if a < Cell(b.i + way.i, b.j + way.j)
        )
        windows.append(Window(op("or", op("present", outside), *rises), (HERE, way)))
    model = permutations(shape, labels, origins, (lambda _: Clause("lexicographic order", tuple(windows)),))
    shown = ", ".join(f"{value} from ({i},{j})" for value, (i, j) in enumerate(origins))
    return replace(model, legend=f"A value gives the offset of the cell that its element came from: {shown}.")
