"""The certificate format. Reading it checks its shape; `verify` checks its mathematics."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from flint import fmpq, fmpq_mpoly, fmpq_poly

from auditor.algebra.operators import Operator
from auditor.algebra.rational import MAX_DEGREE, Quotient
from auditor.core.encoding import decode, encode, number
from auditor.core.expr import Big
from auditor.core.statements import Definition, Model, Statement
from auditor.core.terms import Terms
from auditor.core.wellformed import IllFormed, check_statement
from auditor.kernel.families import family
from auditor.kernel.lemmas.hypergeometric_terms import RING, Summand
from auditor.kernel.lemmas.telescoping import Telescoper
from auditor.kernel.premises import Given, Quotation

FORMAT, VERSION = "auditor-certificate", 2
MAX_ORDER = 20_000
T = TypeVar("T")


class Rejected(Exception):
    """The certificate does not establish what it says."""


@dataclass(frozen=True)
class Witness:
    """What a prover found. The empty witness asks the kernel to reduce the claim with the premise as it stands."""

    recurrences: Mapping[str, Operator] = field(default_factory=dict)
    """For each generating function or counting model that is needed, a recurrence of its sequence."""
    telescopers: Mapping[str, Telescoper] = field(default_factory=dict)
    """For each definite sum. The key is a label: a sum takes any telescoper whose identity holds for it."""
    multipliers: tuple[Operator, ...] = (Operator((fmpq_poly([1]),)),)
    """For each residue class of n, an operator that annihilates the claim's residual."""
    summands: tuple[Operator, ...] = ()
    """For each summand of a closed form, its recurrence."""
    instance: Operator | None = None
    """For a claim that states only an order, the recurrence itself."""

    def as_written(self) -> Witness:
        """As `auditor check` will read it. A prover's own objects could behave in any way."""
        return _witness(_witness_json(self))

    def recurrence(self, name: str) -> Operator | None:
        return self.recurrences.get(name)

    def telescopers_for(self, total: Big, summand: Summand) -> Iterable[Telescoper]:
        return self.telescopers.values()


@dataclass(frozen=True)
class Certificate:
    sequence: str
    claim: Statement
    source: Quotation
    givens: Mapping[str, Given]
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
            "proof": self.witness and _witness_json(self.witness),
        }

    @staticmethod
    def from_json(data: object) -> Certificate:
        top = _keys(
            data, "format version sequence verdict holds_from counterexample claim premise references proof", "it"
        )
        if version_of(top) != VERSION:
            raise Rejected(f"the kernel takes format version {VERSION}, and no other")
        claim = _keys(top["claim"], "text reading statement", "claim")
        references = _typed(top["references"], dict, "references")
        if len(references) > 100 or not all(re.fullmatch(r"A[0-9]{6}", str(name)) for name in references):
            raise Rejected("references must be at most 100 A-numbers")
        certificate = Certificate(
            _typed(top["sequence"], str, "sequence"),
            _statement(Statement, claim["statement"], "the claim"),
            Quotation(_typed(claim["text"], str, "claim.text"), _reading(claim["reading"])),
            {name: _given(given, int(name == "a")) for name, given in {"a": top["premise"], **references}.items()},
            None if top["proof"] is None else _witness(top["proof"]),
            _optional_index(top["holds_from"], "holds_from"),
            _optional_index(top["counterexample"], "counterexample"),
        )
        if top["verdict"] != certificate.verdict:
            raise Rejected("its verdict and its counterexample contradict each other")
        return certificate


def version_of(data: object) -> int:
    top = _typed(data, dict, "the certificate")
    if top.get("format") != FORMAT:
        raise Rejected("this is not an auditor certificate")
    if not 1 <= (version := _typed(top.get("version"), int, "version")) <= VERSION:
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


def _given_json(given: Given) -> dict[str, Any]:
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


def _polys_json(polys: tuple[fmpq_poly, ...]) -> list[list[str]]:
    return [[str(c) for c in poly.coeffs()] for poly in polys]


def _witness_json(witness: Witness) -> dict[str, Any]:
    def monomials(poly: fmpq_mpoly) -> list[list[int | str]]:
        return [[int(i), int(j), str(c)] for (i, j), c in poly.terms()]

    return {
        "recurrences": {name: _polys_json(operator.coefficients) for name, operator in witness.recurrences.items()},
        "telescopers": {
            text: {
                "polynomials": _polys_json(t.polynomials),
                "numerator": monomials(t.certificate.top),
                "denominator": monomials(t.certificate.bottom),
            }
            for text, t in witness.telescopers.items()
        },
        "multipliers": [_polys_json(operator.coefficients) for operator in witness.multipliers],
        "summands": [_polys_json(operator.coefficients) for operator in witness.summands],
        "instance": witness.instance and _polys_json(witness.instance.coefficients),
    }


