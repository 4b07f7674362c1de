"""The core language: what is well formed, its JSON, and its printed form."""

import json

import pytest

from auditor.core import expr as e
from auditor.core.printer import show_statement
from auditor.core.statements import Statement
from auditor.core.wellformed import IllFormed, check_statement
from auditor.deciding.certificates.encoding import decode, encode
from auditor.reading.choices import Choices
from auditor.reading.notation.reader import claim_as, read_claim

PRINTED = {
    "a(n) = Sum_{e=0..n} e*Sum_{n=1..e} n": "a(n) = Sum_{k=0..n} k*(Sum_{j=1..k} j)",
    "a(0) = 1, a(n) = e*a(n-1) for n > 0 and even": "a(n) = e*a(n - 1) for n >= 1, mod(n, 2) = 0; a(0) = 1",
    "a(n) = H(n-2)": "a(n) = Sum_{k=1..n - 2} 1/k; provided that, wherever its part is needed, 0 <= n - 2",
    "E.g.f.: tan(z)": "a(n) = n!*[x^n] (sin(x)/cos(x))",
    "G.f. A(x) satisfies A(x) = 1 + x*A(x)^2": "a(n) = [x^n] A(x); where A(x) = 1 + x*A(x)^2",
    "a(n) = b(n), where b(n) = 2*b(n-1), b(0) = 1": "a(n) = b(n); where b(n) = 2*b(n - 1); b(0) = 1",
    "a(n) = A027082(n,2n-1)": "a(n) = A027082(n, 2*n - 1)",
    "Empirical polynomial of degree 3 for n>2": "a(n) is a polynomial in n of degree 3 for n >= 3",
}


@pytest.mark.parametrize("text", PRINTED)
def test_a_statement_is_printed_whole_and_survives_json(text):
    statement = read_claim(text)
    assert show_statement(statement) == PRINTED[text]
    assert decode(Statement, json.loads(json.dumps(encode(statement)))) == statement


def test_each_convention_prints_as_itself():
    readings = (claim_as("a(n) = C(n-3,2)", Choices({"binomial": option})).statement for option in range(3))
    names = [show_statement(statement).partition("(n - 3")[0] for statement in readings]
    assert names == ["a(n) = binomial", "a(n) = binomial_symmetric", "a(n) = binomial_counting"]


def test_a_constant_is_no_variable():
    assert e.free_variables(read_claim("a(n) = Pi*e^n").right) == {"n"}


@pytest.mark.parametrize(
    "right",
    [
        "k",
        "x",
        ["const", "phi"],
        ["LegendreP", "n", "3"],
        ["binomial", "n"],
        ["sum", "n", "0", "n", "n"],
        ["sum", "e", "0", "n", "e"],
        ["sum", "k", "0", "n", ["sum", "k", "0", "k", "k"]],
        ["sum", "k", "0", "k", "1"],
        ["term", "a/series", "n"],
        ["unknown:A", "n"],
        ["if", "n", "1", "0"],
        ["hypergeom", "1", "1", "n"],
        ["list", "1"],
        ["coefficient", "n", "1", "n"],
        "1.5",
        7,
        [],
    ],
    ids=str,
)
def test_what_is_not_of_the_language_is_refused(right):
    data = encode(read_claim("a(n) = n"))
    data["ClosedForm"]["right"] = right
    with pytest.raises(IllFormed):
        check_statement(decode(Statement, data))
