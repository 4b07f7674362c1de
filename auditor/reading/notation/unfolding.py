"""Special functions in terms of the core's, each with the condition under which its formula is right."""

from __future__ import annotations

from contextlib import suppress
from functools import cache
from typing import NamedTuple

from flint import fmpq

from auditor.algebra.errors import Unsupported
from auditor.algebra.series import Series
from auditor.core import expr as e
from auditor.core.affine import affine
from auditor.core.evaluate import Evaluator
from auditor.core.expand import expand, radicands_of
from auditor.core.expr import Add, Call, Const, Expr, Mul, Num, Pow, Var
from auditor.core.functions import POLYNOMIAL_BINOMIAL
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation.parser import parse_formula

MAX_NODES = 100_000
Parity = tuple[Expr, ...]
"""Whole numbers that are even wherever the value in hand matters."""

# Formulas that are right for all arguments, which are u, v and w.
_EVERYWHERE = {
    ("gamma", 1): "(u-1)!",
    ("ceiling", 1): "-floor(-u)",
    ("round", 1): "floor(u+1/2)",
    ("abs", 1): "if(u < 0, -u, u)",
    ("sign", 1): "if(u < 0, -1, if(u = 0, 0, 1))",
    ("min", 2): "if(u < v, u, v)",
    ("max", 2): "if(u < v, v, u)",
    ("lcm", 2): "if(gcd(u,v) = 0, 0, abs(u*v)/gcd(u,v))",
    ("delta", 2): "if(u = v, 1, 0)",
    ("tan", 1): "sin(u)/cos(u)",
    ("sec", 1): "1/cos(u)",
    ("tanh", 1): "sinh(u)/cosh(u)",
    ("sech", 1): "1/cosh(u)",
    ("arccos", 1): "2*arcsin(sqrt((1-u)/2))",
    ("EllipticK", 1): "Pi/2*hypergeom([1/2,1/2],[1],u^2)",
    ("EllipticE", 1): "Pi/2*hypergeom([-1/2,1/2],[1],u^2)",
}


class _Domain(NamedTuple):
    """A formula that is right where one argument is whole and, unless `least` is None, at least that."""

    formula: str
    argument: int
    least: int | None
    below: Const = e.OUTSIDE
    """What the function is at the integers before."""
    lenient: str | None = None
    """The choice by which an entry's formula may take it as it stands for every argument, as some authors do."""


_ON_A_DOMAIN = {
    ("catalan", 1): _Domain("binomial(2*u,u)/(u+1)", 0, None, lenient="fractional index"),
    ("at_index", 2): _Domain("v", 0, None, lenient="fractional index"),
    ("harmonic", 1): _Domain("Sum_{k=1..u} 1/k", 0, 0, e.NO_VALUE, "harmonic"),
    ("harmonic", 2): _Domain("Sum_{k=1..u} 1/k^v", 0, 0, lenient="harmonic"),
    ("double_factorial", 1): _Domain("if(mod(u,2) = 0, 2^(u/2)*(u/2)!, (u+1)!/(2^((u+1)/2)*((u+1)/2)!))", 0, -1),
    ("pochhammer", 2): _Domain("binomial(u+v-1,v)*v!", 1, 0),
    ("falling_factorial", 2): _Domain("binomial(u,v)*v!", 1, 0),
    ("LaguerreL", 2): _Domain("Sum_{k=0..u} binomial(u,k)*(-v)^k/k!", 0, 0),
    ("LaguerreL", 3): _Domain("Sum_{k=0..u} binomial(u+v,u-k)*(-w)^k/k!", 0, 0),
    ("LegendreP", 2): _Domain("Sum_{k=0..u} binomial(u,k)*binomial(u+k,k)*((v-1)/2)^k", 0, 0),
}
LENIENT = frozenset(domain.lenient for domain in _ON_A_DOMAIN.values() if domain.lenient)


@cache
def built_in(text: str) -> Expr:
    """A formula of our own, in which no name and no convention is in doubt."""

    def fixed(node: Expr) -> Expr:
        if isinstance(node, Call) and node.name == "binomial":
            return Call(POLYNOMIAL_BINOMIAL, node.args)
        return e.PI if node == Var("Pi") else node

    return e.transform(parse_formula(text), fixed)


