"""Clauses that are mostly about runs of consecutive elements: splits, streaks, lettered patterns and differences."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from math import comb
from typing import TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula, op
from auditor.core.arrays.model import DOWN, RIGHT, Window
from auditor.reading.names.arrays.blocks import Blocks, Quality, alike, each_block, run, runs
from auditor.reading.names.arrays.connectives import negated
from auditor.reading.names.arrays.directions import Cells
from auditor.reading.names.arrays.elements import Conditions, joined
from auditor.reading.names.arrays.measures import Block, summary
from auditor.reading.names.arrays.numbers import holds
from auditor.reading.names.arrays.parsing import Grammar, Parser, Unfit

GRAMMAR = Grammar()
_MOST_SPLITS = 1000

# A choice of some of the elements, against the others.
_Share: TypeAlias = tuple[int, str, int | None]
GRAMMAR.rule("chosen", "[<multiplier>] the <summary> of [some|any] <few> [element]")(lambda k, s, n: (k or 1, s, n))
GRAMMAR.rule("chosen", "[<multiplier>] some|any element")(lambda k: (k or 1, "sum", 1))
GRAMMAR.rule("others", "[<multiplier>] the <summary> of the remaining|other [<few>] [element]")(
    lambda k, s, n: (k or 1, s, n)
)
GRAMMAR.rule("others", "[<multiplier>] the third|fourth|fifth|sixth|seventh|remaining|other [element]")(
    lambda k: (k or 1, "sum", 1)
)


def _splits(block: Block, size: int) -> Iterator[tuple[list[Formula], list[Formula]]]:
    if not 0 < comb(len(block.cells), size) <= _MOST_SPLITS:
        raise Unfit
    for chosen in combinations(block.cells, size):
        yield list(chosen), [cell for cell in block.cells if cell not in chosen]


@GRAMMAR.rule("feature", "<chosen> <relation> <others>")
def _split(chosen: _Share, relation: Formula, others: _Share) -> Quality:
    def value(share: _Share, cells: list[Formula]) -> Formula:
        if share[2] not in (None, len(cells)):
            raise Unfit
        return op("*", share[0], summary(share[1], cells)) if share[0] != 1 else summary(share[1], cells)

    return lambda block: op(
        "or",
        *(
            holds(relation, value(chosen, ours), value(others, theirs))
            for ours, theirs in _splits(block, chosen[2] or 0)
        ),
    )


@GRAMMAR.rule("feature", "some|any|a pair {totalling | summing to} <test>")
def _pair_total(test: Formula) -> Quality:
    return lambda block: op("or", *(holds(test, op("+", *pair)) for pair, _ in _splits(block, 2)))


@GRAMMAR.rule("local", "<quantifier> pair in any|every <blocks> {totalling | summing to} <test>")
def _pairs_within(every: bool, blocks: Blocks, test: Formula) -> Conditions:
    return each_block(False, blocks, _pair_total(negated(test) if every else test))


GRAMMAR.rule("local", "some pair in every <blocks> {totalling | summing to} <test>")(
    lambda blocks, test: each_block(True, blocks, _pair_total(test))
)


GRAMMAR.phrases("existence", {"some": True, "no": False})
GRAMMAR.phrases("group_size", {"pair": 2, "triple": 3})


@GRAMMAR.rule("local", "<existence> disjoint <group_size> in any|every <blocks> having the same sum")
def _equal_sums(wanted: bool, size: int, blocks: Blocks) -> Conditions:
    def quality(block: Block) -> Formula:
        groups = [ours for ours, _ in _splits(block, size)]
        pairs = [(a, b) for a, b in combinations(groups, 2) if not set(a) & set(b)]
        if len(pairs) > _MOST_SPLITS:
            raise Unfit
        return op("or", *(op("=", op("sum", *a), op("sum", *b)) for a, b in pairs))

    return each_block(wanted, blocks, quality)


GRAMMAR.rule("run_case", "<ways> <quality>")(lambda *case: case)


@GRAMMAR.rule("clause", "<quantifier> <lengths> <run_case> [and] <run_case&>")
def _run_cases(
    every: bool, lengths: tuple[int, ...], first: tuple[Cells, Quality], more: tuple[tuple[Cells, Quality], ...]
) -> Conditions:
    return joined(each_block(every, runs(lengths, ways), quality) for ways, quality in (first, *more))


@GRAMMAR.rule(
    "local",
    "{no | without [any]} [occurrence of] <few> [adjacent|consecutive] <sameness> element|value [in a row] [<ways>]",
)
def _no_run(length: int, equal: bool, ways: Cells | None) -> Conditions:
    return each_block(False, runs((length,), ways), alike(None, equal, lambda b: [b.cells]))


GRAMMAR.rule("streak", "<few> consecutive <change>")(lambda *streak: streak)


@GRAMMAR.rule("local", "{no | without [any]} <streak/> [<ways>]")
def _no_streak(streaks: tuple[tuple[int, Formula], ...], ways: Cells | None) -> Conditions:
    return tuple(
        Window(negated(op("and", *(holds(change, a, b) for a, b in run(steps + 1, way).edges))))
        for way in ways or (DOWN, RIGHT)
        for steps, change in streaks
    )


@GRAMMAR.rule("local", "no <few> consecutive|adjacent <test> [s | element|value]")
def _no_such_run(length: int, test: Formula) -> Conditions:
    return each_block(False, runs((length,), None), lambda b: op("and", *(holds(test, c) for c in b.cells)))


@GRAMMAR.rule("local", "no <few> <count> [s] {adjacent in a line|row | in a line|row} [<ways>]")
def _no_line_of(length: int, value: int, ways: Cells | None) -> Conditions:
    return each_block(False, runs((length,), ways), lambda b: op("and", *(op("=", cell, value) for cell in b.cells)))


@GRAMMAR.rule("local", "no adjacent pair equal to its immediately preceding adjacent pair")
def _no_square() -> Conditions:
    return each_block(False, runs((4,), None), _lettered(("abab",), False))


def difference(order: int) -> Formula:
    return op("+", *(op("*", (-1) ** (order - k) * comb(order, k), Cell(k, 0)) for k in range(order + 1)))


GRAMMAR.same("orders", "<ordinal&>")
GRAMMAR.rule("orders", "<ordinal> through <ordinal>")(lambda low, high: tuple(range(low, high + 1)))
GRAMMAR.phrases("orders", {"adjacent element": (1,)})


@GRAMMAR.rule("local", "<orders> difference [all|also] <test>")
def _differences(orders: tuple[int, ...], test: Formula) -> Conditions:
    return tuple(Window(holds(test, difference(order)), (HERE, Cell(order, 0))) for order in orders)


GRAMMAR.rule("local", "<test> <orders> difference")(lambda test, orders: _differences(orders, test))


@GRAMMAR.reader("letters")
def _letters(parser: Parser, position: int) -> Iterator[tuple[str, int]]:
    if len(parser.word(position)) > 1 and set(parser.word(position)) <= set("abcd"):
        yield parser.word(position), position + 1


GRAMMAR.phrases("proviso", {"( possibly a = b )": False, "( with a != b )": True})


@GRAMMAR.rule("feature", "pattern <letters/> <proviso>")
def _lettered(words: tuple[str, ...], distinct: bool) -> Quality:
    def match(word: str, cells: list[Formula]) -> Formula:
        if len(word) != len(cells):
            raise Unfit
        pairs = combinations(zip(word, cells, strict=True), 2)
        return op("and", *(op("=" if a == b else "!=", x, y) for (a, x), (b, y) in pairs if a == b or distinct))

    return lambda block: op("or", *(match(word, block.cells) for word in words))
