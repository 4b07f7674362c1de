"""The conjectures of an entry, each with all that its surroundings say about it."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from auditor.core.terms import Terms
from auditor.reading import vocabulary
from auditor.reading.entries import hedges, settled, tables
from auditor.reading.entries.credits import without_credits
from auditor.reading.entries.lines import Item, Standing, sorted_lines
from auditor.reading.entries.splitting import split_claims
from auditor.reading.notation import notes
from auditor.reading.subject import Claim, Entry
from auditor.reading.vocabulary import CONDITIONAL, EXCEPTING, REINDEXING, SUPPOSING

_SETS_THE_SCENE = re.compile(
    rf"(?i)^\W*(?:{SUPPOSING}|{CONDITIONAL}|define|put|set|consider|with|writing|denote)\b|\b(?:{REINDEXING})\b|"
    r"\b(?:prepend|prefix|omit|ignor|drop|renumber|reindex)\w*"
)
_LIMITS_OTHERS = re.compile(
    rf"(?i)\b(?:{EXCEPTING}|valid|holds?|appl(?:y|ies)|offset)\b|^\W*(?:for|where|with|here|both|each|all)\b"
)
_NOT_TERMS = {
    "tabl": "the entry is a table, so a(n) may mean a term of one of its lines",
    "frac": "the entry lists one half of a fraction, and a(n) may mean the whole",
    "cons": "the entry lists the digits of a constant",
}


def has_claims(entry: Entry) -> bool:
    return bool(_claim_items(entry)[0])


def find_claims(entry: Entry, terms: Terms | None = None) -> tuple[Claim, ...]:
    """In the order formulas, comments, name. The lines of a table are taken from `terms`, by default the entry's."""
    chosen, items = _claim_items(entry)
    remarks = list(settled.remarks(entry, items)) if chosen else []
    telling = {id(remark.item) for remark in remarks if remark.item and not _restates(remark.item)}
    stated = [item for item in chosen if id(item) not in telling] or chosen
    texts = [item.text for item in stated]
    table = tables.Table(entry, terms or entry.terms, texts) if stated and tables.is_table(entry) else None
    passages: dict[int, list[Item]] = defaultdict(list)
    for item in items:
        passages[item.passage].append(item)
    found = [(item, claim) for item in stated for claim in _claims_of(item, _context(item, passages), entry, table)]
    claims = [claim for _, claim in found]
    for remark in remarks:
        for k in settled.meant_by(remark, [(item, claim.text) for item, claim in found], items):
            claims[k] = replace(claims[k], already_settled=claims[k].already_settled or remark.words)
    return tuple(dict.fromkeys(claims))


def _claim_items(entry: Entry) -> tuple[list[Item], list[Item]]:
    """The lines that make claims, and all lines in the entry's order."""
    comments, formulas = sorted_lines(entry.comments, entry.formulas, entry.edits)
    name = [Item(entry.name, passage=-1)] if hedges.find_hedge(entry.name) else []
    lines = [item for item in (*formulas, *comments) if item.standing is Standing.CLAIM]
    # A hedged header is listed only where nothing stands under it, or where it is a sentence of its own.
    used = {header for item in lines for header in item.headers if not re.search(r"[a-z)]{2}\. [A-Z][a-z]+ ", header)}
    chosen = [item for item in lines if item.text and not (item.is_header and (item.covered or item.text in used))]
    return chosen + name, [*comments, *formulas]


def _restates(item: Item) -> bool:
    """Whether a line that tells of a proof is a claim all the same."""
    return item.covered and hedges.states_formula(item.text) and not hedges.find_hedge(item.text)


def _context(item: Item, passages: dict[int, list[Item]]) -> str | None:
    """Why the lines around a claim may change its meaning."""
    for header in item.headers:
        words = without_credits(header)
        words = re.sub(
            r"(?i)\b(?:for|of) (?:the )?(?:diagonal and )?(?:columns?|rows?|diagonal)(?: [kn]\b)?", "", words
        )
        if (not notes.is_label(words) and not hedges.settling_words(header, of_itself=True)) or vocabulary.restricts(
            words
        ):
            return f'the words "{header[:60]}" above it may change its meaning'
    neighbours = passages[item.passage]
    place = next((k for k, other in enumerate(neighbours) if other is item), 0)
    for k, other in enumerate(neighbours[max(0, place - 40) : place + 10], max(0, place - 40)):
        fellow = other.standing is Standing.CLAIM and hedges.states_formula(other.text)
        if k == place + 1 and item.text.endswith(",") and re.search(r"\bn ?[<>]", other.text):
            return "the range on the next line may be meant for it too"
        if other is item or other.is_header or (fellow and not _SETS_THE_SCENE.search(other.text)):
            continue
        remark = k == place + 1 and not hedges.states_formula(other.text)
        together = bool(item.headers and other.headers) or k == place - 1 or remark
        if together and (_SETS_THE_SCENE if k < place else _LIMITS_OTHERS).search(other.text):
            return f'the nearby line "{other.text[:60]}" may change its meaning'
        if k == place + 1 and re.match(r"[-+*/^)=]", other.text) and not item.text.endswith("."):
            return "it may go on in the next line"
    return None


def _claims_of(item: Item, context: str | None, entry: Entry, table: tables.Table | None) -> Iterator[Claim]:
    proofs = (hedges.settling_words(text, of_itself=True) for text in (item.text, *item.headers))
    blank = Claim(
        item.text,
        doubt=item.doubt or context,
        by=item.credit.by if item.credit else None,
        date=item.credit.date if item.credit else None,
        already_settled=next(filter(None, proofs), None),
    )
    header = next(filter(tables.speaks_of_lines, reversed(item.headers)), "")
    if (label := tables.label_of(item.text, header)) and (table or not re.match(r"n ?=", item.text)):
        yield from _on_table(blank, label, table)
        return
    if table and (label := tables.label_by_cells(item.text)):
        yield from _on_table(blank, label, table)
        return
    if table and header:
        yield replace(blank, unreadable="it is about the lines of a table, and does not name one of them")
        return
    marks = (*entry.keywords, *["tabl"] * bool(table))
    blank = replace(blank, doubt=blank.doubt or next((why for mark, why in _NOT_TERMS.items() if mark in marks), None))
    parts = split_claims(item.text, item.covered)
    others = [split_claims(reading, item.covered) for reading in item.readings]
    for k, part in enumerate(parts):
        readings = tuple(other[k].text for other in others if len(other) == len(parts) and other[k].text != part.text)
        yield replace(blank, text=part.text, readings=readings, doubt=blank.doubt or part.doubt)


def _on_table(blank: Claim, label: tables.Label, table: tables.Table | None) -> Iterator[Claim]:
    if not table or table.unreadable:
        why = table.unreadable if table else "it is about a line of a table, and the entry is not one"
        yield replace(blank, unreadable=why)
        return
    parts = split_claims(label.statement, covered=True)
    for index in label.indices:
        line = table.line(label.direction, index)
        for part in parts:
            prefix = f"{'k' if label.direction == 'column' else 'n'}={index}: " * (label.direction != "diagonal")
            text = blank.text if len(parts) == len(label.indices) == 1 else prefix + part.text
            # Along a row the index is k, under either letter.
            bare = re.sub(r"\bk\b", "n", part.text) if "a(k" in part.text else part.text
            yield replace(
                blank,
                text=text,
                readings=(bare,) * (text not in (bare, prefix + bare)),
                doubt=blank.doubt or part.doubt or label.doubt or table.doubt,
                unreadable=None if line else f"the table has no {label.direction} {index}",
                table_line=line,
            )
