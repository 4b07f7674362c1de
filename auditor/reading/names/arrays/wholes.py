"""Clauses whose conditions depend on the length or on the alphabet.

Such a clause is a function from the model of the rest of the name to conditions.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product
from typing import TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula, cells_of, evaluate, moved, op
from auditor.core.arrays.model import (
    DOWN,
    Along,
    Arrays,
    Clause,
    Derived,
    Exceptions,
    Register,
    Rule,
    Size,
    Throughout,
    Window,
)
from auditor.reading.names.arrays.blocks import run
from auditor.reading.names.arrays.connectives import minus, negated
from auditor.reading.names.arrays.elements import Conditions
from auditor.reading.names.arrays.measures import Measure, single
from auditor.reading.names.arrays.numbers import holds
from auditor.reading.names.arrays.parsing import Either, Grammar, Unfit
from auditor.reading.names.arrays.shapes import Facts, assembled

GRAMMAR = Grammar().since(2)
Whole: TypeAlias = tuple[str, Callable[[Arrays], Conditions]]
_MOST_VALUES = 16
_MOST_SIGNS = 10
_LARGEST_SIGNED = 5


GRAMMAR.rule("whole_and_facts", "<link> <whole> <facts>")(lambda _link, whole, facts: (whole, facts))


@GRAMMAR.rule("model", "<head> <facts> <whole_and_facts&>")
def completed(head: Facts, before: Facts, parts: tuple[tuple[Whole, Facts], ...]) -> Arrays:
    facts = head + before + tuple(fact for _, after in parts for fact in after)
    if {"circular", "squares"} & dict(facts).keys():
        raise Unfit
    model = assembled(facts)
    clauses = (Clause(words, conditions(model)) for (words, conditions), _ in parts)
    return replace(model, clauses=(*model.clauses, *clauses))


def alphabet(model: Arrays) -> range:
    if model.low.slope or model.high.slope or model.high.constant - model.low.constant >= _MOST_VALUES:
        raise Unfit("this clause needs a small, fixed range of values")
    return range(model.low.constant, model.high.constant + 1)


def fixed_length(model: Arrays) -> int | None:
    if model.columns != Size(0, 1) or (not model.rows.slope and model.rows.constant > 4 * _MOST_VALUES):
        raise Unfit("this clause is about short words")
    return None if model.rows.slope else model.rows.constant


def _all_values(model: Arrays) -> Conditions:
    return tuple(Exceptions((Window(op("!=", HERE, value)),), (0,), excluded=True) for value in alphabet(model))


GRAMMAR.phrases(
    "whole",
    {"[containing] at least one of every value | every value appearing at least once": ("each value", _all_values)},
)

# A pair of adjacent elements, and another anywhere after it. A pair is two shifts of x.
_Pair: TypeAlias = tuple[int, int]
GRAMMAR.rule("shifted_pair", "x [<shift>] x [<shift>]")(lambda a, b: (a or 0, b or 0))


def _spells(pair: _Pair, x: Formula, first: Formula, second: Formula) -> Formula:
    return op("and", op("=", first, op("+", x, pair[0])), op("=", second, op("+", x, pair[1])))


def _never_followed(early: _Pair, late: _Pair, nearest: int, model: Arrays) -> Conditions:
    """The later pair starts at least `nearest` places, 1 or 2, after the earlier one."""
    if length := fixed_length(model):
        x = minus(HERE, early[0])
        opening = op("=", DOWN, op("+", x, early[1]))
        later = [_spells(late, x, Cell(i, 0), Cell(i + 1, 0)) for i in range(nearest, length - 1)]
        return (Window(negated(op("and", opening, op("or", *later)))),)
    registers = [Register("previous", None, HERE)]
    if nearest == 2:
        registers.append(Register("earlier", None, "previous"))
    ends: tuple[Formula, Formula] = ("previous", HERE) if nearest == 1 else ("earlier", "previous")
    faults = []
    for k, value in enumerate(alphabet(model)):
        seen = f"seen{k}"
        registers.append(Register(seen, 0, op("or", seen, _spells(early, value - early[0], *ends))))
        faults.append(op("and", seen, _spells(late, value - early[0], "previous", HERE)))
    return (Along(DOWN, Rule(tuple(registers), negated(op("or", *faults)))),)


@GRAMMAR.rule("whole", "no adjacent pair <shifted_pair> {followed at any distance by <shifted_pair> | repeated}")
def _pair_after_pair(early: _Pair, late: _Pair | None) -> Either:
    """The two pairs may share an element, or may not."""
    return Either(("no adjacent pair", partial(_never_followed, early, late or early, nearest)) for nearest in (1, 2))


# Terms that cancel under some choice of signs.
def _cancels(counts: tuple[int, ...]) -> bool:
    """For so many ones, twos, ..."""
    sums, whole = 1, 0
    for size, count in enumerate(counts, 1):
        for _ in range(count):
            sums, whole = sums | sums << size, whole + size
    return whole % 2 == 0 and bool(sums >> whole // 2 & 1)


def _cancelling(largest: int) -> Rule:
    """Of more than `largest` equal terms, two can be dropped.

    If they all have one sign and the size v, at least v terms have the other. At most v of those total t*v, with
    t <= largest, and can trade signs with t of the equal terms. Then two of the equal terms cancel each other.
    """
    registers = []
    for size in range(1, largest + 1):
        count = op("+", f"count{size}", op("=", op("abs", HERE), size))
        registers.append(Register(f"count{size}", 0, op("if", op("<=", count, largest), count, largest - 1)))
    code = op("+", *(op("*", (largest + 1) ** k, register.name) for k, register in enumerate(registers[::-1])))
    good = [k for k, counts in enumerate(product(range(largest + 1), repeat=largest)) if _cancels(counts)]
    return Rule(tuple(registers), at_end=op("in", code, *good))


def _signed(measure: Measure, width: int, model: Arrays) -> Conditions:
    term = single(measure, run(width, DOWN))
    if length := fixed_length(model):
        terms = [moved(term, Cell(i, 0)) for i in range(length - width + 1)]
        if not 0 < len(terms) <= _MOST_SIGNS:
            raise Unfit
        choices = product((1, -1), repeat=len(terms) - 1)
        sums = [op("+", terms[0], *map(partial(op, "*"), signs, terms[1:])) for signs in choices]
        return (Window(op("or", *(op("=", total, 0) for total in sums)), (HERE, Cell(length - 1, 0))),)
    cells = cells_of(term)
    fillings = product(alphabet(model), repeat=len(cells))
    largest = max(abs(evaluate(term, dict(zip(cells, values, strict=True))) or 0) for values in fillings)
    if largest > _LARGEST_SIGNED:
        raise Unfit("the terms that are to cancel are too large")
    return (Derived(term, width, 1, (Throughout(_cancelling(max(largest, 1))),)),)


GRAMMAR.rule("signed_terms", "<measure> of [every] adjacent <group_size>")(lambda measure, width: (measure, width))
GRAMMAR.phrases("signed_terms", {"adjacent difference": (lambda block: [minus(*block.cells[::-1])], 2)})
GRAMMAR.rule("whole", "the sum of <signed_terms> multiplied by some arrangement of + - 1 equal to zero")(
    lambda terms: ("some arrangement of +-1", partial(_signed, *terms))
)


@GRAMMAR.rule("model", "string of number x ( i = 1 .. <few> ) in <values> with sum i [^ <few>] * x ( i ) <test>")
def _weighted(length: int, values: Facts, power: int | None, test: Formula) -> Arrays:
    total = op("+", *(op("*", (i + 1) ** (power or 1), Cell(i, 0)) for i in range(length)))
    clause = Clause("sum", (Window(holds(test, total), (HERE, Cell(length - 1, 0))),))
    return assembled((("rows", Size(0, length)), ("columns", Size(0, 1)), *values, ("clause", clause)))