def unfolded(expr: Expr, choices: Choices | None = None, even: Parity = ()) -> Expr:
    """The expression in the core's functions alone. With `choices`, the lenient readings are on offer."""
    if isinstance(expr, Num | Var):
        return expr
    if isinstance(expr, Mul):
        even += tuple(found for factor in expr.factors if (found := _even_unless_zero(factor)))
    if isinstance(expr, Call) and expr.name == "if" and (found := _even_unless_zero(expr.args[0])):
        return e.call("if", *(unfolded(part, choices, (found,) * (i == 1)) for i, part in enumerate(expr.args)))
    inner = even if isinstance(expr, Mul) else ()
    expr = e.rebuild(expr, lambda child: unfolded(child, choices, inner))
    if not isinstance(expr, Call):
        return expr
    key = expr.name, len(expr.args)
    domain = _ON_A_DOMAIN.get(key)
    if (text := domain.formula if domain else _EVERYWHERE.get(key)) is None:
        return expr
    # A case that is plain 0 must not come last, or the whole would pass for an Iverson bracket.
    swap = (expr.name, expr.args[-1]) == ("min", e.ZERO) or (expr.name, expr.args[0]) == ("max", e.ZERO)
    value = e.substitute(_template(text), dict(zip("vu" if swap else "uvw", expr.args, strict=False)))
    if e.size(value) > MAX_NODES:
        raise Unreadable(f"the formula passes the limit of {MAX_NODES} parts")
    if domain is None:
        return e.ZERO if expr.name in ("abs", "min", "max") and set(expr.args) == {e.ZERO} else value
    index, guarded = expr.args[domain.argument], value
    if domain.least is not None:
        guarded = provided(e.call("<=", e.num(domain.least), index), guarded, domain.below)
    if not is_whole(index, even if domain.least is None else ()):
        guarded = provided(is_integer(index), guarded)
    lenient = guarded is not value and choices and domain.lenient and choices.pick(domain.lenient, 2)
    return value if lenient else guarded


@cache
def _template(text: str) -> Expr:
    return unfolded(built_in(text))


def provided(condition: Call, value: Expr, otherwise: Expr = e.OUTSIDE) -> Expr:
    """The value under a condition. One on numbers alone is decided here."""
    simple = all(isinstance(node, Num | Call) for node in e.walk(condition))
    return value if simple and plainly(condition) else e.call("if", condition, value, otherwise)


def plainly(condition: Expr) -> bool:
    """Whether it is about numbers alone, and true."""
    with suppress(Unsupported):
        return not e.free_variables(condition) and bool(Evaluator(_no_terms, _no_terms).at(condition, 0))
    return False


def may_change_branch(series: Expr, variable: str, argument: Expr) -> bool:
    """Whether the formula at this argument may be another series than the composition: sqrt((-x)^2) is not -x."""

    def start(part: Expr) -> Series | None:
        with suppress(Unsupported, KeyError):
            alone = e.substitute(unfolded(part), dict.fromkeys(e.free_variables(part), e.X))
            return expand(alone, 12, Evaluator(_no_terms, _no_terms))
        return None

    radicands = (start(base) for base in radicands_of(series) if variable in e.free_variables(base))
    if isinstance(argument, Var) or not any(found is not None and found.low for found in radicands):
        return False
    inner = start(argument)
    return inner is None or bool(inner.twist) or inner.poly[0] <= 0


def is_integer(value: Expr) -> Call:
    """That condition, in the core language."""
    return e.call("=", e.call("mod", value, e.ONE), e.ZERO)


def _no_terms(*_: object) -> fmpq:
    raise Unsupported("a condition names a term")


def is_whole(expr: Expr, even: Parity = ()) -> bool:
    """Whether its form shows it to be an integer, as every index is."""
    if form := affine(expr):
        halves = (affine(e.sub(expr, e.mul(e.HALF, number))) for number in even)
        return any(found and all(c.q == 1 for c in found.values()) for found in (form, *halves))
    if isinstance(expr, Add | Mul):
        return all(map(is_whole, e.children(expr)))
    return isinstance(expr, Call) and expr.name == "floor"


def _even_unless_zero(factor: Expr) -> Expr | None:
    """A whole number that is even wherever this factor or condition is not 0."""
    found: Expr | None = None
    match factor:
        case Add((e.ONE, other)) | Add((other, e.ONE)):
            match other:
                case Pow(e.MINUS_ONE, exponent):
                    found = exponent
                case Mul((e.MINUS_ONE, Pow(e.MINUS_ONE, exponent))):
                    found = e.add(exponent, e.ONE)
        case Call("mod", (value, Num(size))) if size == 2:
            found = e.add(value, e.ONE)
        case Call("=", (Call("mod", (value, Num(size))), e.ZERO | e.ONE as rest)) if size == 2:
            found = e.sub(value, rest)
        case Call("if", (condition, _, e.ZERO)):
            return _even_unless_zero(condition)
    return found if found and is_whole(found) else None
