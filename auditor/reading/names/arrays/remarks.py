"""Words that add no condition: a title before a colon, and a gloss in brackets."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.core.arrays.model import Clause
from auditor.reading.names.arrays.parsing import Grammar, Parser
from auditor.reading.names.arrays.shapes import Facts

GRAMMAR = Grammar().since(2)
_LONGEST_TITLE = 20
_NAMING = frozenset("array board coloring footprint graph map maze model pattern problem puzzle tiling".split())
_LIMITING = frozenset(
    "all and at avoiding but containing every except excluding having if least most never no not of only that"
    " under unless up when where which whose with without = < >".split()
)
_GRAPH_TITLE = ["coloring", "a", "rectangular", "array"]


@GRAMMAR.reader("title")
def _title(parser: Parser, position: int) -> Iterator[tuple[bool, int]]:
    """A title only names things, and a whole definition follows it."""
    words = [token.word for token in parser.tokens[position : position + _LONGEST_TITLE]]
    if ":" not in words:
        return
    title = words[: words.index(":")]
    end = position + len(title) + 1
    names_a_graph = "graph" in title and title[-len(_GRAPH_TITLE) :] == _GRAPH_TITLE
    plain = title and title[-1] in _NAMING and not _LIMITING & set(title)
    if (names_a_graph or plain) and (parser.word(end) in ("number", "t") or parser.parse("divisor", end)):
        yield True, end


GRAMMAR.phrases(
    "gloss",
    {
        "<count> maximize t ( <count> <count> )": True,
        "[=] [<order>] <count> [. <digits>] % duty cycle": True,
    },
)
GRAMMAR.rule("gloss", "with <integer> mod <few> = <count>")(lambda value, m, rest: value % m == rest or None)


@GRAMMAR.reader("fact")
def _glossed(parser: Parser, position: int) -> Iterator[tuple[Facts, int]]:
    for _, end in parser.parse("gloss", position + 1) if parser.word(position) == "(" else ():
        if parser.word(end) == ")":
            words = parser.text[parser.tokens[position].start : parser.tokens[end].end]
            yield (("clause", Clause(words, ())),), end + 1
