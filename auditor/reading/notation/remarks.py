"""Weigh the words that stand beside a formula. Only what is known to be harmless is passed over in its own sentence."""

from __future__ import annotations

import re

from auditor.core import expr as e
from auditor.core.affine import shift_of
from auditor.core.statements import own_terms
from auditor.reading import vocabulary
from auditor.reading.errors import Unreadable
from auditor.reading.notation import notes
from auditor.reading.notation.clauses import FEW, Clause, Prose, Sheet, head, is_initial
from auditor.reading.notation.relations import limited
from auditor.reading.notation.spellings import FUNCTIONS
from auditor.reading.vocabulary import SUPPOSING

_LATE = 12
_OFFSET = re.compile(r"(?i)(?:if|with|for|when|using) (?:the |an? )?offset(?: is| of| ?=)? ?-?\d|^offset -?\d")
_INITIAL = re.compile(r"(?:the )?(?:initial|starting|boundary) (?:with|conditions?|values?|terms?):? ?a\(\d\)")
_INDEX = re.compile(r"(?<![A-Za-z])n(?![A-Za-z]|-?th\b)")
_NAME = r"(?!n\b)(?:[\w\[\]']{1,20}(?:\([^()]*\))?|\[x\^n\])"
_GLOSS = re.compile(
    rf"""{_NAME}(?:\ and\ {_NAME})?\ ?(?:=|(?:is|are|denotes?|being|as\ in|given|defined|satisf\w+|means?|stands?)\b)
       | (?:\w\w?(?:\([^()]*\))?\ )?
         (?:(?:is\ |[A-Z]\w+\ )?(?:[eo]\.)?g\.f | the\b.*(?:g\.f|function|series|number|coefficient|A\d{{6}}))
       | (?:is|are|\W*denotes?|being)\ the\b | A\d{{6}}$
       | = | (?:an?\ )?(?:\w+\ )?continued\ fraction | a\(n\)\ ?~""",
    re.VERBOSE,
)
_DESCRIBED = re.compile(r"(?![nkx] |a\()([A-Za-z])(?:\([a-z,]*\))? ?(?:=|is|the|denotes|being)")
_SOURCE = re.compile(r"\W*(?i:see|cf|eq|corrected)\b|\[[A-Z][A-Za-z]+\]$")
_REASON = re.compile(r"(?i)\b(?:follows|pro(?:of|ved?)|because|since|derived|using|see)\b")
_LOOKS_BACK = re.compile(
    r"(?i)\b(?:this|that|it|these|above|the (?:formula|recurrence|conjecture)|holds|applies|valid|terms?|"
    r"ind[ie][cx]\w*|n)\b|a\(|\b\d"
)
_BINDS_INDEX = re.compile(rf"(?i)(?:(?:{SUPPOSING}|here|provided)\b.*)?\bn\b(?![-)!])|delet|eras|revers")
_OTHER_VALUES = re.compile(r"\ba\([b-mo-z]\) ?=[^;=]{1,200}?\b(?:for|if|when)\b(?P<range>(?:(?!\. |a\()[^;]){0,80})")
_CITATION = re.compile(r"(?i)\W*(?:see|cf|compare|follows|from|by|due\ to|using|via|eq|in (?:Maple|Mathematica))\b")
_RECASTS = re.compile(
    r"(?i)\b(?:exp(?:onential)?|dirichlet|\w*section|partial|differences|(?<!no )interpolated|powers|transform)\b"
)
_CONSEQUENCE = re.compile(
    r"(?i)(?:i\.e\.|e\.g\.|that is|so|hence|thus|therefore|equivalently|other words|more generally)"
)


def described_names(sheet: Sheet) -> set[str]:
    return {found[1] for prose in sheet.prose if (found := _DESCRIBED.match(prose.text))}


