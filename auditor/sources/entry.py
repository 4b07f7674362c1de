"""Entries, from the internal format or from the site's JSON."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from pathlib import Path

from auditor.core.terms import Terms
from auditor.errors import InputError
from auditor.reading.characters import without_look_alikes
from auditor.reading.subject import Entry
from auditor.sources.errors import NoSequence
from auditor.sources.numbers import a_number, index, integer, quoted
from auditor.sources.text import MEGABYTE, decode, read_bytes

MAX_BYTES = 4 * MEGABYTE
MAX_STATEMENT_LINES = 2000
_LINE = re.compile(r" *+%([A-Za-z])(?: (.*))?")
_NUMBERED = re.compile(r" *+([Aa][0-9]{1,6})(?: (.*))?")
_JSON_KEYS = {
    "data": "S",
    "name": "N",
    "keyword": "K",
    "offset": "O",
    "author": "A",
    "comment": "C",
    "formula": "F",
    "link": "H",
    "example": "e",
    "ext": "E",
}
_NO_SEQUENCE = frozenset({"dead", "allocated", "allocating", "recycled"})

_Fields = dict[str, list[tuple[int | None, str]]]
"""For each letter of the internal format, its lines and their places."""


def read_entry(path: Path, label: str | None = None) -> Entry:
    label = label or str(path)
    return parse_entry(read_bytes(path, MAX_BYTES, label), label, a_number(path.stem))


def parse_entry(data: bytes, label: str, number: str | None = None) -> Entry:
    """An entry in either form. `number` serves where the text itself gives none."""
    text = decode(data, label)
    stated, fields = (_from_json if text.lstrip()[:1] in ("{", "[") else _from_internal)(text, label)
    if not (number := stated or number):
        raise InputError("its lines give no A-number, so name the file after it, as in A032123.seq", label)

    def lines(letter: str) -> tuple[str, ...]:
        return tuple(line.rstrip() for _, line in fields.get(letter, ()) if line.strip())

    if any(len(fields.get(letter, ())) > MAX_STATEMENT_LINES for letter in "CF"):
        raise InputError(f"the entry passes the limit of {MAX_STATEMENT_LINES} lines of comments or of formulas", label)
    keywords = frozenset(filter(None, re.split(r"[,\s]+", ",".join(lines("K")).lower())))
    terms = Terms(0, ()) if keywords & _NO_SEQUENCE else _terms(fields, label)
    return Entry(
        *(number, " ".join(line.strip() for line in lines("N")), terms, keywords),
        *(lines("C"), lines("F"), lines("H"), lines("e"), lines("E")),
        author=" ".join(lines("A")) or None,
    )


def require_sequence(entry: Entry) -> None:
    if "dead" in entry.keywords:
        raise NoSequence(f"{entry.number} is a dead entry, so there is nothing to audit. It says: {entry.name}")
    if "recycled" in entry.keywords:
        raise NoSequence(f"{entry.number} has been recycled: the number holds no sequence at present")
    if entry.keywords & _NO_SEQUENCE:
        raise NoSequence(f"{entry.number} is allocated to a contributor, and holds no sequence yet")


def _from_internal(text: str, label: str) -> tuple[str | None, _Fields]:
    found: list[tuple[int, str, str]] = []
    for place, line in enumerate(text.replace("\t", " ").split("\n"), 1):
        if parts := _LINE.fullmatch(line):
            found.append((place, parts[1], parts[2] or ""))
        elif found and found[-1][1] in "STUVWXNCF" and line.strip() and not line.startswith("#"):
            # To pass over it might be to audit half a formula.
            cause = f"{quoted(line)} does not begin with % and a letter; join it to the line that it belongs to"
            raise InputError(cause, label, place)
    if not found:
        what = "the file is empty" if not text.strip() else "no line begins with % and a letter, as in %N or %S"
        raise InputError(f"this is not an OEIS entry: {what}", label)

    # Terms and keywords never begin with an A-number, so they tell whether the lines carry one.
    numbered = any(letter in "SKO" and _NUMBERED.fullmatch(rest) for _, letter, rest in found)
    number: str | None = None
    fields: _Fields = defaultdict(list)
    for place, letter, rest in found:
        if (numbered or letter == "I") and (parts := _NUMBERED.fullmatch(rest)):
            own, rest = a_number(parts[1]), parts[2] or ""
            if number and own != number:
                raise InputError(f"this line is of {own}, not {number}; keep one entry to a file", label, place)
            number = own
        if letter in "SO" and letter in fields:
            raise InputError(f"there is a second %{letter} line; keep one entry to a file", label, place)
        fields[letter].append((place, rest))
    return number, fields


def _from_json(text: str, label: str) -> tuple[str | None, _Fields]:
    try:
        record = json.loads(text, parse_int=str)
    except json.JSONDecodeError as error:
        raise InputError(f"the JSON is damaged: {error.msg}", label, error.lineno) from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply to be an entry", label) from None
    if isinstance(record, dict) and "results" in record:
        record = record["results"]
    if isinstance(record, list) and len(record) == 1:
        record = record[0]
    if not isinstance(record, dict) or not (number := a_number(f"A{record.get('number')}")):
        raise InputError("the JSON is not one OEIS entry", label)
    fields: _Fields = {}
    for key, letter in _JSON_KEYS.items():
        value = record.get(key) or []
        items = value if isinstance(value, list) else [value]
        if not all(isinstance(item, str) for item in items):
            raise InputError(f'the entry\'s "{key}" is not text', label)
        fields[letter] = [
            (None, line) for item in items for line in without_look_alikes(item).replace("\t", " ").split("\n")
        ]
    return number, fields


def _terms(fields: _Fields, label: str) -> Terms:
    # Old dumps keep absolute values in %S, %T and %U, and the signed terms in %V, %W and %X.
    letters = "VWX" if fields.get("V") else "STU"
    rows = [(place, row.strip()) for letter in letters for place, row in fields.get(letter, ()) if row.strip()]
    if not rows:
        raise InputError("the entry has no terms (%S)", label)
    for place, row in rows[:-1]:
        if not row.endswith(","):
            raise InputError("the terms go on in the next line, so this one must end in a comma", label, place)
    values = tuple(
        integer(term.strip(), "a term", label, place)
        for place, row in rows
        for term in row.replace("\u2013", "-").removesuffix(",").split(",")
    )
    if not fields.get("O"):
        raise InputError("the entry has no offset (%O); the file may have been cut short", label)
    place, offset = fields["O"][0]
    return Terms(index(offset.partition(",")[0].strip(), "the offset", label, place), values)
