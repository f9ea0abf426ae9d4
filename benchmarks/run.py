"""Measure icreport against its targets, and print the tables of docs/performance.md.

Usage: python -m benchmarks.run [--catalogue graphs5.txt]
"""

import argparse
import os
import platform
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pypdfium2

from benchmarks import capacity, cliffs, regions, subspaces
from benchmarks.measure import ROOT, medians, once, report, row
from icreport import index_code


def against_scripts(folder: Path) -> float:
    """Print the comparison, and give how many times faster K = 610 is than the fastest script."""
    print("| work | icreport | sympy script | galois script | flint script |\n|---|---|---|---|---|")
    for K, D, name in ((44, 17, "a.tex"), (610, 233, "a.json")):
        (ours,) = medians(report(K, D, folder / name))
        theirs = [once(["-m", "benchmarks.scripts", solver, str(K), str(D)]) for solver in ("sympy", "galois", "flint")]
        print(f"| K = {K}, D = {D} to {name[1:]} | {ours} | {' | '.join(map(str, theirs))} |", flush=True)
    return min(run.seconds for run in theirs) / ours.seconds


def targets(folder: Path, speedup: float) -> None:
    tex, data, billion = folder / "a.tex", folder / "a.json", (10**9, 370_000_001)
    print("\n| work | measured | target | |\n|---|---|---|---|")
    importing = ["-c", "import sympy, numpy, jinja2, pylatex"]
    imports, small, huge = medians(importing, report(44, 17, tex), report(*billion, tex))
    ratio = small.seconds / imports.seconds
    row("K = 44, D = 17 to .tex", f"{small}, {ratio:.2f} × the imports ({imports})", "1.3 ×", ratio <= 1.3)
    row("K = 610, D = 233 to .json", f"{speedup:.0f} × faster than the fastest script", "50 ×", speedup >= 50)
    middle, large = medians(report(10_000, 3_701, data), report(100_000, 37_001, data), rounds=3)
    ratio = large.seconds / middle.seconds
    measured = f"{large}, {ratio:.1f} × K = 10,000 ({middle}); {large.megabytes:.0f} MB"
    row("K = 100,000, D = 37,001 to .json", measured, "12 ×; 500 MB", ratio <= 12 and large.megabytes < 500)
    once(report(*billion, folder / "a.pdf"))
    ratio, pages = huge.seconds / small.seconds, len(pypdfium2.PdfDocument(folder / "a.pdf"))
    measured = f"{huge}, {ratio:.2f} × K = 44; {pages} pages"
    row("K = 10⁹, D = 370,000,001 to .tex", measured, "2 ×; 4 pages", ratio <= 2 and pages <= 4)
    refusal = once([*report(*billion, tex), "--form", "explicit"], status=2)
    met = refusal.seconds < 1 and refusal.megabytes < 1000
    row("refusing the same with `--form explicit`", f"{refusal}; {refusal.megabytes:.0f} MB", "1 s; 1 GB", met)
    for name, arguments in (("`--help`", ["--help"]), ("a bad argument", ["report", "-K", "5", "-D", "9"])):
        command = [sys.executable, "-X", "importtime", "-m", "icreport", *arguments]
        lines = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stderr.splitlines()
        heavy = {line.split("|")[-1].strip() for line in lines} & {"sympy", "numpy"}
        row(name, f"imports {', '.join(sorted(heavy)) or 'neither'}", "no sympy, no numpy", not heavy)


def shifted(most: int) -> list[tuple[int, int, int]]:
    return [(K, D, t) for K in range(2, most + 1) for D in range(1, K) for t in range(1, K - D)]


def searches(folder: Path, catalogue: Path) -> None:
    if catalogue.exists():
        run = once(["-m", "icreport", "table", "--problem", str(catalogue.resolve()), "-o", str(folder / "a.csv")])
        row(f"shortest codes for {catalogue.name}", str(run), "30 s", run.seconds < 30)
    else:
        print("| shortest codes for graphs5.txt | not measured: give `--catalogue` | 30 s | |")
    solver, brute, settled = {}, {}, True
    for K, D, t in shifted(9):
        start = time.perf_counter()
        code = index_code(K, D, shift=t, code="shortest")
        solver[K, D, t], settled = time.perf_counter() - start, settled and code.status != "unknown"
        if K <= 8:
            masks = [(1 << K) - 1 - sum(1 << (m - 1) for m in code.known(k)) for k in range(1, K + 1)]
            start = time.perf_counter()
            if subspaces.shortest_length(masks, int(code.lower_bound)) != code.length:
                raise SystemExit(f"the two searches disagree at K = {K}, D = {D}, t = {t}")
            brute[K, D, t] = time.perf_counter() - start
    slowest = max(solver.values())
    row(
        f"slowest of the {len(solver)} shifted problems, K ≤ 9",
        f"{slowest:.2f} s",
        "10 s, all settled",
        settled and slowest < 10,
    )
    print(
        f"\nThe {len(brute)} shifted problems with K ≤ 8 take {sum(solver[case] for case in brute):.2f} s by SAT, "
        f"and {sum(brute.values()):.2f} s by trying subspaces."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--catalogue", type=Path, default=ROOT.parent / "shared/catalogue/graphs5.txt")
    catalogue = parser.parse_args().catalogue
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    with tempfile.TemporaryDirectory() as name:
        targets(Path(name), against_scripts(Path(name)))
        searches(Path(name), catalogue)
        cliffs.measure(Path(name))
        capacity.measure(Path(name), [], catalogue.parent)
        regions.measure(Path(name), [], catalogue.parent)


if __name__ == "__main__":
    main()
