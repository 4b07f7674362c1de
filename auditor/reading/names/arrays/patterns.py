"""Clauses about patterns that are avoided, and about the order in which values appear."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, pairwise
from typing import TypeAlias

from auditor.core.arrays.formulas import Cell, Formula, op, substitute
from auditor.core.arrays.model import (
    DOWN,
    RIGHT,
    Introduced,
    Size,
    Window,
)
from auditor.reading.names.arrays.connectives import negated
from auditor.reading.names.arrays.directions import Cells
from auditor.reading.names.arrays.elements import Conditions, joined
from auditor.reading.names.arrays.parsing import Grammar, Parser

GRAMMAR = Grammar()

# Patterns that are avoided. A pattern is a formula in the names "0", "1", ... of its positions, with its length.
_Pattern: TypeAlias = tuple[Formula, int]


@GRAMMAR.reader("word")
def _word(parser: Parser, position: int) -> Iterator[tuple[tuple[int, ...], int]]:
    """Digits, written together or apart. A comma ends the word."""
    for digits, end in parser.parse("digits", position):
        while len(digits) == end - position < 16 and parser.parse("digits", end) and len(parser.word(end)) == 1:
            if parser.tokens[end].after_comma:
                break
            digits, end = digits + parser.word(end), end + 1
        if len(digits) < 16:
            yield tuple(map(int, digits)), end


@GRAMMAR.rule("pattern", "<word>")
def _exact(word: tuple[int, ...]) -> _Pattern:
    return op("and", *(op("=", str(k), value) for k, value in enumerate(word))), len(word)


@GRAMMAR.rule("pattern", "<range>")
def _staircase(ends: tuple[Size, Size]) -> _Pattern | None:
    low, high = ends
    fits = not (low.slope or high.slope) and 0 <= high.constant - low.constant < 16
    return _exact(tuple(range(low.constant, high.constant + 1))) if fits else None


GRAMMAR.rule("z", "z [<shift>]")(lambda shift: shift or 0)


@GRAMMAR.rule("pattern", "<z> <z> [<z> [<z> [<z>]]]")
def _relative(*given: int | None) -> _Pattern:
    shifts = [shift for shift in given if shift is not None]
    steps = (op("=", str(k + 1), op("+", str(k), b - a)) for k, (a, b) in enumerate(pairwise(shifts)))
    return op("and", *steps), len(shifts)


@GRAMMAR.rule("avoided", "[the] [consecutive] [pattern|subword|substring|factor] <pattern+> [<ways>]")
def _avoided(patterns: tuple[_Pattern, ...], ways: Cells | None) -> Conditions:
    conditions = []
    for i, j in ways or (RIGHT, DOWN):
        matches = [substitute(test, {str(k): Cell(k * i, k * j) for k in range(size)}) for test, size in patterns]
        conditions.append(Window(negated(op("or", *matches))))
    return tuple(conditions)


@GRAMMAR.reader("avoidance")
def _avoidance(parser: Parser, position: int) -> Iterator[tuple[Conditions, int]]:
    """A group of patterns takes all the words that it can: in "01 and 10 vertically", both are vertical."""
    found = parser.parse("avoided", position)
    return ((conditions, end) for conditions, end in found if end == max(end for _, end in found))


GRAMMAR.rule("clause", "{avoiding | without | not containing | that avoid} <avoidance&>")(joined)

# The order in which values appear.
GRAMMAR.same("new_values", "<range>")
GRAMMAR.phrases("new_values", {"0 [sequentially] upward | from 0": ()})


@GRAMMAR.rule(
    "clause",
    "[new] value [<new_values>] introduced [sequentially]"
    " {in [row major] [sequential] [<new_values>] order [<new_values>] | <new_values> [<new_values>]}",
)
def _introduced(*_ranges: object) -> Conditions:
    return (Introduced(),)


GRAMMAR.rule("precedence", "<count> appearing before <count&>")(lambda a, later: tuple((a, b) for b in later))


@GRAMMAR.rule("clause", "<precedence&> [in row major order]")
def _precedence(groups: tuple[tuple[tuple[int, int], ...], ...]) -> Conditions:
    return (Introduced(tuple(chain(*groups))),)
