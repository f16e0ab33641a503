"""Runs a `verifier` command in a process of its own, so that a cancelled request ends its work at once."""

from __future__ import annotations

import os
import re
import subprocess
import sys
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import anyio
from anyio.abc import ByteReceiveStream, Process

ProgressReport = Callable[[float, float | None, str | None], Awaitable[None]]

_PROGRESS = re.compile(r"progress (\d+)/(\d+) (.*)")
_SECONDS_TO_STOP = 5  # in which a command ends its workers and removes its temporary files


@dataclass(frozen=True)
class Output:
    status: int
    text: str
    messages: str


@dataclass(frozen=True)
class CommandRunner:
    """`scratch` is under `root`, and takes whatever a command would keep elsewhere."""

    root: Path
    scratch: Path

    async def run(self, arguments: list[str], report: ProgressReport) -> Output:
        environment = {
            "VERIFIER_CACHE": str(self.scratch / "cache"),
            **os.environ,
            **dict.fromkeys(("TMPDIR", "TEMP", "MPLCONFIGDIR", "TEXMFVAR"), str(self.scratch)),
            "VERIFIER_PROGRESS": "lines",
            "PYTHONIOENCODING": "utf-8",
            "PYTHONPATH": os.pathsep.join(each for each in sys.path if os.path.isabs(each)),
        }
        command = [sys.executable, "-P", "-m", "verifier", *arguments]
        process = await anyio.open_process(command, stdin=subprocess.DEVNULL, cwd=self.root, env=environment)
        assert process.stdout and process.stderr
        messages: list[str] = []
        try:
            async with anyio.create_task_group() as group:
                group.start_soon(_listen, process.stderr, messages, report)
                chunks = [chunk async for chunk in process.stdout]
            status = await process.wait()
        finally:
            await _stop(process)
        return Output(status, b"".join(chunks).decode(errors="replace"), "\n".join(messages))


async def _listen(stream: ByteReceiveStream, messages: list[str], report: ProgressReport) -> None:
    """The protocol wants progress to increase, so each stage is counted on from the end of the last."""
    unfinished = b""
    stage, before, reported = "", 0, -1
    async for chunk in stream:
        *lines, unfinished = (unfinished + chunk).split(b"\n")
        for line in lines:
            text = line.decode(errors="replace").rstrip()
            progress = _PROGRESS.fullmatch(text)
            if not progress:
                messages.append(text)
                continue
            if progress[3] != stage:
                stage, before = progress[3], max(0, reported)
            if before + int(progress[1]) > reported:
                reported = before + int(progress[1])
                await report(reported, before + int(progress[2]), stage)


async def _stop(process: Process) -> None:
    with anyio.CancelScope(shield=True), suppress(ProcessLookupError):
        if process.returncode is None:
            process.terminate()
            with anyio.move_on_after(_SECONDS_TO_STOP):
                await process.wait()
        if process.returncode is None:
            process.kill()
        await process.aclose()
