"""Periodic continued fractions, written with an ellipsis, as equations."""

from __future__ import annotations

import re


def close_continued_fractions(text: str) -> str:
    """Rewrite `1/(1-x/(1-x/(1-...` as `1/(Y) where Y = 1-x/(Y)`, if the levels are seen to repeat twice."""
    end = text.find("...")
    begin = re.search(r"[-+*/^()\dxzt ]*$", text[max(0, end - 2000) : end]) if end > 0 else None
    if not begin:
        return text
    start = end - len(begin[0])
    body = begin[0].replace(" ", "")
    open_at: list[int] = []
    for i, character in enumerate(body):
        if character == "(":
            open_at.append(i)
        elif character == ")" and open_at:
            open_at.pop()
    rest = text[end:].lstrip(".) ")
    if len(open_at) < 3 or re.match(r"[-+*/^!\d]|[^A-Za-z,;]*[xzt]\b", rest):  # the formula goes on after the fraction
        return text
    lead, *levels = (body[a + 1 : b] for a, b in zip([-1, *open_at], [*open_at, len(body)], strict=True))
    *levels, cut = levels
    for period in range(1, len(levels)):
        for first in range(len(levels) - period):
            tail = levels[first:]
            repeats = all(level == tail[i % period] for i, level in enumerate(tail))
            # Levels that have repeated before, as in 1, 1, 2, 2, may well change again.
            repeats &= len(set(levels[:first])) == first or len(tail) >= 3 * period
            if repeats and len(tail) + bool(cut) >= 2 * period and tail[len(tail) % period].startswith(cut):
                head = "(".join([lead, *levels[:first], "Y"]) + ")" * (first + 1)
                cycle = "(".join([*tail[:period], "Y"]) + ")" * period
                return f"{text[:start]} {head}, where Y = {cycle}, {rest}"
    return text
