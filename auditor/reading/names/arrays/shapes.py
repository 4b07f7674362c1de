"""The head of a name, which says what kind of array is counted, and the whole of a plain name.

Each word of the head gives facts: pairs of a field of the model and its value.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import Any, TypeAlias

from auditor.core.arrays.formulas import HERE, Cell, Formula, Op, cells_of, op, substitute
from auditor.core.arrays.model import (
    BOTH,
    COMPLEMENT,
    DOWN,
    REVERSAL,
    Along,
    Arrays,
    Clause,
    Introduced,
    Regions,
    Register,
    Rule,
    Size,
    Window,
    parts_of,
)
from auditor.reading.names.arrays.lines import monotone, total
from auditor.reading.names.arrays.numbers import IT
from auditor.reading.names.arrays.pairs import cornered
from auditor.reading.names.arrays.parsing import Either, Grammar, Parser, Unfit

GRAMMAR = Grammar()
Facts: TypeAlias = tuple[tuple[str, Any], ...]
_ZERO, _ONE = Size(0, 0), Size(0, 1)
_REMARKS = {"coloring", "colouring", "tiling", "position", "duty", "sawtooth"}
_ASSERTING = frozenset("is are has have must not never every only equal = < >".split())
_QUALIFIERS = {"with", "without", "and", "but", "no", "not", "only", "except", "excluding", "up"}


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
        "circular": (("circular", True),),
        "black square": (("squares", 0),),
        "white square": (("squares", 1),),
        "zero sum": (("clause", Clause("zero-sum", total(op("=", IT, 0)))),),
    },
)
# Names differ on the colour of the upper left square.
GRAMMAR.since(2).phrases("adjective", {"black square": (("squares", 1),), "white square": (("squares", 0),)})


@GRAMMAR.rule("adjective", "<trend>")
def _sorted(trend: Formula) -> Facts:
    return (("clause", Clause("in order", monotone(trend, DOWN))),)


GRAMMAR.rule("adjectives", "<adjective&>")(lambda groups: tuple(chain(*groups)))
GRAMMAR.same(
    "apposition", "of <shape> | {of | over | on} [number|integer|element|value|the alphabet] [in|from] <values>"
)
GRAMMAR.same("apposition", "of <values> integer|number | of number|integer in <values>")
GRAMMAR.rule("apposition", "of <size> [<adjectives>] element|integer|number|bead|letter [in <values>]")(
    lambda size, facts, values: _length(size) + (facts or ()) + (values or ())
)
GRAMMAR.rule("apposition", "{using|with|of|in} <size> color")(_letters)
GRAMMAR.rule("apposition", "x ( <range> )")(lambda ends: _length(ends[1].less(ends[0].less(_ONE))))
GRAMMAR.phrases("apposition", {"x ( i [j] )": ()})
_UNPADDED = Clause("numbers", cornered((Cell(-1, 0),), op("!=", IT, 0)))
GRAMMAR.phrases(
    "noun", {"array|word|string|sequence|vector|subarray|grid": (), "number": Either([(("clause", _UNPADDED),), ()])}
)


@GRAMMAR.rule("head", "[<adjectives> subarray of] [<adjectives>] <noun> [<apposition&>]")
def _head(outer: Facts | None, before: Facts | None, noun: Facts, after: tuple[Facts, ...] | None) -> Facts:
    return (*(outer or ()), *(before or ()), *noun, *chain(*after or ()))


# What follows the head.
@GRAMMAR.reader("fact")
def _clause(parser: Parser, position: int) -> Iterator[tuple[Facts, int]]:
    for conditions, end in sorted(parser.parse("clause", position), key=lambda found: -found[1]):
        yield (("clause", Clause(parser.words(position, end), conditions)),), end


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
    enclosed = words[:1] == ["("] and words[-1] == ")" and words.count("(") == 1
    if enclosed and _REMARKS & set(words) and words[1] not in _QUALIFIERS and not _ASSERTING & set(words):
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


def assembled(facts: Facts) -> Arrays:
    """The model, unless the facts contradict each other or leave out the shape or the alphabet."""
    lists: dict[str, list[Any]] = {"clause": [], "content": [], "symmetry": []}
    fields: dict[str, Any] = {}
    for name, value in facts:
        if name in lists:
            lists[name].append(value)
        elif fields.setdefault(name, value) != value:
            raise Unfit("the shape or the values are given twice, in different ways")
    fields = dict(_implied_values(lists["clause"])) | fields
    circular, group, content = fields.pop("circular", False), set(lists["symmetry"]), sorted(lists["content"])
    if "rows" not in fields:
        raise Unfit('the shape is missing, such as "n X 3" or "length n"')
    if "low" not in fields:
        raise Unfit('the values are missing, such as "binary" or "0..2"')
    symmetries = tuple(name for name in (REVERSAL, COMPLEMENT, BOTH) if name in group or len(group) > 1)
    model = Arrays(clauses=tuple(lists["clause"]), content=tuple(content), symmetries=symmetries, **fields)
    sizes = model.rows, model.columns, model.high.less(model.low).less(Size(0, -1))
    if any(size.slope < 0 or (not size.slope and size.constant < 1) for size in sizes):
        raise Unfit("a side or the range of values is empty, or shrinks as n grows")
    if len(dict(content)) < len(content) or any(not model.low.constant <= v <= model.high.constant for v, _ in content):
        raise Unfit("the content names a value twice, or one that is out of range")
    if (model.squares is not None or symmetries) and any(isinstance(c, Regions) for c in parts_of(model.conditions)):
        raise Unfit("regions are counted only on a whole rectangle, and not up to symmetry")
    if circular:
        model = _closed_up(model)
    return model if model.squares is None else _on_squares(model)


def _closed_up(model: Arrays) -> Arrays:
    """In a circular word, a condition on adjacent letters holds of the last and the first as well."""
    ends = Register("first", None, op("if", op("present", "first"), "first", HERE)), Register("last", None, HERE)
    seams = []
    for condition in chain(*(clause.conditions for clause in model.clauses)):
        if model.columns != _ONE or not isinstance(condition, Window) or len(condition.inside) != 2:
            raise Unfit
        if condition.inside[1] == DOWN and set(cells_of(condition.test)) <= {HERE, DOWN}:
            seams.append(Along(DOWN, Rule(ends, at_end=substitute(condition.test, {HERE: "last", DOWN: "first"}))))
        elif not condition.inside[1].j:
            raise Unfit
    return replace(model, clauses=(*model.clauses, Clause("circular", tuple(seams))))


def _on_squares(model: Arrays) -> Arrays:
    """On the squares of one colour, the upper left element is the first that exists."""
    zero_first = Introduced(tuple((0, value) for value in range(1, min(model.high.constant, 99) + 1)))
    corner = cornered((Cell(-1, 0), Cell(0, -1)), op("=", IT, 0))
    clauses = (Clause(words, (zero_first,) if found == corner else found) for words, found in model.clauses)
    return replace(model, clauses=tuple(clauses))


GRAMMAR.rule("model", "<head> <facts>")(lambda head, facts: assembled(head + facts))


@GRAMMAR.reader("title")
def _title(parser: Parser, position: int) -> Iterator[tuple[bool, int]]:
    """A name for the images that are counted, as in "Hilltop maps: number of ..."."""
    for end in range(position + 1, position + 5):
        if [parser.word(end), parser.word(end + 1)] == ["map", ":"]:
            yield True, end + 2


GRAMMAR.rule("divisor", "1 / <count>")(lambda divisor: divisor or None)
GRAMMAR.phrases(
    "divisor", {"[one] half": 2, "one third": 3, "[one|a] quarter|fourth": 4, "one sixth": 6, "one eighth": 8}
)


@GRAMMAR.rule("name", "[<title>] [{t ( n k ) | a ( n )} {= | is}] [<title>] [<divisor> [of]] [[the] number of] <model>")
def _name(_before: object, _after: object, divisor: int | None, model: Arrays) -> Arrays:
    return replace(model, divisor=divisor or 1)
