"""Expression trees back to OEIS notation, in a form that the parser reads."""

from __future__ import annotations

from flint import fmpq_mpoly, fmpq_poly

from auditor.algebra.operators import Operator
from auditor.core import expr as e
from auditor.core.expr import Add, Big, Call, Expr, Mul, Num, Pow, Root, Term, Var

_RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(5)


def show(expr: Expr) -> str:
    return _shown(expr)[0]


def _within(expr: Expr, level: int) -> str:
    text, own = _shown(expr)
    return text if own >= level else f"({text})"


def _shown(expr: Expr) -> tuple[str, int]:
    match expr:
        case Num(value):
            return str(value), _SUM if value < 0 else _ATOM if value.q == 1 else _PRODUCT
        case Var(name):
            return name, _ATOM
        case Term(name, index):
            return f"{name}({show(index)})", _ATOM
        case Root(_, argument):
            return f"Y({show(argument)})", _ATOM
        case Add(terms):
            texts = [_within(term, _PRODUCT if isinstance(term, Big) else _SUM) for term in terms]
            return texts[0] + "".join(f" - {t[1:]}" if t[0] == "-" else f" + {t}" for t in texts[1:]), _SUM
        case Pow(base, e.HALF):
            return f"sqrt({show(base)})", _ATOM
        case Mul():
            return _product(expr)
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
            negative = factor.value < 0
            above += [str(abs(factor.value.p))] * (abs(factor.value.p) != 1)
            below += [str(factor.value.q)] * (factor.value.q != 1)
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
        case Call("=" | "!=" | "<" | "<=" | "and" | "or" as relation, (left, right)):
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
    name = "binomial" if expr.name.startswith("binomial") else expr.name.rpartition(":")[2]
    return f"{name}({', '.join(map(show, expr.args))})", _ATOM


def polynomial(poly: fmpq_poly, variable: Expr, rising: bool = False) -> Expr:
    terms = [e.mul(Num(c), e.power(variable, e.num(i)) if i else e.ONE) for i, c in enumerate(poly.coeffs()) if c] or [
        e.ZERO
    ]
    return terms[0] if len(terms) == 1 else Add(tuple(terms if rising else reversed(terms)))


def factored(poly: fmpq_poly, variable: Expr = e.N) -> Expr:
    """The polynomial as a product of irreducible factors with integer coefficients."""
    if poly.is_zero():
        return e.ZERO
    content, factors = poly.numer().factor()
    factors.sort(key=lambda pair: (pair[0].degree(), pair[0].leading_coefficient(), abs(pair[0][0])))
    powers = [e.power(polynomial(fmpq_poly(factor), variable), e.num(count)) for factor, count in factors]
    return e.mul(e.div(e.num(content), e.num(poly.denom())), *powers)


def bivariate(poly: fmpq_mpoly, second: str = "k") -> Expr:
    """A polynomial in n and a second variable, factored."""

    def monomial(powers: tuple[int, ...]) -> Expr:
        return e.mul(*(e.power(Var(name), e.num(i)) for name, i in zip(("n", second), powers, strict=True) if i))

    content, factors = poly.factor()
    sums = ((e.add(*(e.mul(Num(c), monomial(powers)) for powers, c in f.terms())), count) for f, count in factors)
    return e.mul(Num(content), *(e.power(factor, e.num(count)) for factor, count in sums))


def applied(operator: Operator, name: str = "a") -> Expr:
    """The sum of c_j(n)*a(n - j)."""
    pairs = [(j, c) for j, c in enumerate(operator.coefficients) if not c.is_zero()]
    return e.add(*(e.mul(factored(c), Term(name, e.add(e.N, e.num(-j)))) for j, c in pairs))
