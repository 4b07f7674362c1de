"""Clauses that make several demands of each subblock, and those that compare one subblock with the next.

A course is the conditions on the array whose elements are the measures of the subblocks. An aspect is a function from
a quantifier and the subblocks to conditions.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula, cells_of, moved, op
from auditor.core.arrays.model import DOWN, RIGHT, Derived, Window
from auditor.reading.names.arrays.blocks import Blocks, Quality, each_block, run
from auditor.reading.names.arrays.directions import Cells, one_way
from auditor.reading.names.arrays.elements import Conditions, among, joined, required
from auditor.reading.names.arrays.lines import Habit, lexicographic, monotone
from auditor.reading.names.arrays.measures import Block, Measure, Steps, distance, single, tally, total_of
from auditor.reading.names.arrays.numbers import EQUAL, EVERY, SOME, UNEQUAL, counted, holds, qualified
from auditor.reading.names.arrays.pairs import pairwise
from auditor.reading.names.arrays.parsing import Either, Grammar, Unfit

GRAMMAR = Grammar()
Aspect: TypeAlias = Callable[[bool, Blocks], Conditions]
_CONSTANT = monotone(EQUAL, RIGHT) + monotone(EQUAL, DOWN)


def derived(value: Formula, cells: Cells, course: Conditions) -> Derived:
    """The course of a formula over the smallest subblock that holds these cells."""
    if not cells:
        raise Unfit
    top, left = min(cell.i for cell in cells), min(cell.j for cell in cells)
    rows, columns = max(cell.i for cell in cells) - top + 1, max(cell.j for cell in cells) - left + 1
    return Derived(moved(value, Cell(-top, -left)), rows, columns, course)


GRAMMAR.rule("stage", "<trend> <ways>")(lambda trend, ways: joined(monotone(trend, way) for way in ways))
GRAMMAR.rule("stage", "<lexically> <ways> and <trend> <ways>")(
    lambda first, ways, second, others: joined(
        [*(lexicographic(first, way) for way in ways), *(lexicographic(second, way) for way in others)]
    )
)
GRAMMAR.rule("stage", "<lexically> <ways>")(lambda trend, ways: joined(lexicographic(trend, way) for way in ways))
GRAMMAR.phrases("stage", {"[all] {equal | the same}": _CONSTANT})
GRAMMAR.rule("course", "<stage&>")(joined)
GRAMMAR.rule("course", "[all] equal and <test>")(lambda test: (*_CONSTANT, Window(holds(test, HERE))))


@GRAMMAR.rule("local", "<measure> of|in [every|all] <blocks> <course>")
def _of_blocks(measure: Measure, blocks: Blocks, course: Conditions) -> Conditions:
    return tuple(derived(single(measure, block), block.corners, course) for block in blocks)


GRAMMAR.rule("local", "the sum of every <subblocks> <factor&> <course>")(
    lambda blocks, factors, course: _of_blocks(total_of(factors), blocks, course)
)
GRAMMAR.rule("local", "the [absolute] difference between|of every <subblocks> <factor> and <factor> <course>")(
    lambda blocks, first, second, course: _of_blocks(distance(first, second), blocks, course)
)


@GRAMMAR.rule("local", "colored with <measure> of|in every <subblocks>")
def _colored(measure: Measure, blocks: Blocks) -> Conditions:
    """The measures are a proper colouring of the grid of subblocks."""
    return _of_blocks(measure, blocks, pairwise(True, (RIGHT, DOWN), UNEQUAL))


# Runs and formulas that are monotone along lines.
@GRAMMAR.rule("local", "<trend> <measure> of every <lengths> [<ways>]")
def _along_runs(trend: Formula, measure: Measure, lengths: tuple[int, ...], ways: Cells | None) -> Conditions:
    return joined(_of_blocks(measure, (run(k, way),), monotone(trend, way)) for way in ways or (DOWN,) for k in lengths)


GRAMMAR.rule("local", "<measure> of every <lengths> <trend>")(
    lambda measure, lengths, trend: _along_runs(trend, measure, lengths, None)
)


@GRAMMAR.rule("local", "consecutive window of <few> bit|digit considered as a <base> number <trend> <ways>")
def _window_numbers(length: int, base: int, trend: Formula, ways: Cells) -> Conditions:
    def number(block: Block) -> list[Formula]:
        return [op("+", *(op("*", base**k, cell) for k, cell in enumerate(block.cells[::-1])))]

    return _along_runs(trend, number, (length,), ways)


GRAMMAR.same("expression", "<sum>")
GRAMMAR.rule("expression", "absolute value of <sum>")(lambda value: op("abs", value))


@GRAMMAR.rule("local", "<trend> <expression> <ways>")
def _expression(trend: Formula, value: Formula, ways: Cells) -> Conditions:
    return (derived(value, cells_of(value), joined(monotone(trend, way) for way in ways)),)


GRAMMAR.rule("two_arrays", "column and row pair sum b ( i j ) = <sum> and c ( i j ) = <sum>")(lambda b, c: (b, c))


@GRAMMAR.rule("local", "<two_arrays> <trend> in <line> and <line> direction respectively")
def _respectively(values: tuple[Formula, Formula], trend: Formula, *ways: Cell) -> Conditions:
    return joined(_expression(trend, value, (way,)) for value, way in zip(values, ways, strict=True))


@GRAMMAR.rule("local", "<two_arrays> such that <line> of b ( i j ) and <line> of c ( i j ) are <habit>")
def _lines_of_both(values: tuple[Formula, Formula], first: Cell, second: Cell, habit: Habit) -> Conditions:
    return tuple(derived(v, cells_of(v), habit(way)) for v, way in zip(values, (first, second), strict=True))


# Against the neighbouring subblocks. A measure may be named again, and must then be the same.
GRAMMAR.same("peer_amount", "<amount> [of] [its]")
GRAMMAR.phrases("peer_amount", {"its|the": Either([EVERY, SOME])})
GRAMMAR.rule("peers", "<neighbors> [[<block>] subblock] | <bearings> [<block>] subblock neighbor")(lambda *peers: peers)
GRAMMAR.rule("comparison", "<relation> <peer_amount> <peers> [<measure>] [<gap>]")(lambda *parts: parts)
Peers: TypeAlias = tuple[Cells, Block | None]
_Comparison: TypeAlias = tuple[Formula, Formula, Peers, Measure | None, Formula]


def _cells_of_peers(peers: Peers, blocks: Blocks) -> Cells:
    if peers[1] not in (None, *blocks):
        raise Unfit
    return peers[0]


@GRAMMAR.rule("relative_aspect", "[having] <measure> <comparison&>")
def _against_peers(measure: Measure, comparisons: tuple[_Comparison, ...]) -> Aspect:
    def aspect(every: bool, blocks: Blocks) -> Conditions:
        course = []
        for relation, amount, peers, again, gap in comparisons:
            if again and any(again(block) != measure(block) for block in blocks):
                raise Unfit
            truth = among(amount, qualified(relation, gap), HERE, _cells_of_peers(peers, blocks))
            course.append(Window(required(every, truth)))
        return _of_blocks(measure, blocks, tuple(course))

    return aspect


GRAMMAR.rule("local", "<measure> of|in <quantifier> <subblocks> <comparison&>")(
    lambda measure, every, blocks, comparisons: _against_peers(measure, comparisons)(every, blocks)
)


@GRAMMAR.rule("local", "the number of <likeness> <subblocks> <steps> pair and <things> <comparison&>")
def _pairs_against_peers(
    likeness: Formula, blocks: Blocks, steps: Steps, things: Measure, comparisons: tuple[_Comparison, ...]
) -> Conditions:
    return _against_peers(total_of((tally(steps, likeness), things)), comparisons)(True, blocks)


@GRAMMAR.rule("relative_aspect", "<measure> <course>")
def _following(measure: Measure, course: Conditions) -> Aspect:
    def aspect(every: bool, blocks: Blocks) -> Conditions:
        if not every:
            raise Unfit
        return _of_blocks(measure, blocks, course)

    return aspect


GRAMMAR.rule("relative_aspect", "having the same <measure>")(lambda measure: _following(measure, _CONSTANT))


@GRAMMAR.rule(
    "relative_aspect", "having the same <measure> as its <neighbors> [and a different number from its <neighbors>]"
)
def _same_and_different(measure: Measure, same: Cells, different: Cells | None) -> Aspect:
    return _following(measure, pairwise(True, same, EQUAL) + pairwise(True, different or (), UNEQUAL))


def with_peers(truth: Callable[[Block, Cell], Formula], amount: Formula, peers: Peers) -> Aspect:
    """A relation between a subblock and the one at an offset, which is more than a comparison of one measure."""

    def aspect(every: bool, blocks: Blocks) -> Conditions:
        (block, *others), cells = blocks, _cells_of_peers(peers, blocks)
        if others:
            raise Unfit
        corners = {cell: tuple(Cell(i + cell.i, j + cell.j) for i, j in block.corners) for cell in cells}
        if (every, amount) in ((True, EVERY), (False, SOME)):  # the same, pair by pair, in smaller windows
            cells = one_way(cells) if truth is _commute else cells
            return tuple(Window(required(every, truth(block, c)), block.corners + corners[c]) for c in cells)
        present = [op("present", *corners[cell]) for cell in cells]
        truths = [op("and", there, truth(block, cell)) for cell, there in zip(cells, present, strict=True)]
        return (Window(required(every, counted(amount, truths, op("sum", *present))), block.corners),)

    return aspect


def _commute(block: Block, offset: Cell) -> Formula:
    other = block._replace(rows=tuple(tuple(Cell(i + offset.i, j + offset.j) for i, j in row) for row in block.rows))
    return op("and", *(op("=", *pair) for pair in zip(block.times(other), other.times(block), strict=True)))


GRAMMAR.rule("relative_aspect", "commuting with <peer_amount> <peers>")(
    lambda amount, peers: with_peers(_commute, amount, peers)
)


@GRAMMAR.rule("relative_aspect", "having <measure> <relation> <measure> in|of <peer_amount> <peers>")
def _against_another(ours: Measure, relation: Formula, theirs: Measure, amount: Formula, peers: Peers) -> Aspect:
    return with_peers(lambda b, c: holds(relation, single(ours, b), moved(single(theirs, b), c)), amount, peers)


@GRAMMAR.rule("aspect", "<quality>")
def _plain(quality: Quality) -> Aspect:
    return lambda every, blocks: each_block(every, blocks, quality)


# Later demands on the same subblocks need not name them again.
GRAMMAR.same("aspect", "<relative_aspect>")
GRAMMAR.rule("demand", "<quantifier> [<block> [subblock]] <aspect>")(lambda *demand: demand)
GRAMMAR.rule("demand", "<relative_aspect>")(lambda aspect: (None, None, aspect))


@GRAMMAR.rule("local", "[<quantifier>] <subblocks> <aspect> [[and] <demand&>]")
def _demands(
    first: bool | None,
    blocks: Blocks,
    aspect: Aspect,
    more: tuple[tuple[bool | None, Block | None, Aspect], ...] | None,
) -> Conditions:
    if first is False and any(every is None for every, _, _ in more or ()):
        raise Unfit
    demands = [(first, None, aspect), *(more or ())]
    return joined(wanted(every is not False, (block,) if block else blocks) for every, block, wanted in demands)
