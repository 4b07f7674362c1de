"""Names that count the distinct images of a hidden array under a formula."""

from __future__ import annotations

from auditor.core.arrays.formulas import HERE, Cell, op
from auditor.core.arrays.model import DOWN, Arrays, Size, Window
from auditor.reading.names.arrays.blocks import Blocks, Quality, run
from auditor.reading.names.arrays.directions import Cells
from auditor.reading.names.arrays.measures import Measure, single
from auditor.reading.names.arrays.numbers import statistic
from auditor.reading.names.arrays.parsing import Grammar, Unfit
from auditor.reading.names.arrays.runs import difference
from auditor.reading.names.arrays.shapes import Facts, assembled

GRAMMAR = Grammar()


def imaged(shown: Facts | None, image: Window, hidden: Facts) -> Arrays:
    """The head of the name describes the images, and must agree with the hidden array about their shape."""
    model = assembled((*hidden, ("image", image)))
    rows = model.rows.less(Size(0, max(cell.i for cell in image.inside)))
    columns = model.columns.less(Size(0, max(cell.j for cell in image.inside)))
    stated = dict(shown or ())
    agrees = (stated.get("rows", rows), stated.get("columns", columns)) == (rows, columns)
    if not agrees or stated.keys() - {"rows", "columns", "low", "high"}:
        raise Unfit
    return model


GRAMMAR.rule("source", "a|some [random] [but sorted <facts>] [larger] <head> <facts> [in the latter]")(
    lambda before, head, after: head + (before or ()) + after
)


@GRAMMAR.rule("model", "<head> of the <statistic> [value] of corresponding element and their <neighbors> in <source>")
def _of_neighborhoods(shown: Facts, name: str, cells: Cells, hidden: Facts) -> Arrays:
    if name in ("median", "*"):
        raise Unfit
    return imaged(shown, Window(statistic(name, [HERE, *cells])), hidden)


GRAMMAR.rule("model", "<head> indicating the location of [corresponding] element <property> in <source>")(
    lambda shown, truth, hidden: imaged(shown, Window(op("and", truth)), hidden)
)
GRAMMAR.same("pointed", "the element to the <compass>")


@GRAMMAR.rule("model", "<head> of the <statistic> of the corresponding element <pointed&> in <source>")
def _of_cells(shown: Facts, name: str, cells: Cells, hidden: Facts) -> Arrays:
    if any(min(cell) < 0 for cell in cells):
        raise Unfit
    return imaged(shown, Window(statistic(name, [HERE, *cells]), (HERE, *cells)), hidden)


@GRAMMAR.rule("model", "<head> of <measure> of <few> adjacent|consecutive element of <source>")
def _of_runs(shown: Facts, measure: Measure, length: int, hidden: Facts) -> Arrays:
    block = run(length, DOWN)
    return imaged(shown, Window(single(measure, block), block.corners), hidden)


@GRAMMAR.rule("model", "<ordinal> difference of <head> <facts>")
def _of_differences(order: int, head: Facts, facts: Facts) -> Arrays:
    return imaged(None, Window(difference(order), (HERE, Cell(order, 0))), head + facts)


@GRAMMAR.rule("model", "<head> indicating <subblocks> of some larger <head> <quality> <facts>")
def _indicating(shown: Facts, blocks: Blocks, head: Facts, quality: Quality, facts: Facts) -> Arrays:
    if blocks[1:]:
        raise Unfit
    return imaged(shown, Window(op("and", quality(blocks[0])), blocks[0].corners), head + facts)


GRAMMAR.rule("model", "<head> indicating whether every <subblocks> of a larger <head> <quality> for <source>")(
    lambda shown, blocks, head, quality, hidden: _indicating(shown, blocks, head, quality, hidden)
)
