"""Requests to the site: polite, bounded in time and size, and quick to give up when something can stand in."""

from __future__ import annotations

import math
import os
import re
import threading
import time
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urljoin, urlsplit

from auditor.errors import InputError
from auditor.sources.cache import Copy
from auditor.sources.pace import Pace
from auditor.sources.text import MEGABYTE
from auditor.version import __version__

if TYPE_CHECKING:
    import requests

USER_AGENT = f"oeis-auditor/{__version__}"
CRAWL_DELAY = 10.0
CONNECT_SECONDS = 5.0
SILENCE_SECONDS = 15.0
DOWNLOAD_SECONDS = 300.0
PAUSES = (0.1, 0.4)
"""Before each retry."""
HURRY, PATIENCE = 2.5, 60.0
"""For how long after a request's start it may be tried again, with and without a stand-in."""
REST = 60.0
"""For how long a site that is down or refusing is not asked again."""
_STRIKES = 3
_REDIRECTS = 3


class Failure(Exception):
    """Why a request gave nothing."""

    def __init__(self, reason: str, *, passing: bool = False, general: bool = False) -> None:
        super().__init__(reason)
        self.passing = passing
        """Whether the same request might succeed in a moment."""
        self.general = general
        """Whether any other request would be likely to fail too."""


class Missing(Failure):
    """The site says that there is no such page."""


def crawl_delay(host: str) -> float:
    """The OEIS asks for 10 seconds, which the variable can lengthen but not shorten."""
    asked = os.environ.get("AUDITOR_CRAWL_DELAY", "").strip() or "0"
    if not re.fullmatch(r"[0-9]{1,5}(?:\.[0-9]+)?", asked):
        raise InputError(f'AUDITOR_CRAWL_DELAY must be a number of seconds, not "{asked}"')
    return max(float(asked), CRAWL_DELAY if f".{host.lower().rstrip('.')}".endswith(".oeis.org") else 0.0)


