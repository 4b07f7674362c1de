"""Specs: a sequence, its premises and its conjectures, written by a user."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import cast, get_args

from flint import fmpz

from auditor.errors import InputError
from auditor.reading.subject import Claim, Premise
from auditor.results import Verdict
from auditor.sources.document import Node, from_python, from_yaml
from auditor.sources.numbers import a_number, index, integer, quoted
from auditor.sources.text import MEGABYTE, decode, read_bytes

VERSION = 1
MAX_BYTES = 16 * MEGABYTE
MAX_STATEMENTS = 1000
MAX_CHECK_TO = 10_000_000
_KEYS = ("version", "sequence", "name", "title", "bfile", "offset", "terms", "check_to", "given", "conjectures")
_GIVEN_KEYS = ("statement", "count", "source")
_CONJECTURE_KEYS = ("statement", "by", "date", "expect")
_SYNONYMS = {
    **dict.fromkeys(("premise", "premises", "assume"), "given"),
    **dict.fromkeys(("claim", "claims"), "conjectures"),
    **dict.fromkeys(("data", "values"), "terms"),
    **dict.fromkeys(("id", "oeis", "number"), "sequence"),
    **dict.fromkeys(("text", "formula"), "statement"),
    "author": "by",
    "verdict": "expect",
    "description": "title",
}


@dataclass(frozen=True)
class Spec:
    label: str | None
    sequence: str
    in_oeis: bool
    title: str | None
    bfile: Path | None
    offset: int | None
    terms: tuple[fmpz, ...]
    check_to: int | None
    premises: tuple[Premise, ...]
    claims: tuple[Claim, ...]


def read_spec(path: Path, label: str | None = None) -> Spec:
    label = label or str(path)
    text = decode(read_bytes(path, MAX_BYTES, label), label)
    return _Reader(label).spec(from_yaml(text, label), path.parent)


def spec_of(mapping: Mapping[str, object], folder: Path) -> Spec:
    return _Reader(None).spec(from_python(mapping), folder)


def _nearest(word: str, choices: Collection[str]) -> str | None:
    from difflib import get_close_matches

    word = word[:40].lower()
    if _SYNONYMS.get(word) in choices:
        return _SYNONYMS[word]
    return next(iter(get_close_matches(word, choices, 1, 0.7)), None)


def _advice(word: str, choices: Collection[str]) -> str:
    near = _nearest(word, choices)
    return f'did you mean "{near}"?' if near else f"expected one of {', '.join(choices)}"


class _Reader:
    def __init__(self, label: str | None) -> None:
        self._label = label

    def spec(self, root: Node, folder: Path) -> Spec:
        if not isinstance(root.value, dict):
            what = (
                "it is empty" if root.value is None else "it must be a mapping, with lines such as `sequence: A032123`"
            )
            raise self._error(f"this is not a spec: {what}", root)
        # The version comes first: a later format may have keys that this release does not know.
        if (version := root.value.get("version")) and version.value not in (None, str(VERSION)):
            found = quoted(self._text(version, "version"))
            raise self._error(f"the spec has format version {found}, and this release reads {VERSION}", version)
        keys = self._keys(root, _KEYS)
        if "conjectures" not in keys or not (conjectures := self._items(keys["conjectures"], "conjectures")):
            raise self._error("the spec has no `conjectures`", keys.get("conjectures", root))
        sequence = self._sequence(keys, root)
        if "sequence" not in keys and not keys.keys() & {"terms", "bfile"}:
            raise self._error("a sequence that is not in the OEIS needs `terms` or a `bfile`", keys["name"])
        bfile = self._optional(keys, "bfile")
        return Spec(
            label=self._label,
            sequence=sequence,
            in_oeis="sequence" in keys,
            title=self._optional(keys, "title"),
            bfile=folder / bfile.replace("\\", "/") if bfile else None,
            offset=self._offset(keys["offset"]) if "offset" in keys else None,
            terms=self._terms(keys["terms"]) if "terms" in keys else (),
            check_to=self._check_to(keys["check_to"]) if "check_to" in keys else None,
            premises=tuple(map(self._premise, self._items(keys["given"], "given"))) if "given" in keys else (),
            claims=tuple(map(self._claim, conjectures)),
        )

    def _error(self, cause: str, node: Node) -> InputError:
        return InputError(cause, self._label, node.line)

    def _keys(self, node: Node, known: Collection[str]) -> dict[str, Node]:
        """A key with nothing after it counts as left out."""
        assert isinstance(node.value, dict)
        for key in node.value:
            if key not in known:
                cause = f"unknown key {quoted(key)}; {_advice(key, known)}"
                raise InputError(cause, self._label, node.key_lines.get(key))
        return {key: item for key, item in node.value.items() if item.value is not None}

    def _text(self, node: Node, what: str) -> str:
        text = node.value if isinstance(node.value, str) else node.raw
        if text is None and node.value is not None:
            raise self._error(f"`{what}` must be one piece of text; put it in quotes", node)
        if not text or not text.strip():
            raise self._error(f"`{what}` is empty", node)
        return " ".join(line.strip() for line in text.strip().split("\n"))

    def _optional(self, keys: dict[str, Node], key: str) -> str | None:
        return self._text(keys[key], key) if key in keys and keys[key].value != "" else None

    def _sequence(self, keys: dict[str, Node], root: Node) -> str:
        if "sequence" in keys and "name" in keys:
            raise self._error("give `sequence` or `name`, not both; a description goes in `title`", keys["name"])
        if "name" in keys:
            return self._text(keys["name"], "name")
        if "sequence" not in keys:
            raise self._error("the spec needs `sequence` (an A-number), or `name` for one not in the OEIS", root)
        text = self._text(keys["sequence"], "sequence")
        if not (number := a_number(text) or a_number(f"A{text}")):
            cause = f"{quoted(text)} is not an A-number such as A032123; a sequence outside the OEIS takes `name`"
            raise self._error(cause, keys["sequence"])
        return number

    def _offset(self, node: Node) -> int:
        # An entry's offset is a pair such as 0,3, whose second number is no index.
        text = re.sub(r", ?[0-9]{1,2}$", "", self._text(node, "offset"))
        return index(text, "`offset`", self._label, node.line)

    def _check_to(self, node: Node) -> int:
        if (n := index(self._text(node, "check_to"), "`check_to`", self._label, node.line)) > MAX_CHECK_TO:
            raise self._error(f"`check_to` passes the limit of {MAX_CHECK_TO}", node)
        return n

    def _terms(self, node: Node) -> tuple[fmpz, ...]:
        if isinstance(node.value, dict):
            raise self._error("`terms` must be a list, such as [1, 1, 2, 5]", node)
        if isinstance(node.value, list):
            items = node.value
        else:
            text = self._text(node, "terms").removesuffix(",")
            items = [Node(term, node.line) for term in (text.split(",") if "," in text else text.split())]
        return tuple(
            integer(self._text(item, "a term").replace("\u2013", "-"), "a term", self._label, item.line)
            for item in items
        )

    def _items(self, node: Node, what: str) -> list[Node]:
        items = node.value if isinstance(node.value, list) else [node]
        if len(items) > MAX_STATEMENTS:
            raise self._error(f"`{what}` passes the limit of {MAX_STATEMENTS} statements", node)
        # In [a(n) = binomial(2*n,n)], YAML takes the comma for the end of an item.
        if node.raw and len(items) > 1 and not re.search("[\"'{]", node.raw):
            raise self._error(f"put each statement of `{what}` in quotes, or on a line of its own after a dash", node)
        return items

    def _statement(self, node: Node, known: Collection[str]) -> dict[str, Node]:
        """The keys of a premise or a conjecture. YAML takes an unquoted `G.f.: 1/(1-x)` for a key and its value."""
        if not isinstance(node.value, dict):
            return {"statement": node}
        pasted = [
            key
            for key in list(node.value)[:1]
            if key not in known and not (key.isalpha() and key.islower() and _nearest(key, known))
        ]
        if not pasted or "statement" in node.value or "count" in node.value:
            return self._keys(node, known)
        if node.raw:
            return {"statement": Node(node.raw, node.line)}
        rest = dict(node.value)
        text = f"{pasted[0]}: {self._text(rest.pop(pasted[0]), 'statement')}"
        return self._keys(Node({"statement": Node(text, node.line), **rest}, node.line, None, node.key_lines), known)

    def _premise(self, node: Node) -> Premise:
        keys = self._statement(node, _GIVEN_KEYS)
        if ("count" in keys) == ("statement" in keys):
            raise self._error("a premise needs either `statement` or `count`", node)
        source = self._optional(keys, "source")
        if "count" in keys:
            return Premise(self._text(keys["count"], "count"), "definition", source, counting=True)
        return Premise(self._text(keys["statement"], "statement"), "given", source)

    def _claim(self, node: Node) -> Claim:
        keys = self._statement(node, _CONJECTURE_KEYS)
        if "statement" not in keys:
            raise self._error("a conjecture needs a `statement`", node)
        expect = self._optional(keys, "expect")
        if expect and expect.lower() not in get_args(Verdict):
            raise self._error(f"{quoted(expect)} is no verdict; {_advice(expect, get_args(Verdict))}", keys["expect"])
        return Claim(
            self._text(keys["statement"], "statement"),
            by=self._optional(keys, "by"),
            date=self._optional(keys, "date"),
            expect=cast(Verdict, expect.lower()) if expect else None,
        )
