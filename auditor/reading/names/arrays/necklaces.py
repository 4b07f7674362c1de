"""Necklaces of a fixed number of beads. Each is counted as the least word that spells it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.core.arrays.formulas import HERE, Cell, Formula, Op, cells_of, op, substitute
from auditor.core.arrays.model import Arrays, Clause, Condition, Size, Throughout, Window
from auditor.reading.names.arrays.parsing import Grammar, Unfit
from auditor.reading.names.arrays.shapes import Facts, assembled

GRAMMAR = Grammar().since(2)
_Beads = list[Cell]


def _asks_for_an_end(formula: Formula) -> bool:
    if not isinstance(formula, Op):
        return False
    return (formula.name == "present" and len(formula.args) == 1) or any(map(_asks_for_an_end, formula.args))


def _all_round(condition: Condition, spellings: list[_Beads]) -> Iterator[Condition]:
    if isinstance(condition, Throughout):
        yield condition
        return
    if not isinstance(condition, Window) or _asks_for_an_end(condition.test):
        raise Unfit("this clause has no meaning on a necklace")
    if any(cell.j for cell in condition.inside):
        return
    for beads in spellings:
        places = {cell: None if cell.j else beads[cell.i % len(beads)] for cell in cells_of(condition.test)}
        test = substitute(condition.test, dict(places.items()))
        if test != 1:
            yield Window(test, (HERE, max(beads)))


def _no_later(word: _Beads, other: _Beads) -> Window:
    verdict: Formula = 1
    for ours, theirs in zip(word[::-1], other[::-1], strict=True):
        if ours != theirs:
            verdict = op("or", op("<", ours, theirs), op("and", op("=", ours, theirs), verdict))
    return Window(verdict, (HERE, word[-1]))


GRAMMAR.phrases("turning_over", {"allowing reversal": True, "not allowing reversal": False})
GRAMMAR.phrases("necklace", {"necklace": False, "bracelet": True})
GRAMMAR.same("beads", "labeled|labelled with [number|integer] <values> | <apposition>")
GRAMMAR.rule("lengths", "<few> bead in a row | <few> adjacent|consecutive bead")(lambda length: (length,))


@GRAMMAR.rule("model", "<few> [-] bead [<values>] <necklace> [<beads>] [<turning_over>] <facts>")
def _necklaces(
    length: int, before: Facts | None, bracelet: bool, after: Facts | None, reversible: bool | None, facts: Facts
) -> Arrays:
    """A necklace that can be turned over must meet the conditions in both directions."""
    model = assembled((("rows", Size(0, length)), ("columns", Size(0, 1)), *(before or ()), *(after or ()), *facts))
    if model.symmetries or (bracelet and reversible is False):
        raise Unfit
    word = [Cell(i, 0) for i in range(length)]
    spellings = [word[k:] + word[:k] for k in range(length)]
    if bracelet or reversible:
        spellings += [beads[::-1] for beads in spellings]
    clauses = [
        Clause(words, tuple(dict.fromkeys(part for c in conditions for part in _all_round(c, spellings))))
        for words, conditions in model.clauses
    ]
    least = Clause("necklaces", tuple(_no_later(word, other) for other in spellings if other != word))
    return replace(model, clauses=(*clauses, least), legend="A necklace is the least word that spells it.")
