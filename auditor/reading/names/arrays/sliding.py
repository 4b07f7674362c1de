"""Words whose range of values slides with the position: x(i) in i..i+k. The model holds x(i) - i."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.core.arrays.formulas import HERE, Cell, Formula, cells_of, op, substitute
from auditor.core.arrays.model import Arrays, Clause, Condition, Size, Window
from auditor.reading.names.arrays.colorings import plain
from auditor.reading.names.arrays.parsing import Grammar, Unfit
from auditor.reading.names.arrays.shapes import Facts, assembled
from auditor.reading.names.arrays.wholes import Whole, alphabet, completed, fixed_length

GRAMMAR = Grammar().since(2)
_ZERO, _ONE = Size(0, 0), Size(0, 1)


@GRAMMAR.rule("sliding_word", "<head> i = 1 .. <size> with x ( i ) in i .. i + <size>")
def _word(head: Facts, length: Size, reach: Size) -> Arrays:
    legend = "legend", "A value is x(i) - i, with i counted from 1."
    return assembled((*plain(head), ("rows", length), ("columns", _ONE), ("low", _ZERO), ("high", reach), legend))


def _at_each_position(condition: Condition, length: int) -> Iterator[Window]:
    if not isinstance(condition, Window) or HERE not in condition.inside:
        raise Unfit("this clause is not read where the range depends on the position")
    letters: dict[Cell, Formula] = {Cell(i, 0): op("+", Cell(i, 0), i + 1) for i in range(length)}
    for start in range(length):
        if all(Cell(start + i, j) in letters for i, j in condition.inside):
            values = {cell: letters.get(Cell(start + cell.i, cell.j)) for cell in cells_of(condition.test)}
            yield Window(substitute(condition.test, dict(values.items())), (HERE, Cell(length - 1, 0)))


@GRAMMAR.rule("model", "<sliding_word> <facts> [<whole_and_facts&>]")
def _short(word: Arrays, facts: Facts, parts: tuple[tuple[Whole, Facts], ...] | None) -> Arrays | None:
    length = fixed_length(word)
    if not length:
        return None
    head = ("rows", word.rows), ("columns", _ONE), ("low", _ONE), ("high", word.high.less(Size(0, -length)))
    model = completed(head, facts, parts or ())
    if model.symmetries or model.content:
        return None
    clauses = (
        Clause(words, tuple(window for part in conditions for window in _at_each_position(part, length)))
        for words, conditions in model.clauses
    )
    return replace(word, clauses=tuple(clauses))


@GRAMMAR.rule("model", "<sliding_word> <link> <most_often>")
def _long(word: Arrays, _link: bool, most: int) -> Arrays | None:
    """A value can occur again only within the reach of the range."""
    if not word.rows.slope:
        return None
    again = (op("=", HERE, op("+", Cell(step, 0), step)) for step in alphabet(word)[1:])
    return replace(word, clauses=(Clause("no value more often", (Window(op("<", op("sum", *again), most)),)),))
