"""Clauses about how the values change along a line, step by step."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.core.arrays.formulas import HERE, Cell, Formula, op
from auditor.core.arrays.model import ANTIDIAGONAL, DIAGONAL, Window
from auditor.reading.names.arrays.blocks import each_block, runs
from auditor.reading.names.arrays.connectives import minus
from auditor.reading.names.arrays.directions import Cells, opposite
from auditor.reading.names.arrays.elements import Conditions, adjusted
from auditor.reading.names.arrays.numbers import holds
from auditor.reading.names.arrays.parsing import Grammar, Parser

GRAMMAR = Grammar().since(2)

GRAMMAR.phrases(
    "way",
    {
        "diagonally downward": DIAGONAL,
        "diagonally upward": opposite(DIAGONAL),
        "antidiagonally downward": ANTIDIAGONAL,
        "antidiagonally upward": opposite(ANTIDIAGONAL),
    },
)
GRAMMAR.phrases("heading", {"increasing": 1, "decreasing": -1})


@GRAMMAR.reader("full_way")
def _full_way(parser: Parser, position: int) -> Iterator[tuple[Cell, int]]:
    """A way takes all the words that it can: "diagonally downwards" is one way, and not two."""
    found = parser.parse("way", position)
    return ((way, end) for way, end in found if end == max(end for _, end in found))


@GRAMMAR.rule("clause", "[all] element|value <heading> [<modulus>] by <listed> [<modulus>] <full_way&>")
def _stepping(sign: int, before: Formula, test: Formula, after: Formula, ways: Cells) -> Conditions | None:
    if before is not None and after is not None:
        return None
    modulus = after if before is None else before
    steps = {way: adjusted(minus(*(way, HERE)[::sign]), None, modulus) for way in ways}
    return tuple(Window(holds(test, step), (HERE, way)) for way, step in steps.items())


@GRAMMAR.rule("local", "{no | without [any|a]} <trend> sequence|run of length <few> [<full_way+> | in|along <lines>]")
def _no_monotone_run(trend: Formula, length: int, ways: Cells | None) -> Conditions | None:
    if length < 2:
        return None
    return each_block(False, runs((length,), ways), lambda b: op("and", *(holds(trend, *step) for step in b.edges)))
