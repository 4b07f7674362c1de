"""Cut a line that makes several claims into one text for each."""

from __future__ import annotations

import re
from dataclasses import dataclass

from auditor.reading.entries import hedges
from auditor.reading.entries.wrapping import top_level

_BREAK = re.compile(r"(?<![Gg]\.f)\. +|; *|, +(?:(?:and|or) +)?| (?:and|or|with(?= (?:[eo]\.)?g\.f\.)) +")
_OPENING = re.compile(
    r"""(?:(?:also|and|or|thus|hence|so|then|therefore|equivalently|i\.e\.|it|that|the|has|with|D-finite|recurrence|
           conj\w+|emp\w+|appears|apparently|seems|closed\ form|formula)[,:]?\ ){0,6}
        (?:for\ n\ ?>=?\ ?\d+[,:]?\ )?
        (?:(?:[eo]\.)?g\.f\.|a\(\d*\ ?\*?\ ?n(?:\ ?[-+]\ ?\d+)?\)(?=\ ?[-+=])
          |(?<=recurrence:\ )|(?<=recurrence\ )[-+(\dn])""",
    re.IGNORECASE | re.VERBOSE,
)
_CASE = re.compile(r"\b(?:even|odd|mod|otherwise|else)\b|\bn ?<|\bn ?= ?\d")
_RANGE = re.compile(r"\bn ?[<>]|\b(?:even|odd) n\b|\bn (?:is )?(?:even|odd|mod|==)|\ba\(\d+\) ?=|\boffset\b")
_STATED = re.compile(r"(?i)a\([^()]*n[^()]*\).*=|=.*a\(n|g\.f\.\W*[\w(]")
_CHAIN = re.compile(
    r"(?P<head>[^=]*?(?<![-+*/\w)] )(?<![-+*/\w])a\(\0\) ?=(?!=) "
    r"?)(?P<members>.+?)(?P<tail>(?:[.,;](?: |$)| (?:for|if|where|with) | - _|$).*)"
)
MAX_PARTS = 50


@dataclass(frozen=True)
class Part:
    text: str
    doubt: str | None = None


def split_claims(text: str, covered: bool) -> list[Part]:
    """A line that makes one claim is returned whole. Unless all is `covered`, what precedes the hedge is no claim."""
    pieces = _pieces(text)
    if not covered and len(pieces) > 1:
        first = next((k for k, (piece, _) in enumerate(pieces) if hedges.find_hedge(piece)), 0)
        hedge = hedges.find_hedge(pieces[first][0])
        # A hedge in front of a formula starts there; one after a formula, such as "(conjectured)", may cover them all.
        if hedge and not _STATED.search(pieces[first][0][: hedge.start()]):
            pieces = pieces[first:]
    parts = []
    for piece, sentence in pieces:
        others = [other for other, place in pieces if other is not piece and (place == sentence or _reaches_out(other))]
        shared = not _RANGE.search(piece) and any(map(_RANGE.search, others)) and "g.f." not in piece.lower()
        doubt = "a range elsewhere on its line may be meant for it too" if shared else None
        parts += _members(piece, doubt)
    return parts


def _reaches_out(piece: str) -> bool:
    """Whether its range stands before its formula or in a sentence after it, and so may serve other sentences."""
    return bool(re.search(r"(?<!g\.f)\. +[A-Za-z]{2}|^[^=(]*\bn ?>", piece, re.IGNORECASE))


def _pieces(text: str) -> list[tuple[str, int]]:
    """Each with the number of its sentence."""
    pieces: list[tuple[str, int]] = []
    start = sentence = 0
    breaks = [found for found in _BREAK.finditer(top_level(text)) if _OPENING.match(text, found.end())][:MAX_PARTS]
    for found, following in zip(breaks, [*breaks[1:], None], strict=False):
        before, after = text[start : found.start()], text[found.end() : following.start() if following else None]
        series = re.match(r"(?i)[^=]{0,40}g\.f\.", after)
        cases = not series and _CASE.search(before) and _CASE.search(after)
        if _STATED.search(before[-2000:]) and _STATED.search(after[:2000]) and not cases:
            pieces.append((before + "." * found[0].startswith("."), sentence))
            start, sentence = found.end(), sentence + found[0].startswith(".")
    return [*pieces, (text[start:], sentence)]


def _members(piece: str, doubt: str | None) -> list[Part]:
    """a(n) = X = Y makes two claims."""
    chain = _CHAIN.fullmatch(top_level(piece)) if 1 < piece.count("=") < MAX_PARTS else None
    if (
        not chain
        or "a(n)" not in piece[: chain.end("head")]
        or re.search(r"[<>!=]=|[<>]| [a-z]{2,} ", chain["members"])
    ):
        return [Part(piece, doubt)]
    cuts = [chain.start("members") + found.start() for found in re.finditer("=", chain["members"])]
    if not cuts or _CASE.search(chain["tail"]):
        return [Part(piece, doubt)]
    head, tail = piece[: chain.end("head")], piece[chain.start("tail") :]
    spans = zip([len(head), *(cut + 1 for cut in cuts)], [*cuts, chain.start("tail")], strict=True)
    return [Part(head + piece[a:b].strip() + tail, "it is one member of a chain of equalities") for a, b in spans]
