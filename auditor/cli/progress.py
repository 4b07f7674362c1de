"""The progress bar of a long run. It appears only on a terminal, and only once the run has lasted a while."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable
from typing import Self

import click

_DELAY = 1.0
_REFRESH = 0.25


class Progress:
    """Draws on standard error. All output goes through `echo`, which keeps it clear of the bar."""

    def __init__(self, state: Callable[[], tuple[int, int | None, str]]) -> None:
        """`state` gives the work done, the whole work if that is known, and the counts by verdict."""
        self._state, self._done = state, threading.Event()
        self._lock, self._shown = threading.Lock(), False
        self._painter = threading.Thread(target=self._paint, daemon=True)

    def __enter__(self) -> Self:
        if sys.stderr.isatty():
            self._painter.start()
        return self

    def __exit__(self, *failure: object) -> None:
        self._done.set()
        if self._painter.is_alive():
            self._painter.join()
        self._erase()

    def echo(self, text: str, err: bool = False) -> None:
        with self._lock:
            if self._shown and (err or sys.stdout.isatty()):
                self._erase()
            click.echo(text, err=err)

    def _erase(self) -> None:
        if self._shown:
            sys.stderr.write("\r\x1b[2K")
            sys.stderr.flush()
            self._shown = False

    def _paint(self) -> None:
        if self._done.wait(_DELAY):
            return
        from rich import progress
        from rich.console import Console

        console = Console(stderr=True)
        if console.is_dumb_terminal:
            return
        # Rich only lays the bar out. Its own display would redraw it after each of many thousand lines of output.
        bar = progress.Progress(
            progress.BarColumn(16),
            progress.MofNCompleteColumn(),
            progress.TimeRemainingColumn(),
            progress.TextColumn("left  {task.description}"),
            console=console,
            speed_estimate_period=600,
        )
        task = bar.add_task("", total=None)
        while True:
            done, total, counts = self._state()
            bar.update(task, completed=done, total=total, description=counts)
            with console.capture() as captured:
                console.print(bar.get_renderable(), width=console.width - 1)
            with self._lock:
                sys.stderr.write("\r\x1b[2K" + captured.get().partition("\n")[0])
                sys.stderr.flush()
                self._shown = True
            if self._done.wait(_REFRESH):
                return
