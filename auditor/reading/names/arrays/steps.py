"""Names that bound the values only by their steps, and names of permutations and movements by their displacements."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.core.arrays.formulas import HERE, Cell, op
from auditor.core.arrays.model import DOWN, RIGHT, Along, Arrays, Clause, Register, Rule, Size, Window
from auditor.reading.names.arrays.connectives import minus
from auditor.reading.names.arrays.directions import ROOK, Cells, opposite
from auditor.reading.names.arrays.lines import total
from auditor.reading.names.arrays.moves import Restriction, arrivals, moving, permutations
from auditor.reading.names.arrays.numbers import IT
from auditor.reading.names.arrays.parsing import Either, Grammar, Parser, Unfit
from auditor.reading.names.arrays.shapes import Facts, assembled

GRAMMAR = Grammar().since(2)
_ONE = Size(0, 1)
_FURTHEST = 16

GRAMMAR.phrases("unequal_too", {"unequal but": True})


@GRAMMAR.rule(
    "model",
    "length [-] <size> nonnegative integer array starting and ending with 0"
    " with adjacent element [<unequal_too>] differing by {no more than | at most} <size>",
)
def _excursions(length: Size, unequal: bool | None, most: Size) -> Arrays:
    height = op("+", "height", HERE)
    above = Along(DOWN, Rule((Register("height", 0, height),), op("<=", 0, height), finite=False))
    clauses = [Clause("nonnegative", (above,)), Clause("ending with 0", total(op("=", IT, 0)))]
    clauses += [Clause("unequal", (Window(op("!=", HERE, 0)),))] if unequal else []
    fields = {"rows": length.less(_ONE), "columns": _ONE, "low": Size(0, 0).less(most), "high": most}
    legend = "legend", "A value is the step from one element to the next."
    return assembled((*fields.items(), legend, *(("clause", clause) for clause in clauses)))


def short_side(shape: Facts) -> int:
    sides = [size.constant for _, size in shape if not size.slope]
    if not sides:
        raise Unfit("one side must be fixed")
    return int(min(sides))


def _up_to(shape: Facts, high: int, clause: Clause, facts: Facts) -> Arrays:
    return assembled((*shape, ("low", Size(0, 0)), ("high", Size(0, high)), ("clause", clause), *facts))


_EVERY_LINE = "<shape> nonnegative integer array [with] every row and column"


@GRAMMAR.rule("model", f"{_EVERY_LINE} increasing from zero by <count/> <facts>")
def _rising(shape: Facts, steps: tuple[int, ...], facts: Facts) -> Either:
    """A line may start at zero, or one step from it."""

    def model(firsts: tuple[int, ...]) -> Arrays:
        windows = []
        for back in map(opposite, (RIGHT, DOWN)):
            step, start = op("in", minus(HERE, back), *steps), op("in", HERE, *firsts)
            windows.append(Window(op("if", op("present", back), step, start)))
        high = max(firsts) + max(steps) * (short_side(shape) - 1)
        return _up_to(shape, high, Clause("increasing from zero", tuple(windows)), facts)

    return Either([model((0,)), model(steps)])


@GRAMMAR.rule(
    "model",
    f"{_EVERY_LINE} a ascent sequence [( interior element no greater than one plus up step preceding it )] <facts>",
)
def _ascent_sequences(shape: Facts, facts: Facts) -> Arrays:
    high = short_side(shape) - 1
    ascents = Register("ascents", 0, op("min", high, op("+", "ascents", op("<", "previous", HERE))))
    bound = op("if", op("present", "previous"), op("+", "ascents", 1), 0)
    rule = Rule((Register("previous", None, HERE), ascents), op("<=", HERE, bound))
    return _up_to(shape, high, Clause("ascent sequence", (Along(RIGHT, rule), Along(DOWN, rule))), facts)


@GRAMMAR.rule("travel", "moved|move|moving by <size> to <size> place")
def _between(low: Size, high: Size) -> Cells | None:
    if low.slope or high.slope or not -_FURTHEST <= low.constant <= high.constant <= _FURTHEST:
        return None
    return tuple(Cell(i, 0) for i in range(low.constant, high.constant + 1))


@GRAMMAR.reader("integer_set")
def _integer_set(parser: Parser, position: int) -> Iterator[tuple[tuple[int, ...], int]]:
    for values, end in parser.parse("integers", position + 1) if parser.word(position) == "{" else ():
        if parser.word(end) == "}":
            yield values, end + 1


GRAMMAR.same("integers", "<integer&>")


@GRAMMAR.rule("model", "permutation of 1 .. <size> with displacement restricted to <integer_set>")
def _displaced(length: Size, shifts: tuple[int, ...]) -> Arrays | None:
    moves = tuple(Cell(i, 0) for i in sorted(set(shifts)))
    near = max(map(abs, shifts)) <= _FURTHEST
    return permutations((("rows", length), ("columns", _ONE)), None, moves, ()) if near else None


@GRAMMAR.rule(
    "model",
    "city block distance 1 pressure limit <count> movement in a <shape> array with every element moving exactly one"
    " <bearings> [and] no element acquiring more than <count> neighbor [and] <restrictions>",
)
def _movements(limit: int, shape: Facts, moves: Cells, most: int, more: tuple[Restriction, ...]) -> Arrays | None:
    if limit != most or not set(moves) <= set(ROOK):
        return None
    room = op("if", op("present", HERE), most, 0)
    pressure = Clause("pressure limit", (Window(op("<=", arrivals(moves), room), ()),))
    return moving(shape, moves, [pressure, *(restrict(moves) for restrict in more)])
