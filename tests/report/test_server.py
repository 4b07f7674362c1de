from http.client import HTTPConnection

import pytest

from auditor.errors import InputError
from auditor.report.server import Server
from tests.support.reports import proved, published, serving


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = published(tmp_path_factory.mktemp("data"), [proved()])
    (folder.parent / "private.json").write_text("{}")
    (folder / "link.json").symlink_to(folder.parent / "private.json")
    with serving(folder) as server:
        yield server


def get(server, path):
    connection = HTTPConnection("127.0.0.1", server.server_port, timeout=10)
    connection.request("GET", path)
    with connection.getresponse() as response:
        return response.status, response.headers.get_content_type(), response.read()


@pytest.mark.parametrize(
    ("path", "kind"),
    [("/?q=1", "text/html"), ("/seq/A032/A032123/", "text/html"), ("/feed.xml", "application/atom+xml")],
)
def test_the_report_is_served(server, path, kind):
    status, served, body = get(server, path)
    assert (status, served) == (200, kind)
    assert b"auditor" in body


@pytest.mark.parametrize(
    "path", ["/../audits.db", "/%2e%2e/private.json", "/link.json", "/.state.json", "/seq/", "/%00", "/" + "x" * 999]
)
def test_nothing_else_is_served(server, path):
    assert get(server, path)[0] == 404


def test_a_port_in_use_is_a_plain_error(server, tmp_path):
    with pytest.raises(InputError, match=f"cannot listen on 127.0.0.1 port {server.server_port}"):
        Server(tmp_path, "127.0.0.1", server.server_port)
