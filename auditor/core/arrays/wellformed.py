"""Which models have the meaning that `model.py` gives them. The kernel refuses all others."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.core.arrays.formulas import AGGREGATES, HERE, Cell, Formula, Op, cells_of, leaves
from auditor.core.arrays.model import (
    BOTH,
    COMPLEMENT,
    REVERSAL,
    Along,
    Arrays,
    Condition,
    Derived,
    Exceptions,
    Introduced,
    Regions,
    Throughout,
    Totals,
    Tuples,
    Window,
    parts_of,
)
from auditor.core.wellformed import IllFormed

_ARITIES = {
    "if": 3,
    **dict.fromkeys(("abs", "sign", "prime", "not"), 1),
    **dict.fromkeys(("mod", "=", "!=", "<", "<="), 2),
}
_OF_ANY_ARITY = ("+", "*", "in", "present", "and", "or", *AGGREGATES)


def _formulas(model: Arrays) -> Iterator[tuple[Formula, set[Formula] | None]]:
    """Each formula and, if it is part of a rule, all that it may name."""
    for part in parts_of((*model.conditions, *filter(None, [model.image]))):
        match part:
            case Window(formula) | Derived(formula) | Tuples(formula):
                yield formula, None
            case Along(_, rule) | Throughout(rule):
                index: set[Formula] = {"n"}
                names = index.union(register.name for register in rule.registers)
                yield from ((formula, names | {HERE}) for formula in (rule.always, *(r.update for r in rule.registers)))
                yield from ((register.start, index) for register in rule.registers)
                yield rule.at_end, names


def mentions_n(model: Arrays) -> bool:
    return any("n" in leaves(formula) for formula, _ in _formulas(model))


def _is_formula(formula: Formula, names: set[Formula] | None, total: bool = False) -> bool:
    """With `total`, it must be a number wherever its cells exist."""
    if isinstance(formula, str | Cell):
        return formula in names if names else isinstance(formula, Cell) or formula == "n"
    if not isinstance(formula, Op):
        return not (total and formula is None)
    name, args = formula
    fits = len(args) == _ARITIES.get(name) or (name in _OF_ANY_ARITY and bool(args))
    defined = not (total and name == "mod") or (fits and isinstance(args[1], int) and args[1] != 0)
    return fits and defined and all(_is_formula(arg, names, total) for arg in args)


def _is_condition(part: Condition, model: Arrays) -> bool:
    if isinstance(part, Derived | Totals) and Introduced() in parts_of(part.conditions):
        return False
    match part:
        case Along(direction) | Totals(direction):
            return max(map(abs, direction)) == 1
        case Derived(value, rows, columns):
            return _is_formula(value, None, True) and all(
                0 <= i < rows and 0 <= j < columns for i, j in (HERE, *cells_of(value))
            )
        case Exceptions(_, counts):
            return min(counts, default=0) >= 0
        case Introduced(pairs):
            return all(a != b for a, b in pairs or ())
        case Regions(_, steps, _, borders):
            moves = (*steps, *(cell for border in borders for cell in border))
            return bool(steps) and model.squares is None and all(max(map(abs, move)) == 1 for move in moves)
        case Tuples(test):
            return model.columns == (0, 1) and model.squares is None and min(map(min, cells_of(test)), default=-1) >= 0
    return True


def check_arrays(model: Arrays) -> None:
    group, growing = set(model.symmetries), model.rows.slope or model.columns.slope
    sound = {
        "sizes": model.divisor > 0
        and all(size.slope > 0 or (size.slope == 0 and size.constant > 0) for size in (model.rows, model.columns))
        and model.high.less(model.low) >= (0, 0),
        "cells": model.squares in (None, 0, 1) or (isinstance(model.squares, tuple) and not growing),
        "symmetries": len(group) == len(model.symmetries) != 2 and group <= {REVERSAL, COMPLEMENT, BOTH},
        "contents": len(dict(model.content)) == len(model.content),
        "formulas": all(_is_formula(*pair) for pair in _formulas(model)),
        "conditions": all(_is_condition(part, model) for part in parts_of(model.conditions)),
    }
    if wrong := [what for what, holds in sound.items() if not holds]:
        raise IllFormed(f"one of the model's {wrong[0]} has no meaning")
