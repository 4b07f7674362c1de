"""The whole grammar. The order of its parts fixes the order of the readings."""

from functools import cache

from auditor.reading.names.arrays import (
    blocks,
    courses,
    directions,
    elements,
    images,
    lines,
    measures,
    moves,
    numbers,
    pairs,
    patterns,
    runs,
    shapes,
)
from auditor.reading.names.arrays.parsing import Grammar

_PARTS = numbers, directions, elements, pairs, lines, patterns, measures, blocks, runs, courses, shapes, images, moves


@cache
def grammar(edition: int) -> Grammar:
    return Grammar(*(part.GRAMMAR for part in _PARTS), edition=edition)
