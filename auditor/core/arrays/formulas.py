"""Formulas in the cells of an array, and their partial evaluation.

A value is an integer, or None for a cell that lies outside the array. Arithmetic on None gives None, a comparison
with None is false, and an aggregate passes over it. True is 1 and false is 0.

>>> substitute(op("<", op("max", Cell(0, 0), Cell(0, 1), Cell(0, 2)), 2), {Cell(0, 0): 1, Cell(0, 1): None})
Op(name='<', args=(Op(name='max', args=(1, Cell(i=0, j=2))), 2))
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from math import prod
from typing import NamedTuple, TypeAlias, TypeGuard

from flint import fmpz


class Cell(NamedTuple):
    """The element i rows below and j columns to the right of the current one. Also a direction."""

    i: int
    j: int


class Op(NamedTuple):
    name: str
    args: tuple[Formula, ...]


Value: TypeAlias = int | None
Formula: TypeAlias = int | str | Cell | Op | None
"""A string is a name: n, or a register of a rule."""

HERE = Cell(0, 0)

ARITHMETIC: dict[str, Callable[[list[int]], Value]] = {
    "+": sum,
    "*": prod,
    "abs": lambda v: abs(v[0]),
    "sign": lambda v: (v[0] > 0) - (v[0] < 0),
    "mod": lambda v: v[0] % v[1] if v[1] else None,
}
COMPARISONS: dict[str, Callable[[list[int]], bool]] = {
    "=": lambda v: v[0] == v[1],
    "!=": lambda v: v[0] != v[1],
    "<": lambda v: v[0] < v[1],
    "<=": lambda v: v[0] <= v[1],
    "in": lambda v: v[0] in v[1:],
    "prime": lambda v: v[0] > 1 and bool(fmpz(v[0]).is_prime()),
    "present": lambda v: True,
}
AGGREGATES: dict[str, Callable[[list[int]], Value]] = {
    "sum": sum,
    "min": lambda v: min(v, default=None),
    "max": lambda v: max(v, default=None),
    "lower median": lambda v: sorted(v)[(len(v) - 1) // 2] if v else None,
    "upper median": lambda v: sorted(v)[len(v) // 2] if v else None,
    "distinct": lambda v: len(set(v)),
}
_ASSOCIATIVE = frozenset({"+", "*", "sum", "min", "max"})


def known(formula: Formula) -> TypeGuard[Value]:
    return formula is None or isinstance(formula, int)


def apply(name: str, values: list[Value]) -> Value:
    """An operation on values. This function defines the language; `op` only anticipates it."""
    numbers = [value for value in values if value is not None]
    if name in COMPARISONS:
        return int(len(numbers) == len(values) and COMPARISONS[name](numbers))
    if name in ARITHMETIC:
        return ARITHMETIC[name](numbers) if len(numbers) == len(values) else None
    if name in AGGREGATES:
        return AGGREGATES[name](numbers)
    if name == "if":
        return values[1] if values[0] else values[2]
    if name == "not":
        return int(not values[0])
    return int({"and": all, "or": any}[name](values))


def op(name: str, *args: Formula) -> Formula:
    """The operation on these operands, with whatever is known already worked out."""
    values = [arg for arg in args if known(arg)]
    if len(values) == len(args):
        return apply(name, values)
    if name == "if":
        return args[1 if args[0] else 2] if known(args[0]) else Op(name, args)
    if None in values and (name in ARITHMETIC or name in COMPARISONS):
        return apply(name, [None])
    rest = [arg for arg in args if not known(arg)]
    if name in ("and", "or"):
        decisive = name == "or"
        return int(decisive) if decisive in map(bool, values) else Op(name, tuple(dict.fromkeys(rest)))
    if name in _ASSOCIATIVE or name in AGGREGATES:
        numbers: list[Value] = [*sorted(value for value in values if value is not None)]
        if numbers and name in _ASSOCIATIVE:
            numbers = [apply(name, numbers)]
        return Op(name, (*numbers, *rest))
    return Op(name, args)


def evaluate(formula: Formula, values: Mapping[str | Cell, Value]) -> Value:
    if isinstance(formula, Op):
        return apply(formula.name, [evaluate(arg, values) for arg in formula.args])
    return values[formula] if isinstance(formula, str | Cell) else formula


def substitute(
    formula: Formula, values: Mapping[str | Cell, Formula], memo: dict[Op, Formula] | None = None
) -> Formula:
    """Replace cells and names, all at once.

    A caller that will compare many results passes a `memo`, one for each mapping. The operands of `and` and `or` are
    then put in an arbitrary but fixed order, so that more of the equivalent results are equal.
    """
    if not isinstance(formula, Op):
        return values.get(formula, formula) if isinstance(formula, str | Cell) else formula
    if memo is None:
        return op(formula.name, *[substitute(arg, values) for arg in formula.args])
    if formula not in memo:
        args = [substitute(arg, values, memo) for arg in formula.args]
        memo[formula] = op(formula.name, *(sorted(args, key=hash) if formula.name in ("and", "or") else args))
    return memo[formula]


def leaves(formula: Formula) -> Iterator[Formula]:
    if isinstance(formula, Op):
        for arg in formula.args:
            yield from leaves(arg)
    else:
        yield formula


def cells_of(*formulas: Formula) -> tuple[Cell, ...]:
    return tuple(sorted({leaf for formula in formulas for leaf in leaves(formula) if isinstance(leaf, Cell)}))


def moved(formula: Formula, by: Cell) -> Formula:
    """The same formula about the element at offset `by`."""
    return substitute(formula, {cell: Cell(cell.i + by.i, cell.j + by.j) for cell in cells_of(formula)})
