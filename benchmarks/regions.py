"""Capacity regions. Usage: python -m benchmarks.regions [SET]..."""

import random
import sys
import tempfile
import time
from collections import Counter
from functools import partial
from pathlib import Path

from benchmarks.measure import ROOT, once, row
from icreport import limits, region


def pentagon(folder: Path) -> None:
    arguments = ["-m", "icreport", "region", "-K", "5", "-U", "1", "-D", "1", "-o", str(folder / "a.tex")]
    seconds = min(once(arguments).seconds for _ in range(3))
    row("the pentagon, to .tex", f"{seconds:.1f} s", "2 s", seconds < 2)


def catalogue(_: Path, source: Path) -> None:
    lines = [line for path in sorted(source.glob("graphs*.txt")) for line in path.read_text().splitlines()]
    if problems := [line for line in lines if line.strip() and not line.startswith("#")]:
        start = time.perf_counter()
        exact = sum(region(problem=line).status == "exact" for line in problems)
        seconds = time.perf_counter() - start
        measured = f"{exact:,} exact; {seconds:.0f} s"
        row(
            f"the {len(problems):,} catalogue problems",
            measured,
            "all; 300 s",
            exact == len(problems) and seconds < 300,
        )


def random_digraphs(_: Path, K: int, count: int, target: int) -> None:
    draw, statuses, slowest = random.Random(K), Counter(), 0.0
    for number in range(count):
        density = 0.2 + 0.1 * (number % 7)
        known = {k: [m for m in range(1, K + 1) if m != k and draw.random() < density] for k in range(1, K + 1)}
        start = time.perf_counter()
        statuses[region(problem=known, problem_format="lists").status] += 1
        slowest = max(slowest, time.perf_counter() - start)
    measured = f"{statuses['exact']} exact; slowest {slowest:.0f} s"
    row(f"{count} random digraphs on {K} vertices", measured, f"{target} s each", slowest < target)


def neighbours(_: Path) -> None:
    """Symmetric problems have the most inequalities that need entropies."""
    K, times, exact = limits.REGION_PART_MESSAGES, {}, 0
    for U, D in ((u, d) for d in range(1, K) for u in range(min(d + 1, K - d))):
        start = time.perf_counter()
        exact += region(K=K, U=U, D=D).status == "exact"
        times[f"U = {U}, D = {D}"] = time.perf_counter() - start
    slowest = max(times, key=times.__getitem__)
    measured = f"{exact} exact; slowest {times[slowest]:.0f} s ({slowest})"
    row(f"the {len(times)} one-sided and two-sided problems with K = {K}", measured, "300 s each", times[slowest] < 300)


def measure(folder: Path, names: list[str], source: Path = ROOT.parent / "shared/catalogue") -> None:
    """`source` is the folder of the catalogue."""
    sets = {
        "pentagon": pentagon,
        "catalogue": partial(catalogue, source=source),
        "eight": partial(random_digraphs, K=8, count=70, target=30),
        "limit": partial(random_digraphs, K=limits.REGION_PART_MESSAGES, count=28, target=300),
        "neighbours": neighbours,
    }
    print("\n| `region` of | measured | target | |\n|---|---|---|---|")
    for name in names or sets:
        sets[name](folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        measure(Path(temporary), sys.argv[1:])
