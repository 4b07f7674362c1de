"""The words by which prose hedges, limits or disputes a formula. Each group stands once, and the tests combine them.

`limits`, `restricts` and `disputes` take part in reading a formula, and so in what a certificate of version 1 means.
A new word belongs in `compares`, which edition 1 does not ask.
"""

from __future__ import annotations

import re

# With the misspellings that occur: conjeture, conjecutre, cojecture, congecture, emperical, empiracal.
_CONJECTURE = r"(?:\bco[nm]?j[ec]{1,3}[tu]\w*|\bcongect\w*|\bconj\b\.?)"
HEDGE_WORD = rf"{_CONJECTURE}|\b[ei]mp[ier]{{2,4}}[acei]{{1,4}}l(?<!imperial)\w*"

CONDITIONAL = r"if|iff|when(?:ever)?|unless|provided|assum\w+"
SUPPOSING = r"let|suppose|assume|if|when|for"
"""What opens a sentence that sets a condition for those after it."""
INEXACT = r"approx\w*|asymptotic\w*|eventually"
EXCEPTING = r"only|except\w*"
BOUNDING = r"up\ to|until"
FAULT = r"fail\w*|false|wrong|incorrect|breaks|not\ (?:true|valid|hold|correct)"
HOLDING = r"valid|holds|true|correct|applies|works"
REINDEXING = r"offset|shift\w*"


def _any_of(words: str, others: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{words})\b|{others}", re.IGNORECASE | re.VERBOSE)


_RESTRICTING = _any_of(
    rf"""{CONDITIONAL}|{EXCEPTING}|{BOUNDING}|{INEXACT}|{REINDEXING}|apart|aside|ignoring|omitting|not|no|primes?|
        composite|nonzero|zeros|signs?|(?:un)?signed|absolute|start\w*|beginning|initial|first\ (?:\d+|few)|after|
        beyond|large|small|even|odd|modulo|mod|for\ (?:n|some|most|many|\d+)""",
    r"\bn\ ?[<>=]",
)
_LIMITING = _any_of(
    rf"""{CONDITIONAL}|{INEXACT}|while|suppos\w+|under|conditional\w*|subject\ to|whether|question|unknown|indices|
        first\ \w+\ terms|bounds?|estimate\w*|roughly|usually|almost|mostly|often|sometimes|ultimately|initially|
        truncat\w+|as\ long\ as|like|cases?|either|(?:for|in|of)\ A\d{{6}}(?=[,:]|\ we\b)|^for\ A\d{{6}}|
        for\ (?:some|most|many|small|large|sufficiently|prime|squarefree|even|odd|the\ first)""",
    r"\bn\ ?(?:<|>=?\ ?\d\d|=\ ?\d+\ ?(?:\.\.|,|to\b)|(?:is|be|in|prime|even|odd|not)\b)",
)
_DISPUTING = _any_of(
    rf"""{FAULT}|{EXCEPTING}|{BOUNDING}|but|however|counterexamples?|ceases|no\ longer|(?:pattern|formula)\ ends|
        differs|diverges|(?:{HOLDING})\ (?:for|through|when|if|to)(?!\ (?:all|every|n\ ?>=?\ ?\d\b))""",
    r"\bn\ ?<",
)
_COMPARING = re.compile(
    r"""\b(?:exclud\w+|skipping|(?:away|apart)\ from|other\ than|(?:begins|starts)\ (?:as|like)|
        agrees?|coincides?|at\ first|close\ to|bounded|unlike|similar\ to|\w+-digit\ numbers|
        (?:another|different)\ sequence|
        (?:possible|proposed|presumed|supposed|alleged|expected|putative|tentative|erroneous|spurious)
        \ (?:linear\ )?(?:recurrence|formula|sequence|closed\ form))\b""",
    re.IGNORECASE | re.VERBOSE,
)


def compares(prose: str) -> bool:
    """Whether the words may only set the formula beside the sequence, or give it to a part of that."""
    return bool(_COMPARING.search(prose))


def restricts(prose: str) -> bool:
    """Whether the words may limit where a formula holds, or change what it is about."""
    return bool(_RESTRICTING.search(prose))


def limits(prose: str) -> bool:
    """Whether they make a formula conditional or inexact, even where they only head it."""
    return bool(_LIMITING.search(prose))


def disputes(prose: str) -> bool:
    """Whether a later remark says that the formula does not always hold."""
    return bool(_DISPUTING.search(prose))
