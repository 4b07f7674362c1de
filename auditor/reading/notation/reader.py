"""Read a line of an entry or a spec into one statement of the core language.

A claim is read strictly, since all of it is to be judged. A premise may be one formula among several on its line,
since it counts only after it has reproduced the terms.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Generic, Literal, TypeVar

from auditor.core import expr as e
from auditor.core.affine import shift_of
from auditor.core.expr import Call, Expr, Term, Var
from auditor.core.statements import (
    EVERYWHERE,
    ClosedForm,
    GeneratingFunction,
    Recurrence,
    Relation,
    Shape,
    Statement,
    own_terms,
)
from auditor.reading import vocabulary
from auditor.reading.choices import SHIFTS, Choices, Reading
from auditor.reading.errors import Unreadable
from auditor.reading.notation import notes
from auditor.reading.notation.clauses import FEW, Clause, Sheet, head, is_initial
from auditor.reading.notation.constructs import series_variable
from auditor.reading.notation.continued_fractions import close_continued_fractions
from auditor.reading.notation.definitions import Definitions, names_in
from auditor.reading.notation.elaboration import elaborated
from auditor.reading.notation.phrases import as_formula, with_values_listed
from auditor.reading.notation.relations import (
    after_initial_values,
    by_cases,
    completed,
    is_case,
    is_confined,
    limited,
    with_common_range,
    within,
)
from auditor.reading.notation.remarks import described_names, weigh_for_claim, weigh_for_premise
from auditor.reading.notation.spellings import FUNCTIONS
from auditor.reading.notation.tokens import plain

MAX_READINGS = 200
Formula = Recurrence | ClosedForm | GeneratingFunction
S = TypeVar("S", Statement, Formula)
_ANNOUNCEMENT = re.compile(r"^[kn] ?= ?\d+ ?:|\ba\(n\)(?= is (?:[DP]-|holonomic|a polynomial of)| satisfies)")
_SHAPE = re.compile(
    r"(?P<lead>[^=\d]*?)(?:\[(?:linear recurrence of |polynomial of )?|"
    r"recurrence of |polynomial of )(?P<what>order|degree) "
    r"(?P<size>\d{1,6})\]?(?: \(see link[^()]*\))?(?:,? for n ?(?P<relation>>=?) ?(?P<bound>\d{1,6}))?"
    r"(?: \(see link[^()]*\))?[.;]?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Read(Generic[S]):
    """A statement, and how it was read."""

    statement: S
    reading: Reading
    doubts: tuple[str, ...] = ()
    """Why the author may have meant something else."""
    unjudged: str | None = None
    """Words beside a claim that are no part of the statement."""


def read_claim(text: str) -> Statement:
    """The claim as it is usually read.

    >>> read_claim("Conjecture: a(n) = a(n-1) + a(n-2) for n > 1. - _A. Contributor_, Nov 09 2013").start
    2
    """
    return claim_as(text, Choices()).statement


def claim_as(text: str, choices: Choices) -> Read[Statement]:
    body, attribution = notes.split_attribution(_ANNOUNCEMENT.sub(lambda m: " " * len(m[0]), plain(text)))
    if (shape := _SHAPE.fullmatch(body.strip())) and notes.is_label(shape["lead"]):
        kind: Literal["recurrence", "closed-form"] = "recurrence" if shape["what"].lower() == "order" else "closed-form"
        if re.search(r"(?i)polynomial(?! coeff)" if kind == "recurrence" else r"(?i)recur|finite|holonomic", body):
            raise Unreadable("a polynomial has a degree and a recurrence an order, and the text mixes the two")
        if any(vocabulary.restricts(note) or re.search(r"\d", note) for note in re.findall(r"\([^()]*\)", body)):
            raise Unreadable("the words in brackets may limit it, or point to another entry", body, body.index("("))
        start = int(shape["bound"]) + (shape["relation"] == ">") if shape["bound"] else None
        linked = choices.edition >= 2 and "see link" in body.lower()
        return Read(Shape(int(shape["size"]), start, kind), {}, ("the linked file may give it a range",) * linked)
    sheet = Sheet(_in_n(with_values_listed(body, choices)), choices)
    targets = [clause for clause in _targets(sheet, strict=True) if not clause.remark]
    if not targets:
        raise _first_problem(sheet)
    unjudged = weigh_for_claim(sheet, targets[0])
    if re.match(r" - [^_]{0,40}\bn\b", attribution) and not body.endswith("."):
        raise Unreadable("this may be part of the formula or a signature", body + attribution, len(body) + 1)
    if vocabulary.restricts(re.sub(r"_[^_]*_", "", attribution)):
        sheet.doubts.append("a note after the attribution may limit it")
    for clause in sheet.clauses:
        if clause.damage and not clause.remark:
            raise clause.damage
    several = len(targets) > 1 and not (any(map(is_case, targets)) and not any(t.label for t in targets))
    several |= len({found[0] for part in targets[0].chain if (found := head(part))}) > 1
    if several or any(len(_formulas(target)) > 1 for target in targets):
        raise Unreadable("the text makes several claims; give each a line of its own", body, targets[-1].position)
    statement, definitions = _statement(sheet, choices, targets, 0, strict=True)
    statement = elaborated(statement)
    if described := sorted(described_names(sheet) - definitions.explained):
        sheet.doubts.append(f'what it says of "{described[0]}" was not understood')
        if choices.edition >= 2 and definitions.customary.intersection(described):
            raise Unreadable(sheet.doubts[-1])
    if re.search(r"(?:\+-|-\+)(?!\S*a\()", body) and isinstance(statement, Relation):
        raise Unreadable('"+-" may mean plus or minus; state each case')
    valued = {"a", *definitions.valued, *definitions.recursive}
    for clause in sheet.clauses:
        stated = is_initial(clause) and getattr(clause.chain[0], "name", "") in valued
        placed = clause.remark or stated or clause in targets or clause in definitions.used
        if not placed and (len(clause.chain) > 1 or not head(clause.chain[0])):
            raise Unreadable("this part has no place in the claim", body, clause.position)
    if isinstance(statement, Relation) and any(isinstance(t.index, e.Num) for t in own_terms(statement.residual)):
        sheet.doubts.append("a term with a fixed index may have lost its n")
    if isinstance(statement, Relation) and sheet.for_all and statement.start is None:
        statement = replace(statement, start=EVERYWHERE)
    if isinstance(statement, Relation) and (targets[0].otherwise or re.search(r"(?i)\bthereafter\b", body)):
        statement = after_initial_values(statement)
    if isinstance(statement, GeneratingFunction) and any(is_initial(c) or c.conditions for c in sheet.clauses):
        raise Unreadable("a generating function takes no range and no initial values")
    return Read(statement, choices.reading, tuple(dict.fromkeys(sheet.doubts)), unjudged)


def premise_as(text: str, choices: Choices) -> Read[Formula]:
    body, attribution = notes.split_attribution(plain(text))
    body = _with_bracket_mended(
        close_continued_fractions(as_formula(with_values_listed(body, choices), choices)), choices
    )
    sheet = Sheet(_in_n(body), choices)
    targets = _targets(sheet, strict=False)
    cases = [clause for clause in targets if not clause.label and is_case(clause)]
    options = [([t], i) for t in targets if t not in cases for i in range(len(_formulas(t)))]
    if cases:
        rest = [t for t in targets if t not in cases and not t.label and t.conditions]
        options[:0] = [(cases + rest, 0), (cases + rest, -1)]
    if not options:
        raise _first_problem(sheet)
    clauses, element = options[choices.pick("formula", len(options))]
    statement, definitions = _statement(sheet, choices, clauses, element, strict=False)
    if isinstance(statement, Relation) and any(_is_residue_class(side) for c in clauses for side in c.chain):
        raise Unreadable("it may be a congruence, which determines no term")
    if isinstance(statement, GeneratingFunction) and is_confined(clauses[0]):
        raise Unreadable("the generating function is stated only for some n")
    if isinstance(statement, GeneratingFunction) and any(n > FEW for n in _stated_indices(sheet)):
        raise Unreadable("a value that the line states may be an exception to the generating function")
    weigh_for_premise(sheet, clauses, definitions.used)
    if vocabulary.disputes(attribution):
        raise Unreadable("a note after the attribution disputes the formula")
    return Read(elaborated(statement, choices), choices.reading, tuple(dict.fromkeys(sheet.doubts)))


def readings(
    text: str, read: Callable[[str, Choices], Read[S]], wanted: Callable[[Reading], bool], first: Reading | None = None
) -> Iterator[tuple[Reading, Read[S] | Unreadable]]:
    """Each wanted way to read the text: `first`, the usual one, and then those that depart from them least."""
    queue: list[dict[str, int]] = [dict(first), {}] if first else [{}]
    for reading in filter(wanted, queue):
        choices = Choices(reading)
        try:
            found: Read[S] | Unreadable = read(text, choices)
        except Unreadable as error:
            found = error
        except RecursionError:
            found = Unreadable("the formula passes the limit on nesting")
        yield reading, found
        for place, options in choices.met.items():
            for option in range(1, options if place not in reading and len(reading) < 3 else 0):
                if len(queue) < MAX_READINGS and (other := {**reading, place: option}) not in queue:
                    queue.append(other)


def _is_residue_class(side: Expr) -> bool:
    return isinstance(side, Call) and side.name == "mod" and not e.free_variables(side)


def _stated_indices(sheet: Sheet) -> Iterator[int]:
    terms = (
        term for clause in sheet.clauses if is_initial(clause) for side in clause.chain for term in own_terms(side)
    )
    return (e.integer(term.index) or 0 for term in terms)


def _first_problem(sheet: Sheet) -> Unreadable:
    symbolic = (prose for prose in sheet.prose if not re.search(r"\b[a-z]{2,} [a-z]{2,} [a-z]{2,}\b", prose.text))
    formulas = [prose.error for prose in symbolic if re.search(r"^a\(n[^ ]*$|\ba\(.*=|=.*\ba\(|[\d)]\*", prose.text)]
    damages = [clause.damage for clause in sheet.clauses if clause.damage]
    return next(iter(damages + formulas), Unreadable("it states no recurrence, closed form or generating function"))


def _in_n(text: str) -> str:
    """A line about a(k) or a(m), with n for that letter throughout. Not p or q, which by custom are primes."""
    found = re.search(r"(?<![A-Za-z])a\([-+*\d ]*([ijkmr])[-+\d ]*\)", text)
    if not found or re.search(r"(?<![A-Za-z])n(?![A-Za-z]|-th)", text):
        return text
    return re.sub(rf"(?<![A-Za-z]){found[1]}(?![A-Za-z]|\.e\.)", "n", text)


def _with_bracket_mended(text: str, choices: Choices) -> str:
    """Option 0 is the text as it is. Where it is one bracket short or over, the others mend that at each place."""
    surplus = sum(map(text.count, "([")) - sum(map(text.count, ")]"))
    if abs(surplus) != 1 or "..." in text:
        return text
    marks = [m.start() for m in re.finditer(r"[(]" if surplus > 0 else r"[)]", text)]
    mended = [text[:i] + text[i + 1 :] for i in marks]
    if surplus > 0:
        mended += [text[: m.start()] + ")" + text[m.start() :] for m in re.finditer(r"(?<=\))|[.;,]? *$|, ", text)]
    options = [text, *dict.fromkeys(mended)][:60]
    return options[choices.pick("missing bracket", len(options))]


def _is_relation(clause: Clause) -> bool:
    return any(e.free_variables(term.index) for side in clause.chain for term in own_terms(side))


def _targets(sheet: Sheet, strict: bool) -> list[Clause]:
    """The clauses that may be what the line states."""
    found = []
    for i, clause in enumerate(sheet.clauses):
        first = clause.chain[0]
        if clause.label and not _is_relation(clause):
            found.append(clause)
        elif _is_relation(clause) and not is_initial(clause):
            if len(clause.chain) > 1 or (len(own_terms(first)) > 1 and "{" in sheet.text[: clause.position]):
                found.append(clause)
        elif not strict and i == 0 and not is_initial(clause):
            alone = len(clause.chain) == 1 and "n" in e.free_variables(first) and all(_titles(sheet, clause))
            if alone or (len(clause.chain) > 1 and ("A" in names_in(first) or "satisf" in sheet.text)):
                found.append(clause)
    return found


def _titles(sheet: Sheet, clause: Clause) -> Iterator[bool]:
    """For each piece of prose in the clause's sentence, whether it is only a title before a colon."""
    titled = sheet.text[: clause.position].rstrip().endswith(":")
    return (titled and prose.position < clause.position for prose in sheet.prose if prose.sentence == clause.sentence)


