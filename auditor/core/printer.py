"""The printed form of expressions and statements: ordinary notation, as the OEIS writes it."""

from __future__ import annotations

from flint import fmpq_poly

from auditor.algebra.operators import Operator
from auditor.core import expr as e
from auditor.core.affine import tidy
from auditor.core.expr import Add, Big, Call, Const, Expr, Mul, Num, Pow, Root, Term, Var
from auditor.core.functions import POLYNOMIAL_BINOMIAL
from auditor.core.polynomials import applied
from auditor.core.statements import EVERYWHERE, Definition, GeneratingFunction, Relation, Shape, Statement, expressions

_RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(5)


def show(expr: Expr) -> str:
    """An unfolded function appears as its formula. `domain_conditions` gives the conditions that go with it."""
    return _shown(expr)[0]


def _within(expr: Expr, level: int) -> str:
    text, own = _shown(expr)
    return text if own >= level else f"({text})"


def _shown(expr: Expr) -> tuple[str, int]:
    """Its text, and how tightly that binds."""
    if expr.printed is None:
        expr.printed = _afresh(expr)
    return expr.printed


def _afresh(expr: Expr) -> tuple[str, int]:
    if isinstance(expr, Mul):
        return _product(expr)
    match expr:
        case Num(value):
            text = str(value)
            return text, _SUM if text[0] == "-" else _PRODUCT if "/" in text else _ATOM
        case Var(name) | Const(name):
            return name, _ATOM
        case Term(name, index):
            table, _, diagonal = name.partition("/")
            if "," in diagonal:
                slope, shift = map(e.num, map(int, diagonal.split(",")))
                return f"{table}({show(index)}, {show(tidy(e.add(e.mul(slope, index), shift)))})", _ATOM
            return f"{name}({show(index)})", _ATOM
        case Root(_, argument):
            return f"Y({show(argument)})", _ATOM
        case Add(terms):
            texts = [_within(term, _PRODUCT if isinstance(term, Big) else _SUM) for term in terms]
            return texts[0] + "".join(f" - {t[1:]}" if t[0] == "-" else f" + {t}" for t in texts[1:]), _SUM
        case Pow(base, e.HALF):
            return f"sqrt({show(base)})", _ATOM
        case Pow(_, Num(exponent)) if exponent < 0:
            return _product(expr)
        case Pow(base, exponent):
            return f"{_within(base, _ATOM)}^{_within(exponent, _ATOM)}", _POWER
        case Big("integral", variable, low, high, body):
            return f"Integral({show(body)}, {variable}={show(low)}..{show(high)})", _ATOM
        case Big(operator, variable, low, high, body):
            return f"{operator.title()}_{{{variable}={show(low)}..{show(high)}}} {_within(body, _PRODUCT)}", _SUM
        case Call():
            return _call(expr)


def _product(expr: Expr) -> tuple[str, int]:
    above: list[str] = []
    below: list[str] = []
    negative = False
    for factor in e.factors_of(expr):
        if isinstance(factor, Num):
            top, _, bottom = _shown(factor)[0].partition("/")
            negative = top[0] == "-"
            above += [top.lstrip("-")] * (top not in ("1", "-1"))
            below += [bottom] * bool(bottom)
        elif isinstance(factor, Pow) and isinstance(factor.exponent, Num) and factor.exponent.value < 0:
            below.append(_within(e.power(factor.base, Num(-factor.exponent.value)), _POWER))
        else:
            above.append(_within(factor, _POWER))
    text = "*".join(above) or "1"
    if below:
        text += f"/{below[0]}" if len(below) == 1 else f"/({'*'.join(below)})"
    return ("-" + text, _SUM) if negative else (text, _PRODUCT)


