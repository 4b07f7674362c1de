"""The head of a name, which says what kind of array is counted, and the whole of a plain name.

Each word of the head gives facts: pairs of a field of the model and its value.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import Any, TypeAlias

from auditor.counting.formulas import HERE, Cell, Formula, Op, op
from auditor.counting.model import BOTH, COMPLEMENT, DOWN, REVERSAL, Clause, Introduced, Model, Size, Window
from auditor.counting.names.elements import cornered
from auditor.counting.names.lines import monotone, total
from auditor.counting.names.numbers import IT
from auditor.counting.names.parsing import Either, Grammar, Parser

GRAMMAR = Grammar()
Facts: TypeAlias = tuple[tuple[str, Any], ...]
_ZERO, _ONE = Size(0, 0), Size(0, 1)
_REMARKS = {"coloring", "colouring", "tiling", "position", "duty", "sawtooth"}


def _length(size: Size) -> Facts:
    return ("rows", size), ("columns", _ONE)


def _values(ends: tuple[Size, Size]) -> Facts:
    return ("low", ends[0]), ("high", ends[1])


def _letters(count: Size) -> Facts:
    return _values((_ZERO, count.less(_ONE)))


def _symmetric(*names: str) -> Facts:
    return tuple(("symmetry", name) for name in names)


GRAMMAR.rule("shape", "<size> x <size>")(lambda rows, columns: (("rows", rows), ("columns", columns)))
GRAMMAR.rule("shape", "length [-] <size> | <size> [-] bead|digit|letter|element|bit")(_length)
GRAMMAR.rule("values", "<range> | <bracketed>")(_values)
GRAMMAR.rule("values", "base [-] <size> | <size> [-] ary|color|colored")(_letters)
GRAMMAR.phrases(
    "values",
    {
        "binary | black white | 0 1": _letters(Size(0, 2)),
        "ternary": _letters(Size(0, 3)),
        "quaternary": _letters(Size(0, 4)),
        "[nonnegative] integer": (),
    },
)


@GRAMMAR.reader("bracketed")
def _bracketed(parser: Parser, position: int) -> Iterator[tuple[Any, int]]:
    closing = {"[": "]", "{": "}"}.get(parser.word(position))
    for ends, end in parser.parse("range", position + 1) if closing else ():
        if parser.word(end) == closing:
            yield ends, end + 1


GRAMMAR.same("adjective", "<shape> | <values>")
GRAMMAR.phrases(
    "adjective",
    {
        "reversible|unoriented": _symmetric(REVERSAL),
        "complementable": _symmetric(COMPLEMENT),
        "black square": (("squares", 0),),
        "white square": (("squares", 1),),
        "zero sum": (("clause", Clause("zero-sum", total(op("=", IT, 0)))),),
    },
)


@GRAMMAR.rule("adjective", "<trend>")
def _sorted(trend: Formula) -> Facts:
    return (("clause", Clause("in order", monotone(trend, DOWN))),)


GRAMMAR.rule("adjectives", "<adjective&>")(lambda groups: tuple(chain(*groups)))
GRAMMAR.same(
    "apposition", "of <shape> | {of | over | on} [number|integer|element|value|the alphabet] [in|from] <values>"
)
GRAMMAR.same("apposition", "of <values> integer|number")
GRAMMAR.rule("apposition", "of <size> [<adjectives>] element|integer|number|bead|letter [in <values>]")(
    lambda size, facts, values: _length(size) + (facts or ()) + (values or ())
)
GRAMMAR.rule("apposition", "{using|with|of|in} <size> color")(_letters)
GRAMMAR.rule("apposition", "x ( <range> )")(lambda ends: _length(ends[1].less(ends[0].less(_ONE))))
GRAMMAR.phrases("apposition", {"x ( i [j] )": ()})
GRAMMAR.phrases("noun", {"array|word|string|sequence|vector|subarray|grid": (), "number": (("numerals", True),)})


@GRAMMAR.rule("head", "[<adjectives> subarray of] [<adjectives>] <noun> [<apposition&>]")
def _head(outer: Facts | None, before: Facts | None, noun: Facts, after: tuple[Facts, ...] | None) -> Facts:
    return (*(outer or ()), *(before or ()), *noun, *chain(*after or ()))


# What follows the head.
@GRAMMAR.reader("fact")
def _clause(parser: Parser, position: int) -> Iterator[tuple[Facts, int]]:
    for conditions, end in sorted(parser.parse("clause", position), key=lambda found: -found[1]):
        words = parser.text[parser.tokens[position].start : parser.tokens[end - 1].end]
        yield (("clause", Clause(" ".join(words.split()), conditions)),), end


GRAMMAR.phrases("letter", {"black [bead]": 1, "white [bead]": 0})
GRAMMAR.phrases("letter", {"zero": 0, "one": 1, "two": 2})
GRAMMAR.same("letter", "<count> s | copies|occurrences of <count>")
GRAMMAR.rule("share", "[exactly] <size> <letter>")(lambda times, value: ("content", (value, times)))
GRAMMAR.same("fact", "<share&>")
GRAMMAR.phrases("mirror", {"reversal|reflection": REVERSAL, "complement|complementation": COMPLEMENT})
GRAMMAR.phrases("mirror", {"reverse|reversed complement|complementation": BOTH})
GRAMMAR.rule("fact", "[counted] up to <mirror+>")(lambda names: _symmetric(*names))
GRAMMAR.phrases("link", {"[and|but] [with|having] | such that | in which | where": True})


@GRAMMAR.reader("fact")
def _remark(parser: Parser, position: int) -> Iterator[tuple[Facts, int]]:
    """A closing parenthesis that says what the arrays stand for, such as colourings or tilings."""
    words = [token.word for token in parser.tokens[position:]]
    if words[:1] == ["("] and words[-1] == ")" and words.count("(") == 1 and _REMARKS & set(words):
        if words[1] not in ("with", "without", "and", "but", "no", "not", "only", "except", "excluding", "up"):
            yield (("clause", Clause(parser.text[parser.tokens[position].start :], ())),), len(parser.tokens)


@GRAMMAR.reader("facts")
def _facts(parser: Parser, position: int) -> Iterator[tuple[Facts, int]]:
    for _, start in parser.parse("link", position):
        if start == position and parser.word(start).isdigit():  # it belongs to a list in the clause before
            continue
        for facts, middle in parser.parse("fact", start):
            for more, end in parser.parse("facts", middle):
                yield facts + more, end
    yield (), position


def _implied_values(clauses: list[Clause]) -> Facts:
    """If each element is to equal a number of its neighbours, it lies between 0 and their number."""
    for condition in chain(*(clause.conditions for clause in clauses)):
        match condition:
            case Window(Op("or", (Op("=", (subject, Op("sum", truths))),)), inside) if (subject,) == inside == (HERE,):
                if all(isinstance(truth, Op) and truth.name in ("=", "!=", "<", "<=") for truth in truths):
                    return _letters(Size(0, len(truths) + 1))
    return ()


def assembled(facts: Facts) -> Model | None:
    """The model, unless the facts contradict each other or leave out the shape or the alphabet."""
    lists: dict[str, list[Any]] = {"clause": [], "content": [], "symmetry": []}
    fields: dict[str, Any] = {}
    for name, value in facts:
        if name in lists:
            lists[name].append(value)
        elif fields.setdefault(name, value) != value:
            return None
    fields = dict(_implied_values(lists["clause"])) | fields
    numerals, group = fields.pop("numerals", False), set(lists["symmetry"])
    if not {"rows", "low"} <= fields.keys() or len(dict(lists["content"])) < len(lists["content"]):
        return None
    symmetries = tuple(name for name in (REVERSAL, COMPLEMENT, BOTH) if name in group or len(group) > 1)
    model = Model(
        clauses=tuple(lists["clause"]), content=tuple(sorted(lists["content"])), symmetries=symmetries, **fields
    )
    sides, span = (model.rows, model.columns), model.high.less(model.low)
    if any(size.slope < 0 or (not size.slope and size.constant < 1) for size in (*sides, span.less(Size(0, -1)))):
        return None
    if any(not model.low.constant <= value <= model.high.constant for value, _ in model.content):
        return None
    if numerals:
        unpadded = Clause("no leading zero", cornered((Cell(-1, 0),), op("!=", IT, 0)))
        return Either([replace(model, clauses=(*model.clauses, unpadded)), model])  # type: ignore[return-value]
    return _on_squares(model) if model.squares is not None else model


def _on_squares(model: Model) -> Model:
    """On the squares of one colour, the upper left element is the first that exists."""
    zero_first = Introduced(tuple((0, value) for value in range(1, min(model.high.constant, 99) + 1)))
    corner = cornered((Cell(-1, 0), Cell(0, -1)), op("=", IT, 0))
    clauses = (Clause(words, (zero_first,) if found == corner else found) for words, found in model.clauses)
    return replace(model, clauses=tuple(clauses))


GRAMMAR.rule("model", "<head> <facts>")(lambda head, facts: assembled(head + facts))
GRAMMAR.rule("divisor", "1 / <count>")(lambda divisor: divisor or None)
GRAMMAR.phrases(
    "divisor", {"[one] half": 2, "one third": 3, "[one|a] quarter|fourth": 4, "one sixth": 6, "one eighth": 8}
)


@GRAMMAR.rule("name", "[{t ( n k ) | a ( n )} {= | is}] [<divisor> [of]] [[the] number of] <model>")
def _name(divisor: int | None, model: Model) -> Model:
    return replace(model, divisor=divisor or 1)
