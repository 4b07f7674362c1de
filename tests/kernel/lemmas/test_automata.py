"""Random models, whose automata must agree with a listing of every array."""

import random
import subprocess
import sys
from pathlib import Path

import pytest

from auditor.core.arrays.formulas import HERE, Cell, Op, cells_of, evaluate, op, substitute
from auditor.core.arrays.model import (
    Along,
    Arrays,
    Clause,
    Derived,
    Exceptions,
    Introduced,
    Regions,
    Register,
    Rule,
    Size,
    Throughout,
    Tuples,
    Window,
)
from auditor.core.arrays.wellformed import check_arrays
from auditor.core.errors import TooLarge, Undefined, Unsupported
from auditor.core.wellformed import IllFormed
from auditor.kernel.lemmas.arrays import counter
from auditor.kernel.lemmas.transfer_matrix import count_directly
from auditor.reading.names.arrays import read_model
from tests.support.enumeration import listed
from tests.support.random_models import (
    NEAR,
    alike_in_letters,
    random_model,
    truth,
    with_holes,
    with_regions,
    with_tuples,
)


def sizes_to_list(model):
    return [
        n
        for n in range(7)
        if (model.high.at(n) + 1) ** (model.rows.at(n) * model.columns.at(n))
        <= (4096 if model.rows.constant + model.columns.constant > 3 else 1024)
    ]


@pytest.mark.parametrize(
    ("make", "seed"),
    [(random_model, seed) for seed in range(120)]
    + [(make, seed) for make in (with_regions, with_tuples, alike_in_letters) for seed in range(40)],
)
def test_a_random_model_counts_what_it_says(make, seed):
    model = make(random.Random(seed))
    sizes = sizes_to_list(model)
    assert counter(model, 1_000_000).terms(0, sizes[-1]) == [listed(model, n) for n in sizes]


@pytest.mark.parametrize("seed", range(40))
def test_a_shape_with_holes_counts_what_it_says(seed):
    model = with_holes(random.Random(seed))
    assert [count_directly(model, n, range(n + 1), 100_000) for n in (1, 2)] == [listed(model, n) for n in (1, 2)]


def test_partial_evaluation_agrees_with_evaluation():
    rng = random.Random(1)
    for _ in range(600):
        formula = truth(rng, NEAR[:4], lambda name, *args: Op(name, args))
        values = {cell: rng.choice([None, 0, 1, 2]) for cell in cells_of(formula)}
        partial = formula
        for cell in rng.sample(list(values), len(values)):
            partial = substitute(partial, {cell: values[cell]}, {})
        assert substitute(partial, {}) == evaluate(formula, values)


def test_letters_that_are_treated_alike_are_renamed():
    def states(extra):
        return counter(read_model(f"n X 4 0..4 arrays with no adjacent elements equal{extra}"), 100_000).states_built

    assert 20 * states("") < states(" and upper left element zero")


def test_terms_past_the_proved_recurrence_are_those_of_the_automaton():
    model = read_model("n X 3 binary arrays with every 1 adjacent to exactly one 1")
    counts, plain = counter(model, 10_000), counter(model, 10_000)
    plain._next_guess = 10**9
    assert counts.terms(0, 150) == plain.terms(0, 150)
    assert counts._annihilator is not None


def test_the_limit_on_states_is_named_with_its_flag():
    with pytest.raises(TooLarge, match=r"limit of 500 states; --max-states"):
        counter(read_model("n X 9 0..2 arrays with no adjacent elements equal"), 500)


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


def test_a_small_model_does_not_load_numpy():
    script = (
        "import sys; from tests.support.deciding import audit;"
        "audit('a(n) = 3*a(n-1)', 'Number of n X 2 0..2 arrays with no adjacent elements equal', [6, 18, 54, 162], 1);"
        "sys.exit('numpy' in sys.modules or 'auditor.core.arrays.graph' not in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[3]).returncode == 0


def words(*conditions, **more):
    return Arrays(Size(1, 0), Size(0, 1), Size(0, 0), Size(0, 1), (Clause("", conditions),), **more)


@pytest.mark.parametrize(
    ("condition", "what"),
    [
        (Window(Op("<=", (HERE, Op("mod", (1, 2, 1))))), "formulas"),
        (Window(Op("power", (HERE, 2))), "formulas"),
        (Window(Op("sum", ())), "formulas"),
        (Window(op("=", HERE, "m")), "formulas"),
        (Along(Cell(1, 0), Rule((), at_end=HERE)), "formulas"),
        (Along(Cell(1, 0), Rule((), op("=", HERE, Cell(1, 0)))), "formulas"),
        (Along(Cell(2, 0), Rule(())), "conditions"),
        (Exceptions((Window(HERE),), (-1,)), "conditions"),
        (Derived(op("mod", 1, HERE), 1, 1, ()), "conditions"),
        (Derived(op("if", HERE, None, 1), 1, 1, ()), "conditions"),
        (Derived(op("*", 2, HERE), 1, 1, (Introduced(),)), "conditions"),
        (Introduced(((1, 1),)), "conditions"),
        (Regions(1, (Cell(2, 0),)), "conditions"),
        (Tuples(op("=", HERE, Cell(-1, 1))), "conditions"),
    ],
)
def test_a_model_with_no_meaning_is_refused_by_name(condition, what):
    with pytest.raises(IllFormed, match=what):
        check_arrays(words(condition))


def test_an_image_that_names_n_or_a_shape_with_no_cells_is_refused():
    with pytest.raises(Unsupported, match="depends on n"):
        counter(words(image=Window(op("+", HERE, "n"))), 100)
    with pytest.raises(Unsupported, match="no cells"):
        counter(read_model("1 X 1 white square 0..n arrays"), 100)


@pytest.mark.parametrize(("rows", "columns"), [(Size(0, 2), Size(1, 0)), (Size(1, 0), Size(0, 3))])
def test_all_the_elements_are_read_in_one_order_at_every_size(rows, columns):
    rising = Throughout(Rule((Register("p", 0, HERE),), op("<=", "p", HERE)))
    alike = Window(op("=", HERE, Cell(1, 0)), (HERE, Cell(1, 0)))
    model = Arrays(rows, columns, Size(0, 0), Size(0, 1), (Clause("", (rising, alike)),))
    assert counter(model, 1000).terms(1, 4) == [count_directly(model, n, range(2), 1000) for n in range(1, 5)]
    assert counter(model, 1000).terms(1, 3) == [listed(model, n) for n in range(1, 4)]
