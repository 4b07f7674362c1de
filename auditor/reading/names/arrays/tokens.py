"""The words of a name. Case, plurals, spelling variants, commas and the hyphens of compounds make no difference."""

from __future__ import annotations

import re
from typing import NamedTuple

_TOKEN = re.compile(r"[0-9]+|[nk](?=x(?![a-z])|x[nk])|x(?=[nk](?![a-z])|[nk]x)|[a-z]+|\.\.|[<>!]=|\S", re.I | re.A)
_VARIANTS = {
    "×": "x",
    "an": "a",
    "colour": "color",
    "copie": "copy",
    "coloured": "colored",
    "each": "every",
    "entrie": "element",
    "entry": "element",
    "matrice": "array",
    "matrix": "array",
    "maxima": "maximum",
    "minima": "minimum",
    "modulo": "mod",
    "neighbour": "neighbor",
    "neighbouring": "neighboring",
    "term": "element",
    "their": "its",
    "totaling": "totalling",
    "zeroe": "zero",
}


class Token(NamedTuple):
    word: str
    start: int
    end: int
    after_comma: bool


def stem(word: str) -> str:
    word = word.lower()
    if len(word) > 3 and word.endswith("s") and not word.endswith(("ss", "us")):
        word = word[:-1]
    return _VARIANTS.get(word, word)


def tokens_of(text: str) -> list[Token]:
    tokens: list[Token] = []
    comma = False
    for match in _TOKEN.finditer(text):
        word, (start, end) = match[0], match.span()
        joins = word == "-" and text[max(start - 2, 0) : start].isalpha() and text[end : end + 2].isalpha()
        if word in (",", "'", "’") or joins or word.isspace():
            comma |= word == ","
        else:
            tokens.append(Token(stem(word), start, end, comma))
            comma = False
    return tokens