def _formulas(clause: Clause) -> list[Expr]:
    """The members of the chain that each give a statement of their own."""
    if _is_relation(clause):
        return clause.chain[1:] or [e.ZERO]
    members = [part for part in clause.chain if not head(part) or part == Var("x")]
    return members if head(clause.chain[0]) and members else clause.chain[:1]


def _statement(
    sheet: Sheet, choices: Choices, clauses: list[Clause], element: int, strict: bool
) -> tuple[Formula, Definitions]:
    clause = clauses[0]
    definitions = Definitions(sheet, choices, clause, strict)
    if not _is_relation(clause) and (clause.label or "n" not in e.free_variables(clause.chain[0])):
        definitions.in_series = True
        definitions.variable = _variable(sheet, clause)
        return _series(sheet, choices, definitions, clause, _formulas(clause)[element]), definitions
    clauses, common = with_common_range(clauses, sheet)
    if any(getattr(side, "name", "") == "mod" for case in clauses for side in case.chain):
        sheet.doubts.append('"mod" may give a remainder or mark a congruence')
    cases = [(_relation(definitions, case, _formulas(case)[element]), case.otherwise) for case in clauses]
    if len(cases) == 1 and clause.otherwise and not _follows_values_alone(sheet, clause):
        raise Unreadable(
            'the case that "otherwise" follows is missing, or is not understood', sheet.text, clause.position
        )
    relation = by_cases(cases, sheet, choices, strict) if len(cases) > 1 else cases[0][0]
    relation = within(relation, common) if common else relation
    if not definitions.unknowns and not (strict and sheet.for_all) and (series := _as_series(relation)):
        return series, definitions
    if definitions.unknowns:
        raise Unreadable("a series that an equation defines is used in a formula for a(n)")
    return completed(relation, sheet, definitions), definitions


