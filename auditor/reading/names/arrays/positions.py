"""Conditions on all pairs or triples of positions of a word, and the symmetric matrices that come down to them.

In a formula here, Cell(shift, k) is the letter `shift` places after the k-th of the positions i, j and k.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula, cells_of, op
from auditor.core.arrays.model import DOWN, Arrays, Clause, Size, Tuples, Window
from auditor.reading.names.arrays.connectives import minus
from auditor.reading.names.arrays.numbers import holds
from auditor.reading.names.arrays.parsing import Grammar, Parser, Unfit
from auditor.reading.names.arrays.shapes import Facts, assembled

GRAMMAR = Grammar().since(2)
_Values: TypeAlias = tuple[Formula, ...]
_ONE = Size(0, 1)

GRAMMAR.phrases("position", {"i": 0, "j": 1, "k": 2})
GRAMMAR.rule("letter_at", "x ( <position> [+ <few>] )")(lambda position, shift: Cell(shift or 0, position))


@GRAMMAR.reader("letter_sum")
def _letter_sum(parser: Parser, position: int) -> Iterator[tuple[Formula, int]]:
    """The longest sum. A comma ends it."""
    for total, end in parser.parse("letter_term", position):
        while parser.word(end) in ("+", "-") and not parser.tokens[end].after_comma:
            following = parser.parse("letter_term", end + (parser.word(end) == "+"))
            if not following:
                break
            term, end = following[0]
            total = op("+", total, term)
        yield total, end


GRAMMAR.same("letter_term", "<letter_at> | ( <letter_sum> )")
GRAMMAR.rule("letter_term", "- <letter_term>")(lambda term: op("*", -1, term))
GRAMMAR.same("letter_values", "<letter_sum&>")


def _alternating(positions: int) -> _Values:
    return tuple(
        op("*", (-1) ** sum(shifts), op("+", *(Cell(shift, k) for k, shift in enumerate(shifts))))
        for shifts in product((0, 1), repeat=positions)
    )


@GRAMMAR.reader("letter_values")
def _alternating_set(parser: Parser, position: int) -> Iterator[tuple[_Values, int]]:
    """set{t,u,v in 0,1}((x[i+t]+x[j+u]+x[k+v])*(-1)^(t+u+v)), or the same for two positions."""
    for shifts in ("tu", "tuv") if parser.word(position) == "set" else ():
        letters = " + ".join(f"x [ {index} + {shift} ]" for index, shift in zip("ijk", shifts, strict=False))
        words = f"set {{ {' '.join(shifts)} in 0 1 }} ( ( {letters} ) * ( - 1 ) ^ ( {' + '.join(shifts)} ) )".split()
        if all(parser.word(position + k) == word for k, word in enumerate(words)):
            yield _alternating(len(shifts)), position + len(words)


GRAMMAR.rule("position_range", "<position&> <= <size>")(lambda positions, last: tuple((p, last) for p in positions))


@GRAMMAR.rule(
    "model",
    "<head> i = 1 .. <size> with <letter_values> having <listed> distinct value"
    " for every|all <position_range&> <facts>",
)
def _everywhere(
    head: Facts,
    length: Size,
    values: _Values,
    test: Formula,
    ranges: tuple[tuple[tuple[int, Size], ...], ...],
    facts: Facts,
) -> Arrays:
    cells = cells_of(*values)
    last = length.less(Size(0, max(cell.i for cell in cells)))
    if sorted(bound for group in ranges for bound in group) != [(k, last) for k in sorted({c.j for c in cells})]:
        raise Unfit("each position must run as far as the word allows")
    clause = Clause("distinct values", (Tuples(holds(test, op("distinct", *values))),))
    if "squares" in dict(head + facts):
        raise Unfit
    return assembled((*head, ("rows", length), ("columns", _ONE), ("clause", clause), *facts))


def _same_parity(first: Cell, second: Cell) -> Formula:
    return op("=", op("mod", minus(first, second), 2), 0)


@GRAMMAR.rule(
    "model",
    "<shape> {<values> symmetric | symmetric <values>} array"
    " with every 2 x 2 subblock {having sum | summing to} zero|0 [and [having] <listed> distinct value]",
)
def _symmetric(shape: Facts, values: Facts, test: Formula) -> Arrays:
    """The zero sums make (-1)^(i+j)*x(i,j) a function of i plus one of j, and by symmetry it is the same function.

    An element is a mean of two on the diagonal, or its negative, so it is in range if the range is symmetric.
    """
    fields = dict(shape + values)
    if fields["rows"] != fields["columns"] or "low" not in fields or fields["low"] != Size(0, 0).less(fields["high"]):
        raise Unfit("a symmetric matrix with zero sums must be square, with values in a range -k..k")
    clauses = [Clause("sum zero", (Window(_same_parity(HERE, DOWN), (HERE, DOWN)),))]
    if test is not None:
        # The parity is tested again, so that this automaton by itself spends no states on impossible diagonals.
        distinct = holds(test, op("distinct", *_alternating(2)))
        clauses.append(Clause("distinct values", (Tuples(op("and", _same_parity(HERE, DOWN), distinct)),)))
    legend = "The word is the diagonal d of the matrix, which has x(i,j) = (-1)^(i+j)*(d(i) + d(j))/2."
    word = ("rows", fields["rows"]), ("columns", _ONE), ("legend", legend)
    return assembled((*word, *values, *(("clause", clause) for clause in clauses)))
