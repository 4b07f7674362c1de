"""Clauses about a word as a whole: its sums, and how often its values occur. Most need a fixed length."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, combinations_with_replacement

from auditor.core.arrays.formulas import HERE, Cell, Formula, op
from auditor.core.arrays.model import DOWN, Arrays, Clause, Exceptions, Register, Rule, Size, Throughout, Window
from auditor.reading.names.arrays.blocks import Quality, run
from auditor.reading.names.arrays.connectives import implies, minus
from auditor.reading.names.arrays.elements import Conditions, required
from auditor.reading.names.arrays.lines import monotone, running_average
from auditor.reading.names.arrays.measures import Block
from auditor.reading.names.arrays.numbers import holds, qualified
from auditor.reading.names.arrays.parsing import Grammar, Parser, Unfit
from auditor.reading.names.arrays.runs import difference
from auditor.reading.names.arrays.shapes import Facts
from auditor.reading.names.arrays.wholes import Whole, alphabet, fixed_length

GRAMMAR = Grammar().since(2)
_MOST_PRECEDING = 8

GRAMMAR.phrases("without_zero", {"nonzero": (("clause", Clause("nonzero", (Window(op("!=", HERE, 0)),))),)})


@GRAMMAR.rule("head", "[<trend>] arrangement of <size> [<without_zero>] number|integer [x ( i )] in <values>")
def _arrangements(trend: Formula, length: Size, nonzero: Facts | None, values: Facts) -> Facts:
    ordered = [] if trend is None else [("clause", Clause("in order", monotone(trend, DOWN)))]
    return ("rows", length), ("columns", Size(0, 1)), *values, *ordered, *(nonzero or ())


def _of_a_word(words: str, conditions: Conditions) -> Whole:
    def checked(model: Arrays) -> Conditions:
        fixed_length(model)
        return conditions

    return words, checked


def _as_one_run(quality: Quality, model: Arrays) -> Conditions:
    length = fixed_length(model)
    if not length:
        raise Unfit("this clause needs a word of a fixed length")
    block = run(length, DOWN)
    return (Window(quality(block), block.corners),)


def _of_a_short_word(words: str, quality: Quality) -> Whole:
    return words, partial(_as_one_run, quality)


@GRAMMAR.reader("whole")
def _measured(parser: Parser, position: int) -> Iterator[tuple[Whole, int]]:
    """What can be said of "the sum of ..." in a run can be said of it in a short word."""
    if [parser.word(position + k) for k in range(3)] == ["the", "sum", "of"]:
        for quality, end in parser.parse("feature", position):
            if {"row", "column"}.isdisjoint(map(parser.word, range(position, end))):
                yield _of_a_short_word(parser.words(position, end), quality), end


GRAMMAR.rule("whole", "<trend> average value")(lambda trend: _of_a_word("average value", running_average(trend)(DOWN)))


@GRAMMAR.rule("whole", "the sum ahead of every element <relation> the sum following that element [<gap>]")
def _either_side(relation: Formula, gap: Formula) -> Whole:
    relation = qualified(relation, gap)

    def quality(block: Block) -> Formula:
        cells = block.cells
        return op("and", *(holds(relation, op("+", *cells[:k]), op("+", *cells[k + 1 :])) for k in range(len(cells))))

    return _of_a_short_word("the sum ahead", quality)


@GRAMMAR.rule("whole", "no sum of consecutive element equal to a disjoint adjacent sum of a equal number of element")
def _no_additive_square() -> Whole:
    def quality(block: Block) -> Formula:
        cells = block.cells
        cuts = [(at, k) for at in range(len(cells)) for k in range(1, min(at, len(cells) - at) + 1)]
        return op("and", *(op("!=", op("+", *cells[at - k : at]), op("+", *cells[at : at + k])) for at, k in cuts))

    return _of_a_short_word("no sum of consecutive elements", quality)


@GRAMMAR.rule(
    "whole",
    "<quantifier> [element|number] after the <ordinal> equal to the sum of <few/> of the preceding|previous <few>",
)
def _sum_of_preceding(every: bool, skipped: int, sizes: tuple[int, ...], reach: int) -> Whole | None:
    if reach > _MOST_PRECEDING:
        return None
    before = [Cell(-k, 0) for k in range(1, reach + 1)]
    sums = (op("=", HERE, op("+", *chosen)) for size in sizes for chosen in combinations(before, size))
    window = Window(required(every, op("or", *sums)), (HERE, Cell(-skipped, 0)))
    return _of_a_word("the sum of the preceding", (window,))


def _differences(order: int) -> tuple[Callable[[Block], list[Formula]], int]:
    return lambda _: [difference(order)], order + 1


GRAMMAR.rule("signed_terms", "<ordinal> difference")(_differences)


# How often the values occur.
def _occurrences(block: Block) -> list[Formula]:
    """For each element, that of its value."""
    return [op("+", 1, *(op("=", cell, other) for other in block.cells if other != cell)) for cell in block.cells]


GRAMMAR.same(
    "most_often", "no|not more than <few> number|element equal | no value appearing|occurring more than <few> time"
)


@GRAMMAR.rule("whole", "<most_often>")
def _seldom(most: int) -> Whole:
    def conditions(model: Arrays) -> Conditions:
        if model.rows.slope or model.columns.slope:
            allowed = tuple(range(most + 1))
            return tuple(Exceptions((Window(op("!=", HERE, value)),), allowed) for value in alphabet(model))
        return _as_one_run(lambda block: op("<=", op("max", *_occurrences(block)), most), model)

    return "no value more often", conditions


@GRAMMAR.rule(
    "whole",
    "<range> occur with instance count within one of every other"
    " | the number of instance of every value within one of every other",
)
def _balanced(ends: tuple[Size, Size] | None) -> Whole:
    def conditions(model: Arrays) -> Conditions:
        if ends not in (None, (model.low, model.high)):
            raise Unfit

        def quality(block: Block) -> Formula:
            most, least = (op(name, *_occurrences(block)) for name in ("max", "min"))
            all_occur = op("=", op("distinct", *block.cells), model.high.less(model.low).less(Size(0, -1)).formula)
            return op("or", op("=", most, 1), op("and", all_occur, op("<=", minus(most, least), 1)))

        return _as_one_run(quality, model)

    return "within one of each other", conditions


def _sums_of_others(every: bool, modulus: int | None, model: Arrays) -> Conditions:
    """An element and two others use a value at most three times, so larger counts need not be told apart."""
    names = {value: f"count{k}" for k, value in enumerate(alphabet(model))}
    registers = tuple(Register(name, 0, op("min", 3, op("+", name, op("=", HERE, v)))) for v, name in names.items())
    demands = []
    for value, name in names.items():
        pairs = combinations_with_replacement(names, 2)
        triples = [(value, a, b) for a, b in pairs if value == ((a + b) % modulus if modulus else a + b)]
        ways = (op("and", *(op("<=", triple.count(v), names[v]) for v in triple)) for triple in triples)
        demands.append(implies(name, required(every, op("or", *ways))))
    return (Throughout(Rule(registers, at_end=op("and", *demands))),)


GRAMMAR.rule("whole", "<quantifier> number|element being the sum [mod <few>] of two other")(
    lambda every, modulus: ("the sum of two others", partial(_sums_of_others, every, modulus))
)
