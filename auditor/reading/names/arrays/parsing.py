"""A small parser that finds every reading of a text, in the order in which the rules are written.

A pattern is a sequence of words, `a|b` (one of these words), `{a b | c}` (one of these patterns), `[a b]` (optional)
and symbols. `<name>` passes the symbol's value to the rule's function, or None from an optional part that is absent;
`<name+>` passes a tuple of one or more, which "and" or "or" may separate; `<name&>` allows only "and";
`<name/>` needs "or" before the last. A function refuses a reading by returning None or raising Unfit, and gives
several by returning Either.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple, TypeAlias, TypeVar

from auditor.reading.choices import EDITION
from auditor.reading.names.arrays.tokens import Token, stem, tokens_of

Action = TypeVar("Action", bound=Callable[..., Any])
Found: TypeAlias = list[tuple[Any, int]]
"""Values, each with the position after the words that gave it."""
Reader: TypeAlias = Callable[["Parser", int], Iterable[tuple[Any, int]]]

_MOST_READINGS = 200
_SEPARATORS = {"+": ("and", "or"), "&": ("and",), "/": ("or",)}


class Unfit(Exception):
    """These words have no meaning together. A message, if there is one, is for the user."""


class Either(list[Any]):
    """Several meanings of the same words, the likeliest first."""


class _Symbol(NamedTuple):
    name: str
    repeat: str


class _Choice(NamedTuple):
    options: tuple[tuple[_Item, ...], ...]
    width: int
    """The number of values that it passes on. An option that has fewer is filled up with None."""


_Item: TypeAlias = frozenset[str] | _Symbol | _Choice


@cache
def _compiled(pattern: str) -> _Choice:
    return _choice(iter(re.findall(r"[][{}]|[^][{}\s]+", pattern)), optional=False)


def _choice(parts: Iterator[str], optional: bool) -> _Choice:
    options: list[list[_Item]] = [[]]
    for part in parts:
        if part in ("]", "}"):
            break
        if part == "|":
            options.append([])
        elif part in ("[", "{"):
            options[-1].append(_choice(parts, part == "["))
        elif symbol := re.fullmatch(r"<(\w+)([+&/]?)>", part):
            options[-1].append(_Symbol(symbol[1], symbol[2]))
        else:
            options[-1].append(frozenset(map(stem, part.split("|"))))
    width = max(sum(i.width if isinstance(i, _Choice) else isinstance(i, _Symbol) for i in items) for items in options)
    return _Choice(tuple(map(tuple, options + [[]] * optional)), width)


def _opening(pattern: str) -> frozenset[str] | None:
    first = re.match(r"[^][{}<\s]+(?= |$)", pattern)
    return frozenset(map(stem, first[0].split("|"))) if first and " | " not in pattern else None


class _Rule(NamedTuple):
    read: Reader
    pattern: str
    since: int
    opening: frozenset[str] | None
    """The words that it can begin with, if that is plain from its pattern."""


class Grammar:
    def __init__(self, *parts: Grammar, edition: int = EDITION) -> None:
        """The rules of these parts, less any that came after this edition."""
        self.rules: dict[str, list[_Rule]] = {}
        self._since = 1
        for part in parts:
            for symbol, rules in part.rules.items():
                self.rules.setdefault(symbol, []).extend(rule for rule in rules if rule.since <= edition)

    def since(self, edition: int) -> Grammar:
        """The same grammar, for adding the rules of a later edition."""
        later = Grammar()
        later.rules, later._since = self.rules, edition
        return later

    def reader(self, symbol: str, pattern: str = "") -> Callable[[Reader], Reader]:
        """Define a symbol by a function of the parser and a position."""

        def register(read: Reader) -> Reader:
            self.rules.setdefault(symbol, []).append(_Rule(read, pattern, self._since, _opening(pattern)))
            return read

        return register

    def rule(self, symbol: str, pattern: str) -> Callable[[Action], Action]:
        def register(action: Action) -> Action:
            def read(parser: Parser, position: int) -> Iterator[tuple[Any, int]]:
                for values, end in parser.match(_compiled(pattern), position):
                    try:
                        value = action(*values)
                    except Unfit as error:
                        if error.args and end == len(parser.tokens):
                            parser.objection = parser.objection or str(error)
                        continue
                    for reading in value if isinstance(value, Either) else [value]:
                        if reading is not None:
                            yield reading, end

            self.reader(symbol, pattern)(read)
            return action

        return register

    def phrases(self, symbol: str, meanings: Mapping[str, Any]) -> None:
        """Patterns with fixed meanings."""
        for pattern, meaning in meanings.items():
            self.rule(symbol, pattern)(lambda *_, meaning=meaning: meaning)

    def same(self, symbol: str, pattern: str) -> None:
        """A pattern that means what its one symbol does."""
        self.rule(symbol, pattern)(lambda value: value)


class Parser:
    def __init__(self, grammar: Grammar, text: str, context: Mapping[str, Any]) -> None:
        self._grammar, self.text, self.context = grammar, text, context
        self.tokens: list[Token] = tokens_of(text)
        self._found: dict[tuple[str, int], Found] = {}
        self.furthest = 0
        """The first token that no attempt consumed."""
        self.objection = ""
        """Why a reading that consumed every token was refused."""

    def word(self, position: int) -> str:
        return self.tokens[position].word if position < len(self.tokens) else ""

    def words(self, start: int, end: int) -> str:
        """The text of these tokens."""
        return " ".join(self.text[self.tokens[start].start : self.tokens[end - 1].end].split())

    def assuming(self, **context: Any) -> Parser:
        """A parser of the same text in another context."""
        return Parser(self._grammar, self.text, {**self.context, **context})

    def parse(self, symbol: str, position: int) -> Found:
        if (symbol, position) not in self._found:
            word = self.word(position)
            rules = [rule for rule in self._grammar.rules[symbol] if rule.opening is None or word in rule.opening]
            readings = (found for rule in rules for found in rule.read(self, position))
            self._found[symbol, position] = found = _fewer(readings)
            self.furthest = max([self.furthest, *(end for _, end in found)])
        return self._found[symbol, position]

    def match(self, item: _Item, position: int) -> Found:
        if isinstance(item, frozenset):
            if self.word(position) not in item:
                return []
            self.furthest = max(self.furthest, position + 1)
            return [((), position + 1)]
        if isinstance(item, _Symbol):
            found = self._several(item, position) if item.repeat else self.parse(item.name, position)
            return [((value,), end) for value, end in found]
        results: Found = []
        for option in item.options:
            partial: Found = [((), position)]
            if option and isinstance(option[0], frozenset) and self.word(position) not in option[0]:
                continue
            if option and isinstance(option[0], _Symbol) and not self.parse(option[0].name, position):
                continue
            for part in option:
                partial = [(values + more, end) for values, at in partial for more, end in self.match(part, at)]
                if not partial:
                    break
            results += [(values + (None,) * (item.width - len(values)), end) for values, end in partial]
        return results

    def _several(self, item: _Symbol, position: int) -> Found:
        results = partial = [((value,), end) for value, end in self.parse(item.name, position)]
        while partial:
            longer = [
                (((*values, value), end), self.word(at))
                for values, at in partial
                for value, end in self.parse(item.name, at + (self.word(at) in _SEPARATORS[item.repeat]))
            ]
            partial = _fewer(found for found, _ in longer)
            results = results + _fewer(found for found, joint in longer if item.repeat != "/" or joint == "or")
        return results


def _fewer(readings: Iterable[tuple[Any, int]]) -> Found:
    """The distinct readings, up to a limit that keeps a text of many ambiguous parts from taking for ever."""
    return list(dict.fromkeys(readings))[:_MOST_READINGS]
