"""Reading a name, or the `count:` of a spec, into models. Every word must be consumed."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import lru_cache

from auditor.core.arrays.formulas import Formula
from auditor.core.arrays.model import Arrays
from auditor.core.statements import Model
from auditor.reading.choices import EDITION
from auditor.reading.errors import Unreadable
from auditor.reading.names import ROWS, Line

_LONGEST_NAME = 1000
_MOST_MODELS = 12
_ANOTHER_DEFINITION = re.compile(
    r"[;.]\s+[Aa]lso\b(?!,? (?:no|not|every|each|all|any|with\w*|having|at|exactly|there|\w+ing)\b)"
)
_WORD_OR_VALUES = re.compile(r"(?i)(?:containing|(?:starting|beginning|ending) with) \d\d|avoiding (?:\w+ )?\d, ?\d\b")


def _variables(text: str, line: Line | None) -> dict[str, Formula]:
    """What n and k stand for. Along any line of a table, the index that varies is called n."""
    if line is None:
        if table := re.match(r"\s*T\s*\(", text):
            raise Unreadable("a table is counted along one row, one column or its diagonal", text, table.end() - 1)
        return {"n": "n"}
    kind, index = line
    if kind not in ("column", "row") and line != ("diagonal", 0):
        raise Unreadable(f"a table has no line {kind} {index} that can be counted")
    if not re.search(r"(?<![a-wyz])k(?![a-wyz])", text):
        raise Unreadable("the name is not that of a table in n and k")
    return {"n": index if kind == "row" else "n", "k": index if kind == "column" else "n"}


def is_about(text: str) -> bool:
    return bool(re.search(r"(?i)\bnumber of\b", text))


@lru_cache(32)
def read(text: str, line: Line | None, edition: int) -> tuple[Model, ...]:
    return () if line == ROWS else tuple(Model("arrays", model) for model in read_models(text, line, edition))


def read_models(text: str, line: Line | None = None, edition: int = EDITION) -> list[Arrays]:
    """The sensible meanings of the text, in a fixed order, the likeliest first.

    `line` is ("column", k), ("row", n) or ("diagonal", 0) for the name of a table. Whatever follows "; also" is
    another definition of the same sequence, and is not read.
    """
    from auditor.reading.names.arrays.directions import KING, ROOK
    from auditor.reading.names.arrays.grammar import grammar
    from auditor.reading.names.arrays.parsing import Parser

    text = _ANOTHER_DEFINITION.split(text)[0].rstrip().removesuffix(".")
    if len(text) > _LONGEST_NAME:
        raise Unreadable(f"a counting model is at most {_LONGEST_NAME} characters long", text, _LONGEST_NAME)
    if digits := _WORD_OR_VALUES.search(text):
        raise Unreadable("these digits may be one word or may be values", text, digits.end() - 1)
    variables = _variables(text, line)

    def parsed(adjacent: object) -> tuple[Parser, list[Arrays]]:
        parser = Parser(grammar(edition), text, {"variables": variables, "adjacent": adjacent})
        try:
            return parser, [model for model, end in parser.parse("name", 0) if end == len(parser.tokens)]
        except RecursionError:
            raise Unreadable("the counting model is nested too deeply") from None

    parser, models = parsed(ROOK)
    if not models:
        if parser.furthest >= len(parser.tokens):
            raise Unreadable(parser.objection or "the counting model stops short", text, max(len(text) - 1, 0))
        raise Unreadable("no counting model goes on like this", text, parser.tokens[parser.furthest].start)
    if models[0].columns != (0, 1):
        # "Adjacent" with no direction means the directions that the name gives elsewhere, or the usual four or eight.
        found = [(end - at, cells) for at in range(len(parser.tokens)) for cells, end in parser.parse("bearings", at)]
        named = [cells for _, cells in sorted(found, key=lambda entry: -entry[0]) if len(cells) > 2][:1]
        models = [
            m for cells in dict.fromkeys([*named, ROOK, KING]) for m in (models if cells == ROOK else parsed(cells)[1])
        ]
    distinct: dict[tuple[object, ...], Arrays] = {}
    for model in models:
        distinct.setdefault((replace(model, clauses=()), frozenset(model.conditions)), model)
    return list(distinct.values())[:_MOST_MODELS]


def read_model(text: str, line: Line | None = None) -> Arrays:
    """The likeliest meaning of the text."""
    return read_models(text, line)[0]
