"""`verifier mcp`."""

from __future__ import annotations

from importlib.util import find_spec
from pathlib import Path

import click

from verifier.cli import common


@click.command(short_help="Serve an assistant, by the Model Context Protocol.")
def mcp() -> None:
    """Offer the tools of refereeing to an assistant, on standard input and output.

    It reads and writes only under the current folder, opens no port and calls no model.
    """
    if find_spec("mcp") is None:
        raise common.Refusal("the server needs the mcp package: install verifier with its extra, verifier[assistant]")
    from verifier.assistant.server import serve

    serve(Path.cwd())
