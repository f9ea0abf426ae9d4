"""The block diagram and the table of blocks, which the construction and a compact matrix share."""

from icreport.codes.air.code import AirCode
from icreport.document import phrases
from icreport.document.explanations.air import inner
from icreport.document.figures import blocks
from icreport.document.nodes import Column, Figure, Table
from icreport.document.subject import Subject
from icreport.document.text import text
from icreport.symbolic.numerals import number

# Longer numbers, or more blocks, would crowd a diagram. A whole report puts up with a digit more to save the table.
_MOST_ROWS, _MOST_ROWS_IN_A_REPORT, _MOST_NAMED_BLOCKS = 999, 9999, 9


def _names_each_block(subject: Subject, code: AirCode) -> bool:
    """Whether the diagram has room to name each identity matrix, so that it needs no table."""
    most_rows = _MOST_ROWS_IN_A_REPORT if subject.may_abridge else _MOST_ROWS
    return code.air.rows <= most_rows and len(code.air.paper_blocks) <= _MOST_NAMED_BLOCKS


def has_table(subject: Subject, code: AirCode) -> bool:
    stands_for_matrix = subject.shows("matrix") and not subject.forms.matrix
    return not _names_each_block(subject, code) or (stands_for_matrix and not diagram_is_enough(subject, code))


def leave_out_table(subject: Subject, code: AirCode) -> None:
    """Its label stays wherever a report that is not abridged would have the table."""
    if has_table(subject, code) or code.air.rows > _MOST_ROWS:
        subject.leave_out("blocks")


def diagram_is_enough(subject: Subject, code: AirCode) -> bool:
    """Whether the construction's diagram gives the whole matrix, so that it needs no table of blocks."""
    is_rearranged = code.problem.multiplier != 1 or code.problem.dual
    return subject.may_abridge and subject.medium.draws and _names_each_block(subject, code) and not is_rearranged


def diagram(subject: Subject, code: AirCode, name: str) -> Figure:
    numbered, spell = has_table(subject, code), inner.speller(subject, code)
    drawing = blocks.block_diagram(code.air, subject.letter("B") if numbered else None, subject.content.color)
    n, r = subject.letter("n"), subject.letter("r")
    note = f"{subject.table('blocks')} lists the blocks."
    if not numbered:
        note = rf"Here $\mathbf{{I}}_{{{n}}}$ is the identity matrix of order ${n}$"
        ways = {block.stacked for block in code.air.paper_blocks if block.copies > 1}
        stacked = rf"stacked copies of $\mathbf{{I}}_{{{n}}}$"
        beside = rf"copies of $\mathbf{{I}}_{{{r}}}$ side by side"
        copies = stacked if True in ways else beside
        copies = f"{stacked} if ${r} > {n}$, and of {beside} if ${r} < {n}$" if len(ways) > 1 else copies
        block = rf"the ${r} \times {n}$ block $\mathbf{{I}}_{{{r} \times {n}}}$"
        note += f", and {block} consists of {copies}." if ways else "."
    shape = phrases.size(code.air.rows, code.air.columns, spell)
    name_of_figure = f"The ${shape}$ matrix ${inner.air_name(subject, code)}$ in block form, not to scale,"
    caption = subject.caption("matrix" if name == "matrix" else "", name_of_figure, note, of_code=False)
    return Figure(drawing, caption, subject.label(name))


def block_table(subject: Subject, code: AirCode, note: str = "") -> Table:
    headings, spell = ("Block", "Row", "Column", "Order", "Copies"), inner.speller(subject, code)
    columns = [*(Column(text(heading), "right") for heading in headings), Column(text("Layout"), "left")]
    rows = []
    for n, block in enumerate(code.air.paper_blocks, 1):
        direction = "single" if block.copies == 1 else "stacked" if block.stacked else "side by side"
        figures = (f"${spell(value)}$" for value in (block.top + 1, block.left + 1, block.size))
        rows.append(tuple(map(text, (f"${subject.sub('B', n)}$", *figures, f"${number(block.copies)}$", direction))))
    meaning = "A block starts at the given row and column, and holds copies of the identity matrix of the given order."
    notes = text(" ".join(filter(None, [meaning, note, inner.values_note(subject, code, spell)])))
    caption = subject.caption("", f"Blocks of the matrix ${inner.air_name(subject, code)}$", of_code=False)
    return Table(tuple(columns), tuple(rows), caption, subject.label("blocks"), notes)
