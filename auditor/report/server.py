"""Serve the report folder, and nothing else, over HTTP."""

from __future__ import annotations

import io
import socket
import sys
from collections.abc import Callable
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, BinaryIO

from auditor.errors import InputError

_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".json": "application/json",
    ".csv": "text/csv",
    ".xml": "application/atom+xml",
    ".tex": "text/plain",
    ".md": "text/plain",
}


class _Handler(SimpleHTTPRequestHandler):
    timeout = 30

    def send_head(self) -> io.BytesIO | BinaryIO | None:
        if self._is_public():
            return super().send_head()
        self.send_error(HTTPStatus.NOT_FOUND)
        return None

    def _is_public(self) -> bool:
        """No listings, no working files, and no link that leads out of the folder."""
        try:
            path = Path(self.translate_path(self.path))
            path = (path / "index.html" if path.is_dir() else path).resolve()
            hidden = any(part.startswith(".") for part in path.relative_to(self.directory).parts)
            return not hidden and path.suffix in _TYPES and path.is_file()
        except (ValueError, OSError):
            return False

    def guess_type(self, path: Any) -> str:
        return f"{_TYPES.get(Path(path).suffix, 'text/plain')}; charset=utf-8"

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        self.send_header("X-Content-Type-Options", "nosniff")
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, folder: Path, host: str, port: int) -> None:
        self.address_family = socket.AF_INET6 if ":" in host else socket.AF_INET
        try:
            super().__init__((host, port), partial(_Handler, directory=str(folder.resolve())))
        except (OSError, OverflowError, TypeError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"cannot listen on {host} port {port}: {cause}. Try another --host or --port") from error
        self.url = f"http://{f'[{host}]' if ':' in host else host}:{self.server_port}/"

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


def serve(
    folder: Path, host: str = "127.0.0.1", port: int = 8000, ready: Callable[[str], None] = lambda url: None
) -> None:
    """Serve until interrupted. `ready` is told the address once it takes connections."""
    with Server(folder, host, port) as server:
        ready(server.url)
        server.serve_forever()
