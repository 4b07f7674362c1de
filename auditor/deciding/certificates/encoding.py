"""Statements and models as JSON data. Decoding goes by their declared types, and checks each value against its type.

An expression is a number as a string, a variable as its name, or a list that begins with its operation.

>>> encode(e.mul(e.HALF, e.Term("a", e.N), e.PI))
['*', '1/2', ['term', 'a', 'n'], ['const', 'Pi']]
"""

from __future__ import annotations

import re
from dataclasses import fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from flint import fmpq, fmpz

from auditor.core import expr as e
from auditor.core.expr import Add, Big, Call, Const, Expr, Mul, Num, Pow, Term, Var
from auditor.core.wellformed import IllFormed

_NUMBER = re.compile(r"-?[0-9]+(/[1-9][0-9]*)?")
_LARGEST = 10**9


def encode(value: object) -> Any:
    """A record is an object whose one key is its type. Under it stand its fields: by name, or a tuple's in order."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Expr):
        return _written(value)
    if isinstance(value, fmpq):
        return str(value)
    if isinstance(value, tuple):
        items = [encode(item) for item in value]
        return items if type(value) is tuple else {type(value).__name__: items}
    assert is_dataclass(value)
    return {type(value).__name__: {field.name: encode(getattr(value, field.name)) for field in fields(value)}}


def _written(expr: Expr) -> Any:
    if isinstance(expr, Num | Var):
        return str(expr.value) if isinstance(expr, Num) else expr.name
    parts = map(_written, e.children(expr))
    match expr:
        case Add() | Mul() | Pow():
            return ["+" if isinstance(expr, Add) else "*" if isinstance(expr, Mul) else "^", *parts]
        case Call(name):
            return [name, *parts]
        case Term(name) | Const(name):
            return ["term" if isinstance(expr, Term) else "const", name, *parts]
        case Big(operator, variable):
            return [operator, variable, *parts]
    raise IllFormed("a solved root is no part of a statement")


def decode(kind: Any, data: object) -> Any:
    """The value of this type that the data stands for. Raises IllFormed."""
    options = _options(kind)
    if isinstance(data, dict) and len(data) == 1 and (record := options.get(*data)) and record[1]:
        return _record(*record, *data.values())
    if "Num" in options and data is not None:
        return _expression(data)
    if isinstance(data, list) and "tuple" in options:
        return _items(get_args(options["tuple"][0]), data)
    if isinstance(data, str) and "fmpq" in options:
        return number(data)
    if isinstance(data, str) and "Literal" in options and data in get_args(options["Literal"][0]):
        return data
    if isinstance(data, int) and "int" in options and abs(data) <= _LARGEST:
        return int(data)
    if isinstance(data, str | bool | NoneType) and type(data).__name__ in options:
        return data
    raise IllFormed(f"{str(data)[:40]} stands where one of {', '.join(options)} belongs")


@cache
def _options(kind: Any) -> dict[str, tuple[Any, bool]]:
    """By its name, each member of a union, and whether it is a record."""
    members = get_args(kind) if get_origin(kind) in (Union, UnionType) else (kind,)
    return {
        "Literal" if get_origin(member) is Literal else member.__name__: (
            member,
            (is_dataclass(member) and member not in get_args(Expr)) or hasattr(member, "_fields"),
        )
        for member in members
    }


_field_types = cache(get_type_hints)


def _record(kind: Any, _: bool, content: object) -> Any:
    types = _field_types(kind)
    if not is_dataclass(kind) and isinstance(content, list):
        return kind(*_items(tuple(types.values()), content))
    if not isinstance(content, dict) or content.keys() != types.keys():
        raise IllFormed(f"a {kind.__name__} has exactly the fields {', '.join(types)}")
    return kind(**{name: decode(types[name], value) for name, value in content.items()})


def _items(types: tuple[Any, ...], data: list[object]) -> tuple[Any, ...]:
    types = types[:1] * len(data) if types[-1] is ... else types
    if len(types) != len(data):
        raise IllFormed(f"a list has {len(data)} items in place of {len(types)}")
    return tuple(map(decode, types, data))


def number(text: str) -> fmpq:
    if not _NUMBER.fullmatch(text):
        raise IllFormed(f'"{text[:30]}" is not a number')
    top, _, bottom = text.partition("/")
    return fmpq(fmpz(top), fmpz(bottom or 1))


def _expression(data: object) -> Expr:
    if isinstance(data, str):
        return Var(data) if data[:1].isalpha() else Num(number(data))
    match data:
        case ["+" | "*" as sign, *parts]:
            return (e.add if sign == "+" else e.mul)(*map(_expression, parts))
        case ["^", base, exponent]:
            return e.power(_expression(base), _expression(exponent))
        case ["term", str(name), index]:
            return Term(name, _expression(index))
        case ["const", str(name)] if Const(name) in e.CONSTANTS:
            return Const(name)
        case ["sum" | "product" | "integral" as operator, str(variable), low, high, body]:
            return Big(operator, variable, _expression(low), _expression(high), _expression(body))
        case [str(name), *arguments]:
            return Call(name, tuple(map(_expression, arguments)))
    raise IllFormed(f"{str(data)[:40]} is not an expression")
