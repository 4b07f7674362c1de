"""Clauses about each element and its neighbours.

A property is a formula about the element at HERE. A quantifier is True for "every" and False for "no".
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain
from typing import TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula, cells_of, leaves, op
from auditor.core.arrays.model import DOWN, RIGHT, Condition, Exceptions, Size, Window
from auditor.reading.names.arrays.connectives import implies, minus, negated
from auditor.reading.names.arrays.directions import Cells, opposite
from auditor.reading.names.arrays.numbers import (
    ABOVE,
    BELOW,
    EQUAL,
    EVERY,
    IT,
    SOME,
    THAT,
    UNEQUAL,
    counted,
    holds,
    qualified,
    statistic,
)
from auditor.reading.names.arrays.parsing import Either, Grammar, Unfit

GRAMMAR = Grammar()
Conditions: TypeAlias = tuple[Condition, ...]
_LEFT, _UP = opposite(RIGHT), opposite(DOWN)
_MOST_EXCEPTIONS = 64


def joined(groups: Iterable[Conditions]) -> Conditions:
    return tuple(chain.from_iterable(groups))


def required(every: bool, truth: Formula) -> Formula:
    return truth if every else negated(truth)


def among(amount: Formula, relation: Formula, subject: Formula, cells: Cells) -> Formula:
    """Whether the subject is in this relation to such an amount of these cells."""
    truths = [holds(relation, subject, cell) for cell in cells]
    return counted(amount, truths, op("sum", *(op("present", cell) for cell in cells)))


def tallied(conditions: Conditions, times: Formula) -> Conditions | None:
    """The conditions fail a number of times that passes this test, which must end up constant."""
    passes = [holds(times, count) for count in range(4 * _MOST_EXCEPTIONS)]
    if (
        set(passes) - {0, 1}
        or len(set(passes[_MOST_EXCEPTIONS:])) > 1
        or max(map(_size_of, leaves(times))) >= _MOST_EXCEPTIONS
    ):
        return None
    counts = tuple(count for count in range(_MOST_EXCEPTIONS) if passes[count] != passes[-1])
    return (Exceptions(conditions, counts, excluded=bool(passes[-1])),)


def _size_of(leaf: Formula) -> int:
    return abs(leaf) if isinstance(leaf, int) else 0


GRAMMAR.phrases("quantifier", {"every|all": True, "no | without [any|a]": False})
GRAMMAR.phrases(
    "subject",
    {
        "element|value|cell|digit [x [( i [j] )]]": 1,
        "nonzero element|value": op("!=", HERE, 0),
        "interior element": Either(
            [op("present", _UP, DOWN), op("present", _UP, DOWN, _LEFT, RIGHT)],
        ),
    },
)
GRAMMAR.rule("subject", "<bound> [s]")(lambda value: op("=", HERE, value))

# Values that an element may be compared with.
GRAMMAR.same("plain_value", "[value] <sum>")


@GRAMMAR.rule("plain_value", "<integer+> for x = <integer+>")
def _looked_up(values: tuple[int, ...], keys: tuple[int, ...]) -> Formula:
    table: Formula = None
    for key, value in zip(keys, values, strict=False):
        table = op("if", op("=", HERE, key), value, table)
    return table if len(keys) == len(values) else None


@GRAMMAR.rule("plain_value", "the number [of] [its] <neighbors> [that|which are] <relation> <value> [<gap>]")
def _how_many(cells: Cells, relation: Formula, value: Formula, gap: Formula) -> Formula:
    return op("sum", *(holds(qualified(relation, gap), cell, value) for cell in cells))


GRAMMAR.rule("plain_value", "the number [of] [its] <around> {adjacent|neighboring <integer> [s] | <integer> neighbor}")(
    lambda cells, value: _how_many(cells, EQUAL, value, None)
)


@GRAMMAR.rule("plain_value", "the <statistic> [<modulus>] of [its|the] <neighbors>")
def _of_neighbors(name: str, modulus: Formula, cells: Cells) -> Formula:
    if name == "median":  # at the border, the number of neighbours may be even
        raise Unfit
    value = statistic(name, [op("if", op("present", cell), cell, 1) if name == "*" else cell for cell in cells])
    return value if modulus is None else op("mod", value, modulus)


GRAMMAR.rule("plain_value", "the <modulus> <statistic> of [its|the] <neighbors>")(
    lambda modulus, name, cells: _of_neighbors(name, modulus, cells)
)
GRAMMAR.same("adjustment", "plus <plain_value>")
GRAMMAR.rule("adjustment", "minus <plain_value>")(lambda value: op("*", -1, value))


@GRAMMAR.rule("value", "<plain_value> [<adjustment>] [<modulus>]")
def adjusted(value: Formula, adjustment: Formula, modulus: Formula) -> Formula:
    value = value if adjustment is None else op("+", value, adjustment)
    return value if modulus is None else op("mod", value, modulus)


# Properties.
GRAMMAR.rule("trait", "<test>")(lambda test: holds(test, HERE))


@GRAMMAR.rule("trait", "[<adjustment> [<modulus>]] <relation> <amount> [of] [its|the] [other] <neighbors> [<gap>]")
def _related(
    change: Formula, modulus: Formula, relation: Formula, amount: Formula, cells: Cells, gap: Formula
) -> Formula:
    return among(amount, qualified(relation, gap), adjusted(HERE, change, modulus), cells)


@GRAMMAR.rule("trait", "<relation> its|the <neighbors> [<gap>]")
def _related_to_its(relation: Formula, cells: Cells, gap: Formula) -> Either:
    some, every = (_related(None, None, relation, amount, cells, gap) for amount in (SOME, EVERY))
    return Either([some, every])


@GRAMMAR.rule("trait", "<relation> the average [value] of [its|the] <neighbors>")
def _against_average(relation: Formula, cells: Cells) -> Either:
    number = op("sum", *(op("present", cell) for cell in cells))
    truth = holds(relation, op("*", number, HERE), op("sum", *cells))
    return Either([op("and", number, truth), op("and", op("present", *cells), truth)])


@GRAMMAR.rule("trait", "<relation> either the <statistic> or the <statistic> of [its|the] <neighbors>")
def _either_statistic(relation: Formula, first: str, second: str, cells: Cells) -> Formula:
    return op("or", *(holds(relation, HERE, _of_neighbors(name, None, cells)) for name in (first, second)))


GRAMMAR.rule("trait", "<relation> both [its] neighbor")(
    lambda relation: among(op("=", IT, 2), relation, HERE, (_UP, DOWN))
)


@GRAMMAR.rule("trait", "both <relation> and <relation> <amount> [of] [its] <neighbors>")
def _both(first: Formula, second: Formula, amount: Formula, cells: Cells) -> Formula:
    return op("and", among(amount, first, HERE, cells), among(amount, second, HERE, cells))


@GRAMMAR.rule("trait", "<relation> <amount> <neighbors> both <adjustment> [<modulus>] and <adjustment> [<modulus>]")
def _both_adjusted(relation: Formula, amount: Formula, cells: Cells, *changes: Formula) -> Formula:
    subjects = adjusted(HERE, *changes[:2]), adjusted(HERE, *changes[2:])
    return op("and", *(among(amount, relation, subject, cells) for subject in subjects))


@GRAMMAR.rule("trait", "<relation> <side_of_count> <neighbors> than|as|from <neighbors>")
def _outnumbered(relation: Formula, side: Formula, first: Cells, second: Cells) -> Formula:
    counts = [_how_many(cells, holds(relation, THAT, IT), HERE, None) for cells in (first, second)]
    return holds(side, *counts)


GRAMMAR.phrases(
    "side_of_count",
    {"fewer": BELOW, "more": ABOVE, "the same number of | as many": EQUAL, "a different number of": UNEQUAL},
)


@GRAMMAR.rule("trait", "<relation> [either] <value/> [<gap>]")
def _compared(relation: Formula, values: tuple[Formula, ...], gap: Formula) -> Formula:
    relation = qualified(relation, gap)
    if not cells_of(*values) or (values[1:] and relation != EQUAL):
        return None
    return op("or", *(holds(relation, HERE, value) for value in values))


@GRAMMAR.rule("trait", "having|has <amount> [of] [its] <neighbors> <relation> <value>")
def _having(amount: Formula, cells: Cells, relation: Formula, value: Formula) -> Formula:
    return among(amount, holds(relation, THAT, IT), value, cells)


# "Adjacent to" takes a list of wants. A want is an amount, the values sought, the cells (or None), and a proviso.
_Want: TypeAlias = tuple[Formula, tuple[Formula, ...], Cells | None, Formula]


@GRAMMAR.rule(
    "want",
    "[<amount>] [of] [other] [[<bearings>] neighboring|adjacent] [element|neighbor {with value | equal to}]"
    " <value/> [s] [<bearings>]",
)
def _want(
    amount: Formula, before: Cells | None, values: tuple[Formula, ...], after: Cells | None
) -> tuple[_Want] | None:
    if (before and after) or (values[1:] and not cells_of(*values) and amount != SOME):
        return None
    return ((SOME if amount is None else amount, values, before or after, 1),)


@GRAMMAR.rule("want", "itself plus and minus <count> within the range <range> [<bearings>]")
def _both_steps(step: int, ends: tuple[Size, Size], cells: Cells | None) -> tuple[_Want, ...]:
    up, down = op("+", HERE, step), op("+", HERE, -step)
    return (SOME, (up,), cells, op("<=", up, ends[1].formula)), (SOME, (down,), cells, op("<=", ends[0].formula, down))


@GRAMMAR.rule("trait", "[<bearings>] {adjacent|next to | neighboring [<bearings>]} [both] <want&> <usual>")
def _adjacent(
    before: Cells | None, after: Cells | None, groups: tuple[tuple[_Want, ...], ...], usual: Cells
) -> Formula:
    wants = [want for group in groups for want in group]
    if (before or after) and ((before and after) or any(cells for _, _, cells, _ in wants)):
        return None
    shared = before or after or wants[-1][2] or usual
    tests = [
        implies(proviso, among(amount, op("in", THAT, *values), None, cells or shared))
        for amount, values, cells, proviso in wants
    ]
    return op("and", *tests)


GRAMMAR.rule("trait", "having <amount> <integer> [s] [<bearings>] adjacent <usual>")(
    lambda amount, value, cells, usual: among(amount, EQUAL, value, cells or usual)
)
GRAMMAR.rule("trait", "having <amount> <around> adjacent|neighboring <integer> [s]")(
    lambda amount, cells, value: among(amount, EQUAL, value, cells)
)
GRAMMAR.same("back", "[to the] <compass>")


@GRAMMAR.rule("trait", "immediately preceded by [a] <word> [<back+>]")
def _preceded(word: tuple[int, ...], ways: Cells | None) -> Formula:
    runs = [[op("=", Cell(k * i, k * j), v) for k, v in enumerate(word[::-1], 1)] for i, j in ways or (_LEFT, _UP)]
    return op("or", *(op("and", *run) for run in runs))


@GRAMMAR.rule("trait", "increasing [<modulus>] by <listed> <ways>")
def _increasing(modulus: Formula, test: Formula, ways: Cells) -> Formula:
    steps = [op("and", op("present", way), holds(test, adjusted(minus(way, HERE), None, modulus))) for way in ways]
    return op("or", *steps)


GRAMMAR.rule("property", "not|never <trait>")(negated)
GRAMMAR.same("property", "[is|are|being] <trait>")
GRAMMAR.rule("property", "[either] <trait> or <property>")(lambda first, second: op("or", first, second))
GRAMMAR.rule("property", "<trait> and|but <property>")(lambda first, second: op("and", first, second))


@GRAMMAR.rule("local", "<quantifier> <subject> <property>")
def _quantified(every: bool, subject: Formula, truth: Formula) -> Conditions:
    return (Window(required(every, truth) if subject == 1 else implies(subject, required(every, truth))),)


GRAMMAR.rule("local", "every <property>")(lambda truth: (Window(truth),) if len(cells_of(truth)) > 1 else None)
GRAMMAR.rule("local", "<subject> never <property>")(lambda subject, truth: _quantified(False, subject, truth))


@GRAMMAR.rule("local", "<quantifier> average of any|every element and its <neighbors> <relation> <bound>")
def _averages(every: bool, cells: Cells, relation: Formula, bound: Formula) -> Conditions:
    number = op("sum", 1, *(op("present", cell) for cell in cells))
    return (Window(required(every, holds(relation, op("sum", HERE, *cells), op("*", bound, number)))),)


GRAMMAR.same("clause", "<local>")
GRAMMAR.rule("clause", "<local> [with] the exception of <listed> element")(tallied)
GRAMMAR.rule("clause", "<listed> <subject> <property>")(
    lambda times, subject, truth: tallied(_quantified(False, subject, truth), times)
)
GRAMMAR.rule("clause", "some <subject> <property>")(
    lambda subject, truth: tallied(_quantified(False, subject, truth), SOME)
)
GRAMMAR.rule("sought", "[the value] <count>")(lambda value: (value,))
GRAMMAR.rule("sought", "all value <count> .. <few>")(lambda low, high: tuple(range(low, high + 1)))
GRAMMAR.rule("clause", "containing <sought>")(
    lambda values: tuple(Exceptions((Window(op("!=", HERE, value)),), (0,), excluded=True) for value in values)
)
