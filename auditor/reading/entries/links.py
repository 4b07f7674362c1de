"""Conjectures whose formula stands in a linked file, as in "Empirical recurrence of order 64 (see link above)"."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import dropwhile
from typing import NamedTuple

from auditor.core.statements import Relation, Shape
from auditor.reading import vocabulary
from auditor.reading.entries import hedges
from auditor.reading.entries.wrapping import join_wrapped
from auditor.reading.errors import Unreadable
from auditor.reading.notation import notes
from auditor.reading.notation.reader import read_claim
from auditor.reading.notation.tokens import plain
from auditor.reading.subject import Claim, Linked

_LINK = re.compile(r"""<a href="[^"]*/A(\d{6})/(a\1\w{0,20}\.txt)">(.{0,300}?)</a>([^<]{0,300})""")
_SIZE = re.compile(r"(?i)\b(?:order|degree) (\d+)")
_RANGE = re.compile(r",? \(?(?:valid |holds )?for n ?(>=?) ?(\d{1,6})\)?")
_SOMETHING_ELSE = re.compile(
    rf"\b(?:{vocabulary.FAULT}|proofs?|proved|verifi\w+|programs?|code|maple|old|supersed\w+|A\d{{6}})\b",
    re.IGNORECASE | re.VERBOSE,
)
_QUOTED = 2000


class Link(NamedTuple):
    name: str
    shape: Shape
    certain: bool = False
    """Whether the link's title says that the file is this formula. If not, its order or degree has to."""
    doubt: str | None = None
    unusable: str | None = None
    """Why no file can be taken."""


def link_of(claim: Claim, number: str, links: Iterable[str]) -> Link | None:
    """The file that the claim points to, among the entry's own. With no link at all, that of the usual name."""
    shape = None if claim.unreadable or not re.search(r"(?i)see link", claim.text) else _read(claim.text)
    if not isinstance(shape, Shape):
        return None
    usual = f"a{number[1:]}.txt"
    links = list(links)
    own = (found for line in links for found in _LINK.finditer(line) if found[1] == number[1:])
    titles = {found[2]: re.sub(r"</?\w+>", "", found[3] + found[4]) for found in own}
    if not titles and not any(re.search(r"(?i)>(?:emp|conj)\w+ (?:recurrence|polynomial)", line) for line in links):
        return Link(usual, shape)
    bare = {name: _RANGE.sub("", title.replace(number, "")) for name, title in titles.items()}
    possible = [name for name, title in bare.items() if _may_be(title, shape)]
    announced = [name for name in possible if _only_announces(_SIZE.sub("order", bare[name]))]
    sized = [name for name in announced if _SIZE.search(bare[name])]
    match sized or announced or possible:
        case [name]:
            starts = {int(bound) + (sign == ">") for sign, bound in _RANGE.findall(titles[name])} | {shape.start}
            ranges = [start for start in starts if start is not None]
            doubt = None if announced and len(ranges) < 2 else "the title of the link may limit it"
            return Link(name, replace(shape, start=min(ranges, default=None)), bool(announced), doubt)
    return Link(min(titles, default=usual), shape, unusable="the titles of the entry's links do not single it out")


def _read(text: str) -> object:
    try:
        return read_claim(text)
    except (Unreadable, RecursionError):
        return None


def _may_be(title: str, shape: Shape) -> bool:
    other_kind = r"(?i)polynomial|degree" if shape.kind == "recurrence" else r"(?i)recurrence|order"
    sizes = set(_SIZE.findall(title))
    other = _SOMETHING_ELSE.search(title) or re.search(other_kind, title) or vocabulary.restricts(title)
    return not (other or sizes - {str(shape.size)})


def _only_announces(words: str) -> bool:
    return notes.is_label(words) and not re.search(r"[^A-Za-z :.,#-]", words)


def _is_heading(line: str) -> bool:
    return _only_announces(line.strip()) and "-" not in line


def with_linked_text(claim: Claim, link: Link, text: str | None, why: str | None) -> Claim:
    """The claim that the file makes, which must be one formula; or this one, with why the file is of no use."""
    lines = join_wrapped(dropwhile(_is_heading, (text or "").split("\n")))
    if text is not None and not any(hedges.states_formula(line.text) and "=" in line.text for line in lines):
        why = "it holds no formula"
    elif text is not None and not link.certain and _size_of(text, link.shape) != link.shape.size:
        why = "the entry has no link to it as this formula, and the file of that name is about something else"
    if text is None or why:
        return replace(claim, linked=Linked(link.name, None, why))
    if len(lines) > 1:
        whole = " ".join(text.split())
        why = "the linked file holds more than one formula, or other lines beside it; put its formula into a spec"
        return replace(
            claim, linked=Linked(link.name, whole[:_QUOTED] + " ..." * (len(whole) > _QUOTED)), unreadable=why
        )
    (line,) = lines
    ranged, lead = _with_range(line.text, link.shape), re.split(r"\ba\(", line.text)[0]
    doubts = (
        claim.doubt or link.doubt or line.doubt,
        not _only_announces(re.sub(r"[-+*^()\dn ]*$", "", lead)) and "the words before it may change its meaning",
        ranged != line.text
        and (re.search(r"a\(n ?\+", ranged) or "a(n)" not in ranged)
        and "the entry's range may be meant for another index",
    )
    lost = link.shape.start is not None and getattr(_read(ranged), "start", 0) is None
    return replace(
        claim,
        unreadable="the entry's range cannot be joined to the file's text; put both into a spec" if lost else None,
        linked=Linked(link.name, ranged, remarks=tuple(_differences(ranged, link.shape))),
        readings=tuple(_with_range(reading, link.shape) for reading in line.readings),
        doubt=next((doubt for doubt in doubts if isinstance(doubt, str)), None),
    )


def _size_of(text: str, shape: Shape) -> int:
    """The order or degree, as far as it shows in the text."""
    if shape.kind != "recurrence":
        return max((int(power or 1) for power in re.findall(r"(?<![a-z(])n\b(?:\^(\d{1,6}))?", text)), default=0)
    shifts = [int(shift.replace(" ", "") or 0) for shift in re.findall(r"\ba\(n((?: ?[-+] ?\d{1,6})?)\)", text)]
    return max(shifts, default=0) - min(shifts, default=0)


def _with_range(text: str, shape: Shape) -> str:
    """A range that the entry's own line gives holds for a formula that has none."""
    if shape.start is None or not isinstance(statement := _read(text), Relation) or statement.start is not None:
        return text
    body, attribution = notes.split_attribution(plain(text))
    ranged = f"{body.rstrip('.; ')} for n >= {shape.start}{attribution}"
    return ranged if getattr(_read(ranged), "start", None) == shape.start else text


def _differences(text: str, shape: Shape) -> Iterator[str]:
    """What the entry's line says and the file does not."""
    if _size_of(text, shape) != shape.size:
        word = "order" if shape.kind == "recurrence" else "degree"
        yield f"The entry gives {word} {shape.size}, which the file's formula does not show and which is not judged."
    if shape.start not in (None, getattr(_read(text), "start", None)):
        yield f"The entry gives the range n >= {shape.start}, which is not the file's and is not judged."
