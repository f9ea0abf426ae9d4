"""Real compiles of whole reports, on both engines and in both styles."""

from itertools import accumulate

import networkx
import pypdfium2
import pytest

from icreport import index_code, region, report, table
from icreport.render import engines
from icreport.render.look import Look
from tests.support import pages, paper

TEX = pytest.mark.tex("IEEEtran.cls", "ptmr8t.tfm")
ENGINES = [pytest.param("pdflatex", marks=TEX), "typst"]
FIBONACCI = {"K": 956_722_026_041, "D": 365_435_296_162}
EXPLICIT = {"form": "explicit"}
# Each case is an instance, report options, and text that has to be in the PDF, most often its last row.
CASES = {
    "one message": ({"K": 1, "D": 0}, {"form": "explicit"}, "R1x1=y1"),
    "nothing known": ({"K": 5, "D": 0}, {}, "yj=xj"),
    "more than ten columns": ({"K": 12, "D": 1}, {"form": "explicit"}, "R12x12=y1-x1"),
    "terms in index order": ({"K": 21, "D": 17}, {"decoding": "symbols"}, "y1=x1+x5+x9+x13+x17+x21"),
    "wide matrix": ({"K": 17, "D": 1}, EXPLICIT, "R17x17=y1-x1"),
    "long sum": ({"K": 13, "D": 12}, {"form": "explicit"}, "-x11-x12"),
    "example 3": ({"K": 44, "D": 17}, {"receiver": 8}, "R44x44=y17-x17"),
    "long table": ({"K": 70, "D": 3}, EXPLICIT, "R70x70=y3-x3"),
    "formulas for few blocks": ({"K": 26, "D": 3}, {}, "yk-23"),
    "rule and exceptions": ({"K": 43, "D": 35, "permute": 2}, {}, "R14x14=y7-y8"),
    "tall beside wide": ({"K": 90, "D": 63}, EXPLICIT, "R90x90="),
    "widest": ({"K": 100, "D": 1}, EXPLICIT, "R100x100=y1-x1"),
    "tallest": ({"K": 100, "D": 99}, {"sections": "matrix,decoding"}, "R100x100=y1-x1"),
    "most blocks": ({"K": 89, "D": 34, "dual": True}, {"color": False} | EXPLICIT, "R89x89="),
    "past array's memory": ({"K": 201, "D": 1}, {}, "200y200"),
    "tiles": ({"K": 201, "D": 1}, {"form": "explicit"}, "R201x201=y1-x1"),
    "middle size": ({"K": 610, "D": 233}, {}, "yk-377"),
    "a table in the last column": ({"K": 8_162_778, "D": 3_313_194}, {}, "Fromk"),
    "longest chain": (FIBONACCI, {}, "yk-N"),
    "double subscripts": ({"K": 12, "U": 1, "D": 2}, {"receiver": 12}, "x12,2="),
    "mirrored": ({"K": 9, "U": 4, "D": 2, "permute": 2}, {"receiver": 2}, "s9="),
    "compact two-sided": ({"K": 100, "U": 20, "D": 57}, {"receiver": 3}, "yj-63"),
    "dual": ({"K": 21, "D": 4, "dual": True}, {}, "R21x21="),
    "permuted": ({"K": 47, "D": 20, "permute": 5}, EXPLICIT, "R47x47="),
    "shifted": ({"K": 7, "D": 2, "shift": 2}, {}, "notoptimal"),
    "shifted per receiver": ({"K": 6, "D": 2, "shift": [0, 1, 2, 3, 1, 0]}, {}, "R6x6="),
    "variants": ({"K": 7, "D": 3}, {"variants": True}, "sk+1andthensk"),
    "mds": ({"K": 30, "D": 7, "code": "mds"}, {}, "R30x30="),
    "mds with powers": ({"K": 32, "D": 4, "code": "mds", "field": 32}, {"receiver": 1}, "R32x32="),
    "pentagon": ({"problem": "Dhc", "code": "best"}, {"receiver": 1}, "submodularity"),
    "parts": ({"problem": "(1|2,5),(2|1,3),(3|2,4),(4|3,5),(5|1,4),(6|7,1),(7|8),(8|6)", "code": "best"}, {}, "x8,2="),
    "cyclic": ({"K": 9, "D": 4, "shift": 3, "code": "best"}, {}, "R9x9="),
    "air vector": ({"K": 11, "D": 4, "shift": 4, "code": "best", "budget": 3000}, EXPLICIT, "x11,2="),
    "air vector in closed form": ({"K": 211, "interference": "2,5", "code": "best", "permute": 2}, {}, "1707.00455"),
    "grouped": ({"K": 101, "U": 3, "D": 19, "code": "shortest"}, {"receiver": 101}, "1811.05794"),
    "grouped in closed form": ({"K": 10**6 + 1, "U": 2003, "D": 2, "code": "shortest"}, {}, "1811.05794"),
    "two symbols": ({"K": 21, "D": 10, "code": "local"}, {"channel": "rayleigh"}, "MeanSNRpercodesymbol(dB)"),
    "two symbols, down the page": ({"K": 9, "D": 1, "code": "local", "permute": 2}, {"channel": "bsc"}, "R9x9="),
    "two symbols in groups": ({"K": 13, "U": 4, "D": 1, "code": "local"}, {"receiver": 2}, "R13x13="),
    "a huge plot": (FIBONACCI, {"channel": "awgn", "sections": "channel"}, "Errorprobability"),
    "weighted steps": ({"problem": networkx.chvatal_graph(), "code": "best"}, {}, "Weight"),
    "plain": ({"K": 44, "D": 17}, {"plain": True}, "R44x44=y17-x17"),
    "plain tiles": ({"K": 70, "D": 3}, {"plain": True} | EXPLICIT, "R70x70=y3-x3"),
    "listed": ({"problem": paper.SIX_MESSAGES}, {"receiver": 1}, "R6x6="),
}