def _follows_values_alone(sheet: Sheet, clause: Clause) -> bool:
    """Whether all that its "otherwise" can refer to is the values that the line states."""
    cases = (c.position for c in sheet.clauses if c is not clause and not is_initial(c) and own_terms(c.chain[0]))
    words = (p.position for p in sheet.prose if re.search(r"(?i)\ba\((?!n\) )|\b(?:if|when|for|unless)\b|=", p.text))
    return any(map(is_initial, sheet.clauses)) and all(place > clause.position for place in (*cases, *words))


def _variable(sheet: Sheet, clause: Clause) -> str:
    """The series' variable: that of this clause, unless the clause only gives the series a name."""
    own = series_variable(*(side for side in clause.chain if not isinstance(side, Var) or side == e.X))
    return own or series_variable(*(side for other in sheet.clauses for side in other.chain)) or "x"


def _as_series(relation: Relation) -> GeneratingFunction | None:
    """a(n) = [x^(n+c)] f(x) and a(n) = n!*[x^n] f(x) are generating functions."""
    match e.factors_of(relation.right) if relation == Relation(Term("a", e.N), relation.right) else ():
        case [*scale, Call("coefficient", (series, Var(name), index))] if "n" not in e.free_variables(series):
            if (shift := shift_of(index)) is not None and scale in ([], [e.call("factorial", index)]):
                return GeneratingFunction(e.substitute(series, {name: e.X}), bool(scale), -shift)
    return None


