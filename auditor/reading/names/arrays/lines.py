"""Clauses about whole rows, columns and diagonals.

A habit is a function from a line's direction to the conditions that it puts on such lines.
"""

from __future__ import annotations

from collections.abc import Callable
from math import lcm
from typing import TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula, Op, op
from auditor.core.arrays.model import (
    DOWN,
    RIGHT,
    Along,
    Derived,
    Register,
    Rule,
    Throughout,
    Totals,
    Window,
)
from auditor.reading.names.arrays.connectives import implies, minus, negated
from auditor.reading.names.arrays.directions import Cells, opposite
from auditor.reading.names.arrays.elements import Conditions, adjusted, joined, required, tallied
from auditor.reading.names.arrays.numbers import (
    ABOVE,
    AT_LEAST,
    AT_MOST,
    BELOW,
    EQUAL,
    IT,
    THAT,
    UNEQUAL,
    Excess,
    exceeding,
    holds,
    qualified,
)
from auditor.reading.names.arrays.parsing import Either, Grammar, Unfit

GRAMMAR = Grammar()
Habit: TypeAlias = Callable[[Cell], Conditions]
_PREVIOUS = Register("previous", None, HERE)


def monotone(trend: Formula, way: Cell) -> Conditions:
    return (Window(holds(trend, HERE, way), (HERE, way)),)


def lexicographic(trend: Formula, way: Cell) -> Conditions:
    """Each line against the next parallel one: the first place where they differ decides."""
    if 0 not in way:
        raise Unfit
    following = Cell(abs(way.j), abs(way.i))
    decided = op("if", op("=", "verdict", 0), HERE, "verdict")
    rule = Rule((Register("verdict", 0, decided),), at_end=holds(trend, "verdict", 0))
    return (Derived(op("sign", minus(HERE, following)), following.i + 1, following.j + 1, (Along(way, rule),)),)


def _unimodal(rise: Formula) -> Habit:
    fallen = Register("turned", 0, op("or", "turned", holds(rise, HERE, "previous")))
    rule = Rule((_PREVIOUS, fallen), negated(op("and", "turned", holds(rise, "previous", HERE))))
    return lambda way: (Along(way, rule),)


GRAMMAR.phrases(
    "trend",
    {
        "nondecreasing | non decreasing": AT_MOST,
        "nonincreasing | non increasing": AT_LEAST,
        "[strictly] increasing": BELOW,
        "[strictly] decreasing": ABOVE,
    },
)
GRAMMAR.same(
    "lexically",
    "[in] lexicographic|lexicographically <trend> [order] | in <trend> lexicographic order | <trend> lexicographically",
)
GRAMMAR.rule("habit", "<lexically>")(lambda trend: lambda way: lexicographic(trend, way))
GRAMMAR.rule("habit", "<trend> [<modulus> | rightward and downward]")(
    lambda trend, m: lambda way: monotone(holds(trend, adjusted(IT, None, m), adjusted(THAT, None, m)), way)
)
GRAMMAR.phrases("habit", {"unimodal": _unimodal(BELOW), "inverted unimodal": _unimodal(ABOVE)})


@GRAMMAR.rule("habit", "in <trend> order")
def _in_order(trend: Formula) -> Either:
    return Either([lambda way: lexicographic(trend, way), lambda way: monotone(trend, way)])


@GRAMMAR.rule("habit", "<lexically> read forward and [lexicographically] <trend> read backward")
def _both_readings(forward: Formula, backward: Formula) -> Habit:
    return lambda way: lexicographic(forward, way) + lexicographic(backward, opposite(way))


@GRAMMAR.rule("habit", "running average <trend> [rightward and downward]")
def running_average(trend: Formula) -> Habit:
    registers = Register("total", 0, op("+", "total", HERE)), Register("length", 0, op("+", "length", 1))
    rule = Rule(registers, op("or", op("=", "length", 0), holds(trend, "total", op("*", "length", HERE))), finite=False)
    return lambda way: (Along(way, rule),)


@GRAMMAR.rule("ordering", "<lines> [of the latter] [are] <habit>")
def _habitual(ways: Cells, habit: Habit) -> Conditions:
    return joined(map(habit, ways))


