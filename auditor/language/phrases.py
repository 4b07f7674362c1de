"""Names that define a sequence from another in words, such as "Partial sums of A000108"."""

from __future__ import annotations

import re

from auditor.language.choices import Choices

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
_SHIFTS = (0, 1, -1, 2, -2)


def as_formula(text: str, choices: Choices) -> str:
    """The formula that the whole text stands for, or else the text itself."""
    for words, formulas in _PHRASES:
        if found := re.fullmatch(rf"(?i:{words}) of (?:[A-Za-z' -]{{0,40}}?\(?)(A\d{{6}})\)?\.?", text):
            formula = formulas[choices.pick("first term", len(formulas))]
            shift = _SHIFTS[choices.pick("index", len(_SHIFTS))]
            return "a(n) = " + formula.replace("+s", f"{shift:+}").replace("S(", f"{found[1]}(")
    return text
