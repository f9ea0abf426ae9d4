"""A user's program: the arguments and flags that release 2 added. It runs in an empty folder, and prints nothing."""

import contextlib
import io
import shlex
import sys
from fractions import Fraction
from pathlib import Path

import networkx
import sympy

import icreport
from icreport.cli.main import main

STORED = Path(__file__).parent


def command(line):
    sys.argv = ["icreport", *shlex.split(line)]
    with contextlib.redirect_stdout(io.StringIO()):
        try:
            main()
        except SystemExit as end:
            return end.code or 0


best = icreport.index_code(problem=networkx.cycle_graph(5), code="best", budget=100_000)
assert (best.status, best.lower_bound, best.length, best.dimension) == ("optimal", Fraction(5, 2), 5, 2)
assert (best.rate, best.matrix.shape, len(best.equations)) == (Fraction(2, 5), (10, 5), 10)
fano = icreport.index_code(K=7, interference=(1, 2), code="best")
assert (fano.length, fano.field, fano.status) == (3, 2, "optimal")

x = sympy.IndexedBase("x")
mine = icreport.index_code(problem=[(1, 2), (2, 3), (3, 1)], problem_format="arcs", symbols=[x[1] + x[2], x[2] + x[3]])
assert mine.array.tolist() == [[1, 0], [1, 1], [0, 1]]
assert icreport.check(symbols="x1+x2, x2+x3", problem={1: [2], 2: [3], 3: [1]}, problem_format="lists")
assert not icreport.check(symbols="x1+x2+x3+x4", K=4, interference="1,1")

report = best.report(fragment=True, cite=True, width="page", float=False, notation="x=w,y=c")
assert report.write("a.tex", "a.bib") == [Path("a.tex"), Path("a.bib")]
assert ("w_{1,1}" in report.latex(), "ic:program" in Path("a.bib").read_text()) == (True, True)
rows = icreport.table(K="6..7", interference="1,2", code="best").rows
assert [(row["length_per_message"], row["paper_length"]) for row in rows][1] == (3, 4)
assert len(icreport.table(K=7, D=2, shift="1..2").rows) == 2
assert len(icreport.table(problem=[networkx.path_graph(3), networkx.cycle_graph(4)], problem_format="edges").rows) == 2

Path("arcs.txt").write_text("1 2\n2 3\n3 1\n")
page = "--fragment --cite --width 19em --no-float"
for line in [
    f"report -K 7 --interference 1,2 --code best --notation x=w {page} -o b.tex -o b.bib -o b.json",
    f"report -K 7 -D 3 --templates {shlex.quote(str(STORED / 'latex-overrides'))} -o c.tex",
    "report --problem arcs.txt --problem-format arcs --symbols 'x1+x2, x2+x3' -o d.json",
    "show -K 7 --interference 1,2 --notation x=w",
    "show --problem arcs.txt --problem-format arcs --symbols 'x1+x2, x2+x3'",
    "check --problem arcs.txt --problem-format arcs --symbols 'x1+x2, x2+x3'",
    "check -K 7 --interference 1,2 --matrix b.json --field 2",
    f"table -K 6..7 --interference 1..2,1..2 --code best {page} -o e.tex",
    "table -K 7 -D 2 --shift 1..2",
    "table --problem arcs.txt --problem-format arcs",
]:
    assert command(line) == 0, line
