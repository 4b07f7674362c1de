"""Clauses that compare neighbouring subblocks by the values that they hold, and not by one measure."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from auditor.core.arrays.formulas import Cell, Formula, moved, op
from auditor.core.arrays.model import DOWN, RIGHT, Window
from auditor.reading.names.arrays.blocks import Blocks
from auditor.reading.names.arrays.courses import Aspect, Peers, with_peers
from auditor.reading.names.arrays.directions import ROOK
from auditor.reading.names.arrays.elements import Conditions, required
from auditor.reading.names.arrays.measures import Block
from auditor.reading.names.arrays.parsing import Grammar, Unfit

GRAMMAR = Grammar().since(2)
_Likeness: TypeAlias = Callable[[list[Formula], list[Formula]], Formula]


def _times(value: Formula, cells: list[Formula]) -> Formula:
    return op("sum", *(1 if cell == value else op("=", cell, value) for cell in cells))


def _same_multiset(ours: list[Formula], theirs: list[Formula]) -> Formula:
    own, other = [cell for cell in ours if cell not in theirs], [cell for cell in theirs if cell not in ours]
    return op("and", *(op("=", _times(cell, own), _times(cell, other)) for cell in own))


def _same_set(ours: list[Formula], theirs: list[Formula]) -> Formula:
    sides = (ours, theirs), (theirs, ours)
    return op("and", *(op("in", cell, *other) for own, other in sides for cell in own if cell not in other))


def _side_by_side(alike: bool, likeness: _Likeness, blocks: Blocks) -> Conditions:
    if blocks[1:]:
        raise Unfit
    cells, (first, last) = blocks[0].cells, blocks[0].corners
    return tuple(
        Window(
            required(alike, likeness(cells, [moved(cell, way) for cell in cells])),
            (first, Cell(last.i + way.i, last.j + way.j)),
        )
        for way in (RIGHT, DOWN)
    )


@GRAMMAR.rule("local", "every|all <subblocks> having the same <few> value")
def _same_values(blocks: Blocks, size: int) -> Conditions | None:
    return _side_by_side(True, _same_multiset, blocks) if size == len(blocks[0].cells) else None


GRAMMAR.rule("local", "colored with the set of distinct value in|of every <subblocks>")(
    lambda blocks: _side_by_side(False, _same_set, blocks)
)


def _mirrored(block: Block, offset: Cell) -> Formula:
    if block.side != 2 or offset not in ROOK:
        raise Unfit
    far = [cell for row in block.rows for cell in row if moved(cell, offset) in block.cells]
    return op("and", *(op("=", cell, moved(moved(cell, offset), offset)) for cell in far))


@GRAMMAR.rule("relative_aspect", "being a reflection across the shared element pair of <peer_amount> <peers>")
def _reflection(amount: Formula, peers: Peers) -> Aspect:
    return with_peers(_mirrored, amount, peers)
