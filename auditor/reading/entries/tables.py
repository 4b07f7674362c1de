"""The rows, columns and diagonal of a table, which an entry lists as one sequence."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count, takewhile
from math import isqrt
from typing import Literal

from auditor.core.terms import Terms
from auditor.reading.subject import Entry, TableLine

Direction = Literal["column", "row", "diagonal"]
_Layout = Callable[[int, int], int]
"""The place among the terms of the cell in row i and column j, all counted from 0."""

MAX_LABEL = 1000
_MIN_CELLS = 5
_NUMBERS = r"(?P<first>\d{1,4})(?:(?P<joint>\.\.|-|, ?| and )(?P<last>\d{1,4}))?"
_CELL = re.compile(r"\bT\(([^(),]+), ?([^(),]+)\)")
_HEADING = re.compile(r"(?i)(?:table|array)\b[^:.]{0,40}\b(?:starts|begins)")
_PLAIN_HEADING = re.compile(
    r"(?i)\W*(?:the )?(?:square )?(?:table|array)(?: T\(n, ?k\))? (?:starts|begins)(?: as follows)?\W*"
)
_BOUND = re.compile(
    r"\b[kmn] ?(?:>=? ?\d|= ?\d+ ?\.\.|at least \d)|\d ?<=? ?[kmn]\b|(?i:start|begin|from).{0,20}\b[kmn] ?=|"
    r"\b[AT]\((?:k, ?n|m, ?[kn])\)"
)
_LABEL = re.compile(
    rf"""(?:(?:emp|conj)\w+[:,]?\ )?(?:for\ )?(?:the\ )?
         (?:(?:(?P<word>column|row)s?\ (?:[kn]\ ?=\ ?)?|(?P<letter>[kn])\ ?=\ ?){_NUMBERS.replace(" ", "[ ]")}
            |(?P<diagonal>(?:main\ )?diagonal))
         (?:\ ?:|,?\ (?=a\([nk]\)|\[))\ *""",
    re.IGNORECASE | re.VERBOSE,
)


def _descending(i: int, j: int) -> int:
    return (i + j) * (i + j + 1) // 2 + i


def _ascending(i: int, j: int) -> int:
    return _descending(j, i)


@dataclass(frozen=True)
class Label:
    """What `k=3:` or `Empirical for row 2:` says of the claim after it."""

    direction: Direction
    indices: range | tuple[int, ...]
    statement: str
    doubt: str | None = None


def is_table(entry: Entry) -> bool:
    return bool(entry.keywords & {"tabl", "tabf"} or re.match(r"T\(n, ?k\)", entry.name))


def speaks_of_lines(header: str) -> bool:
    return bool(re.search(r"(?i)\b(?:columns?|rows?|diagonals?)\b", header))


def label_of(text: str, header: str) -> Label | None:
    if not (found := _LABEL.match(text)):
        return None
    statement = text[found.end() :]
    if found["diagonal"]:
        return Label("diagonal", (0,), statement)
    first, last = int(found["first"]), int(found["last"] or found["first"])
    indices = range(first, last + 1) if found["joint"] in ("..", "-") else tuple(dict.fromkeys((first, last)))
    if not 0 < len(indices) <= 50 or last > MAX_LABEL:
        return None
    direction: Direction = "column" if (found["word"] or found["letter"]).lower() in ("column", "k") else "row"
    said = set(re.findall(r"column|row", header.lower()))
    if found["word"] or direction in said:
        return Label(direction, indices, statement)
    if said:
        direction = "row" if "row" in said else "column"
    return Label(direction, indices, statement, f"it is not certain that its label names a {direction}")


def label_by_cells(text: str) -> Label | None:
    """For a claim whose cells all lie in one line, such as T(n,3) = 2*T(n-1,3), restated for a(n)."""
    cells = _CELL.findall(text)
    if not cells or len(cells) != text.count("T(") or "a(" in text:
        return None
    rows, columns = zip(*cells, strict=True)
    lines: tuple[tuple[Direction, set[str], str], ...] = (("column", set(columns), "1"), ("row", set(rows), "2"))
    for direction, fixed, moving in lines:
        if len(fixed) == 1 and re.fullmatch(r"[0-9]{1,3}", index := fixed.pop()):
            return Label(direction, (int(index),), _CELL.sub(rf"a(\{moving})", text))
    return None


class Table:
    """A square array read by antidiagonals. The direction is known only where the entry's display shows it."""

    def __init__(self, entry: Entry, terms: Terms, claims: Iterable[str]) -> None:
        self._terms = terms
        self.unreadable: str | None = None
        self.doubt: str | None = None
        shown = list(_displayed_rows(entry))
        fitting = [layout for layout in (_descending, _ascending) if self._fits(layout, shown)]
        from_zero = any(
            (label := label_of(text, "")) and label.direction != "diagonal" and 0 in label.indices for text in claims
        )
        upward = re.search(r"(?i)\b(?:upwards?|ascending|rising)\b", entry.name)
        self._layout = fitting[0] if fitting else _ascending if upward else _descending
        if not fitting and (
            "tabf" in entry.keywords or re.search(r"(?i)triang\w+ (?:\S+ ){0,3}read by rows|^triang", entry.name)
        ):
            self.unreadable = "it is about a line of a table that is not a square array, so a(n) has no certain meaning"
        elif not fitting:
            self.doubt = "the entry displays no table that confirms the order of its terms"
        elif len(fitting) > 1 and not self._is_symmetric():
            self.doubt = "the table that the entry displays fits both orders of its terms"
        elif terms.offset != 1 or from_zero or _may_count_otherwise(entry):
            self.doubt = "it is not certain where the table's rows and columns are counted from"

    def line(self, direction: Direction, index: int) -> TableLine | None:
        """None for a line before the first."""
        origin = self._terms.offset
        if direction == "diagonal":
            return TableLine(direction, 0, self._along(self._layout(i, i) for i in count()))
        if index < origin:
            return None
        if direction == "column":
            return TableLine(direction, index, self._along(self._layout(i, index - origin) for i in count()))
        return TableLine(direction, index, self._along(self._layout(index - origin, j) for j in count()))

    def _is_symmetric(self) -> bool:
        values, size = self._terms.values, isqrt(2 * len(self._terms)) - 1
        return all(values[_descending(i, j)] == values[_ascending(i, j)] for i in range(size) for j in range(size - i))

    def _along(self, places: Iterator[int]) -> Terms:
        values = self._terms.values
        return Terms(self._terms.offset, tuple(values[k] for k in takewhile(lambda k: k < len(values), places)))

    def _fits(self, layout: _Layout, shown: list[list[str]]) -> bool:
        values = self._terms.values
        cells = [(layout(i, j), cell) for i, row in enumerate(shown) for j, cell in enumerate(row)]
        agree = [str(values[place]) == cell for place, cell in cells if place < len(values)]
        return len(shown) > 1 and len(agree) >= _MIN_CELLS and all(agree)


def _may_count_otherwise(entry: Entry) -> bool:
    """Whether the entry bounds an index, or heads its display with more than "Table starts"."""
    prose = (entry.name, *(line for line in entry.comments if "a(n" not in line and "[" not in line))
    heading = next(filter(_HEADING.search, (*entry.comments, *entry.examples)), "")
    return any(map(_BOUND.search, prose)) or not _PLAIN_HEADING.fullmatch(heading)


def _displayed_rows(entry: Entry) -> Iterator[list[str]]:
    """The numbers of each line after "Table starts"."""
    lines = (*entry.comments, *entry.examples)
    start = next((k for k, line in enumerate(lines) if _HEADING.search(line)), len(lines))
    for line in lines[start + 1 : start + 100]:
        if not re.fullmatch(r"[-\d\s.,;]+", line):
            return
        if row := re.findall(r"-?\d+", line):
            yield row
