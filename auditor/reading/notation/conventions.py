"""Functions whose meaning differs from author to author."""

from __future__ import annotations

from auditor.core import expr as e
from auditor.core.expr import Call, Const, Expr
from auditor.core.functions import CONVENTIONS
from auditor.reading.choices import Choices


def by_convention(expr: Call, choices: Choices, doubts: list[str]) -> Expr:
    """The function in the sense that this reading takes. If the kernel cannot see where that matters, it is a doubt."""
    if expr.name == "binomial":
        return Call(CONVENTIONS[choices.pick("binomial", len(CONVENTIONS))], expr.args)
    if expr.name == "stirling1":
        doubts.append("Stirling numbers of the first kind may be signed or not")
        return e.call("abs", expr) if choices.pick("unsigned Stirling numbers", 2) else expr
    if expr.name in ("EllipticK", "EllipticE"):
        doubts.append("an elliptic integral may take the modulus or its square")
        return e.call(expr.name, e.power(expr.args[0], e.HALF)) if choices.pick("parameter", 2) else expr
    if expr.name == "round" and choices.edition >= 2 and _may_be_a_negative_half(expr.args[0]):
        doubts.append("a negative half may be rounded up or away from 0")
    return expr


def _may_be_a_negative_half(value: Expr) -> bool:
    nodes = list(e.walk(value))
    irrational = any(isinstance(node, Const) or (isinstance(node, e.Pow) and node.exponent == e.HALF) for node in nodes)
    parts = [part for node in nodes if isinstance(node, e.Add | e.Mul) for part in e.children(node)]
    parts += [node.base for node in nodes if isinstance(node, e.Pow)]
    return not irrational and any(isinstance(part, e.Num) and part.value < 0 for part in parts)
