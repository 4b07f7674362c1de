"""Random models, whose automata must agree with a listing of every array."""

import random
from dataclasses import replace
from itertools import product

import pytest

from auditor.core.arrays.formulas import HERE, Cell, Op, cells_of, evaluate, op, substitute
from auditor.core.arrays.graph import Graph
from auditor.core.arrays.model import (
    Along,
    Arrays,
    Clause,
    Derived,
    Exceptions,
    Introduced,
    Register,
    Rule,
    Size,
    Throughout,
    Totals,
    Window,
)
from auditor.core.errors import TooLarge, Undefined, Unsupported
from auditor.kernel.lemmas import transfer_matrix
from auditor.kernel.lemmas.arrays import counter
from auditor.reading.names.arrays import read_model
from tests.support.enumeration import listed

KING = [Cell(i, j) for i, j in product((-1, 0, 1), repeat=2) if i or j]
NEAR = [HERE, *KING, Cell(2, 0), Cell(0, 2), Cell(-2, 1), Cell(1, -2)]


def number(rng, leaves, depth=2, make=op):
    if not depth or rng.random() < 0.2:
        return rng.choice([*leaves, *leaves, 1])
    name = rng.choice(["+", "*", "sum", "min", "max", "distinct", "lower median", "upper median"])
    return make(name, *(number(rng, leaves, depth - 1, make) for _ in range(rng.randint(2, 3))))


def truth(rng, leaves, make=op):
    def atom():
        return make(rng.choice(["=", "!=", "!=", "<", "<=", "in"]), *(number(rng, leaves, d, make) for d in (1, 2)))

    return rng.choice([atom(), make("not", atom()), make("or", atom(), atom()), make("if", atom(), atom(), atom())])


def rule(rng):
    registers = Register("p", None, HERE), Register("q", 0, op("mod", number(rng, ["q", "p", HERE]), 3))
    return Rule(registers, rng.choice([1, truth(rng, ["p", "q", HERE])]), rng.choice([1, truth(rng, ["p", "q"])]))


def condition(rng, depth=1):
    kind = rng.choice(["window", "block", "along"] + ["derived", "exceptions"] * depth)
    if kind == "window":
        return Window(truth(rng, rng.sample(NEAR, 3)))
    if kind == "block":
        cells = rng.sample(NEAR, 3)
        return Window(truth(rng, cells), tuple(cells[:2]))
    if kind == "along":
        return Along(rng.choice(KING), rule(rng))
    if kind == "exceptions":
        inner = tuple(condition(rng, 0) for _ in range(rng.randint(1, 2)))
        return Exceptions(inner, tuple(rng.sample(range(4), 2)), rng.random() < 0.3)
    rows, columns = rng.randint(1, 2), rng.randint(1, 2)
    cells = [Cell(i, j) for i, j in product(range(rows), range(columns))]
    return Derived(op("mod", number(rng, cells), 3), rows, columns, (condition(rng, 0),))


def random_model(rng):
    width, letters = rng.choice([(1, 3), (2, 2), (2, 2), (3, 2), (2, 3)])
    sides = [Size(1, rng.randint(0, 1)), Size(0, width)]
    by_columns = rng.random() < 0.5
    total = Register("t", 0, op("mod", op("+", "t", HERE), 3))
    extras = [
        Introduced(),
        Introduced(((letters - 1, 0),)),
        Throughout(Rule((total,), at_end=op("=", "t", 1))),
        Totals(Cell(1, 0) if by_columns else Cell(0, 1), (Window(op("<=", HERE, Cell(1, 0)), (HERE, Cell(1, 0))),)),
    ]
    conditions = (condition(rng), *rng.choice([[], [condition(rng)], [rng.choice(extras)]]))
    model = Arrays(*sides[:: -1 if by_columns else 1], Size(0, 0), Size(0, letters - 1), (Clause("", conditions),))
    if rng.random() < 0.2:
        cells = rng.sample(KING, 2)
        model = replace(
            model, image=Window(op("sum", number(rng, [HERE, *cells])), rng.choice([(HERE,), (HERE, cells[0])]))
        )
    return model


@pytest.mark.parametrize("seed", range(150))
def test_a_random_model_counts_what_it_says(seed):
    model = random_model(random.Random(seed))
    counts = counter(model, 100_000)
    sizes = [n for n in range(7) if (model.high.constant + 1) ** (model.rows.at(n) * model.columns.at(n)) <= 1024]
    assert counts.terms(0, sizes[-1]) == [listed(model, n) for n in sizes]


