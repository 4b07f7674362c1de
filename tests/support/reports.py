"""Results of every verdict, and a report made of them."""

from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from threading import Thread

from auditor.report import site
from auditor.report.server import Server
from auditor.results import Attempt, Result, Suggestion
from auditor.store.reading import Store
from tests.support.deciding import BEADS, BEADS_CLOSED, BEADS_GF, MATHAR, MOTZKIN, MOTZKIN_RULE, audit
from tests.support.stores import fill

HOSTILE = '=1+1 <img src=x onerror="document.title=1"></script> & \\input{x} $^_%#~ ``` Erdős 数列 \x0b\udcff'
ODD_NAME = "../../<b>odd</b>/é"


@cache
def proved():
    return replace(audit(MATHAR, BEADS_GF, BEADS), sequence="A032123", title="Reversible strings", by="R. J. Mathar")


@cache
def refuted():
    wrong = MOTZKIN_RULE.replace("3*(n-1)", "4*(n-1)") + ", n > 1"
    return replace(audit(wrong, MOTZKIN_RULE, MOTZKIN), sequence="A001006", title="Motzkin numbers")


def hostile():
    result = audit(MATHAR, BEADS_CLOSED, BEADS)
    texts = dict.fromkeys(("title", "claim", "by", "premise", "already_settled", "table_line"), HOSTILE)
    lists = dict.fromkeys(("findings", "model", "checks"), (HOSTILE,))
    return replace(result, sequence=ODD_NAME, minimal=Suggestion(HOSTILE, HOSTILE, False), **texts, **lists)


def left_open(sequence="A900001", **changes):
    tried = (Attempt("telescoping", "a(n) = Sum_{k=0..n} k^k", "it ran out of time (--timeout)"),)
    result = Result(sequence, "a(n) = 2*a(n-1)", "recurrence", "open", "No proof.", checked_to=30, attempts=tried)
    return replace(result, **changes)


def published(data, results=(), **run):
    """Record a run, if there are results, and return the report's folder."""
    if results:
        fill(data, results, **run)
    with Store.open(data) as store:
        return site.write(store, data / "report").parent


@contextmanager
def serving(folder):
    with Server(folder, "127.0.0.1", 0) as server:
        Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