def _typed(value: object, kind: type[T], place: str) -> T:
    if not isinstance(value, kind) or (isinstance(value, bool) and kind is not bool):
        raise Rejected(f"{place} is not of type {kind.__name__}")
    return value


def _keys(value: object, keys: str, place: str) -> dict[str, Any]:
    found = _typed(value, dict, place)
    if set(found) != set(keys.split()):
        raise Rejected(f"{place} must have exactly the keys {', '.join(keys.split())}")
    return found


def _index(value: object, place: str, limit: int = 10**9) -> int:
    if abs(index := _typed(value, int, place)) > limit:
        raise Rejected(f"{place} passes the limit of {limit}")
    return index


def _optional_index(value: object, place: str) -> int | None:
    return None if value is None else _index(value, place)


def _list(value: object, place: str, least: int, most: int) -> list[Any]:
    if not least <= len(found := _typed(value, list, place)) <= most:
        raise Rejected(f"{place} must have between {least} and {most} items")
    return found


def _number(value: object, pattern: str = r"-?[0-9]+(/[1-9][0-9]*)?") -> fmpq:
    if not re.fullmatch(pattern, text := _typed(value, str, "a number")):
        raise Rejected(f'"{text[:30]}" is not a number of the kind that belongs there')
    return number(text)


def _reading(value: object) -> dict[str, int]:
    return {
        _typed(key, str, "a choice"): _index(option, "a choice")
        for key, option in _typed(value, dict, "reading").items()
    }


def quotation(data: Mapping[str, Any]) -> Quotation:
    line = None if data["line"] is None else _list(data["line"], "line", 2, 2)
    return Quotation(
        None if data["text"] is None else _typed(data["text"], str, "a premise's text"),
        _reading(data["reading"]),
        _typed(data["counting"], bool, "counting"),
        (_typed(line[0], str, "line"), _index(line[1], "line")) if line else None,
    )


def _given(value: object, fewest_terms: int) -> Given:
    data = _keys(value, "text reading statement start counting line offset terms", "a premise")
    values = tuple(_number(term, r"-?[0-9]+").p for term in _list(data["terms"], "terms", fewest_terms, 10**6))
    return Given(
        Terms(_index(data["offset"], "offset"), values),
        None if data["statement"] is None else _statement(Definition, data["statement"], "a premise"),
        quotation(data),
        _optional_index(data["start"], "start"),
    )


def _polys(value: object) -> tuple[fmpq_poly, ...]:
    rows = (_list(row, "a polynomial", 0, MAX_DEGREE) for row in _list(value, "an operator", 1, MAX_ORDER))
    polys = tuple(fmpq_poly([_number(c) for c in row]) for row in rows)
    if all(poly.is_zero() for poly in polys):
        raise Rejected("an operator is zero")
    return polys


def _bivariate(value: object) -> fmpq_mpoly:
    rows = [_list(row, "a monomial", 3, 3) for row in _list(value, "a polynomial", 0, 100_000)]
    return RING.from_dict(
        {(abs(_index(i, "a degree", 500)), abs(_index(j, "a degree", 500))): _number(c) for i, j, c in rows}
    )


def _telescoper(value: object) -> Telescoper:
    data = _keys(value, "polynomials numerator denominator", "a telescoper")
    if (bottom := _bivariate(data["denominator"])).is_zero():
        raise Rejected("a telescoper divides by zero")
    return Telescoper(
        _polys(_list(data["polynomials"], "a telescoper", 1, 30)), Quotient.of(_bivariate(data["numerator"]), bottom)
    )


def _witness(value: object) -> Witness:
    data = _keys(value, "recurrences telescopers multipliers summands instance", "proof")
    return Witness(
        {name: Operator(_polys(rows)) for name, rows in _typed(data["recurrences"], dict, "recurrences").items()},
        {text: _telescoper(item) for text, item in _typed(data["telescopers"], dict, "telescopers").items()},
        tuple(Operator(_polys(rows)) for rows in _list(data["multipliers"], "multipliers", 1, 2520)),
        tuple(Operator(_polys(rows)) for rows in _list(data["summands"], "summands", 0, 20)),
        None if data["instance"] is None else Operator(_polys(data["instance"])),
    )
