"""Numbers, arithmetic, and the tests and relations between numbers that clauses share.

A test is a formula in IT. An amount is a test that may also name ALL, the number of candidates. A relation is a
formula in IT and THAT.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula, Op, evaluate, known, op, substitute
from auditor.core.arrays.model import Size
from auditor.reading.names.arrays.connectives import minus, negated
from auditor.reading.names.arrays.parsing import Either, Grammar, Parser, Unfit

GRAMMAR = Grammar()
IT, THAT, ALL = "it", "that", "all"
EQUAL, UNEQUAL = op("=", IT, THAT), op("!=", IT, THAT)
AT_MOST, AT_LEAST = op("<=", IT, THAT), op("<=", THAT, IT)
BELOW, ABOVE = op("<", IT, THAT), op("<", THAT, IT)
SOME, EVERY = op("<", 0, IT), op("=", IT, ALL)

Excess: TypeAlias = tuple[Formula, int, bool]
"""A test on a difference, the sign with which it is taken, and whether the test is denied."""

_NUMERALS = "zero one two three four five six seven eight nine ten eleven twelve".split()
_WIDEST = 16


def holds(test: Formula, it: Formula, that: Formula = None) -> Formula:
    return substitute(test, {IT: it, THAT: that})


def counted(amount: Formula, truths: list[Formula], candidates: Formula) -> Formula:
    if amount == SOME:
        return op("or", *truths)
    return substitute(amount, {IT: op("sum", *truths), ALL: candidates})


def qualified(relation: Formula, gap: Formula) -> Formula:
    """A relation with the "by ..." that may follow its object. Only "differing" takes one."""
    if gap is not None and relation != UNEQUAL:
        raise Unfit
    return relation if gap is None else gap


def _is_number(word: str) -> bool:
    return word.isascii() and word.isdigit()


@GRAMMAR.reader("digits")
def _digits(parser: Parser, position: int) -> Iterator[tuple[str, int]]:
    if _is_number(parser.word(position)) and len(parser.word(position)) <= _WIDEST:
        yield parser.word(position), position + 1


@GRAMMAR.reader("variable")
def _variable(parser: Parser, position: int) -> Iterator[tuple[Any, int]]:
    if parser.word(position) in parser.context["variables"]:
        yield parser.context["variables"][parser.word(position)], position + 1


GRAMMAR.rule("count", "<digits>")(lambda digits: int(digits) if digits == str(int(digits)) else None)
GRAMMAR.phrases("count", {word: value for value, word in enumerate(_NUMERALS)})
GRAMMAR.phrases("count", {"a single": 1})
GRAMMAR.same("integer", "<count>")
GRAMMAR.rule("integer", "-|minus <count>")(lambda count: -count)
GRAMMAR.rule("few", "<size>")(lambda size: size.constant if not size.slope and 1 <= size.constant <= _WIDEST else None)
GRAMMAR.phrases("ordinal", {"zeroth": 0, "first | 1 st": 1, "second | 2 nd": 2, "third | 3 rd": 3, "fourth": 4})
GRAMMAR.rule("ordinal", "<few> th")(int)

GRAMMAR.same("atom", "<count> | <variable> | ( <sum> )")
GRAMMAR.rule("atom", "<digits> <variable>")(lambda digits, variable: op("*", int(digits), variable))
GRAMMAR.rule("atom", "min ( <sum> <sum> )")(lambda left, right: op("min", left, right))
GRAMMAR.rule("atom", "max ( <sum> <sum> )")(lambda left, right: op("max", left, right))
GRAMMAR.rule("atom", "x|a ( i [<shift>] [j [<shift>]] )")(lambda i, j: Cell(i or 0, j or 0))
GRAMMAR.rule("shift", "+ <few>")(int)
GRAMMAR.rule("shift", "- <few>")(lambda few: -few)
GRAMMAR.phrases("atom", {"itself": HERE})


@GRAMMAR.rule("product", "<atom> [* <product>]")
def _product(left: Formula, right: Formula) -> Formula:
    if right is None:
        return left
    return op("*", left, right) if known(left) or known(right) else None


GRAMMAR.same("summand", "+ <product>")
GRAMMAR.rule("summand", "- <product>")(lambda product: op("*", -1, product))


@GRAMMAR.reader("sum")
def _sum(parser: Parser, position: int) -> Iterator[tuple[Formula, int]]:
    partial = parser.parse("product", position) + (
        parser.parse("summand", position) if parser.word(position) == "-" else []
    )
    while partial:
        yield from partial
        partial = [
            (op("+", total, more), end)
            for total, at in partial
            for more, end in parser.parse("summand", at)
            if not parser.tokens[at].after_comma
        ]


def _is_affine(formula: Formula) -> bool:
    if isinstance(formula, Op):
        return formula.name in ("+", "*") and all(map(_is_affine, formula.args))
    return not isinstance(formula, Cell)


@GRAMMAR.rule("size", "<sum>")
def _size(formula: Formula) -> Size | None:
    if not _is_affine(formula):
        return None
    at_0, at_1 = (evaluate(formula, {"n": n}) or 0 for n in (0, 1))
    return Size(at_1 - at_0, at_0)


GRAMMAR.rule("bound", "<size>")(lambda size: size.formula)
GRAMMAR.same("bound", "+ <count>")
GRAMMAR.rule("bound", "minus <count>")(lambda count: -count)
GRAMMAR.rule("range", "<size> .. <size>")(lambda low, high: (low, high))
GRAMMAR.same("modulus", "mod <bound>")
GRAMMAR.same("modulus", "( mod <bound> )")

GRAMMAR.phrases(
    "order",
    {
        "{greater|larger|more than or equal to | no|not less|smaller|fewer than | at least | >=}": AT_LEAST,
        "less|smaller|fewer than or equal to | no|not greater|larger|more than | at most | <= | not exceeding": AT_MOST,
        "{[strictly] greater|larger|more than | exceeding | >}": ABOVE,
        "{[strictly] less|smaller|fewer than | exceeded by | <}": BELOW,
    },
)
GRAMMAR.same("relation", "<order>")
GRAMMAR.phrases(
    "relation",
    {
        "equal|equalling|equaling [to] | the same as | =": EQUAL,
        "{unequal | not equal} [to] | differing|different from | !=": UNEQUAL,
    },
)
GRAMMAR.phrases("side", {"greater|larger|more": 1, "less|smaller": -1})


GRAMMAR.rule("excess", "<listed> <side>")(lambda test, side: (test, side, False))
GRAMMAR.rule("excess", "not <listed> <side>")(lambda test, side: (test, side, True))


@GRAMMAR.rule("relation", "<excess> [<modulus>] than")
def exceeding(excess: Excess, modulus: Formula) -> Formula:
    test, side, denied = excess
    difference = op("*", side, minus(IT, THAT))
    truth = holds(test, difference if modulus is None else op("mod", difference, modulus))
    return op("and", op("present", IT, THAT), negated(truth) if denied else truth)


GRAMMAR.rule("relation", "within <count> of")(lambda count: op("<=", op("abs", minus(IT, THAT)), count))

GRAMMAR.rule("listed", "[exactly] <bound+>")(lambda values: op("in" if values[1:] else "=", IT, *values))
GRAMMAR.rule("listed", "<order> <bound>")(lambda order, bound: holds(order, IT, bound))
GRAMMAR.rule("listed", "<bound> or more|greater")(lambda bound: op("<=", bound, IT))
GRAMMAR.rule("listed", "<bound> or less|fewer")(lambda bound: op("<=", IT, bound))
GRAMMAR.rule("listed", "[in | from | between] <bound> ..|to|through <bound>")(
    lambda low, high: op("and", op("<=", low, IT), op("<=", IT, high))
)
GRAMMAR.rule("listed", "[something] other than <bound+>")(lambda values: negated(op("in", IT, *values)))
GRAMMAR.same("amount", "<listed>")
GRAMMAR.phrases(
    "amount",
    {
        "a|any|some|another": SOME,
        "no|none": op("=", IT, 0),
        "every": EVERY,
        "all": Either([EVERY, op("and", SOME, EVERY)]),
        "a|the [strict] majority": op("<", ALL, op("*", 2, IT)),
        "at least half": op("<=", ALL, op("*", 2, IT)),
        "a odd number": op("=", op("mod", IT, 2), 1),
        "a even number": op("=", op("mod", IT, 2), 0),
    },
)

GRAMMAR.since(2).rule("amount", "<order> half")(lambda order: holds(order, op("*", 2, IT), ALL))
GRAMMAR.since(2).phrases(
    "amount", {"exactly half": op("=", op("*", 2, IT), ALL), "a strict minority": op("<", op("*", 2, IT), ALL)}
)

GRAMMAR.same("test", "[equal to | equalling | totalling | of | is] <listed>")
GRAMMAR.rule("test", "{not [equal to] | unequal to | never} <test>")(negated)
GRAMMAR.phrases(
    "test",
    {
        "nonzero": op("!=", IT, 0),
        "[strictly] positive": op("<", 0, IT),
        "[strictly] negative": op("<", IT, 0),
        "[a] odd [number]": op("=", op("mod", IT, 2), 1),
        "[a] even [number]": op("=", op("mod", IT, 2), 0),
        "[equal to] [a] prime": op("prime", IT),
        "[equal to] [a] nonprime": negated(op("prime", IT)),
    },
)


@GRAMMAR.rule("test", "{divisible by | a multiple of} <count/>")
def _divisible(divisors: tuple[int, ...]) -> Formula:
    return op("or", *(op("=", op("mod", IT, divisor), 0) for divisor in divisors))


GRAMMAR.since(2).rule("test", "a nonzero multiple of <count/>")(
    lambda divisors: op("and", op("!=", IT, 0), _divisible(divisors))
)
GRAMMAR.rule("test", "<modulus> <test>")(lambda modulus, test: holds(test, op("mod", IT, modulus)))

GRAMMAR.rule("gap", "by <listed>")(
    lambda test: op("and", op("present", IT, THAT), holds(test, op("abs", minus(IT, THAT))))
)
GRAMMAR.rule("signed", "plus <count>")(lambda count: (count,))
GRAMMAR.rule("signed", "minus <count>")(lambda count: (-count,))
GRAMMAR.rule("signed", "plus or minus <count>")(lambda count: (count, -count))
GRAMMAR.phrases("signed", {"zero": (0,)})
GRAMMAR.phrases("other", {"[something] other than": True})


@GRAMMAR.rule("gap", "by [<other>] <signed/> [<modulus>]")
def _signed_gap(other: bool | None, steps: tuple[tuple[int, ...], ...], modulus: Formula) -> Formula:
    targets = [op("+", THAT, step) for group in steps for step in group]
    own = op("mod", IT, modulus) if isinstance(modulus, int) else IT  # the values may run past the modulus
    hit = op("in", own, *(target if modulus is None else op("mod", target, modulus) for target in targets))
    return op("and", op("present", IT, THAT), negated(hit)) if other else hit


GRAMMAR.phrases(
    "statistic",
    {
        "sum|total": "sum",
        "minimum|min|smallest": "min",
        "maximum|max|largest": "max",
        "median": "median",
        "lower median": "lower median",
        "upper median": "upper median",
        "population": "sum",
        "product": "*",
        "range": "range",
    },
)


def statistic(name: str, values: list[Formula]) -> Formula:
    if name == "range":
        return minus(op("max", *values), op("min", *values))
    if name == "median":
        if len(values) % 2 == 0:
            raise Unfit
        name = "lower median"
    return op(name, *values)
