"""Clauses about pairs of neighbours, and about the corners of an array."""

from __future__ import annotations

from auditor.core.arrays.formulas import HERE, Formula, op
from auditor.core.arrays.model import DOWN, RIGHT, Window
from auditor.reading.names.arrays.connectives import minus, negated
from auditor.reading.names.arrays.directions import Cells, both_ways, one_way, opposite
from auditor.reading.names.arrays.elements import Conditions, adjusted, joined, required, tallied
from auditor.reading.names.arrays.numbers import (
    EQUAL,
    IT,
    THAT,
    UNEQUAL,
    holds,
)
from auditor.reading.names.arrays.parsing import Either, Grammar

GRAMMAR = Grammar()

_LEFT, _UP = opposite(RIGHT), opposite(DOWN)

# A bond is a relation between two neighbours.
GRAMMAR.phrases("bond", {"equal | the same": EQUAL, "unequal|different|distinct | not equal": UNEQUAL})
GRAMMAR.same("bond", "differing|differ <gap>")
GRAMMAR.rule("bond", "{summing|sum to | totalling} <test>")(lambda test: holds(test, op("+", IT, THAT)))
GRAMMAR.rule("bond", "both <test>")(lambda test: op("and", holds(test, IT), holds(test, THAT)))
GRAMMAR.rule("bond", "equal <modulus>")(lambda modulus: op("=", op("mod", minus(IT, THAT), modulus), 0))
GRAMMAR.same("bonds", "<bond>")
GRAMMAR.rule("bonds", "not|never <bond>")(negated)
GRAMMAR.rule("bonds", "<bonds_head> and|but <bonds>")(lambda first, second: op("and", first, second))
GRAMMAR.rule("bonds", "<bond> or <bonds>")(lambda first, second: op("or", first, second))
GRAMMAR.same("bonds_head", "<bond>")
GRAMMAR.rule("bonds_head", "not <bond>")(negated)
GRAMMAR.same("pairs", "<around> {adjacent|neighboring element|value|digit|letter|bead | neighbor}")


def pairwise(every: bool, cells: Cells, bond: Formula) -> Conditions:
    return tuple(Window(required(every, holds(bond, HERE, cell)), (HERE, cell)) for cell in one_way(cells))


@GRAMMAR.rule("local", "[<quantifier> [two]] <pairs> <bonds> [<bearings>]")
def _pairs(every: bool | None, cells: Cells, bond: Formula, after: Cells | None) -> Conditions:
    return pairwise(every is not False, after or cells, bond)


GRAMMAR.rule("local", "{no | without} [two] {equal <pairs> | <around> adjacent equal element|value}")(
    lambda cells: pairwise(False, cells, EQUAL)
)


@GRAMMAR.rule("local", "no two {<count> [s] [<bearings>] adjacent | adjacent|consecutive <count> [s]} <around>")
def _apart(value: int, *cells: Cells | None) -> Conditions:
    chosen = next(group for group in cells if group)
    return pairwise(False, chosen, op("and", op("=", IT, value), op("=", THAT, value)))


@GRAMMAR.rule("local", "<axis+> difference [<modulus>] never <integer+>")
def _differences(axes: Cells, modulus: Formula, values: tuple[int, ...]) -> Either:
    barred = [adjusted(value, None, modulus) for value in values]
    steps = (adjusted(minus(*ends), None, modulus) for ends in ((THAT, IT), (IT, THAT)))
    return Either(pairwise(False, axes, op("in", step, *barred)) for step in steps)


GRAMMAR.rule("times", "<listed> time")(lambda test: test)
GRAMMAR.phrases("how_often", {"once": 1, "twice": 2})
GRAMMAR.rule("times", "[exactly] <how_often>")(lambda count: op("=", IT, count))
GRAMMAR.rule("times", "<order> <how_often>")(lambda order, count: holds(order, IT, count))


@GRAMMAR.rule("clause", "some element plus some <neighbors> totalling <listed> <times>")
def _pair_totals(cells: Cells, total: Formula, times: Formula) -> Conditions | None:
    return tallied(pairwise(False, both_ways(cells), holds(total, op("+", IT, THAT))), times)


@GRAMMAR.rule("clause", "some element <relation> a|some <neighbors> <times>")
def _related_pairs(relation: Formula, cells: Cells, times: Formula) -> Conditions | None:
    unordered = one_way(cells) if relation in (EQUAL, UNEQUAL) else cells
    return tallied(tuple(Window(negated(holds(relation, HERE, cell))) for cell in unordered), times)


# Corners and ends, each given by the directions in which it has no neighbour.
GRAMMAR.phrases(
    "corner",
    {
        "upper|top left | first": (_UP, _LEFT),
        "upper|top right": (_UP, RIGHT),
        "lower|bottom left": (DOWN, _LEFT),
        "lower|bottom right | last": (DOWN, RIGHT),
    },
)


@GRAMMAR.rule("clause", "[starting with] [the] <corner> [element|value|corner] <test>")
def cornered(corner: Cells, test: Formula) -> Conditions:
    return (Window(op("or", *(op("present", cell) for cell in corner), holds(test, HERE))),)


GRAMMAR.phrases("end", {"starting|beginning": (_UP, _LEFT), "ending": (DOWN, RIGHT)})
GRAMMAR.rule("clause", "<end&> with <listed>")(lambda ends, test: joined(cornered(end, test) for end in ends))
