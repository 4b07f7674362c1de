"""The certificate format. Reading it checks its shape, and leaves its mathematics to the kernel."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from auditor.core.statements import Definition, Model, Statement
from auditor.core.terms import Terms
from auditor.core.wellformed import IllFormed, check_statement
from auditor.deciding.certificates.encoding import decode, encode
from auditor.deciding.certificates.fields import exact_number, items_of, optional_index, typed, whole_number, with_keys
from auditor.deciding.certificates.witnesses import read_witness, witness_json
from auditor.kernel.families import family
from auditor.kernel.premises import Given
from auditor.kernel.verify import Rejected
from auditor.kernel.witness import Witness

FORMAT, VERSION = "auditor-certificate", 2


@dataclass(frozen=True)
class Quotation:
    """Where a statement came from. A certificate carries it for the readers, and the kernel never looks at it."""

    text: str | None = None
    reading: Mapping[str, int] = field(default_factory=dict)
    counting: bool = False
    line: tuple[str, int] | None = None


@dataclass(frozen=True)
class Quoted(Given):
    """A premise with the text that it was read from."""

    source: Quotation = field(default_factory=Quotation)


@dataclass(frozen=True)
class Certificate:
    sequence: str
    claim: Statement
    source: Quotation
    givens: Mapping[str, Quoted]
    """Under "a" the sequence itself; under their A-numbers the entries that are referred to."""
    witness: Witness | None
    holds_from: int | None
    counterexample: int | None

    @property
    def verdict(self) -> str:
        return "proved" if self.counterexample is None else "refuted"

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "version": VERSION,
            "sequence": self.sequence,
            "verdict": self.verdict,
            "holds_from": self.holds_from,
            "counterexample": self.counterexample,
            "claim": {"text": self.source.text, "reading": dict(self.source.reading), "statement": encode(self.claim)},
            "premise": _given_json(self.givens["a"]),
            "references": {name: _given_json(given) for name, given in self.givens.items() if name != "a"},
            "proof": self.witness and witness_json(self.witness),
        }

    @staticmethod
    def from_json(data: object) -> Certificate:
        top = with_keys(
            data, "format version sequence verdict holds_from counterexample claim premise references proof", "it"
        )
        if version_of(top) != VERSION:
            raise Rejected(f"its format version is not {VERSION}")
        claim = with_keys(top["claim"], "text reading statement", "claim")
        references = typed(top["references"], dict, "references")
        if len(references) > 100 or not all(re.fullmatch(r"A[0-9]{6}", str(name)) for name in references):
            raise Rejected("references must be at most 100 A-numbers")
        certificate = Certificate(
            typed(top["sequence"], str, "sequence"),
            _statement(Statement, claim["statement"], "the claim"),
            Quotation(typed(claim["text"], str, "claim.text"), _reading(claim["reading"])),
            {name: _given(given, int(name == "a")) for name, given in {"a": top["premise"], **references}.items()},
            None if top["proof"] is None else read_witness(top["proof"]),
            optional_index(top["holds_from"], "holds_from"),
            optional_index(top["counterexample"], "counterexample"),
        )
        if top["verdict"] != certificate.verdict:
            raise Rejected("its verdict and its counterexample contradict each other")
        return certificate


def version_of(data: object) -> int:
    top = typed(data, dict, "the certificate")
    if top.get("format") != FORMAT:
        raise Rejected("this is not an auditor certificate")
    if not 1 <= (version := typed(top.get("version"), int, "version")) <= VERSION:
        raise Rejected(f"its format version is {version}; a later release of auditor may read it")
    return version


def _statement(kind: Any, data: object, place: str) -> Any:
    try:
        match data:
            case {"Model": {"family": str(name), "data": content, **extra}, **more} if not (extra or more):
                if kind is not Definition:
                    raise IllFormed("a model cannot be claimed")
                return Model(name, decode(family(name).DATA, content))
        statement = decode(kind, data)
        if isinstance(statement, Model):
            raise IllFormed("a model has exactly the fields family and data")
        check_statement(statement)
    except (IllFormed, RecursionError) as error:
        raise Rejected(f"{place} is no statement of the core language: {error}") from error
    return statement


def _given_json(given: Quoted) -> dict[str, Any]:
    return {
        "text": given.source.text,
        "reading": dict(given.source.reading),
        "statement": encode(given.statement),
        "start": given.start,
        "counting": given.source.counting,
        "line": given.source.line and list(given.source.line),
        "offset": given.terms.offset,
        "terms": [str(value) for value in given.terms.values],
    }


def _reading(value: object) -> dict[str, int]:
    return {
        typed(key, str, "a choice"): whole_number(option, "a choice")
        for key, option in typed(value, dict, "reading").items()
    }


def _quotation(data: Mapping[str, Any]) -> Quotation:
    line = None if data["line"] is None else items_of(data["line"], "line", 2, 2)
    return Quotation(
        None if data["text"] is None else typed(data["text"], str, "a premise's text"),
        _reading(data["reading"]),
        typed(data["counting"], bool, "counting"),
        (typed(line[0], str, "line"), whole_number(line[1], "line")) if line else None,
    )


def _given(value: object, fewest_terms: int) -> Quoted:
    data = with_keys(value, "text reading statement start counting line offset terms", "a premise")
    values = tuple(exact_number(term, r"-?[0-9]+").p for term in items_of(data["terms"], "terms", fewest_terms, 10**6))
    return Quoted(
        Terms(whole_number(data["offset"], "offset"), values),
        None if data["statement"] is None else _statement(Definition, data["statement"], "a premise"),
        optional_index(data["start"], "start"),
        _quotation(data),
    )
