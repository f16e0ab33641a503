"""Checks claims in worker processes, and ends a worker that passes a limit.

Workers are new interpreters, not copies of this one: the caller needs no `__main__` guard, and the
seed of string hashes and the number of threads are the same in every run. The limits are backstops
behind the provers' counted steps. They are on CPU time, so the machine's load does not matter.
"""

from __future__ import annotations

import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from queue import Empty, SimpleQueue

import psutil

from verifier.paper import Claim, Paper
from verifier.results import Check, Verdict
from verifier.run.records import read_check

_COMMAND = (sys.executable, "-P", "-m", "verifier.run.worker")
_THREADS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_POLL_SECONDS = 0.25


@dataclass(frozen=True)
class Limits:
    """What a worker and its children may use together."""

    cpu_seconds: float = 120  # for one check, at effort 1
    megabytes: float = 2000
    idle_seconds: float = 300  # with no use of the CPU at all: a deadlock


@dataclass(frozen=True, eq=False)
class Task:
    paper: Paper
    claim: Claim
    effort: int


@dataclass(frozen=True)
class Finished:
    task: Task
    checks: tuple[Check, ...]
    complete: bool  # false if the worker was lost on the way


class Pool:
    """Up to `jobs` workers, started when there is work for them and kept until `close`."""

    def __init__(self, jobs: int, limits: Limits | None = None) -> None:
        self._jobs, self._limits = jobs, limits or Limits()
        self._workers: list[_Worker] = []
        self._replies: SimpleQueue[tuple[_Worker, bytes]] = SimpleQueue()

    def run(self, tasks: Iterable[Task]) -> Iterator[Finished]:
        """Each task with its checks, in the order in which they finish."""
        waiting: dict[int, deque[Task]] = {}  # by paper
        for task in tasks:
            waiting.setdefault(id(task.paper), deque()).append(task)
        polled = time.monotonic()
        try:
            while self._assign(waiting):
                with suppress(Empty):
                    yield from self._receive(*self._replies.get(timeout=_POLL_SECONDS))
                if time.monotonic() - polled >= _POLL_SECONDS and self._replies.empty():
                    polled = time.monotonic()
                    for worker in self._busy():
                        if excess := worker.excess(self._limits):
                            yield from self._lose(worker, "out of budget", f"Not decided: {excess}.", failed=False)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        for worker in self._workers:
            worker.kill()
        while self._workers:
            self._workers.pop().release()

    def _busy(self) -> list[_Worker]:
        return [worker for worker in self._workers if worker.task]

    def _assign(self, waiting: dict[int, deque[Task]]) -> bool:
        """Give out what work can be given. True while any is under way.

        A paper's claims share much of their work, so a worker keeps to one paper, and to one of its own if it can.
        """
        while waiting and len(self._busy()) < self._jobs:
            if len(self._busy()) == len(self._workers):
                self._workers.append(_Worker(self._replies))
            worker = next(worker for worker in self._workers if not worker.task)
            taken = [id(other.paper) for other in self._busy()]
            key = id(worker.paper) if id(worker.paper) in waiting else min(waiting, key=taken.count)
            worker.begin(waiting[key].popleft(), self._limits)
            if not waiting[key]:
                del waiting[key]
        return bool(self._busy())

    def _receive(self, worker: _Worker, line: bytes) -> Iterator[Finished]:
        if worker not in self._workers:
            return
        if not line:
            reason = f"The checker failed: its process {worker.last_words()}"
            yield from self._lose(worker, "checker failed", reason, failed=True)
        elif (record := json.loads(line)) is not None:
            worker.add(read_check(record))
        elif task := worker.task:
            worker.task = None
            yield Finished(task, tuple(worker.checks), complete=True)
            if worker.megabytes > self._limits.megabytes / 3:  # the next claim must not pay for this one's memory
                self._dismiss(worker)

    def _lose(self, worker: _Worker, method: str, reason: str, *, failed: bool) -> Iterator[Finished]:
        self._dismiss(worker)
        if task := worker.task:
            name = "remaining checks" if worker.checks else task.claim.kind
            last = Check(name, Verdict.UNDECIDED, method, reason=reason, failed=failed)
            yield Finished(task, (*worker.checks, last), complete=False)

    def _dismiss(self, worker: _Worker) -> None:
        worker.kill()
        self._workers.remove(worker)
        worker.release()


