"""A machine for each kind of condition, and the machines that are made of others."""

from __future__ import annotations

from dataclasses import replace
from functools import reduce
from itertools import accumulate, pairwise, product

from auditor.core.arrays.board import Board, Columns, Machine, Renamings, within_limit
from auditor.core.arrays.columns import Column, Table, chosen, constant
from auditor.core.arrays.formulas import Cell, op
from auditor.core.arrays.lines import LineMachine
from auditor.core.arrays.memories import remembering
from auditor.core.arrays.model import (
    Along,
    Arrays,
    Condition,
    Derived,
    Exceptions,
    Introduced,
    Rule,
    Throughout,
    Totals,
    Window,
)
from auditor.core.arrays.renaming import InOrder, Renamed
from auditor.core.arrays.windows import Field, WindowMachine
from auditor.core.errors import Unsupported


def machine_of(model: Arrays, board: Board, *beside: Machine) -> Machine:
    """All the model's conditions, after any other machines. It renames the letters if every part treats them alike."""
    others = tuple(condition for condition in model.conditions if condition != Introduced())
    parts = [*beside, conjunction(others, board), *([] if model.squares is None else [remembering(model, board)])]
    ordered, letters = len(others) < len(model.conditions), len(board.alphabet)
    if letters > 2 and not model.symmetries:
        alike = Product(parts + [InOrder(letters)] * ordered)
        if tables := alike.renamings():
            return Renamed(alike, tables)
    return Product(parts + [remembering(Introduced(), board)] * ordered)


def conjunction(conditions: tuple[Condition, ...], board: Board) -> Machine:
    """It has at least one register, so that a column says how many states there are."""
    machine = Product([_machine(condition, board) for condition in conditions])
    return machine if machine.start else LineMachine(Throughout(Rule(())), board)


def _machine(condition: Condition, board: Board) -> Machine:
    match condition:
        case Window():
            return WindowMachine(condition, board)
        case Along() | Throughout():
            return LineMachine(condition, board)
        case Exceptions():
            return _Tally(condition, board)
        case Derived():
            return _OnSubblocks(condition, board, board.by_columns)
        case Totals(direction, inner):
            if board.place(direction) != (0, 1):
                raise Unsupported("a sum along the growing side is unbounded, so no finite automaton checks it")
            rows, columns = board.place(Cell(1, board.width))
            total = op("sum", *(Cell(i, j) for i, j in product(range(rows), range(columns))))
            return _OnSubblocks(Derived(total, rows, columns, inner), board, False)
    return remembering(condition, board)


class Product:
    """Runs machines side by side."""

    def __init__(self, machines: list[Machine]) -> None:
        ends = pairwise(accumulate((len(machine.start) for machine in machines), initial=0))
        self._parts = [(machine, slice(*span)) for machine, span in zip(machines, ends, strict=True)]
        self.start = tuple(value for machine in machines for value in machine.start)

    def step(self, state: Columns, letter: Column, place: int) -> tuple[Columns, Columns]:
        steps = [machine.step(state[own], letter, place) for machine, own in self._parts]
        return [column for part, _ in steps for column in part], [column for _, part in steps for column in part]

    def finish(self, state: Columns) -> Columns:
        return [fault for machine, own in self._parts for fault in machine.finish(state[own])]

    def renamings(self) -> Renamings:
        tables: list[Table | None] = []
        for machine, _ in self._parts:
            if (own := machine.renamings()) is None:
                return None
            tables += own
        return tables


class _Tally:
    """The first register counts the inner faults. Once they are past every listed count, the others stand still."""

    def __init__(self, condition: Exceptions, board: Board) -> None:
        self._inner, self._excluded = conjunction(condition.conditions, board), condition.excluded
        past = max(condition.counts, default=0) + 1
        within_limit(past, board.max_states)
        totals = range(past + 1)
        self._plus = Table([(total, min(total + 1, past)) for total in totals])
        self._past = Table([int(total == past) for total in totals])
        self._fails = Table([int((total in condition.counts) == condition.excluded) for total in totals])
        self.start = (0, *self._inner.start)

    def step(self, state: Columns, letter: Column, place: int) -> tuple[Columns, Columns]:
        inner, faults = self._inner.step(state[1:], letter, place)
        total = reduce(self._plus, faults, state[0])
        past, zero = self._past(total), constant(0, letter)
        fault = [] if self._excluded else [chosen(self._past(state[0]), zero, past)]
        return [total, *(chosen(past, zero, register) for register in inner)], fault

    def finish(self, state: Columns) -> Columns:
        fails = self._fails(reduce(self._plus, self._inner.finish(state[1:]), state[0]))
        return [chosen(self._past(state[0]), constant(0, fails), fails)]

    def renamings(self) -> Renamings:
        tables = self._inner.renamings()
        return tables and [None, *tables]


class _OnSubblocks:
    """Feeds an inner machine the value of each subblock, when the subblock's last cell is read."""

    def __init__(self, condition: Derived, board: Board, by_columns: bool) -> None:
        if None in board.alphabet:
            raise Unsupported("subblocks and sums apply only to a whole rectangle")
        corner = Cell(condition.rows - 1, condition.columns - 1)
        self._field = field = Field(Window(condition.value, (Cell(0, 0), corner)), board)
        depth, self._margin = board.place(corner)
        values = tuple(sorted({value for value in field.values if value is not None})) or (0,)
        self._exists = Table([int(value is not None) for value in field.values])
        self._letters = Table([0 if value is None else values.index(value) for value in field.values])
        inner = replace(
            board,
            width=max(1, board.width - self._margin),
            alphabet=values,
            by_columns=by_columns,
            slices=None if board.slices is None else max(0, board.slices - depth),
            fewest=max(0, board.fewest - depth) if board.width > self._margin else 0,
        )
        self._inner, self._own = conjunction(condition.conditions, inner), len(field.start)
        self.start = (*field.start, *self._inner.start)

    def step(self, state: Columns, letter: Column, place: int) -> tuple[Columns, Columns]:
        field, leaves = self._field.outputs(state[: self._own], letter, place)
        if not leaves:
            return field + state[self._own :], []
        exists, zero = self._exists(leaves[0]), constant(0, letter)
        inner, faults = self._inner.step(state[self._own :], self._letters(leaves[0]), place - self._margin)
        inner = [chosen(exists, new, old) for new, old in zip(inner, state[self._own :], strict=True)]
        return field + inner, [chosen(exists, fault, zero) for fault in faults]

    def finish(self, state: Columns) -> Columns:
        return self._inner.finish(state[self._own :])

    def renamings(self) -> Renamings:
        tables = self._field.renamings()
        return None if tables is None else [*tables, *(None for _ in self._inner.start)]
