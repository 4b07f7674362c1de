"""What can be measured on a subblock, or on a run of consecutive elements.

A part is a function from a block to one or more lists of its values: its diagonal, say, or each of its rows. A measure
is a function from a block to one or more formulas. Either raises Unfit for a block on which it has no meaning.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import combinations, pairwise, permutations
from typing import NamedTuple, TypeAlias

from auditor.core.arrays.formulas import Cell, Formula, op
from auditor.reading.names.arrays.connectives import minus
from auditor.reading.names.arrays.numbers import ABOVE, BELOW, EQUAL, UNEQUAL, holds, statistic
from auditor.reading.names.arrays.parsing import Either, Grammar, Parser, Unfit

GRAMMAR = Grammar()


class Block(NamedTuple):
    rows: tuple[tuple[Cell, ...], ...]
    """A run has one row, whatever its direction in the array."""
    every: bool = True
    """The quantifier, which also says whether "row and column sum" means each of these sums or any of them."""

    @property
    def cells(self) -> list[Formula]:
        return [cell for row in self.rows for cell in row]

    @property
    def corners(self) -> tuple[Cell, Cell]:
        return self.rows[0][0], self.rows[-1][-1]

    @property
    def columns(self) -> list[list[Formula]]:
        return [list(column) for column in zip(*self.rows, strict=True)]

    @property
    def side(self) -> int:
        if len(self.rows) != len(self.rows[0]):
            raise Unfit
        return len(self.rows)

    @property
    def diagonal(self) -> list[Formula]:
        return [self.rows[k][k] for k in range(self.side)]

    @property
    def antidiagonal(self) -> list[Formula]:
        return [self.rows[k][-1 - k] for k in range(self.side)]

    @property
    def middle(self) -> int:
        if self.side % 2 == 0:
            raise Unfit
        return self.side // 2

    @property
    def perimeter(self) -> list[Formula]:
        """Clockwise from the top left."""
        if min(len(self.rows), len(self.columns)) < 2:
            raise Unfit
        return [*self.rows[0][:-1], *self.columns[-1][:-1], *self.rows[-1][:0:-1], *self.columns[0][:0:-1]]

    def times(self, other: Block) -> list[Formula]:
        """The entries of the matrix product."""
        span = range(self.side)
        return [op("+", *(op("*", self.rows[i][k], other.rows[k][j]) for k in span)) for i in span for j in span]

    @property
    def edges(self) -> list[tuple[Formula, Formula]]:
        """The steps of the perimeter, clockwise; of a run, from each element to the next."""
        path = self.cells if len(self.rows) == 1 else [*self.perimeter, self.rows[0][0]]
        return list(pairwise(path))


Part: TypeAlias = Callable[[Block], list[list[Formula]]]
Measure: TypeAlias = Callable[[Block], list[Formula]]
Steps: TypeAlias = Callable[[Block], list[tuple[Formula, Formula]]]


def single(measure: Measure, block: Block) -> Formula:
    values = measure(block)
    if len(values) != 1:
        raise Unfit
    return values[0]


def total_of(measures: tuple[Measure, ...]) -> Measure:
    return lambda block: [op("+", *(single(measure, block) for measure in measures))]


def _combined(first: Measure, sign: int, second: Measure) -> Measure:
    return total_of((first, second if sign > 0 else _scaled(-1, second)))


def _scaled(times: int, measure: Measure) -> Measure:
    return lambda block: [op("*", times, value) for value in measure(block)]


def _whole(block: Block) -> list[list[Formula]]:
    return [block.cells]


GRAMMAR.phrases(
    "region",
    {
        "[main | nw [to|+] se] diagonal": lambda b: [b.diagonal],
        "[ne [to|+] sw] antidiagonal": lambda b: [b.antidiagonal],
        "central|middle|center row and column": lambda b: [list(b.rows[b.middle]), b.columns[b.middle]],
        "central|middle|center column and row": lambda b: [b.columns[b.middle], list(b.rows[b.middle])],
        "row": lambda b: [list(row) for row in b.rows],
        "column": lambda b: b.columns,
        "central|middle|center row": lambda b: [list(b.rows[b.middle])],
        "central|middle|center column": lambda b: [b.columns[b.middle]],
        "perimeter": lambda b: [b.perimeter],
        "corner": lambda b: [[b.rows[i][j] for i in (0, -1) for j in (0, -1)]],
    },
)
GRAMMAR.phrases(
    "steps",
    {
        "[four] [clockwise] edge | adjacent [element] | neighbor": lambda b: b.edges,
        "counterclockwise edge": lambda b: [(second, first) for first, second in b.edges],
        "rightward and downward edge": lambda b: [(min(pair), max(pair)) for pair in b.edges],
        "[all] six edge and diagonal": lambda b: list(combinations(b.cells, 2)) if b.side == 2 else [],
        "diagonal": lambda b: list(combinations(b.diagonal, 2)),
        "antidiagonal": lambda b: list(combinations(b.antidiagonal, 2)),
    },
)


def _over(steps: Steps, value: Callable[[Formula, Formula], Formula]) -> Part:
    return lambda block: [[value(first, second) for first, second in steps(block)]]


def _each(part: Part, change: Callable[[Formula], Formula]) -> Part:
    return lambda block: [[change(value) for value in group] for group in part(block)]


GRAMMAR.same("next_region", "[the] <region>")
GRAMMAR.rule("part", "[its|the] [two|three] <next_region+> [element|value]")(
    lambda regions: lambda block: [group for region in regions for group in region(block)]
)
GRAMMAR.phrases("part", {"[its|the|all] [four|nine] element|value": _whole})
GRAMMAR.rule("part", "[its|the] <steps> difference")(lambda steps: _over(steps, lambda a, b: minus(b, a)))
GRAMMAR.rule("part", "[its|the] <steps> sum")(lambda steps: _over(steps, lambda a, b: op("+", a, b)))
GRAMMAR.rule("part", "[the] square of <part>")(lambda part: _each(part, lambda value: op("*", value, value)))
GRAMMAR.rule("part", "[the] absolute [value of] <part>")(lambda part: _each(part, lambda value: op("abs", value)))


def summary(name: str, values: list[Formula]) -> Formula:
    if name in ("difference", "absolute difference"):
        if len(values) != 2:
            raise Unfit
        return minus(*values) if name == "difference" else op("abs", minus(*values))
    if not values:
        raise Unfit
    return statistic(name, values)


GRAMMAR.same("summary", "<statistic>")
GRAMMAR.phrases("summary", {"difference": "difference", "absolute difference": "absolute difference"})


@GRAMMAR.rule("factor", "[its|the] [two|four] <summary> [value] [[of] <part>]")
def _summarised(name: str, part: Part | None) -> Measure:
    return lambda block: [summary(name, group) for group in (part or _whole)(block)]


GRAMMAR.rule("factor", "<part> <summary>")(lambda part, name: _summarised(name, part))


@GRAMMAR.rule(
    "factor", "[the] sum of [the] [two|three|four] <summary> of <part> | the two|three|four <summary> of <part>"
)
def _added(name: str, part: Part) -> Measure:
    return lambda block: [op("+", *_summarised(name, part)(block))]


GRAMMAR.rule("factor", "<region> minus <region> <summary>")(
    lambda first, second, name: _combined(_summarised(name, first), -1, _summarised(name, second))
)


def _expansion(sign: int) -> Measure:
    def measure(block: Block) -> list[Formula]:
        if block.side > 4:
            raise Unfit
        terms = []
        for order in permutations(range(block.side)):
            inversions = sum(a > b for a, b in combinations(order, 2))
            terms.append(op("*", sign**inversions, *(row[k] for row, k in zip(block.rows, order, strict=True))))
        return [op("+", *terms)]

    return measure


DETERMINANT = _expansion(-1)
GRAMMAR.phrases(
    "factor",
    {
        "[its|the] determinant": DETERMINANT,
        "[its|the] permanent": _expansion(1),
        "[the] difference of|between the upper and lower median [value]": _combined(
            _summarised("upper median", None), -1, _summarised("lower median", None)
        ),
        "[its|the] trace": lambda b: [op("sum", *b.diagonal)],
        "[its|the] center|central [element|value]": lambda b: [b.rows[b.middle][b.middle]],
    },
)


@GRAMMAR.rule("factor", "x <digits>")
def _entry(digits: str) -> Measure | None:
    def measure(block: Block) -> list[Formula]:
        if int(max(digits)) >= block.side:
            raise Unfit
        return [block.rows[int(digits[0])][int(digits[1])]]

    return measure if len(digits) == 2 else None


# Things that are counted: "three distinct values", "the number of clockwise edge increases".
def tally(steps: Steps, relation: Formula) -> Measure:
    return lambda block: [op("sum", *(holds(relation, first, second) for first, second in steps(block)))]


GRAMMAR.phrases("change", {"increase|upstep|rise": BELOW, "decrease|downstep|fall|decline": ABOVE})
GRAMMAR.phrases("likeness", {"equal": EQUAL, "unequal": UNEQUAL})
GRAMMAR.rule("things", "[<steps>] <change>")(lambda steps, change: tally(steps or (lambda b: b.edges), change))
GRAMMAR.rule("things", "<likeness> <steps> [pair]")(lambda likeness, steps: tally(steps, likeness))
GRAMMAR.rule("things", "distinct|different <part>")(lambda part: lambda b: [op("distinct", *g) for g in part(b)])
GRAMMAR.rule("things", "<count> [s]")(lambda value: lambda b: [op("sum", *(op("=", c, value) for c in b.cells))])
GRAMMAR.phrases("things", {"value repeat": lambda b: [minus(len(b.cells), op("distinct", *b.cells))]})
GRAMMAR.rule("factor", "[the] number of <things&>")(total_of)


GRAMMAR.phrases("multiplier", {"twice": 2})
GRAMMAR.same("multiplier", "<count> time")
GRAMMAR.same("term", "<factor>")
GRAMMAR.rule("term", "<multiplier> <factor>")(_scaled)
GRAMMAR.rule("term", "[the] sum of <factor> and <factor>")(lambda first, second: _combined(first, 1, second))
GRAMMAR.rule("term", "[the] difference of|between <factor> and <factor>")(
    lambda first, second: Either([_combined(first, -1, second), distance(first, second)])
)


def distance(first: Measure, second: Measure) -> Measure:
    return lambda block: [op("abs", single(_combined(first, -1, second), block))]


GRAMMAR.rule("term", "[the] absolute difference of|between <factor> and <factor>")(distance)
GRAMMAR.rule("next_term", "plus|+ <term>")(lambda term: (1, term))
GRAMMAR.rule("next_term", "minus|less|- <term>")(lambda term: (-1, term))


@GRAMMAR.reader("measure")
def _measure(parser: Parser, position: int) -> Iterator[tuple[Measure, int]]:
    partial = parser.parse("term", position)
    while partial:
        yield from partial
        partial = [
            (_combined(total, *more), end) for total, at in partial[:50] for more, end in parser.parse("next_term", at)
        ]