def weigh_for_claim(sheet: Sheet, claim: Clause) -> str | None:
    """Refuse a claim whose sentence holds words that we cannot weigh; note a doubt for those that stand apart.

    Returns the first words that say something of their own, which a proof of the formula does not cover.
    """
    passed_over = []
    for prose in sheet.prose:
        before = prose.position < claim.position
        if not (_only_announces(sheet, prose) if before else _only_comments(sheet, prose, claim)):
            side = "before" if before else "after"
            if before and sheet.edition >= 2 and notes.is_credit(prose.text):
                continue
            sheet.doubts.append(f'the words "{prose.text[:60]}" {side} it may change its meaning')
            if before and (prose.sentence == claim.sentence or " " not in prose.text) and _RECASTS.search(prose.text):
                raise Unreadable("these words may make it a claim about something else", sheet.text, prose.position)
            passed_over += [prose.text] * (prose.sentence <= claim.sentence)
    valued = {clause.sentence for clause in sheet.clauses if is_initial(clause) and not clause.remark}
    if any(prose.sentence in valued - {claim.sentence} and re.search(r"A\d{6}", prose.text) for prose in sheet.prose):
        sheet.doubts.append("the values that it states may be those of another entry")
    remarks = (
        p.position
        for p in sheet.prose
        if p.sentence > claim.sentence and (not notes.is_label(p.text) or "a(" in p.text)
    )
    rest = sheet.text[(place := next(remarks, len(sheet.text))) :]
    if re.search(r"\ba\([^()]*\)[^=<>]{0,200}=", rest) and not _REASON.search(rest):
        raise Unreadable("the text makes several claims; give each a line of its own", sheet.text, place)
    later = (p for p in sheet.prose if p.sentence > claim.sentence and not notes.is_label(p.text))
    return next(iter([*passed_over, *(sheet.text[p.position :] for p in later if not _SOURCE.match(p.text))]), None)


def _is_aside(text: str) -> bool:
    return _is_bracketed(text) and bool(re.search(r"[A-Za-z]{3}|^.A\d{6}.$", text))


def _only_announces(sheet: Sheet, prose: Prose) -> bool:
    text, after = prose.text, sheet.text[prose.position + len(prose.text) :].lstrip()
    if notes.is_label(text) and not re.search(r"[=*^/]|a\(", text):
        return True
    if not (after[:1] in (":", ".") or _is_aside(text)) or re.search(r"[=*^]", text):
        raise prose.error
    return False


def _only_comments(sheet: Sheet, prose: Prose, claim: Clause) -> bool:
    text, near = prose.text, prose.sentence == claim.sentence
    if near and not _is_aside(text):
        # Said of the claim's own formula, "is the ..." would be a second claim.
        of_helper = any(claim.position < clause.position < prose.position for clause in sheet.clauses)
        links = re.match(r"is (?:the|given|defined)\b|satisf", text)
        glosses = links and (of_helper or (claim.label and notes.introduces(text)))
        if not (glosses or _DESCRIBED.match(text) or re.match(r"(?i)see\b|follows\b", text)):
            raise prose.error
        return not vocabulary.restricts(text)
    if near and re.search(r"\w\([^()]*\b[nxz]\b|\d\*", text) and not _SOURCE.match(text):
        raise Unreadable("this bracket may be a factor or a remark", sheet.text, prose.position)
    symbolic = re.search(r"[=*^]", text) and not re.match(r"\(= ?[a-z]{4}|\W?[A-Z][a-z]", text)
    if (symbolic or vocabulary.restricts(text)) and (near or not text[0].isupper()):
        raise prose.error
    plain = notes.is_label(text) and not re.search(r"\d", text)
    whole = " ".join(other.text for other in sheet.prose if other.sentence == prose.sentence)
    bears = _LOOKS_BACK.search(whole) or vocabulary.limits(whole) or vocabulary.disputes(whole)
    apart = not near and whole[0].isupper() and not bears
    return not vocabulary.restricts(text) and bool(plain or apart or _SOURCE.match(text))


