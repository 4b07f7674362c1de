"""Put the checks together."""

from __future__ import annotations

import sys
from typing import Any

import sympy as sp

from auditor.report.second_opinion.functions import recurrence_start
from auditor.report.second_opinion.residuals import TELESCOPERS, Reducer, TooEarly, check_telescoper, m, plus, times
from auditor.report.second_opinion.values import SEQUENCES, Failed, n, name_of, value


def check_premises() -> None:
    for name, sequence in SEQUENCES.items():
        for index in [i for i in sequence.terms if i >= sequence.start and sequence.formula is not None]:
            found = value(sequence.formula, {n: sp.S(index)})
            if found.is_finite and found != sequence.terms[index]:
                raise Failed(f"the formula for {name} does not give its term at n = {index}")
    print("ok: each premise reproduces the listed terms")


def rules() -> dict[str, tuple[int, int, Any]]:
    found = {}
    for name, sequence in SEQUENCES.items():
        if sequence.recurrence is not None:
            lead, *others = map(sp.S, sequence.recurrence)
            lower = sp.Add(*(c * sp.Function(name)(n - j) for j, c in enumerate(others, 1)))
            found[name] = (
                len(others),
                recurrence_start(sequence),
                sp.Mul(-lower, sp.Pow(lead, -1, evaluate=False), evaluate=False),
            )
            print(f"ok: the coefficients of {name} obey their recurrence for n >= {found[name][1]}")
        elif sequence.formula is not None:
            shifts = [n - f.args[0] for f in sequence.formula.atoms(sp.Function) if name_of(f) == name and f.has(n)]
            found[name] = int(max(shifts, default=0)), sequence.start, sequence.formula
    for total in TELESCOPERS:
        check_telescoper(total)
        print("ok: a telescoping identity holds")
    return found


def induction_start(residual: Any, multipliers: list[list[Any]], period: int) -> int:
    """An index from which each value of the residual is a combination of earlier ones."""
    known, step, first = rules(), len(multipliers), 0
    for row in multipliers:
        roots = sp.Poly(row[0], n).ground_roots() if sp.S(row[0]).has(n) else [] if row[0] else [sp.oo]
        first = max([first, *(int(root) + 1 for root in roots)])
    while first < 2000:
        try:
            for start in range(first, first + period):
                reducer, index = Reducer(known), period * m + start
                parts = (
                    times(reducer.form(sp.S(c), {n: index}), reducer.form(residual, {n: index - i * step}))
                    for i, c in enumerate(multipliers[start % step])
                )
                if reducer.reduced(plus(*parts)):
                    raise Failed("the claim's residual does not reduce to zero")
        except TooEarly:
            first += 4 + first // 2
        else:
            print(f"ok: the claim's residual reduces to zero for n >= {first}")
            return first
    raise Failed("no index was found from which the argument applies")


def prove(residual: Any, holds_from: int, multipliers: list[list[Any]], period: int) -> str:
    window = len(multipliers) * (max(map(len, multipliers)) - 1)
    end = max(induction_start(residual, multipliers, period), holds_from + window + 1)
    for index in range(holds_from, end):
        if value(residual, {n: sp.S(index)}) != 0:
            raise Failed(f"the claim fails at n = {index}")
    print(f"ok: the claim holds for n = {holds_from}..{end - 1}")
    return f"the claim holds for all n >= {holds_from}"


def refute(residual: Any, index: int) -> str:
    found = value(residual, {n: sp.S(index)})
    if not found.is_finite or found.equals(0) is not False:
        raise Failed(f"the claim does not fail at n = {index}")
    return f"the claim fails at n = {index}"


def conclude(check: Any, *arguments: Any) -> None:
    try:
        check_premises()
        print(f"CONFIRMED: {check(*arguments)}")
    except Failed as error:
        sys.exit(f"FAILED: {error}")
