"""Qualities of a subblock or a run that count what it holds: lines, turns, values and patterns."""

from __future__ import annotations

from collections import Counter
from itertools import chain, combinations, pairwise

from auditor.core.arrays.formulas import Formula, moved, op
from auditor.core.arrays.model import DOWN, RIGHT, Derived, Size
from auditor.reading.names.arrays.blocks import Blocks, Quality, each_block, run, runs
from auditor.reading.names.arrays.connectives import minus
from auditor.reading.names.arrays.courses import Aspect
from auditor.reading.names.arrays.directions import Cells
from auditor.reading.names.arrays.elements import Conditions
from auditor.reading.names.arrays.lines import monotone
from auditor.reading.names.arrays.measures import Block, Measure, Steps, single, tally, total_of
from auditor.reading.names.arrays.numbers import EQUAL, IT, SOME, UNEQUAL, holds, qualified
from auditor.reading.names.arrays.pairs import pairwise as neighbors
from auditor.reading.names.arrays.parsing import Grammar, Unfit

GRAMMAR = Grammar().since(2)


def _lines_within(length: int, relation: Formula, ways: Cells, times: Formula) -> Quality:
    def quality(block: Block) -> Formula:
        starts = [start for row in block.rows for start in row]
        lines = [[moved(cell, start) for cell in run(length, way).cells] for start in starts for way in ways]
        within = [line for line in lines if set(line) <= set(block.cells)]
        truths = [op("and", *(holds(relation, *step) for step in pairwise(line))) for line in within]
        return holds(times, op("sum", *truths))

    return quality


GRAMMAR.rule("feature", "<few> equal element in a row <axis+> [in] <listed> way")(
    lambda length, axes, times: _lines_within(length, EQUAL, axes, times)
)
GRAMMAR.rule("feature", "<few> <trend> element in a row <way+> [[in] <listed> way]")(
    lambda length, trend, ways, times: _lines_within(length, trend, ways, SOME if times is None else times)
)

# Clockwise and counterclockwise together.
GRAMMAR.phrases(
    "sense", {"clockwise": lambda b: b.edges, "counterclockwise": lambda b: [edge[::-1] for edge in b.edges]}
)
GRAMMAR.phrases("balance", {"[a] equal | the same": EQUAL, "[a] unequal|different": UNEQUAL})


def _compared(left: Measure, relation: Formula, right: Measure, gap: Formula = None) -> Quality:
    relation = qualified(relation, gap)
    return lambda block: holds(relation, single(left, block), single(right, block))


GRAMMAR.rule("feature", "<balance> number of <sense> and <sense> edge <change>")(
    lambda relation, first, second, change: _compared(tally(first, change), relation, tally(second, change))
)
GRAMMAR.rule("feature", "<balance> number of <things> and <things>")(
    lambda relation, first, second: _compared(first, relation, second)
)
GRAMMAR.rule("feature", "a <measure> <relation> <measure> [<gap>]")(_compared)


@GRAMMAR.rule("feature", "<listed> <sense> and <listed> <sense> edge <change>")
def _both_senses(times: Formula, sense: Steps, other_times: Formula, other: Steps, change: Formula) -> Quality:
    parts = (times, tally(sense, change)), (other_times, tally(other, change))
    return lambda block: op("and", *(holds(test, single(measure, block)) for test, measure in parts))


def _course(measure: Measure, blocks: Blocks, course: Conditions) -> Conditions:
    return tuple(Derived(single(measure, block), len(block.rows), len(block.columns), course) for block in blocks)


@GRAMMAR.rule("relative_aspect", "having the same <measure> as [any [of]] its <neighbors>")
def _unlike_its_peers(measure: Measure, cells: Cells) -> Aspect:
    def aspect(every: bool, blocks: Blocks) -> Conditions:
        if every:
            raise Unfit
        return _course(measure, blocks, neighbors(False, cells, EQUAL))

    return aspect


@GRAMMAR.rule(
    "local",
    "every <subblocks> in a <line> having {a equal | the same} <factor> [and] adjacent <line> differing in this number",
)
def _striped(blocks: Blocks, line: object, things: Measure, again: object) -> Conditions | None:
    if line != again or line not in (RIGHT, DOWN):
        return None
    along, across = (RIGHT, DOWN) if line == RIGHT else (DOWN, RIGHT)
    return _course(things, blocks, monotone(EQUAL, along) + monotone(UNEQUAL, across))


GRAMMAR.rule("factor", "[the] number of <likeness> <steps> or <likeness> <steps> element|pair")(
    lambda likeness, steps, other, more: total_of((tally(steps, likeness), tally(more, other)))
)
GRAMMAR.phrases("kind", {"nonzero": op("!=", IT, 0), "zero": op("=", IT, 0)})
GRAMMAR.phrases("kind", {"positive": op("<", 0, IT), "negative": op("<", IT, 0)})
GRAMMAR.rule("things", "<kind> element")(lambda test: lambda b: [op("sum", *(holds(test, c) for c in b.cells))])


