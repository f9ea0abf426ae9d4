"""Save the first page of each PDF in the gallery as a small picture beside it."""

from pathlib import Path

import pypdfium2

for path in sorted(Path(__file__).parent.glob("*.pdf")):
    page = pypdfium2.PdfDocument(path)[0].render(scale=1.4).to_pil()
    page.quantize(64).save(path.with_suffix(".png"), optimize=True)
