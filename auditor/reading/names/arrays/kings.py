"""Values that climb by 0 or 1 with each move of a king, encoded by how far they lag behind max(i, j)."""

from __future__ import annotations

from auditor.core.arrays.formulas import HERE, Cell, Formula, moved, op
from auditor.core.arrays.model import DIAGONAL, DOWN, RIGHT, Arrays, Clause, Size, Window
from auditor.reading.names.arrays.connectives import minus
from auditor.reading.names.arrays.directions import opposite
from auditor.reading.names.arrays.numbers import IT
from auditor.reading.names.arrays.pairs import cornered
from auditor.reading.names.arrays.parsing import Grammar
from auditor.reading.names.arrays.shapes import Facts, assembled
from auditor.reading.names.arrays.steps import short_side

GRAMMAR = Grammar().since(2)
_LEFT, _UP = opposite(RIGHT), opposite(DOWN)
_START = "<shape> nonnegative integer array with upper left 0 and"
_CLIMBING = "and [every] value increasing by 0 or 1 with every step right [or] [diagonally] se or down"


def _lagging(shape: Facts, most: int, last: int | None) -> Arrays:
    base = most + 1
    lag = op("mod", HERE, base)
    side = op("+", op("<=", base, HERE), op("<=", 2 * base, HERE))
    at_border = op("if", op("present", _LEFT), 1, op("if", op("present", _UP), 2, 0))
    placed = op("=", side, op("if", op("present", _LEFT, _UP), moved(side, Cell(-1, -1)), at_border))
    further: dict[Cell, Formula] = {RIGHT: op("!=", side, 2), DOWN: op("!=", side, 1), DIAGONAL: 1}
    steps = [
        Window(op("in", minus(op("+", lag, gain), moved(lag, way)), 0, 1), (HERE, way)) for way, gain in further.items()
    ]
    clauses = [
        Clause("upper left 0", cornered((_UP, _LEFT), op("=", IT, 0))),
        Clause("distance", (Window(placed),)),
        Clause("increasing", tuple(steps)),
    ]
    if last is not None:
        clauses.append(Clause("lower right", cornered((DOWN, RIGHT), op("=", op("mod", IT, base), last))))
    legend = (
        "A value here is max(i, j) less the array's value, with i and j counted from 0,"
        f" plus {base} if j > i and {2 * base} if j < i."
    )
    values = ("low", Size(0, 0)), ("high", Size(0, 3 * base - 1))
    return assembled((*shape, *values, ("legend", legend), *(("clause", clause) for clause in clauses)))


GRAMMAR.rule("model", f"{_START} every value within <few> of its king move distance from the upper left {_CLIMBING}")(
    lambda shape, most: _lagging(shape, most, None)
)


@GRAMMAR.rule("model", f"{_START} lower right its king move distance away minus <few> {_CLIMBING}")
def _climbing_to(shape: Facts, last: int) -> Arrays:
    """A way between the corners through any cell is longer than the shortest by less than the short side."""
    return _lagging(shape, last + short_side(shape) - 1, last)


GRAMMAR.rule(
    "model",
    f"{_START} lower right its king move distance away minus <few>"
    f" and every value within <few> of its king move distance from the upper left {_CLIMBING}",
)(lambda shape, last, most: _lagging(shape, most, last))
