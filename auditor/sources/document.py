"""YAML as a tree of text with line numbers.

Nothing is constructed and no scalar is given a type, so no tag can run code, and `no`, `010` and `1:30` stay as typed.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

from flint import fmpz

from auditor.errors import InputError
from auditor.reading.characters import without_look_alikes
from auditor.sources.numbers import quoted

MAX_DEPTH = 20
MAX_ALIASES = 200
MAX_MENDED_LINES = 200
_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "seq", "map"))}
_TEXT_KEYS = "statement|count|source|title|name|by|given|conjectures"
_UNQUOTED = re.compile(rf"( *(?:- +)?(?:{_TEXT_KEYS}): +| *- +)([^\s'\"|>&!#].*)")
_CURLY = re.compile(r"(?m)((?:^ *- +|^[ -]*\w+: +))[“„‘](.*)[”“’]( *(?:#.*)?)$")


@dataclass(frozen=True)
class Node:
    value: str | list[Node] | dict[str, Node] | None
    line: int | None = None
    raw: str | None = None
    """The text of an unquoted list or mapping that lies within one line: it may be a formula that looks like one."""
    key_lines: dict[str, int | None] = field(default_factory=dict)


def from_yaml(text: str, label: str) -> Node:
    import yaml

    text = re.sub(r"(?m)^```\w* *$", "", text)  # copied from Markdown along with its fence
    tabbed = re.search(r"(?m)^ *\t", text)
    text = re.sub(r"(?m)^\t+", lambda tabs: "  " * len(tabs[0]), text).replace("\t", " ")
    if not text.isascii():
        text = _CURLY.sub(lambda line: line[1] + _in_quotes(line[2]) + line[3], text)
    if control := re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", text):
        place = text.count("\n", 0, control.start()) + 1
        raise InputError(f"there is a control character, {quoted(control[0])}; delete it", label, place)
    lines = text.split("\n")
    failure: InputError | None = None
    for _ in range(MAX_MENDED_LINES):
        try:
            events = yaml.parse("\n".join(lines), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
            return _Tree(events, lines, label).root()
        except yaml.MarkedYAMLError as error:
            marks = [mark.line for mark in (error.problem_mark, error.context_mark) if mark]
            place = min(marks[-1 if "scalar" in str(error.context) or "flow" in str(error.context) else 0], len(lines))
            hint = "indent with spaces, not tabs" if tabbed else "check the indentation, brackets and quotes"
            failure = InputError(f"this is not valid YAML: {error.problem} ({hint})", label, place + 1)
            if not _quote_statement(lines, marks[0]):
                break
    assert failure
    raise failure


def _quote_statement(lines: list[str], at: int) -> bool:
    """Put quotes round a pasted line that YAML cannot take, such as `- Conjecture: G.f.: 1/(1-x)`."""
    found = _UNQUOTED.fullmatch(lines[at]) if at < len(lines) else None
    if not found or re.match(rf"[\[{{] *(?:['\"]|(?:{_TEXT_KEYS}):|$)", found[2]):
        return False
    lines[at] = found[1] + _in_quotes(found[2].partition(" # ")[0].rstrip())
    return True


def _in_quotes(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


class _Tree:
    def __init__(self, events: Iterator[Any], lines: list[str], label: str) -> None:
        self._events, self._lines, self._label = events, lines, label
        self._anchors: dict[str, Node] = {}
        self._aliases = 0

    def root(self) -> Node:
        documents = [
            self._node(next(self._events), 0) for event in self._events if type(event).__name__ == "DocumentStartEvent"
        ]
        filled = [document for document in documents if document.value is not None]
        if len(filled) > 1:
            raise InputError("there is a second YAML document; keep one spec to a file", self._label, filled[1].line)
        return filled[0] if filled else Node(None)

    def _node(self, event: Any, depth: int) -> Node:
        kind, line = type(event).__name__, event.start_mark.line + 1
        if kind == "AliasEvent":
            self._aliases += 1
            if self._aliases > MAX_ALIASES:
                raise InputError(f"the spec passes the limit of {MAX_ALIASES} aliases", self._label, line)
            if event.anchor not in self._anchors:
                raise InputError(f"the alias *{event.anchor} names no finished anchor", self._label, line)
            return self._anchors[event.anchor]
        if event.tag not in _PLAIN_TAGS:
            tag = quoted(event.tag.replace("tag:yaml.org,2002:", "!!"))
            raise InputError(f"the YAML tag {tag} is refused: a spec holds only plain data", self._label, line)
        if depth > MAX_DEPTH:
            raise InputError(f"the spec passes the limit of {MAX_DEPTH} levels of nesting", self._label, line)
        if kind == "ScalarEvent":
            absent = not event.style and event.value in ("", "~", "null")
            node = Node(None if absent else without_look_alikes(event.value), line)
        else:
            node = self._collection(event, depth)
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _collection(self, opening: Any, depth: int) -> Node:
        start, items = opening.start_mark, []
        while not type(event := next(self._events)).__name__.endswith("EndEvent"):
            items.append(self._node(event, depth + 1))
            end = event.end_mark
        raw = None
        if items and end.line == start.line and not opening.anchor and isinstance(items[-1].value, str | None):
            raw = self._lines[start.line][start.column : (event.end_mark if opening.flow_style else end).column]
        if type(opening).__name__ == "SequenceStartEvent":
            return Node(items, start.line + 1, raw)
        pairs: dict[str, Node] = {}
        key_lines: dict[str, int | None] = {}
        for key, value in zip(items[::2], items[1::2], strict=True):
            if not isinstance(name := key.raw or key.value, str):
                raise InputError("a key is missing, or is not text", self._label, key.line)
            if name in pairs:
                cause = f"the key {quoted(name)} is given twice, first on line {key_lines[name]}"
                raise InputError(cause, self._label, key.line)
            pairs[name], key_lines[name] = value, key.line
        return Node(pairs, start.line + 1, raw, key_lines)


def from_python(value: object, depth: int = 0) -> Node:
    """The tree of a spec that a program hands over."""
    if depth > MAX_DEPTH:
        raise InputError(f"the spec passes the limit of {MAX_DEPTH} levels of nesting")
    if value is None:
        return Node(None)
    if isinstance(value, Mapping):
        return Node({str(key): from_python(item, depth + 1) for key, item in value.items()})
    if isinstance(value, Integral) and not isinstance(value, bool):
        return Node(str(fmpz(int(value))))
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return Node([from_python(item, depth + 1) for item in value])
    return Node(without_look_alikes(str(value)))