def _relation(definitions: Definitions, clause: Clause, right: Expr) -> Relation:
    left = clause.chain[0]
    if not _is_relation(clause):
        left, right = Term("a", e.N), left
    sides = [definitions.resolve(side, frozenset("n")) for side in (left, right)]
    return limited(sides[0], sides[1], [*clause.conditions, *definitions.ranges])


def _series(
    sheet: Sheet, choices: Choices, definitions: Definitions, clause: Clause, formula: Expr
) -> GeneratingFunction:
    variable, first = definitions.variable, clause.chain[0]
    bound = frozenset([variable])
    named = head(first)
    if named and head(formula):  # only a name: the line defines it further on
        series = definitions.resolve(first if named[1] == (variable,) else Var(named[0]), bound)
    elif named:
        definitions.unknowns.add(named[0])
        series = definitions.resolve(formula, bound)
        if any(
            f"unknown:{named[0]}" in names_in(side)
            for pair in (*definitions.equations.values(), [series])
            for side in pair
        ):
            definitions.equations[named[0]] = e.call(f"unknown:{named[0]}", e.X), e.substitute(series, {variable: e.X})
            series = e.call(f"unknown:{named[0]}", e.X)
    elif len(clause.chain) == 1 or not (name := _sole_unknown(sheet, clause, variable)):
        series = definitions.resolve(clause.chain[choices.pick("member", len(clause.chain))], bound)
        if len(clause.chain) > 1:
            definitions.take_one_link(clause, "it equates several series")
    else:
        if len(clause.chain) > 2:
            definitions.take_one_link(clause, "it makes several equations")
        definitions.define(name, first, clause.chain[1], bound)
        series = e.call(f"unknown:{name}", e.X)
    exponential = clause.label == "egf" if clause.label in ("ogf", "egf") else bool(choices.pick("exponential", 2))
    equations = tuple((name, *sides) for name, sides in definitions.equations.items())
    statement = GeneratingFunction(e.substitute(series, {variable: e.X}), exponential, equations=equations)
    statement = replace(statement, shift=SHIFTS[choices.pick("shift", len(SHIFTS))])
    if not equations:
        return statement
    auxiliary = any(e.call(f"unknown:{name}", e.X) != statement.series for name, _, _ in equations)
    return replace(
        statement, constant=choices.pick("constant term", 2), branch=choices.pick("branch", 4) if auxiliary else 0
    )


def _sole_unknown(sheet: Sheet, clause: Clause, variable: str) -> str | None:
    defined = {found[0] for other in sheet.clauses if len(other.chain) > 1 and (found := head(other.chain[0]))}
    names = {name for side in clause.chain[:2] for name in names_in(side) if name.isalpha() and len(name) == 1}
    bound = {node.variable for side in clause.chain for node in e.walk(side) if isinstance(node, e.Big)}
    defined |= set(re.findall(r"\b([B-Zb-z])(?:\(\w\))?,? (?:is the|the|denotes|being) ", sheet.text))
    names -= {variable, "e", *defined, *bound, *FUNCTIONS}
    names = names - set("cCM") or (names if "satisf" in sheet.text else set())
    return "A" if "A" in names else names.pop() if len(names) == 1 else None
