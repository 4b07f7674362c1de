"""A short note on one claim, in LaTeX or in Markdown."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal

from auditor.report import wording
from auditor.report.layout import runs
from auditor.report.notations import LATEX
from auditor.report.paths import is_oeis
from auditor.report.scope import conditions, size_alone
from auditor.results import Result

Part = tuple[Literal["title", "heading", "text", "quote", "formula", "item"], str]
_LINE = 66

_PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[margin=1in]{geometry}
\usepackage{amsmath,amssymb}
\allowdisplaybreaks
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\emergencystretch}{4em}
\begin{document}
"""
_MATH = {"≥": r"\ge", "≤": r"\le", "≠": r"\ne", "×": r"\times", "−": "-", "·": r"\cdot", "∞": r"\infty", "π": r"\pi"}
_SPECIAL = (
    {c: f"\\{c}" for c in "#$%&{}"}
    | {c: rf"\texttt{{\char{ord(c)}}}" for c in '\\^~_"`'}
    | {c: f"${_MATH.get(c, c)}$" for c in ("<", ">", "|", *_MATH)}
    | {"ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "æ": r"\ae{}", "ı": r"\i{}"}
    | {"–": r"\textendash{}", "—": r"\textemdash{}", "‘": "`", "’": "'", "“": "``", "”": "''", "…": r"\dots{}"}
)
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)


def _parts(result: Result) -> Iterator[Part]:
    proved = result.verdict == "proved"
    part = f"the {size} in " if (size := size_alone(result)) else ""
    yield "title", f"A {'proof' if proved else 'refutation'} of {part}a conjecture on {result.sequence}"
    if result.title:
        yield "text", f"{result.sequence}: {result.title}"
    yield "heading", "Statement"
    about = f" for {result.table_line}" if result.table_line else ""
    yield "text", f"The conjecture{about}{f' ({by})' if (by := wording.credit(result)) else ''} is written"
    yield "quote", result.claim
    if result.linked_text:
        yield from (("text", f"where the linked file, {result.linked_file}, says"), ("quote", result.linked_text))
    if result.formula:
        yield from (("text", "and is read as"), ("formula", result.formula))
    if phrase := conditions(result):
        yield "text", f"{phrase.strip()}."
    if result.statement and result.statement != result.formula:
        yield from (("text", "In full, the statement that is decided is"), ("quote", result.statement))
    yield "text", wording.conclusion(result)
    if result.already_settled:
        yield from (("text", "The entry says that it is already settled:"), ("quote", result.already_settled))
    if result.premise:
        yield "heading", "Premise"
        yield "text", f"The result rests on {wording.BASES[result.basis or 'given']}:"
        yield "quote", result.premise
        if result.model:
            yield "text", "It is read as this counting model."
            yield from (("item", line) for line in result.model)
        elif result.premise_statement:
            yield from (("text", "It is read as"), ("quote", result.premise_statement))
    if result.sides:
        left, right = map(wording.abridged, result.sides)
        yield "heading", "Counterexample"
        yield "text", f"At n = {result.counterexample} the two sides differ."
        yield from (("item", f"Left side: {left}"), ("item", f"Right side: {right}"))
    if result.steps:
        yield "heading", "Proof" if proved else f"Proof for n >= {result.holds_from}"
        for step in result.steps:
            yield "text", step.text
            yield from (("formula", formula) for formula in step.formulas)
    for heading, offered in (("Repair", result.repair), ("A shorter recurrence", result.minimal)):
        if offered:
            yield from (("heading", heading), ("quote", offered.statement), ("text", wording.standing(offered)))
    yield "heading", "Checks"
    yield from (("item", check) for check in (*result.checks, wording.provenance(result)) if check)
    yield "item", "The result has a certificate, which the command auditor check verifies."
    if is_oeis(result.sequence):
        source = f"The On-Line Encyclopedia of Integer Sequences, https://oeis.org/{result.sequence} (CC BY-SA 4.0)"
        yield "text", f"The name, the terms and the quoted formulas are from {source}."


@lru_cache(maxsize=64)
def _display(formula: str) -> str | None:
    """The formula in lines that fit a page, to stand in an alignment."""
    if (parts := runs(formula, LATEX)) is None:
        return None
    lines, room = [""], float(_LINE)
    for part in parts:
        if part.width > room and lines[-1]:
            lines, room = [*lines, r"\quad{}"], _LINE - 2
        lines[-1] += part.code
        room -= part.width
    return " \\\\\n".join(f"&{line}" for line in lines)


@lru_cache(maxsize=1024)
def _character(character: str) -> str:
    """Plain pdfLaTeX stops at a character that its fonts lack, so any such is named by its code point."""
    if character in _SPECIAL:
        return _SPECIAL[character]
    if " " <= character <= "~":
        return character
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return f"[U+{ord(character):04X}]"


def _escaped(text: str) -> str:
    text = " ".join(unicodedata.normalize("NFC", text).split())
    # A long run gets places to break, and the source gets new lines: TeX reads no line past 200,000 characters.
    words = (
        "\\allowbreak\n".join(
            "{}" * bool(i) + "".join(map(_character, word[i : i + 12])) for i in range(0, len(word), 12)
        )
        if len(word) > 30
        else "".join(map(_character, word))
        for word in text.split(" ")
    )
    return (
        "".join(word + ("\n" if i % 16 == 15 else " ") for i, word in enumerate(words)).rstrip().replace("--", "-{}-")
    )


def latex(result: Result) -> str:
    blocks: list[str] = []
    for kind, text in _parts(result):
        if kind == "formula" and (display := _display(text)):
            blocks[-1] += f"\n\\begin{{align*}}\n{display}\n\\end{{align*}}"
        elif kind in ("quote", "formula"):
            blocks.append(f"\\begin{{quote}}\\raggedright\\ttfamily\\small\n{_escaped(text)}\n\\end{{quote}}")
        else:
            words = _escaped(wording.typeset(text))
            form = {
                "title": "\\begin{center}\\Large %s\\end{center}",
                "heading": "\\subsection*{%s}",
                "item": "\\begin{itemize}\n\\item{} %s\n\\end{itemize}",
            }
            blocks.append(form.get(kind, "%s") % words)
    body = "\n\n".join(blocks).replace("\\end{itemize}\n\n\\begin{itemize}\n", "")
    return f"{_PREAMBLE}\n{body}\n\n\\end{{document}}\n"


def markdown(result: Result) -> str:
    blocks: list[str] = []
    for kind, text in _parts(result):
        if kind == "formula" and (display := _display(text)):
            blocks.append(f"\n$$\n\\begin{{aligned}}\n{display}\n\\end{{aligned}}\n$$\n")
        elif kind in ("quote", "formula"):
            fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
            blocks.append(f"\n{fence}text\n{text}\n{fence}\n")
        else:
            words = re.sub(r"[\\`*_\[\]<&$|~#]|^[-+>=]", r"\\\g<0>", " ".join(text.split()))
            words = re.sub(r"^(\d+)([.)])", r"\1\\\2", words)
            opening = {"title": "# ", "heading": "\n## ", "item": "- ", "text": "\n"}[kind]
            blocks.append("\n" * (kind == "item" and not blocks[-1].lstrip().startswith("- ")) + f"{opening}{words}\n")
    return "".join(blocks)
