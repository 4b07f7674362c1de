"""Clauses about what surrounds an element: its neighbours together, the runs that hold it, and the lines behind it."""

from __future__ import annotations

from itertools import combinations, product

from auditor.core.arrays.formulas import HERE, Cell, Formula, cells_of, op
from auditor.core.arrays.model import DOWN, RIGHT, Along, Arrays, Register, Rule, Window
from auditor.reading.names.arrays.connectives import implies, minus, negated
from auditor.reading.names.arrays.courses import derived
from auditor.reading.names.arrays.directions import Cells, both_ways, one_way, opposite
from auditor.reading.names.arrays.elements import Conditions, among, joined, required
from auditor.reading.names.arrays.lines import Habit, lexicographic
from auditor.reading.names.arrays.numbers import AT_MOST, EQUAL, IT, SOME, THAT, holds
from auditor.reading.names.arrays.pairs import cornered
from auditor.reading.names.arrays.parsing import Grammar, Unfit
from auditor.reading.names.arrays.wholes import Whole, alphabet

GRAMMAR = Grammar().since(2)
_FURTHEST = 8

GRAMMAR.phrases(
    "compass",
    {"diagonally above and left": Cell(-1, -1), "diagonally|antidiagonally above and right": Cell(-1, 1)},
)
GRAMMAR.phrases("subject", {"x ( i [j] )": 1})
GRAMMAR.phrases("bond", {"differing in absolute value": op("!=", op("abs", IT), op("abs", THAT))})
GRAMMAR.rule("clause", "<count> in the <corner> corner")(lambda value, corner: cornered(corner, op("=", IT, value)))
GRAMMAR.rule("habit", "considered as a single number in <trend> order")(
    lambda trend: lambda way: lexicographic(trend, way)
)
GRAMMAR.rule("trait", "a <around> neighbor to|of <amount> <integer> [s]")(
    lambda cells, amount, value: among(amount, EQUAL, value, both_ways(cells)) if cells == both_ways(cells) else None
)


@GRAMMAR.rule("local", "no two <neighbors> of any element equal [to every other]")
def _distinct_neighbors(cells: Cells) -> Conditions:
    return (Window(negated(op("or", *(op("=", *pair) for pair in combinations(cells, 2))))),)


GRAMMAR.phrases(
    "joint_value",
    {"absolute difference": op("abs", minus(IT, THAT)), "difference": minus(IT, THAT), "sum": op("+", IT, THAT)},
)


@GRAMMAR.rule(
    "local",
    "the <joint_value> of|between every element with|and its [with] <neighbors> [all] unique|distinct|different",
)
def _distinct_joint_values(value: Formula, cells: Cells) -> Conditions:
    values = [holds(value, HERE, cell) for cell in cells]
    return (Window(negated(op("or", *(op("=", *pair) for pair in combinations(values, 2))))),)


GRAMMAR.phrases("nearness", {"[at] [exactly]": EQUAL, "within": AT_MOST})


@GRAMMAR.rule(
    "whole",
    "<quantifier> element with value z <nearness> a city block distance of z from|of another element with value z",
)
def _at_its_own_distance(every: bool, nearness: Formula) -> Whole:
    def window(z: int) -> Window:
        if not 0 <= z <= _FURTHEST:
            raise Unfit(f"a value that is a distance must lie in 0..{_FURTHEST}")
        offsets = (Cell(i, j) for i, j in product(range(-z, z + 1), repeat=2) if i or j)
        cells = tuple(cell for cell in offsets if holds(nearness, abs(cell.i) + abs(cell.j), z))
        return Window(implies(op("=", HERE, z), required(every, among(SOME, EQUAL, z, cells))))

    def conditions(model: Arrays) -> Conditions:
        return tuple(map(window, alphabet(model)))

    return "a city block distance of z", conditions


@GRAMMAR.rule("trait", "immediately preceded by both [a] <count> and [a] <count>")
def _preceded_by_both(first: int, second: int) -> Formula:
    left, up = opposite(RIGHT), opposite(DOWN)
    return op("or", *(op("and", op("=", left, a), op("=", up, b)) for a, b in ((first, second), (second, first))))


@GRAMMAR.rule("local", "all <around> connected equal value in a straight line")
def _straight(cells: Cells) -> Conditions:
    """A connected set is straight if none of its elements is joined along two axes."""
    axes = [op("or", op("=", HERE, cell), op("=", HERE, opposite(cell))) for cell in one_way(both_ways(cells))]
    return (Window(op("<=", op("sum", *axes), 1)),)


@GRAMMAR.rule("trait", "in a subsequence of length <few/> with sum <test>")
def _in_a_run(lengths: tuple[int, ...], test: Formula) -> Formula:
    runs = [[Cell(i - back, 0) for i in range(length)] for length in lengths for back in range(length)]
    return op("or", *(op("and", op("present", *cells), holds(test, op("+", *cells))) for cells in runs))


GRAMMAR.rule("parity_behind", "a <parity> number of <count> [s] <behind>")(lambda *parts: parts)


@GRAMMAR.rule("clause", "a element <test> only if there are|is <parity_behind&>")
def _only_if(test: Formula, demands: tuple[tuple[Formula, int, Cell], ...]) -> Conditions:
    conditions = []
    for parity, value, way in demands:
        seen = Register("seen", 0, op("mod", op("+", "seen", op("=", HERE, value)), 2))
        conditions.append(Along(way, Rule((seen,), implies(holds(test, HERE), holds(parity, "seen")))))
    return tuple(conditions)


# A helper array, defined by a formula and then constrained.
GRAMMAR.phrases("helper", {f"{name} [( i j )]": name for name in "bcd"})
GRAMMAR.rule("definition", "<helper> = <expression>")(lambda name, value: (name, value))
GRAMMAR.rule("helper_demand", "<helper> [is] <stage>")(lambda name, course: (name, course))
GRAMMAR.rule("helper_demand", "every <helper> <test>")(lambda name, test: (name, (Window(holds(test, HERE)),)))


@GRAMMAR.rule("helper_demand", "<lines> of <helper> [are] <habit>")
def _helper_lines(ways: Cells, name: str, habit: Habit) -> tuple[str, Conditions]:
    return name, joined(map(habit, ways))


@GRAMMAR.rule("clause", "<definition&> {such that | having | with} <helper_demand&>")
def _helpers(
    definitions: tuple[tuple[str, Formula], ...], demands: tuple[tuple[str, Conditions], ...]
) -> Conditions | None:
    values = dict(definitions)
    if len(values) < len(definitions) or values.keys() != dict(demands).keys():
        return None
    return tuple(derived(values[name], cells_of(values[name]), course) for name, course in demands)


@GRAMMAR.rule("clause", "new value introduced in <lines> in sequential order starting with zero|0")
def _introduced_along(ways: Cells) -> Conditions:
    fresh = Register("next", 0, op("max", "next", op("+", HERE, 1)))
    return tuple(Along(way, Rule((fresh,), op("and", op("<=", 0, HERE), op("<=", HERE, "next")))) for way in ways)
