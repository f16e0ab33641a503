"""Times the `verifier` command against its goals for speed: python benchmarks/speed.py

Each CPU time is also given as a ratio to that of starting Python and importing SymPy in the same run,
which takes most of the machine out of the figure. Memory is the peak of all processes together.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
import sympy

from verifier import load

PAPERS = Path(__file__).parent.parent / "papers"


@dataclass(frozen=True)
class Cost:
    wall: float
    cpu: float
    megabytes: float


def python(*arguments, statuses=(0,)):
    """The cost of a process and all that it starts."""
    start, before = time.perf_counter(), sum(os.times()[2:4])
    process = psutil.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    cpu, peak = {}, 0
    while process.poll() is None:
        with suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            cpu.update({each.pid: sum(each.cpu_times()[:2]) for each in family})
            peak = max(peak, sum(each.memory_info().rss for each in family))
        time.sleep(min(0.2, 0.005 + (time.perf_counter() - start) / 100))
    if process.returncode not in statuses:
        print(f"  (exit status {process.returncode})")
    # The system's count misses a solver that was killed with its worker; the samples miss the last moments.
    return Cost(time.perf_counter() - start, max(sum(os.times()[2:4]) - before, sum(cpu.values())), peak / 1e6)


def verifier(*arguments):
    return python("-m", "verifier", *arguments, statuses=(0,) if "--strict" in arguments else (0, 1))


def best(measure):
    return min((measure() for _ in range(3)), key=lambda cost: cost.wall)


def with_one_formula_edited(paper):
    """The file's text with one entry of its first Jacobian made wrong."""
    claim = next(claim for claim in paper.claims if claim.kind == "jacobian" and not claim.unreadable)
    entries = claim.entries.values() if claim.entries else [entry for row in claim.matrix for entry in row]
    place = max(entries, key=lambda entry: len(entry.text)).place
    lines = paper.source.split("\n")
    line = lines[place.line - 1]
    start = place.column - 1 + (line[place.column - 1] in "'\"")
    lines[place.line - 1] = f"{line[:start]}1 + {line[start:]}"
    return "\n".join(lines)


def many_claims(count):
    """Distinct claims of equal difficulty, every tenth of them wrong."""
    head = "model:\n  equations: {x: x*(1 - x/K) - x*y/(1 + x), y: e*x*y/(1 + x) - d*y}\n  parameters: [K, e, d]\n"
    claims = [
        f"  - {{id: c{n}, kind: lyapunov, function: {n}*x + y,"
        f" equals: {n}*x*(1 - x/K) + (e {'-' if n % 10 else '+'} {n})*x*y/(1 + x) - d*y}}\n"
        for n in range(1, count + 1)
    ]
    return f"{head}claims:\n{''.join(claims)}"


