"""A real HTTP server on loopback that answers as the OEIS does, with faults on demand and a log of requests."""

import hashlib
import json
import threading
import time
from dataclasses import dataclass
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from flint import fmpz

HTML = b"<!DOCTYPE html>\n<html><body>1 2</body></html>\n"
LFS_POINTER = b"version https://git-lfs.github.com/spec/v1\noid sha256:" + b"0" * 64 + b"\nsize 1234\n"


@dataclass(frozen=True)
class Request:
    path: str
    status: int | str
    """The HTTP status, or the name of the fault."""
    headers: dict[str, str]
    time: float


@dataclass
class _Fault:
    kind: int | str
    times: int | None
    path: str
    headers: dict[str, str]


def bfile(terms, offset=0):
    return "".join(f"{n} {fmpz(term)}\n" for n, term in enumerate(terms, offset)).encode()


class Site:
    def __init__(self):
        self.requests = []
        self._pages, self._entries, self._uploaded, self._faults = {}, {}, set(), []
        self._revision, self._lock, self._closed = 0, threading.Lock(), threading.Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.site = self
        self.url = f"http://127.0.0.1:{self._server.server_port}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *failure):
        self._closed.set()
        self._server.shutdown()
        self._server.server_close()

    def add_entry(self, number, terms, name="A test sequence.", formulas=(), comments=(), offset=0, keywords="nonn"):
        """Adds or replaces an entry. Until one is uploaded, its b-file is synthesized."""
        record = {"number": int(number[1:]), "data": ",".join(map(str, terms)), "name": name, "keyword": keywords}
        optional = {"offset": terms and f"{offset},1", "formula": list(formulas), "comment": list(comments)}
        self._entries[number] = record | {key: value for key, value in optional.items() if value}
        if number not in self._uploaded:
            header = f"# {number} (b-file synthesized from sequence entry)\n".encode()
            self.put(_bfile_page(number), header + bfile(terms, offset))
        self._publish(number)

    def add_bfile(self, number, terms, offset=0):
        """Uploads a b-file, given as its terms or its bytes."""
        self._uploaded.add(number)
        self.put(_bfile_page(number), terms if isinstance(terms, bytes) else bfile(terms, offset))
        if number in self._entries:
            self._publish(number)

    def remove(self, number):
        self._entries.pop(number, None)
        self._uploaded.discard(number)
        for page in (f"/{number}?fmt=json", _bfile_page(number)):
            self._pages.pop(page, None)

    def put(self, page, body):
        """Each change gets a later Last-Modified, however soon it follows the one before."""
        if page not in self._pages or self._pages[page][0] != body:
            self._revision += 1
            self._pages[page] = body, formatdate(1_700_000_000 + self._revision, usegmt=True)

    def fail(self, fault, times=None, path="", headers=None):
        """Answer requests whose path contains `path` with a fault, `times` times or until `recover`.

        A fault is an HTTP status, "cut", "cut-unsized", "html", "lfs", "hang" or "drop".
        """
        self._faults.append(_Fault(fault, times, path, headers or {}))

    def recover(self):
        self._faults.clear()

    def _publish(self, number):
        link = f'<a href="{_bfile_page(number)}">Table of n, a(n)</a>'
        record = self._entries[number] | ({"link": [link]} if number in self._uploaded else {})
        self.put(f"/{number}?fmt=json", json.dumps(record).encode())

    def _fault_for(self, path):
        with self._lock:
            for fault in self._faults:
                if fault.path in path and fault.times != 0:
                    fault.times = fault.times and fault.times - 1
                    return fault
        return None


def _bfile_page(number):
    return f"/{number}/b{number[1:]}.txt"


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        site = self.server.site
        fault, (body, modified) = site._fault_for(self.path), site._pages.get(self.path, (None, None))
        headers = {"Last-Modified": modified} if modified else {}
        if body is not None and self.path.endswith(".txt"):
            headers["ETag"] = f'"{hashlib.md5(body).hexdigest()}"'
        if "If-None-Match" in self.headers:
            current = self.headers["If-None-Match"] == headers.get("ETag")
        else:
            current = self.headers["If-Modified-Since"] == modified
        outcome = fault.kind if fault else 404 if body is None else 304 if current else 200
        site.requests.append(Request(self.path, outcome, dict(self.headers), time.time()))
        if outcome == "hang":
            site._closed.wait(120)
        elif outcome in ("cut", "cut-unsized"):
            self._send(200, headers, body[: len(body) * 2 // 3], len(body) if outcome == "cut" else None)
        elif outcome != "drop":
            body = {200: body, 304: b"", "lfs": LFS_POINTER}.get(outcome, HTML)
            self._send(
                outcome if isinstance(outcome, int) else 200, fault.headers if fault else headers, body, len(body)
            )

    def _send(self, status, headers, body, length):
        self.send_response(status)
        for name, value in (headers | ({} if length is None else {"Content-Length": str(length)})).items():
            self.send_header(name, value)
        try:
            self.end_headers()
            self.wfile.write(body)
        except OSError:
            pass  # the client has had enough

    def log_message(self, *arguments):
        pass
