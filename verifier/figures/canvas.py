"""What all the numerical figures share. They are told apart by line and marker, so they read in grey."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from verifier.formula.spelling import GREEK

WIDTH = 6.5  # inches
INK, GREY, BAD, ACCENT = "#111111", "#8a8a8a", "#B3261E", "#1F3A5F"
LINES: tuple[dict[str, Any], ...] = (
    {"color": ACCENT, "linestyle": "-"},
    {"color": "#D0731A", "linestyle": (0, (4, 1.2))},
    {"color": "#2E8B57", "linestyle": (0, (1, 1))},
    {"color": "#9C6BB3", "linestyle": (0, (5, 1, 1, 1))},
    {"color": GREY, "linestyle": "-"},
    {"color": INK, "linestyle": (0, (2, 2))},
    {"color": BAD, "linestyle": (0, (7, 1.5))},
    {"color": "#3FA7C4", "linestyle": (0, (3, 1, 1, 1, 1, 1))},
)
_LETTERS = {name: letter for letter, name in GREEK.items()}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_STYLE: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 6.5,
    "text.parse_math": False,  # a label from the claims file is never markup
    "axes.linewidth": 0.5,
    "axes.titlesize": 7,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "axes.titlepad": 3,
    "axes.labelpad": 1.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 5),
    "lines.linewidth": 0.8,
    "hatch.linewidth": 0.4,
    "legend.frameon": False,
    "path.simplify_threshold": 0.2,
}
_TICKS: Any = {"major.size": 2, "major.width": 0.5, "major.pad": 1.5, "labelsize": 6}


def typeset(name: str) -> str:
    """`theta2` as θ₂. Plain characters are much quicker to set than Matplotlib's mathematics."""
    if found := re.fullmatch(r"([A-Za-z]+)_?(\d*)", name):
        return _LETTERS.get(found[1], found[1]) + found[2].translate(_SUBSCRIPTS)
    head, mark, tail = name.partition("_")
    return _LETTERS.get(head, head) + mark + tail


class Canvas:
    """Panels are placed in inches, since automatic layout would draw everything twice."""

    def __init__(self, height: float) -> None:
        self.plot, self.height = Figure(figsize=(WIDTH, height)), height

    def panel(self, left: float, bottom: float, width: float, height: float, *, ticks: int = 3) -> Axes:
        axes = self.plot.add_axes((left / WIDTH, bottom / self.height, width / WIDTH, height / self.height))
        axes.xaxis.set_major_locator(MaxNLocator(ticks, steps=[1, 2, 5, 10]))
        axes.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
        return axes

    def pdf(self) -> bytes:
        buffer = io.BytesIO()
        self.plot.savefig(buffer, format="pdf", metadata={"CreationDate": None})
        return buffer.getvalue()


@contextmanager
def canvas(height: float) -> Iterator[Canvas]:
    """The user's own Matplotlib settings have no effect here."""
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        matplotlib.rc("xtick", **_TICKS)
        matplotlib.rc("ytick", **_TICKS)
        warnings.filterwarnings("ignore", "Glyph|Attempting to set identical")
        yield Canvas(height)
