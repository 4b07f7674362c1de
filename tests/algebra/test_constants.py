import math
import random

import pytest
from flint import fmpq

from auditor.algebra import constants
from auditor.algebra.errors import TooLarge, Undefined, Unsupported


def root(value):
    return constants.raised(fmpq(value), fmpq(1, 2))


def test_radicals_that_cancel_give_a_rational_number():
    assert root(2) * root(6) * root(3) == fmpq(6)
    assert root(-1) * root(-1) == fmpq(-1)
    assert constants.raised(fmpq(27, 8), fmpq(2, 3)) == fmpq(9, 4)


def test_a_sum_of_square_roots_has_an_inverse():
    value = root(2) + root(3) + fmpq(1)
    assert value * constants.raised(value, fmpq(-1)) == fmpq(1)


def test_the_floor_of_a_surd_is_exact():
    rng = random.Random(1)
    for _ in range(100):
        scale, radicand = rng.randrange(1, 10**40), rng.choice([2, 3, 5, 7])
        below = math.isqrt(scale * scale * radicand)
        assert constants.floor(root(radicand) * fmpq(scale)) == below
        assert constants.floor(root(radicand) * fmpq(-scale)) == -below - 1


def test_gamma_keeps_its_irrational_part_as_a_symbol():
    assert constants.gamma(fmpq(7, 2)) == constants.named("Pi", fmpq(1, 2)) * fmpq(15, 8)
    assert constants.gamma(fmpq(-2, 3)) * constants.raised(constants.gamma(fmpq(1, 3)), fmpq(-1)) == fmpq(-3, 2)


@pytest.mark.parametrize("twelfths", [k for k in range(-26, 27) if k % 2 == 0 or k % 3 == 0])
def test_cosines_of_the_known_angles(twelfths):
    value = constants.cosine(constants.named("Pi") * fmpq(twelfths, 12))
    assert abs(int(constants.floor(value * fmpq(10**6))) - 10**6 * math.cos(math.pi * twelfths / 12)) < 1.01


@pytest.mark.parametrize(
    ("base", "exponent", "error"),
    [(0, fmpq(-1), Undefined), (9, fmpq(9**9), TooLarge), (-8, fmpq(1, 3), Unsupported)],
)
def test_a_power_without_a_clear_value_is_refused(base, exponent, error):
    with pytest.raises(error):
        constants.raised(fmpq(base), exponent)
