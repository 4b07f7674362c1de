"""The constructs that have a syntax of their own: sums, products, integrals, derivatives, reversion and pFq."""

from __future__ import annotations

from typing import Protocol

from auditor.core import expr as e
from auditor.core.expr import Call, Expr, Var
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation.ranges import big_operator, from_arguments, implied_variables, is_condition
from auditor.reading.notation.tokens import CLOSERS, SERIES_VARIABLES, Token


class Parser(Protocol):
    """What these constructs need of the parser that calls them."""

    at: int
    doubts: list[str]
    tokens: list[Token]
    choices: Choices

    @property
    def next(self) -> Token: ...
    def peek(self, ahead: int) -> Token: ...
    def take(self, *texts: str) -> str | None: ...
    def expect(self, text: str) -> None: ...
    def error(self, cause: str) -> Unreadable: ...
    def expression(self) -> Expr: ...
    def term(self) -> Expr: ...
    def primary(self) -> Expr: ...
    def script(self) -> Expr: ...
    def items(self, lists: bool = False) -> list[Expr]: ...


def series_variable(*exprs: Expr) -> str | None:
    used = frozenset[str]().union(*map(e.free_variables, exprs))
    return next((name for name in SERIES_VARIABLES if name in used), None)


def variable_of(series: Expr) -> Var:
    return Var(series_variable(series) or "x")


def derivative(series: Expr) -> Expr:
    return e.call("diff", series, variable_of(series))


def hypergeometric_by_counts(parser: Parser, upper: int, lower: int) -> Expr:
    """3F2(a,b,c; d,e; z), with or without brackets round the lists; an empty one may be blank or a dash."""
    found: list[Expr] = []
    parser.expect("(")
    while not parser.take(")"):
        if parser.next.text == ";" and len(found) not in (upper, upper + lower) and parser.choices.edition >= 2:
            raise parser.error(f"the semicolons do not fit {upper}F{lower}")
        if parser.next.text == "-" and parser.peek(1).text == ";":
            parser.at += 1
        elif not parser.take(",", ";"):
            found += parser.items() if parser.next.text in ("[", "{") else [parser.expression()]
    if len(found) != upper + lower + 1 or any(map(is_condition, found)):
        raise parser.error(f"{upper}F{lower} is given the wrong arguments")
    return e.call("hypergeom", e.call("list", *found[:upper]), e.call("list", *found[upper:-1]), found[-1])


def reversion(parser: Parser, arguments: list[Expr]) -> Expr:
    variable = arguments[1] if len(arguments) > 1 else variable_of(arguments[0])
    if not isinstance(variable, Var):
        raise parser.error("reversion is given the wrong arguments")
    return e.call("reversion", arguments[0], variable, arguments[2] if len(arguments) > 2 else variable)


def big(parser: Parser, operator: str) -> Expr:
    start = parser.at
    divisor = parser.choices.edition >= 2 and parser.peek(-2).text == "/"
    subscript = parser.take("_")
    try:
        items = parser.items(lists=True) if subscript or parser.next.text in CLOSERS else []
        if subscript and len(items) == 1 and parser.take("^"):
            match items[0]:
                case Call("=", (variable, low)):
                    items = [e.call("range", variable, low, parser.script())]
                case _:
                    raise Unreadable("the lower limit is not of the form k=0")
        if hidden := implied_variables(items) & {"n", *(token.text for token in parser.tokens[:start])}:
            raise Unreadable(f'the condition on "{min(hidden)}" may select terms, or give a new variable its range')
        body, limits = from_arguments(operator, items)
        if subscript and isinstance(body, Var) and items[0] is body and operator != "integral":
            if all(e.children(limit)[:1] != (body,) for limit in limits):
                raise Unreadable(f'"{body.name}" has no range of its own; write one {operator} for each index')
            body = None  # in Sum_{k, 1<=k<=n} the first k only names the index
        primes = any(e.children(limit)[:1] == (Var("p"),) for limit in limits)
        if primes and parser.choices.edition >= 2 and any(getattr(item, "name", "") == "and" for item in items):
            raise Unreadable(f"the {operator} may run over primes")
        if body is not None and limits:
            return big_operator(operator, limits, body)
        if operator == "integral":
            return _integral(parser, limits, start if body is not None else parser.at)
        return big_operator(operator, limits, _summand(parser, operator, limits, divisor))
    except Unreadable as error:
        if error.position is not None:
            raise
        parser.at = start
        raise parser.error(error.cause) from None


def _summand(parser: Parser, operator: str, limits: list[Expr], divisor: bool) -> Expr:
    """The product after Sum_{...}, and any further terms that hold its variable."""
    bound = {limit.args[0].name for limit in limits if isinstance(limit, Call) and isinstance(limit.args[0], Var)}
    named = [token.text for token in parser.tokens[: parser.at]]
    in_use = {name for name in bound if named.count(name) > 1 or name in SERIES_VARIABLES}
    parser.take("*")
    terms = [parser.term()]
    if (operator == "product" or divisor) and not all(bound & e.free_variables(f) for f in e.factors_of(terms[0])):
        parser.doubts.append(f"the {operator} may or may not take in a factor that is free of its variable")
    while parser.next.text in ("+", "-"):
        start, negative = parser.at, parser.take("+", "-") == "-"
        following = parser.term()
        if not bound & e.free_variables(following):
            parser.doubts.append("the sum may or may not take in what follows it")
            parser.at = start
            break
        if parser.choices.edition >= 2 and in_use >= bound & e.free_variables(following):
            parser.doubts.append("what follows the sum may hold its index, or another variable of that name")
        terms.append(e.neg(following) if negative else following)
    return e.add(*terms)


def _integral(parser: Parser, limits: list[Expr], start: int) -> Expr:
    bracket_end, parser.at = parser.at, start
    body = parser.expression()
    differential = parser.take(*(f"d{name}" for name in SERIES_VARIABLES))
    if not differential and parser.at > bracket_end:
        if bracket_end > start and not parser.tokens[start].spaced and parser.choices.edition >= 2:
            parser.at = start  # Integral(f) is a call, which ends with its bracket
            body = parser.primary()
        elif bracket_end > start or len(e.terms_of(body)) > 1:
            parser.doubts.append('with no "dx" it is not clear where the integral ends')
    if not limits:
        variable = Var(differential[1] if differential else "x")
        limits = [e.call("range", variable, e.ZERO, variable)]
    return big_operator("integral", limits, body)
