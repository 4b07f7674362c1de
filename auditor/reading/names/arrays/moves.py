"""Names whose model encodes something else in its values: a move, a set of links, or a lag."""

from __future__ import annotations

from collections.abc import Callable
from itertools import chain, combinations, product
from typing import Any, TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula, Op, cells_of, known, op, substitute
from auditor.core.arrays.model import DOWN, RIGHT, Arrays, Clause, Size, Window
from auditor.reading.names.arrays.connectives import negated
from auditor.reading.names.arrays.directions import Cells, at_distance, both_ways, one_way, opposite
from auditor.reading.names.arrays.elements import Conditions, required
from auditor.reading.names.arrays.numbers import IT, THAT, holds
from auditor.reading.names.arrays.pairs import cornered, pairwise
from auditor.reading.names.arrays.parsing import Either, Grammar, Unfit
from auditor.reading.names.arrays.shapes import Facts, assembled

GRAMMAR = Grammar()
_Turn: TypeAlias = Callable[[Cell, Cell], bool]
Restriction: TypeAlias = Callable[[Cells], Clause]
_MOST_CHOICES = 256


def _encoded(shape: Facts, letters: int, legend: str, clauses: list[Clause], *more: tuple[str, Any]) -> Arrays:
    facts = (*shape, ("low", Size(0, 0)), ("high", Size(0, letters - 1)), ("legend", legend), *more)
    return assembled((*facts, *(("clause", clause) for clause in clauses)))


def _shown(cells: Cells) -> str:
    return " ".join(f"({i},{j})" for i, j in cells) or "none"


def moving(shape: Facts, moves: Cells, clauses: list[Clause], *more: tuple[str, Any]) -> Arrays:
    legend = ", ".join(f"{value} by {_shown((move,))}" for value, move in enumerate(moves))
    return _encoded(shape, len(moves), f"A value says how its element moves: {legend}.", clauses, *more)


def arrivals(moves: Cells) -> Formula:
    return op("sum", *(op("=", opposite(move), value) for value, move in enumerate(moves)))


GRAMMAR.same("travel", "having directed index change <offset+>")
GRAMMAR.rule("travel", "having index change + - ( . . ) <offset+>")(both_ways)
GRAMMAR.rule("travel", "having index change ( + - + - ) <offset+>")(
    lambda offsets: both_ways(chain(offsets, (Cell(i, -j) for i, j in offsets)))
)
GRAMMAR.rule("travel", "moved|moving a city block distance [of] <listed>")(at_distance)
GRAMMAR.rule("travel", "moved|move|moving by <integer> to <integer> place")(
    lambda low, high: tuple(Cell(i, 0) for i in range(low, high + 1)) if -16 <= low <= high <= 16 else None
)
GRAMMAR.phrases("staying", {"including 0": (HERE,), "but not 0": ()})
GRAMMAR.rule("travel", "move up to + - <few> place <staying>")(
    lambda reach, staying: both_ways(Cell(i, 0) for i in range(1, reach + 1)) + staying
)
GRAMMAR.same(
    "travel",
    "move|moving|moved to some|a <neighbors> | move|moving|moved [exactly] one space|step <bearings>"
    " | making {a single | [exactly] one} <bearings>",
)
GRAMMAR.rule("travel", "making zero or one <bearings> | moving zero or one space|step <bearings>")(lambda c: (HERE, *c))
GRAMMAR.phrases("travel", {"stay|staying put | not moving": (HERE,)})
GRAMMAR.rule("moves", "every element <travel/>")(lambda groups: tuple(sorted(set(chain(*groups)))) or None)
GRAMMAR.rule("restrictions", "[[but] <restriction&>]")(lambda found: found or ())


@GRAMMAR.rule("model", "<shape> array [of] permutation [of <range>] [filled by row] with <moves> <restrictions>")
def permutations(shape: Facts, _labels: object, moves: Cells, restrictions: tuple[Restriction, ...]) -> Arrays:
    once = Clause("permutations", (Window(op("=", arrivals(moves), op("present", HERE)), ()),))
    return moving(shape, moves, [once, *(restrict(moves) for restrict in restrictions)])


def _compares_cells(formula: Formula) -> bool:
    """Whether the cells are only compared with each other, so that adding one number to all changes nothing."""
    if not isinstance(formula, Op):
        return known(formula)
    if formula.name in ("=", "!=", "<", "<=", "present") and all(isinstance(arg, Cell) for arg in formula.args):
        return True
    return all(map(_compares_cells, formula.args))