def assert_fit_to_submit(made, engine, folder, style):
    source, pdf = made.write(folder / "a.tex")[0], folder / "a.pdf"
    if engine == "typst":
        made.write(pdf)
    else:
        assert pages.compile_tex(source) == []
    smallest, margin = pages.measurements(pdf)
    assert smallest >= 5
    assert margin >= (46 if style == "ieee" else 34)
    assert "??" not in pages.pdf_text(pdf)
    return pdf


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("style", ["article", "ieee"])
@pytest.mark.parametrize("engine", ENGINES)
def test_reports_compile_clean_and_whole(engine, style, case, tmp_path):
    instance, options, text = CASES[case]
    made = index_code(**instance).report(style=style, engine=engine, **options)
    assert text in pages.pdf_text(assert_fit_to_submit(made, engine, tmp_path, style))


@pytest.mark.parametrize("style", ["article", "ieee"])
@pytest.mark.parametrize("engine", ENGINES)
def test_tables_and_collections_compile_clean_and_whole(engine, style, tmp_path):
    look = {"style": style, "engine": engine}
    for made, text in [
        (table("5..14", U="0..1", **look), "14013"),
        (table("1000000000", "370000001..370000003", **look), "370000003"),
        (table(problem=paper.SIX_MESSAGES + "\n(1|-)", **look), "shortestlinear"),
        (report([index_code(7, 3), index_code(10**9, 7), index_code(problem="(1|2),(2|1)")], **look), "y1=x1+x2"),
    ]:
        assert text in pages.pdf_text(assert_fit_to_submit(made, engine, tmp_path, style))


REGIONS = {
    "pentagon": ({"problem": "Dhc"}, "submodularity", 1),
    "two rates": ({"problem": "(1|2),(2|-)"}, "cornersarelabeled", 1),
    "three rates": ({"K": 3, "D": 1}, "cornersarelabeled", 1),
    "bounds": ({"K": 7, "D": 2, "shift": 1, "budget": 0}, "nonefound", 1),
    "parts": ({"problem": "(1|2,5),(2|1,3),(3|2,4),(4|3,5),(5|1,4),(6|7,1),(7|8),(8|6),(8|9,1)"}, "hasnobound", 2),
    "split messages": ({"K": 7, "U": 1, "D": 2}, "component", 3),
}


@pytest.mark.parametrize("case", REGIONS)
@pytest.mark.parametrize("style", ["article", "ieee"])
@pytest.mark.parametrize("engine", ENGINES)
def test_regions_compile_clean_and_whole(engine, style, case, tmp_path):
    arguments, text, most = REGIONS[case]
    pdf = assert_fit_to_submit(region(**arguments, style=style, engine=engine), engine, tmp_path, style)
    assert text in pages.pdf_text(pdf)
    assert pages.page_count(pdf) <= most


@pytest.mark.parametrize("engine", ENGINES)
def test_a_continued_table_says_so_above_its_header(engine, tmp_path):
    (pdf,) = index_code(300, 3).report(engine=engine, sections="decoding", form="explicit").write(tmp_path / "a.pdf")
    first, second = [pages.squeezed(page.get_textpage().get_text_range()) for page in pypdfium2.PdfDocument(pdf)][:2]
    assert ("continued" in first, second.count("continued")) == (False, 1)
    assert (first.count("Table1."), second.count("Table1")) == (1, 1)
    assert second.startswith("Table1,continuedReceiverEquation")


