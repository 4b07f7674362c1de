import pytest

from auditor.core import expr as e
from auditor.deciding.classics import classic
from auditor.kernel.premises import scope_of
from auditor.reading.notation.classics import CLASSICS
from auditor.reading.notation.unfolding import built_in, unfolded

# The sixth to eighth terms of each, from the OEIS (CC BY-SA 4.0).
TERMS = """A000012 1 1 1; A000027 6 7 8; A000032 11 18 29; A000045 5 8 13; A000079 32 64 128; A000108 42 132 429;
A000129 29 70 169; A000142 120 720 5040; A000166 44 265 1854; A000204 18 29 47; A000217 15 21 28; A000225 31 63 127;
A000244 243 729 2187; A000254 274 1764 13068; A000290 25 36 49; A000302 1024 4096 16384; A000522 326 1957 13700;
A000957 6 18 57; A000984 252 924 3432; A001003 197 903 4279; A001006 21 51 127; A001045 11 21 43;
A001147 945 10395 135135; A001405 10 20 35; A001700 462 1716 6435; A001764 273 1428 7752; A001850 1683 8989 48639;
A002293 969 7084 53820; A002294 2530 23751 231880; A002426 51 141 393; A004148 8 17 37; A005043 6 15 36;
A006318 394 1806 8558"""
KNOWN = {name: list(map(int, values)) for name, *values in map(str.split, TERMS.split(";"))}


@pytest.mark.parametrize("name", CLASSICS)
def test_each_built_in_formula_gives_the_entrys_terms(name):
    scope, (offset, formula, _) = scope_of({name: classic(name)}), CLASSICS[name]
    for expr in (e.Term(name, e.N), *([unfolded(built_in(formula))] if formula else [])):
        assert [scope.evaluator.at(expr, offset + i) for i in (5, 6, 7)] == KNOWN[name]
