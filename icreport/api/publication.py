"""The public face of a report or a summary table."""

from pathlib import Path

from icreport import values
from icreport.api.draft import Draft
from icreport.errors import InputError
from icreport.values import StrPath


class Publication:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft

    def latex(self) -> str:
        """The LaTeX source: a whole document, or with `fragment=True` what a paper can input.

        Returns:
            The text that `write` puts in a .tex file.

        Raises:
            LimitError: The pages would be too long.

        >>> "y_1 = x_1 + x_2" in icreport.index_code(2, 1).report().latex()
        True
        """
        return self._draft.latex()

    def write(self, *paths: StrPath) -> list[Path]:
        """Write files. Each is replaced in one step, and only if its content changes.

        Args:
            paths: The extension of each picks its format: .tex, .pdf, .json, .csv or .bib.

        Returns:
            The paths.

        Raises:
            InputError: An extension is unknown, or the output would be past a limit.
            OutputError: The PDF engine or the disk failed. The other files are written, and an earlier PDF is kept.

        >>> icreport.index_code(3, 1).report().write("L.csv")[0].read_text().split()
        ['1,0', '0,1', '1,1']
        """
        if not paths:
            raise InputError('write needs a path, like write("report.pdf")')
        written = set(self._draft.written([values.path("each argument of write", path) for path in paths]))
        return [path for path in map(Path, paths) if path in written]

    def show(self) -> None:
        """Print it in the terminal.

        Raises:
            LimitError: It would be too long.

        >>> icreport.index_code(2, 1).report(sections="symbols", title="Two").show()  # doctest: +ELLIPSIS
        Two...
        """
        self._draft.show()

    def _repr_markdown_(self) -> str:
        return self._draft.markdown()
