"""How an array is fed to a machine: slice after slice, and each slice cell by cell."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol, TypeAlias

from auditor.core.arrays.columns import Column, Table
from auditor.core.arrays.formulas import Cell, Formula, Value, substitute
from auditor.core.errors import TooLarge

Columns: TypeAlias = list[Column]
Renamings: TypeAlias = list[Table | None] | None


class Machine(Protocol):
    """A deterministic automaton that counts the faults of a condition. Its state is some registers, each a number.

    It is run on many states at once, and gives its faults as columns of zeros and ones, which are to be added.
    """

    @property
    def start(self) -> tuple[int, ...]: ...

    def step(self, state: Columns, letter: Column, place: int) -> tuple[Columns, Columns]:
        """The state after this letter in the cell at this place of the slice, and the faults that it makes certain."""

    def finish(self, state: Columns) -> Columns:
        """The faults not yet counted, if the array ends after the slice just read."""

    def renamings(self) -> Renamings:
        """If it treats all letters alike, how each register changes when they are renamed: see `renaming.py`."""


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
    compiled: bool = False
    """Whether the model is known to be large, so that NumPy is worth loading."""

    def place(self, cell: Cell) -> tuple[int, int]:
        """An offset, as slices and then places within the slice."""
        return (cell.j, cell.i) if self.by_columns else (cell.i, cell.j)

    def fix(self, formula: Formula) -> Formula:
        return formula if self.n is None else substitute(formula, {"n": self.n})


def within_limit(states: int, max_states: int) -> None:
    if states > max_states:
        raise TooLarge(f"the automaton passes the limit of {max_states:,} states; --max-states raises it")
