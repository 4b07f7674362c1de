"""The words by which an entry marks a statement as unproved, or as proved since."""

from __future__ import annotations

import re

from auditor.reading.characters import without_look_alikes
from auditor.reading.entries.credits import without_credits
from auditor.reading.vocabulary import BOUNDING, FAULT, HEDGE_WORD, HOLDING

_HEDGE = re.compile(
    rf"""{HEDGE_WORD} | \bap+ar+[ae]nte?ly | \bseem(?:s|ed|ingly)?\b
       | \b(?:it|this)\ (?:\w+\ )?appears?\b(?!\ (?:in|on|at|as|only|once|twice|first|exactly|\d)\b)
       | \bappears?,?\ (?:to|that)\b(?!\ the\ (?:left|right)) | ^\W*appears\b""",
    re.IGNORECASE | re.VERBOSE,
)
# These make a formula a claim, but are too common in prose to make a sentence one.
_GUESS = re.compile(
    r"""\b(?:guess\w*|probably|presumably|possibly|perhaps|maybe|likely|unproved|unproven|tentative\w*|
        experimental\w*|heuristic\w*|putative\w*|hypothetical\w*|suspect\w*|believe\w*|
        not\ (?:yet\ )?(?:been\ )?prove[dn])\b
       | \?(?![\w/])""",
    re.IGNORECASE | re.VERBOSE,
)
# These only keep a line from being a premise.
_DOUBTING = re.compile(
    rf"""\b(?:apparent|probable|plausibl\w*|evidently|suggest\w*|hypothes\w*|assum\w+|observ\w+|fitt(?:ed|ing)|
        numerical\w*|unverified|unconfirmed|might|should|would|could|may\ (?:be|have|satisfy)|looks?\ like|if\ true|
        superseeker|findsequencefunction|findlinearrecurrence|findgeneratingfunction|listto\w+|
        (?:i|we)\ (?:think|expect)|
        (?:no|without|needs?|lacks?)\ (?:a\ )?(?:\w+\ )?proof|proof\ (?:is\ )?(?:needed|wanted|missing)|
        (?:to\ be|not\ \w+ly)\ prove[dn]|open\ (?:problem|question)|so\ far|at\ least\ (?:for|up|to|through)|
        (?:checked|tested|verified|confirmed|{HOLDING})\ (?:\w+\ )?
        (?:up\ to|through|to\ n|for\ (?:the\ first|n\ ?<))|
        claim(?:s|ed)?|expected(?=:)|inspection|sequence\ machine|unchecked|best\ known|^is|
        (?:known|listed|given|computed)\ terms)\b""",
    re.VERBOSE,
)
# Every match of _HEDGE or _GUESS holds one of these, and few lines do. Looking for them first is many times quicker.
_STEMS = """conj coj comj congect mpir mper mpri mpre mpie mpii mpei mpee mprr parent parant parr seem
    appear guess probably presumably possibly perhaps maybe likely prove tentative experimental heuristic putative
    hypothetical suspect believe ?""".split()
_BYTE_STEMS = [stem.encode() for stem in _STEMS]
_FAULT_STEMS = "correct wrong false fail break true valid hold applies works".split()
_CLAIM_LINES = re.compile(rb"\n *%[FCN][ \t](?:[Aa]\d+ )?([^\n]*)")

_PERSON = r"_[A-Z][^_=]{1,60}_"
# "Mathar's conjecture", "the above empirical formula", "as conjectured by ... above": a mention, not an assertion.
_MENTION_BEFORE = re.compile(
    r"(?i)(?:\b(?:the|this|that|these|those|his|her|their|both|all|of|to verify|to prove)|['’]s?)(?: [\w-]+){0,2} \W?$"
)
_MENTION_AFTER = re.compile(
    r"(?i)\w* (?:\w+ )?(?:is|are|was|were|has been|have been|verified|proved|confirmed)\b(?! ?(?:that|:))"
)
_SETTLES = re.compile(
    r"""\b(?:prove[sdn]|proving|proofs?|confirm(?:s|ed|ing)|verifie[sd]|verify(?:ing)?|settle[sd]|establishe[sd]|
        follows?|(?:is|are)\ (?:\w+\ )?(?:true|correct)|can\ be\ (?:\w+\ )?(?:obtained|derived)|used\ to\ prove)\b""",
    re.IGNORECASE | re.VERBOSE,
)
_UNSETTLES = re.compile(
    rf"""\b(?:{FAULT}|{BOUNDING}|not|no|never|counterexample|would|might|assuming|unless|yet|needs?|needed|
        wanted|missing|lacking|remains?|partial\w*|numerically|empirically|experimentally|probably|likely|seems?|appears?|
        through|as\ far\ as|first\ \d+|\d+\ terms|b-file|as\ follows|
        follows?\ from\ (?:\S+\ ){{0,4}}conj\w+)\b
       | (?<!only\ )\bif\b(?!\ and\ only) | \b[a-z]\ ?<|\b[a-z]\ ?=\ ?\d+\ ?(?:\.\.|to\b|,\ ?\d)
       | \bto\ (?:n\ ?=|a\(|\d)|\?""",
    re.IGNORECASE | re.VERBOSE,
)
_OF_A_CLAIM = re.compile(
    rf"(?i){HEDGE_WORD}|(?:['’]s|\babove) (?:[\w-]+ ){{0,2}}(?:recurrence|formula|g\.f)|(?:recurrence|formula)s? above"
)
_POINTS_AWAY = re.compile(
    rf"""\b(?:above|preceding|previous|foregoing|below|following|next|these|this|both|all|last|
             (?:formula[se]?|recurrences?|g\.f\.s?|generating\ functions?))
         [^.;:=]{{0,50}}?\b(?:is|are|was|were|remains?|ha(?:s|ve))\ (?:\w+\ ){{0,3}}?
         (?:{HEDGE_WORD}|unprove[dn]|guess\w*|not\ (?:\w+\ ){{0,2}}prove[dn])(?!\ (?:to|that)\b)
       | \b(?:no\ proof|proof\ (?:is\ )?(?:needed|wanted))\ (?:of|for)\ (?:the|this|these)\b
       | ^\W*(?:{HEDGE_WORD})\W*(?:only\W*)?[)\]]\W*$""",
    re.IGNORECASE | re.VERBOSE,
)
_FAULT = rf"(?:{FAULT}|break|only\ (?:{HOLDING}|hold)|(?:{HOLDING}|hold)\ (?:only|{BOUNDING}|for\ n\ ?<))\b"
_DISPUTES = re.compile(
    rf"""(?:\b(?:above|preceding|previous|this|these)\ (?:[\w-]+\ )?(?:formula|recurrence|g\.f\.)s?
           |\b(?:formula|recurrence|g\.f\.)s?\ above | ^\W*(?:this|the\ above)(?=\ (?:is|was|only|holds|fails|does)))
         \ (?:\w+\ ){{0,3}}?{_FAULT}""",
    re.IGNORECASE | re.VERBOSE,
)
_FAULTS = re.compile(rf"(?:\S+\ )?\b(?:formula|recurrence|g\.f\.)[^;:]{{0,80}}?\b{_FAULT}", re.IGNORECASE | re.VERBOSE)
_FORMULA = re.compile(
    r"(?i)\ba\(\d* ?\*?[a-z][^()=]{0,20}\)[^=]{0,2000}=|=[^=]{0,200}\ba\(n|g\.f\.|generating function|"
    r"\b(?:order|degree) \d"
)


