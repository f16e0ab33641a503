"""The script with which an author can check every witness without this package."""

from __future__ import annotations

import textwrap

from verifier.findings import Assessment
from verifier.report.setter import filled
from verifier.report.words import clipped


def replay_script(assessment: Assessment) -> str:
    """A file's own words enter it as string literals only."""
    replays, others = [], []
    for finding in assessment.findings:
        checks = [(fault.claim, check) for fault in finding.faults for check in fault.checks]
        for index, (claim, check) in enumerate(checks, 1):
            where = ", ".join(clipped(word, 60) for word in (claim.ref, claim.id, check.name) if word)
            label = ascii(f"{finding.label}: {where}")
            if check.replay.strip():
                body = textwrap.indent(textwrap.dedent(check.replay).strip(), "    ")
                replays.append({"name": f"finding_{finding.number}_{index}", "label": label, "body": body})
            else:
                others.append(label)
    return filled("replay.py.jinja", replays=replays, others=others)
