"""Spellings that have two meanings wherever they stand. Some only cast a doubt, and the others are refused."""

from __future__ import annotations

import re

from auditor.reading.errors import Unreadable

# A mark that the text must hold, the whole pattern, the edition that first asks, and what to say.
_DOUBTFUL = (
    ("**", r"\*\* ?[^\d (]|\^", 1, '"**" may be a power or a slip for "*"'),
    ("+-", r"\+-(?!\S*a\()", 1, '"+-" may mean plus or minus'),
    ("legendre", r"(?i)\blegendre ?[(\[]", 2, '"Legendre" may be the symbol or the polynomial'),
    (" [n ", r" \[n (?:[<>]=? ?\d+|even|odd)\]\.?$", 2, "the last bracket may be a factor or a range"),
)
_REFUSED = (
    ("round[", r"Round\[(?!.*(?i:sqrt|pi|phi|golden))", 2, "Mathematica rounds a half to an even number; write floor"),
    ("h_", r"\bH_(?:\w|\{[^{}]*\})\^\{?\(\w\)", 2, "write a harmonic number of higher order as H(n,r)"),
    ("h(", r"\bH\(\w\)\^\{?\(\w\)", 2, "write a harmonic number of higher order as H(n,r)"),
    ("mod(", r"= ?mod\(\d+, ?\d+\)", 1, "write the remainder of two numbers as a number"),
)


def doubts_about(text: str, edition: int) -> list[str]:
    """Raises Unreadable for a spelling that is refused."""
    lower = text.lower()
    for mark, pattern, since, why in _REFUSED:
        if mark in lower and since <= edition and (found := re.search(pattern, text)):
            raise Unreadable(why, text, found.start())
    return [
        why
        for mark, pattern, since, why in _DOUBTFUL
        if mark in lower and since <= edition and re.search(pattern, text)
    ]
