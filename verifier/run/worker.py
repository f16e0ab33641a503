"""The program of a worker process: it reads claims, and writes each check as soon as it is decided.

Requests are pickles from the parent. Each reply is a line of JSON: a check, or `null` to end a claim.
"""

from __future__ import annotations

import gc
import json
import os
import pickle
import signal
import sys
import threading
from contextlib import suppress
from queue import SimpleQueue
from typing import BinaryIO


def _listen(pipe: BinaryIO, requests: SimpleQueue[bytes]) -> None:
    """Pass requests on. The pipe closes however the parent ends, and this process and its children follow."""
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            requests.put(pickle.load(pipe))
    if sys.platform != "win32":
        os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(0)


def _allow(seconds: float) -> None:
    """End this process after so much CPU time, should the parent no longer be there to do it."""
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_PROF, seconds)


def tune() -> None:
    """Checking keeps millions of small objects and makes few cycles, so the collector should seldom look."""
    gc.set_threshold(100_000, 20, 50)


def main() -> None:
    tune()
    replies = os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(2, 1)  # what a library prints must not be taken for a reply
    requests: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(os.fdopen(os.dup(0), "rb"), requests), daemon=True).start()

    from verifier.claims.judge import stream_checks
    from verifier.run.records import check_record

    while True:
        new_paper, claim_id, effort, seconds = pickle.loads(requests.get())
        if new_paper is not None:
            paper, claims = new_paper, {claim.id: claim for claim in new_paper.claims}
        _allow(seconds)
        for check in stream_checks(paper, claims[claim_id], effort):
            print(json.dumps(check_record(check)), file=replies, flush=True)
            _allow(seconds)
        print("null", file=replies, flush=True)


if __name__ == "__main__":
    main()
