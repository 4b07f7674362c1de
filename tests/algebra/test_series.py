import pytest
from flint import ctx, fmpq, fmpq_poly

from auditor.algebra.branch import Branch, count_roots, rational_roots
from auditor.algebra.series import LostPrecision, Series
from tests.support.deciding import CATALAN

X = fmpq_poly([0, 1])


@pytest.mark.parametrize("length", [12, 200])
@pytest.mark.parametrize("exponent", [fmpq(1, 2), fmpq(-3, 2), fmpq(-1), fmpq(2, 3)])
def test_a_fractional_power_is_the_binomial_series(exponent, length):
    series, expected = Series.of(1 + X, 0, length).power(exponent), fmpq(1)
    for n in range(length):
        assert series[n] == expected
        expected *= (exponent - n) / (n + 1)
    assert ctx.cap == 10


def test_no_coefficient_is_read_past_the_precision():
    difference = Series.of(1 + X**3, 0, 5) + Series.of(fmpq_poly([-1]), 0, 5)
    inverse = difference.power(fmpq(-1))
    assert (inverse.low, inverse.end) == (-3, -1)
    with pytest.raises(LostPrecision):
        inverse[-1]


def test_a_branch_expands_to_the_root_that_its_seed_singles_out():
    equation = [fmpq_poly([1]), fmpq_poly([-1]), X]
    assert count_roots(equation, fmpq_poly(), 0) == 1
    assert Branch(equation, fmpq_poly(), 0).expand(len(CATALAN)).coeffs() == CATALAN


def test_roots_are_counted_until_they_part():
    equation = [1 + X**4, -2 - X**4, fmpq_poly([1])]
    assert [count_roots(equation, fmpq_poly([1]), length) for length in (4, 5)] == [2, 1]
    assert count_roots(equation, fmpq_poly([2]), 1) == 0
    assert [branch.expand(6) for branch in rational_roots(equation)] == [fmpq_poly([1]), 1 + X**4]
