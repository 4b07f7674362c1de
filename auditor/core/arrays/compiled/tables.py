"""A formula's value on many fillings of its cells at once."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np

from auditor.core.arrays.columns import Column
from auditor.core.arrays.compiled.numbering import Numbering
from auditor.core.arrays.formulas import Cell, Formula, Op, Value, cells_of, substitute

Coded: TypeAlias = tuple[Column, tuple[Formula, ...]]
"""Positions in a list, and the list. The arrays of different cells broadcast against each other."""
_SMALL = 1 << 18


def _folded(formula: Formula, coded: Callable[[Formula], Coded]) -> Coded:
    """An operation takes its operands one at a time, by a table of what `substitute` makes of it so far."""
    if not isinstance(formula, Op):
        return 0, (formula,)
    codes: Column = 0
    partial: tuple[Formula, ...] = (Op(formula.name, tuple(map(str, range(len(formula.args))))),)
    for position, (given, values) in enumerate(map(coded, formula.args)):
        table, partial = _applied(partial, str(position), values)
        codes = table.take(codes * len(values) + given)
    return codes, partial


@lru_cache(200)
def tabulated(formula: Formula, cells: tuple[Cell, ...], alphabet: tuple[Value, ...]) -> Coded:
    """Its value for every filling of these cells, with an axis for each. Other cells do not exist."""
    axes = dict(zip(cells, np.indices((len(alphabet),) * len(cells), sparse=True), strict=True))

    def coded(part: Formula) -> Coded:
        if isinstance(part, Cell):
            return (axes[part], alphabet) if part in axes else (0, (None,))
        return _folded(part, coded)

    codes, values = coded(formula)
    return np.broadcast_to(codes, (len(alphabet),) * len(cells)).astype(np.int32).ravel(), values


def evaluated(formula: Formula, letters: Mapping[Cell, Column], alphabet: tuple[Value, ...]) -> Coded:
    """Its value on these letters. A part with few cells is looked up whole."""
    cells, size = cells_of(formula), len(alphabet)
    if size ** len(cells) > _SMALL and isinstance(formula, Op):
        return _folded(formula, lambda part: evaluated(part, letters, alphabet))
    codes, values = tabulated(formula, cells, alphabet)
    places = [letters[cell] * np.int32(size**power) for power, cell in enumerate(reversed(cells))]
    return codes.take(sum(sorted(places, key=np.shape, reverse=True))), values


@lru_cache(2000)
def _applied(partial: tuple[Formula, ...], name: str, values: tuple[Formula, ...]) -> Coded:
    found: dict[Formula, int] = {}
    table = [
        found.setdefault(substitute(formula, {name: value}), len(found)) for formula in partial for value in values
    ]
    return np.array(table), tuple(found)


def root_by_table(
    alphabet: tuple[Value, ...],
    leaf: Callable[[Any], int],
    node: Callable[[tuple[int, ...], int | None], int],
    formula: Formula,
    cells: tuple[Cell, ...],
    ends: tuple[bool, ...],
) -> int:
    """The root of the formula's decision diagram, built upwards from its table of values."""
    size = len(alphabet)

    def leaves(count: int) -> Column:
        """For each filling of the first cells, the leaf if no others exist."""
        codes, values = tabulated.__wrapped__(formula, cells[:count], alphabet)
        return np.take([leaf(v) if used else 0 for v, used in zip(values, np.bincount(codes), strict=False)], codes)

    level = leaves(len(cells))
    for count in reversed(range(len(cells))):
        rows = Numbering()
        numbers = rows.number([*level.reshape(-1, size).T, *([leaves(count)] if ends[count] else [])])
        distinct = zip(*(column.tolist() for column in rows.columns(0, rows.size)), strict=True)
        level = np.take([node(row[:size], row[-1] if ends[count] else None) for row in distinct], numbers)
    return int(level[0])
