"""Characters that only look like ASCII."""

from __future__ import annotations

import re

_LOOK_ALIKES = {
    **dict.fromkeys("\u2212\u2010\u2011\ufe63\uff0d", "-"),
    **dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000\u0085\u2028\u2029", " "),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060\u00ad", ""),
}
_LOOK_ALIKE = re.compile(f"[{''.join(_LOOK_ALIKES)}]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def without_look_alikes(text: str) -> str:
    """With ASCII for the minus signs and spaces that only look like it, and without invisible characters."""
    if text.isascii():
        return text
    return _SURROGATE.sub("\ufffd", _LOOK_ALIKE.sub(lambda found: _LOOK_ALIKES[found[0]], text))
