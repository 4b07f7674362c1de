"""What is counted: arrays of a shape over an alphabet, under conditions.

A word is an array with one column. A condition is broken some number of times, its faults, and an array is counted
if no condition has any.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula, op

UP, LEFT = Cell(-1, 0), Cell(0, -1)
RIGHT, DOWN, DIAGONAL, ANTIDIAGONAL = Cell(0, 1), Cell(1, 0), Cell(1, 1), Cell(1, -1)
REVERSAL, COMPLEMENT, BOTH = "reversal", "complement", "reversed complement"


class Size(NamedTuple):
    """slope*n + constant."""

    slope: int
    constant: int

    def at(self, n: int) -> int:
        return self.slope * n + self.constant

    def less(self, other: Size) -> Size:
        return Size(self.slope - other.slope, self.constant - other.constant)

    @property
    def formula(self) -> Formula:
        return op("+", self.constant, op("*", self.slope, "n")) if self.slope else self.constant

    @property
    def first(self) -> int:
        """The least n >= 0 at which a growing size is not negative."""
        return max(0, -(self.constant // self.slope)) if self.slope > 0 else 0


@dataclass(frozen=True)
class Window:
    """A fault at each position where the cells of `inside` lie in the array and `test` is false."""

    test: Formula
    inside: tuple[Cell, ...] = (HERE,)


class Register(NamedTuple):
    name: str
    start: Formula
    update: Formula


@dataclass(frozen=True)
class Rule:
    """Reads elements one by one. At each, `always` must hold, and then all registers take their next values."""

    registers: tuple[Register, ...]
    always: Formula = 1
    at_end: Formula = 1
    finite: bool = True
    """Whether the registers take finitely many values, however long the line."""


@dataclass(frozen=True)
class Along:
    """A fault for each line in this direction that breaks the rule. The direction is a king's move.

    A line is a run of cells that exist.
    """

    direction: Cell
    rule: Rule


@dataclass(frozen=True)
class Throughout:
    """A fault if the elements, all read as one line, break the rule.

    They are read row by row, or column by column if the number of columns grows.
    """

    rule: Rule


@dataclass(frozen=True)
class Derived:
    """The faults of the array of values that `value` takes on the subblocks of this size.

    Cell(0, 0) is a subblock's top left element, and `value` must be a number on every subblock.
    """

    value: Formula
    rows: int
    columns: int
    conditions: tuple[Condition, ...]


@dataclass(frozen=True)
class Totals:
    """The faults of the word whose letters are the sums of the rows (RIGHT) or of the columns (DOWN)."""

    direction: Cell
    conditions: tuple[Condition, ...]


@dataclass(frozen=True)
class Exceptions:
    """A fault unless the faults of the conditions total one of `counts`, or, if `excluded`, none of them."""

    conditions: tuple[Condition, ...]
    counts: tuple[int, ...]
    excluded: bool = False


@dataclass(frozen=True)
class Introduced:
    """For each pair (a, b), no b comes before the first a in row-major order. None pairs each value with the next."""

    pairs: tuple[tuple[int, int], ...] | None = None


@dataclass(frozen=True)
class Regions:
    """The cells that hold `value` fall into regions, within which these king's moves, taken either way, join them.

    A fault if there are several though it must be `alone`, or if `borders` are listed and no region reaches them all.
    A cell is on a border if its neighbours in all those directions lie outside: UP is the top, (UP, LEFT) a corner.
    """

    value: int
    steps: tuple[Cell, ...]
    alone: bool = True
    borders: tuple[tuple[Cell, ...], ...] = ()


@dataclass(frozen=True)
class Tuples:
    """A fault if the test is false for some positions p_0, p_1, ... of a word, which may be equal or in any order.

    Cell(i, j) is the letter at p_j + i, and each position is followed by as many letters as the largest i asks for.
    """

    test: Formula


Condition: TypeAlias = Window | Along | Throughout | Derived | Totals | Exceptions | Introduced | Regions | Tuples


class Clause(NamedTuple):
    words: str
    conditions: tuple[Condition, ...]


@dataclass(frozen=True)
class Arrays:
    rows: Size
    columns: Size
    low: Size
    high: Size
    clauses: tuple[Clause, ...] = ()
    content: tuple[tuple[int, Size], ...] = ()
    """Values, each with the number of times that it occurs."""
    symmetries: tuple[str, ...] = ()
    """The group up to which words are counted, less its identity. The complement of v is low + high - v."""
    image: Window | None = None
    """If set, what is counted is the distinct arrays of the values that its formula takes."""
    squares: int | tuple[Cell, ...] | None = None
    """If set, the array has only these cells, or only the cells (i, j) with i + j of this parity, counting from 0."""
    legend: str = ""
    """What the values stand for, where they encode something else."""
    divisor: int = 1

    @property
    def first(self) -> int:
        return max(size.first for size in (self.rows, self.columns, self.high.less(self.low)))

    def has(self, i: int, j: int) -> bool:
        """Whether this cell of the rectangle exists."""
        return (i, j) in self.squares if isinstance(self.squares, tuple) else self.squares in (None, (i + j) % 2)

    @property
    def conditions(self) -> tuple[Condition, ...]:
        """Those of the clauses, and the content."""
        content = (occurring(value, times.formula) for value, times in self.content)
        return (*(condition for clause in self.clauses for condition in clause.conditions), *content)


def occurring(value: int, times: Formula) -> Throughout:
    seen = op("+", "seen", op("=", HERE, value))
    return Throughout(Rule((Register("seen", 0, seen),), op("<=", seen, times), op("=", "seen", times)))


def parts_of(conditions: tuple[Condition, ...]) -> Iterator[Condition]:
    """The conditions and all those within them."""
    for condition in conditions:
        yield condition
        if isinstance(condition, Derived | Totals | Exceptions):
            yield from parts_of(condition.conditions)
