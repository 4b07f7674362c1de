"""Expression trees, and the constructors that keep them tidy."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter, is_
from types import MappingProxyType
from typing import Any, TypeVar, cast, dataclass_transform

from flint import fmpq, fmpq_poly, fmpz

from auditor.algebra.branch import Branch
from auditor.algebra.errors import Unsupported

T = TypeVar("T")
_UNIT = fmpz(1)
_NONE: frozenset[str] = frozenset()


class _Node:
    """A node is never changed, so what is worked out about it is kept. It is not frozen only because that is slow."""

    _hash: int | None = None
    _free: frozenset[str] | None = None
    _walked: list[Expr] | None = None
    _size: int | None = None
    printed: tuple[str, int] | None = None
    polynomials: Mapping[str, fmpq_poly | None] = MappingProxyType({})


@dataclass_transform()
def _node(kind: type[T]) -> type[T]:
    afresh = dataclass(unsafe_hash=True)(kind).__hash__

    def kept(node: Any) -> int:
        if node._hash is None:
            node._hash = afresh(node)
        return cast(int, node._hash)

    kind.__hash__ = kept  # type: ignore[assignment]
    return kind


@_node
class Num(_Node):
    value: fmpq


@_node
class Const(_Node):
    """One of CONSTANTS. It is no variable, so no sum can bind it and no substitution can reach it."""

    name: str


@_node
class Var(_Node):
    """The index n, the series variable x, or a bound variable."""

    name: str


@_node
class Add(_Node):
    terms: tuple[Expr, ...]


@_node
class Mul(_Node):
    """A product. A minus sign is a factor -1, and a divisor is a factor to the power -1."""

    factors: tuple[Expr, ...]


@_node
class Pow(_Node):
    base: Expr
    exponent: Expr


@_node
class Call(_Node):
    """A function of `core.functions`. Until a reader has elaborated its tree, any name that the text applies."""

    name: str
    args: tuple[Expr, ...]


@_node
class Term(_Node):
    """A term of a sequence: "a" for the one under audit, else an A-number or a name that the statement defines."""

    name: str
    index: Expr


@_node
class Big(_Node):
    """A "sum", "product" or "integral" of `body` as `variable` runs from `low` to `high`."""

    operator: str
    variable: str
    low: Expr
    high: Expr
    body: Expr


@_node
class Root(_Node):
    """An algebraic power series at an argument that vanishes at 0. No text parses to this; solving produces it."""

    branch: Branch
    argument: Expr


Expr = Num | Const | Var | Add | Mul | Pow | Call | Term | Big | Root


def num(value: int | fmpz | fmpq) -> Num:
    return Num(value if type(value) is fmpq else fmpq(value))


ZERO, ONE, MINUS_ONE, HALF = num(0), num(1), num(-1), num(fmpq(1, 2))
N, X = Var("n"), Var("x")
PI, E, INFINITY = Const("Pi"), Const("e"), Const("infinity")
NO_VALUE = Const("undefined")
"""What an expression is where it has no value, as at a pole."""
OUTSIDE = Const("outside")
"""What an unfolded function is outside the domain of its formula. It may have a value there, but we do not know it."""
CONSTANTS = (PI, E, INFINITY, NO_VALUE, OUTSIDE)


def add(*terms: Expr) -> Expr:
    """The flat sum, with its numbers gathered at the front if it begins with one, and else at the end."""
    number: Num | None = None
    rest: list[Expr] = []
    leads = False
    for term in terms:
        for part in term.terms if type(term) is Add else (term,):
            if type(part) is Num:
                number, leads = part if number is None else Num(number.value + part.value), leads or not rest
            else:
                rest.append(part)
    if not rest:
        return number or ZERO
    if number and number.value:
        rest.insert(0 if leads else len(rest), number)
    return rest[0] if len(rest) == 1 else Add(tuple(rest))


def mul(*factors: Expr) -> Expr:
    """The flat product, with its numbers gathered at the front. A zero does not hide the other factors."""
    number: Num | None = None
    rest: list[Expr] = []
    for factor in factors:
        for part in factor.factors if type(factor) is Mul else (factor,):
            if type(part) is Num:
                number = part if number is None else Num(number.value * part.value)
            else:
                rest.append(part)
    if not rest:
        return number or ONE
    if number and number.value != _UNIT:
        rest.insert(0, number)
    return rest[0] if len(rest) == 1 else Mul(tuple(rest))


def power(base: Expr, exponent: Expr) -> Expr:
    """base^exponent. Small numeric powers are folded, and a divisor that is a product divides factor by factor.

    (b^u)^v becomes b^(u*v) only for a whole v, and only if that hides no pole: 1/(1/b) has no value where b is 0.
    """
    whole = integer(exponent)
    if whole == 1:
        return base
    if whole == 0 and isinstance(base, Var):
        return ONE
    if whole is None:
        return Pow(base, exponent)
    if isinstance(base, Num) and (base.value or whole >= 0) and abs(whole) * base.value.height_bits() <= 4096:
        return Num(base.value**whole)
    if isinstance(base, Mul):
        return mul(*(power(factor, exponent) for factor in base.factors))
    if isinstance(base, Pow) and isinstance(base.exponent, Num):
        of_factorial = whole < 0 and isinstance(base.base, Call) and base.base.name == "factorial"
        if whole > 0 or base.exponent.value > 0 or of_factorial:
            return power(base.base, Num(base.exponent.value * whole))
    return Pow(base, exponent)


def neg(value: Expr) -> Expr:
    return mul(MINUS_ONE, value)


def sub(left: Expr, right: Expr) -> Expr:
    return add(left, neg(right))


def div(top: Expr, bottom: Expr) -> Expr:
    return mul(top, power(bottom, MINUS_ONE))


def call(name: str, *args: Expr) -> Call:
    return Call(name, args)


def ceiling(value: Expr) -> Expr:
    return neg(call("floor", neg(value)))


def conjunction(parts: Sequence[Expr]) -> Expr:
    half = len(parts) // 2
    return call("and", conjunction(parts[:half]), conjunction(parts[half:])) if half else parts[0]


def conjuncts(condition: Expr) -> Iterator[Expr]:
    if isinstance(condition, Call) and condition.name == "and":
        for part in condition.args:
            yield from conjuncts(part)
    else:
        yield condition


def integer(expr: Expr) -> int | None:
    """The value of an integer literal."""
    return int(expr.value.p) if type(expr) is Num and expr.value.q == _UNIT else None


def factors_of(expr: Expr) -> tuple[Expr, ...]:
    return expr.factors if isinstance(expr, Mul) else (expr,)


def terms_of(expr: Expr) -> tuple[Expr, ...]:
    return expr.terms if isinstance(expr, Add) else (expr,)


# Tables rather than `match`, which tries each class in turn: these two functions run more often than any other.
_CHILDREN: dict[type, Callable[[Any], tuple[Expr, ...]]] = {
    Add: attrgetter("terms"),
    Mul: attrgetter("factors"),
    Call: attrgetter("args"),
    Pow: attrgetter("base", "exponent"),
    Big: attrgetter("low", "high", "body"),
    Term: lambda node: (node.index,),
    Root: lambda node: (node.argument,),
}
_REBUILT: dict[type, Callable[[Any, list[Expr]], Expr]] = {
    Add: lambda _, terms: add(*terms),
    Mul: lambda _, factors: mul(*factors),
    Call: lambda node, args: Call(node.name, tuple(args)),
    Pow: lambda _, parts: power(*parts),
    Big: lambda node, parts: Big(node.operator, node.variable, *parts),
    Term: lambda node, parts: Term(node.name, *parts),
    Root: lambda node, parts: Root(node.branch, *parts),
}


def children(expr: Expr) -> tuple[Expr, ...]:
    parts = _CHILDREN.get(type(expr))
    return parts(expr) if parts else ()


def walk(expr: Expr) -> list[Expr]:
    """Every node of the tree."""
    if expr._walked is None:
        nodes, stack = [], list(children(expr))
        while stack:
            nodes.append(node := stack.pop())
            if node._walked is not None:
                nodes += node._walked
            elif parts := _CHILDREN.get(type(node)):
                stack += parts(node)
        expr._walked = nodes  # less the root, which would keep itself alive
    return [expr, *expr._walked]


def rebuild(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """The same node over changed children."""
    if not (parts := _CHILDREN.get(type(expr))):
        return expr
    new = list(map(change, old := parts(expr)))
    return expr if all(map(is_, old, new)) else _REBUILT[type(expr)](expr, new)


def size(expr: Expr) -> int:
    """The number of its nodes. A part that stands many times is measured once."""
    if expr._size is None:
        expr._size = 1 + sum(map(size, children(expr)))
    return expr._size


def binder_of(expr: Expr) -> tuple[str, Expr] | None:
    """The variable that this node binds, and the body in which it is bound."""
    if isinstance(expr, Big):
        return expr.variable, expr.body
    if isinstance(expr, Call) and expr.name in ("coefficient", "reversion") and isinstance(expr.args[1], Var):
        return expr.args[1].name, expr.args[0]
    return None


def free_variables(expr: Expr) -> frozenset[str]:
    if expr._free is None:
        if type(expr) is Var:
            expr._free = frozenset([expr.name])
        elif binder := binder_of(expr):
            outside = children(expr)[:2] if isinstance(expr, Big) else children(expr)[2:]
            expr._free = (free_variables(binder[1]) - {binder[0]}).union(*map(free_variables, outside))
        else:
            expr._free = _NONE.union(*map(free_variables, children(expr)))
    return expr._free


def substitute(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    """Replace free variables, all at once. A bound variable is renamed where it would capture one."""
    if isinstance(expr, Var):
        return values.get(expr.name, expr)
    if free_variables(expr).isdisjoint(values):
        return expr
    if binder := binder_of(expr):
        old, body = binder
        inside = {name: values[name] for name in free_variables(body) - {old} if name in values}
        taken = (free_variables(body) - {old}).union(*map(free_variables, inside.values()))
        new = old
        while new in taken:
            new += "_"
        body = substitute(body, {**inside, old: Var(new)})
        if isinstance(expr, Big):
            return Big(expr.operator, new, substitute(expr.low, values), substitute(expr.high, values), body)
        assert isinstance(expr, Call)
        return Call(expr.name, (body, Var(new), substitute(expr.args[2], values)))
    if isinstance(expr, Call) and expr.name == "diff" and isinstance(expr.args[1], Var):
        return _chain_rule(expr, expr.args[1], values)
    return rebuild(expr, lambda child: substitute(child, values))


def _chain_rule(expr: Call, variable: Var, values: Mapping[str, Expr]) -> Expr:
    """f'(x) at x = u is (f(u))' / u'."""
    body, inner = substitute(expr.args[0], values), values.get(variable.name, variable)
    if isinstance(inner, Var):
        return call("diff", body, inner)
    names = free_variables(inner)
    if len(names) > 1 and variable.name not in names and "x" not in names:
        raise Unsupported("a derivative is taken at an argument in several variables")
    outer = variable if variable.name in names or not names else X if "x" in names else Var(*names)
    return div(call("diff", body, outer), call("diff", inner, outer))


def transform(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """Apply `change` to every node, from the leaves up."""

    def changed(node: Expr) -> Expr:
        return change(rebuild(node, changed))

    return changed(expr)


def shifted(expr: Expr, by: int) -> Expr:
    """The expression with n + by in place of n."""
    return substitute(expr, {"n": add(N, num(by))}) if by else expr
