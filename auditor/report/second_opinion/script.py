"""Write the script: the verifier's source, then the claim and its premises as SymPy formulas."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from importlib.resources import files

from flint import fmpq_poly

from auditor.core import expr as e
from auditor.core.affine import shift_of
from auditor.core.errors import Unsupported
from auditor.core.expr import Big, Expr, Term
from auditor.core.polynomials import bivariate, factored, polynomial
from auditor.core.statements import Shape, own_terms
from auditor.deciding.certificates.checking import load
from auditor.deciding.certificates.format import Certificate
from auditor.errors import InputError
from auditor.kernel.claims import claimed_relation
from auditor.kernel.lemmas.domains import discharged
from auditor.kernel.lemmas.hypergeometric_terms import Summand
from auditor.kernel.lemmas.induction import Facts
from auditor.kernel.lemmas.normal_form import on_classes
from auditor.kernel.lemmas.telescoping import separated
from auditor.kernel.premises import scope_of
from auditor.kernel.sequences import Coefficients, Defined, Modelled
from auditor.kernel.verify import Rejected
from auditor.kernel.witness import Witness
from auditor.report.second_opinion.source import NOT_COVERED, identifier, source
from auditor.results import Result

_VERIFIER = ("values", "functions", "residuals", "verdict")
_FURTHEST = 200
_HEADER = '''"""Checks one result of auditor with SymPy alone, and exits with a status other than 0 if any step fails.

