"""Join the lines of an entry that hold one statement. The format has no mark for a line that goes on."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from auditor.reading.entries.credits import is_signed

START = re.compile(r"[(\[] ?(?:start|begin)\.? ?[)\]]:?", re.IGNORECASE)
END = re.compile(r"[(\[] ?end(?: of [\w ]{1,30})?\.? ?[)\]]\.?", re.IGNORECASE)
MAX_JOINED = 500

_WORDS = re.compile(r"\W*(?:[A-Za-z]{2,}[ ,:.]+[A-Za-z]|[A-Z][a-z]+\b(?![_(\[{])|(?i:[eo]\.)?[Gg]\.f\.)")
_GOES_ON = re.compile(r"\(?(?:where|with|for|if|when|unless|except|provided|otherwise|else|and|valid|starting)\b")
_OPENS_OWN = re.compile(
    r"(?:for|if|when|with)\b[^:]{0,40}[:,] .*(?:a\(n\) ?=|g\.f\.)|[kn] ?= ?\d[\d.,-]* ?:", re.IGNORECASE
)
_DEFINES = re.compile(r"([B-Zb-z]|A)(?:\([a-z](?:, ?[a-z])?\))? ?= ")
_INITIAL_VALUES = re.compile(
    r"(?:a\(-?\d+\) ?= ?)++-?\d+(?:[,; ]++(?:and )?(?:a\(-?\d+\) ?= ?)++-?\d+)*+\.?(?: - |$| \()"
)
_ROW_OF_NUMBERS = re.compile(r"[-\d\s.,;|]*$")
_EQUALS = re.compile(r"(?<![<>!=])=(?!=)")
_SIDE_REMARK = re.compile(r"\b(?:for|with|where|if|when)\b|[,;]|\. ")


@dataclass(frozen=True)
class Joined:
    text: str
    readings: tuple[str, ...] = ()
    """Other ways to join the lines."""
    doubt: str | None = None


def top_level(text: str) -> str:
    """The text with all that stands in brackets blanked, so that positions hold."""
    depth, kept = 0, []
    for piece in re.split(r"([()\[\]{}])", text):
        depth = max(0, depth - (piece in (")", "]", "}")))
        kept.append("\0" * len(piece) if depth else piece)
        depth += piece in ("(", "[", "{")
    return "".join(kept)


def join_wrapped(lines: Iterable[str]) -> list[Joined]:
    groups: list[list[str]] = []
    text, joints = "", list[list[tuple[str, ...]]]()
    for line in filter(None, map(str.strip, lines)):
        if groups and len(groups[-1]) < MAX_JOINED and (ways := _joints(text, line)):
            groups[-1].append(line)
            joints[-1].append(ways)
            text += ways[0] + line
        else:
            groups.append([text := line])
            joints.append([])
    return [_joined(parts, ways) for parts, ways in zip(groups, joints, strict=True)]


def _joined(parts: list[str], joints: list[tuple[str, ...]]) -> Joined:
    def under(place: int, joint: str) -> str:
        chosen = [joint if k == place else ways[0] for k, ways in enumerate(joints)]
        return "".join(part + after for part, after in zip(parts, [*chosen, ""], strict=True))

    if not joints:
        return Joined(parts[0])
    others = [(place, joint) for place, ways in enumerate(joints) for joint in ways[1:]][:8]
    return Joined(under(-1, ""), tuple(under(*other) for other in others), "it is wrapped over several lines")


def _joints(before: str, line: str) -> tuple[str, ...]:
    """What may stand between the text so far and the line, the likeliest first; nothing if the line is a new one."""
    last = before[-400:]
    if END.search(last) or START.search(last) or START.search(line) or END.match(line) or is_signed(before):
        return ()
    if not re.search(r"a\(|=|g\.f\.", before, re.IGNORECASE) or _OPENS_OWN.match(line):
        return ()
    if _GOES_ON.match(line) and not last.endswith(":"):
        return (" ",)
    if _INITIAL_VALUES.match(line) or _defines_a_name_of(before, line):
        return (" ",) if last[-1] in ".,;:" else ("; ",)
    if last.endswith((" where", " with", " for", " if", " and")):
        return (" ",)
    if _WORDS.match(line) or _ROW_OF_NUMBERS.fullmatch(last):
        return ()
    if last.endswith(","):
        cases = re.search(r"\b(?:even|odd|mod)\b", last) or _is_open(before)
        return (" ",) if cases or not _has_equation(line) else ()
    if last.endswith(":") or re.search(r"(?i)g\.f\.$", last):
        alone = re.search(r"(?i)g\.f\.:?$", last) and not _has_equation(line) and not _ROW_OF_NUMBERS.fullmatch(line)
        return (" ",) if alone else ()
    if last[-1] in ".;" or not _formula_goes_on(before, line):
        return ()
    if re.match(r"[\w)][\w(]", last[-1] + line[0]) and not re.search(r"[A-Za-z]{3}$", last):
        return "", "*", "+", "-"
    return (" ",) if line[1:2] == " " or last[-2:-1] == " " or last[-1].isalpha() else ("",)


def _formula_goes_on(before: str, line: str) -> bool:
    if before[-1] in "+-*/^=(" or line[0] in "*/^)=":
        return True
    if re.search(r"[A-Za-z]{2,} [a-z]{2,}$", before[-40:]):
        return False
    complete = _has_equation(before) or re.search(r"(?i)g\.f\.", before)
    if not complete:
        return _is_open(before) or bool(re.search(r"a\(n[^ ]*$|[\d)]\*", before[-400:]))
    return not _has_equation(line) and not (_ROW_OF_NUMBERS.fullmatch(line) and re.search(r"\d[ ,.]+\d", line))


def _is_open(text: str) -> bool:
    return text.count("(") > text.count(")")


def _has_equation(text: str) -> bool:
    """Whether it has an equals sign of its own, apart from those of ranges and initial values."""
    outer = top_level(text)
    equals = _EQUALS.search(outer)
    if not equals:
        return False
    formula = re.search(r"[-+*/^]", outer[: equals.start()])
    return not (formula and _SIDE_REMARK.search(outer, formula.start(), equals.start()))


def _defines_a_name_of(before: str, line: str) -> bool:
    """Whether the line is like `B = ...`, after a formula that uses B and does not say what it is."""
    if not (found := _DEFINES.match(line)) or found[1] in "knx" or line.startswith(("A(x)", "T(")):
        return False
    used = re.search(rf"(?<![\w.]){found[1]}(?![\w.])", before.partition("=")[2])
    return bool(used) and not re.search(rf"\b{found[1]}(?:\([a-z, ]*\))? ?=", before)
