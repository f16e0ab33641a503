"""The printed sensitivity indices against the true ones, as pairs of bars."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from verifier.figures.canvas import ACCENT, BAD, GREY, INK, canvas, typeset
from verifier.figures.picture import Picture, Topic
from verifier.paper import Paper
from verifier.paper.wording import capitalised, statement
from verifier.results import Check

_ROW = 0.2  # inches for each parameter
_BAR = 0.38  # of a row


def index_bars(paper: Paper, claim_id: str, checks: Sequence[Check]) -> Picture:
    claim = paper.claim(claim_id)
    checks = sorted(checks, key=lambda check: -abs(check.details["index"]["true"]))
    indices = [check.details["index"] for check in checks]
    rows, height = np.arange(len(indices)), _ROW * len(indices)
    with canvas(height + 0.55) as page:
        axes = page.panel(1.2, 0.32, 4.6, height, ticks=8)
        printed = axes.barh(
            rows - _BAR / 2, [index["printed"] for index in indices], _BAR, color="white", edgecolor=INK, linewidth=0.5
        )
        true = axes.barh(rows + _BAR / 2, [index["true"] for index in indices], _BAR, color=ACCENT)
        for bars, which in ((printed, "printed"), (true, "true")):
            axes.bar_label(bars, [f"{index[which]:.4g}" for index in indices], padding=2, fontsize=5)
        handles = {"true": true.patches[0]}
        for bar, check in zip(printed.patches, checks, strict=True):
            if check.verdict.is_finding:
                bar.set(edgecolor=BAD, hatch="/////")
            handles["printed, and wrong" if check.verdict.is_finding else "printed"] = bar
        axes.axvline(0, color=GREY, linewidth=0.5)
        axes.set_yticks(rows, [typeset(index["parameter"]) for index in indices])
        axes.set_ylim(len(indices) - 0.5, -0.5)
        axes.use_sticky_edges = False
        axes.margins(x=0.12)  # room for the numbers
        axes.set_xlabel("sensitivity index")
        axes.legend(handles.values(), handles, loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderaxespad=0)
        caption = f"{capitalised(statement(claim))}, as printed and as they are, the largest first."
        return Picture(Topic.SENSITIVITY, page.pdf(), claim.ref or claim.id, caption, (claim_id,))
