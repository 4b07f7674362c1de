"""Directions, lines and neighbourhoods."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, product
from typing import TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula
from auditor.core.arrays.model import ANTIDIAGONAL, DIAGONAL, DOWN, RIGHT
from auditor.reading.names.arrays.numbers import holds
from auditor.reading.names.arrays.parsing import Either, Grammar, Parser

GRAMMAR = Grammar()
Cells: TypeAlias = tuple[Cell, ...]
_FURTHEST = 4


def opposite(cell: Cell) -> Cell:
    return Cell(-cell.i, -cell.j)


def both_ways(cells: Iterable[Cell]) -> Cells:
    return tuple(sorted({way for cell in cells for way in (cell, opposite(cell))}))


def one_way(cells: Cells) -> Cells:
    """One of each pair of opposite offsets, so that a pair of neighbours is met once."""
    return tuple(cell for cell in cells if cell > HERE or opposite(cell) not in cells)


def at_distance(test: Formula) -> Cells | None:
    """The offsets whose city block distance passes the test, if these are near."""
    if any(holds(test, distance) != 0 for distance in range(_FURTHEST + 1, 100)):
        return None
    span = range(-_FURTHEST, _FURTHEST + 1)
    return tuple(Cell(i, j) for i, j in product(span, span) if holds(test, abs(i) + abs(j)) == 1)


ROOK = both_ways([RIGHT, DOWN])
KING = both_ways([RIGHT, DOWN, DIAGONAL, ANTIDIAGONAL])
KNIGHT = both_ways([Cell(1, 2), Cell(1, -2), Cell(2, 1), Cell(2, -1)])

GRAMMAR.phrases(
    "axis",
    {
        "horizontal|horizontally|rowwise": RIGHT,
        "vertical|vertically|columnwise": DOWN,
        "diagonal|diagonally | nw [to] se [diagonal|diagonally]": DIAGONAL,
        "antidiagonal|antidiagonally | ne [to] sw [antidiagonal|antidiagonally|diagonal|diagonally]": ANTIDIAGONAL,
    },
)
GRAMMAR.phrases(
    "line",
    {
        "row": RIGHT,
        "column": DOWN,
        "[nw [to] se] diagonal": DIAGONAL,
        "antidiagonal": Either([ANTIDIAGONAL, opposite(ANTIDIAGONAL)]),
        "ne [to] sw antidiagonal|diagonal": ANTIDIAGONAL,
        "sw [to] ne antidiagonal|diagonal": opposite(ANTIDIAGONAL),
    },
)
GRAMMAR.same("next_line", "[every|any|all|the] <line>")
GRAMMAR.same("lines", "<next_line+>")

# A way is a direction of reading. An antidiagonal can be read from either end.
GRAMMAR.rule("way", "<axis>")(lambda axis: Either([axis, opposite(axis)]) if axis == ANTIDIAGONAL else axis)
GRAMMAR.phrases(
    "way",
    {
        "antidiagonally ne [to] sw": ANTIDIAGONAL,
        "rightward|right | in the j direction": RIGHT,
        "downward|down | in the i direction": DOWN,
    },
)
GRAMMAR.same("ways", "<way+> | in|along <lines>")

GRAMMAR.phrases(
    "compass",
    {
        "[horizontally] w|west|left|leftward": Cell(0, -1),
        "e|east|right|rightward": RIGHT,
        "[vertically] n|north|upward|above|up": Cell(-1, 0),
        "s|south|downward|below|down": DOWN,
        "nw|northwest | left upward [diagonal]": Cell(-1, -1),
        "ne|northeast | right upward [antidiagonal]": Cell(-1, 1),
        "sw|southwest": ANTIDIAGONAL,
        "se|southeast": DIAGONAL,
    },
)
GRAMMAR.rule("bearing", "<axis>")(lambda axis: both_ways([axis]))
GRAMMAR.rule("bearing", "<compass>")(lambda cell: (cell,))
GRAMMAR.phrases("bearing", {"king [s] [move]": KING, "knight [s] [move]": KNIGHT})
GRAMMAR.since(2).phrases(
    "bearing",
    {
        "right handed knight [s] [move] [( out 2 right 1 )]": both_ways([Cell(-2, 1), Cell(1, 2)]),
        "left handed knight [s] [move] [( out 2 left 1 )]": both_ways([Cell(-2, -1), Cell(-1, 2)]),
    },
)
GRAMMAR.rule("bearings", "<bearing+>")(lambda groups: tuple(sorted(set(chain(*groups)))))


@GRAMMAR.reader("usual")
def _usual(parser: Parser, position: int) -> Iterator[tuple[Cells, int]]:
    """What "adjacent" means where no direction is given. The whole name is read once for each sensible choice."""
    yield parser.context["adjacent"], position


GRAMMAR.same("around", "<bearings> | <usual>")
GRAMMAR.rule("offset", "( <integer> <integer> ) | <integer> <integer>")(
    lambda i, j: Cell(i, j) if max(abs(i), abs(j)) <= 2 * _FURTHEST else None
)
GRAMMAR.same(
    "neighbors",
    "[immediate|adjacent] <around> {neighbor | adjacent|neighboring element|value|neighbor}"
    " | {adjacent element | [immediate] neighbor} <bearings> [of it] | element|value at offset <offset+>",
)


@GRAMMAR.rule("neighbors", "[element|value] at a city block distance [of] <listed>")
def _distant(test: Formula) -> Cells | None:
    return tuple(cell for cell in at_distance(test) or () if cell != HERE) or None


GRAMMAR.rule("neighbors", "[element|value] within a city block distance [of] <few>")(
    lambda reach: tuple(
        Cell(i, j) for i, j in product(range(-reach, reach + 1), repeat=2) if 0 < abs(i) + abs(j) <= reach
    )
)


@GRAMMAR.rule("neighbors", "[element|value] within [a distance of] <few> [position|place] [in the same <line+>]")
def _in_line(reach: int, lines: Cells | None) -> Cells:
    return both_ways(Cell(k * i, k * j) for i, j in lines or (RIGHT, DOWN) for k in range(1, reach + 1))


GRAMMAR.rule("neighbors", "<few> previous neighbor|element | previous <few> neighbor|element")(
    lambda reach: tuple(Cell(-k, 0) for k in range(1, reach + 1))
)
GRAMMAR.phrases("neighbors", {"previous|preceding [element|value]": (Cell(-1, 0),)})
