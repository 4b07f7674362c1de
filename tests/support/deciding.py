"""Decide claims in this process, with no files, database or workers."""

from dataclasses import replace

from flint import fmpz

from auditor.core.terms import Terms
from auditor.deciding.decide import decide
from auditor.deciding.messages import Effort, Needs
from auditor.reading.subject import Claim, Entry, KnownTerms, Premise, Subject
from tests.support.certificates import verify

MATHAR = (
    "n*(n-1)*a(n) - 2*(n-1)*(3*n-4)*a(n-1) + 4*(2*n^2-14*n+19)*a(n-2) + 8*(n^2+5*n-19)*a(n-3)"
    " - 16*(n-3)*(3*n-10)*a(n-4) + 32*(n-4)*(2*n-9)*a(n-5) = 0, n > 5"
)
BEADS = [1, 1, 4, 10, 38, 126, 472, 1716, 6470, 24310, 92504, 352716, 1352540, 5200300]
BEADS_CLOSED = "a(n) = (binomial(2*n,n) + [n even]*binomial(n,n/2))/2"
BEADS_GF = "G.f.: (1/sqrt(1-4*x) + 1/sqrt(1-4*x^2))/2"
CATALAN = [1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786, 208012, 742900, 2674440, 9694845]
CATALAN_RULE = "(n+1)*a(n) = (4*n-2)*a(n-1)"
MOTZKIN = [1, 1, 2, 4, 9, 21, 51, 127, 323, 835, 2188, 5798, 15511, 41835, 113634, 310572]
MOTZKIN_RULE = "(n+2)*a(n) = (2*n+1)*a(n-1) + 3*(n-1)*a(n-2)"
FIBONACCI = [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 377, 610]


def terms_of(values, offset=0):
    return Terms(offset, tuple(map(fmpz, values)))


def entry(number, name, values, offset=0, formulas=(), keywords=()):
    return Entry(number, name, terms_of(values, offset), frozenset(keywords), formulas=tuple(formulas))


def run(subject, entries=(), **effort):
    """Every final result, each certificate checked again from its JSON."""
    library = {other.number: other for other in entries}
    outcomes, wanted = {}, None
    while wanted != ():
        done, wanted = [position for position, outcome in outcomes.items() if outcome.final], ()
        for event in decide(subject, Effort(**effort), done):
            if isinstance(event, Needs):
                wanted = event.numbers
            else:
                outcomes[event.position] = event
        subject = replace(subject, references={**subject.references, **{name: library.get(name) for name in wanted}})
    results = [outcome.result for outcome in outcomes.values()]
    for result in results:
        assert (result.certificate is not None) == (result.verdict in ("proved", "refuted"))
        if result.certificate:
            theorem = verify(result.certificate)
            assert (theorem.verdict, theorem.counterexample) == (result.verdict, result.counterexample)
    return results


def audit(claim, given, values, offset=0, check_to=None, entries=(), **effort):
    """The result for one claim of a spec. A given that begins "Number of" is a counting model."""
    texts = [given] if isinstance(given, str) else given
    counts = [text.startswith("Number of") for text in texts]
    premises = tuple(Premise(t, "definition" if c else "given", counting=c) for t, c in zip(texts, counts, strict=True))
    known = KnownTerms(terms_of(values, offset), "spec", "")
    return run(Subject("test", None, known, (Claim(claim),), premises, check_to=check_to), entries, **effort)[0]


def audit_entry(claim, name, values, formulas=(), offset=0, entries=(), **effort):
    """The result for one claim of an entry."""
    own = entry("A999000", name, values, offset, formulas)
    claim = Claim(claim) if isinstance(claim, str) else claim
    return run(Subject(own.number, name, KnownTerms(own.terms, "entry", ""), (claim,), entry=own), entries, **effort)[0]


def _rows(count):
    rows = [[1], [1, 1, 1]]
    while len(rows) < count:
        above = rows[-1]
        rows.append([1, 1, 1, *(sum(above[k - 3 : k]) for k in range(3, len(above) + 1)), 1])
    return rows


TRIANGLE = entry(
    "A999001",
    "Triangle read by rows: T(n,0) = T(n,2n) = 1 for n >= 0, T(n,1) = T(n,2) = 1 for n >= 2, "
    "and T(n,k) = T(n-1,k-3) + T(n-1,k-2) + T(n-1,k-1) for 3 <= k <= 2n-1.",
    [value for row in _rows(8) for value in row],
    keywords=["tabf"],
)
TRIANGLE_DIAGONAL = [0, *(row[-2] for row in _rows(20)[1:])]
TRIANGLE_RULE = (
    "(n-1)*a(n) - 3*(2*n-3)*a(n-1) + (7*n-10)*a(n-2) + 2*(4*n-19)*a(n-3) - (5*n-23)*a(n-4) - (2*n-5)*a(n-5)"
    " - 3*(n-4)*a(n-6) = 0"
)