GRAMMAR.rule("ordering", "lexicographically <trend> <lines>")(
    lambda trend, ways: _habitual(ways, lambda way: lexicographic(trend, way))
)
GRAMMAR.rule("ordering", "lexicographically <trend> rows and <trend> columns")(
    lambda rows, columns: lexicographic(rows, RIGHT) + lexicographic(columns, DOWN)
)
GRAMMAR.same("clause", "<ordering>")
GRAMMAR.rule("clause", "<ordering&> but with <listed> mistake")(lambda groups, times: tallied(joined(groups), times))
GRAMMAR.rule("clause", "[element|value] <trend> <ways>")(lambda trend, ways: joined(monotone(trend, w) for w in ways))
GRAMMAR.rule("clause", "[element|value] <trend>")(lambda trend: monotone(trend, DOWN) + monotone(trend, RIGHT))


@GRAMMAR.rule("clause", "element alternately <trend> and <trend>")
def _alternating(first: Formula, second: Formula) -> Conditions | None:
    a, b, c = HERE, DOWN, Cell(2, 0)
    turns = [op("and", holds(one, a, b), holds(other, b, c)) for one, other in ((first, second), (second, first))]
    if {first, second} != {BELOW, ABOVE}:
        return None
    return Window(op("or", *turns), (a, c)), *monotone(UNEQUAL, DOWN)


# Sums of lines.
GRAMMAR.same("summed", "<line> [sum]")
GRAMMAR.rule("sum_habit", "<habit>")(lambda habit: habit(DOWN))
GRAMMAR.rule("sum_habit", "<test>")(lambda test: (Window(holds(test, HERE)),))
GRAMMAR.phrases("sum_habit", {"equal | the same": monotone(EQUAL, DOWN)})
GRAMMAR.rule("sum_habit", "<relation> {adjacent | the previous|preceding} <line+>")(
    lambda relation, _: monotone(holds(relation, THAT, IT), DOWN)
)
GRAMMAR.rule("clause", "[every|all] <summed&> sum <sum_habit>")(
    lambda ways, inner: tuple(Totals(way, inner) for way in ways) if set(ways) <= {RIGHT, DOWN} else None
)


@GRAMMAR.rule("clause", "[a|the] sum [of the element] <test>")
def total(test: Formula) -> Conditions:
    return (Throughout(_running_sum(test)),)


def _running_sum(test: Formula, base: int = 1, always: bool = False) -> Rule:
    """A test on the sum of the elements, or on the number that they spell in a base: at the end, or at every step."""
    period = _period(test)
    value = adjusted(op("+", op("*", base, "total") if base > 1 else "total", HERE), None, period)
    registers = (Register("total", 0, value),)
    if always:
        return Rule(registers, always=holds(test, value), finite=period is not None)
    return Rule(registers, at_end=holds(test, "total"), finite=period is not None)


def _period(test: Formula) -> int | None:
    """A number such that the test sees only the remainder by it, if there plainly is one."""
    if test == IT:
        return None
    if not isinstance(test, Op):
        return 1
    if test.name == "mod" and test.args[0] == IT and isinstance(test.args[1], int) and test.args[1] > 0:
        return test.args[1]
    periods = [_period(arg) for arg in test.args]
    return None if None in periods else lcm(*filter(None, periods))


GRAMMAR.rule("clause", "<test> sum")(total)
GRAMMAR.rule("clause", "<quantifier> [leading] partial sum <test>")(
    lambda every, test: (Along(DOWN, _running_sum(required(every, test), always=True)),)
)


@GRAMMAR.rule("clause", "equal number [of element] <test> and <test>")
def _balanced(first: Formula, second: Formula) -> Conditions:
    excess = Register("excess", 0, op("+", "excess", minus(holds(first, HERE), holds(second, HERE))))
    return (Throughout(Rule((excess,), at_end=op("=", "excess", 0), finite=False)),)


GRAMMAR.rule("numeral", "<lines> <test>")(lambda ways, test: (ways, test))
GRAMMAR.phrases("base", {"binary": 2, "ternary": 3, "decimal": 10})
GRAMMAR.rule("base", "base [-] <count>")(lambda base: base if base > 1 else None)