@pytest.mark.parametrize("style", ["article", "ieee"])
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("K", "D", "most"), [(7, 3, 1), (10**9, 370_000_001, 4)])
def test_page_counts(K, D, most, engine, style, tmp_path):
    (pdf,) = index_code(K, D).report(engine=engine, style=style).write(tmp_path / "a.pdf")
    assert pages.page_count(pdf) <= most


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("style", ["article", "ieee"])
@pytest.mark.parametrize(("K", "D", "U"), [(13, 5, 0), (23, 2, 0), (13, 3, 1)])
def test_the_references_stay_together_and_draw_no_proof_after_them(K, D, U, style, engine, tmp_path):
    (pdf,) = index_code(K, D, U=U).report(engine=engine, style=style).write(tmp_path / "a.pdf")
    first, *others = pypdfium2.PdfDocument(pdf)
    last = pages.squeezed([first, *others][-1].get_textpage().get_text_range()).lower()
    assert "references[1]" in last
    if "fortheconverse" in last and others:
        # So the first page had no room for it.
        assert min(g[2] for g in pages.glyphs(first) if g[2] > 55 and (style == "article" or g[1] > 306)) < 150


@pytest.mark.parametrize("engine", ENGINES)
def test_a_page_is_tightened_only_to_save_the_next(engine, tmp_path):
    is_snug = ["linespread{0.9" in index_code(K, D).report().latex() for K, D in [(8, 3), (6, 5), (1000, 500)]]
    assert is_snug == [True, False, False]
    (pdf,) = index_code(8, 3).report(engine=engine).write(tmp_path / "a.pdf")
    assert pages.page_count(pdf) == 1


@pytest.mark.parametrize(("K", "D"), [(6, 5), (7, 3), (12, 6)])
def test_typst_shares_one_page_between_its_columns(K, D, tmp_path):
    (pdf,) = index_code(K, D).report(engine="typst", style="ieee").write(tmp_path / "a.pdf")
    (page,) = pypdfium2.PdfDocument(pdf)
    left, right = (min(g[2] for g in pages.glyphs(page) if (g[1] > 306) == side) for side in (0, 1))
    assert abs(left - right) < 130


PAGED = {
    "K44 article": ({"K": 44, "D": 17}, {}),
    "K44": ({"K": 44, "D": 17}, {"style": "ieee"}),
    "two-sided": ({"K": 8, "U": 1, "D": 2}, {"style": "ieee"} | EXPLICIT),
    "K70": ({"K": 70, "D": 9}, {"style": "ieee"} | EXPLICIT),
    "K60": ({"K": 60, "D": 37}, {"style": "ieee"} | EXPLICIT),
    "mds": ({"K": 9, "D": 3, "code": "mds", "field": 9}, {"style": "ieee", "receiver": 2}),
    "shifted": ({"K": 8, "D": 1, "shift": 3}, {}),
}


