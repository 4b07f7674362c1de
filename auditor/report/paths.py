"""Where each sequence's files lie in the report."""

from __future__ import annotations

import hashlib
import re

PAGES = "seq"


def is_oeis(sequence: str) -> bool:
    return re.fullmatch(r"A[0-9]{6}", sequence) is not None


def folder_of(sequence: str) -> str:
    """A spec's name is any text. The digest keeps apart names that differ only in case or punctuation.

    >>> folder_of("A032123")
    'seq/A032/A032123'
    """
    if is_oeis(sequence):
        return f"{PAGES}/{sequence[:4]}/{sequence}"
    words = "-".join(re.findall(r"[a-z0-9]+", sequence.lower()))[:48]
    digest = hashlib.sha256(sequence.encode("utf-8", "backslashreplace")).hexdigest()[:12]
    return f"{PAGES}/named/{words or 'sequence'}-{digest}"


def page_of(sequence: str) -> str:
    return f"{folder_of(sequence)}/index.html"


def part_of(sequence: str) -> str:
    """The part of the table that lists the sequence: one for each 10,000 A-numbers, and one for all other names."""
    return sequence[:3] if is_oeis(sequence) else "named"
