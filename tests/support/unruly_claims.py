"""Claims that misbehave in a worker. Each gives one proved check first."""

import os
import signal
import subprocess
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path

from verifier.claims.kind import Kind
from verifier.claims.loading import loads
from verifier.errors import Place
from verifier.results import Check, Verdict


@dataclass(frozen=True, kw_only=True)
class Unruly(Kind):
    kind = "unruly"

    folder: str

    def checks(self, scope):
        with Path(self.folder, f"{self.id}.runs").open("a") as log:
            print(os.getpid(), file=log)
        yield Check("first", Verdict.PROVED, "test", details={"pair": (1, 2)})
        getattr(self, self.id)()
        yield Check("second", Verdict.PROVED, "test")

    def behave(self):
        print("noise from a library", flush=True)

    def crash(self):
        os.kill(os.getpid(), signal.SIGKILL)

    def raise_error(self):
        raise KeyError("a bug")

    def spin_in_child(self):
        child = subprocess.Popen([sys.executable, "-c", "import time\nwhile time.process_time() < 60: pass"])
        Path(self.folder, "child.pid").write_text(str(child.pid))
        child.wait()

    def grow(self):
        hoard = b"x" * 400_000_000
        time.sleep(60)
        return hoard

    def sleep(self):
        time.sleep(60)


def unruly_paper(folder, *deeds):
    common = {key.name: key.metadata["default"] for word, key in Kind.file_keys().items() if word != "id"}
    claims = [Unruly(place=Place("claims.yaml"), id=deed, folder=str(folder), **common) for deed in deeds]
    return replace(loads("model: {equations: {x: -x}}"), claims=tuple(claims))
