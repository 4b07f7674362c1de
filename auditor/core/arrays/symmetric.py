"""Burnside's lemma for words that an automaton accepts: walks that count the fixed words of every symmetry."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TypeAlias

from auditor.core.arrays.board import Board, Machine, within_limit
from auditor.core.arrays.graph import Faultless, State
from auditor.core.arrays.lines import Acceptor
from auditor.core.arrays.model import COMPLEMENT, REVERSAL
from auditor.core.errors import Unsupported

_State: TypeAlias = tuple[str, int, frozenset[int], int | None]


class FixedWords:
    """The walks of length m weigh as much as the pairs (symmetry, accepted word of length m that it fixes).

    A word fixed by a reflection is read from both ends at once. The state holds the acceptor's state after the left
    part, the states from which it accepts the right part, and, at odd lengths, the middle letter.
    """

    start = None

    def __init__(self, machine: Machine, symmetries: tuple[str, ...], board: Board) -> None:
        self._letters, words = range(len(board.alphabet)), Faultless(machine, len(board.alphabet))

        def successors(state: State | None) -> list[State | None]:
            return [None for _ in self._letters] if state is None else words.moves([state], 0)[0]

        start: State | None = words.start
        self._words = Acceptor.of(start, successors, lambda s: s is not None and words.weights([s]) == [1], board)
        for symmetry in symmetries:
            self._check_invariant(symmetry, board)
        self._starts: list[_State] = [(name, 0, self._words.accepting(), None) for name in ("identity", *symmetries)]

    def _image(self, symmetry: str, letter: int) -> int:
        return letter if symmetry in ("identity", REVERSAL) else self._letters[-1 - letter]

    def _check_invariant(self, symmetry: str, board: Board) -> None:
        """The lemma needs the group to act on the accepted words: read every word and its image side by side."""
        image = self._words if symmetry == COMPLEMENT else self._words.reversed(board, None)
        pairs, seen = [(0, 0)], {(0, 0)}
        for ours, theirs in pairs:
            if self._words.accepts[ours] != image.accepts[theirs]:
                raise Unsupported(f"the {symmetry} of a word that meets the conditions need not meet them")
            found = {(self._words.table[ours][a], image.table[theirs][self._image(symmetry, a)]) for a in self._letters}
            pairs += found - seen
            seen |= found
            within_limit(len(seen), board.max_states)

    def successors(self, states: list[_State | None], place: int) -> Iterable[list[Hashable]]:
        return map(self._successors, states)

    def weights(self, states: list[_State | None]) -> list[int]:
        return list(map(self._weight, states))

    def _successors(self, state: _State | None) -> list[Hashable]:
        if state is None:
            return [target for start in self._starts for target in self._successors(start)]
        symmetry, left, right, middle = state
        row = self._words.table[left]
        if symmetry in ("identity", COMPLEMENT):
            return [(symmetry, row[a], right, None) for a in self._letters if self._image(symmetry, a) == a]
        if middle is None:
            return [(symmetry, left, right, a) for a in self._letters]
        return [(symmetry, row[middle], self._words.before(right, self._image(symmetry, middle)), None)]

    def _weight(self, state: _State | None) -> int:
        if state is None:
            return sum(map(self._weight, self._starts))
        symmetry, left, right, middle = state
        if middle is None:
            return int(left in right)
        return int(self._image(symmetry, middle) == middle and self._words.table[left][middle] in right)
