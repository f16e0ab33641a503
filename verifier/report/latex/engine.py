"""Compiles LaTeX in a folder of its own, with shell escape off.

It is `text.escape` that keeps other files unread. `openin_any` is a second guard, on which not every TeX acts.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from verifier.report.typst.engine import TypesettingError, lay_out

_PROGRAMS = ("pdflatex", "xelatex", "lualatex")
_OPTIONS = ("-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error")
_SETTINGS = {"openin_any": "p", "openout_any": "p", "max_print_line": "1000", "SOURCE_DATE_EPOCH": "0"}
_MOST_PASSES = 4  # two settle the page numbers, unless settling them moves a page
_SECONDS = 300
_MISSING = re.compile(r"File [`'\"]([^'\"]+?)(?:\.sty)?['\"] not found|Font \S*=(\S+) .*not loadable")


class MissingPackage(TypesettingError):
    """TeX is installed, but lacks a package or a font."""


class Typeset(NamedTuple):
    pdf: bytes
    log: str


def find_latex() -> str | None:
    found = next(filter(None, map(shutil.which, _PROGRAMS)), None)
    return found and os.path.abspath(found)


def run_latex(source: str, files: Mapping[str, bytes]) -> Typeset:
    if not (program := find_latex()):
        raise TypesettingError(f"no TeX engine is on PATH (looked for {', '.join(_PROGRAMS)}); Typst needs none")
    with tempfile.TemporaryDirectory(prefix="verifier-") as name:
        folder = lay_out(Path(name), {**files, "report.tex": source.encode()})
        for _ in range(_MOST_PASSES):
            log = _one_pass(program, folder)
            if "Rerun to get" not in log:
                break
        return Typeset((folder / "report.pdf").read_bytes(), log)


def _one_pass(program: str, folder: Path) -> str:
    name = Path(program).stem
    try:
        done = subprocess.run(
            [program, *_OPTIONS, "report.tex"],
            cwd=folder,
            env=os.environ | _SETTINGS,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise TypesettingError(f"{name} did not finish in {_SECONDS} seconds") from None
    except OSError as error:
        raise TypesettingError(f"{name} could not be run: {error.strerror}") from None
    written = folder / "report.log"
    log = ((written.read_bytes() if written.exists() else b"") + done.stdout).decode(errors="replace")
    pdf = folder / "report.pdf"
    if done.returncode == 0 and pdf.exists() and b"%%EOF" in pdf.read_bytes()[-64:]:
        return log
    if missing := _MISSING.search(log):
        what = f"package {missing[1]}" if missing[1] else f"font {missing[2]}"
        raise MissingPackage(f"the TeX installation lacks the {what}")
    cause = re.search(r"^! (.*)", log, re.MULTILINE)
    raise TypesettingError(f"{name} failed: {cause[1].rstrip('.') if cause else 'it wrote no PDF'}")
