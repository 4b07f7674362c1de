"""The whole grammar. The order of its parts fixes the order of the readings."""

from functools import cache

from auditor.reading.names.arrays import (
    blocks,
    boards,
    colorings,
    contents,
    courses,
    directions,
    elements,
    filters,
    images,
    kings,
    lines,
    measured,
    measures,
    members,
    moves,
    necklaces,
    numbers,
    orders,
    pairs,
    patterns,
    positions,
    progressions,
    regions,
    remarks,
    rows,
    runs,
    shapes,
    sliding,
    steps,
    surroundings,
    tallies,
    wholes,
    words,
)
from auditor.reading.names.arrays.parsing import Grammar

_PARTS = numbers, directions, elements, pairs, lines, patterns, measures, blocks, runs, courses, shapes, images, moves
_LATER_PARTS = remarks, colorings, necklaces, tallies, surroundings, filters, steps, wholes, rows, kings
_LATEST_PARTS = regions, positions, boards, words, orders, members, progressions, measured, sliding


@cache
def grammar(edition: int) -> Grammar:
    return Grammar(*(part.GRAMMAR for part in (contents, *_PARTS, *_LATER_PARTS, *_LATEST_PARTS)), edition=edition)