class _Worker:
    def __init__(self, replies: SimpleQueue[tuple[_Worker, bytes]]) -> None:
        self.task: Task | None = None
        self.checks: list[Check] = []
        self.megabytes = 0.0  # at the last poll
        self.paper: Paper | None = None
        self._cpu_at_start = self._cpu_seen = self._idle_seconds = 0.0
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (closed by `release`)
        fixed = {
            **dict.fromkeys(_THREADS, "1"),
            "PYTHONHASHSEED": "0",
            "PYTHONPATH": os.pathsep.join(map(str, sys.path)),
        }
        self._process = subprocess.Popen(
            _COMMAND,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env={**os.environ, **fixed},
            start_new_session=True,  # a group of its own, which one signal ends with all its children
        )
        threading.Thread(target=self._listen, args=(replies,), daemon=True).start()

    def _listen(self, replies: SimpleQueue[tuple[_Worker, bytes]]) -> None:
        assert self._process.stdout
        with self._process.stdout as pipe:
            for line in pipe:
                if line.endswith(b"\n"):
                    replies.put((self, line))
        replies.put((self, b""))

    def begin(self, task: Task, limits: Limits) -> None:
        assert self._process.stdin
        paper = None if task.paper is self.paper else task.paper
        self.task, self.checks, self.paper = task, [], task.paper
        self._cpu_at_start = self._cpu_seen
        request = pickle.dumps((paper, task.claim.id, task.effort, 2 * limits.cpu_seconds * task.effort + 10))
        with suppress(OSError):  # if it has died, its listener says so
            pickle.dump(request, self._process.stdin)
            self._process.stdin.flush()

    def add(self, check: Check) -> None:
        self.checks.append(check)
        self._cpu_at_start = self._cpu_seen

    def _family(self) -> list[psutil.Process]:
        try:
            root = psutil.Process(self._process.pid)
            return [root, *root.children(recursive=True)]
        except psutil.Error:
            return []

    def _usage(self) -> tuple[float, float]:
        """CPU seconds so far and megabytes now, with its children's."""
        seconds = megabytes = 0.0
        for process in self._family():
            with suppress(psutil.Error):
                seconds += sum(process.cpu_times()[:4])  # its own, and those of children that have ended
                megabytes += process.memory_info().rss / 1e6
        return seconds, megabytes

    def excess(self, limits: Limits) -> str:
        """The limit that it has passed, if any. Called once for each poll."""
        assert self.task
        seconds, self.megabytes = self._usage()
        self._idle_seconds = self._idle_seconds + _POLL_SECONDS if seconds == self._cpu_seen else 0.0
        self._cpu_seen = seconds
        if self.megabytes > limits.megabytes:
            return f"it needs more than the limit of {limits.megabytes:g} MB of memory"
        if seconds - self._cpu_at_start > (allowed := limits.cpu_seconds * self.task.effort):
            return f"it needs more than the limit of {allowed:g} seconds of CPU time; more effort raises the limit"
        return "its process stopped making progress" if self._idle_seconds > limits.idle_seconds else ""

    def last_words(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(5)
        status = self._process.returncode or 0
        if status < 0:
            return f"was ended by signal {-status} ({signal.strsignal(-status)})."
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - 2000))
        lines = self._log.read().decode(errors="replace").strip().splitlines()
        return f"ended with status {status}" + (f": {lines[-1]}" if lines else ".")

    def kill(self) -> None:
        if sys.platform == "win32":
            for process in self._family():
                with suppress(psutil.Error):
                    process.kill()
        else:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)

    def release(self) -> None:
        assert self._process.stdin
        self._process.wait()
        self._log.close()
        with suppress(OSError):
            self._process.stdin.close()