@GRAMMAR.rule("clause", "<numeral&> read as a <base> number with top and left being the most significant bit|digit")
def _numerals(groups: tuple[tuple[Cells, Formula], ...], base: int) -> Conditions:
    return tuple(Along(way, _running_sum(test, base)) for ways, test in groups for way in ways)


GRAMMAR.rule("clause", "<quantifier> initial bit string in <lines> <test>")(
    lambda every, ways, test: tuple(Along(way, _running_sum(required(every, test), 2, always=True)) for way in ways)
)

# An element against the sum of those before it on a line.
GRAMMAR.rule("behind", "[diagonally|antidiagonally] {to its <compass> | <compass> it}")(opposite)
GRAMMAR.rule("earlier", "[<count> plus] [the sum of] [the sum [<modulus>] of] [the] element <behind>")(
    lambda extra, modulus, way: (extra or 0, modulus, way)
)
GRAMMAR.rule("earlier", "the sum of its previous element")(lambda: (0, None, DOWN))


@GRAMMAR.rule("clause", "<quantifier> [element] <relation> <earlier/> [<modulus>]")
def _against_sums(
    every: bool, relation: Formula, sums: tuple[tuple[int, Formula, Cell], ...], last: Formula
) -> Conditions | None:
    moduli = {last, *(modulus for _, modulus, _ in sums)} - {None}
    if len(moduli) != 1 or (every and sums[1:]):
        return None
    modulus = moduli.pop()
    following, test = op("mod", op("+", "total", HERE), modulus), required(every, holds(relation, HERE, "total"))
    return tuple(
        Along(way, Rule((Register("total", op("mod", extra, modulus), following),), test)) for extra, _, way in sums
    )


# A repeated value is an element equal to the one before it.
_REPEATS = op("=", HERE, "previous")
_REPEATED = Register("repeated", None, op("if", _REPEATS, HERE, "repeated"))
GRAMMAR.rule("repeat_case", "[in <lines>] <relation> [the previous repeated value]")(lambda *case: case)


@GRAMMAR.rule(
    "clause",
    "every repeated value in <lines> <excess> and in <lines> <excess> [<modulus>] than the previous repeated value",
)
def _repeats_exceeding(first: Cells, excess: Excess, second: Cells, other: Excess, modulus: Formula) -> Conditions:
    cases = (first, exceeding(excess, modulus)), (second, exceeding(other, modulus))
    return _repeats(True, cases, None, None, None)


@GRAMMAR.rule("clause", "<quantifier> repeated value <repeat_case&> [<adjustment> [<modulus>]] [<gap>]")
def _repeats(
    every: bool, cases: tuple[tuple[Cells | None, Formula], ...], change: Formula, modulus: Formula, gap: Formula
) -> Conditions:
    conditions = []
    for ways, relation in cases:
        test = holds(qualified(relation, gap), HERE, adjusted("repeated", change, modulus))
        rule = Rule(
            (_PREVIOUS, _REPEATED), implies(op("and", _REPEATS, op("present", "repeated")), required(every, test))
        )
        conditions += [Along(way, rule) for way in ways or (DOWN,)]
    return tuple(conditions)


@GRAMMAR.rule("clause", "<quantifier> following element <relation> the first repeated value")
def _after_first_repeat(every: bool, relation: Formula) -> Conditions:
    first = Register("first", None, op("if", op("and", _REPEATS, negated(op("present", "first"))), HERE, "first"))
    test = implies(op("present", "first"), required(every, holds(relation, HERE, "first")))
    return (Along(DOWN, Rule((_PREVIOUS, first), test)),)


@GRAMMAR.rule("clause", "new repeated value introduced in sequential order starting with zero")
def _repeats_in_order() -> Conditions:
    fresh = Register("next", 0, op("if", op("and", _REPEATS, op("=", HERE, "next")), op("+", HERE, 1), "next"))
    return (Along(DOWN, Rule((_PREVIOUS, fresh), implies(_REPEATS, op("<=", HERE, "next")))),)
