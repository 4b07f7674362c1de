"""Names that define a sequence from another in words, such as "Partial sums of A000108"."""

from __future__ import annotations

import re

from auditor.reading import vocabulary
from auditor.reading.choices import Choices

# The opening words, and the formulas that they may mean. S is the other sequence, and s a shift of its index.
_PHRASES = (
    (r"partial sums", ("Sum_{k=0..n+s} S(k)", "Sum_{k=1..n+s} S(k)", "Sum_{k=2..n+s} S(k)")),
    (r"(?:first )?differences", ("S(n+s+1) - S(n+s)",)),
    (r"second differences", ("S(n+s+2) - 2*S(n+s+1) + S(n+s)",)),
    (r"(?:an? |even |odd )?bisection", ("S(2*n+s)",)),
    (r"(?:an? )?trisection", ("S(3*n+s)",)),
    (r"binomial transform", ("Sum_{k=0..n} binomial(n,k)*S(k+s)",)),
    (r"inverse binomial transform", ("Sum_{k=0..n} (-1)^(n-k)*binomial(n,k)*S(k+s)",)),
    (r"second binomial transform", ("Sum_{k=0..n} 2^(n-k)*binomial(n,k)*S(k+s)",)),
    (r"third binomial transform", ("Sum_{k=0..n} 3^(n-k)*binomial(n,k)*S(k+s)",)),
    (r"self-convolution", ("Sum_{k=0..n} S(k+s)*S(n-k+s)",)),
    (r"squares", ("S(n+s)^2",)),
)
_COUNTING = "|".join(", ?".join("0123456789"[first:end]) for first in range(5) for end in range(10, first + 1, -1))
"""Consecutive digits, the longest runs first."""
# Other ways to say in words what the notation has a form for.
_REWORDED = (
    (
        r"(?i)^(?:a\(n\) (?:is|=) )?(?:the )?coefficients? of ([xz]\^(?:n|\([^()]*\))) in (?:the )?(?:expansion of )?",
        r"a(n) = [\1] ",
    ),
    (
        r"(?i)^(?:(?:expansion of|g\.f\.:?(?: is)?) (?:the )?)?(?:series )?reversion of (?:g\.f\. )?",
        "G.f.: series reversion of ",
    ),
    (
        r"^Given g\.f\. A\(x\),? (?:then )?(B\(x\) ?= ?.+?) satisfies (.+?)(?:,? where (.*?))?\.?$",
        r"G.f. A(x) satisfies \2, where \1, \3",
    ),
    (r"(?i)\bg\.f\. (?:for|of) (?:the |this )?sequence(?: with offset \d)?(?: is|:)", "g.f.:"),
    (r"\bRootOf\((.*_Z[^ ]*)\)(?= |\.?$)", r"Z, where \1 = 0"),
    (r"(?<![A-Za-z])_Z\b", "Z"),
    (
        rf"\bn ?= ?(?=(\d))(?:{_COUNTING}),? ?\.\.++(?!,? ?(?:\d|[A-Za-z]\b(?!\()|(?!a\()\w+\(|\([^()]*\d[^()a-z]*\)))",
        r"n >= \1",
    ),
    (r"\bfor (?=[b-mp-w] ?= ?-?\d+[.;,]?(?: |$))", "where "),
)
_REWORDINGS = [(re.compile(pattern), replacement) for pattern, replacement in _REWORDED]
# Proper names and a noun, with any numbers that are its parameters, before a comma and a formula.
_TITLE = re.compile(
    r"""(?!(?:For|In|On|At|With\w*|Among|From|By|Of|To|Over|Given|After|Before|Below|Above|As|Since|Like|Near|Some|
            Few|Many|Most|Small|Large|Low|Early|First|Other|Similar|Related|These|Those|Such|Compare|See)\b)
        (?=[A-Z])
        (?: (?:(?:[Gg]eneralized|linear|A|(?!\w+(?:ly|ing)\b)[A-Z][a-z']+(?:-[A-Z][a-z']+)*)\ ){0,5}?
            (?i:sequence|numbers|recurrence)
          | Powers|Squares|Cubes|Multiples )
        (?:\ of\ (?:order\ )?\d+|\ \w{0,2}\([-\d, ]+\))?
        (?=,\ (?:a\([n\d]|(?i:(?:[eo]\.)?g\.f\.)))""",
    re.VERBOSE,
)
# Words before an A-number that only name it, as in "the Catalan numbers A000108" or "primes (A000040)".
_NAME_OF_ENTRY = (
    r"(?!.*\b(?:of|in|from|among|with)\b)(?:[A-Za-z' -]{1,40}(?=\()|(?:[A-Za-z' -]{0,30} )?(?:numbers|sequence),? )"
)
_MOST_VALUES = 200
_OPENS = r"(?:^|(?<=[,;:.]\ )|(?<=with\ )|(?<=and\ )|(?<=where\ ))"
_CLOSES = r"(?=[,;]?\ (?:(?:and\ )?a\(|(?:and\ )?thereafter)|[;.]?\ *$|[;.]\ )"
_INDEX = r"-?\d{1,4}"
_VALUES_FOR_A_RANGE = re.compile(
    rf"""{_OPENS} a\((?P<index>[ijkm])\)\ ?=\ ?(?P<value>(?:[-+*^()\d ]|(?P=index)){{1,40}}?),?\ (?:for|if)[ ]
        (?: (?P=index)\ ?=\ ?(?P<first>{_INDEX})
            (?:\ ?\.\.\.?\ ?|\ to\ |,\ ?(?:(?P<next>{_INDEX}),\ ?)?\.\.\.,\ ?) (?P<last>{_INDEX})
          | (?P<low>{_INDEX})\ ?(?P<above><=?)\ ?(?P=index)\ ?(?P<below><=?)\ ?(?P<high>{_INDEX}) )
        {_CLOSES}""",
    re.VERBOSE,
)
_VALUES_ELIDED = re.compile(
    rf"""{_OPENS} a\((?P<first>{_INDEX})\)\ ?=\ ?(?:a\((?P<next>{_INDEX})\)\ ?=\ ?)?\.\.\.\ ?=\ ?
        a\((?P<last>{_INDEX})\)\ ?=\ ?(?P<value>-?\d+) {_CLOSES}""",
    re.VERBOSE,
)
_SHIFTS = (0, 1, -1, 2, -2)


