"""Fragments inside the classes that authors submit in."""

import re
from itertools import pairwise

import pypdfium2
import pytest

from icreport import index_code, table
from tests.support import pages, paper

HOSTS = {
    "article": (r"\documentclass{article}", ""),
    "ieee-conference": (r"\documentclass[conference]{IEEEtran}", ""),
    "ieee-journal": (r"\documentclass[journal]{IEEEtran}", r"\appendices"),
    "llncs": (r"\documentclass{llncs}", ""),
    "acmart": (r"\documentclass[sigconf,balance=false]{acmart}", r"\title{Host}\author{}\maketitle"),
    "elsarticle": (r"\documentclass{elsarticle}", ""),
    "amsart": (r"\documentclass{amsart}", ""),
}
ALLOWED = {"amsmath", "amssymb", "graphicx", "xcolor", "booktabs", "array", "tikz"}
RUNS = [(host, "pdflatex") for host in HOSTS] + [("article", "lualatex"), ("article", "xelatex")]
WHOLE = [
    {"K": 44, "D": 17},
    {"K": 100, "D": 1},
    {"K": 100, "D": 99},
    {"K": 12, "U": 1, "D": 2},
    {"K": 21, "D": 4, "dual": True},
    {"K": 7, "D": 3, "permute": 2},
    {"K": 7, "D": 2, "shift": 2},
    {"K": 6, "D": 2, "shift": [0, 1, 2, 3, 1, 0]},
    {"K": 16, "D": 3, "code": "mds", "field": 16},
    {"K": 10**9, "D": 370_000_001},
    {"problem": paper.SIX_MESSAGES},
]


def host_paper(folder, opening, start, fragments, between="Text."):
    needed, inputs = set(), []
    for n, fragment in enumerate(fragments):
        fragment.write(folder / f"f{n}.tex")
        needed |= set(re.match(r"% Needs: \\usepackage\{(.*)\}", fragment.latex())[1].split(","))
        inputs.append(f"\\input{{f{n}}}\n{between}\n")
    assert needed <= ALLOWED
    body = "\n".join([start, r"\section{Host} Text.", *inputs])
    path = folder / "paper.tex"
    path.write_text(
        f"{opening}\n\\usepackage{{{','.join(sorted(needed))}}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )
    return path


@pytest.mark.parametrize(
    ("host", "engine"),
    [pytest.param(h, e, marks=pytest.mark.tex(e, re.search(r"\{(\w+)\}", HOSTS[h][0])[1] + ".cls")) for h, e in RUNS],
)
def test_every_variant_fits_every_host(host, engine, tmp_path):
    fragments = [index_code(**each).report(fragment=True, receiver=2) for each in WHOLE]
    fragments += [index_code(70, 3).report(fragment=True, sections=name) for name in ("matrix", "symbols", "decoding")]
    fragments += [index_code(44, 17).report(fragment=True, sections="matrix"), table("5..9", U="0..1", fragment=True)]
    fragments += [index_code(5, 2).report(fragment=True, variants=True, title="Łukasz ó α 50% #1")]
    references = r"See \ref{ic:K70-D3:matrix}, \ref{ic:K70-D3:symbols} and \ref{ic:K70-D3:decoding}."
    path = host_paper(tmp_path, *HOSTS[host], fragments, references)
    assert pages.compile_tex(path, engine) == []
    text = pages.pdf_text(path.with_suffix(".pdf"))
    assert [k for k in range(1, 101) if text.count(f"R{k}x{k}=") < 2 + (k <= 70) + (k <= 44)] == []
    assert "continued" in text
    assert pages.measurements(path.with_suffix(".pdf"))[0] >= 5


@pytest.mark.tex
def test_a_fragment_leaks_nothing(tmp_path):
    watched = r"tabcolsep extrarowheight leftskip parskip baselineskip abovecaptionskip emergencystretch tolerance"
    state = "".join(rf"\the\{name}," for name in watched.split()) + r"\arraystretch,\fontname\font,\meaning\icSet"
    probe = rf"\typeout{{STATE {state},\expandafter\meaning\csname\string\color@ic000000\endcsname}}"
    path = host_paper(tmp_path, HOSTS["article"][0], probe, [index_code(7, 3).report(fragment=True)], probe)
    pages.compile_tex(path)
    before, after = re.findall("^STATE .*", path.with_suffix(".log").read_text(), re.M)
    assert before == after


@pytest.mark.tex
def test_an_object_goes_inside_the_authors_own_float(tmp_path):
    code = index_code(7, 3)
    path = host_paper(
        tmp_path, HOSTS["article"][0], "", [code.report(fragment=True, sections=s) for s in ("matrix", "decoding")]
    )
    floats = re.sub(r"(\\input\{f\d\})", r"\\begin{figure}\1\\caption{Mine}\\end{figure}", path.read_text())
    path.write_text(floats)
    assert pages.compile_tex(path) == []
    text = pages.pdf_text(path.with_suffix(".pdf"))
    assert (text.count("Mine"), "encoding" in text, "R7x7=" in text) == (2, False, True)


def test_a_lone_object_has_no_heading_and_says_what_made_it(cli, tmp_path):
    outcome = cli("report -K 7 -D 3 --fragment --sections decoding -o", tmp_path / "d.tex", "--caption", "My table")
    source = (tmp_path / "d.tex").read_text()
    assert source.splitlines()[:2] == [
        r"% Needs: \usepackage{amsmath,graphicx,booktabs,array}",
        "% Made by: icreport report -K 7 -D 3 --sections decoding --caption 'My table' --fragment",
    ]
    assert r"\usepackage{amsmath,graphicx,booktabs,array}" in outcome.out
    assert "{My table}{ic:K7-D3:decoding}" in source
    assert "section" not in source.split("\n", 2)[2]
    assert str(tmp_path) not in source


@pytest.mark.tex
@pytest.mark.parametrize(
    ("heights", "shrink"), [(range(420, 480), 12), (range(150, 300, 3), 0)], ids=["first rows", "last rows and note"]
)
def test_a_table_breaks_well_wherever_the_page_ends(heights, shrink, tmp_path):
    """Glue that shrinks lets a page take rows that only just fit."""
    index_code(610, 233).report(fragment=True, sections="decoding").write(tmp_path / "table.tex")
    tries = "".join(rf"START\par\vskip{h}pt minus {shrink}pt text\par\input{{table}}\clearpage " for h in heights)
    source = tmp_path / "host.tex"
    source.write_text(
        r"\documentclass{article}\usepackage{amsmath,graphicx,booktabs,array}"
        rf"\begin{{document}}\def\label#1{{}}{tries}\end{{document}}"
    )
    assert pages.compile_tex(source) == []
    texts = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(tmp_path / "host.pdf")]
    starts = [n for n, text in enumerate(texts) if "START" in text]
    assert max(after - start for start, after in pairwise([*starts, len(texts)])) == 2
    assert all("START" in text or "Combination" in text for text in texts)
    assert all("Combination" in texts[start] for start, h in zip(starts, heights, strict=True) if h < 400)
