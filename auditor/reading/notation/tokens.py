"""Cut OEIS text into tokens, telling the names of a formula from the words around it."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple, cast

from auditor.reading.errors import Unreadable
from auditor.reading.notation.spellings import CONSTANTS, SPELLINGS

MAX_LENGTH = 200_000

_PLAIN = str.maketrans(
    {
        **dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-"),
        **dict.fromkeys("\u00d7\u00b7\u22c5\u2217", "*"),
        **dict.fromkeys("\u2018\u2019\u2032", "'"),
        **dict.fromkeys("\u201c\u201d", '"'),
        **dict.fromkeys("\u200b\ufeff\u00ad", ""),
        "\u2264": "<=",
        "\u2265": ">=",
        "\u2260": "!=",
        "\u2261": "==",
        "\u2026": "...",
        "\u03c0": "Pi",
        "\u221a": "sqrt",
        "\u221e": "infinity",
    }
)
_RAISED = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079"
_LOWERED = str.maketrans(_RAISED, "0123456789")

_TOKEN = re.compile(
    r"""(?P<plain>[-+^/()\[\]{},;]|\*(?!\*))
      | (?P<egf>(?<![\w.])(?i:e\.\ ?g\.\ ?f\b\.?|egf\b|exponential\ generating\ (?:function|series)))
      | (?P<ogf>(?<![\w.])(?i:(?:o\.)?g\.\ ?f\b\.?|o?gf\b|(?:ordinary\ )?generating\ (?:function|series)))
      | (?P<word>\d+\.\d+|\d+(?:st|nd|rd|th)\b|[A-Za-z]-(?:th|finite|recursive)\b
          |(?:i\.e|e\.g|[Cc]f|[Ee]q)\.|_[A-Z][^_=]*_)
      | (?P<letters>d/d[a-z]\b|\dF\d(?=\()|[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*)
      | (?P<number>\d+)
      | (?P<symbol>\.\.\.|\.\.|\*\*|<=|>=|=>|<>|:=|==|(?<=\s)!=|(?<=[\[{(,\s][a-z])!=|\S)""",
    re.VERBOSE | re.ASCII,
)
_SYNONYMS = {"**": "^", "=>": ">=", "<>": "!=", ":=": "="}
_HEAD = re.compile(
    r"(?<![\w^])([A-Za-z]\w{0,3})\s*(\([a-z, ]*\))?\s*(?::?=(?!=)|is\b|satisfies\b|the\b|denotes\b|being\b)"
)
_BY_COUNTS = re.compile(r"(?:hyper(?:geom(?:etric)?)?)?(\df\d)")
_LONG_NAME = re.compile(r"A\d{6}|d/d[a-z]|[aCFHL]_(\d+|[nk])|[IJ]_\d")
_SHORT_WORDS = frozenset(
    "am an as at be by do if in is it no of on or so to up we all and any are but can for has its let may mod not "
    "odd one see ten the two via was also even here that then this when with".split()
)
VARIABLES = frozenset("nkijmxzty")
SERIES_VARIABLES = "xztqyuws"
CLOSERS = {"(": ")", "[": "]", "{": "}"}
Kind = Literal["number", "name", "function", "symbol", "word", "ogf", "egf", "end"]


class Token(NamedTuple):
    kind: Kind
    text: str
    position: int
    spaced: bool


def plain(text: str) -> str:
    """The text with typographic characters replaced by ASCII, and single spaces."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"the statement passes the limit of {MAX_LENGTH} characters")
    if not text.isascii():
        text = re.sub(f"[{_RAISED}]+", lambda m: f"^({m[0].translate(_LOWERED)})", text.translate(_PLAIN))
    return " ".join(text.split())


def defined_names(text: str) -> tuple[frozenset[str], frozenset[str]]:
    """The names that the text seems to define or describe: those written alone, and those written with arguments."""
    heads = [
        (name, bool(arguments))
        for name, arguments in _HEAD.findall(text)
        if name.lower() not in _SHORT_WORDS and not re.fullmatch(r"[nx]\d+|[nkxz]\w+", name)
    ]
    return frozenset(n for n, called in heads if not called), frozenset(n for n, called in heads if called)


def tokenize(text: str, defined: frozenset[str]) -> list[Token]:
    tokens: list[Token] = []
    for match in _TOKEN.finditer(text):
        kind, piece, at = match.lastgroup, match[0], match.start()
        spaced = at == 0 or text[at - 1] == " "
        if kind == "plain":
            tokens.append(Token("symbol", piece, at, spaced))
        elif kind == "letters" and len(piece) == 1:
            tokens.append(Token("name", piece, at, spaced))
        elif kind == "letters":
            tokens += _letters(piece, at, spaced, text[match.end() : match.end() + 2], defined)
        else:
            tokens.append(Token(cast(Kind, kind), _SYNONYMS.get(piece, piece), at, spaced))
    return [*tokens, Token("end", "", len(text), True)]


def _letters(run: str, at: int, spaced: bool, after: str, defined: frozenset[str]) -> list[Token]:
    """One name, a product of names written together (`zg`, `xsqrt`), or else a word."""
    key = run.lower().replace("_", "")
    applied = after.lstrip()[:1] in ("(", "[", "{", "_", "'")
    if key in SPELLINGS and (applied or key in ("integral", "int")) and not (key in ("if", "mod") and after[0] == " "):
        return [Token("function", SPELLINGS[key], at, spaced)]
    if applied and (counts := _BY_COUNTS.fullmatch(key)):
        return [Token("function", counts[1].upper(), at, spaced)]
    if key in CONSTANTS:
        return [Token("name", CONSTANTS[key], at, spaced)]
    if len(run) == 1 or run in defined or run == "phi" or _LONG_NAME.fullmatch(run):
        return [Token("name", run, at, spaced)]
    letters = VARIABLES | defined | {"a", "C"}
    if key not in _SHORT_WORDS and run[0] in letters:
        rest = _letters(run[1:], at + 1, False, after, defined) if len(run) < 20 and run[1].isalpha() else []
        short = len(run) <= 3 and all(letter in letters for letter in run)
        if rest and (short or rest[-1].kind == "function" or re.fullmatch(r"A\d{6}", run[1:])):
            return [Token("name", run[0], at, spaced), *rest]
    return [Token("word", run, at, spaced)]
