"""Lemma. A series that algebraic equations define, the reversion of an algebraic series, and the sine or cosine of a
third of an arcsine are each one root of a polynomial. So a generating function can be made explicit in such roots.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice, product

from flint import fmpq, fmpq_poly

from auditor.algebra.branch import count_roots, rational_roots
from auditor.core import expr as e
from auditor.core.errors import Unknown, Unsupported
from auditor.core.evaluate import Evaluator
from auditor.core.expand import expand, radicands_of
from auditor.core.expr import Call, Expr, Mul, Num, Root, Var
from auditor.core.statements import GeneratingFunction
from auditor.kernel.lemmas.elimination import NotAlgebraic, equations_for, select

_Y = e.call("unknown:", e.X)


def explicit(
    statement: GeneratingFunction, known: Callable[[int], fmpq], evaluator: Evaluator, claimed: bool = False
) -> Expr:
    """The series with no unknowns left. `known` gives its first coefficients, which choose among the roots.

    Elimination may add solutions. So equations must hold as they are written if they are `claimed`, or if they take a
    root of an unknown, whose sign elimination forgets. Raises NotAlgebraic for a functional equation of another kind.
    """

    def prepared(expr: Expr) -> Expr:
        return e.transform(expr, lambda node: _algebraic(node, evaluator))

    series = prepared(statement.series)
    equations = {f"unknown:{name}": (prepared(left), prepared(right)) for name, left, right in statement.equations}
    written, solved = [e.sub(*sides) for sides in equations.values()], dict[str, list[Root]]()
    claimed = claimed or any(map(_has_root_of_unknown, written))
    for name in list(equations):
        if e.call(name, e.X) != series and (root := _only_root(name, equations[name], statement.branch)):
            del equations[name]
            series, solved[name] = _with_root(series, name, root), [root]
            equations = {
                other: (_with_root(a, name, root), _with_root(b, name, root)) for other, (a, b) in equations.items()
            }
    system, result = list(equations.values()), series
    if system:
        # The first coefficient is always consulted, so that a root with a pole can never be what the text means.
        result = root = Root(select(equations_for(series, system), known, 1), e.X)
        for name in equations if claimed else ():
            others = (b for each in equations_for(e.call(name, e.X), system) for b in rational_roots(each))
            solved[name] = [root] if e.call(name, e.X) == series else [Root(branch, e.X) for branch in others]
    if claimed and written and not _has_solution([*written, e.sub(series, result)], solved, evaluator):
        raise Unsupported("the terms fit it only with another branch of one of its roots, as if a sign were wrong")
    return result


def _has_root_of_unknown(expr: Expr) -> bool:
    return any(
        isinstance(n, Call) and n.name.startswith("unknown:") for base in radicands_of(expr) for n in e.walk(base)
    )


def _has_solution(residuals: list[Expr], candidates: dict[str, list[Root]], evaluator: Evaluator) -> bool:
    """Whether some choice of a root for each unknown makes every residual zero."""

    def is_zero(residual: Expr, roots: tuple[Root, ...]) -> bool:
        for name, root in zip(candidates, roots, strict=True):
            residual = _with_root(residual, name, root)
        first = expand(residual, 12, evaluator)
        if any(first[i] for i in range(first.low, 12)):
            return False
        # The residual is a root of one of these equations, and its coefficients tell of which.
        branch = select(equations_for(residual, []), lambda i: expand(residual, i + 1, evaluator)[i], 1)
        return branch.equation[0].is_zero()

    choices = islice(product(*candidates.values()), 64)
    return any(all(is_zero(residual, roots) for residual in residuals) for roots in choices)


def _only_root(name: str, equation: tuple[Expr, Expr], branch: int = 0) -> Root | None:
    """The power series that solves the equation, if there is just one; or else the one that `branch` picks."""
    try:
        equations = equations_for(e.call(name, e.X), [equation])
    except (Unknown, NotAlgebraic):
        return None
    roots = [root for each in equations for root in rational_roots(each)]
    if not branch:
        return Root(roots[0], e.X) if sum(count_roots(each, fmpq_poly(), 0) for each in equations) == 1 else None
    if branch > len(roots):
        raise Unknown("the equation has no such root")
    return Root(roots[branch - 1], e.X)


def _with_root(expr: Expr, name: str, root: Root) -> Expr:
    return e.transform(expr, lambda n: Root(root.branch, n.args[0]) if isinstance(n, Call) and n.name == name else n)


def _algebraic(node: Expr, evaluator: Evaluator) -> Expr:
    match node:
        case Call("reversion", (series, Var(name), argument)) if e.free_variables(series) <= {name}:
            try:
                equations = equations_for(_Y, [(e.substitute(series, {name: _Y}), e.X)])
            except NotAlgebraic:
                return node
            inverse = e.call("reversion", series, Var(name), e.X)
            return Root(select(equations, lambda i: expand(inverse, i + 1, evaluator)[i], 1), argument)
        case Call("sin" | "cos" as name, (Mul((Num(scale), Call("arcsin", (u,)))),)):
            if (thirds := 3 * scale) in (1, 2):
                return _trisected(name, int(thirds.p), u)
    return node


def _trisected(name: str, thirds: int, u: Expr) -> Expr:
    """The sine or cosine of thirds/3 * arcsin(u). From u = 3*s - 4*s^3, s = u*T/3 with T = 1 + (4*u^2/27)*T^3."""
    ternary = _only_root(_Y.name, (_Y, e.add(e.ONE, e.mul(e.X, e.power(_Y, e.num(3))))))
    assert ternary
    sine = e.mul(Num(fmpq(1, 3)), u, Root(ternary.branch, e.mul(Num(fmpq(4, 27)), e.power(u, e.num(2)))))
    square = e.power(sine, e.num(2))
    cosine = e.power(e.sub(e.ONE, square), e.HALF)
    if thirds == 1:
        return sine if name == "sin" else cosine
    return e.mul(e.num(2), sine, cosine) if name == "sin" else e.sub(e.ONE, e.mul(e.num(2), square))
