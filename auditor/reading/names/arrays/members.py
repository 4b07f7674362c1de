"""Demands on each member of a subblock or a run: on its elements, its steps, or the values that it could hold."""

from __future__ import annotations

from itertools import combinations

from auditor.core.arrays.formulas import Formula, op
from auditor.core.arrays.model import Arrays
from auditor.reading.names.arrays.blocks import Blocks, Quality, each_block
from auditor.reading.names.arrays.connectives import minus
from auditor.reading.names.arrays.elements import Conditions, adjusted, required
from auditor.reading.names.arrays.measures import Block, Steps
from auditor.reading.names.arrays.numbers import holds
from auditor.reading.names.arrays.parsing import Grammar, Unfit
from auditor.reading.names.arrays.tallies import each_appearing
from auditor.reading.names.arrays.wholes import Whole, alphabet

GRAMMAR = Grammar().since(2)
_MOST_CELLS = 16


def _sums_of_others(every: bool, modulus: Formula) -> Quality:
    def is_sum(cell: Formula, block: Block) -> Formula:
        pairs = combinations([other for other in block.cells if other != cell], 2)
        return op("or", *(op("=", cell, adjusted(first, second, modulus)) for first, second in pairs))

    def quality(block: Block) -> Formula:
        if not 3 <= len(block.cells) <= _MOST_CELLS:
            raise Unfit
        return op("and", *(required(every, is_sum(cell, block)) for cell in block.cells))

    return quality


GRAMMAR.rule("two_others", "[being | equal to] the sum [<modulus>] of two other [element]")(lambda modulus: (modulus,))
GRAMMAR.rule("feature", "<quantifier> element <two_others>")(lambda every, summed: _sums_of_others(every, *summed))
GRAMMAR.rule("local", "<quantifier> element of|in every|any <blocks> <two_others>")(
    lambda every, blocks, summed: each_block(True, blocks, _sums_of_others(every, *summed))
)


@GRAMMAR.rule("feature", "[the] absolute value of [its|the] <steps> difference [all] <test>")
def _each_difference(steps: Steps, test: Formula) -> Quality:
    def quality(block: Block) -> Formula:
        if not block.every or not steps(block):  # after "no", one difference or all of them may be meant
            raise Unfit
        return op("and", *(holds(test, op("abs", minus(*step))) for step in steps(block)))

    return quality


@GRAMMAR.rule(
    "whole", "<quantifier> <blocks> containing|having {<listed> of every value | every value [appearing] <times>}"
)
def _of_each_value(every: bool, blocks: Blocks, times: Formula) -> Whole:
    def conditions(model: Arrays) -> Conditions:
        return each_block(every, blocks, each_appearing(alphabet(model), times))

    return "of each value", conditions
