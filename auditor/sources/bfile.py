"""B-files: an index and a value on each line."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

from flint import fmpz

from auditor.core.terms import Terms
from auditor.errors import InputError
from auditor.sources.numbers import INDEX_DIGITS, quoted
from auditor.sources.text import MEGABYTE, decode, read_bytes

MAX_BYTES = 64 * MEGABYTE
_MAX_TITLE_LINES = 5
# A whole line must match: its beginning alone would read 2.7e+11 as 2.
_PAIR = re.compile(
    rf"""\s*+"?\+?(-?[0-9]{{1,{INDEX_DIGITS}}})"? (?:\s*+[,;]\s*+|\s++)
         "?(?:\+(?!-))?(-?[0-9]++)"? [\s,;]*+ (?:\#.*)?""",
    re.VERBOSE,
)
_EMPTY = re.compile(r'[\s,;"]*+(?:#.*)?')
_TITLE = re.compile(r'[\s"]*+[^-+0-9\s"]')


@dataclass(frozen=True)
class BFile:
    terms: Terms
    synthesized: bool
    """Whether it says that the site made it from the entry's own terms."""


def read_bfile(path: Path, label: str | None = None) -> BFile:
    label = label or str(path)
    return parse_bfile(read_bytes(path, MAX_BYTES, label), label)


def parse_bfile(data: bytes, label: str) -> BFile:
    r"""
    >>> parse_bfile(b"# powers\n-1 1\n 0  -2 # sic\n\n1 4", "b.txt").terms
    Terms(offset=-1, values=(1, -2, 4))
    """
    text = decode(data, label).replace("\u2013", "-")
    values: list[fmpz] = []
    first = last = step = titles = 0
    for place, line in enumerate(text.split("\n"), 1):
        if pair := _PAIR.fullmatch(line):
            n = int(pair[1])
            if not values:
                first = n
            elif len(values) == 1 and abs(n - last) == 1:
                step = n - last
            elif not step or n != last + step:
                raise InputError(f"the indices are out of step: {n} follows {last}", label, place)
            last = n
            values.append(fmpz(pair[2]))
        elif not _EMPTY.fullmatch(line):
            titles += 1
            if values or titles > _MAX_TITLE_LINES or not _TITLE.match(line):
                raise InputError(_fault(line.strip()), label, place)
    if not values:
        raise InputError("the b-file holds no terms", label)
    terms = Terms(last, tuple(reversed(values))) if step < 0 else Terms(first, tuple(values))
    return BFile(terms, "b-file synthesized from sequence entry" in text[:200])


def _fault(line: str) -> str:
    fields = re.split(r"[\s;]+", line.partition("#")[0].strip()[:10_000])
    if line.endswith("\\"):
        cause = "a value is wrapped with a backslash; put it on one line"
    elif re.fullmatch(r"-?[0-9.,]+[eE][-+]?[0-9]+", fields[-1]):
        cause = "the value has been rounded; write out all its digits"
    elif len(fields) == 1 and fields[0].lstrip("-").isdigit():
        cause = "there is an index or a value, but not both"
    elif len(fields) > 2 and all(field.lstrip("-").isdigit() for field in fields):
        cause = "there are several values, or spaces within one"
    else:
        cause = "expected an index and a whole number in plain digits"
    return f"{cause}: {quoted(line)}"
