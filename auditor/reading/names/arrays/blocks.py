"""Clauses about subblocks and runs of consecutive elements.

A quality is a function from a block to a formula.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import TypeAlias

from auditor.core.arrays.formulas import Cell, Formula, moved, op
from auditor.core.arrays.model import DOWN, RIGHT, Window
from auditor.reading.names.arrays.connectives import minus, negated
from auditor.reading.names.arrays.directions import Cells
from auditor.reading.names.arrays.elements import Conditions, required, tallied
from auditor.reading.names.arrays.measures import DETERMINANT, Block, Measure, Part
from auditor.reading.names.arrays.numbers import IT, holds, qualified
from auditor.reading.names.arrays.parsing import Grammar, Unfit

GRAMMAR = Grammar()
Quality: TypeAlias = Callable[[Block], Formula]
Blocks: TypeAlias = tuple[Block, ...]


def run(length: int, way: Cell) -> Block:
    return Block((tuple(Cell(k * way.i, k * way.j) for k in range(length)),))


def _gathered(block: Block, truths: list[Formula]) -> Formula:
    return truths[0] if len(truths) == 1 else op("and" if block.every else "or", *truths)


GRAMMAR.rule("block", "<few> x <few>")(lambda h, w: Block(tuple(tuple(Cell(i, j) for j in range(w)) for i in range(h))))
GRAMMAR.same("subblocks", "<block+> [subblock|block|subarray]")
GRAMMAR.same(
    "lengths",
    "{<few/> consecutive|adjacent | consecutive|adjacent <few/>} element|value|digit | <few/> element in a row"
    " | length <few/> subsequence|window",
)
GRAMMAR.rule("lengths", "<few> consecutive neighbor pair")(lambda pairs: (pairs + 1,))
GRAMMAR.phrases("lengths", {"adjacent pair": (2,), "adjacent triple": (3,)})
GRAMMAR.same("blocks", "<subblocks> | <runs>")


@GRAMMAR.rule("runs", "<lengths> [<ways>]")
def runs(lengths: tuple[int, ...], ways: Cells | None) -> Blocks:
    return tuple(run(length, way) for way in ways or (DOWN, RIGHT) for length in lengths)


# Qualities.
@GRAMMAR.rule("feature", "<measure> <test>")
def _tested(measure: Measure, test: Formula) -> Quality:
    return lambda block: _gathered(block, [holds(test, value) for value in measure(block)])


GRAMMAR.rule("feature", "[a] <test> <factor>")(lambda test, measure: _tested(measure, test))
GRAMMAR.rule("feature", "a <factor> <test>")(_tested)
GRAMMAR.rule("feature", "{summing|sum to | totalling} <test>")(lambda test: lambda b: holds(test, op("sum", *b.cells)))
GRAMMAR.rule("feature", "<listed> <things>")(lambda test, things: _tested(things, test))
GRAMMAR.rule("feature", "a <parity> number of <things>")(lambda test, things: _tested(things, test))
GRAMMAR.phrases("parity", {"even": op("=", op("mod", IT, 2), 0), "odd": op("=", op("mod", IT, 2), 1)})
GRAMMAR.phrases("feature", {"singular": _tested(DETERMINANT, op("=", IT, 0))})
GRAMMAR.phrases("feature", {"nonsingular": _tested(DETERMINANT, op("!=", IT, 0))})


GRAMMAR.phrases("feature", {"idempotent": lambda b: op("and", *map(partial(op, "="), b.times(b), b.cells))})
GRAMMAR.phrases("placing", {"on the same edge": False, "diagonally opposite | on a diagonal": True})


@GRAMMAR.rule("feature", "two <count> s <placing>")
def _two_placed(value: int, opposite: bool) -> Quality:
    def quality(block: Block) -> Formula:
        if block.side != 2:
            raise Unfit
        marks = [op("=", cell, value) for cell in block.cells]
        return op("and", op("=", op("sum", *marks), 2), op("=" if opposite else "!=", marks[0], marks[3]))

    return quality


@GRAMMAR.rule("feature", "<measure> <relation> <measure> [<gap>]")
def _compared(left: Measure, relation: Formula, right: Measure, gap: Formula) -> Quality:
    relation = qualified(relation, gap)
    return lambda b: _gathered(b, [holds(relation, first, second) for first in left(b) for second in right(b)])


@GRAMMAR.rule("feature", "[all] [<count>] <sameness> <part>")
def alike(size: int | None, equal: bool, part: Part) -> Quality:
    def quality(block: Block) -> Formula:
        if any(size not in (None, len(group)) for group in part(block)) or (size and not equal):
            raise Unfit
        return _gathered(block, [op("=", op("distinct", *g), 1 if equal else len(g)) for g in part(block)])

    return quality


GRAMMAR.phrases("sameness", {"equal | the same": True, "unequal|distinct|different": False})
GRAMMAR.rule("feature", "[<part>] [all] <sameness>")(
    lambda part, equal: alike(None, equal, part or (lambda b: [b.cells]))
)


@GRAMMAR.rule("feature", "<few> equal element in a row <axis+>")
def _in_a_row(length: int, axes: Cells) -> Quality:
    def quality(block: Block) -> Formula:
        runs = [
            [moved(c, start) for c in run(length, axis).cells] for row in block.rows for start in row for axis in axes
        ]
        return op("or", *(op("=", op("distinct", *cells), 1) for cells in runs if set(cells) <= set(block.cells)))

    return quality


@GRAMMAR.rule("feature", "clockwise [perimeter] pattern <numeral_word+>")
def _clockwise(words: tuple[str, ...]) -> Quality:
    def quality(block: Block) -> Formula:
        if any(len(word) != len(block.perimeter) for word in words):
            raise Unfit
        turns = sorted({word[k:] + word[:k] for word in words for k in range(len(word))})
        matches = [[op("=", cell, int(d)) for cell, d in zip(block.perimeter, turn, strict=True)] for turn in turns]
        return op("or", *(op("and", *match) for match in matches))

    return quality


GRAMMAR.since(2).rule("feature", "counterclockwise [perimeter] pattern <numeral_word+>")(
    lambda words: _clockwise(tuple(word[::-1] for word in words))
)
GRAMMAR.same("numeral_word", "<digits>")


def _precedes(trend: Formula, first: list[Formula], second: list[Formula]) -> Formula:
    verdict = holds(trend, 0, 0)
    for a, b in zip(first[::-1], second[::-1], strict=True):
        verdict = op("if", op("=", a, b), verdict, holds(trend, a, b))
    return verdict


@GRAMMAR.rule("feature", "<region&> <lexically>")
def _sorted(regions: tuple[Part, ...], trend: Formula) -> Quality:
    return lambda b: op("and", *(_precedes(trend, *pair) for region in regions for pair in pairwise(region(b))))


GRAMMAR.rule("feature", "lexicographically <trend> <region&>")(lambda trend, regions: _sorted(regions, trend))
GRAMMAR.rule("feature", "<region&> in <trend> order")(_sorted)

GRAMMAR.same("quality", "[having|has|with|containing|being|is] <feature>")
GRAMMAR.rule("quality", "not [having|containing] <feature>")(lambda feature: lambda block: negated(feature(block)))
GRAMMAR.rule("quality", "[having|has|with|containing] <feature> or <quality>")(
    lambda first, second: lambda block: op("or", first(block), second(block))
)
GRAMMAR.rule("quality", "[having|has|with|containing] <feature> and <quality>")(
    lambda first, second: lambda block: op("and", first(block), second(block))
)


def each_block(every: bool, blocks: Blocks, quality: Quality) -> Conditions:
    return tuple(Window(required(every, quality(b._replace(every=every))), b.corners) for b in blocks)


GRAMMAR.rule("local", "<quantifier> <runs> <quality>")(each_block)
GRAMMAR.rule("local", "<feature> in every|all|any <blocks>")(lambda quality, blocks: each_block(True, blocks, quality))
GRAMMAR.rule("local", "no <feature> in any <blocks>")(lambda quality, blocks: each_block(False, blocks, quality))
GRAMMAR.rule("local", "<measure> of|in every|all <blocks> <test>")(
    lambda measure, blocks, test: each_block(True, blocks, _tested(measure, test))
)
GRAMMAR.rule("local", "<measure> of|in every|all <blocks> <relation> <measure> [<gap>]")(
    lambda left, blocks, *rest: each_block(True, blocks, _compared(left, *rest))
)
GRAMMAR.rule("clause", "<listed> <blocks> <quality>")(
    lambda times, blocks, quality: tallied(each_block(False, blocks, quality), times)
)


@GRAMMAR.rule("local", "<quantifier> <part> in|of any|every <subblocks> {summing to | totalling} <test>")
def _parts_summing(every: bool, part: Part, blocks: Blocks, test: Formula) -> Conditions:
    return each_block(every, blocks, _tested(lambda block: [op("sum", *group) for group in part(block)], test))


GRAMMAR.phrases("both_allowed", {"or both": True, "but not both": False})


@GRAMMAR.rule(
    "local",
    "<block> edge jump all <listed> in [one of] the clockwise or counterclockwise direction [<both_allowed>]",
)
def _jumps(block: Block, test: Formula, both: bool | None) -> Conditions:
    ways = [op("and", *(holds(test, minus(*edge[::step])) for edge in block.edges)) for step in (-1, 1)]
    return (Window(op("!=" if both is False else "or", *ways), block.corners),)
