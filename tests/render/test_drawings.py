"""Every back end draws every shape: each is looked for in the pixels of the page."""

from xml.etree import ElementTree

import pypdfium2
import pytest

from icreport.document.drawing import Disc, Drawing, Grid, Label, Path
from icreport.document.nodes import Document, Figure
from icreport.document.text import text
from icreport.layout.page import ARTICLE
from icreport.render import engines, typst
from icreport.render.latex.files import standalone
from icreport.render.look import Look
from icreport.render.svg import svg
from icreport.render.templating import OURS
from tests.support import pages

DRAWING = Drawing(
    200,
    100,
    (
        Path(((0, 0), (40, 0), (40, 40), (80, 40)), 4, "FF0000"),
        Path(((100, 0), (140, 0), (100, 40)), 0, fill="00FF00", closed=True),
        Path(((0, 60), (0, 100), (60, 100), (60, 60)), 4, "0000FF", curved=True),
        Path(((100, 60), (200, 60)), 4, "FF00FF", dashes=(5, 15)),
        Disc((170, 20), 15, "00FFFF"),
        Label((90, 80), "7654", upward=True),
        Grid((120, 75), 12, 10, (("2", "3"), ("8", "9"))),
    ),
)
# In square points, by geometry: 120 × 4, 40 × 40 / 2, a curve of about 94 × 4, a quarter of 100 × 4, and π 15².
AREAS = {(255, 0, 0): 480, (0, 255, 0): 800, (0, 0, 255): 376, (255, 0, 255): 100, (0, 255, 255): 707}


@pytest.mark.parametrize(
    "back_end",
    ["typst", pytest.param("latex", marks=pytest.mark.tex), pytest.param("release-1", marks=pytest.mark.tex)],
)
def test_a_page_has_every_shape(back_end, tmp_path):
    document = Document(text("T"), (), (Figure(DRAWING, text("C"), "ic:a"),))
    look = Look(engine="typst") if back_end == "typst" else Look(engine="pdflatex", templates=OURS / back_end)
    made = engines.pdf(
        lambda _: standalone(document, ARTICLE, look, ""), lambda _: typst.source(document, ARTICLE, look), look
    )
    (path := tmp_path / "a.pdf").write_bytes(made.content)
    picture = pypdfium2.PdfDocument(path)[0].render(scale=4).to_pil().convert("RGB")
    areas = {color: count / 16 for count, color in picture.getcolors(1 << 20)}
    assert {color: areas.get(color) for color in AREAS} == pytest.approx(AREAS, rel=0.15)
    assert set("76542389") <= set(pages.pdf_text(path))
    seven, four = (pages.places(path, digit)[0] for digit in "74")
    assert (abs(seven[1] - four[1]) < 2, seven[2] - four[2] > 10) == (True, True)


def test_a_notebook_has_every_shape():
    elements = list(ElementTree.fromstring(svg(DRAWING)))[1:]
    assert [each.tag.rpartition("}")[2] for each in elements] == [*["path"] * 4, "circle", *["text"] * 5]
    assert [each.get("d") for each in elements[:2]] == [
        "M0.0,0.0 L40.0,0.0 40.0,40.0 80.0,40.0",
        "M100.0,0.0 L140.0,0.0 100.0,40.0 Z",
    ]