def _call(expr: Call) -> tuple[str, int]:
    match expr:
        case Call("and", sides):
            return " and ".join(map(_conjunct, sides)), _RELATION
        case Call("if", (_, value, e.OUTSIDE | e.NO_VALUE)):
            return _shown(value)
        case Call("=" | "!=" | "<" | "<=" | "or" as relation, (left, right)):
            return f"{show(left)} {relation} {show(right)}", _RELATION
        case Call("factorial" | "double_factorial", (value,)):
            return _within(value, _ATOM) + ("!" if expr.name == "factorial" else "!!"), _POWER
        case Call("list", items):
            return f"[{', '.join(map(show, items))}]", _ATOM
        case Call("if", (condition, e.ONE, e.ZERO)):
            return f"[{show(condition)}]", _ATOM
        case Call("if", (condition, value, e.ZERO)):
            return f"[{show(condition)}]*{_within(value, _PRODUCT)}", _PRODUCT
        case Call("coefficient", (series, variable, index)):
            return f"[{show(variable)}^{_within(index, _ATOM)}] {_within(series, _ATOM)}", _SUM
        case Call(name, (argument,)) if name.startswith("gf:"):
            return f"ogf({name[3:]}, {show(argument)})", _ATOM
    name = "binomial" if expr.name == POLYNOMIAL_BINOMIAL else expr.name.removeprefix("unknown:")
    return f"{name}({', '.join(map(show, expr.args))})", _ATOM


def _conjunct(condition: Expr) -> str:
    return f"({show(condition)})" if isinstance(condition, Call) and condition.name == "or" else show(condition)


def domain_conditions(statement: Statement | Definition) -> list[str]:
    """What the unfolded functions in the statement require of their arguments."""
    nodes = (node for expr in expressions(statement) for node in e.walk(expr))
    tests = (
        n.args[0] for n in nodes if isinstance(n, Call) and n.name == "if" and n.args[2] in (e.OUTSIDE, e.NO_VALUE)
    )
    return sorted(set(map(_conjunct, tests)))


def show_statement(statement: Statement) -> str:
    """The whole statement, with its range and all else that its meaning depends on."""
    if isinstance(statement, Shape):
        what = (
            "satisfies a linear recurrence with constant coefficients of order at most"
            if statement.kind == "recurrence"
            else "is a polynomial in n of degree"
        )
        return f"a(n) {what} {statement.size}" + ("" if statement.start is None else f" for n >= {statement.start}")
    text = _relation(statement) if isinstance(statement, Relation) else _series(statement)
    conditions = domain_conditions(statement)
    return text + (f"; provided that, wherever its part is needed, {' and '.join(conditions)}" if conditions else "")


def show_recurrence(operator: Operator) -> str:
    """Solved for a(n) if that brings in no fraction."""
    lead, *others = operator.coefficients
    if not lead.is_one():
        return f"{show(applied(operator))} = 0"
    return f"a(n) = {show(applied(Operator((fmpq_poly(), *(-c for c in others)))))}"


def confinement(relation: Relation) -> list[str]:
    """The conditions that leave out some large n."""
    if relation.end is None:
        return [show(relation.when)] if relation.when else []
    return [*([_conjunct(relation.when)] if relation.when else []), f"n <= {relation.end}"]


def _relation(relation: Relation, name: str = "a") -> str:
    limits = [] if relation.start is None else ["all n" if relation.start == EVERYWHERE else f"n >= {relation.start}"]
    limits += confinement(relation)
    parts = [f"{show(relation.left)} = {show(relation.right)}" + (f" for {', '.join(limits)}" if limits else "")]
    parts += [f"{name}({n}) = {value}" for n, value in relation.initial]
    return "; ".join([*parts, *(f"where {_relation(helper, own)}" for own, helper in relation.helpers)])


def _series(statement: GeneratingFunction) -> str:
    power = e.sub(e.N, e.num(statement.shift))
    scale = f"{show(e.call('factorial', power))}*" if statement.exponential else ""
    parts = [f"a(n) = {scale}{show(e.call('coefficient', statement.series, e.X, power))}"]
    parts += [f"where {show(left)} = {show(right)}" for _, left, right in statement.equations]
    if statement.constant:
        parts.append(f"with the constant term {statement.constant}")
    if statement.branch:
        parts.append(f"taking root {statement.branch} of an auxiliary equation, in the order of their coefficients")
    return "; ".join(parts)
