"""The words around a formula: hedges, attributions and remarks."""

from __future__ import annotations

import difflib
import re

_DATE = r"[A-Z][a-z]{2,8}\.? \d\d?,? \d{4}"
_PERSON = r"_[A-Z][^_=]*_"
_OPENING_CREDIT = re.compile(rf"\(?\b(?:[Ff]rom|by) {_PERSON}(?:(?:,| and) {_PERSON})*(?:,? {_DATE})?\)?")
_ATTRIBUTION = re.compile(
    rf"""(?:\ -+\ ?|\.\ ?-*\ ?|\ \[(?:[A-Za-z]+\ )*|\ ){_PERSON}
       | \ -\ (?:~~~|\[[A-Z][A-Za-z]+(?=[,.\]]|\ [^(])|[A-Z]\.\ ?[A-Z])
       | \ -\ (?!Sum|Product|Integral|Series)[A-Z][a-z]+,?\ (?![A-Z]\d*[(\[]|A\d{{6}})[A-Z_]
       | (?:(?<=\.)|(?=\ -\ (?:[A-Z][a-z]+ed|Proof|From|See|Formula|After)\b))\ -\ [A-Z][a-z]+\ [a-z]{{2}}
       | (?<=\.)\ ?-\ [A-Za-z]{{2}}(?!\w*[(*^_])""",
    re.VERBOSE,
)
_BLOCK_MARK = re.compile(r"\((?:Start|End)\)\.?", re.IGNORECASE)

_LABELS = frozenset(
    """a also alternative alternatively an and apparently appears are be by coefficients conjectural conjecturally
    conjecture conjectured conjectures constant d-finite d degree empirical empirically equation equivalently explicit
    expansion finite following for formula from given guess guessed has have holonomic homogeneous inhomogeneous is it
    likely linear may might observation observed of order p p-finite p-recursive perhaps polynomial possibly probably
    rational recurrence recursion relation relations s satisfied satisfies satisfy seem seemingly seems sequence terms
    that the this to unproved unproven we with would closed form let then thereafter here where appear it's further
    furthermore moreover similarly likewise hence thus therefore so or in addition""".split()
)

# With the labels, these lead up to a formula or join its parts, and leave it whole.
_INTRODUCING = _LABELS | frozenset(
    """about algebraic as at boundary can cf condition conditions cubic define defined definition derived
    differential exact exponential expressed first-order function functional generating get gives giving
    identity implies input integer integral its let linear maple mathematica notation number numbers
    obeys obtain obtained ordinary other power powers quadratic quartic representation root second
    second-order seed seeds series simplifies solution solves sum taylor term third-order three-term
    two-term unique value values where which words written x yields z""".split()
)
# All that may be said of a helper for it to mean the very sequence named, as in "c(x) is the g.f. of A000108".
_NAMING = frozenset(
    """a an are as at being by central cf coefficient coefficients defined denote denotes entry for function g gf given
    generating in is number numbers o oeis of ogf order ordinary see sequence series term th the""".split()
)
# A shift, a multiple of the index, an operation on the terms, or a parameter.
_ALTERED = re.compile(
    r"\b[a-z] ?[-+] ?\d|\(\d+\*?[a-z]\b|\b\d+[a-z]-th|A\d{6}(?:\(\w\))? ?[-+*/^] ?[\w(]|"
    r"\d-[A-Za-z]{3}|order (?:\d|[a-z]\b)"
)
# An A-number, a hyphen within a word, and a range that follows.
_NO_ARITHMETIC = re.compile(r"A\d{6}|(?<=[A-Za-z])-(?=[A-Za-z]{2})|\bn ?>=? ?\d+")


def split_attribution(text: str) -> tuple[str, str]:
    """The statement, and all from its attribution on. Credits before the formula are blanked, so positions hold."""
    text = _BLOCK_MARK.sub(lambda m: " " * len(m[0]), text)
    first = min((m.start() for m in re.finditer(r"=|\d\*|\^|[*/]\(|\[order|order \d|degree \d", text)), default=0)
    text = _OPENING_CREDIT.sub(lambda m: " " * len(m[0]) if m.start() < first else m[0], text)
    found = _ATTRIBUTION.search(text, first)
    return (text[: found.start()].rstrip(), text[found.start() :]) if found else (text.rstrip(), "")


def is_label(prose: str) -> bool:
    """Whether the words only announce a formula, as "Conjectured to be D-finite with recurrence" does."""
    words = re.findall(r"[a-z][a-z'-]*", prose.lower())
    return all(
        word in _LABELS or (len(word) > 6 and difflib.get_close_matches(word, _LABELS, 1, 0.86)) for word in words
    )


def is_credit(prose: str) -> bool:
    """Whether the words are labels, names and a date, as in "Conjecture (P. Author, 1997)"."""
    names = re.sub(r"(?<=[(\[ ])(?:(?:[A-Z]\. ?)+[A-Z][a-z]+|[A-Z][a-z]+(?=,? \d{4}|'s))", "", f" {prose}")
    return is_label(re.sub(_DATE, "", names))


def introduces(prose: str) -> bool:
    return is_label(prose) or set(re.findall(r"[a-z][a-z'-]*", prose.lower())) <= _INTRODUCING


def only_names(description: str, name: str | None) -> bool:
    """Whether the words do nothing but name a sequence: by one A-number, by this word, or by both."""
    words = set(re.findall(r"[a-z]{2,}", re.sub(r"\b[a-z]th\b", "", description.lower())))
    return (
        not _ALTERED.search(description)
        and not re.search(r"[-+*/^!\d]", _NO_ARITHMETIC.sub("", description))
        and words - _NAMING <= {name}
        and len(set(re.findall(r"A\d{6}", description))) <= 1
    )
