"""The encoding matrix, written out."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from icreport.document import phrases
from icreport.document.drawing import Drawing, Matrix, side_by_side
from icreport.document.explanations.explanation import explain
from icreport.document.nodes import Figure, Node
from icreport.document.prose import running_on, say
from icreport.document.subject import Subject
from icreport.document.text import text


def section(subject: Subject) -> Iterator[Node]:
    if explain(subject).leaves_out_matrix():
        return iter(())
    return _written_out(subject) if subject.forms.matrix else explain(subject).closed_form("matrix")


def _written_out(subject: Subject) -> Iterator[Node]:
    explanation = explain(subject)
    matrix, (vector, name) = explanation.matrix(), explanation.acts_on
    note = explanation.define_entries() if subject.bare else ""
    note += f" {explanation.define_product(vector, name)}" if subject.bare and vector == "s" else ""
    if subject.medium.plain:
        yield from _as_equations(subject, matrix, note)
        return
    parts = subject.medium.matrix_drawings(_in_one_shade(matrix))
    shape = phrases.size(len(matrix.rows), len(matrix.rows[0]))
    ours = f"The ${shape}$ {'' if vector == 's' else 'encoding '}matrix ${matrix.name}$"
    note = note if subject.bare else _legend(subject, matrix)
    figures = list(
        _tiles(subject, parts, ours, note) if len(parts) > 1 else _whole(subject, matrix, parts[0], ours, note)
    )
    if not subject.bare:
        where, earlier = f"{subject.figure('matrix')} shows", figures[:-1]
        if len(parts) > 1:
            where, earlier = f"Figs.~<ref {figures[0].label}> to~<ref {figures[-1].label}> show", []
        shown = [f"Fig.~<ref {each.label}> shows~${each.drawing.matrices[0].name}$" for each in earlier]
        names = [f"${each.name}$" for each in figures[-1].drawing.matrices] if len(parts) == 1 else []
        pointer = f"{where}~{phrases.joined(names or [f'${matrix.name}$'])}."
        if shown:
            pointer = f"{phrases.joined([*shown, pointer], serial=True)}"
        sentences = [*_definitions(subject), pointer if subject.is_new("figure of the matrix") else ""]
        sentences += explanation.derivation({each.name for figure in figures for each in figure.drawing.matrices})
        yield from running_on(say(*sentences))
    yield from figures


def _definitions(subject: Subject) -> list[str]:
    explanation = explain(subject)
    code = explanation.define_code(by_matrix=explanation.acts_on[0] == "x")
    return [code, explanation.define_entries(), explanation.define_product(*explanation.acts_on)]


def _legend(subject: Subject, matrix: Matrix, unpermuted: str = "") -> str:
    """`unpermuted` names the matrix from which the rows were moved, if the same figure shows it."""
    sentences = []
    tints = len({region.tint for region in matrix.regions})
    shading = explain(subject).shading() if tints > 1 else ""
    if matrix.components > 1:
        sentences.append(f"The row labeled $k,i$ holds the coefficients of ${subject.sub('x', 'k,i')}$.")
    # No permutation moves the last row.
    has_one_shaded_row = len(matrix.rows) == subject.code.length + 1
    if shading and unpermuted and not has_one_shaded_row:
        sentences.append(f"In ${unpermuted}$, {shading}. Each row keeps its shade in ${matrix.name}$.")
    elif shading and matrix.ruled:
        sentences.append(f"{shading[0].upper()}{shading[1:]}.")
    elif shading and has_one_shaded_row:
        sentences.append("The permutation leaves the shaded row of ones in its place.")
    elif shading:
        sentences.append("The shaded rows are those that stood below row~$N$ before the permutation.")
    if shading and matrix.brace and subject.has_defined("P"):
        sentences.append(f"Together, the shaded rows form~${matrix.brace[1]}$.")
    return " ".join(sentences)


def _as_equations(subject: Subject, matrix: Matrix, note: str) -> Iterator[Node]:
    """A `note` defines what a lone matrix needs, since an equation has no caption."""
    displays = subject.medium.matrix_equations(matrix, subject.label("matrix"))
    if not subject.bare:
        sentences = [*_definitions(subject), *explain(subject).derivation(set())]
        lead = (
            "The matrix is"
            if len(displays) == 1
            else "With subscripts for ranges of rows and columns, the matrix is given by"
        )
        yield say(*sentences, lead)
    yield from displays
    yield from running_on(say(note.strip()))


def _whole(subject: Subject, matrix: Matrix, own: Drawing, ours: str, note: str) -> Iterator[Figure]:
    """The matrix, after those that it is derived from: beside it if they fit, and otherwise where P has to show."""
    steps = [] if subject.bare else list(explain(subject).earlier_matrices())
    earlier = [subject.medium.matrix_drawings(step)[0] for step, *_ in steps]
    # Beside the matrix that it comes from, it keeps all its shades.
    together = reduce(side_by_side, [*earlier, subject.medium.matrix_drawings(matrix)[0]]) if earlier else None
    if together and subject.medium.fits_one_figure(together):
        *others, last = (drawing.matrices[0] for drawing in (*earlier, own))
        names = phrases.joined([f"${each.name}$" for each in others])
        note = (
            "The shaded parts are transposes of each other." if last.ruled else _legend(subject, last, others[-1].name)
        )
        noun = phrases.plural("matrix", len(others), "matrices")
        whose = f" for $D = {subject.code.length}$" if len(steps) == 1 and last.ruled else ""
        caption = subject.caption("matrix", f"The {noun} {names}{whose} (left), and t{ours[1:]} (right)", note)
        subject.leave_out(*(label for *_, label in steps if label and subject.may_abridge))
        yield Figure(together, caption, subject.label("matrix"))
        return
    for drawing, (step, problem, label) in zip(earlier, steps, strict=True):
        if label and subject.may_abridge:
            # On its own it would be a large figure for another problem.
            subject.leave_out(label)
        elif label:
            shape = phrases.size(len(step.rows), len(step.rows[0]))
            caption = text(f"The ${shape}$ encoding matrix ${step.name}$ for {problem}.")
            yield Figure(drawing, caption, subject.label(label))
    yield Figure(own, subject.caption("matrix", ours, note), subject.label("matrix"))


def _in_one_shade(matrix: Matrix) -> Matrix:
    """Blocks cannot be made out in a permuted matrix on its own, so the rows below the identity share one tint."""
    tints, width = list(dict.fromkeys(region.tint for region in matrix.regions)), len(matrix.rows[0])
    if matrix.ruled or len(tints) <= 2:
        return matrix
    rows = (region for region in matrix.regions if not region.left)
    shaded = (replace(row, width=width, tint=tints[row.tint != tints[0]]) for row in rows)
    return replace(matrix, regions=tuple(shaded))


def _tiles(subject: Subject, parts: list[Drawing], ours: str, note: str) -> Iterator[Figure]:
    for n, part in enumerate(parts, 1):
        tile = part.matrices[0]
        top, left = tile.rows_above, tile.columns_before
        place = f"Rows {top + 1} to {top + len(tile.rows)}, columns {left + 1} to {left + len(tile.rows[0])}"
        if n == 1:
            caption = subject.caption(
                "matrix",
                ours,
                f"{place}; {len(parts) - 1} more {phrases.plural('part', len(parts) - 1)} to follow. {note}",
            )
        else:
            caption = text(f"{place} of ${explain(subject).matrix_name}$.")
        yield Figure(part, caption, subject.label("matrix" if n == 1 else f"matrix:{n}"), floats=False)
