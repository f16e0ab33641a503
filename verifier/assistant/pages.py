"""Cuts a long reply into pages, since all of it would crowd out the assistant's own work."""

from __future__ import annotations

from mcp.server.mcpserver.exceptions import ToolError

PAGE = 12_000  # characters: some 4,000 tokens of LaTeX


def page_of(text: str, number: int) -> str:
    pages = [""]
    for line in text.strip("\n").splitlines(keepends=True):
        for start in range(0, len(line), PAGE):
            part = line[start : start + PAGE]
            if len(pages[-1]) + len(part) > PAGE:
                pages.append("")
            pages[-1] += part
    if not 1 <= number <= len(pages):
        raise ToolError(f"there is no page {number}; the last is {len(pages)}")
    if len(pages) == 1:
        return pages[0]
    footer = f"[Page {number} of {len(pages)}."
    if number < len(pages):
        footer += f" Call again with page={number + 1} for more."
    return f"{pages[number - 1].rstrip()}\n{footer}]"
