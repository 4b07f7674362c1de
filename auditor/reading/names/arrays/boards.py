"""Triangular, hexagonal and lower triangular boards of a fixed side.

A board with six directions is sheared into a rectangle, so that NE points up and SW points down. Its clauses are read
as for a rectangle and then sheared too. A clause that looks straight up or down has no meaning there, and is refused.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula, cells_of, op, substitute
from auditor.core.arrays.model import (
    ANTIDIAGONAL,
    DIAGONAL,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Along,
    Arrays,
    Clause,
    Condition,
    Exceptions,
    Introduced,
    Register,
    Rule,
    Size,
    Throughout,
    Totals,
    Window,
)
from auditor.reading.names.arrays.directions import Cells, both_ways, opposite
from auditor.reading.names.arrays.elements import Conditions, joined
from auditor.reading.names.arrays.lines import monotone
from auditor.reading.names.arrays.numbers import holds
from auditor.reading.names.arrays.parsing import Grammar, Parser, Unfit
from auditor.reading.names.arrays.shapes import Facts, assembled

GRAMMAR = Grammar().since(2)
_Rows: TypeAlias = tuple[Cells, ...]
_RowTest: TypeAlias = Callable[[_Rows], Formula]
_SIX = both_ways([RIGHT, DIAGONAL, ANTIDIAGONAL])
_SHEAR = {cell: cell for cell in (HERE, LEFT, RIGHT, *both_ways([DIAGONAL]))}
_SHEAR |= {ANTIDIAGONAL: DOWN, opposite(ANTIDIAGONAL): UP}
_OF_RECTANGLES = frozenset("x i corner upper lower top bottom starting beginning ending interior first last".split())
_OF_SQUARE_GRIDS = frozenset("diagonal diagonally antidiagonal antidiagonally offset distance".split())


class _Board(NamedTuple):
    rows: _Rows
    sheared: bool
    values: Facts


def _triangle(side: int) -> _Rows:
    return tuple(tuple(Cell(i, j) for j in range(i + 1)) for i in range(side))


def _hexagon(side: int) -> _Rows:
    span = range(2 * side - 1)
    return tuple(tuple(Cell(i, j) for j in span if abs(i - j) < side) for i in span)


GRAMMAR.rule("square_side", "<few> x <few>")(lambda a, b: a if a == b else None)
GRAMMAR.rule("triangle_side", "<square_side> x <few>")(lambda a, b: a if a == b else None)
GRAMMAR.rule("board", "{<triangle_side> triangular | triangular <triangle_side>} <values> array")(
    lambda side, values: _Board(_triangle(side), True, values)
)
GRAMMAR.rule("board", "side [-] <few> hexagonal <values> array")(
    lambda side, values: _Board(_hexagon(side), True, values)
)
GRAMMAR.rule(
    "board", "{lower {triangle of a | triangular} <square_side> | <square_side> lower triangular} <values> array"
)(lambda side, values: _Board(_triangle(side), False, values))


def _placed(condition: Condition, board: _Board) -> Conditions:
    """What a condition on a rectangle says on the board."""

    def place(cell: Cell) -> Cell:
        if board.sheared and cell not in _SHEAR:
            raise Unfit("this board has only the directions W, E, NW, NE, SW and SE")
        return _SHEAR[cell] if board.sheared else cell

    match condition:
        case Window(test, inside):
            return (Window(substitute(test, {c: place(c) for c in cells_of(test)}), tuple(map(place, inside))),)
        case Along(direction, rule):
            return (Along(place(direction), rule),)
        case Totals(direction, (Window(test, inside),)) if inside == cells_of(test) == (HERE,):
            total = Register("total", 0, op("+", "total", HERE))
            return (Along(place(direction), Rule((total,), 1, substitute(test, {HERE: "total"}), finite=False)),)
        case Exceptions(inner):
            return (replace(condition, conditions=joined(_placed(part, board) for part in inner)),)
        case Throughout() | Introduced():
            return (condition,)
    raise Unfit("this clause is read only for rectangles")


@GRAMMAR.reader("board_clause")
def _clause(parser: Parser, position: int) -> Iterator[tuple[Clause, int]]:
    board: _Board = parser.context["board"]
    barred = _OF_RECTANGLES | _OF_SQUARE_GRIDS if board.sheared else _OF_RECTANGLES
    for test, end in parser.parse("row_test", position):
        yield Clause(parser.words(position, end), (Window(test(board.rows), (HERE, board.rows[-1][-1])),)), end
    for conditions, end in sorted(parser.parse("clause", position), key=lambda found: -found[1]):
        if barred.isdisjoint(map(parser.word, range(position, end))):
            with suppress(Unfit):
                yield Clause(parser.words(position, end), joined(_placed(c, board) for c in conditions)), end


@GRAMMAR.reader("board_clauses")
def _clauses(parser: Parser, position: int) -> Iterator[tuple[tuple[Clause, ...], int]]:
    for _, start in parser.parse("link", position):
        if start == position and parser.word(start).isdigit():  # it belongs to a list in the clause before
            continue
        for clause, middle in parser.parse("board_clause", start):
            for more, end in parser.parse("board_clauses", middle):
                yield (clause, *more), end
    yield (), position


@GRAMMAR.reader("model")
def _on_a_board(parser: Parser, position: int) -> Iterator[tuple[Arrays, int]]:
    for board, start in parser.parse("board", position):
        inner = parser.assuming(board=board, adjacent=_SIX if board.sheared else parser.context["adjacent"])
        side = Size(0, len(board.rows))
        legend = "The board is sheared: its NE is up, its SW is down, and its NW and SE are diagonal."
        with suppress(Unfit):
            empty = assembled((("rows", side), ("columns", side), *board.values))
            empty = replace(empty, squares=sum(board.rows, ()), legend=legend if board.sheared else "")
            for clauses, end in inner.parse("board_clauses", start):
                yield replace(empty, clauses=clauses), end


# Rows of different lengths.
def _equal_averages(rows: _Rows) -> Formula:
    pairs = ((op("*", len(b), op("+", *a)), op("*", len(a), op("+", *b))) for a, b in pairwise(rows))
    return op("and", *(op("=", *pair) for pair in pairs))


GRAMMAR.phrases("row_test", {"every|all [horizontal] row having the same average [value]": _equal_averages})
GRAMMAR.phrases("row_end", {"first": 0, "last": -1})
GRAMMAR.phrases("line", {"horizontal row": RIGHT})


@GRAMMAR.rule("row_test", "[the] <row_end> element of [the] row <trend>")
def _row_ends(end: int, trend: Formula) -> _RowTest:
    return lambda rows: op("and", *(holds(trend, a[end], b[end]) for a, b in pairwise(rows)))


GRAMMAR.rule("clause", "element|value <trend> <compass&>")(
    lambda trend, ways: joined(monotone(trend, way) for way in ways)
)


@GRAMMAR.rule("trait", "lying outside the ( possibly reversed ) range delimited by its <neighbors>")
def _outside(cells: Cells) -> Formula:
    if len(cells) != 2:
        raise Unfit
    below, above = (op("and", *(op("<", *(HERE, cell)[::way]) for cell in cells)) for way in (1, -1))
    return op("or", below, above)
