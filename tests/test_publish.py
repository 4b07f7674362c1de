import pytest

from auditor import publish
from auditor.results import Result
from auditor.runner.worker import Stopped, Worker
from auditor.store.reading import Store
from tests.support.stores import fill


def report(data, jobs):
    with Store.open(data) as store:
        folder = publish.update(store, data, rebuild=True, jobs=jobs).parent
    pages = {path: path.read_bytes() for path in folder.glob("seq/*/*/*")}
    for path in pages:
        path.unlink()
    return pages


@pytest.mark.parametrize("workers_die", [False, True])
def test_pages_shared_among_processes_are_those_that_one_would_write(workers_die, tmp_path, monkeypatch):
    fill(tmp_path, [Result(f"A9{number:05}", "a(n) = n", "closed-form", "open") for number in range(200)])
    alone, shared, run = report(tmp_path, 1), [], Worker.run

    def watched(worker, arguments, seconds):
        if workers_die:
            shared.append(arguments)
            raise Stopped("crash")
        yield from run(worker, arguments, seconds)
        shared.append(arguments)

    monkeypatch.setattr(publish, "cores", lambda: 2)
    monkeypatch.setattr(Worker, "run", watched)
    assert report(tmp_path, 2) == alone
    assert shared and len(alone) == 200
