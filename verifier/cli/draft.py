"""`verifier draft`."""

from __future__ import annotations

import click

from verifier.cli import common


@click.command(short_help="From LaTeX or Markdown, write a claims file to review.")
@click.argument("manuscript", type=click.Path(readable=False))
@click.option("--out", metavar="FILE", required=True, help="The claims file to write; - is standard output.")
@common.system_option
@common.force_option
def draft(manuscript: str, out: str, system: str | None, force: bool) -> None:
    """Draft a claims file from a LaTeX or Markdown manuscript.

    What could not be read is listed in the file's comments, to finish by hand.
    """
    from verifier.manuscript.drafting import draft as read

    def text() -> str:
        drafted = read(manuscript, system=system)
        common.warn(drafted.summary)
        return drafted.text

    common.refuse_to_replace(out, [manuscript])
    common.create(out, text, force=force)
    common.next_step(out, "compare it with the manuscript, then verifier check")
