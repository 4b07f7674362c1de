"""Images of a hidden array under a filter: a measure of its subblocks, a convolution, or an added array."""

from __future__ import annotations

from dataclasses import replace

from auditor.core.arrays.formulas import HERE, Cell, Formula, op
from auditor.core.arrays.model import DOWN, Arrays, Clause, Derived, Size, Window
from auditor.reading.names.arrays.blocks import Blocks, run
from auditor.reading.names.arrays.colorings import plain
from auditor.reading.names.arrays.connectives import negated
from auditor.reading.names.arrays.elements import Conditions, tallied
from auditor.reading.names.arrays.images import imaged
from auditor.reading.names.arrays.measures import Measure, single
from auditor.reading.names.arrays.parsing import Either, Grammar, Unfit
from auditor.reading.names.arrays.shapes import Facts, assembled

GRAMMAR = Grammar().since(2)
_BINARY = {"low": Size(0, 0), "high": Size(0, 1)}
_LONGEST_KERNEL = 12


@GRAMMAR.rule("values", "( <integer&> )")
def _listed_values(values: tuple[int, ...]) -> Facts | None:
    consecutive = values[1:] and values == tuple(range(values[0], values[0] + len(values)))
    return (("low", Size(0, values[0])), ("high", Size(0, values[-1]))) if consecutive else None


@GRAMMAR.rule("model", "<head> of <measure> of [the|all] <subblocks> of <source>")
def _of_subblocks(shown: Facts, measure: Measure, blocks: Blocks, hidden: Facts) -> Arrays | None:
    return None if blocks[1:] else imaged(shown, Window(single(measure, blocks[0]), blocks[0].corners), hidden)


GRAMMAR.rule("model", "<head> of <subblocks> <measure> for|of|in <source>")(
    lambda shown, blocks, measure, hidden: _of_subblocks(shown, measure, blocks, hidden)
)


@GRAMMAR.rule("model", "<head> with every element <measure> of <few> adjacent|consecutive element of <source>")
def _of_runs(shown: Facts, measure: Measure, length: int, hidden: Facts) -> Arrays | None:
    if dict(hidden).get("columns") != Size(0, 1):
        return None
    return _of_subblocks(shown, measure, (run(length, DOWN),), hidden)


@GRAMMAR.rule(
    "model",
    "binary array indicating the location of trailing edge maximum of a random <head>"
    " extended with zero and convolved with <integer&>",
)
def _peaks(head: Facts, kernel: tuple[int, ...]) -> Either:
    """A maximum is a level stretch between a rise and a fall. The zeros before the word may count as a rise."""
    word = assembled(plain(head))
    if word.columns != Size(0, 1) or word.low != Size(0, 0) or word.high.slope or len(kernel) > _LONGEST_KERNEL:
        raise Unfit
    base = word.high.constant + 1
    before, here = (
        op("sum", *(op("*", weight, op("mod", Cell(-back - k, 0), base)) for k, weight in enumerate(kernel)))
        for back in (1, 0)
    )
    padding = Window(op("or", op("present", Cell(len(kernel), 0)), op("=", op("mod", HERE, base), 0)))
    legend = f"A value is an element, plus {base} if the last change of the convolution was a rise."

    def model(at_first: int) -> Arrays:
        rising = op("<=", base, HERE)
        was_rising = op("if", op("present", Cell(-1, 0)), op("<=", base, Cell(-1, 0)), at_first)
        marked = Window(op("=", rising, op("if", op("=", before, here), was_rising, op("<", before, here))))
        return replace(
            word,
            rows=word.rows.less(Size(0, -len(kernel))),
            high=Size(0, 2 * base - 1),
            clauses=(Clause("extended with zeros", (padding,)), Clause("convolved", (marked,))),
            image=Window(op("and", was_rising, negated(rising))),
            legend=legend,
        )

    return Either([model(1), model(0)] if min(kernel) < 0 else [model(0)])


@GRAMMAR.rule("model", "<head> whose sum with another <head> containing <listed> 1|one [s] has <clause&>")
def _with_another(head: Facts, other: Facts, times: Formula, groups: tuple[Conditions, ...]) -> Either | None:
    fields = dict(plain(head))
    ours, theirs = op("mod", HERE, 2), op("<=", 2, HERE)
    ones = tallied((Window(negated(theirs)),), times)
    if fields != dict(other) or fields | _BINARY != fields or not ones:
        return None
    facts = (
        *(fields | {"high": Size(0, 3)}).items(),
        ("legend", "A value is an element of the array plus twice that of the other array."),
        ("image", Window(ours)),
        ("clause", Clause("another", ones)),
    )
    total = op("+", ours, theirs)
    return Either(
        assembled((*facts, ("clause", Clause("sum", tuple(Derived(value, 1, 1, group) for group in groups)))))
        for value in (total, op("mod", total, 2))
    )
