"""Fixed shapes over growing alphabets: each lemma's recurrence must predict counts that were not used to find it."""

import random
from itertools import product

import pytest

from auditor.core.arrays.formulas import Cell, op
from auditor.core.arrays.model import Arrays, Clause, Size, Window
from auditor.core.errors import Unsupported
from auditor.kernel.lemmas.arrays import counter
from auditor.kernel.lemmas.growing_alphabets import OrderPatterns
from auditor.kernel.lemmas.transfer_matrix import count_directly
from auditor.provers.counting_narrative import why_bounded
from auditor.reading.names.arrays import read_model
from tests.support.enumeration import listed

NAMES = [
    ("length 5 0..n arrays without any interior element greater than both neighbors", "order patterns"),
    ("2 X 2 0..n arrays with rows and columns lexicographically nondecreasing", "order patterns"),
    ("length 4 -n..n arrays with the medians of every three consecutive terms nondecreasing", "order patterns"),
    ("length 4 0..n arrays with 0 never adjacent to n", "gaps"),
    ("length 3 0..n arrays with each element differing from at least one neighbor by 3 or more", "gaps"),
    ("length 4 0..n arrays with no repeated value unequal to the previous repeated value plus one mod n+1", "gaps"),
    ("length 3 0..n arrays with no pair in any consecutive three terms totalling exactly n", "mirror"),
    ("length 3 1..n+1 arrays with no adjacent elements summing to n-1", "mirror"),
    ("length 2 1..n+1 arrays with every leading partial sum divisible by 2 or 3", "residues"),
    ("-n..n arrays of 4 elements with zero sum and no two neighbors equal", "Ehrhart"),
    ("length 3 0..n arrays with the sum of any two elements equal to twice the third in every 3 adjacent terms",
     "Ehrhart"),
]  # fmt: skip


def check_beyond(model, counts):
    for n in range(counts.first + counts.order_bound, counts.first + counts.order_bound + 4):
        assert counts.count(n) == count_directly(model, n, range(model.low.at(n), model.high.at(n) + 1), 10**6)


@pytest.mark.parametrize(("text", "method"), NAMES)
def test_a_name_is_counted_by_the_right_lemma(text, method):
    model = read_model(text)
    counts = counter(model, 10**6)
    assert method in why_bounded(counts)[0]
    assert counts.terms(0, 2) == [listed(model, n) for n in range(3)]
    check_beyond(model, counts)


@pytest.mark.parametrize("seed", range(60))
def test_random_comparisons_are_predicted(seed):
    rng = random.Random(seed)
    x, y, homogeneous = Cell(0, 0), Cell(1, 0), seed % 3 == 0

    def atom():
        weights = (-2, -1, 0, 1, 3) if homogeneous else (-1, 0, 1)
        a, b, c = (rng.choice(weights) for _ in range(3))
        form = op("+", op("*", a, x), op("*", b, y), op("*", c, "n"), 0 if homogeneous else rng.randint(-2, 2))
        if not homogeneous and rng.random() < 0.2:
            form = op("+", op("mod", form, rng.choice([2, 3, op("+", "n", 1)])), -1)
        return op(rng.choice(["<", "<=", "!="]), form, 0)

    test = op(rng.choice(["and", "or"]), atom(), atom())
    low, high = rng.choice(
        [(Size(0, 0), Size(1, 0)), (Size(0, 0), Size(2, 0))] + [(Size(0, 1), Size(1, 2))] * (not homogeneous)
    )
    model = Arrays(Size(0, 2), Size(0, 1), low, high, (Clause("", (Window(test, (x, y)),)),))
    try:
        counts = counter(model, 10**6)
    except Unsupported as error:
        assert not homogeneous
        assert "no constant is added" in str(error)
    else:
        check_beyond(model, counts)


def test_order_patterns_are_the_ordered_set_partitions():
    counts = counter(read_model("length 4 1..n arrays"), 1000)
    assert isinstance(counts, OrderPatterns)
    assert "1*binomial(s,1) + 14*binomial(s,2) + 36*binomial(s,3) + 24*binomial(s,4)" in why_bounded(counts)[0]
    assert counts.terms(1000, 1000) == [1000**4]


def test_a_far_constant_delays_the_polynomial():
    counts = counter(read_model("length 2 0..n arrays with adjacent elements differing by at most 12"), 10**6)
    assert counts.terms(40, 40) == [sum(abs(a - b) <= 12 for a, b in product(range(41), repeat=2))]
    assert counts.recurrence_start([1, -2, 1]) == 13


@pytest.mark.parametrize(
    "text",
    [
        "2 X 2 0..n arrays with every 2 X 2 subblock singular",
        "length 3 0..n arrays with sum equal to n+1",
        "length 3 0..n arrays with sum a prime",
        "length 3 0..n arrays with new values introduced in order",
        "length 5000 0..n arrays",
    ],
)
def test_other_conditions_are_refused(text):
    with pytest.raises(Unsupported, match="growing alphabet"):
        counter(read_model(text), 1000)
