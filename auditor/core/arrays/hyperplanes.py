"""The linear comparisons on which the conditions of an array of fixed shape depend.

The conditions are run on unknown elements. A formula then stands for the set of affine forms that it may equal, and
every comparison that could be made is recorded. Two arrays on which each recorded form has the same sign, and whose
elements and n agree modulo `modulus`, take the same branches everywhere: both are counted, or neither is.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import combinations, product, takewhile
from math import lcm
from typing import TypeAlias

from auditor.core.arrays.formulas import AGGREGATES, ARITHMETIC, HERE, Cell, Formula, Op, apply, cells_of
from auditor.core.arrays.model import Along, Arrays, Condition, Derived, Exceptions, Rule, Throughout, Window
from auditor.core.errors import Unsupported

Form: TypeAlias = tuple[int, ...]
"""The coefficients of each element's height above the lowest value, then that of n, then the constant."""
_Forms: TypeAlias = frozenset[Form | None]
_Grid: TypeAlias = dict[tuple[int, int], _Forms]

_MOST_FORMS = 20_000
_OUTSIDE: _Forms = frozenset([None])


def _combine(first: Form, factor: int, second: Form) -> Form:
    return tuple(a + factor * b for a, b in zip(first, second, strict=True))


class Hyperplanes:
    def __init__(self, model: Arrays) -> None:
        places = [p for p in product(range(model.rows.constant), range(model.columns.constant)) if model.has(*p)]
        self._model, self.cells = model, len(places)
        self._zero: Form = (0,) * (self.cells + 2)
        self.forms: set[Form] = set()
        self.modulus = 1
        grid: _Grid = {
            place: frozenset([(*(int(k == index) for k in range(self.cells)), *model.low)])
            for index, place in enumerate(places)
        }
        self._run(model.conditions, grid)

    def _run(self, conditions: tuple[Condition, ...], grid: _Grid) -> None:
        for condition in conditions:
            match condition:
                case Window(test, inside) if inside:
                    for i, j in [(i - inside[0].i, j - inside[0].j) for i, j in grid]:
                        if all((i + cell.i, j + cell.j) in grid for cell in inside):
                            self._compare(self._at(test, grid, i, j))
                case Along((di, dj), rule):
                    for i, j in grid:
                        if (i - di, j - dj) not in grid:
                            steps = ((i + k * di, j + k * dj) for k in range(len(grid)))
                            self._read(rule, [grid[place] for place in takewhile(grid.__contains__, steps)])
                case Throughout(rule):
                    self._read(rule, grid.values())
                case Derived(value, rows, columns, inner):
                    corners = [(i, j) for i, j in grid if (i + rows - 1, j + columns - 1) in grid]
                    self._run(inner, {(i, j): self._at(value, grid, i, j) for i, j in corners})
                case Exceptions(inner):
                    self._run(inner, grid)
                case _:
                    raise Unsupported("with a growing alphabet, only comparisons of elements are counted")

    def _at(self, formula: Formula, grid: _Grid, i: int, j: int) -> _Forms:
        return self._value(formula, {c: grid.get((i + c.i, j + c.j), _OUTSIDE) for c in cells_of(formula)})

    def _read(self, rule: Rule, line: Iterable[_Forms]) -> None:
        values: dict[str | Cell, _Forms] = {r.name: self._value(r.start, {}) for r in rule.registers}
        for element in line:
            values[HERE] = element
            self._compare(self._value(rule.always, values))
            values = {r.name: self._value(r.update, values) for r in rule.registers}
        self._compare(self._value(rule.at_end, values))

    def _constants(self, values: Iterable[int | None]) -> _Forms:
        return frozenset(None if value is None else (*self._zero[1:], value) for value in values)

    def _compare(self, left: _Forms, right: _Forms | None = None) -> None:
        """Record that a branch depends on how these compare, or on the sign of the first."""
        self.forms.update(_combine(a, -1, b) for a in left if a for b in right or [self._zero] if b)
        self._check_size(len(self.forms))

    @staticmethod
    def _check_size(size: int) -> None:
        if size > _MOST_FORMS:
            raise Unsupported("with a growing alphabet, the conditions compare too many different sums")

    def _value(self, formula: Formula, values: Mapping[str | Cell, _Forms]) -> _Forms:
        if formula == "n":
            return frozenset([(*self._zero[2:], 1, 0)])
        if not isinstance(formula, Op):
            return values[formula] if isinstance(formula, str | Cell) else self._constants([formula])
        name, args = formula.name, [self._value(arg, values) for arg in formula.args]
        if name == "if":
            self._compare(args[0])
            return args[1] | args[2]
        if name in ("+", "*", "sum", "mod"):
            result = self._constants([0]) if name == "sum" else args.pop(0)
            for arg in args:
                self._check_size(len(result) * len(arg))
                result = frozenset(form for a in result for b in arg for form in self._binary(name, a, b))
            return result
        if name in AGGREGATES:
            for left, right in combinations(args, 2):
                self._compare(left, right)
            return self._constants(range(len(args) + 1)) if name == "distinct" else args[0].union(*args)
        if name in ("=", "!=", "<", "<=", "in"):
            for arg in args[1:]:
                self._compare(args[0], arg)
        elif name in ("and", "or", "not", "abs", "sign"):
            for arg in args:
                self._compare(arg)
        elif name != "present":
            raise Unsupported(f'with a growing alphabet, "{name}" is not a linear condition')
        if name == "abs":
            return args[0] | {_combine(self._zero, -1, form) for form in args[0] if form}
        return self._constants([-1, 0, 1, None] if name in ARITHMETIC else [0, 1])

    def _binary(self, name: str, a: Form | None, b: Form | None) -> Iterable[Form | None]:
        if a is None or b is None:
            return [a or b if name == "sum" else None]
        if name in ("+", "sum"):
            return [_combine(a, 1, b)]
        if not any(a[:-1]) and not any(b[:-1]):
            return self._constants([apply(name, [a[-1], b[-1]])])
        if name == "*" and not (any(a[:-1]) and any(b[:-1])):
            return [_combine(self._zero, b[-1], a) if any(a[:-1]) else _combine(self._zero, a[-1], b)]
        if name == "mod" and not any(b[:-1]) and b[-1] > 0:
            self._check_size(b[-1])
            self.modulus = lcm(self.modulus, b[-1])
            return self._constants(range(b[-1]))
        if name == "mod" and not any(b[:-2]) and b[-2] > 0 and b[-2] * self._model.first + b[-1] > 0:
            return self._remainders(a, b)
        raise Unsupported("with a growing alphabet, a product or quotient of elements is not a linear condition")

    def _remainders(self, a: Form, modulus: Form) -> list[Form]:
        """a - q*modulus for each possible quotient q.

        The least and greatest values of a are affine in n, so their ratios to the modulus are monotone in n, and lie
        between their values at the first n and their limits.
        """
        span, first = self._model.high.less(self._model.low), self._model.first
        quotients = []
        for total in (sum(c for c in a[:-2] if c < 0), sum(c for c in a[:-2] if c > 0)):
            slope, constant = total * span.slope + a[-2], total * span.constant + a[-1]
            quotients += [slope // modulus[-2], (slope * first + constant) // (modulus[-2] * first + modulus[-1])]
        self._check_size(max(quotients) - min(quotients))
        remainders = [_combine(a, -q, modulus) for q in range(min(quotients), max(quotients) + 1)]
        self._compare(frozenset(remainders))
        return remainders
