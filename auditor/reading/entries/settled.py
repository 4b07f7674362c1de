"""Find where an entry says that one of its conjectures has been proved."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass

from auditor.reading.entries import hedges
from auditor.reading.entries.credits import names
from auditor.reading.entries.lines import Item
from auditor.reading.subject import Entry

_SIGNATURE = re.compile(r" - _.*")


@dataclass(frozen=True)
class Remark:
    words: str
    """The sentence that tells of the proof."""
    item: Item | None
    """None for a link, or an editor's note."""


def remarks(entry: Entry, items: list[Item]) -> Iterator[Remark]:
    for item in items:
        if not item.is_header and hedges.only_mentions(item.text) and (words := hedges.settling_words(item.text)):
            yield Remark(words, item)
    for line in (*entry.links, *entry.edits):
        text = html.unescape(re.sub(r"<[^<>]*>", "", line))
        others = set(re.findall(r"A\d{6}", text))
        # A paper that proves a conjecture of someone's may be linked for any reason; its title must point here.
        ours = entry.number in others or (not others and (line in entry.edits or f'href="/{entry.number}/' in line))
        if ours and hedges.settling_words(text):
            yield Remark(text.strip(), None)


def meant_by(remark: Remark, claims: list[tuple[Item, str]], items: list[Item]) -> list[int]:
    """Which of the claims, each a line and a text from it, the remark is about."""
    words = _SIGNATURE.sub("", remark.words)
    chosen = [k for k, (item, _) in enumerate(claims) if item is not remark.item]
    named = [k for k in chosen if (credit := claims[k][0].credit) and names(words.split(" by _")[0], credit.by)]
    owner = re.search(r"[A-Z]\w+_?['’]s? (?:[\w-]+ ){0,2}(?:conj|emp|recurrence|formula)", words)
    chosen = named or [k for k in chosen if not (owner and claims[k][0].credit)]
    if re.search(r"(?i)recurrence", words):
        chosen = [k for k in chosen if _is_recurrence(claims[k][1])]
    elif re.search(r"(?i)(?:conj\w+|emp\w+|['’]s) (?:g\.f|generating)", words):
        chosen = [k for k in chosen if re.search(r"(?i)g\.f|generating", claims[k][1])]
    if not chosen:
        return []
    if remark.item:
        places = {id(item): place for place, item in enumerate(items)}
        earlier = [k for k in chosen if places.get(id(claims[k][0]), -1) < places[id(remark.item)]]
        nearest = earlier[-1] if earlier and "below" not in words else chosen[0]
    else:
        nearest = next((k for k in chosen if hedges.states_formula(claims[k][1])), chosen[0])
    item = claims[nearest][0]
    chosen = [k for k in chosen if claims[k][0].passage == item.passage and claims[k][0].credit == item.credit]
    if ordinal := re.search(r"(?i)\b(first|second|third|last)\b(?! order|-order)(?: \S+){0,5} conj", words):
        place = {"first": 0, "second": 1, "third": 2, "last": len(chosen) - 1}[ordinal[1].lower()]
        return chosen[place : place + 1]
    return chosen


def _is_recurrence(text: str) -> bool:
    return "recurrence" in text.lower() or "[order" in text or len(set(re.findall(r"\ba\(n[^()]*\)", text))) > 1
