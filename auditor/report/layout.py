"""Lay a formula out as pieces between which a line may break, in any notation.

Neither browsers nor LaTeX break a fraction, a radical or a tall bracket, so one that is too wide is written in a line.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from auditor.core import expr as e
from auditor.core.errors import Unsupported
from auditor.core.expr import Add, Big, Call, Expr, Mul, Num, Pow, Term, Var
from auditor.core.printer import show
from auditor.reading.errors import Unreadable
from auditor.reading.notation.parser import parse_formula
from auditor.report.notations import Notation

_RELATIONS = ("=", "!=", "<", "<=", "and", "or")
_FENCES = {"floor": "⌊⌋", "ceiling": "⌈⌉", "abs": "||", "list": "[]"}
_DIGITS = 24


class Piece(NamedTuple):
    code: str
    width: float
    """Roughly, in digits."""
    breaks: bool = False
    """Whether a line may begin with it."""
    tall: bool = False


Box = list[Piece]


@lru_cache(maxsize=64)
def tree_of(text: str) -> Expr | None:
    """The tree that prints as this very text. Any other reading might show something that was not proved."""
    try:
        tree = parse_formula(text)
        return tree if show(tree) == text else None
    except (Unreadable, Unsupported, RecursionError):
        return None


def runs(text: str, notation: Notation) -> Box | None:
    """The unbreakable runs of a formula, or None if it is best shown as it is written."""
    if (tree := tree_of(text)) is None:
        return None
    return _joined(_Layout(notation).of(tree))


def _joined(box: Box) -> Box:
    groups: list[Box] = []
    for piece in box:
        if piece.breaks or not groups:
            groups.append([])
        groups[-1].append(piece)
    return [Piece(_code(group), _width(group)) for group in groups]


def _code(box: Box) -> str:
    return "".join(piece.code for piece in box)


def _width(box: Box) -> float:
    return sum(piece.width for piece in box)


def _breaking(box: Box) -> Box:
    return [box[0]._replace(breaks=True), *box[1:]]


def _is_negative(expr: Expr) -> bool:
    first = e.factors_of(expr)[0]
    return isinstance(first, Num) and first.value < 0


@dataclass(frozen=True)
class _Layout:
    notation: Notation
    small: bool = False
    """In an exponent, a limit or a binomial, where a fraction is written with a slash."""

    def inset(self, expr: Expr) -> Box:
        return _Layout(self.notation, True).of(expr)

    def built(self, form: str, width: float, *parts: Box, tall: bool = False) -> Box:
        return [Piece(self.notation.forms[form] % tuple(map(_code, parts)), width, False, tall)]

    def sign(self, name: str, width: float = 1, breaks: bool = False) -> Box:
        return [Piece(self.notation.signs[name], width, breaks)]

    def name(self, text: str) -> Box:
        text = text if text.isascii() and text.isalnum() else re.sub(r"[^A-Za-z0-9]", "", text)
        if text in ("Pi", "infinity"):
            return self.sign(text)
        return self.built("letter" if len(text) == 1 else "word", 1.1 * len(text), [Piece(text, 0)])

    def digits(self, text: str) -> Box:
        size = len(text) if len(text) <= _DIGITS else _DIGITS // 2
        chunks = [text[i : i + size] for i in range(0, len(text), size)]
        return [
            Piece(self.notation.forms["number"] % c, len(c), len(chunks) > 1 and i > 0) for i, c in enumerate(chunks)
        ]

    def fenced(self, box: Box, pair: str = "()") -> Box:
        left, right = self.notation.signs[pair[0]], self.notation.signs[pair[1]]
        if _width(box) > self.notation.widest:
            return [Piece(left, 0.8), *box, Piece(right, 0.8)]
        if any(piece.tall for piece in box):
            return [Piece(self.notation.tall_fence(pair, _code(box)), _width(box) + 2.5, False, True)]
        return [Piece(left + _code(box) + right, _width(box) + 1.6)]

    def listed(self, items: tuple[Expr, ...], pair: str = "()") -> Box:
        box: Box = []
        for item in items:
            box += self.sign(",") + _breaking(self.of(item)) if box else self.of(item)
        return self.fenced(box, pair)

    def operand(self, expr: Expr) -> Box:
        plain = isinstance(expr, Var | Term) or (e.integer(expr) is not None and not _is_negative(expr))
        if isinstance(expr, Call):
            plain = expr.name not in ("factorial", "double_factorial", "coefficient", "mod", *_RELATIONS)
        return self.of(expr) if plain else self.fenced(self.of(expr))

    def addend(self, expr: Expr, last: bool = False) -> Box:
        """In brackets, if it could seem to take in the terms beside it."""
        open_ended = isinstance(e.factors_of(expr)[-1], Big) and not last
        loose = isinstance(expr, Add) or (isinstance(expr, Call) and expr.name == "mod")
        if open_ended and _is_negative(expr):
            return self.sign("negative", 1.5) + self.fenced(self.of(e.neg(expr)))
        return self.fenced(self.of(expr)) if loose or open_ended else self.of(expr)

    def of(self, expr: Expr) -> Box:
        match expr:
            case Num(value) if value.q == 1 and value >= 0:
                return self.digits(str(value))
            case Var(name):
                return self.name(name)
            case Term(name, index):
                return self.name(name) + self.listed((index,))
            case Add((first, *others)):
                box = self.addend(first)
                for term in others:
                    minus = _is_negative(term)
                    rest = e.neg(term) if minus else term
                    box += self.sign("-" if minus else "+", 2.4, True)
                    box += self.addend(rest, last=term is others[-1])
                return box
            case Num() | Mul():
                return self.product(expr)
            case Pow(_, Num(exponent)) if exponent < 0:
                return self.product(expr)
            case Pow(base, exponent):
                return self.power(base, exponent)
            case Big():
                return self.big(expr)
            case Call():
                return self.call(expr)
        return self.name("Y") + self.listed(e.children(expr))

    def power(self, base: Expr, exponent: Expr) -> Box:
        if exponent == e.HALF and _width(inside := self.of(base)) <= self.notation.widest:
            return self.built("root", _width(inside) + 2, inside, tall=any(piece.tall for piece in inside))
        *before, last = self.operand(base)
        above = self.inset(exponent)
        (raised,) = self.built("power", last.width + 0.7 * _width(above), [last], above, tall=last.tall)
        return [*before, raised._replace(breaks=last.breaks)]

    def product(self, expr: Expr) -> Box:
        above: list[Expr] = []
        below: list[Expr] = []
        for factor in e.factors_of(expr):
            if isinstance(factor, Num):
                above += [e.num(abs(factor.value.p))] * (abs(factor.value.p) != 1)
                below += [e.num(factor.value.q)] * (factor.value.q != 1)
            elif isinstance(factor, Pow) and isinstance(factor.exponent, Num) and factor.exponent.value < 0:
                size = Num(-factor.exponent.value)
                below.append(factor.base if size == e.ONE else Pow(factor.base, size))
            else:
                above.append(factor)
        minus = self.sign("negative", 1.5) if _is_negative(expr) else []
        top = self.factors(above or [e.ONE], bare=bool(below))
        if not below:
            return minus + top
        bottom = self.factors(below, bare=True)
        width = max(_width(top), _width(bottom))
        if not self.small and width <= self.notation.widest:
            return minus + self.built("fraction", width + 0.5, top, bottom, tall=True)
        if not self.small and (wide := self.notation.wide_fraction):
            return [*minus, Piece(wide(*([run.code for run in _joined(side)] for side in (top, bottom))), width)]
        top = self.fenced(top) if len(above) == 1 and isinstance(above[0], Add | Big) else top
        bottom = bottom if len(below) == 1 and isinstance(below[0], Num | Var) else self.fenced(bottom)
        return minus + top + self.sign("/", 1.5, True) + bottom

    def factors(self, factors: list[Expr], bare: bool) -> Box:
        if bare and len(factors) == 1:
            return self.of(factors[0])
        box: Box = []
        for i, factor in enumerate(factors):
            loose = isinstance(factor, Add) or (isinstance(factor, Big) and i < len(factors) - 1)
            loose = loose or (isinstance(factor, Call) and factor.name in ("mod", "coefficient"))
            part = self.operand(factor) if loose else self.of(factor)
            if box:
                lead = factor.base if isinstance(factor, Pow) and factor.exponent != e.HALF else factor
                lead = lead.args[0] if isinstance(lead, Call) and lead.name.endswith("factorial") else lead
                numeric = isinstance(lead, Num) and lead.value >= 0
                joint = (
                    self.sign("*", 1.5) if numeric else [] if loose or isinstance(lead, Var) else self.sign(" ", 0.4)
                )
                part = joint + part
                # A product breaks only once it is long.
                since = next((j for j in range(len(box) - 1, 0, -1) if box[j].breaks), 0)
                if _width(box[since:]) + part[len(joint)].width > self.notation.widest:
                    part = self.sign("*" if numeric else "continued", 1.5, True) + part[len(joint) :]
            box += part
        return box

    def big(self, expr: Big) -> Box:
        variable, low, high = self.name(expr.variable), self.inset(expr.low), self.inset(expr.high)
        body = self.operand(expr.body) if isinstance(expr.body, Add) or _is_negative(expr.body) else self.of(expr.body)
        if expr.operator == "integral":
            body += self.sign(" ") + self.name("d") + variable
        else:
            low = variable + self.sign("=") + low
        return self.built(expr.operator, max(3, 0.7 * _width(low), 0.7 * _width(high)), low, high, tall=True) + body

    def call(self, expr: Call) -> Box:
        name, args = expr.name, expr.args
        match expr:
            case Call(_, (left, right)) if name in _RELATIONS:
                sides = [
                    self.operand(side) if name == "and" and getattr(side, "name", "") == "or" else self.of(side)
                    for side in (left, right)
                ]
                return sides[0] + self.sign(name, 2.8 if len(name) < 3 else 5, True) + sides[1]
            case Call("factorial" | "double_factorial", (value,)):
                return self.operand(value) + self.sign("!", 0.6) * (1 if name == "factorial" else 2)
            case Call("binomial", (top, bottom)):
                over, under = self.inset(top), self.inset(bottom)
                return self.built("binomial", max(_width(over), _width(under)) + 3, over, under, tall=True)
            case Call("mod", (value, modulus)):
                return self.operand(value) + self.sign("mod", 4.5) + self.operand(modulus)
            case Call("if", (condition, e.ONE, e.ZERO)):
                return self.listed((condition,), "[]")
            case Call("coefficient", (series, variable, index)):
                return self.listed((Pow(variable, index),), "[]") + self.sign(" ") + self.operand(series)
            case Call("diff", (inner, variable)):
                return self.derivative(inner, variable)
            case Call("hypergeom", (Call("list", upper), Call("list", lower), _)):
                counts = self.digits(str(len(upper))), self.digits(str(len(lower)))
                return self.built("hypergeometric", 3, *counts) + self.listed(args)
        if name in _FENCES:
            return self.listed(args, _FENCES[name])
        return self.name("H" if name == "harmonic" else name.rpartition(":")[2]) + self.listed(args)

    def derivative(self, inner: Expr, variable: Expr) -> Box:
        function, order = inner, 1
        while isinstance(function, Call) and function.name == "diff" and function.args[1] == variable:
            function, order = function.args[0], order + 1
        if isinstance(function, Call) and len(function.name) == 1 and function.args == (variable,):
            mark = self.fenced(self.digits(str(order)))
            primed = self.name(function.name) + self.sign("'", 0.5) * order
            head = primed if order <= 3 else self.built("power", 3, self.name(function.name), mark)
            return head + self.listed(function.args)
        d = self.name("d")
        return self.built("fraction", 3, d, d + self.of(variable), tall=True) + self.fenced(self.of(inner))
