"""Arrays whose rows are permutations, and clauses that compare whole rows or columns."""

from __future__ import annotations

from itertools import pairwise

from auditor.core.arrays.formulas import HERE, Cell, Formula, moved, op
from auditor.core.arrays.model import DOWN, RIGHT, Along, Arrays, Clause, Derived, Register, Rule, Size, Totals, Window
from auditor.reading.names.arrays.directions import Cells
from auditor.reading.names.arrays.elements import Conditions, joined
from auditor.reading.names.arrays.lines import lexicographic, monotone
from auditor.reading.names.arrays.numbers import AT_LEAST, AT_MOST, EQUAL, UNEQUAL, holds
from auditor.reading.names.arrays.parsing import Grammar, Unfit
from auditor.reading.names.arrays.shapes import Facts, assembled

GRAMMAR = Grammar().since(2)
_WIDEST = 16


@GRAMMAR.rule("clause", "no column j <relation> column j - 1 in all row")
def _never_throughout(relation: Formula) -> Conditions:
    rule = Rule((Register("always", 1, op("and", "always", HERE)),), at_end=op("not", "always"))
    return (Derived(holds(relation, RIGHT, HERE), 1, 2, (Along(DOWN, rule),)),)


@GRAMMAR.rule("clause", "no [two] adjacent <line+> {having the same sum | sum equal}")
def _unequal_sums(ways: Cells) -> Conditions | None:
    return tuple(Totals(way, monotone(UNEQUAL, DOWN)) for way in ways) if set(ways) <= {RIGHT, DOWN} else None


GRAMMAR.rule("clause", "no [two] adjacent <line+> {equal | the same}")(
    lambda ways: joined(lexicographic(UNEQUAL, way) for way in ways)
)
GRAMMAR.phrases("as_many", {"at least as many": AT_LEAST, "at most as many": AT_MOST, "[exactly] as many": EQUAL})
GRAMMAR.rule("row_progress", "having <as_many> <change> as the preceding|previous row")(lambda *parts: parts)


@GRAMMAR.rule(
    "model", "<shape> array with {row being | every row [being] a} permutation of <range> [<row_progress>] <facts>"
)
def _permuted_rows(
    shape: Facts, ends: tuple[Size, Size], progress: tuple[Formula, Formula] | None, facts: Facts
) -> Arrays:
    low, high = ends
    width = dict(shape)["columns"]
    if low.slope or width.slope or width != high.less(low).less(Size(0, -1)) or not 0 < width.constant <= _WIDEST:
        raise Unfit("a row that is a permutation needs a fixed width, and as many values")
    row = [Cell(0, j) for j in range(width.constant)]
    windows = [Window(op("!=", HERE, cell), (HERE, cell)) for cell in row[1:]]
    if progress:
        relation, change = progress
        changes = op("sum", *(holds(change, *step) for step in pairwise(row)))
        windows.append(Window(holds(relation, moved(changes, DOWN), changes), (HERE, Cell(1, row[-1].j))))
    return assembled((*shape, ("low", low), ("high", high), ("clause", Clause("permutation", tuple(windows))), *facts))
