"""Expression trees as Python source for SymPy. Only numbers and names from fixed patterns reach the source."""

from __future__ import annotations

import re
from collections.abc import Callable

from auditor.core import expr as e
from auditor.core.errors import Unsupported
from auditor.core.expand import as_exponential, integrand
from auditor.core.expr import Add, Big, Call, Const, Expr, Mul, Num, Pow, Root, Term, Var
from auditor.core.functions import by_binet, by_floor
from auditor.core.polynomials import polynomial

NOT_COVERED = "the SymPy script does not cover"
_CALLS = {
    "binomial": "C",
    "binomial_polynomial": "C",
    "binomial_symmetric": "C_symmetric",
    "binomial_counting": "C_counting",
    "factorial": "Factorial",
    "gcd": "Gcd",
    "if": "If",
    "=": "Equal",
    "<": "Less",
    "BesselI": "sp.besseli",
    "BesselJ": "sp.besselj",
    **{name: f"sp.{name}" for name in ("floor", "exp", "log", "sin", "cos", "sinh", "cosh", "erf", "erfi")},
    **{f"arc{name}": f"sp.a{name}" for name in ("sin", "tan", "sinh", "tanh")},
}


def identifier(name: str, variable: bool = False) -> str:
    """A Python name that cannot be one of the verifier's own."""
    plain = re.sub(r"[^A-Za-z0-9]", "_", name)
    return f"{plain}_" if variable and name not in ("i", "j", "k", "n", "x") else plain


def source(expr: Expr, prepare: Callable[[Expr], Expr] = lambda node: node) -> str:
    return _written(e.transform(_primitive(expr), prepare))


def _primitive(expr: Expr) -> Expr:
    def lowered(node: Expr) -> Expr:
        match node:
            case Call("<=", (left, right)):
                return e.sub(e.ONE, e.call("<", right, left))
            case Call("!=", sides):
                return e.sub(e.ONE, Call("=", sides))
            case Call("and" | "or" as joint, (left, right)):
                return e.call("if", left, *((right, e.ZERO) if joint == "and" else (e.ONE, right)))
            case Call("sin" | "cos") if "x" not in e.free_variables(node):
                raise Unsupported("sines and cosines in a closed form")
            case Call("diff", (Call("log", (inner,)), variable)):
                return e.div(e.call("diff", inner, variable), inner)
            case Call("mod"):
                return by_floor(node)
            case Call("fibonacci" | "lucas"):
                return by_binet(node)
            case e.OUTSIDE | e.NO_VALUE:
                return e.call("factorial", e.MINUS_ONE)
            case Pow(base, exponent) if base == e.E or "x" in e.free_variables(exponent):
                return as_exponential(node)
        return node

    return e.transform(expr, lowered)


def _operand(expr: Expr) -> str:
    text = _written(expr)
    return f"({text})" if isinstance(expr, Add | Mul | Pow) or text[0] == "-" else text


def _written(expr: Expr) -> str:
    match expr:
        case Num(value):
            return str(value) if value.q == 1 else f"sp.Rational({value.p}, {value.q})"
        case Const("Pi" | "e" as name):
            return "sp.pi" if name == "Pi" else "sp.E"
        case Var(name):
            return identifier(name, variable=True)
        case Add(terms):
            return " + ".join(map(_written, terms)).replace(" + -", " - ")
        case Mul(factors):
            return "*".join(
                _operand(f) if isinstance(f, Add) or (i and isinstance(f, Num)) else _written(f)
                for i, f in enumerate(factors)
            )
        case Pow(base, e.HALF):
            return f"sp.sqrt({_written(base)})"
        case Pow(base, exponent):
            return f"{f'sp.S({_written(base)})' if isinstance(base, Num) else _operand(base)}**{_operand(exponent)}"
        case Term(name, index):
            return f"{identifier(name)}({_written(index)})"
        case Root(branch, argument):
            equation = " + ".join(f"{_operand(polynomial(c, e.X))}*y**{i}" for i, c in enumerate(branch.equation) if c)
            return f"Root({equation}, {_written(polynomial(branch.seed, e.X))}, {branch.length}, {_written(argument)})"
        case Big("integral"):
            return f"Antiderivative({source(integrand(expr))})"
        case Big(operator, variable, low, high, body) if high != e.INFINITY:
            return (
                f"sp.{operator.title()}({_written(body)}, ({_written(Var(variable))}, "
                f"{_written(low)}, {_written(high)}))"
            )
        case Call("diff", (inner, e.X)):
            return f"D({_written(inner)})"
        case Call("hypergeom", (upper, lower, argument)):
            lists = (", ".join(map(_written, e.children(part))) for part in (upper, lower))
            return "sp.hyper([{}], [{}], {})".format(*lists, _written(argument))
        case Call(name, args) if name in _CALLS:
            return f"{_CALLS[name]}({', '.join(map(_written, args))})"
    raise Unsupported("infinite sums, Stirling numbers, coefficients of series and equations that are not algebraic")