def test_partial_evaluation_agrees_with_evaluation():
    rng = random.Random(1)
    for _ in range(600):
        formula = truth(rng, NEAR[:4], lambda name, *args: Op(name, args))
        values = {cell: rng.choice([None, 0, 1, 2]) for cell in cells_of(formula)}
        partial = formula
        for cell in rng.sample(list(values), len(values)):
            partial = substitute(partial, {cell: values[cell]}, {})
        assert substitute(partial, {}) == evaluate(formula, values)


@pytest.mark.parametrize("seed", range(60))
def test_merging_keeps_the_number_of_walks(seed):
    rng = random.Random(seed)
    sizes = [rng.randint(1, 7) for _ in range(rng.randint(1, 3))]
    layers = [
        [tuple(rng.choices(range(following), k=rng.randint(0, 3))) for _ in range(size)]
        for size, following in zip(sizes, sizes[1:] + sizes[:1], strict=True)
    ]
    graph = Graph(*(rng.choices([0, 1, 1, 2], k=sizes[0]) if part is None else part for part in (None, layers, None)))
    merged = graph.merged()
    expected, vector = graph.final, merged.final
    for _ in range(16):
        assert sum(map(int.__mul__, merged.initial, vector)) == sum(map(int.__mul__, graph.initial, expected))
        vector = merged.times(vector)
        for layer in reversed(layers):
            expected = [sum(expected[target] for target in row) for row in layer]
    assert merged.size <= graph.size


def test_merging_finds_that_colours_are_interchangeable():
    colourings = counter(read_model("n X 3 0..3 arrays with no adjacent elements equal"), 10_000)
    assert colourings.states_built > 100
    assert colourings.order_bound < 10


@pytest.mark.parametrize("shape", ["n X 6", "6 X n"])
def test_listed_openings_save_states_and_change_no_count(shape, monkeypatch):
    model = read_model(
        f"{shape} 0..2 arrays with every 3 X 3 subblock row and column sum 2 3 or 4 and every diagonal and"
        " antidiagonal sum not 2 3 or 4, with upper left element zero"
    )
    listing = counter(model, 10**6)
    monkeypatch.setattr(transfer_matrix, "_FEW_BEGINNINGS", 10**9)
    plain = counter(model, 10**6)
    assert listing.terms(0, 20) == plain.terms(0, 20)
    assert listing.states_built < plain.states_built


def test_terms_past_the_proved_recurrence_are_those_of_the_automaton():
    model = read_model("n X 3 binary arrays with every 1 adjacent to exactly one 1")
    counts, plain = counter(model, 10_000), counter(model, 10_000)
    plain._next_guess = 10**9
    assert counts.terms(0, 150) == plain.terms(0, 150)
    assert counts._recurrence is not None


def test_the_limit_on_states_is_named_with_its_flag():
    with pytest.raises(TooLarge, match=r"limit of 500 states; --max-states"):
        counter(read_model("n X 7 0..2 arrays with no adjacent elements equal"), 500)


@pytest.mark.parametrize("text", ["n X 999999999 binary arrays", "length n 0..999999999999 arrays"])
def test_a_huge_model_is_refused_before_it_is_built(text):
    with pytest.raises(TooLarge):
        counter(read_model(text), 2_000_000)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("n X n binary arrays", "exactly one"),
        ("3 X 3 binary arrays", "exactly one"),
        ("length n 0..n arrays", "exactly one"),
        ("length n -1..1 arrays with sum zero", "unbounded"),
        ("n X 2 binary arrays with column sums nondecreasing", "unbounded"),
        ("n X 2 0..2 arrays with every 2 X 2 subblock summing to n", "depends on n"),
        ("n X 2 binary arrays up to reversal", "only to words"),
    ],
)
def test_a_model_with_no_finite_automaton_says_why(text, reason):
    with pytest.raises(Unsupported, match=reason):
        counter(read_model(text), 10_000)


def test_there_are_no_terms_before_the_first_n():
    counts = counter(read_model("length n-2 binary words"), 100)
    assert (counts.first, counts.terms(2, 4)) == (2, [1, 2, 4])
    with pytest.raises(Undefined):
        counts.terms(1, 4)
