"""Who signed a line, and when."""

from __future__ import annotations

import re
from dataclasses import dataclass

_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()
_DATE = rf"({'|'.join(_MONTHS)})[a-z]{{0,6}}\.? (\d\d?),? (\d{{4}})"
_PERSON = r"(?<![\w)}])_[^\W\d_][^_=]{1,60}_(?!\w)"
_PEOPLE = rf"{_PERSON}(?:(?:,|,? and|,? &) {_PERSON}){{0,9}}"
_UNLINKED = r"[A-Z][\w.'-]{0,30}(?: (?!_|by )[\w.'-]{1,30}){1,4}"
_SIGNED = re.compile(
    rf"(?:(?P<linked>{_PEOPLE})(?!['’]s)|(?:(?<=[-–—] )|(?<=[Ff]rom "
    rf"))(?P<unlinked>{_UNLINKED})(?: \([^()]*\))?(?=,? {_DATE}))"
)
_DATED = re.compile(rf",? {{0,3}}{_DATE}")
_EDITED = re.compile(
    r"(?i)(?:corrected|edited|simplified|verified|confirmed|proved|amended|adapted|checked)[\w ]{0,20} by $"
)
_CLOSES = re.compile(rf"(?:{_DATE}|[-–—] {_PEOPLE})\W{{0,4}}$")


@dataclass(frozen=True)
class Credit:
    by: str
    date: str | None


def credit_of(text: str, *, header: bool = False) -> Credit | None:
    """The first signature. A name that is only mentioned, or that signs a correction, is none.

    >>> credit_of("a(n) = n, after _B. Other_. - _A. Contributor_, Nov 09 2013")
    Credit(by='A. Contributor', date='2013-11-09')
    """
    for found in _SIGNED.finditer(text):
        before, dated = text[max(0, found.start() - 40) : found.start()], _DATED.match(text, found.end())
        signs = dated or header or re.search(r"(?:[-–—] *|\[(?:From )?|(?i:conjectured) by )$", before)
        if signs and not _EDITED.search(before) and not text.startswith((" above", " below"), found.end()):
            date = dated and f"{dated[3]}-{_MONTHS.index(dated[1]) + 1:02}-{int(dated[2]):02}"
            return Credit(found["unlinked"] or found["linked"].replace("_", ""), date)
    return None


def is_signed(text: str) -> bool:
    """Whether a signature ends the text, with at most an editor's notes after it."""
    tail = text[-400:]
    return bool(_CLOSES.search(tail) or re.search(rf"[-–—] {{1,3}}{_PERSON}", tail))


def without_credits(text: str) -> str:
    return re.sub(rf"{_PERSON}|{_DATE}|(?<=[Ff]rom ){_UNLINKED}(?: \([^()]*\))?(?=,? {_DATE})", " ", text)


def names(text: str, by: str | None) -> bool:
    """Whether the text mentions one of these people by surname."""
    surnames = [person.split()[-1] for person in re.split(r",| and ", by or "") if person.split()]
    return any(re.search(rf"\b{re.escape(name)}(?![^\W_])", text) for name in surnames if len(name) > 2)