@pytest.mark.parametrize("case", PAGED)
@pytest.mark.parametrize("engine", ENGINES)
def test_floats_keep_their_places(engine, case, tmp_path):
    instance, options = PAGED[case]
    code, ieee = index_code(**instance), "style" in options
    (pdf,) = code.report(engine=engine, **options).write(tmp_path / "a.pdf")

    def order(words):
        return sorted((page, ieee and x > 306, y) for page, x, y in pages.places(pdf, words))

    captions = [order(rf"Fig\.{n}\.[A-Z]") for n in range(1, 9)]
    captions = [each[-1] for each in captions if each]
    # The captions of a row of figures end on one line, and may start on different ones.
    captions = list(accumulate(captions, lambda a, b: a if a[:2] == b[:2] and abs(a[2] - b[2]) < 25 else b))
    citations = [order(rf"Fig\.{n}(?!\d)")[0] for n in range(1, len(captions) + 1)]
    assert (len(captions) > 1, captions, citations) == (True, sorted(captions), sorted(citations))
    assert all(cited < caption for cited, caption in zip(citations, captions, strict=True))
    symbols = order("y1=")[0], order(f"y{code.length}=")[0]
    parts = order("Receiver(Equation)+")
    assert not [at for at in captions if symbols[0] < at < symbols[1] or parts[0] < at < parts[-1]]
    last = list(pypdfium2.PdfDocument(pdf))[-1]
    if ieee and engine != "typst":
        left, right = (min((g[2] for g in pages.glyphs(last) if (g[1] > 306) == side), default=740) for side in (0, 1))
        # A first column that floats fill to its foot cannot be levelled.
        assert abs(left - right) < 190 or left < 120


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("style", ["article", "ieee"])
@pytest.mark.parametrize(
    ("instance", "options"),
    [
        ({"K": 10, "D": 3}, {"decoding": "symbols"}),
        ({"K": 12, "D": 5}, {}),
        ({"K": 13, "D": 8}, {"receiver": 9}),
        ({"K": 14, "D": 4, "dual": True}, {}),
        ({"K": 17, "D": 12}, {}),
        ({"K": 21, "D": 13}, {}),
        ({"K": 9, "D": 5, "U": 1}, {}),
    ],
)
def test_no_last_page_is_left_to_the_references_or_a_float(instance, options, style, engine, tmp_path):
    (pdf,) = index_code(**instance).report(engine=engine, style=style, **options).write(tmp_path / "a.pdf")
    last = pages.squeezed(list(pypdfium2.PdfDocument(pdf))[-1].get_textpage().get_text_range()).lower()
    assert last.index("references[1]") > 0


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("fits", "chosen"), [("snug tight", "snug"), ("tight", "tight"), ("", "normal")])
def test_an_engine_takes_the_first_spacing_that_saves_the_last_page(fits, chosen, engine, tmp_path):
    def latex(spacing):
        references = r"\begin{thebibliography}{9}" + r"\newpage" * (spacing not in fits) + r"\bibitem{a} A"
        return (
            rf"\documentclass{{article}}\begin{{document}}{spacing}{references}\end{{thebibliography}}\end{{document}}"
        )

    def typst(spacing):
        return f"{spacing} #metadata(((page: 1, depth: 300, pages: {1 if spacing in fits else 2}),))<ic-ending>"

    (tmp_path / "a.pdf").write_bytes(engines.pdf(latex, typst, Look(engine=engine)).content)
    assert pages.pdf_text(tmp_path / "a.pdf").startswith(chosen)


@pytest.mark.parametrize("engine", ENGINES)
def test_the_steps_of_a_converse_keep_to_their_column(engine, tmp_path):
    made = index_code(11, 4, shift=3, code="best").report(engine=engine, style="ieee")
    assert ("table*" in made.latex(), "by submodularity" in made.latex()) == (False, True)
    assert pages.page_count(*made.write(tmp_path / "a.pdf")) == 1


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("saved_by", "chosen"), [("tight", "tight"), ("", "normal")])
def test_a_last_page_of_a_few_lines_is_saved_if_it_can_be(saved_by, chosen, engine, tmp_path):
    def latex(spacing):
        text = spacing + r"\newpage End." * (spacing != saved_by)
        references = r"\begin{thebibliography}{9}\bibitem{a} A\end{thebibliography}"
        return rf"\documentclass{{article}}\begin{{document}}{text}{references}\end{{document}}"

    def typst(spacing):
        count = 1 if spacing == saved_by else 2
        return f"{spacing} #metadata(((page: {count}, depth: 20, pages: {count}),))<ic-ending>"

    (tmp_path / "a.pdf").write_bytes(engines.pdf(latex, typst, Look(engine=engine)).content)
    assert pages.pdf_text(tmp_path / "a.pdf").startswith(chosen)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_wide_table_on_an_ieee_page_comes_before_the_references(engine, tmp_path):
    (path,) = table(K="7..9", D="1..3", U="0,1", engine=engine, style="ieee").write(tmp_path / "a.pdf")
    text = pages.pdf_text(path)
    assert (pages.page_count(path), text.index("3.11") < text.index("Birk")) == (1, True)


@pytest.mark.parametrize("engine", ENGINES)
def test_no_table_comes_between_the_two_halves_of_a_short_proof(engine, tmp_path):
    text = pages.pdf_text(*index_code(21, 8, permute=19).report(engine=engine).write(tmp_path / "a.pdf"))
    assert "Decodingequationsfor" in text
    assert "Decodingequationsfor" not in text[text.index("Proof") : text.index("subgraphbound")]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_figure_that_fits_a_column_comes_before_the_references(engine, tmp_path):
    made = index_code(19, interference=(2, 3), code="best").report(style="ieee", engine=engine)
    text = pages.pdf_text(made.write(tmp_path / "a.pdf")[0])
    assert text.index("Fig.1.The19") < text.index("[1]Y.Birk")


def test_typst_fills_the_first_column_with_the_proof_while_floats_wait(tmp_path):
    (pdf,) = index_code(19, 15, dual=True).report(style="ieee", engine="typst").write(tmp_path / "a.pdf")
    assert pages.page_count(pdf) == 1