def food_chain(size):
    """A chain of predators with its Jacobian, and the characteristic polynomial at the interior equilibrium."""
    x, a, d = (sympy.symbols(f"{stem}1:{size + 1}") for stem in "xad")
    field = [
        x[i] * ((a[i] * x[i - 1] if i else a[0]) - d[i] * x[i] - (a[i + 1] * x[i + 1] if i + 1 < size else 0))
        for i in range(size)
    ]
    # At the equilibrium each bracket vanishes, the Jacobian is tridiagonal, and its determinant is a continuant.
    point = sympy.symbols(f"u1:{size + 1}")
    definitions, previous, current = {}, [], ["1"]
    for i in range(size):
        new = ["1"]
        for k in range(1, i + 2):
            terms = [current[k]] if k <= i else []
            terms.append(f"{d[i] * point[i]}*{current[k - 1]}")
            if 0 <= k - 2 < len(previous):
                terms.append(f"{a[i] ** 2 * point[i - 1] * point[i]}*{previous[k - 2]}")
            new.append(name := f"P{chr(ord('a') + i)}{k}")
            definitions[name] = " + ".join(terms)
        previous, current = current, new
    lines = ["model:", "  equations:", *(f"    {v}: {f}" for v, f in zip(x, field, strict=True))]
    lines += [f"  parameters: {[*a, *d]}", f"equilibria: {{E: {list(point)}}}", "define:"]
    lines += [f"  {name}: {formula}" for name, formula in definitions.items()]
    lines += ["claims:", f"  - {{id: J, kind: jacobian, matrix: {sympy.Matrix(field).jacobian(x).tolist()}}}"]
    coefficients = ", ".join(f"A{k}: {current[k]}" for k in range(1, size + 1))
    return "\n".join([*lines, f"  - {{id: p, kind: charpoly, at: E, coefficients: {{{coefficients}}}}}\n"])


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def reports(folder, row):
    """What `make report` runs, with an empty cache and then again. True if both runs write the same files."""
    os.environ["VERIFIER_CACHE"] = str(folder / "cache of reports")
    for name, goal in (("cold", "180 s, 2,000 MB"), ("again", "10 s")):
        cost = python("-m", "verifier", "report", PAPERS, "-j", 2, "--out", folder / name)
        row(f"five reports, {name}", cost, goal)
    same = contents(folder / "cold") == contents(folder / "again")
    print(f"  their files are {'' if same else 'NOT '}byte-identical")
    return same


def main(folder, one_job, only_reports):
    unit = best(lambda: python("-c", "import sympy")).cpu
    print(f"Baseline (import sympy): {unit:.2f} s of CPU. {os.cpu_count()} cores, load {psutil.getloadavg()[0]:.1f}.\n")
    print(f"{'':46}{'wall s':>8}{'CPU s':>8}{'ratio':>8}{'MB':>7}  goal")

    def row(what, cost, goal=""):
        print(
            f"{what:46}{cost.wall:8.2f}{cost.cpu:8.2f}{cost.cpu / unit:8.1f}{cost.megabytes:7.0f}  {goal}", flush=True
        )
        return cost

    def file(name, text):
        (folder / name).write_text(text, encoding="utf-8")
        return folder / name

    same_reports = reports(folder, row)
    if only_reports:
        return same_reports

    os.environ["VERIFIER_CACHE"] = str(folder / "cache")
    row("--help", best(lambda: verifier("--help")), "0.3 s")
    row("five papers, cold", verifier("check", PAPERS, "-j", 2, "--json", folder / "cold.json"), "120 s, 2,000 MB")
    row("five papers, cached", verifier("check", PAPERS, "--json", folder / "cached.json"))
    for paper in sorted(PAPERS.glob("*.yaml")):
        edited = file(paper.name, with_one_formula_edited(load(paper)))
        row(f"one formula edited, {paper.stem}", verifier("check", edited), "2 s")
    few, many = (
        row(f"{count} claims", verifier("check", file("many.yaml", many_claims(count)), "--no-cache"))
        for count in (200, 2000)
    )
    print(f"  ten times the claims costs {many.cpu / few.cpu:.1f} times the CPU time; the goal is about 10")
    chain = file("chain.yaml", food_chain(12))
    row("12 variables: Jacobian and char. polynomial", verifier("check", chain, "--strict"), "seconds")
    runs = ["cold", "cached"]
    if one_job:
        runs.append("one-job")
        row("five papers, one job", verifier("check", PAPERS, "-j", 1, "--no-cache", "--json", folder / "one-job.json"))
    same = len({(folder / f"{name}.json").read_bytes() for name in runs}) == 1
    print(f"\nThe JSON of these runs is {'' if same else 'NOT '}byte-identical: {', '.join(runs)}.")
    return same and same_reports


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--one-job", action="store_true", help="check the papers again in one worker, and compare")
    parser.add_argument("--only-reports", action="store_true", help="time the five reports, and nothing else")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        sys.exit(not main(Path(temporary), options.one_job, options.only_reports))
