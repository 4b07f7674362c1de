"""Assemble a recurrence or closed form from its clauses: cases, ranges and initial values."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations
from math import lcm
from typing import NamedTuple

from flint import fmpq

from auditor.algebra.forms import MAX_PERIOD
from auditor.core import expr as e
from auditor.core.affine import line, shift_of, tidy
from auditor.core.errors import Unsupported
from auditor.core.evaluate import Evaluator
from auditor.core.expr import Call, Expr, Term, conjunction
from auditor.core.functions import COMPARISONS
from auditor.core.statements import EVERYWHERE, MAX_INDEX, ClosedForm, Recurrence, Relation, own_terms
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation.clauses import Clause, Sheet, is_initial
from auditor.reading.notation.definitions import Definitions

MAX_CASES = 60
FAR_SHIFT = 3
"""A case such as a(2*n + 12) is meant from n = 0 on, and what lies before would pass the start-up stretch."""


def typed(relation: Relation) -> Recurrence | ClosedForm:
    terms = [term for term in own_terms(e.sub(relation.left, relation.right)) if e.free_variables(term.index)]
    if not terms:
        raise Unreadable("the formula says nothing about a(n)")
    fields = relation.left, relation.right, relation.start, relation.end, relation.when, relation.initial
    return (ClosedForm if len(terms) == 1 else Recurrence)(*fields, relation.helpers)


def limited(left: Expr, right: Expr, conditions: list[Expr]) -> Relation:
    """The equation, with its conditions sorted into a range and the rest."""
    starts: list[int] = []
    ends: list[int] = []
    others: list[Expr] = []
    for condition in conditions:
        assert isinstance(condition, Call)
        gap = line(e.sub(condition.args[1], condition.args[0])) if condition.name in ("<", "<=", "=") else None
        if not gap or not gap[0]:
            others.append(condition)
            continue
        root, strict = -gap[1] / gap[0], condition.name == "<"
        if abs(root) > MAX_INDEX:
            raise Unreadable(f"the range passes the limit of n = {MAX_INDEX}")
        if gap[0] > 0 or condition.name == "=":
            starts.append(int(root.floor() + 1 if strict else root.ceil()))
        if gap[0] < 0 or condition.name == "=":
            ends.append(int(root.ceil() - 1 if strict else root.floor()))
    part = Relation(
        left, right, max(starts, default=None), min(ends, default=None), conjunction(others) if others else None
    )
    if not (part.when or ends):
        return part
    members = _members([part])
    if not members.found:
        raise Unreadable("its conditions leave no n")
    if part.when is None or not _compares_n(part.when):
        return part
    # "n = 0 or n = 1" and "n != 3" are ranges too, within which no failure is a start-up exception.
    first = members.found[0] if members.bounded_below else EVERYWHERE
    last = members.found[-1] if members.bounded_above and part.end is None else part.end
    return replace(part, start=first if part.start is None else part.start, end=last)


def _compares_n(condition: Expr) -> bool:
    """Whether it speaks of n itself, and not only of its residues."""
    residue = isinstance(condition, Call) and condition.name == "mod"
    return condition == e.N or (not residue and any(map(_compares_n, e.children(condition))))


def _range_of(part: Relation) -> list[Expr]:
    conditions = [] if part.when is None else [part.when]
    conditions += [] if part.start is None else [e.call("<=", e.num(part.start), e.N)]
    return conditions + ([] if part.end is None else [e.call("<=", e.N, e.num(part.end))])


class _Members(NamedTuple):
    found: list[int]
    bounded_below: bool
    bounded_above: bool


def _members(parts: list[Relation]) -> _Members:
    """The n in all their ranges that lie near a root of some comparison. Further off, those repeat periodically."""
    condition = conjunction([e.call("=", e.ZERO, e.ZERO), *(c for part in parts for c in _range_of(part))])
    calls = [node for node in e.walk(condition) if isinstance(node, Call)]
    period = lcm(*filter(None, (e.integer(call.args[1]) for call in calls if call.name == "mod")))
    tests = [e.sub(*call.args) for call in calls if call.name in COMPARISONS and _compares_n(call)]
    gaps = [gap for test in tests if (gap := line(test)) and gap[0]]
    places = sorted({0, *(int((-constant / slope).floor()) for slope, constant in gaps)})
    if len(gaps) < len(tests):
        places = sorted({*places, *(int(n.value.floor()) for n in e.walk(condition) if isinstance(n, e.Num))})
    regular, reach = len(gaps) == len(tests) and period <= MAX_PERIOD and len(places) <= 100, min(period, MAX_PERIOD)
    near = sorted({n for place in places[:100] for n in range(place - reach, place + reach + 1)})
    try:
        holds = Evaluator(lambda *_: fmpq(0), lambda *_: fmpq(0)).compile(condition)
        found = [n for n in near if holds({"n": n})]
    except Unsupported as error:
        raise Unreadable(f"its conditions cannot be evaluated: {error}") from error
    known = regular and bool(found)
    return _Members(found, known and found[0] >= places[0], known and found[-1] <= places[-1])


def initial_values(sheet: Sheet, name: str) -> tuple[tuple[int, fmpq], ...]:
    found = []
    for clause in sheet.clauses:
        if is_initial(clause) and not clause.remark and getattr(clause.chain[0], "name", "") == name:
            *places, value = clause.chain
            for place in places:
                index = e.integer(e.children(place)[0]) if getattr(place, "name", "") == name else None
                if index is None or not isinstance(value, e.Num) or abs(index) > MAX_INDEX:
                    raise Unreadable("an initial value is not a plain number", sheet.text, clause.position)
                found.append((index, value.value))
    return tuple(sorted(set(found)))


def is_case(clause: Clause) -> bool:
    """Whether it gives a(n) only for some n: under a condition, or as a(2*n + 1)."""
    left = clause.chain[0]
    slope = (line(left.index) or (0, 0))[0] if isinstance(left, Term) and left.name == "a" else 0
    if slope != 1:
        return bool(slope > 1)
    return clause.otherwise or is_confined(clause)


def is_confined(clause: Clause) -> bool:
    """Whether its conditions leave out some large n."""
    part = limited(e.ZERO, e.ZERO, clause.conditions)
    return part.when is not None or part.end is not None


def _for_each_index(case: Relation) -> Relation:
    """a(p*n + r) = f(n) as a statement about a(n)."""
    found = line(case.left.index) if isinstance(case.left, Term) else None
    if not found or found[0] < 1 or found[0].q != 1 or found[1].q != 1:
        raise Unreadable("the cases do not each give a term of the sequence")
    step, rest = int(found[0].p), int(found[1].p)
    inner = {"n": e.div(e.sub(e.N, e.num(rest)), e.num(step))}
    conditions: list[Expr] = [e.call("=", e.call("mod", e.N, e.num(step)), e.num(rest % step))] * (step > 1)
    conditions += [e.substitute(case.when, inner)] if case.when else []
    first = 0 if case.start is None and rest >= FAR_SHIFT * step else case.start
    start, end = (None if n is None else step * n + rest for n in (first, case.end))
    right = tidy(e.substitute(case.right, inner))
    return Relation(Term("a", e.N), right, start, end, conjunction(conditions) if conditions else None)


def with_common_range(cases: list[Clause], sheet: Sheet) -> tuple[list[Clause], list[Expr]]:
    """In "For n > 4, a(n) = u if n is even, v otherwise" the range at the head belongs to every case."""
    first, *others = cases
    common, own = first.conditions[: first.leading], first.conditions[first.leading :]
    if not (common and own and others) or any(case.leading or case.sentence != first.sentence for case in others):
        return cases, []
    if sheet.edition < 2 and not is_confined(replace(first, conditions=common)):
        sheet.doubts.append("the range of one case may be meant for all")
        return cases, []
    if len({case.chain[0] for case in cases}) > 1 or first.chain[0] != Term("a", e.N):
        raise Unreadable("it is not clear which index the range before the cases limits")
    return [replace(first, conditions=own), *others], common


def within(relation: Relation, conditions: list[Expr]) -> Relation:
    own = _range_of(replace(relation, start=None) if relation.start == EVERYWHERE else relation)
    return limited(relation.left, relation.right, [*own, *conditions])


def _may_share_a_limit(cases: list[tuple[Relation, bool]], limit: str) -> bool:
    """Whether a case that its residue already sets apart has a further limit, of a kind that another case lacks."""

    def by_residue(case: Relation) -> bool:
        by_index = isinstance(case.left, Term) and shift_of(case.left.index) is None
        return by_index or (limit != "when" and case.when is not None and not _compares_n(case.when))

    having = [case for case, _ in cases if getattr(case, limit) is not None]
    return any(map(by_residue, having)) and len(having) < len(cases)


def _without_common_start(parts: list[Relation]) -> list[Relation]:
    """A lower limit that only repeats that of the whole is dropped, so that `holds_from` is sought below it."""
    starts = [part.start for part in parts if part.start is not None]

    def repeats(part: Relation) -> bool:
        earlier = replace(part, start=min(starts), end=part.begins(EVERYWHERE) - 1)
        return part.when is not None and part.end is None and not _members([earlier]).found

    return [replace(part, start=None) if len(starts) == len(parts) and repeats(part) else part for part in parts]


def by_cases(cases: list[tuple[Relation, bool]], sheet: Sheet, choices: Choices, strict: bool) -> Relation:
    """One formula for a(n) from several. Each case has a flag that says whether it stands for "otherwise".

    Where no case applies the formula is a(n) = a(n), which claims nothing. Where two do, it follows the first, which
    is enough for a premise but not for a claim.
    """
    if _may_share_a_limit(cases, "end") or _may_share_a_limit(cases, "when"):
        if not strict:
            raise Unreadable("the limit of one case may be meant for all")
        sheet.doubts.append("the limit of one case may be meant for all")
    starts = {case.start for case, _ in cases if case.start is not None and case.end is None}
    if _may_share_a_limit(cases, "start"):
        sheet.doubts.append("the range of one case may be meant for all")
    if len(starts) == 1 and any(case.start is None and case.end is None and not last for case, last in cases):
        sheet.doubts.append("the range of one case may be meant for all")
        if choices.pick("range", 2):
            cases = [(case if case.end is not None else replace(case, start=min(starts)), last) for case, last in cases]
            if not all(_members([case]).found for case, _ in cases):
                raise Unreadable("its conditions leave no n")
    if any(last for _, last in cases) and len({case.left for case, _ in cases}) > 1:
        if sheet.edition >= 2:
            raise Unreadable('the cases give different terms, so it is not clear what "otherwise" leaves')
        sheet.doubts.append('"otherwise" may mean the other values of n')
    parts = sorted(((_for_each_index(case), last) for case, last in cases), key=lambda pair: pair[1])
    stated = [part for part, last in parts if not last]
    if len(parts) > MAX_CASES:
        raise Unreadable(f"the formula passes the limit of {MAX_CASES} cases")
    if strict and (len(parts) > len(stated) + 1 or any(_members(list(pair)).found for pair in combinations(stated, 2))):
        raise Unreadable("the cases overlap")
    right: Expr = Term("a", e.N)
    plain = _without_common_start([part for part, _ in parts]) if sheet.edition >= 2 else [part for part, _ in parts]
    for part, (_, last) in zip(reversed(plain), reversed(parts), strict=True):
        conditions = _range_of(part)
        if not conditions and not last and right != Term("a", e.N):
            raise Unreadable("the cases overlap")
        right = e.call("if", conjunction(conditions), part.right, right) if conditions else part.right
    ranged = any(part.start is not None or part.end is not None for part, _ in parts)
    start = min(EVERYWHERE if part.start is None else part.start for part, _ in parts) if ranged else None
    return Relation(Term("a", e.N), right, start)


def after_initial_values(relation: Recurrence | ClosedForm) -> Recurrence | ClosedForm:
    """The range that "thereafter" or "otherwise" gives: from the term that follows the first ones, which are stated."""
    stated = sorted(dict(relation.initial))
    shifts = [shift_of(term.index) for term in own_terms(relation.residual)]
    if (
        relation.start is not None
        or None in shifts
        or not stated
        or stated[0] > 2
        or stated[-1] - stated[0] >= len(stated)
    ):
        return relation
    return replace(relation, start=stated[-1] + 1 - max(shift or 0 for shift in shifts))


def completed(relation: Relation, sheet: Sheet, definitions: Definitions) -> Recurrence | ClosedForm:
    """The relation with the line's initial values and helper sequences."""
    helpers = tuple(
        (name, replace(limited(Term(name, e.N), body, clause.conditions), initial=initial_values(sheet, name)))
        for name, (clause, body) in definitions.recursive.items()
    )
    return typed(replace(relation, initial=initial_values(sheet, "a"), helpers=helpers))
