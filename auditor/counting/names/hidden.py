"""Names that count something made from a hidden array: its image under a formula, or a way to move its elements."""

from __future__ import annotations

from collections.abc import Callable
from itertools import chain, product
from typing import Any, TypeAlias

from auditor.counting.formulas import HERE, Cell, Formula, negated, op
from auditor.counting.model import DOWN, Clause, Model, Size, Window
from auditor.counting.names.blocks import Blocks, Quality, difference, fitting, run
from auditor.counting.names.directions import Cells, at_distance, both_ways, opposite
from auditor.counting.names.elements import required
from auditor.counting.names.measures import Measure, Unfit, single
from auditor.counting.names.numbers import holds, statistic
from auditor.counting.names.parsing import Either, Grammar
from auditor.counting.names.shapes import Facts, assembled

GRAMMAR = Grammar()
_Turn: TypeAlias = Callable[[Cell, Cell], bool]


def _imaged(shown: Facts | None, image: Window, hidden: Facts) -> Model | None:
    """The head of the name describes the images, and must agree with the hidden array about their shape."""
    model = assembled((*hidden, ("image", image)))
    if not isinstance(model, Model):
        return None
    rows = model.rows.less(Size(0, max(cell.i for cell in image.inside)))
    columns = model.columns.less(Size(0, max(cell.j for cell in image.inside)))
    stated = dict(shown or ())
    agrees = (stated.get("rows", rows), stated.get("columns", columns)) == (rows, columns)
    return model if agrees and stated.keys() <= {"rows", "columns", "low", "high"} else None


GRAMMAR.rule("source", "a|some [random] [but sorted <facts>] [larger] <head> <facts> [in the latter]")(
    lambda before, head, after: head + (before or ()) + after
)


@GRAMMAR.rule("model", "<head> of the <statistic> [value] of corresponding element and their <neighbors> in <source>")
def _of_neighborhoods(shown: Facts, name: str, cells: Cells, hidden: Facts) -> Model | None:
    return None if name in ("median", "*") else _imaged(shown, Window(statistic(name, [HERE, *cells])), hidden)


GRAMMAR.rule("model", "<head> indicating the location of [corresponding] element <property> in <source>")(
    lambda shown, truth, hidden: _imaged(shown, Window(op("and", truth)), hidden)
)
GRAMMAR.same("pointed", "the element to the <compass>")


@GRAMMAR.rule("model", "<head> of the <statistic> of the corresponding element <pointed&> in <source>")
def _of_cells(shown: Facts, name: str, cells: Cells, hidden: Facts) -> Model | None:
    value = statistic(name, [HERE, *cells])
    fits = value is not None and all(min(cell) >= 0 for cell in cells)
    return _imaged(shown, Window(value, (HERE, *cells)), hidden) if fits else None


@GRAMMAR.rule("model", "<head> of <measure> of <few> adjacent|consecutive element of <source>")
@fitting
def _of_runs(shown: Facts, measure: Measure, length: int, hidden: Facts) -> Model | None:
    block = run(length, DOWN)
    return _imaged(shown, Window(single(measure, block), block.corners), hidden)


@GRAMMAR.rule("model", "<ordinal> difference of <head> <facts>")
def _of_differences(order: int, head: Facts, facts: Facts) -> Model | None:
    return _imaged(None, Window(difference(order), (HERE, Cell(order, 0))), head + facts)


@GRAMMAR.rule("model", "<head> indicating <subblocks> of some larger <head> <quality> <facts>")
@fitting
def _indicating(shown: Facts, blocks: Blocks, head: Facts, quality: Quality, facts: Facts) -> Model | None:
    if blocks[1:]:
        raise Unfit
    return _imaged(shown, Window(op("and", quality(blocks[0])), blocks[0].corners), head + facts)


GRAMMAR.rule("model", "<head> indicating whether every <subblocks> of a larger <head> <quality> for <source>")(
    lambda shown, blocks, head, quality, hidden: _indicating(shown, blocks, head, quality, hidden)
)


# Moves. The hidden array holds the number of each element's move.
def _arrivals(moves: Cells) -> Formula:
    return op("sum", *(op("=", opposite(move), value) for value, move in enumerate(moves)))