class Client:
    def __init__(self, url: str, folder: Path) -> None:
        self._url = url.rstrip("/")
        try:
            parts = urlsplit(url)
            self._hostname = parts.hostname or ""
            self.host = self._hostname + (f":{parts.port}" if parts.port else "")
        except ValueError as error:
            raise InputError(f'"{url}" is not an address: {error}') from None
        self._pace = Pace(folder / f"pace-{re.sub(r'[^a-z0-9]', '-', self.host)}.json", crawl_delay(self._hostname))
        self._closed, self._queue = threading.Event(), threading.Lock()
        self._strikes, self._down_until, self._why_down = 0, 0.0, ""

    def close(self) -> None:
        """Release the threads that are waiting for their turn."""
        self._closed.set()

    def get(self, path: str, limit: int, known: Copy | None, *, hurried: bool) -> Copy:
        """The page; `known` itself if it is still current. Raises Failure."""
        patience = HURRY if hurried else PATIENCE
        self._await_turn(patience)
        deadline, pauses = time.monotonic() + patience, iter(PAUSES)
        while True:
            try:
                copy = self._request(path, limit, known if known and known.host == self.host else None)
            except Failure as failure:
                pause = max(next(pauses, math.inf), self._pace.held_for())
                if not failure.passing or time.monotonic() + max(pause, self._pace.delay) > deadline:
                    self._note(failure)
                    raise
                self._closed.wait(pause)
                self._await_turn(patience)
            else:
                self._strikes = 0
                return copy

    def _note(self, failure: Failure) -> None:
        """Where each request costs a crawl delay, one general failure is enough to stop asking for a while."""
        self._strikes = self._strikes + 1 if failure.general else 0
        if self._strikes >= (1 if self._pace.delay else _STRIKES):
            self._down_until, self._why_down = time.monotonic() + REST, str(failure)

    def _await_turn(self, patience: float) -> None:
        with self._queue:
            while not self._closed.is_set():
                if time.monotonic() < self._down_until:
                    raise Failure(self._why_down)
                if (held := self._pace.held_for()) > patience:
                    raise Failure(f"{self.host} asked not to be called for a while (Retry-After)")
                if not (wait := held or self._pace.take_turn()):
                    return
                self._closed.wait(min(wait, 0.25))
        raise Failure("the run was stopped")

    def _request(self, path: str, limit: int, known: Copy | None) -> Copy:
        import requests
        import urllib3

        headers = {"User-Agent": USER_AGENT}
        if known:
            validators = {"If-None-Match": known.etag, "If-Modified-Since": known.last_modified}
            headers |= {name: value for name, value in validators.items() if value}
        url, timeout = self._url + path, (CONNECT_SECONDS, SILENCE_SECONDS)
        try:
            for _ in range(_REDIRECTS + 1):
                with _session() as session, session.get(url, headers=headers, timeout=timeout, stream=True) as reply:
                    if not reply.is_redirect:
                        return known if known and reply.status_code == 304 else self._read(reply, path, limit)
                    url = urljoin(url, reply.headers["Location"])
                if (urlsplit(url).hostname or "").removeprefix("www.") != self._hostname.removeprefix("www."):
                    raise Failure(f"{self.host} redirected the request to another host", general=True)
                self._await_turn(PATIENCE)
            raise Failure(f"{self.host} redirected the request again and again")
        except (requests.Timeout, urllib3.exceptions.TimeoutError):
            raise Failure(f"{self.host} did not answer in time", passing=True, general=True) from None
        except requests.exceptions.SSLError:
            raise Failure(f"no secure connection to {self.host} could be made", general=True) from None
        except requests.ConnectionError as error:
            if error.args and isinstance(error.args[0], urllib3.exceptions.ProtocolError):
                raise Failure(f"{self.host} closed the connection without an answer", passing=True) from None
            self._pace.give_back()
            raise Failure(f"no connection to {self.host} could be made", general=True) from None
        except urllib3.exceptions.HTTPError:
            raise Failure(f"the download from {self.host} was cut short or damaged", passing=True) from None
        except (OSError, ValueError) as error:
            raise Failure(f"the request to {self.host} failed ({type(error).__name__})") from None

    def _read(self, reply: requests.Response, path: str, limit: int) -> Copy:
        self._check_status(reply)
        body, deadline = bytearray(), time.monotonic() + DOWNLOAD_SECONDS
        while chunk := reply.raw.read1(1 << 16, decode_content=True):
            body += chunk
            if len(body) > limit:
                raise Failure(f"the reply from {self.host} passes the limit of {limit // MEGABYTE} MB")
            if time.monotonic() > deadline or self._closed.is_set():
                raise Failure(f"the download from {self.host} took too long")
        if reply.raw.length_remaining:
            raise Failure(f"the download from {self.host} was cut short or damaged", passing=True)
        if reply.raw.length_remaining is None and not reply.raw.chunked and path.endswith(".txt"):
            # With no length to check, an unfinished last line may be a term that has lost its last digits.
            del body[body.rfind(b"\n") + 1 :]
        return Copy(bytes(body), self.host, reply.headers.get("ETag"), reply.headers.get("Last-Modified"))

    def _check_status(self, reply: requests.Response) -> None:
        status = reply.status_code
        if status in (404, 410):
            raise Missing(f"{self.host} has no such page (HTTP {status})")
        if status in (401, 403):
            raise Failure(f"{self.host} refused the request (HTTP {status})", general=True)
        if status in (429, 503) and (seconds := retry_after(reply.headers.get("Retry-After", ""))):
            self._pace.hold(seconds)
        if status != 200:
            passing = status in (408, 429) or status >= 500
            raise Failure(f"{self.host} answered HTTP {status}", passing=passing, general=passing and status != 500)


def _session() -> requests.Session:
    """Left to itself, requests reads the whole body of a redirect, however long, and follows it anywhere."""
    import requests

    class Session(requests.Session):
        def get_redirect_target(self, resp: requests.Response) -> None:
            return None

    return Session()


def retry_after(value: str) -> float:
    """Seconds, from either form of the header; 0 if it has neither."""
    from email.utils import mktime_tz, parsedate_tz

    if re.fullmatch(r"[0-9]+", value.strip()):
        return float(value)
    try:
        return max(0.0, mktime_tz(date) - time.time()) if (date := parsedate_tz(value)) else 0.0
    except (ValueError, OverflowError):
        return 0.0
