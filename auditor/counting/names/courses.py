"""Clauses about how a measure changes from one subblock to the next.

A course is the conditions on the array whose elements are the measures of the subblocks.
"""

from __future__ import annotations

from typing import Any

from auditor.counting.formulas import HERE, Cell, Formula, cells_of, moved, op
from auditor.counting.model import DOWN, RIGHT, Derived, Window
from auditor.counting.names.blocks import Blocks, fitting, run
from auditor.counting.names.directions import Cells
from auditor.counting.names.elements import Conditions, among, pairwise, required
from auditor.counting.names.lines import joined, lexicographic, monotone
from auditor.counting.names.measures import Block, Measure, Unfit, single
from auditor.counting.names.numbers import ALL, EQUAL, IT, SOME, UNEQUAL, counted, holds, qualified
from auditor.counting.names.parsing import Either, Grammar

GRAMMAR = Grammar()
_CONSTANT = monotone(EQUAL, RIGHT) + monotone(EQUAL, DOWN)
_EVERY = op("=", IT, ALL)


def derived(value: Formula, cells: Cells, course: Conditions) -> Derived:
    """The course of a formula over the smallest subblock that holds these cells."""
    top, left = min(cell.i for cell in cells), min(cell.j for cell in cells)
    rows, columns = max(cell.i for cell in cells) - top + 1, max(cell.j for cell in cells) - left + 1
    return Derived(moved(value, Cell(-top, -left)), rows, columns, course)


GRAMMAR.rule("stage", "<trend> <ways>")(lambda trend, ways: joined(monotone(trend, way) for way in ways))
GRAMMAR.rule("stage", "<lexically> <ways>")(
    lambda trend, ways: joined(lexicographic(trend, way) for way in ways) if all(0 in way for way in ways) else None
)
GRAMMAR.phrases("stage", {"[all] {equal | the same}": _CONSTANT})
GRAMMAR.rule("course", "<stage&>")(joined)
GRAMMAR.rule("course", "[all] equal and <test>")(lambda test: (*_CONSTANT, Window(holds(test, HERE))))


@GRAMMAR.rule("local", "<measure> of|in [every|all] <blocks> <course>")
@fitting
def _of_blocks(measure: Measure, blocks: Blocks, course: Conditions) -> Conditions:
    return tuple(derived(single(measure, block), block.corners, course) for block in blocks)


GRAMMAR.rule("local", "[every|all] <subblocks> <measure> <course>")(
    lambda blocks, measure, course: _of_blocks(measure, blocks, course)
)
GRAMMAR.rule("leg", "<measure> <course>")(lambda *leg: leg)


@GRAMMAR.rule("local", "[every|all] <subblocks> <leg> [and] <leg&>")
def _legs(blocks: Blocks, first: Any, more: tuple[Any, ...]) -> Conditions | None:
    groups = [_of_blocks(measure, blocks, course) for measure, course in (first, *more)]
    return joined(groups) if all(groups) else None


@GRAMMAR.rule("local", "the sum of every <subblocks> <factor&> <course>")
def _summed(blocks: Blocks, factors: tuple[Measure, ...], course: Conditions) -> Any:
    return _of_blocks(lambda block: [op("+", *(single(factor, block) for factor in factors))], blocks, course)


GRAMMAR.rule("local", "every <subblocks> having the same <measure>")(
    lambda blocks, measure: _of_blocks(measure, blocks, _CONSTANT)
)


@GRAMMAR.rule("local", "<trend> <measure> of every <lengths> [<ways>]")
def _along_runs(trend: Formula, measure: Measure, lengths: tuple[int, ...], ways: Cells | None) -> Conditions | None:
    groups = [_of_blocks(measure, (run(k, way),), monotone(trend, way)) for way in ways or (DOWN,) for k in lengths]
    return joined(groups) if all(groups) else None


GRAMMAR.rule("local", "<measure> of every <lengths> <trend>")(
    lambda measure, lengths, trend: _along_runs(trend, measure, lengths, None)
)


@GRAMMAR.rule("local", "consecutive window of <few> bit|digit considered as a <base> number <trend> <ways>")
def _window_numbers(length: int, base: int, trend: Formula, ways: Cells) -> Conditions | None:
    def number(block: Block) -> list[Formula]:
        return [op("+", *(op("*", base**k, cell) for k, cell in enumerate(block.cells[::-1])))]

    return _along_runs(trend, number, (length,), ways)


