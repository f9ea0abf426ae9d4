"""The papers that fragments have to survive."""

import re
from typing import NamedTuple

import pytest


class Host(NamedTuple):
    """`before` and `after` stand around our preamble line, and `around` around each input."""

    before: str
    after: str = ""
    start: str = ""
    around: tuple[str, str] = ("", "")
    needs: tuple[str, ...] = ()


ARTICLE = r"\documentclass{article}"
CLASSES = {
    "article": Host(ARTICLE),
    "ieee-conference": Host(r"\documentclass[conference]{IEEEtran}"),
    "ieee-journal": Host(r"\documentclass[journal]{IEEEtran}", start=r"\appendices"),
    "llncs": Host(r"\documentclass{llncs}"),
    "acmart": Host(r"\documentclass[sigconf,balance=false]{acmart}", start=r"\title{Host}\author{}\maketitle"),
    "elsarticle": Host(r"\documentclass{elsarticle}"),
    "amsart": Host(r"\documentclass{amsart}"),
    "ieee-draft": Host(r"\documentclass[12pt,draftcls,onecolumn]{IEEEtran}"),
    "revtex": Host(r"\documentclass[twocolumn,floatfix]{revtex4-2}"),
}
SETTINGS = {
    "thesis": Host(r"\documentclass[12pt]{report}\usepackage{setspace}\doublespacing"),
    "linespread": Host(r"\documentclass[12pt]{article}\linespread{1.6}\renewcommand{\arraystretch}{1.2}"),
    "czech": Host(
        ARTICLE + r"\usepackage[T1]{fontenc}\usepackage{lmodern}\usepackage[czech]{babel}", needs=("czech.ldf",)
    ),
    "turkish": Host(
        ARTICLE + r"\usepackage[T1]{fontenc}\usepackage{lmodern}\usepackage[turkish]{babel}", needs=("turkish.ldf",)
    ),
    "endfloat": Host(ARTICLE, r"\usepackage[nolists]{endfloat}", needs=("endfloat.sty",)),
    "floatrow": Host(ARTICLE, r"\usepackage{floatrow}", needs=("floatrow.sty",)),
    # Each of these imitates a publisher's class by its one trait.
    "sn-jnl": Host(ARTICLE, r"\let\cline\undefined\renewcommand{\scriptsize}{\fontsize{9}{10}\selectfont}"),
    "ieeecolor": Host(ARTICLE, r"\let\tablename\undefined\makeatletter\def\fnum@table{TABLE \thetable}\makeatother"),
    "unnumbered": Host(ARTICLE, r"\setcounter{secnumdepth}{0}"),
    "ieeeaccess": Host(
        r"\let\TeXyear\year" + ARTICLE + r"\def\year#1{\def\theyear{#1}}\let\setyear\year\let\year\TeXyear"
    ),
    "rowcolors": Host(ARTICLE + r"\usepackage[table]{xcolor}", start=r"\rowcolors{1}{red}{red}"),
    # These two are the paper's own faults, and have the cures that the manual gives.
    "xcolor-table": Host(r"\PassOptionsToPackage{table}{xcolor}" + ARTICLE, r"\usepackage[table]{xcolor}"),
    "french-cleveref": Host(
        ARTICLE + r"\usepackage[T1]{fontenc}\usepackage{lmodern}\usepackage[french]{babel}",
        r"\usepackage{cleveref}\AtBeginDocument{\shorthandoff{:}}",
        start=r"\cref{ic:K70-D3:matrix}",
        needs=("french.ldf", "cleveref.sty"),
    ),
}
BOXES = {
    "multicols": Host(
        ARTICLE + r"\usepackage[margin=2cm]{geometry}\usepackage{multicol}",
        around=(r"\begin{multicols}{2}\raggedcolumns Text.", r"\end{multicols}"),
    ),
    "mdframed": Host(
        ARTICLE, r"\usepackage{mdframed}", around=(r"\begin{mdframed}Text.", r"\end{mdframed}"), needs=("mdframed.sty",)
    ),
    "beamer": Host(r"\documentclass{beamer}", around=(r"\begin{frame}{A title}", r"\end{frame}")),
}
HOSTS = CLASSES | SETTINGS | BOXES


def case(name, *more):
    document_class = re.search(r"documentclass.*?\{(.*?)\}", HOSTS[name].before)[1]
    return pytest.param(name, *more, marks=pytest.mark.tex(f"{document_class}.cls", *HOSTS[name].needs, *more))


def host_paper(folder, host, fragments, between="Text."):
    """A paper that inputs the fragments, and loads what they ask for."""
    needed, inputs = {}, []
    for n, fragment in enumerate(fragments):
        fragment.write(folder / f"f{n}.tex")
        needed |= dict.fromkeys(re.match(r"% Needs: \\usepackage\{(.*)\}", fragment.latex())[1].split(","))
        inputs.append(f"{host.around[0]}\n\\input{{f{n}}}\n{host.around[1]}\n{between}\n")
    body = "\n".join([host.start, r"\section{Host} Text." if between else "", *inputs])
    preamble = f"{host.before}\n\\usepackage{{{','.join(needed)}}}\n{host.after}"
    path = folder / "paper.tex"
    path.write_text(f"{preamble}\n\\begin{{document}}\n{body}\\end{{document}}\n")
    return path
