"""Clauses about connected sets of equal values, and about paths between the borders of an array."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TypeAlias

from auditor.core.arrays.formulas import HERE, Formula, op
from auditor.core.arrays.model import DOWN, LEFT, RIGHT, UP, Arrays, Clause, Exceptions, Regions, Window
from auditor.reading.names.arrays.directions import KING, Cells, both_ways, one_way
from auditor.reading.names.arrays.elements import Conditions, among, joined
from auditor.reading.names.arrays.numbers import EQUAL, IT, counted
from auditor.reading.names.arrays.pairs import cornered
from auditor.reading.names.arrays.parsing import Either, Grammar, Parser, Unfit
from auditor.reading.names.arrays.shapes import Facts
from auditor.reading.names.arrays.wholes import alphabet

GRAMMAR = Grammar().since(2)
_Route: TypeAlias = tuple[Cells, Cells]
_CORNERS = (UP, LEFT), (UP, RIGHT), (DOWN, LEFT), (DOWN, RIGHT)


def _steps(cells: Cells) -> Cells:
    if cells != both_ways(cells) or not set(cells) <= set(KING):
        raise Unfit("cells are connected by king's moves that can be taken either way")
    return one_way(cells)


GRAMMAR.rule("connected", "<bearings> connected | connected <around>")(_steps)
GRAMMAR.rule("held", "<count> s")(int)
GRAMMAR.phrases("held", {"zero": 0, "one": 1})


@GRAMMAR.rule("clause", "all <held> <connected>")
def _connected(value: int, steps: Cells) -> Either:
    """The value may be absent, or may not."""
    present = Exceptions((Window(op("!=", HERE, value)),), (0,), excluded=True)
    return Either([(Regions(value, steps),), (Regions(value, steps), present)])


def _each_connected(steps: Cells, model: Arrays) -> Conditions:
    return tuple(Regions(value, steps) for value in alphabet(model))


GRAMMAR.rule("whole", "all equal value <connected>")(
    lambda steps: ("all equal values connected", partial(_each_connected, steps))
)

# Paths. A border is given by the directions in which it has no neighbour.
GRAMMAR.phrases(
    "border",
    {
        "top [row|edge] | first row": (UP,),
        "bottom [row|edge] | last row": (DOWN,),
        "left [hand] [column|edge|side] | first column": (LEFT,),
        "right [hand] [column|edge|side] | last column": (RIGHT,),
    },
)
GRAMMAR.same("border", "<corner> [corner]")
GRAMMAR.same("terminus", "[anywhere in] [the] <border>")
GRAMMAR.rule("route", "[from] <terminus> to <terminus>")(lambda start, end: (start, end))
GRAMMAR.phrases("route", {"[from] side to side": ((LEFT,), (RIGHT,))})
GRAMMAR.rule("trail", "[<bearings>] [adjacent] <held> <usual>")(
    lambda cells, value, usual: (value, _steps(cells or usual))
)
GRAMMAR.rule("path", "[a] path of <trail>")(lambda trail: (True, (trail,)))
GRAMMAR.rule("path", "no path of <trail/>")(lambda trails: (False, trails))


@GRAMMAR.rule("clause", "<path&> <route/>")
def _paths(paths: tuple[tuple[bool, tuple[tuple[int, Cells], ...]], ...], routes: tuple[_Route, ...]) -> Conditions:
    conditions: Conditions = ()
    for wanted, trails in paths:
        found = tuple(Regions(value, steps, False, route) for value, steps in trails for route in routes)
        if not wanted:
            conditions += (Exceptions(found, (len(found),)),)
        else:
            conditions += (Exceptions(found, (len(found),), excluded=True),) if found[1:] else found
    return conditions


# Corners and neighbours.
GRAMMAR.rule("clause", "all [four] corner <test>")(lambda test: joined(cornered(c, test) for c in _CORNERS))
GRAMMAR.rule("corner_value", "<count> in the <corner> corner")(
    lambda value, corner: cornered(corner, op("=", IT, value))
)


@GRAMMAR.reader("facts")
def _after_a_comma(parser: Parser, position: int) -> Iterator[tuple[Facts, int]]:
    """A digit after a bare comma goes on with a list, unless it is the value in a corner."""
    if parser.word(position).isdigit() and parser.tokens[position].after_comma:
        for conditions, middle in parser.parse("corner_value", position):
            fact = "clause", Clause(parser.words(position, middle), conditions)
            for more, end in parser.parse("facts", middle):
                yield (fact, *more), end


@GRAMMAR.rule("trait", "having <amount> <neighbors> with the same value")
def _alike_neighbors(amount: Formula, cells: Cells) -> Either:
    """The same as the element, or as each other."""
    own = among(amount, EQUAL, HERE, cells)
    largest = op("max", *(op("sum", *(op("=", cell, other) for other in cells)) for cell in cells))
    return Either([own, counted(amount, [largest], op("sum", *(op("present", cell) for cell in cells)))])
