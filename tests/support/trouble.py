"""A prover that misbehaves to order, and keeps a log of its calls. Otherwise it is the closed-form prover."""

import os
import re
import signal
import time
from pathlib import Path


class Prover:
    summary = "Misbehaves to order"

    def prove(self, problem):
        from auditor.provers.closed_form import PROVER

        folder, ratio = Path(os.environ["TROUBLE"]), re.search(r"(\d+)\*a", problem.claim_text)[1]
        with (folder / "log").open("a") as log:
            log.write(f"{ratio} {os.getpid()} {os.getppid()}\n")
        order = folder / ratio
        action = order.read_text() if order.exists() else None
        if action == "hang":
            # As deaf to the alarm as a FLINT call.
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGALRM})
            while order.exists():
                time.sleep(0.02)
        elif action == "crash":
            os.kill(os.getpid(), signal.SIGSEGV)
        elif action == "greed":
            from flint import fmpz

            fmpz(2) ** (1 << 32)
        elif action == "chatter":
            print("not JSON")
        return PROVER.prove(problem)


PROVER = Prover()


class Trouble:
    """Installs the prover for the processes that a test starts. An order applies to the claim a(n) = ratio*a(n-1)."""

    def __init__(self, folder, monkeypatch):
        self.folder = folder
        self.release("1.0")
        monkeypatch.setenv("TROUBLE", str(folder))
        monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(folder), str(Path(__file__).parents[2])]))

    def release(self, version):
        info = self.folder / "trouble-0.dist-info"
        info.mkdir(parents=True, exist_ok=True)
        (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: trouble\nVersion: {version}\n")
        (info / "entry_points.txt").write_text(f"[auditor.provers]\ntrouble = {__name__}:PROVER\n")

    def order(self, ratio, action):
        (self.folder / str(ratio)).write_text(action)

    def lift(self, ratio):
        (self.folder / str(ratio)).unlink()

    @property
    def calls(self):
        """The ratio, the worker's process id and its parent's, for each call so far."""
        log = self.folder / "log"
        return [tuple(map(int, line.split())) for line in log.read_text().splitlines()] if log.exists() else []

    @property
    def ratios(self):
        return sorted(call[0] for call in self.calls)

    def call_for(self, ratio):
        return next((call for call in reversed(self.calls) if call[0] == ratio), None)
