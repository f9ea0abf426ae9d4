"""`--code best` on the reference sets. Usage: python -m benchmarks.capacity [SET]..."""

import csv
import random
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import product
from pathlib import Path

import networkx

from benchmarks.measure import ROOT, once, row
from icreport import index_code

NAMED = {
    **{f"cycle of {n}": (networkx.cycle_graph(n), Fraction(n, 2)) for n in (5, 7, 9, 15)},
    **{f"complement of {n}": (networkx.complement(networkx.cycle_graph(n)), Fraction(n, n // 2)) for n in (7, 9, 13)},
    "Petersen": (networkx.petersen_graph(), Fraction(5)),
    "Grötzsch": (networkx.mycielski_graph(4), Fraction(11, 2)),
    "Chvátal": (networkx.chvatal_graph(), Fraction(6)),
    "circulant": (networkx.circulant_graph(11, [1, 2]), Fraction(11, 3)),
}


def _table(folder: Path, *arguments: str) -> tuple[list[dict[str, str]], float]:
    run = once(["-m", "icreport", "table", *arguments, "--code", "best", "-o", str(folder / "rows.csv")])
    return list(csv.DictReader((folder / "rows.csv").read_text().splitlines())), run.seconds


def _all_settled(folder: Path, name: str, problems: str) -> None:
    (folder / "problems").write_text(problems)
    rows, seconds = _table(folder, "--problem", str(folder / "problems"))
    settled = [each for each in rows if each["status"] == "optimal"]
    fractional = sum(each["lower_bound"] == "5/2" for each in settled)
    measured = f"{len(settled):,} optimal, {fractional} at 5/2; {seconds:.1f} s"
    row(f"the {len(rows):,} {name}", measured, "all; 30 s", len(settled) == len(rows) and seconds < 30)


def catalogue(folder: Path, source: Path) -> None:
    if files := sorted(source.glob("graphs*.txt")):
        _all_settled(folder, "catalogue problems", "\n".join(path.read_text() for path in files))


def atlas(folder: Path) -> None:
    _all_settled(folder, "atlas graphs", b"".join(map(networkx.to_graph6_bytes, networkx.graph_atlas_g()[1:])).decode())


def named(folder: Path) -> None:
    times, right = {}, True
    for name, (graph, rate) in NAMED.items():
        (result,), times[name] = _table(folder, "--problem", networkx.to_graph6_bytes(graph, header=False).decode())
        right &= (result["status"], Fraction(result["lower_bound"])) == ("optimal", rate)
    slowest = max(times, key=times.__getitem__)
    measured = f"{'all' if right else 'not all'} at their β; slowest {times[slowest]:.1f} s ({slowest})"
    row(f"{len(NAMED)} named graphs", measured, "their β; 10 s each", right and times[slowest] < 10)


def random_digraphs(_: Path) -> None:
    for K, count, share in ((6, 2000, 99.9), (8, 1000, 99), (10, 400, 98)):
        draw, statuses, slowest = random.Random(K), Counter(), 0.0
        for _ in range(count):
            density = draw.choice([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8])
            known = {k: [m for m in range(1, K + 1) if m != k and draw.random() < density] for k in range(1, K + 1)}
            start = time.perf_counter()
            statuses[index_code(problem=known, problem_format="lists", code="best").status] += 1
            slowest = max(slowest, time.perf_counter() - start)
        settled = 100 * statuses["optimal"] / count
        measured = f"{settled:.1f} % optimal; slowest {slowest:.1f} s"
        row(
            f"{count:,} random digraphs on {K} vertices",
            measured,
            f"{share} %; 60 s",
            settled >= share and slowest < 60,
        )


def shifted(folder: Path) -> None:
    rows, seconds = _table(folder, "-K", "4..12", "--interference", "1..9,1..9")
    settled = sum(each["status"] == "optimal" for each in rows)
    row(
        f"the {len(rows)} shifted problems, K ≤ 12",
        f"{settled} optimal; {seconds:.0f} s",
        "89; 180 s",
        settled >= 89 and seconds < 180,
    )


def _hard_problems() -> dict[str, networkx.Graph]:
    problems = {
        "Jq~h}vV{~N_": networkx.from_graph6_bytes(b"Jq~h}vV{~N_"),
        "Paley 13": networkx.paley_graph(13),
        "Paley 17": networkx.paley_graph(17),
    }
    for K in range(10, 19, 2):
        problems[f"dense {K}"] = networkx.gnp_random_graph(K, 0.75, K, directed=True)
        problems[f"random {K}"] = networkx.gnp_random_graph(K, 0.5, K, directed=True)
        jumps = random.Random(K).sample(range(1, K + 1), K // 2) if K < 18 else [1, 2, 4, 7, 8, 11, 13, 16]
        size = K + (K < 18)
        problems[f"rotating {size}"] = networkx.DiGraph((k, (k + jump) % size) for k in range(size) for jump in jumps)
    return problems | {f"dense {K}": networkx.gnp_random_graph(K, 0.9, K, directed=True) for K in (60, 200)}


def _saved(folder: Path, graph: networkx.Graph) -> str:
    networkx.write_graphml(graph, folder / "graph")
    return str(folder / "graph")


def hard(folder: Path) -> None:
    results = {name: _table(folder, "--problem", _saved(folder, graph)) for name, graph in _hard_problems().items()}
    slowest = max(results, key=lambda name: results[name][1])
    settled, seconds = sum(rows[0]["status"] == "optimal" for rows, _ in results.values()), results[slowest][1]
    measured = f"{settled} optimal; slowest {seconds:.0f} s ({slowest})"
    row(
        f"{len(results)} dense, symmetric and random problems of 10 to 200 messages",
        measured,
        "60 s each",
        seconds < 60,
    )


def interrupts(folder: Path) -> None:
    # A background job ignores Ctrl-C, and its children would too.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    waits, problems = [], _hard_problems()
    for name, delay in product(("Jq~h}vV{~N_", "Paley 17", "dense 18", "dense 200"), (1.5, 4, 7)):
        command = [
            sys.executable,
            "-m",
            "icreport",
            "table",
            "--code",
            "best",
            "--problem",
            _saved(folder, problems[name]),
        ]
        process = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        time.sleep(delay)
        if process.poll() is None:
            start = time.perf_counter()
            process.send_signal(signal.SIGINT)
            process.wait()
            waits.append(time.perf_counter() - start)
    row(f"Ctrl-C at {len(waits)} moments in four of those", f"longest wait {max(waits):.1f} s", "2 s", max(waits) < 2)


def measure(folder: Path, names: list[str], source: Path = ROOT.parent / "shared/catalogue") -> None:
    """`source` is the folder of the catalogue."""
    sets = {
        "catalogue": partial(catalogue, source=source),
        "atlas": atlas,
        "named": named,
        "random": random_digraphs,
        "shifted": shifted,
        "hard": hard,
        "interrupts": interrupts,
    }
    print("\n| `--code best` on | measured | target | |\n|---|---|---|---|")
    for name in names or sets:
        sets[name](folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        measure(Path(temporary), sys.argv[1:])