def may_hedge(data: bytes) -> bool:
    """A quick test on an entry's bytes, which never misses a hedge that would make a claim."""
    lowered = b"\n".join(_CLAIM_LINES.findall(b"\n" + data)).lower()
    if not (stems := [stem for stem in _BYTE_STEMS if stem in lowered]):
        return False
    lines = (line for line in lowered.split(b"\n") if any(stem in line for stem in stems))
    return any(is_guess(without_look_alikes(line.decode(errors="replace")).replace("\t", " ")) for line in lines)


def _holds(stems: list[str], text: str) -> bool:
    return any(map(text.lower().__contains__, stems))


def states_formula(text: str) -> bool:
    return bool(_FORMULA.search(text))


def find_hedge(text: str, *, of_formula: bool = False) -> re.Match[str] | None:
    """The first word that makes the text a claim. `of_formula` says that it heads formulas on other lines."""
    if not _holds(_STEMS, text):
        return None
    found = _HEDGE.search(text)
    guess = _GUESS.search(text) if not found and (of_formula or states_formula(text)) else None
    return found or guess


def is_guess(text: str) -> bool:
    return _holds(_STEMS, text) and bool(_HEDGE.search(text) or _GUESS.search(text))


def is_doubted(text: str) -> bool:
    """Whether anything in the text says that it may not have been proved."""
    return is_guess(text) or bool(_DOUBTING.search(text.lower()))


def only_mentions(text: str) -> bool:
    """Whether each hedge in the text speaks of a conjecture that is stated elsewhere."""
    return all(
        re.match(HEDGE_WORD, found[0], re.IGNORECASE)
        and (
            _MENTION_BEFORE.search(text[max(0, found.start() - 60) : found.start()])
            or _MENTION_AFTER.match(text, found.end())
            or re.match(rf" by {_PERSON},? (?:above|below)", text[found.end() : found.end() + 80])
        )
        and not re.match(r"(?: \w+){0,2} ?:| that\b", text[found.end() : found.end() + 60])
        for found in _HEDGE.finditer(text)
    )


def settling_words(text: str, *, of_itself: bool = False) -> str | None:
    """The sentence that says a conjecture has been proved. `of_itself`: the text is the conjecture, or its header."""
    for sentence in re.split(r"(?<![A-Z])(?<!g\.f)\.\s+(?=[A-Z\[(])", text) if _SETTLES.search(text) else ():
        if not (found := _SETTLES.search(sentence)):
            continue
        about = _OF_A_CLAIM.search(sentence)
        if of_itself:
            # The words must come after the formula, or in brackets before it, to be about it.
            about = about if found[0].lower().startswith("follow") else found
            sentence = sentence[
                max(0, sentence.rfind(" - ", 0, found.start()), sentence.rfind("[", 0, found.start())) :
            ]
        elif about:
            reason = re.search(r",? (?:because|since)\b", sentence[max(found.end(), about.end()) :])
            sentence = sentence[: max(found.end(), about.end()) + reason.start()] if reason else sentence
        # The limits of a sum look like those of a numeric check.
        if about and not _UNSETTLES.search(re.sub(r"_\{[^{}]*\}", "", sentence)):
            return sentence.strip(" -")
    return None


def disputing_words(text: str) -> str | None:
    """Words that call another line wrong, as "The above formula fails for n > 40" does."""
    found = _holds(_FAULT_STEMS, text) and _DISPUTES.search(text)
    return found[0] if found else None


def faulting_words(text: str) -> str | None:
    """Words that call a stated formula wrong, wherever it stands. A conjecture is no premise in any case."""
    found = _holds(_FAULT_STEMS, text) and _FAULTS.search(without_credits(text))
    return found[0] if found and not _HEDGE.search(text) else None


def pointing_words(text: str) -> str | None:
    """Words that hedge other lines, as "The above formulas are conjectural" does."""
    found = _holds([*_STEMS, "proof"], text) and _POINTS_AWAY.search(text)
    return text[found.start() : found.end() + 30] if found else None
