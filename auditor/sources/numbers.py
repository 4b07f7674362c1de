"""A-numbers and integers, as people write them."""

from __future__ import annotations

import re

from flint import fmpz

from auditor.errors import InputError

_A_NUMBER = re.compile(
    r"(?:(?:https?://)?(?:www\.)?oeis\.org/|oeis:? ?)?a[ -]?0{0,3}([0-9]{1,6})(?:/(?:internal)?|[,;.]|\?fmt=\w+)?",
    re.IGNORECASE,
)
_INTEGER = re.compile(r"[-+]?(?:0|[1-9][0-9]*)")
INDEX_DIGITS = 18


def a_number(text: str) -> str | None:
    """The standard spelling, or None for text that is no A-number.

    >>> a_number("a32123"), a_number("https://oeis.org/A032123"), a_number("A0")
    ('A032123', 'A032123', None)
    """
    found = _A_NUMBER.fullmatch(text.strip())
    return f"A{int(found[1]):06}" if found and int(found[1]) else None


def bfile_name(number: str) -> str:
    return f"b{number[1:]}.txt"


def quoted(text: str) -> str:
    """A piece of input, short and printable enough for a message."""
    shown = text if len(text) <= 60 else f"{text[:40]} ... {text[-15:]}"
    return '"' + "".join(c if c.isprintable() else ascii(c)[1:-1] for c in shown) + '"'


def integer(text: str, what: str, file: str | None, line: int | None) -> fmpz:
    """Plain decimal digits only: 010, 0x10, 1_000 and 1:30 each mean different numbers to different readers."""
    if _INTEGER.fullmatch(text):
        return fmpz(text.removeprefix("+"))
    hint = ""
    if re.fullmatch(r"-?0[0-9]+", text):
        hint = ": write it with no leading zero and no thousands separator"
    elif re.fullmatch(r"-?[0-9][0-9.,]*[eE][-+]?[0-9]+", text):
        hint = ": it has been rounded, so write out all its digits"
    elif re.fullmatch(r"-?[0-9]+(?: +-?[0-9]+)+", text):
        hint = ": a comma is missing, or a space is too many"
    raise InputError(f"{what} must be a whole number in plain digits, not {quoted(text)}{hint}", file, line)


def index(text: str, what: str, file: str | None, line: int | None) -> int:
    value = integer(text, what, file, line)
    if abs(value) >= 10**INDEX_DIGITS:
        raise InputError(f"{what} passes the limit of {INDEX_DIGITS} digits", file, line)
    return int(value)
