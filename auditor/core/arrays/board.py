"""How an array is fed to a machine: slice after slice, and each slice cell by cell."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

from auditor.core.arrays.formulas import Cell, Formula, Value, substitute
from auditor.core.errors import TooLarge

Moves: TypeAlias = tuple[Sequence[Hashable], Sequence[int]]
"""For each letter of the alphabet, the next state; and for each, the faults that it makes certain."""


class Machine(Protocol):
    """A deterministic automaton that counts the faults of a condition."""

    @property
    def start(self) -> Hashable: ...

    def moves(self, state: Any, place: int) -> Moves:
        """What follows from each letter in the cell at this place of the slice."""

    def finish(self, state: Any) -> int:
        """The faults not yet counted, if the array ends after the slice just read."""


@dataclass(frozen=True)
class Board:
    width: int
    """The number of cells in a slice."""
    alphabet: tuple[Value, ...]
    by_columns: bool
    """Whether the slices are the columns, rather than the rows."""
    max_states: int
    slices: int | None = None
    """Their number, where that is fixed."""
    n: int | None = None
    fewest: int = 0
    """A machine need not be right about arrays with fewer slices than this, so it can give up on more beginnings."""

    def place(self, cell: Cell) -> tuple[int, int]:
        """An offset, as slices and then places within the slice."""
        return (cell.j, cell.i) if self.by_columns else (cell.i, cell.j)

    def fix(self, formula: Formula) -> Formula:
        return formula if self.n is None else substitute(formula, {"n": self.n})


def within_limit(states: int, max_states: int) -> None:
    if states > max_states:
        raise TooLarge(f"the automaton passes the limit of {max_states:,} states; --max-states raises it")
