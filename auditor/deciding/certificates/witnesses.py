"""A witness as JSON."""

from __future__ import annotations

from typing import Any

from flint import fmpq_mpoly, fmpq_poly

from auditor.algebra.operators import Operator
from auditor.algebra.rational import MAX_DEGREE, Quotient
from auditor.deciding.certificates.fields import exact_number, items_of, typed, whole_number, with_keys
from auditor.kernel.claims import MAX_ORDER
from auditor.kernel.lemmas.hypergeometric_terms import RING
from auditor.kernel.lemmas.telescoping import Telescoper
from auditor.kernel.verify import Rejected
from auditor.kernel.witness import Witness


def _polys_json(polys: tuple[fmpq_poly, ...]) -> list[list[str]]:
    return [[str(c) for c in poly.coeffs()] for poly in polys]


def witness_json(witness: Witness) -> dict[str, Any]:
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


def _polys(value: object) -> tuple[fmpq_poly, ...]:
    rows = (items_of(row, "a polynomial", 0, MAX_DEGREE) for row in items_of(value, "an operator", 1, MAX_ORDER))
    polys = tuple(fmpq_poly([exact_number(c) for c in row]) for row in rows)
    if all(poly.is_zero() for poly in polys):
        raise Rejected("an operator is zero")
    return polys


def _bivariate(value: object) -> fmpq_mpoly:
    rows = [items_of(row, "a monomial", 3, 3) for row in items_of(value, "a polynomial", 0, 100_000)]
    return RING.from_dict(
        {
            (abs(whole_number(i, "a degree", 500)), abs(whole_number(j, "a degree", 500))): exact_number(c)
            for i, j, c in rows
        }
    )


def _telescoper(value: object) -> Telescoper:
    data = with_keys(value, "polynomials numerator denominator", "a telescoper")
    if (bottom := _bivariate(data["denominator"])).is_zero():
        raise Rejected("a telescoper divides by zero")
    return Telescoper(
        _polys(items_of(data["polynomials"], "a telescoper", 1, 30)), Quotient.of(_bivariate(data["numerator"]), bottom)
    )


def read_witness(value: object) -> Witness:
    data = with_keys(value, "recurrences telescopers multipliers summands instance", "proof")
    return Witness(
        {name: Operator(_polys(rows)) for name, rows in typed(data["recurrences"], dict, "recurrences").items()},
        {text: _telescoper(item) for text, item in typed(data["telescopers"], dict, "telescopers").items()},
        tuple(Operator(_polys(rows)) for rows in items_of(data["multipliers"], "multipliers", 1, 2520)),
        tuple(Operator(_polys(rows)) for rows in items_of(data["summands"], "summands", 0, 20)),
        None if data["instance"] is None else Operator(_polys(data["instance"])),
    )


def as_written(witness: Witness) -> Witness:
    """As `auditor check` will read it. A prover's own objects could behave in any way."""
    return read_witness(witness_json(witness))
