"""The signs and constructions of MathML and of LaTeX, as `layout` asks for them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Notation:
    signs: Mapping[str, str]
    forms: Mapping[str, str]
    tall_fence: Callable[[str, str], str]
    widest: int
    """The width, in digits, past which a construction must be breakable."""
    wide_fraction: Callable[[list[str], list[str]], str] | None = None
    """From the runs above the bar and those below, a fraction whose two parts wrap."""


_MATH = '<math displaystyle="true">'


def as_html(runs: Iterable[str]) -> str:
    """Each run is an element of its own, since a browser breaks lines only between them."""
    return "".join(f"{_MATH}{run}</math>" for run in runs).replace(f"{_MATH}</math>", "")


def _wide_fraction(top: list[str], bottom: list[str]) -> str:
    """It leaves MathML. That is possible because whatever holds something so wide is itself laid out in a line."""
    return f'</math><span class="fraction"><span>{as_html(top)}</span><span>{as_html(bottom)}</span></span>{_MATH}'


_ROW = "<mrow>%s</mrow>"
_INFIX = {"+": "+", "-": "−", "*": "⋅", "=": "=", "!=": "≠", "<": "&lt;", "<=": "≤"}

MATHML = Notation(
    {name: f'<mo form="infix">{sign}</mo>' for name, sign in _INFIX.items()}
    | {word: f'<mo lspace=".4em" rspace=".4em">{word}</mo>' for word in ("and", "or", "mod")}
    | {sign: f'<mo stretchy="false" lspace="0" rspace="0">{sign}</mo>' for sign in "()[]⌊⌋⌈⌉|/!"}
    | {
        "negative": '<mo lspace="0" rspace="0">−</mo>',
        "'": '<mtext class="prime">′</mtext>',
        ",": '<mo form="infix">,</mo>',
        " ": '<mspace width=".17em"></mspace>',
        "continued": '<mspace width=".08em"></mspace>',
        "Pi": "<mi>π</mi>",
        "infinity": "<mn>∞</mn>",
    },
    {
        "number": "<mn>%s</mn>",
        "letter": "<mi>%s</mi>",
        "word": "<mi>%s</mi>",
        "fraction": "<mfrac>%s</mfrac>" % ('<mrow displaystyle="true">%s</mrow>' * 2),
        "binomial": f'<mrow><mo>(</mo><mfrac linethickness="0">{_ROW}{_ROW}</mfrac><mo>)</mo></mrow>',
        "power": f"<msup>{_ROW}{_ROW}</msup>",
        "root": "<msqrt>%s</msqrt>",
        "sum": f"<munderover><mo>∑</mo>{_ROW}{_ROW}</munderover>",
        "product": f"<munderover><mo>∏</mo>{_ROW}{_ROW}</munderover>",
        "integral": f"<msubsup><mo>∫</mo>{_ROW}{_ROW}</msubsup>",
        "hypergeometric": "<msub><mrow></mrow>%s</msub><msub><mi>F</mi>%s</msub>",
    },
    lambda pair, inside: f"<mrow><mo>{pair[0]}</mo>{inside}<mo>{pair[1]}</mo></mrow>",
    widest=26,
    wide_fraction=_wide_fraction,
)

_LATEX_SIGNS = {sign: sign for sign in "()[]|/!+-=<,"} | {
    "⌊": r"\lfloor ",
    "⌋": r"\rfloor ",
    "⌈": r"\lceil ",
    "⌉": r"\rceil ",
    "*": r"\cdot ",
    "!=": r"\ne ",
    "<=": r"\le ",
    "and": r"\text{ and }",
    "or": r"\text{ or }",
    "mod": r"\bmod ",
    "continued": r"\cdot ",
    "negative": "-",
    "'": "'",
    " ": r"\,",
    "Pi": r"\pi ",
    "infinity": r"\infty ",
}

LATEX = Notation(
    _LATEX_SIGNS,
    {
        "number": "%s",
        "letter": "%s",
        "word": r"\mathrm{%s}",
        "fraction": r"\frac{%s}{%s}",
        "binomial": r"\binom{%s}{%s}",
        "power": "{%s}^{%s}",
        "root": r"\sqrt{%s}",
        "sum": r"\sum_{%s}^{%s}",
        "product": r"\prod_{%s}^{%s}",
        "integral": r"\int_{%s}^{%s}",
        "hypergeometric": "{}_{%s}F_{%s}",
    },
    lambda pair, inside: rf"\left{_LATEX_SIGNS[pair[0]]}{inside}\right{_LATEX_SIGNS[pair[1]]}",
    widest=52,
)
