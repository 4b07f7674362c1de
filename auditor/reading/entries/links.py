"""Conjectures whose formula stands in a linked file, as in "Empirical recurrence of order 64 (see link above)"."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from auditor.core.statements import Shape
from auditor.reading.entries import hedges
from auditor.reading.entries.wrapping import join_wrapped
from auditor.reading.errors import Unreadable
from auditor.reading.notation.reader import read_claim
from auditor.reading.subject import Claim, Linked

MAX_CLAIMS = 50
_LINK = re.compile(r"""<a href="[^"]*/A(\d{6})/(a\1\w{0,20}\.txt)">([^<]*)</a>""")
_SIZE = re.compile(r"(?i)\b(?:order|degree) (\d+)")
_A_FORMULA = re.compile(r"(?i)(?:emp|conj)\w+ (?:recurrence|polynomial|formula)(?! (?:proved|verified|confirmed))")


class Link(NamedTuple):
    name: str
    shape: Shape
    listed: bool
    """Whether the entry has such a link. If not, the name is only the usual one."""


def link_of(claim: Claim, number: str, links: Iterable[str]) -> Link | None:
    """The file that the claim points to. Of several, that whose title gives the same order or degree."""
    if claim.unreadable or not re.search(r"(?i)see link", claim.text):
        return None
    try:
        shape = read_claim(claim.text)
    except (Unreadable, RecursionError):
        return None
    if not isinstance(shape, Shape):
        return None
    titled = [(found[2], found[3]) for line in links for found in _LINK.finditer(line)]
    titled = [(name, title) for name, title in titled if not re.search(r"(?i)proof|verif|program|code|maple", title)]
    sized = {name for name, title in titled if _SIZE.findall(title) == [str(shape.size)]}
    fitting = sized or {name for name, title in titled if _A_FORMULA.match(title) and not _SIZE.search(title)}
    return Link(fitting.pop(), shape, True) if len(fitting) == 1 else Link(f"a{number[1:]}.txt", shape, False)


def with_linked_text(claim: Claim, link: Link, text: str | None, why: str | None) -> list[Claim]:
    """A claim for each formula in the file; or the claim as it stands, with the reason why the file is of no use."""
    lines = join_wrapped((text or "").split("\n"))
    stated = [line for line in lines if hedges.states_formula(line.text) and "=" in line.text]
    if text is not None and not stated:
        why = "it holds no formula"
    elif text is not None and not link.listed and not _has_size(text, link.shape):
        why = "the entry has no link to it, and the file of that name is about something else"
    if text is None or why:
        return [replace(claim, linked=Linked(link.name, None, why))]
    doubt = claim.doubt or ("other lines of the file may change its meaning" if len(stated) < len(lines) else None)
    return [
        replace(
            claim,
            linked=Linked(link.name, _with_range(line.text, link.shape)),
            readings=tuple(_with_range(reading, link.shape) for reading in line.readings),
            doubt=doubt or line.doubt,
        )
        for line in stated[:MAX_CLAIMS]
    ]


def _has_size(text: str, shape: Shape) -> bool:
    pattern = r"\ba\(n ?- ?(\d{1,6})\)" if shape.kind == "recurrence" else r"\bn\^(\d{1,6})"
    return max(map(int, re.findall(pattern, text)), default=0) == shape.size


def _with_range(text: str, shape: Shape) -> str:
    """A range that the entry's own line gives holds for a formula that has none."""
    if shape.start is None or re.search(r"\bn ?[<>]", text):
        return text
    return f"{text.rstrip('. ')} for n >= {shape.start}"