The claim and its premises are at the end. Terms and formulas: the OEIS, CC BY-SA 4.0.
"""

from __future__ import annotations

import math
import os
import sys
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

os.environ["SYMPY_GROUND_TYPES"] = "python"  # not FLINT, on which auditor runs
sys.set_int_max_str_digits(0)

import sympy as sp
'''


def script(result: Result) -> str:
    """Raises InputError for a result that rests on a rule which the script does not cover."""
    if result.certificate is None:
        raise InputError("only a proved or refuted claim has a script")
    try:
        body = list(_Writer(load(result.certificate)).lines())
    except (Rejected, Unsupported) as error:
        raise InputError(f"{NOT_COVERED} {error}; `--format certificate` and `auditor check` do") from error
    parts = (files(__package__).joinpath(f"{name}.py").read_text(encoding="utf-8") for name in _VERIFIER)
    verifier = (re.sub(r"(?m)^(?:from \S+ import (?:\([^)]*\)|.*)|import .*)\n+", "", part) for part in parts)
    return "\n\n".join([_HEADER, *verifier, "\n".join(body)]) + "\n"


class _Writer:
    def __init__(self, certificate: Certificate) -> None:
        self._certificate, self._scope = certificate, scope_of(certificate.givens)
        self._witness = certificate.witness or Witness()
        self._facts = Facts(self._scope, self._witness)
        self._proving = certificate.counterexample is None
        self._sums: list[Big] = []
        self._names: list[str] = []
        self._variables = {"k"}

    def lines(self) -> Iterator[str]:
        certificate = self._certificate
        claim = certificate.claim
        relation = claimed_relation(claim, self._scope, self._witness.instance)
        if isinstance(claim, Shape) or relation.end is not None:
            raise Unsupported("claims with a finite range, or with only an order or a degree")
        index, listed = certificate.counterexample, certificate.givens["a"].terms
        if index is not None and index > max(_FURTHEST, listed.last):
            raise Unsupported(f"a counterexample past n = {_FURTHEST} on terms from a premise")
        residual = relation.residual
        if index in dict(relation.initial):
            residual = e.sub(Term("a", e.N), e.Num(dict(relation.initial)[index or 0]))
        claimed = self._source(residual)
        sequences = [line for name in self._names for line in self._sequence(name)]  # the list grows as it is read
        telescopers = [line for total in self._sums if self._proving for line in self._telescoper(total)]
        yield f"SEQUENCE = {certificate.sequence!a}"
        yield f"CLAIM_AS_WRITTEN = {certificate.source.text!a}"
        yield f"PREMISE_AS_WRITTEN = {certificate.givens['a'].source.text!a}\n"
        functions = [
            "C",
            "C_symmetric",
            "C_counting",
            "Factorial",
            "Gcd",
            "If",
            "Equal",
            "Less",
            "D",
            "Antiderivative",
            "Root",
        ]
        for names, kind in (
            (functions, "Function"),
            (map(identifier, self._names), "Function"),
            (sorted(self._variables), "Symbol"),
        ):
            listing = list(names)
            yield f"[{', '.join(listing)}] = map(sp.{kind}, {listing!a})"
        yield from (
            "",
            *sequences,
            *telescopers,
            "",
            "# The claim is that this is zero.",
            f"RESIDUAL = sp.S({claimed})",
        )
        if index is not None:
            yield f"conclude(refute, RESIDUAL, {index})"
            return
        multipliers = self._witness.multipliers
        period = len(
            on_classes(
                self._facts,
                lambda normal: [normal.reduced(normal.at(residual, normal.n - i)) for i in (0, 1)],
                len(multipliers),
            )
        )
        yield f"MULTIPLIERS = [{', '.join(_row(k.coefficients) for k in multipliers)}]"
        yield f"conclude(prove, RESIDUAL, {certificate.holds_from}, MULTIPLIERS, {period})"

    def _source(self, expr: Expr) -> str:
        def prepared(node: Expr) -> Expr:
            if isinstance(node, Term) and node.name not in self._names:
                self._names.append(node.name)
            if isinstance(node, Big) and node.operator != "integral":
                self._variables.add(identifier(node.variable, variable=True))
                if self._proving and node.operator == "product":
                    raise Unsupported("products")
                node = separated(node) if self._proving else node
                self._sums += [part for part in e.walk(node) if isinstance(part, Big) and part not in self._sums]
            return node

        def without_conditions(node: Expr) -> Expr:
            return discharged(node)[0] if isinstance(node, Big) and self._proving else node

        return source(e.transform(expr, without_conditions), prepared)

    def _sequence(self, name: str) -> Iterator[str]:
        sequence = self._scope[name]
        fields = {"offset": str(sequence.offset)}
        operator = self._witness.recurrences.get(name) if self._proving else None
        if isinstance(sequence, Coefficients):
            statement = sequence.statement
            fields |= {
                "series": f"sp.S({self._source(sequence.series)})",
                "exponential": str(statement.exponential),
                "shift": str(statement.shift),
            }
            if operator and (found := self._facts.function(name).remainder(operator)):
                remainder = e.div(polynomial(found[0], e.X), e.power(e.X, e.num(found[1])))
                fields |= {"recurrence": _row(operator.coefficients), "remainder": source(remainder)}
        elif isinstance(sequence, Defined) and not operator:
            terms = sequence.terms
            known = {terms.offset + i: str(value) for i, value in enumerate(terms.values)}
            known = {i: source(e.Num(v)) for i, v in (sequence.relation.initial if sequence.relation else ())} | known
            fields["terms"] = "{" + ", ".join(f"{i}: {value}" for i, value in known.items()) + "}"
            if sequence.relation:
                right = sequence.solved.right
                back = [-(shift_of(t.index) or 0) for t in own_terms(right, name)]
                start = sequence.solved.begins(max(sequence.offset + max(back, default=0), sequence.past_stated))
                fields |= {"formula": f"sp.S({self._source(right)})", "start": str(start)}
        elif isinstance(sequence, Modelled) and (closed := sequence.formula()) and not operator:
            yield "# Burnside's lemma gives this formula for what the premise counts. The script starts from it."
            fields |= {"formula": f"sp.S({self._source(closed.right)})", "start": str(closed.start)}
        elif not isinstance(sequence, Defined):
            raise Unsupported("automata, order patterns and triangles")
        else:
            raise Unsupported("sums and convolutions that are turned into a generating function")
        yield f"SEQUENCES[{identifier(name)!a}] = Sequence("
        yield from (f"    {key}={text}," for key, text in fields.items())
        yield ")"

    def _telescoper(self, total: Big) -> Iterator[str]:
        if e.free_variables(total.body) <= {total.variable} and not e.free_variables(total.low):
            return
        telescoper = None
        with suppress(Unsupported):
            summand = Summand(total.body, total.variable)
            telescoper = next((found for found in self._witness.telescopers.values() if found.fits(summand)), None)
        if telescoper is None or e.free_variables(total) != {"n"}:
            raise Unsupported("nested sums, and sums that are split into residue classes")
        ratio = e.div(
            *(bivariate(side, total.variable) for side in (telescoper.certificate.top, telescoper.certificate.bottom))
        )
        yield f"TELESCOPERS[{source(total)}] = ("
        yield f"    {_row(telescoper.polynomials)},"
        yield from (f"    sp.S({source(part)})," for part in (ratio, summand.rest))
        yield ")"


def _row(polys: tuple[fmpq_poly, ...]) -> str:
    return f"[{', '.join(source(factored(poly)) for poly in polys)}]"
