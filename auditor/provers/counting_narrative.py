"""How a model's counts were found, and why their order is bounded, in sentences."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.kernel.lemmas.growing_alphabets import Ehrhart, Gaps, OrderPatterns
from auditor.kernel.lemmas.transfer_matrix import Counter, TransferMatrix


def why_bounded(counter: Counter) -> tuple[str, ...]:
    if isinstance(counter, TransferMatrix):
        return tuple(_automaton(counter))
    if isinstance(counter, OrderPatterns):
        return _order_patterns(counter)
    if not isinstance(counter, Gaps | Ehrhart):
        return ("Each term is counted by an automaton of its own, so the model gives no bound on the order.",)
    return (
        _gaps(counter) if isinstance(counter, Gaps) else _polytopes(counter),
        f"So from n = {counter.begin} the counts are a quasi-polynomial that satisfies a recurrence with constant "
        f"coefficients of order {_order(counter)}; the terms that determine it are counted directly.",
    )


def _order(counter: Counter) -> int:
    """The bound on the order of the terms that the lemma covers."""
    return (counter.order_bound or 0) - counter.begin + counter.first


def _automaton(counter: TransferMatrix) -> Iterator[str]:
    model, size = counter.model, len(counter.graph.final)
    piece = "letter" if model.columns == (0, 1) else "column" if model.columns.slope else "row"
    if model.image:
        yield "Each image is counted once, by following the set of all arrays that could give it."
    if model.symmetries:
        yield (
            f"The conditions are unchanged by {', '.join(model.symmetries)}. By Burnside's lemma the number of "
            "classes is the mean number of words that a symmetry fixes; these are read from both ends at once."
        )
    yield (
        f"A finite automaton checks the conditions cell by cell. It reaches {counter.states_built:,} states, and "
        f"{counter.graph.size:,} remain when equivalent ones are merged, {size:,} of them between one {piece} and "
        "the next."
    )
    yield (
        f"So the terms from n = {counter.begin} are u*v, u*T*v, u*T^2*v, ... for an integer matrix T with "
        f"{size:,} rows. By the Cayley-Hamilton theorem they satisfy a recurrence with constant coefficients "
        f"of order at most {size:,}."
    )
    if (degree := _order(counter)) < size:
        yield (
            f"A monic polynomial q of degree {degree} has q(T)*v = 0, by exact computation, "
            f"which lowers the bound to {degree}."
        )


def _order_patterns(counter: OrderPatterns) -> tuple[str, ...]:
    terms = " + ".join(f"{p}*binomial(s,{j})" for j, p in enumerate(counter.patterns) if p) or "0"
    return (
        "The conditions depend only on the relative order of the elements. Counting the order patterns with each "
        f"number of distinct values gives {terms} arrays over an alphabet of s values.",
        f"This is a polynomial in n of degree at most {len(counter.patterns) - 1}, so the sequence satisfies a "
        f"recurrence with constant coefficients of order at most {counter.order_bound}.",
    )


def _gaps(counter: Gaps) -> str:
    return (
        "The conditions depend only on the order of the elements"
        + (" and of their mirror images in the alphabet" if counter.fold == 2 else "")
        + f", and on which gaps between them and the ends of the alphabet are 0..{counter.reach} or larger"
        + (f", with their residues modulo {counter.modulus}." if counter.modulus > 1 else ".")
    )


def _polytopes(counter: Ehrhart) -> str:
    denominators = ", ".join(map(str, sorted(set(counter.denominators.values()))))
    return (
        "The conditions compare homogeneous linear forms, so the arrays are the lattice points in dilates of rational "
        f"polytopes. Their vertices have denominators {denominators}, and Ehrhart's theorem applies."
    )
