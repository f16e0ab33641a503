"""Typesets LaTeX manuscripts, and compares the findings from each PDF with those from its source.

Two findings are the same if they refute the same check of the same object, with the same printed formula.

    python benchmarks/pdf_findings.py MANUSCRIPT.tex ... [--font NAME] [--columns 2] [--slips N]
"""

import argparse
import random
import re
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests" / "support"))

import verifier
from typeset_formulas import FONTS, run_latex
from verifier.manuscript.reading import draft_document
from verifier.manuscript.sources import read_document
from verifier.manuscript.sources.pdf import read_pdf


def findings(document, folder):
    found = Counter()
    try:
        first = draft_document(document)
    except verifier.InputError:
        return found
    for each in (first, *first.others):
        (folder / "draft.yaml").write_text(each.text, encoding="utf-8")
        for result in verifier.check(verifier.load(folder / "draft.yaml"), jobs=1).claims:
            for check in result.checks:
                if check.verdict in (verifier.Verdict.REFUTED, verifier.Verdict.VACUOUS):
                    found[check.name, check.subject, str(check.printed)] += 1
    return found


def restyled(source, font, columns):
    if columns == 2:
        source = source.replace(r"\begin{document}", r"\begin{document}\twocolumn\sloppy")
        source = source.replace(r"\begin{document}", r"\usepackage[a3paper,margin=2cm]{geometry}\begin{document}")
    return source.replace(r"\begin{document}", r"\usepackage{amsmath}" + FONTS[font][1] + r"\begin{document}")


def with_slips(source, count, seed):
    """With so many signs reversed, after the first third, where the model is."""
    start = source.find(r"\begin{document}")
    start += (len(source) - start) // 3
    signs = [found.start() + 1 for found in re.finditer(" [-+] ", source) if found.start() > start]
    for index in random.Random(seed).sample(signs, min(count, len(signs))):
        source = source[:index] + {"+": "-", "-": "+"}[source[index]] + source[index + 1 :]
    return source


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("manuscripts", nargs="+", type=Path)
    parser.add_argument("--font", default="computer-modern", choices=FONTS)
    parser.add_argument("--columns", type=int, default=1, choices=(1, 2))
    parser.add_argument("--slips", type=int, default=0, help="signs to reverse in each source, for more findings")
    options = parser.parse_args()
    totals = Counter()
    for path in options.manuscripts:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(shutil.copytree(path.parent, Path(scratch, "copy"), copy_function=shutil.copyfile))
            folder.chmod(0o755)
            source = with_slips(path.read_text(encoding="utf-8"), options.slips, path.name)
            source = restyled(source, options.font, options.columns)
            typeset = run_latex(source, folder, FONTS[options.font][0], passes=2)
            if not typeset.exists() or b"\n! " in (folder / "paper.log").read_bytes():
                print(f"{path}: left out, since LaTeX reports errors")
                continue
            expected, found = findings(read_document(folder / "paper.tex"), folder), findings(read_pdf(typeset), folder)
        counts = Counter(source=expected.total(), both=(expected & found).total(), other=(found - expected).total())
        totals.update(counts)
        print(f"{path}: {counts['both']} of {counts['source']}, and {counts['other']} others", flush=True)
        for label, difference in (("only from the source", expected - found), ("only from the PDF", found - expected)):
            for finding in difference:
                print(f"    {label}: {'; '.join(finding)}")
    print(
        f"From the PDFs come {totals['both']} of the sources' {totals['source']} findings, and {totals['other']} others"
    )


if __name__ == "__main__":
    main()