def _moving(shape: Facts, moves: Cells, clauses: list[Clause], *more: tuple[str, Any]) -> Model | None:
    facts = (*shape, ("low", Size(0, 0)), ("high", Size(0, len(moves) - 1)), ("moves", moves), *more)
    return assembled((*facts, *(("clause", clause) for clause in clauses)))


GRAMMAR.rule("travel", "having directed index change <offset+>")(lambda offsets: offsets)
GRAMMAR.rule("travel", "having index change + - ( . . ) <offset+>")(both_ways)
GRAMMAR.rule("travel", "having index change ( + - + - ) <offset+>")(
    lambda offsets: both_ways(chain(offsets, (Cell(i, -j) for i, j in offsets)))
)
GRAMMAR.rule("travel", "moved|moving a city block distance [of] <listed>")(at_distance)
GRAMMAR.rule("travel", "moved|move|moving by <integer> to <integer> place")(
    lambda low, high: tuple(Cell(i, 0) for i in range(low, high + 1)) if 0 <= high - low <= 32 else None
)
GRAMMAR.same(
    "travel",
    "move|moving|moved to some|a <neighbors> | move|moving|moved [exactly] one space|step <bearings>"
    " | making {a single | [exactly] one} <bearings>",
)
GRAMMAR.rule("travel", "making zero or one <bearings> | moving zero or one space|step <bearings>")(lambda c: (HERE, *c))
GRAMMAR.phrases("travel", {"stay|staying put | not moving": (HERE,)})
GRAMMAR.rule("moves", "every element <travel/>")(lambda groups: tuple(sorted(set(chain(*groups)))) or None)


@GRAMMAR.rule("model", "<shape> array [of] permutation [of <range>] [filled by row] with <moves> <restriction>")
def _permutations(shape: Facts, _labels: object, moves: Cells, restrictions: tuple[Any, ...]) -> Model | None:
    once = Clause("permutations", (Window(op("=", _arrivals(moves), op("present", HERE)), ()),))
    return _moving(shape, moves, [once, *(restrict(moves) for restrict in restrictions)])


@GRAMMAR.rule("model", "<shape> array of occupancy after <moves> <restriction>")
def _occupancies(shape: Facts, moves: Cells, restrictions: tuple[Any, ...]) -> Model | None:
    stays = Clause(
        "moves stay in the array", (Window(op("or", op("present", HERE), op("=", _arrivals(moves), 0)), ()),)
    )
    clauses = [stays, *(restrict(moves) for restrict in restrictions)]
    return _moving(shape, moves, clauses, ("image", Window(_arrivals(moves))))


def _cross(first: Cell, second: Cell) -> int:
    """Positive for a turn to the left, with rows running down the page."""
    return first.i * second.j - first.j * second.i


def _turning(side: int) -> Either:
    def square(a: Cell, b: Cell) -> bool:
        return side * _cross(a, b) > 0 and a.i * b.i + a.j * b.j == 0

    return Either([square, lambda a, b: side * _cross(a, b) > 0])


GRAMMAR.phrases(
    "turn",
    {
        "2 - loop": lambda a, b: a == opposite(b) != HERE,
        "[move in move out] left turn": _turning(1),
        "[move in move out] right turn": _turning(-1),
        "[move in move out] straight through | consecutive move in the same direction": lambda a, b: a == b != HERE,
    },
)


@GRAMMAR.rule("restrict", "{without | with no} <turn/>")
def _no_turns(turns: tuple[_Turn, ...]) -> Callable[[Cells], Clause]:
    def clause(moves: Cells) -> Clause:
        barred = [
            op("and", op("=", opposite(a), first), op("=", HERE, second))
            for (first, a), (second, b) in product(enumerate(moves), repeat=2)
            if any(turn(a, b) for turn in turns)
        ]
        return Clause("the pairs of a move in and a move out that are ruled out", (Window(negated(op("or", *barred))),))

    return clause


@GRAMMAR.rule("restrict", "[with] <quantifier> occupancy <test>")
def _occupancy(every: bool, test: Formula) -> Callable[[Cells], Clause]:
    return lambda moves: Clause("occupancy", (Window(required(every, holds(test, _arrivals(moves)))),))


GRAMMAR.rule("restriction", "[<restrict&>]")(lambda found: found or ())
