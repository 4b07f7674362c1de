"""Small changes that may turn a false or garbled recurrence into the one that was meant."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from flint import fmpq, fmpq_mat, fmpq_poly

from auditor.algebra.operators import Operator
from auditor.algebra.rational import VARIABLE

_SPARE = 4


def retyped(text: str) -> Iterator[tuple[str, str]]:
    """The text with one lost sign or bracket put back, and what was changed."""
    if found := re.search(r"(?<![A-Za-z])(n|\d+ )(\d+)", text):
        for sign in ("-", "+", "^", "*") if found[1] == "n" else ("", "-", "+", "*"):
            mended = found[1].strip() + sign + found[2]
            yield text[: found.start()] + mended + text[found.end() :], f"{mended} for {found[0]}"
    surplus = text.count("(") - text.count(")")
    if abs(surplus) == 1:
        for bracket in re.finditer(r"\(" if surplus > 0 else r"\)", text):
            yield text[: bracket.start()] + text[bracket.end() :], "one bracket removed"
        for place in re.finditer(r"(?<=[\dn)])(?= ?[*=])" if surplus > 0 else r"(?<=[-+*])", text):
            yield text[: place.start()] + (")" if surplus > 0 else "(") + text[place.start() :], "one bracket added"


def near_misses(operator: Operator, values: Mapping[int, fmpq]) -> Iterator[tuple[Operator, str]]:
    """Recurrences that the last terms satisfy, and that differ by a shift of n or in one coefficient."""
    polys, size = operator.coefficients, operator.degree + 2
    points = [n for n in sorted(values) if n - operator.order in values][-size - _SPARE :]

    def residual(row: tuple[fmpq_poly, ...], n: int) -> fmpq:
        return sum((c(n) * values[n - j] for j, c in enumerate(row)), fmpq(0))

    for shift in (1, -1, 2, -2, 3, -3) if operator.degree and len(points) > _SPARE else ():
        moved = tuple(c(VARIABLE + shift) for c in polys)
        if not any(residual(moved, n) for n in points):
            yield Operator(moved), f"n{shift:+} for n in the coefficients"
    for j in range(len(polys)) if len(points) == size + _SPARE else ():
        rows = [[values[n - j] * n**i for i in range(size)] + [residual(polys, n)] for n in points]
        basis, count = fmpq_mat(rows).numer_denom()[0].nullspace()
        if count == 1 and basis[size, 0]:
            new = polys[j] + fmpq_poly([basis[i, 0] for i in range(size)]) / basis[size, 0]
            what = "sign" if new == -polys[j] else "coefficient"
            if new.denom() == 1:
                yield Operator((*polys[:j], new, *polys[j + 1 :])), f"the {what} of a(n{f'-{j}' if j else ''}) changed"
