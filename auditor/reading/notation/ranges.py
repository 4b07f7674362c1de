"""Conditions, and the many ways to write the limits of a sum."""

from __future__ import annotations

from collections.abc import Sequence

from auditor.core import expr as e
from auditor.core.expr import Big, Call, Expr, Var, conjunction
from auditor.reading.errors import Unreadable

_CONDITIONS = ("=", "!=", "<", "<=", "and", "or", "divides")


def is_condition(expr: Expr) -> bool:
    return isinstance(expr, Call) and expr.name in _CONDITIONS


def comparison(sides: Sequence[Expr], relations: Sequence[str]) -> Expr:
    """A chain such as 1 <= n < 9 as a conjunction. `n == 1 mod 3` compares residues."""
    parts: list[Expr] = []
    if relations.count("!=") > 1:
        raise Unreadable('a chain of "!=" may compare neighbours, or all pairs')
    for left, relation, right in zip(sides, relations, sides[1:], strict=False):
        match left, relation, right:
            case _, "=" | "==" | "!=", Call("mod", (e.Num(residue), e.Num(size) as modulus)) if size > 0:
                left, right = e.call("mod", left, modulus), e.Num(residue - size * (residue / size).floor())
        if relation[0] == ">":
            left, right = right, left
        parts.append(e.call({"==": "=", ">": "<", ">=": "<="}.get(relation, relation), left, right))
    return conjunction(parts) if parts else sides[0]


def is_remainder(side: Expr) -> bool:
    """Whether it is u mod m, other than of two numbers, which `comparison` takes for a residue class."""
    return isinstance(side, Call) and side.name == "mod" and not all(isinstance(part, e.Num) for part in side.args)


def congruence(sides: Sequence[Expr], relations: Sequence[str], modulus: Expr) -> Expr:
    """The comparison, with (mod m) after it."""
    if not is_remainder(residue := e.call("mod", sides[-1], modulus)):
        return comparison([*sides[:-1], residue], relations)
    if len(relations) > 1 or relations[0] not in ("=", "==", "!="):
        raise Unreadable("only one equation can be taken modulo a number")
    return comparison([e.call("mod", e.sub(*sides), modulus), e.ZERO], relations)


def refuse_shared_modulus(condition: Expr) -> None:
    """In "n == 1 or n == 2 (mod 3)" the modulus may belong to both."""
    sides = [node.args[0] for node in e.walk(condition) if isinstance(node, Call) and node.name in ("=", "!=")]
    if any(isinstance(side, Call) and side.name == "mod" and side.args[0] in sides for side in sides):
        raise Unreadable("the modulus may be meant for each comparison; repeat it, or write mod(n, m) = r")


def implied_variables(items: Sequence[Expr]) -> set[str]:
    """Those to which a sum with several limits gives a range by a mere condition, such as d|k or 0 <= j <= k."""
    limits = [(item, _limit(item)) for item in items if _is_limit(item)]
    named = [
        (is_condition(item), limit.args[0])
        for item, limit in limits
        if isinstance(limit, Call) and limit.name in ("range", "divides")
    ]
    implied, stated = (
        {v.name for by_condition, v in named if isinstance(v, Var) and by_condition == side} for side in (True, False)
    )
    return implied - stated if len(limits) > 1 else set()


def _is_limit(item: Expr) -> bool:
    return is_condition(item) or (isinstance(item, Call) and item.name in ("range", "list"))


def from_arguments(operator: str, items: list[Expr]) -> tuple[Expr | None, list[Expr]]:
    """The body, if the brackets hold it, and the limits, as "range" calls and further conditions."""
    match items:
        case [Call("=", (Var() as variable, low)), high, body] if not _is_limit(high):  # sum(k=0, n, f)
            return body, [e.call("range", variable, low, high)]
        case [body, Var() as variable, low, high] if not _is_limit(body):  # sum(f, k, 0, n)
            return body, [e.call("range", variable, low, high)]
        case [body, Var() as variable] if operator == "integral" and not _is_limit(body):
            return body, [e.call("range", variable, e.ZERO, variable)]
    bodies = [item for item in items if not _is_limit(item)]
    if len(bodies) > 1:
        raise Unreadable(f"the limits of the {operator} are not understood")
    return (bodies[0] if bodies else None), [_limit(item) for item in items if _is_limit(item)]


def _limit(item: Expr) -> Expr:
    def above(low: Expr, relation: str) -> Expr:
        return e.add(e.call("floor", low), e.ONE) if relation == "<" else low

    match item:
        case Call("list", (Var() as variable, low, high)):
            return e.call("range", variable, low, high)
        case Call("and", (Call("<" | "<=" as first, (low, Var() as k)), Call("<" | "<=" as second, (same, high)))):
            if k == same:
                top = e.sub(e.call("ceiling", high), e.ONE) if second == "<" else high
                return e.call("range", k, above(low, first), top)
        case Call("<" | "<=" as relation, (e.Num() as low, Var() as variable)):
            return e.call("range", variable, above(low, relation), e.INFINITY)
    return item


def big_operator(operator: str, limits: Sequence[Expr], body: Expr) -> Expr:
    """Nest one operator for each range. Other conditions select the terms."""
    ranges: list[tuple[str, Expr, Expr]] = []
    guards: list[Expr] = []
    ranged = {
        name
        for limit in limits
        if isinstance(limit, Call) and limit.name == "range"
        for name in e.free_variables(limit.args[0])
    }
    for limit in limits:
        match limit:
            case Call("range", (Var(name), low, high)):
                ranges.append((name, low, high))
            case Call("divides", (Var("p" | "q"), _)):
                raise Unreadable(f"the {operator} runs over primes")
            case Call("divides", (Var(name) as divisor, whole)):
                ranges += [] if name in ranged else [(name, e.ONE, whole)]
                guards.append(e.call("=", e.call("mod", whole, divisor), e.ZERO))
            case _ if is_condition(limit) and operator != "integral":
                guards.append(limit)
            case _:
                raise Unreadable(f"the limits of the {operator} are not understood")
    if len({name for name, _, _ in ranges}) < len(ranges):
        raise Unreadable(f"the {operator} gives one variable two ranges")
    if not ranges or len(ranges) > 8:
        raise Unreadable(f"the {operator} needs between one and eight ranges")
    if guards:
        body = e.call("if", conjunction(guards), body, e.ZERO if operator == "sum" else e.ONE)
    for name, low, high in reversed(ranges):
        body = Big(operator, name, low, high, body)
    return body
