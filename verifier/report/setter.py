"""What the two engines' writers share: templates, anchors, attached files and the widths of columns."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

import jinja2

from verifier.report.document import COLOURS, Block, Entry, Section, Table, Target

SMALL = 0.9  # the size of tables and notes, against the text's
COLUMN_GAP = 0.8  # ems
_PACKAGE = Path(__file__).resolve().parent.parent


@cache
def _templates() -> jinja2.Environment:
    """They are inside the package in a wheel, and beside it in a checkout."""
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader([_PACKAGE / "templates", _PACKAGE.parent / "templates"]),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
    )


def filled(template: str, **values: object) -> str:
    """The values must already be markup of the template's language."""
    return _templates().get_template(template).render(colours=COLOURS, **values)


class Setter:
    """`files` collects what the markup refers to, under names that come from content alone."""

    def __init__(self, blocks: Sequence[Block] = ()) -> None:
        self.files: dict[str, bytes] = {}
        self.labels = {anchor: f"at{i}" for i, anchor in enumerate(dict.fromkeys(_anchors(blocks)), 1)}
        self._unplaced = dict(self.labels)

    def attach(self, content: bytes, suffix: str = "pdf") -> str:
        name = f"figures/{hashlib.sha256(content).hexdigest()[:16]}.{suffix}"
        self.files[name] = content
        return name

    def place(self, anchor: str) -> str:
        """The label to set here, if this is the anchor's first block."""
        return self._unplaced.pop(anchor, "")


def _anchors(blocks: Sequence[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Section | Entry):
            if block.anchor:
                yield block.anchor
            yield from _anchors(block.blocks)
        elif isinstance(block, Table):
            yield from (row[0].anchor for row in block.rows if row and isinstance(row[0], Target))


def columns(table: Table, room: float) -> list[tuple[float, float, str]]:
    """Each column's share of the line, its width in the table's own ems, and its alignment."""
    count = max(map(len, [table.header, *table.rows]))
    widths = [*table.widths, *[1.0] * count][:count]
    shares = [width / sum(widths) for width in widths]
    net = room / SMALL - COLUMN_GAP * (count - 1)
    return [(share, share * net, align) for share, align in zip(shares, table.align.ljust(count, "l"), strict=False)]
