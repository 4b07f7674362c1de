"""Sort an entry's lines into claims, plain statements, and those in between, which serve as neither."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import IntEnum
from functools import lru_cache

from auditor.reading import vocabulary
from auditor.reading.entries import hedges
from auditor.reading.entries.credits import Credit, credit_of, is_signed, names, without_credits
from auditor.reading.entries.wrapping import END, START, join_wrapped
from auditor.reading.subject import Entry
from auditor.reading.vocabulary import CONDITIONAL, SUPPOSING

_BARE_FORMULA = re.compile(
    r"(?i)\W*(?:(?:also|and|or|thus|hence|so|equivalently),? )?(?:a\(\d*\*?n|(?:[eo]\.)?g\.f\.|recurrence)"
)
_CONDITION = re.compile(rf"(?i)\W*(?:{SUPPOSING}|{CONDITIONAL}|under|valid|n ?[<=>]|\d+ ?<)")
_PLURAL = re.compile(r"(?i)\b(?:are|were|have|both|all|these|conjectures|formula[se])\b")


class Standing(IntEnum):
    PLAIN = 0
    SUSPECT = 1
    """A hedge may cover it, so it is no premise; but it is not plainly conjectured either."""
    CLAIM = 2


@dataclass
class Item:
    """A line, with its wrapped parts joined."""

    text: str
    readings: tuple[str, ...] = ()
    doubt: str | None = None
    credit: Credit | None = None
    passage: int = 0
    """Lines share a passage if they share a block, or if no signature or block stands between them."""
    headers: list[str] = field(default_factory=list)
    """Those of the blocks that it lies in, and of the list that it is part of."""
    is_header: bool = False
    standing: Standing = Standing.PLAIN
    covered: bool = False
    """Whether a hedge on another line makes it a claim."""

    def mark(self, standing: Standing) -> None:
        self.standing = max(self.standing, standing)
        self.covered |= standing is Standing.CLAIM


@dataclass(frozen=True)
class Line:
    text: str
    by: str | None = None
    date: str | None = None
    readings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Unhedged:
    name: Line | None
    formulas: tuple[Line, ...]
    comments: tuple[Line, ...]


def unhedged_lines(entry: Entry) -> Unhedged:
    """The lines that no hedge touches."""

    def plain(items: list[Item]) -> tuple[Line, ...]:
        return tuple(
            Line(
                item.text,
                item.credit.by if item.credit else None,
                item.credit.date if item.credit else None,
                item.readings,
            )
            for item in items
            if item.standing is Standing.PLAIN and not item.is_header
        )

    comments, formulas = sorted_lines(entry.comments, entry.formulas, entry.edits)
    name = Line(entry.name) if entry.name and not hedges.is_guess(entry.name) else None
    return Unhedged(name, plain(formulas), plain(comments))


@lru_cache(maxsize=512)  # more than a sweep holds between choosing an entry and reading it
def sorted_lines(
    comment_lines: tuple[str, ...], formula_lines: tuple[str, ...], edits: tuple[str, ...]
) -> tuple[list[Item], list[Item]]:
    """The comments and the formulas, each with its standing. Callers share the result, and must not change it."""
    comments = _items(comment_lines, 0)
    formulas = _items(formula_lines, comments[-1].passage + 1 if comments else 0)
    for items in (comments, formulas):
        _spread_forward(items)
        for place, item in enumerate(items):
            if words := hedges.pointing_words(item.text):
                _spread_from(words, items, place)
            if words := hedges.disputing_words(item.text):
                _spread_from(words, items, place, most=Standing.SUSPECT)
        _suspect_the_limited(items)
    _suspect_the_disputed(comments, formulas)
    for remark in (*(item.text for item in comments), *edits):
        if (words := hedges.pointing_words(remark)) and re.search(r"(?i)formula|recurrence|g\.f|generating", words):
            for item in formulas:
                item.mark(Standing.SUSPECT)
    _suspect_the_named([*comments, *formulas], formulas)
    return comments, formulas


def _items(lines: tuple[str, ...], passage: int) -> list[Item]:
    """The lines with their blocks. One that is never closed runs on to the next block, or to the end."""
    joined = join_wrapped(lines)
    ends: dict[int, int] = {}
    opened: list[int] = []
    for place, line in enumerate(joined):
        if START.search(line.text):
            opened.append(place)
        if opened and END.search(line.text):
            ends[opened.pop()] = place

    items: list[Item] = []
    blocks: list[_Block] = []
    for place, line in enumerate(joined):
        text = line.text
        if start := START.search(text):
            blocks = [block for block in blocks if block.end is not None][-10:]
            passage += not blocks
            header, text = text[: start.start()].strip(), text[start.end() :].strip()
            blocks.append(_Block(header, ends.get(place), len(items)))
            items.append(Item(header, credit=blocks[-1].credit, passage=passage, is_header=not _says_more(header)))
            _mark_own(items[-1])
        closing = ""
        if end := END.search(text):
            text, closing = text[: end.start()].strip(), text[end.end() :].strip()
        if text:
            readings = tuple(END.split(reading)[0].strip() for reading in line.readings)
            items.append(item := Item(text, readings, line.doubt, credit_of(text), passage))
            _mark_own(item)
            for block in reversed(blocks):
                block.cover(item)
        if end and (blocks or closing):
            first = blocks.pop().first if blocks else _passage_start(items)
            _close(items, first, closing)
        passage += not blocks and bool(end or is_signed(line.text))
    return items


@dataclass
class _Block:
    header: str
    end: int | None
    first: int
    left: bool = False
    """Whether a block that is never closed has come to a line that someone else signed."""

    def __post_init__(self) -> None:
        self.credit = credit_of(self.header, header=True)
        self.hedged = bool(hedges.find_hedge(self.header, of_formula=True))
        self.doubted = hedges.is_doubted(self.header)

    def cover(self, item: Item) -> None:
        self.left |= self.end is None and item.credit is not None and item.credit != self.credit
        if self.doubted:
            item.mark(Standing.CLAIM if self.hedged and not self.left else Standing.SUSPECT)
        if not self.left:
            item.headers.insert(0, self.header)
            item.credit = item.credit or self.credit


def _close(items: list[Item], first: int, closing: str) -> None:
    """What follows (End), be it a signature, a hedge or a note of a proof, is about the whole block."""
    if not closing:
        return
    credit, hedged = credit_of(closing), hedges.find_hedge(closing, of_formula=True)
    for item in items[first:]:
        item.credit = item.credit or credit
        item.headers.append(closing)
        if hedges.is_doubted(closing):
            item.mark(Standing.CLAIM if hedged and hedges.states_formula(item.text) else Standing.SUSPECT)


def _passage_start(items: list[Item]) -> int:
    return next((k for k in range(len(items), 0, -1) if items[k - 1].passage != items[-1].passage), 0)


def _says_more(header: str) -> bool:
    """Whether a header is itself a statement."""
    return bool(re.search(r"a\([^()]*n[^()]*\) ?=|(?i:g\.f\.):? ?[-(\dx]", header))


def _mark_own(item: Item) -> None:
    if hedges.find_hedge(item.text):
        item.standing = Standing.CLAIM
    elif hedges.is_doubted(item.text):
        item.standing = Standing.SUSPECT


def _announces(item: Item) -> bool:
    """Whether a line only introduces those after it, as "Empirical for column k:" does."""
    words = without_credits(item.text).strip(" ,-")
    if _says_more(words) or "[order" in words:
        return False
    bare = len(words.split()) <= 4 and not re.search(r"[\d.)\]]", words) and hedges.is_guess(words)
    return words.endswith(":") or bare or bool(re.fullmatch(r"(?i)\W*empirical,? for (?:row|column)s? [kn]\W*", words))


def _spread_forward(items: list[Item]) -> None:
    """A hedge without (Start) may cover all that follows it in its passage."""
    passage, header, carried = -1, None, Standing.PLAIN
    for place, item in enumerate(items):
        if item.passage != passage:
            passage, header, carried = item.passage, None, Standing.PLAIN
        if item.is_header:
            continue
        own, following = item.standing, items[place + 1 : place + 2]
        if following and following[0].passage == passage and not following[0].is_header and _announces(item):
            hedged = bool(hedges.find_hedge(item.text, of_formula=True))
            inherits = (
                header is not None and carried is Standing.CLAIM and bool(re.search(r"(?i)row|col|diag", item.text))
            )
            item.is_header, header = True, item
            carried = Standing.CLAIM if hedged or inherits else min(max(carried, own), Standing.SUSPECT)
            continue
        # Outside a block, a signed line may as well be a later contribution as the last of the list.
        apart = bool(item.credit and not item.headers and not (header and items[place - 1] is header))
        listed = header is not None or bool(_BARE_FORMULA.match(item.text))
        if carried is Standing.CLAIM and (apart or not listed or not (item.headers or header)):
            carried = Standing.SUSPECT
        item.mark(carried)
        if header and not apart:
            item.headers.append(header.text)
            item.credit = item.credit or header.credit or credit_of(header.text, header=True)
        hedge = hedges.find_hedge(item.text)
        if hedge and not hedges.only_mentions(item.text):
            leads = hedge.start() < 12 and hedges.states_formula(item.text) and header is None
            carried = max(carried, Standing.CLAIM if leads else Standing.SUSPECT)
            if hedge.start() > len(item.text) / 2 and (not following or following[0].passage != passage):
                # A hedge that ends a passage, such as "(conjectured)", may be meant for all of it.
                for earlier in items[_passage_start(items[: place + 1]) : place]:
                    earlier.mark(Standing.SUSPECT)


def _spread_from(words: str, items: list[Item], place: int, most: Standing = Standing.CLAIM) -> None:
    """Follow words such as "the above is conjectured" to the lines that they mean."""
    forward = re.search(r"(?i)\b(?:below|following|next)\b", words)
    backward = re.search(r"(?i)\b(?:above|preceding|previous|foregoing|last|this|these|both)\b|^\W", words)
    if _says_more(items[place].text) and re.match(r"(?i)this\b", words):
        return
    before, after = items[:place], items[place + 1 :]
    meant = after if forward else before[::-1] if backward else before + after
    meant = [item for item in meant if not item.is_header]
    kind = next((kind for kind in (r"g\.f|generating", r"recurrence") if re.search(kind, words, re.IGNORECASE)), None)
    plural = _PLURAL.search(words)
    for rank, item in enumerate(meant):
        nearest = item.passage == meant[0].passage
        if plural or kind or nearest or not (forward or backward):
            sure = (forward or backward) and nearest and (plural or rank == 0) and hedges.states_formula(item.text)
            item.mark(most if sure else Standing.SUSPECT)


def _suspect_the_named(remarks: list[Item], formulas: list[Item]) -> None:
    """After "the formula conjectured by X below", the formulas of X are suspect, unless one of them is marked."""
    marked = {item.credit.by for item in formulas if item.credit and item.standing is Standing.CLAIM}
    said = " | ".join(
        found[0]
        for item in remarks
        if item.standing
        for found in re.finditer(
            r"\S{1,40}['’]s? (?:\w+ )?(?:conjectur|empirical)|conjectured by _[^_]{1,60}_", item.text
        )
    )
    for item in formulas if said else ():
        if item.credit and item.credit.by not in marked and names(said.replace("_", " "), item.credit.by):
            item.mark(Standing.SUSPECT)


def _suspect_the_limited(items: list[Item]) -> None:
    """A formula is no premise under a header such as "For n <= 20:", or beside a line that only states a condition."""
    limited = -1
    for place, item in enumerate(items):
        if item.passage == limited or any(vocabulary.limits(without_credits(header)) for header in item.headers):
            item.mark(Standing.SUSPECT)
        heads = item.text.endswith(":") or (_CONDITION.match(item.text) and not hedges.states_formula(item.text))
        if heads and vocabulary.limits(without_credits(item.text)):
            limited = item.passage
            if place and not items[place - 1].text.endswith("."):
                items[place - 1].mark(Standing.SUSPECT)


def _suspect_the_disputed(comments: list[Item], formulas: list[Item]) -> None:
    """A line that calls a formula wrong, without pointing at its neighbour, may mean any; or any by those it names."""
    for item in (*comments, *formulas):
        words = hedges.faulting_words(item.text)
        if words and not (item in formulas and hedges.disputing_words(item.text)):
            named = [other for other in formulas if other.credit and names(words.replace("_", " "), other.credit.by)]
            for other in named or formulas:
                other.mark(Standing.SUSPECT)
