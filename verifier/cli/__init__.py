"""The `verifier` command. Each subcommand imports what it needs when it runs, so `--help` is quick."""

from __future__ import annotations

import click

from verifier.cli.check import check
from verifier.cli.common import Commands
from verifier.cli.derive import derive
from verifier.cli.draft import draft
from verifier.cli.example import example, schema
from verifier.cli.mcp import mcp
from verifier.cli.outline import outline
from verifier.cli.report import report


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="verifier", message="verifier %(version)s")
def main() -> None:
    """Referee the mathematics of a paper on an ODE model."""


for command in (check, report, draft, outline, derive, example, schema, mcp):
    main.add_command(command)