# How often values occur.
def _occurrences(value: Formula, block: Block) -> Formula:
    return op("sum", *(1 if cell == value else op("=", cell, value) for cell in block.cells))


GRAMMAR.same("further_share", "<few> of {another | the last|other|third} [value]")


@GRAMMAR.rule("feature", "<few> of one value [and] <further_share&>")
def _shares(first: int, others: tuple[int, ...]) -> Quality:
    def quality(block: Block) -> Formula:
        if first + sum(others) != len(block.cells):
            raise Unfit
        tests = [
            op("=", op("sum", *(op("=", _occurrences(cell, block), share) for cell in block.cells)), share * values)
            for share, values in Counter((first, *others)).items()
        ]
        return op("and", *tests)

    return quality


@GRAMMAR.rule("feature", "every value <range> appearing|occurring <times>")
def _range_appearing(ends: tuple[Size, Size], times: Formula) -> Quality | None:
    low, high = ends
    if low.slope or high.slope or not 0 <= high.constant - low.constant < 64:
        return None
    return each_appearing(range(low.constant, high.constant + 1), times)


def each_appearing(values: range, times: Formula) -> Quality:
    return lambda block: op("and", *(holds(times, _occurrences(value, block)) for value in values))


GRAMMAR.rule("feature", "<listed> of every value <range>")(lambda times, ends: _range_appearing(ends, times))
GRAMMAR.rule("lengths", "<few> adjacent|consecutive bit | adjacent|consecutive <few> bit")(lambda length: (length,))
GRAMMAR.phrases("marked", {"set": op("=", IT, 1)})
GRAMMAR.same("marked", "<test>")


@GRAMMAR.rule("local", "<listed> of every|any <lengths> <marked> [<ways>]")
def _marked_in_runs(times: Formula, lengths: tuple[int, ...], test: Formula, ways: Cells | None) -> Conditions:
    return each_block(True, runs(lengths, ways), lambda b: holds(times, op("sum", *(holds(test, c) for c in b.cells))))


@GRAMMAR.rule("local", "<quantifier> <block> circuit having [the] pattern <numeral_word/> in any orientation")
def _circuits(every: bool, block: Block, words: tuple[str, ...]) -> Conditions | None:
    if any(len(word) != len(block.perimeter) for word in words):
        return None
    turns = sorted({way[k:] + way[:k] for word in words for way in (word, word[::-1]) for k in range(len(word))})
    matches = [[op("=", cell, int(d)) for cell, d in zip(block.perimeter, turn, strict=True)] for turn in turns]
    return each_block(every, (block,), lambda _: op("or", *(op("and", *match) for match in matches)))


# More measures, and more ways to compare them.
GRAMMAR.rule("comparison", "<relation> the number in <peer_amount> <peers> [<gap>]")(
    lambda relation, amount, peers, gap: (relation, amount, peers, None, gap)
)
GRAMMAR.phrases("part", {"square": lambda b: [[op("*", cell, cell) for cell in b.cells]]})


def _two_of_four(*names: str) -> Measure:
    def measure(block: Block) -> list[Formula]:
        if len(block.cells) != 4:
            raise Unfit
        return [op("+", *(op(name, *block.cells) for name in names))]

    return measure


GRAMMAR.phrases(
    "summed_pair",
    {
        "[its|the] two extreme element": _two_of_four("min", "max"),
        "[its|the] two median element": _two_of_four("lower median", "upper median"),
    },
)
GRAMMAR.same("factor", "[the] sum of <summed_pair>")
GRAMMAR.rule("factor", "<summed_pair> minus <summed_pair>")(
    lambda first, second: lambda block: [minus(single(first, block), single(second, block))]
)


@GRAMMAR.rule("feature", "at least two equal element connected <axis+>")
def _touching(axes: Cells) -> Quality:
    return _lines_within(2, EQUAL, axes, SOME)


@GRAMMAR.rule("local", "<existence> three disjoint pair in any|every <blocks> having the same sum")
def _three_equal_sums(wanted: bool, blocks: Blocks) -> Conditions:
    def quality(block: Block) -> Formula:
        if not 6 <= len(block.cells) <= 8:
            raise Unfit
        triples = [pairs for pairs in combinations(combinations(block.cells, 2), 3) if len({*chain(*pairs)}) == 6]
        return op("or", *(op("=", op("distinct", *(op("+", *pair) for pair in pairs)), 1) for pairs in triples))

    return each_block(wanted, blocks, quality)
