"""`verifier example` and `verifier schema`: files that ship with the package."""

from __future__ import annotations

import json
from difflib import get_close_matches
from pathlib import Path

import click

from verifier.cli import common

_PACKAGE = Path(__file__).parent.parent
_MANUSCRIPT = _PACKAGE / "examples" / "paper.pdf"  # typeset from paper.tex, beside it


def examples() -> dict[str, Path]:
    """The small examples, then the real papers, which a checkout keeps beside the package."""
    papers = _PACKAGE / "papers" if (_PACKAGE / "papers").is_dir() else _PACKAGE.parent / "papers"
    paths = [*sorted((_PACKAGE / "examples").glob("*.yaml")), _MANUSCRIPT, *sorted(papers.glob("*.yaml"))]
    return {path.stem: path for path in paths}


@click.command(short_help="List the examples, or copy one out to start from.")
@click.argument("name", required=False)
@click.option(
    "--out", metavar="FILE", help="Where to put the copy (default NAME.yaml or NAME.pdf); - is standard output."
)
@common.force_option
def example(name: str | None, out: str | None, force: bool) -> None:
    """List the examples, which are claims files and one manuscript, or copy out the one called NAME."""
    known = examples()
    if name is None:
        if out:
            raise common.Refusal(f"name the example to copy: {', '.join(known)}")
        for each, path in known.items():
            click.echo(f"{each:{max(map(len, known))}}  {_title(path)}")
        return
    name = name.removesuffix(".yaml").removesuffix(".pdf")
    if name not in known:
        near = [each for each in known if name in each] or get_close_matches(name, known, n=1)
        hint = f"did you mean {near[0]!r}?" if near else f"there are: {', '.join(known)}"
        raise common.Refusal(f"there is no example {name!r}; {hint}")
    out = out or known[name].name
    if known[name] == _MANUSCRIPT:
        _copy_manuscript(out, force)
        common.next_step(out, "verifier report")
    else:
        common.create(out, lambda: known[name].read_text(encoding="utf-8"), force=force)
        common.next_step(out, "verifier check")


def _copy_manuscript(out: str, force: bool) -> None:
    from verifier.files import save

    if out == "-":
        click.echo(_MANUSCRIPT.read_bytes(), nl=False)
        return
    common.create(out, str, force=force)  # refuses to replace a file, as for the other examples
    save(Path(out).parent, {Path(out).name: _MANUSCRIPT.read_bytes()})


def _title(path: Path) -> str:
    import yaml

    if path == _MANUSCRIPT:
        return "A made-up manuscript with four errors, as a PDF"
    head = path.read_text(encoding="utf-8").split("\nmodel:")[0]
    about = (yaml.load(head, Loader=yaml.BaseLoader) or {}).get("paper", {})
    return " ".join(about.get("title", "").split())


@click.command(short_help="Print the JSON Schema of the claims file, for editors.")
@click.option("--out", metavar="FILE", default="-", help="Write it to a file instead.")
def schema(out: str) -> None:
    """Print the JSON Schema of the claims file, with which an editor completes and checks keys."""
    from verifier.claims.schema import schema as build

    common.deliver(out, json.dumps(build(), indent=2, ensure_ascii=False) + "\n")