GRAMMAR.same("expression", "<sum>")
GRAMMAR.rule("expression", "absolute value of <sum>")(lambda value: op("abs", value))


@GRAMMAR.rule("local", "<trend> <expression> <ways>")
def _expression(trend: Formula, value: Formula, ways: Cells) -> Conditions | None:
    course = joined(monotone(trend, way) for way in ways)
    return (derived(value, cells_of(value), course),) if cells_of(value) else None


# Against the neighbouring subblocks. The measure may be named again, and must then be the same.
GRAMMAR.same("peer_amount", "<amount> [of] [its]")
GRAMMAR.phrases("peer_amount", {"its|the": Either([_EVERY, SOME])})
GRAMMAR.rule("peers", "<relation> <peer_amount> <neighbors> [[<block>] subblock [<measure>]] [<gap>]")(lambda *p: p)


@GRAMMAR.rule("local", "<quantifier> <subblocks> <measure> <peers&>")
@fitting
def _against_peers(every: bool, blocks: Blocks, measure: Measure, comparisons: tuple[Any, ...]) -> Conditions:
    course = []
    for relation, amount, cells, other_block, other_measure, gap in comparisons:
        same = other_block in (None, *blocks) and all((other_measure or measure)(b) == measure(b) for b in blocks)
        if not same or qualified(relation, gap) is None:
            raise Unfit
        course.append(Window(required(every, among(amount, qualified(relation, gap), HERE, cells))))
    return tuple(derived(single(measure, block), block.corners, tuple(course)) for block in blocks)


GRAMMAR.rule("local", "<measure> of|in <quantifier> <subblocks> <peers&>")(
    lambda measure, every, blocks, comparisons: _against_peers(every, blocks, measure, comparisons)
)
GRAMMAR.rule("local", "the number of <likeness> <subblocks> <steps> pair and <things> <peers&>")(
    lambda likeness, blocks, steps, things, comparisons: _against_peers(
        True,
        blocks,
        lambda b: [op("sum", *(holds(likeness, *pair) for pair in steps(b)), single(things, b))],
        comparisons,
    )
)


@GRAMMAR.rule(
    "local",
    "every <subblocks> having the same <measure> as its <neighbors> [and a different number from its <neighbors>]",
)
def _same_and_different(blocks: Blocks, measure: Measure, same: Cells, different: Cells | None) -> Any:
    return _of_blocks(measure, blocks, pairwise(True, same, EQUAL) + pairwise(True, different or (), UNEQUAL))


@GRAMMAR.rule("local", "colored with <measure> of|in every <subblocks> <usual>")
def _colored(measure: Measure, blocks: Blocks, cells: Cells) -> Any:
    """The measures are a proper colouring of the grid of subblocks."""
    return _of_blocks(measure, blocks, pairwise(True, cells, UNEQUAL))


@GRAMMAR.rule("local", "<quantifier> <subblocks> commuting with <peer_amount> <neighbors> [[<block>] subblock]")
@fitting
def _commuting(every: bool, blocks: Blocks, amount: Formula, cells: Cells, other: Block | None) -> Conditions:
    if blocks[1:] or other not in (None, *blocks):
        raise Unfit
    ours, indices = blocks[0], range(blocks[0].side)

    def entry(i: int, j: int, first: Cell, second: Cell) -> Formula:
        return op("+", *(op("*", moved(Cell(i, k), first), moved(Cell(k, j), second)) for k in indices))

    truths = [
        op("and", *(op("=", entry(i, j, HERE, c), entry(i, j, c, HERE)) for i in indices for j in indices))
        for c in cells
    ]
    present = [op("present", *(moved(corner, cell) for corner in ours.corners)) for cell in cells]
    if (every, amount) in ((True, _EVERY), (False, SOME)):  # the same, pair by pair, in smaller windows
        return tuple(
            Window(required(every, truth), (*ours.corners, *(moved(corner, cell) for corner in ours.corners)))
            for cell, truth in zip(cells, truths, strict=True)
            if cell > HERE or Cell(-cell.i, -cell.j) not in cells
        )
    return (Window(required(every, counted(amount, truths, op("sum", *present))), ours.corners),)