def as_formula(text: str, choices: Choices) -> str:
    """The text with such words put into notation."""
    for words, formulas in _PHRASES if re.search(r"A\d{6}\)?\.?$", text) else ():
        if found := re.fullmatch(rf"(?i:{words}) of (?:{_NAME_OF_ENTRY})?\(?(A\d{{6}})\)?\.?", text):
            formula = formulas[choices.pick("first term", len(formulas))]
            shift = _SHIFTS[choices.pick("index", len(_SHIFTS))]
            return "a(n) = " + formula.replace("+s", f"{shift:+}").replace("S(", f"{found[1]}(")
    for pattern, replacement in _REWORDINGS if len(text) < 2000 else ():
        text = pattern.sub(replacement, text)
    title = _TITLE.match(text) if choices.edition >= 2 else None
    if title and not any(test(title[0]) for test in (vocabulary.limits, vocabulary.restricts, vocabulary.disputes)):
        return f"{title[0]}:{text[title.end() + 1 :]}"
    return text


def with_values_listed(text: str, choices: Choices) -> str:
    """The text with initial values that are given for a range written out one by one.

    >>> with_values_listed("a(n) = a(n-1) + a(n-3), with a(i) = i^2 for i = 0..2.", Choices())
    'a(n) = a(n-1) + a(n-3), with a(0) = (0)^2, a(1) = (1)^2, a(2) = (2)^2.'
    """

    def listed(found: re.Match[str]) -> str:
        parts = found.groupdict()
        first = int(parts["first"] or parts["low"]) + (parts.get("above") == "<")
        last = int(parts["last"] or parts["high"]) - (parts.get("below") == "<")
        if not 0 <= last - first < _MOST_VALUES or int(parts.get("next") or first + 1) != first + 1:
            return found[0]
        if re.search(r"[\w)] ?[(ijkm]|[)ijkm] ?\d|\d \d|\*\*", found["value"]):  # as in 2^2i, which has two readings
            return found[0]
        values = ((i, found["value"].replace(parts.get("index") or "?", f"({i})")) for i in range(first, last + 1))
        return ", ".join(f"a({i}) = {value}" for i, value in values)

    if choices.edition < 2 or "a(n" not in text:
        return text
    return _VALUES_ELIDED.sub(listed, _VALUES_FOR_A_RANGE.sub(listed, text))