@GRAMMAR.rule("model", "length [-] <size> array of permutation [of <range>] with <moves> and <facts>")
def ordered_permutations(
    length: Size, labels: object, moves: Cells, facts: Facts, relative: Callable[[Formula], bool] = _compares_cells
) -> Arrays:
    """The element that comes from position i lands at i + x(i) + a constant, and clauses compare these places.

    `relative` tells whether a test is blind to that constant.
    """
    if not facts or any(move != (moves[0].i + value, 0) for value, move in enumerate(moves)):
        raise Unfit

    def placed(fact: tuple[str, Any]) -> Restriction:
        if fact[0] != "clause":
            raise Unfit
        windows = fact[1].conditions
        if not all(isinstance(window, Window) and relative(window.test) for window in windows):
            raise Unfit
        tests = [substitute(w.test, {cell: op("+", cell, cell.i) for cell in cells_of(w.test)}) for w in windows]
        return lambda _: Clause(fact[1].words, tuple(Window(t, w.inside) for t, w in zip(tests, windows, strict=True)))

    return permutations((("rows", length), ("columns", Size(0, 1))), labels, moves, tuple(map(placed, facts)))


@GRAMMAR.rule("model", "<shape> array of occupancy after <moves> <restrictions>")
def _occupancies(shape: Facts, moves: Cells, restrictions: tuple[Restriction, ...]) -> Arrays:
    inside = Window(op("or", op("present", HERE), op("=", arrivals(moves), 0)), ())
    clauses = [Clause("moves to", (inside,)), *(restrict(moves) for restrict in restrictions)]
    return moving(shape, moves, clauses, ("image", Window(arrivals(moves))))


def _turning(side: int) -> Either:
    """With rows running down the page, the cross product is positive for a turn to the left."""

    def bends(a: Cell, b: Cell) -> bool:
        return side * (a.i * b.j - a.j * b.i) > 0

    return Either([bends, lambda a, b: bends(a, b) and a.i * b.i + a.j * b.j == 0])


GRAMMAR.phrases(
    "turn",
    {
        "2 - loop": lambda a, b: a == opposite(b) != HERE,
        "[move in move out] left turn": _turning(1),
        "[move in move out] right turn": _turning(-1),
        "[move in move out] straight through | consecutive move in the same direction": lambda a, b: a == b != HERE,
    },
)


@GRAMMAR.rule("restriction", "{without | with no} <turn/>")
def _no_turns(turns: tuple[_Turn, ...]) -> Restriction:
    def clause(moves: Cells) -> Clause:
        barred = [
            op("and", op("=", opposite(a), first), op("=", HERE, second))
            for (first, a), (second, b) in product(enumerate(moves), repeat=2)
            if any(turn(a, b) for turn in turns)
        ]
        return Clause("without", (Window(negated(op("or", *barred))),))

    return clause


@GRAMMAR.rule("restriction", "[with] <quantifier> occupancy <test>")
def _occupancy(every: bool, test: Formula) -> Restriction:
    return lambda moves: Clause("occupancy", (Window(required(every, holds(test, arrivals(moves)))),))


GRAMMAR.phrases("bent", {"without consecutive collinear link": True})


@GRAMMAR.rule(
    "model",
    "way to reciprocally link element of a <shape> array either to themselves or to <listed> <neighbors> [<bent>]",
)
def _links(shape: Facts, amount: Formula, cells: Cells, bent: bool | None) -> Arrays:
    if cells != both_ways(cells) or 2 ** len(cells) > _MOST_CHOICES:
        raise Unfit
    subsets = [
        s for size in range(len(cells) + 1) if not size or holds(amount, size) == 1 for s in combinations(cells, size)
    ]
    choices = [subset for subset in subsets if not (bent and len(one_way(subset)) < len(subset))]

    def links(cell: Cell, way: Cell) -> Formula:
        return op("in", cell, *(value for value, choice in enumerate(choices) if way in choice))

    mutual = tuple(Window(op("=", links(HERE, way), links(way, opposite(way))), ()) for way in one_way(cells))
    legend = "; ".join(f"{value}: {_shown(choice)}" for value, choice in enumerate(choices))
    return _encoded(shape, len(choices), f"A value lists a cell's links: {legend}.", [Clause("reciprocally", mutual)])


# Values that climb by 0 or 1 from 0 at the upper left are encoded by how far they lag behind i + j.
_CLIMBING = "[every] value increasing by 0 or 1 with every step right or down"


def _lagging(shape: Facts, most: int, words: str, last: Conditions) -> Arrays:
    steps = pairwise(True, (RIGHT, DOWN), op("in", THAT, IT, op("+", IT, 1)))
    start = cornered((opposite(DOWN), opposite(RIGHT)), op("=", IT, 0))
    legend = "A value here is i + j less the array's value, with i and j counted from 0."
    return _encoded(shape, most + 1, legend, [Clause(words, start + steps + last)])


@GRAMMAR.rule("model", f"<shape> nonnegative integer array with upper left 0 and lower right <size> and {_CLIMBING}")
def _climbing_to(shape: Facts, end: Size) -> Arrays:
    rows, columns = (size for _, size in shape)
    lag = rows.less(end.less(columns)).less(Size(0, 2))
    if lag.slope:
        raise Unfit
    return _lagging(shape, lag.constant, "increasing", cornered((DOWN, RIGHT), op("=", IT, lag.constant)))


GRAMMAR.rule(
    "model",
    "<shape> nonnegative integer array with upper left 0 and every value within <few> of its city block distance"
    f" from the upper left and {_CLIMBING}",
)(lambda shape, most: _lagging(shape, most, "increasing", ()))