def weigh_for_premise(sheet: Sheet, stated: list[Clause], definitions: list[Clause]) -> None:
    """Refuse a formula that anything else on its line may limit."""
    if sheet.edition >= 2 and re.search(r" \[n <=? ?\d+\]\.?$", sheet.text):
        raise Unreadable("the last bracket may be a factor or a range")
    if sheet.unplaced:
        raise Unreadable("a condition in a later remark may limit the formula")
    sentences, parts = {clause.sentence for clause in stated}, {clause.part for clause in (*stated, *definitions)}
    # A condition in a part with no statement of its own can only be meant for a neighbour.
    speaking = {c.part for c in sheet.clauses if c.label or any(map(own_terms, c.chain)) or head(c.chain[0])}
    for prose in sheet.prose:
        if prose.part not in speaking and _BINDS_INDEX.match(prose.text):
            raise Unreadable("these words may limit the formula", sheet.text, prose.position)
        words = _OFFSET.sub("", prose.text)
        if _INITIAL.match(sheet.text, prose.position):
            continue
        near = prose.sentence in sentences and not _GLOSS.match(words.lstrip("([")) and vocabulary.restricts(words)
        if (
            vocabulary.disputes(words)
            or near
            or (prose.part in parts and not _leaves_whole(sheet, prose, words, stated[0]))
        ):
            raise Unreadable("these words may limit the formula", sheet.text, prose.position)
    if sheet.edition >= 2:
        _refuse_exceptions(sheet, stated[0])
    parts |= {clause.part for clause in sheet.clauses} - speaking
    for clause in sheet.clauses:
        if not clause.label and clause not in stated and len(clause.chain) == 1 and sheet.text[clause.position] in "+-":
            raise Unreadable("this may be the rest of the formula", sheet.text, clause.position)
    for clause in sheet.clauses:
        if clause not in stated and clause not in definitions and _may_limit(clause, sentences, parts):
            raise Unreadable("this part may limit the formula", sheet.text, clause.position)
    explained = r"(?i)\bis\b|\bthe\b|satisf|continued fraction|^\W*$"
    beside = (prose.text for prose in sheet.prose if prose.sentence == stated[0].sentence)
    if any(c.damage for c in stated) or any(not re.search(explained, p) and not notes.is_label(p) for p in beside):
        sheet.doubts.append("a part of its sentence was passed over")


def _refuse_exceptions(sheet: Sheet, formula: Clause) -> None:
    """A title that only compares the sequence with the formula, or late values that are given under another index."""
    for prose in sheet.prose:
        if prose.sentence == formula.sentence and prose.position < formula.position and vocabulary.compares(prose.text):
            raise Unreadable("these words may limit the formula", sheet.text, prose.position)
    for found in _OTHER_VALUES.finditer(sheet.text):
        if any(len(number) > 4 or int(number) > FEW for number in re.findall(r"\d+", found["range"])):
            raise Unreadable("these values may be exceptions to the formula", sheet.text, found.start())


def _is_bracketed(text: str) -> bool:
    return text[0] in "([" and text[-1] in ")]"


def _leaves_whole(sheet: Sheet, prose: Prose, words: str, formula: Clause) -> bool:
    """Whether these words, in the formula's own part of the line, are a title, a gloss, a citation or an aside."""
    if vocabulary.limits(words) or words.startswith("or ") or re.search(r"\b\d+ digits\b", words):
        return False
    if notes.introduces(words) and not re.search(r"[<>.\d]", words):
        return True
    if prose.position < formula.position:
        titled = ":" in sheet.text[prose.position : formula.position]
        return titled or _is_bracketed(words) or bool(re.fullmatch(rf"{_NAME} (?:is|satisfies)", words))
    if _GLOSS.match(words) and not re.search(r"\bfor\b.*\bn\b(?![-)])|\bn (?:is|in)\b", words):
        return True
    plain = not _INDEX.search(re.sub(r"\w\([^()]*\)", "", words))
    return bool(_CONSEQUENCE.match(words)) or (plain and bool(_is_bracketed(words) or _CITATION.match(words)))


def _may_limit(clause: Clause, sentences: set[int], parts: set[int]) -> bool:
    """Whether a clause that the formula does not use may be a condition or an exception of it."""
    if is_initial(clause):
        index = e.integer(e.children(clause.chain[0])[0]) or 0
        return clause.remark and getattr(clause.chain[0], "name", "") == "a" and index > FEW
    if clause.sentence in sentences and (limited(e.ZERO, e.ZERO, clause.conditions).end or 0) > FEW:
        return True
    places = [*clause.conditions, *(term.index for term in own_terms(clause.chain[0]) if shift_of(term.index) is None)]
    numbers = (node.value for place in places for node in e.walk(place) if isinstance(node, e.Num))
    if clause.sentence in sentences and own_terms(clause.chain[0]) and any(abs(number) > _LATE for number in numbers):
        return True  # a case that the known terms may never reach
    left = clause.chain[0]
    defines = isinstance(left, e.Call) and left.name not in FUNCTIONS
    about_n = len(clause.chain) > 1 and "n" in e.free_variables(left) and not defines
    terms = (node for side in clause.chain for node in e.walk(side) if isinstance(node, e.Term))
    return clause.part in parts and about_n and not any(terms)
