"""Names that define a sequence from another in words, such as "Partial sums of A000108"."""

from __future__ import annotations

import re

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
# Other ways to say in words what the notation has a form for.
_REWORDINGS = (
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
        r"\bn ?= ?(?=(\d))(?:0, ?1|1, ?2|2, ?3|3, ?4|4, ?5)(?:, ?\d)*,? ?\.\.++(?!,? ?(?:\d|[A-Za-z]\b(?!\()))",
        r"n >= \1",
    ),
    (r"\bfor (?=[b-mp-w] ?= ?-?\d+[.;,]?(?: |$))", "where "),
)
_SHIFTS = (0, 1, -1, 2, -2)


def as_formula(text: str, choices: Choices) -> str:
    """The text with such words put into notation."""
    for words, formulas in _PHRASES:
        if found := re.fullmatch(rf"(?i:{words}) of (?:[A-Za-z' -]{{0,40}}?\(?)(A\d{{6}})\)?\.?", text):
            formula = formulas[choices.pick("first term", len(formulas))]
            shift = _SHIFTS[choices.pick("index", len(_SHIFTS))]
            return "a(n) = " + formula.replace("+s", f"{shift:+}").replace("S(", f"{found[1]}(")
    for pattern, replacement in _REWORDINGS if len(text) < 2000 else ():
        text = re.sub(pattern, replacement, text)
    return text
