"""Clauses that speak of the measures of the subblocks as of the elements of an array."""

from __future__ import annotations

from auditor.core.arrays.formulas import Formula
from auditor.core.arrays.model import Derived
from auditor.reading.names.arrays.blocks import Blocks
from auditor.reading.names.arrays.directions import Cells
from auditor.reading.names.arrays.elements import Conditions, joined
from auditor.reading.names.arrays.lines import Habit
from auditor.reading.names.arrays.measures import Measure, single
from auditor.reading.names.arrays.numbers import EQUAL
from auditor.reading.names.arrays.pairs import pairwise
from auditor.reading.names.arrays.parsing import Grammar, Unfit

GRAMMAR = Grammar().since(2)


def _of_measures(measure: Measure, blocks: Blocks, conditions: Conditions) -> Conditions:
    block, *others = blocks
    if others:
        raise Unfit
    return (Derived(single(measure, block), len(block.rows), len(block.columns), conditions),)


@GRAMMAR.rule("clause", "<lines> of <measure> of [all|the] <subblocks> [are] <habit>")
def _lines(ways: Cells, measure: Measure, blocks: Blocks, habit: Habit) -> Conditions:
    return _of_measures(measure, blocks, joined(map(habit, ways)))


GRAMMAR.rule("clause", "<lines> of <subblocks> <measure> [are] <habit>")(
    lambda ways, blocks, measure, habit: _lines(ways, measure, blocks, habit)
)


@GRAMMAR.rule("local", "<quantifier> [two] <around> adjacent <subblocks> <measure> <bonds>")
def _adjacent(every: bool, cells: Cells, blocks: Blocks, measure: Measure, bond: Formula) -> Conditions:
    return _of_measures(measure, blocks, pairwise(every, cells, bond))


GRAMMAR.rule("local", "<quantifier> [two] <around> adjacent <subblocks> having {the same | equal} <measure>")(
    lambda every, cells, blocks, measure: _adjacent(every, cells, blocks, measure, EQUAL)
)
GRAMMAR.rule("local", "no <subblocks> having the same <measure> as any|a <neighbors> [subblock]")(
    lambda blocks, measure, cells: _adjacent(False, cells, blocks, measure, EQUAL)
)
