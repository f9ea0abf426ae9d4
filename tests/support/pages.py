"""Compiling LaTeX, and reading back what a log, a PDF or a source file holds."""

import ctypes
import json
import math
import os
import re
import subprocess
import unicodedata

import pypdfium2 as pdfium

_FAULTS = re.compile(
    r"^(?:!|Overfull|.*Float too large|.*undefined|.*multiply.defined|Missing character|.*Warning.*caption).*", re.M
)


def export(code, **options):
    return json.loads(code.report(**options)._json())


def compile_tex(path, engine="pdflatex"):
    """Run the engine as an author would, and give the faults in its last log."""
    for _ in range(4):
        subprocess.run(
            [engine, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", path.name],
            cwd=path.parent,
            env=os.environ | {"max_print_line": "10000"},
            capture_output=True,
            timeout=600,
        )
        log = path.with_suffix(".log").read_text(errors="replace")
        if "Rerun to get" not in log:
            break
    return [fault for fault in _FAULTS.findall(log) if "Font shape" not in fault and "Font Info" not in fault]


def squeezed(text):
    """Text without spacing or font variants, which differ between engines."""
    return re.sub(r"\s+|[\x02\xad\ufffe]", "", unicodedata.normalize("NFKC", text)).replace("−", "-")


def pdf_text(path):
    return squeezed("".join(page.get_textpage().get_text_range() for page in pdfium.PdfDocument(path)))


def page_count(path):
    return len(pdfium.PdfDocument(path))


def measurements(path):
    """The smallest type size, and the least distance of any character from an edge of its page."""
    smallest = margin = math.inf
    matrix = pdfium.raw.FS_MATRIX()
    for page in pdfium.PdfDocument(path):
        text, (width, height) = page.get_textpage(), page.get_size()
        for n in range(text.count_chars()):
            if pdfium.raw.FPDFText_IsGenerated(text, n) or pdfium.raw.FPDFText_GetUnicode(text, n) <= 32:
                continue
            pdfium.raw.FPDFText_GetMatrix(text, n, ctypes.byref(matrix))
            # TeX's point is a little smaller than the PDF's.
            size = pdfium.raw.FPDFText_GetFontSize(text, n) * math.hypot(matrix.a, matrix.b) * 72.27 / 72
            left, bottom, right, top = text.get_charbox(n)
            smallest, margin = min(smallest, size), min(margin, left, bottom, width - right, height - top)
    return round(smallest, 2), margin


def matrices_in(tex):
    bodies = re.findall(r"\\begin\{tabular\}\{\*.*?\n(.*?)\\end\{tabular\}", tex, re.S)
    return [[[int(n) for n in re.findall(r"-?\d+", row)] for row in body.split(r"\\")[:-1]] for body in bodies]


def terms_in(formula):
    """Such as [("y", 1, 1), ("y", 5, -1)] for y_{1} - y_{5}."""
    found = re.findall(r"(-?)\s*(\d*)\s*([xy])_\{(\d+)\}", formula)
    return [(letter, int(index), int(sign + (factor or "1"))) for sign, factor, letter, index in found]


def equations_in(tex):
    rows = re.findall(r"\$R_\{(\d+)\}\$ & \$x_\{\d+\} =([^$]*)\$", tex)
    return {int(receiver): terms_in(formula) for receiver, formula in rows}


def symbols_in(tex):
    return [terms_in(formula) for formula in re.findall(r"\\ic(?:Item|Long)\{y_\{\d+\}\}(.*?)\{\}%\n", tex, re.S)]
