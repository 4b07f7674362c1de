"""Drafts a spec from an entry. Its formulas are tried on the terms in a worker, under the usual limits."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import replace

from auditor.deciding.messages import Needs
from auditor.errors import InputError
from auditor.reading.subject import Claim, Entry, Premise, Subject
from auditor.runner.settings import Settings, exceeded
from auditor.runner.worker import Stopped, Worker
from auditor.sources.draft import draft_spec
from auditor.sources.errors import Unreached
from auditor.sources.library import Library
from auditor.sources.targets import target

_MOST_REFERENCES = 8


def draft(argument: str, settings: Settings, warn: Callable[[str], None]) -> str:
    if (source := target(argument)).kind == "spec":
        raise InputError("a spec is drafted from an A-number or a .seq file", argument)
    library = Library(settings.data, offline=settings.offline, oeis_url=settings.oeis_url, mirror=settings.mirror)
    with closing(library), closing(Worker(f"{__name__}:premises", settings.memory)) as worker:
        worker.start()
        subject = library.load(source)
        references: dict[str, Entry | None] = {}
        try:
            while isinstance(found := [*worker.run((subject,), settings.timeout)][-1], Needs):
                for number in found.numbers:
                    references[number] = None
                    with suppress(Unreached):
                        references[number] = library.entry(number, source)
                subject = replace(subject, references=references)
        except Stopped as stopped:
            why = stopped.detail or exceeded(stopped.cause, settings.timeout, settings.memory)
            warn(f"{subject.sequence}: the draft has no premises, for they could not be tried: {why}")
            found = (), [claim for claim in subject.claims if claim.doubt]
    return draft_spec(subject, *found)


def premises(subject: Subject) -> Iterator[tuple[tuple[Premise, ...], list[Claim]] | Needs]:
    """The usable premises, and the claims that stay in doubt.

    Other entries are asked for only where no premise does without them.
    """
    from auditor.deciding.claims import NotRead, best_reading
    from auditor.deciding.deadline import Clock
    from auditor.deciding.premises import References, premises_of, usable_premises
    from auditor.kernel.workspace import Workspace

    others = References(subject.references, Workspace(), Clock(60))

    def fits(claim: Claim) -> bool:
        with suppress(NotRead):
            return best_reading(claim, subject.known.terms, others, in_entry=True).text == claim.judged
        return False

    yield (usable := usable_premises(subject)), [claim for claim in subject.claims if claim.doubt and not fits(claim)]
    if not usable and len(subject.references) < _MOST_REFERENCES:
        list(premises_of(subject, others))
        if wanted := sorted(set(others.wanted) - set(subject.references)):
            yield Needs(tuple(wanted[:_MOST_REFERENCES]))
