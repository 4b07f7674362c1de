"""Build the subject of an audit from a target, taking each part from the best source at hand."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from auditor.core.terms import Terms
from auditor.errors import InputError
from auditor.reading.entries.claims import find_claims, has_claims
from auditor.reading.entries.links import link_of, with_linked_text
from auditor.reading.subject import Claim, Entry, KnownTerms, Subject
from auditor.results import TermsSource
from auditor.sources.bfile import BFile, read_bfile
from auditor.sources.entry import read_entry, require_sequence
from auditor.sources.errors import Unreached
from auditor.sources.known import disagreement, known_terms, union
from auditor.sources.numbers import bfile_name
from auditor.sources.remote import LINKED_BYTES, Fetched, Remote
from auditor.sources.spec import Spec, read_spec, spec_of
from auditor.sources.targets import Target
from auditor.sources.text import decode, read_bytes

OEIS_URL = "https://oeis.org"


@dataclass
class _Search:
    """The search for a b-file: what was found, and why better sources were passed over."""

    bfile: BFile | None = None
    source: TermsSource = "entry"
    notes: list[str] = field(default_factory=list)
    outage: str | None = None

    def try_file(self, path: Path, source: TermsSource) -> None:
        try:
            self.bfile, self.source = read_bfile(path, _shown(path)), source
        except InputError as error:
            self.notes.append(f"a b-file was passed over ({error})")

    def settle_on(self, terms: Terms, source: TermsSource, conflict: str | None = None) -> KnownTerms:
        return known_terms(terms, source, self.notes, self.outage, conflict)


class Library:
    """Safe to use from several threads."""

    def __init__(
        self, data: Path, *, offline: bool = False, oeis_url: str = OEIS_URL, mirror: Path | None = None
    ) -> None:
        if mirror and not (mirror / "seq").is_dir() and not (mirror / "files").is_dir():
            raise InputError("the mirror is not an oeisdata checkout: it has no seq/ folder", str(mirror))
        self._offline, self._mirror = offline, mirror
        self._remote = Remote(data / "cache", oeis_url, offline)
        self._asked: set[str] = set()

    def close(self) -> None:
        self._remote.close()

    def load(self, target: Target) -> Subject:
        if target.problem:
            raise target.problem
        if target.kind == "spec":
            return self._from_spec(read_spec(Path(target.address), target.label))
        search = _Search()
        if target.kind == "file":
            entry = read_entry(Path(target.address), target.label)
        else:
            entry = self._named_entry(target.address, search)
        require_sequence(entry)
        known = self._entry_terms(entry, target, search)
        subject = Subject(entry.number, entry.name or None, known, find_claims(entry, known.terms), entry=entry)
        return self._with_linked_files(subject, target)

    def subject_of(self, mapping: Mapping[str, object], folder: Path = Path()) -> Subject:
        """The subject of a spec that is given as a mapping. Its `bfile` is relative to `folder`."""
        return self._from_spec(spec_of(mapping, folder))

    def entry(self, number: str, near: Target | None = None) -> Entry | None:
        """An entry that another refers to, or None. The site is asked about each at most once."""
        for path in self._entry_paths(number, near):
            try:
                if (entry := read_entry(path)).number == number:
                    return entry if entry.terms else None
            except InputError:
                continue
        if self._mirrors(near):
            return None
        fetched = self._remote.entry(number, ask=number not in self._asked)
        if fetched.outage and not fetched.value:
            raise Unreached(f"{number} could not be fetched: {fetched.why}")
        self._asked.add(number)
        return fetched.value if fetched.value and fetched.value.terms else None

    def files(
        self, target: Target, sequence: str, references: Iterable[str] = (), linked: Iterable[str] = ()
    ) -> list[Path] | None:
        """Every path, existing or not, that the subject, these references and these linked files are made from.

        None if the site would be asked, or if the target is broken.
        """
        mirrored, references = bool(self._mirrors(target)), list(references)
        paths = [] if target.kind == "number" else [Path(target.address)]
        in_oeis = True
        if target.kind == "spec":
            try:
                spec = read_spec(paths[0])
            except InputError:
                return None
            paths += filter(None, [spec.bfile])
            in_oeis = spec.in_oeis
        if not (mirrored or self._offline) and (in_oeis or references):
            return None
        for number in [sequence] * (in_oeis and target.kind != "file") + references:
            paths += self._entry_paths(number, target) + ([] if mirrored else [self._remote.entry_path(number)])
        if in_oeis:
            paths += self._bfile_paths(sequence, target) + ([] if mirrored else [self._remote.bfile_path(sequence)])
        for name in linked:
            paths += self._linked_paths(name, target) + ([] if mirrored else [self._remote.linked_path(name)])
        return paths

    def _mirrors(self, near: Target | None) -> list[str]:
        return [str(mirror) for mirror in (near and near.mirror, self._mirror) if mirror]

    def _entry_paths(self, number: str, near: Target | None) -> list[Path]:
        return self._local_paths("seq", number, f"{number}.seq", near)

    def _bfile_paths(self, number: str, near: Target | None) -> list[Path]:
        return self._local_paths("files", number, bfile_name(number), near)

    def _linked_paths(self, name: str, near: Target | None) -> list[Path]:
        return self._local_paths("files", f"A{name[1:7]}", name, near)

    def _local_paths(self, part: str, number: str, name: str, near: Target | None) -> list[Path]:
        folders = [f"{mirror}/{part}/{number[:4]}" for mirror in self._mirrors(near)]
        return [Path(f"{folder}/{name}") for folder in (*folders, near and near.folder) if folder]

    def _named_entry(self, number: str, search: _Search) -> Entry:
        if self._mirror:
            path = self._entry_paths(number, None)[0]
            if not os.path.lexists(path):
                raise InputError(f"the mirror has no entry {number}", str(path))
            if (entry := read_entry(path)).number != number:
                raise InputError(f"the file holds the entry {entry.number}", str(path))
            return entry
        fetched = self._remote.entry(number)
        if fetched.value:
            search.outage = fetched.why if fetched.outage else None
            return fetched.value
        if fetched.outage:
            raise Unreached(f"{number} could not be fetched and is not in the cache: {fetched.why}")
        if self._offline:
            raise InputError(f"{number} is not in the cache and the run is offline; go online, or give --mirror")
        raise InputError(f"there is no entry {number}: {fetched.why}")

    def _find_bfile(self, number: str, near: Target | None, search: _Search, stand_in: bool) -> None:
        """A mirror takes the place of the site and its cache."""
        for path in self._bfile_paths(number, near):
            if not search.bfile and os.path.lexists(path):
                search.try_file(path, "mirror")
        if search.bfile or self._mirrors(near):
            return
        fetched = self._remote.bfile(number, stand_in=stand_in, ask=not search.outage)
        search.bfile, search.source = fetched.value, "live" if fetched.live else "cache"
        search.outage = search.outage or (fetched.why if fetched.outage else None)
        if why := search.outage or fetched.why:
            search.notes.append(why if fetched.value else f"{why}, and no b-file is cached")

    def _entry_terms(self, entry: Entry, target: Target, search: _Search) -> KnownTerms:
        if not has_claims(entry):
            return search.settle_on(entry.terms, "entry")
        self._find_bfile(entry.number, target, search, stand_in=True)
        linked = any(f"/b{entry.number[1:]}" in link for link in entry.links)
        if not search.bfile:
            if linked and not search.notes:
                search.notes.append("the mirror lacks the b-file")
            return search.settle_on(entry.terms, "entry")
        terms = search.bfile.terms
        # Files that were uploaded have carried the mark of a synthesized one too.
        if search.bfile.synthesized and not (linked and terms.last > entry.terms.last):
            search.notes.append("the b-file is synthesized from the entry, and adds nothing")
            return search.settle_on(entry.terms, "entry")
        if conflict := disagreement(terms, entry.terms, "the entry"):
            return search.settle_on(terms, search.source, conflict)
        if terms.offset != entry.terms.offset:
            search.notes.append(f"the b-file starts at n = {terms.offset}, and the entry's offset was kept")
        if terms.last < entry.terms.last:
            search.notes.append("the b-file is shorter than the entry")
            return search.settle_on(entry.terms, "entry")
        whole = union(terms, entry.terms)
        kept = whole.values[entry.terms.offset - whole.offset :]
        return search.settle_on(Terms(entry.terms.offset, kept), search.source)

    def _from_spec(self, spec: Spec) -> Subject:
        known, claims = self._spec_terms(spec), spec.claims
        if known.source == "spec" and spec.in_oeis and spec.offset is None:
            claims = tuple(replace(claim, doubt="the spec gives no `offset`, so 0 was assumed") for claim in claims)
        subject = Subject(spec.sequence, spec.title, known, claims, spec.premises, check_to=spec.check_to)
        return self._with_linked_files(subject, None) if spec.in_oeis else subject

    def _with_linked_files(self, subject: Subject, near: Target | None) -> Subject:
        claims, outage = list[Claim](), subject.known.outage
        for claim in subject.claims:
            if link := link_of(claim, subject.sequence, subject.entry.links if subject.entry else ()):
                unusable = Fetched[str](None, why=link.unusable)
                fetched = unusable if link.unusable else self._linked(link.name, near, ask=not outage)
                why = None if fetched.value is not None else fetched.why or outage
                outage = outage or (fetched.why if fetched.outage else None)
                claims.append(with_linked_text(claim, link, fetched.value, why))
            else:
                claims.append(claim)
        return replace(subject, claims=tuple(claims), known=replace(subject.known, outage=outage))

    def _linked(self, name: str, near: Target | None, ask: bool) -> Fetched[str]:
        why = "the mirror lacks it"
        for path in filter(os.path.lexists, self._linked_paths(name, near)):
            try:
                return Fetched(decode(read_bytes(path, LINKED_BYTES, name), name))
            except InputError as error:
                why = error.cause
        return Fetched(None, why=why) if self._mirrors(near) else self._remote.linked(name, ask=ask)

    def _spec_terms(self, spec: Spec) -> KnownTerms:
        search = _Search()
        if spec.in_oeis:
            self._find_bfile(spec.sequence, None, search, stand_in=bool(spec.bfile or spec.terms))
            if self._mirror and not search.bfile and not search.notes:
                search.notes.append("the mirror has no b-file")
        in_entry = None
        if search.bfile and search.bfile.synthesized:
            in_entry, search.bfile = search.bfile.terms, None
            search.notes.append("the b-file is synthesized from the entry")
        if spec.bfile and not search.bfile:
            if not (spec.in_oeis or spec.terms):
                search.bfile, search.source = read_bfile(spec.bfile, _shown(spec.bfile)), "snapshot"
            else:
                search.try_file(spec.bfile, "snapshot")
        if search.bfile:
            return _with_listed(search, search.bfile.terms, search.source, spec)
        if not in_entry and not spec.terms and (self._mirror or self._offline):
            in_entry = entry.terms if (entry := self.entry(spec.sequence)) else None
        if in_entry:
            return _with_listed(search, in_entry, "entry", spec)
        if spec.terms:
            return search.settle_on(Terms(spec.offset or 0, spec.terms), "spec")
        cause = f"there are no terms for {spec.sequence}: {'; '.join(search.notes)}. Give the spec `terms` or a `bfile`"
        raise (Unreached if search.outage else InputError)(cause, spec.label)


def _with_listed(search: _Search, terms: Terms, source: TermsSource, spec: Spec) -> KnownTerms:
    if not spec.terms:
        if spec.offset in (None, terms.offset):
            return search.settle_on(terms, source)
        return search.settle_on(
            terms, source, f"the b-file starts at n = {terms.offset}, but `offset` is {spec.offset}"
        )
    listed = Terms(terms.offset if spec.offset is None else spec.offset, spec.terms)
    if conflict := disagreement(terms, listed, "the spec's `terms`"):
        return search.settle_on(terms, source, conflict)
    if listed.last > terms.last:
        search.notes.append(f"the terms after n = {terms.last} are the spec's")
    return search.settle_on(union(terms, listed), source)


def _shown(path: Path) -> str:
    """Relative to the working folder, where it lies within it."""
    return os.path.abspath(path).removeprefix(os.path.join(os.getcwd(), ""))
