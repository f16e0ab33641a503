"""Turns formulas, matrices and comparisons into lines that fit, the same for both engines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from verifier.formula import terms as t
from verifier.report.document import Comparison, Display, Math, Matrix, Styled, Text, Tone
from verifier.report.math.difference import difference
from verifier.report.math.layout import Layout, Piece
from verifier.report.math.notation import Notation
from verifier.report.words import clipped, leaves, spoken

CAPTION_WIDTH = 5.5  # in ems, as are all widths here
_MARGIN = 4.5  # for the indentation of later lines, and the one symbol by which a line may overrun
_CAPTION_LETTERS = 13  # that fit in that width
_LONGEST_INLINE = 24.0  # half a line: a longer piece would leave the line before it nearly empty
_UNBROKEN = 11.0  # a formula this short is easier to read on one line
_MOST_ROWS = 14  # of a matrix, which cannot be broken across pages
_MOST_KEPT = 4  # lines of a printed formula that are kept on one page with its correction
_TONES: tuple[Tone, Tone] = ("bad", "good")


@dataclass(frozen=True)
class Lines:
    """One formula. `caption` stands before its first line and `label` after its last."""

    markup: Sequence[str]
    caption: Text = ""
    label: str = ""
    keep: bool = False  # on one page with the next formula


def inline(node: t.Node, write: Notation, room: float) -> list[tuple[str, bool]]:
    """The parts of a formula in running text, and whether each is short enough to keep unbroken."""
    layout = Layout(write, max(4.0, min(room - 3.5, _LONGEST_INLINE)), storeys=0)
    return [(_markup(line, write), line.width <= min(_UNBROKEN, layout.room)) for line in layout.lines(node)]


def displayed(block: Display | Matrix | Comparison, write: Notation, room: float) -> Iterator[Lines]:
    if isinstance(block, Comparison):
        yield from _comparison(block, write, room - _MARGIN - CAPTION_WIDTH)
        return
    label = clipped(spoken(block.label), 24)
    room -= _MARGIN
    if label:
        room -= 1 + 0.55 * len(label)
    if isinstance(block, Display):
        caption: Text = ""
        if block.caption:
            caption, room = Styled(clipped(block.caption, _CAPTION_LETTERS), "muted"), room - CAPTION_WIDTH
        yield Lines(_set(Layout(write, room), block.tree, block.lead), caption, label)
    elif any(block.rows):
        yield from _matrix(block, Layout(write, room), label)


def _comparison(block: Comparison, write: Notation, room: float) -> Iterator[Lines]:
    trees = difference(block.printed, block.corrected)
    for tree, caption, tone in zip(trees, block.captions, _TONES, strict=True):
        lines = _set(Layout(write, room, tone=tone), tree, block.lead)
        keep = tone == "bad" and len(lines) <= _MOST_KEPT
        yield Lines(lines, Styled(clipped(caption, _CAPTION_LETTERS), tone), keep=keep)


def _set(layout: Layout, tree: t.Node, lead: Text) -> list[str]:
    return [_markup(line, layout.write) for line in layout.lines(tree, _lead(layout, lead))]


def _lead(layout: Layout, lead: Text) -> list[Piece]:
    trees = [leaf.tree if isinstance(leaf, Math) else t.Label(leaf) for leaf in leaves(lead) if leaf]
    return [piece for tree in trees for piece in layout.lines(tree)]


def _markup(line: Piece, write: Notation) -> str:
    return write.row([write.symbol("nothing"), line.markup]) if line.continues else line.markup


def _matrix(block: Matrix, layout: Layout, label: str) -> Iterator[Lines]:
    """The widest entries give way to names, and are listed below, until the matrix fits."""
    entries = {(i, j): entry for i, row in enumerate(block.rows) for j, entry in enumerate(row)}
    lead = _lead(layout, block.lead)
    room = layout.room - sum(piece.width for piece in lead) - 1
    one_line = replace(layout, room=float("inf"))
    cells = {cell: one_line.lines(entry)[0] for cell, entry in entries.items()}
    names = _entry_names(entries, block.names)
    listed: list[tuple[int, int]] = []
    for cell in sorted(cells, key=lambda cell: -cells[cell].width):
        short = one_line.lines(names[cell])[0]
        if (_width(cells) > room or cells[cell].height > 2) and short.width < cells[cell].width:
            cells[cell] = short
            listed.append(cell)
    if _width(cells) <= room and len(block.rows) <= _MOST_ROWS:
        rows = [[cells[i, j].markup for j in range(len(row))] for i, row in enumerate(block.rows)]
        body = [Piece(layout.write.matrix(rows, tall=any(cell.height for cell in cells.values())), _width(cells))]
    else:
        listed = [cell for cell, entry in entries.items() if entry != t.ZERO]
        body = layout.lines(t.Label("the matrix whose non-zero entries are"))
    lines = layout.filled([*lead, layout.equals_sign(), *body] if lead else body)
    yield Lines([_markup(line, layout.write) for line in lines], label=label)
    for cell in sorted(listed):
        yield Lines(_set(layout, entries[cell], Math(names[cell])))


def _width(cells: dict[tuple[int, int], Piece]) -> float:
    columns: dict[int, float] = {}
    for (_, j), piece in cells.items():
        columns[j] = max(columns.get(j, 0), piece.width + 1)
    return 1 + sum(columns.values())


def _entry_names(entries: dict[tuple[int, int], t.Term], letter: str) -> dict[tuple[int, int], t.Name]:
    """Names such as m12, with a letter that the entries do not use."""
    used = {node.name[0] for node in t.walk(*entries.values()) if isinstance(node, t.Name | t.Named)}
    letter = letter or next((c for c in "mnpquMNPQU" if c not in used), "entry")
    rows, columns = (1 + max(cell[axis] for cell in entries) for axis in (0, 1))
    if 1 in (rows, columns):
        return {(i, j): t.Name(f"{letter}{i + j + 1}") for i, j in entries}
    digits = len(str(max(rows, columns)))
    return {(i, j): t.Name(f"{letter}{i + 1:0{digits}}{j + 1:0{digits}}") for i, j in entries}
