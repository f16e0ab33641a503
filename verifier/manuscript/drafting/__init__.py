"""Drafts a claims file from a manuscript, by rules.

`manuscript`, `displays`, `statements` and `outline` cut the text into statements. `systems` and `model` find the
equations. One module for each kind of claim then adds to the `sheet`, and the `writer` lists what is left.
"""

from verifier.manuscript.drafting.drafting import Draft, draft

__all__ = ["Draft", "draft"]
