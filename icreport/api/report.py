"""Reports on one code or several."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from icreport import values
from icreport.api.draft import DIGEST_ROWS, Draft, command_line
from icreport.api.instance import Instance
from icreport.api.publication import Publication
from icreport.document.forms import Forms
from icreport.document.nodes import Document
from icreport.document.options import NOTEBOOK, Content, Page
from icreport.document.summary import summary_document
from icreport.errors import InputError
from icreport.render import data
from icreport.render.look import Look
from icreport.solving.solution import Solution
from icreport.solving.summary import summary_row
from icreport.solving.variants import Variant, variants

_BESIDE_VARIANTS = ("-K", "-D", "--field", "--budget")


@dataclass(frozen=True, kw_only=True)
class ReportOptions(Look, Content):
    pass


def check_content(instances: Sequence[Instance], content: Content) -> None:
    """Refuse, before any work, options that do not apply to these instances."""
    for instance in instances:
        if content.receiver is not None:
            values.within("--receiver", content.receiver, instance.problem.receivers)
        family = instance.problem.family
        allowed = _BESIDE_VARIANTS if family and family.shifted else (*_BESIDE_VARIANTS, "--interference")
        others = (word for word in instance.arguments if word.startswith("-") and word not in allowed)
        if content.variants and (other := next(others, None)):
            raise InputError(f"--variants and {other} do not combine: the variants start from -K and -D alone")
        if content.form == "compact" and not instance.has_closed_forms:
            raise InputError("--form compact needs the closed forms of --code air; use --form auto")
    if content.caption and content.sections not in (("matrix",), ("decoding",)):
        raise InputError("--caption names one object; use it with --sections matrix or --sections decoding")


class ReportDraft(Draft):
    def __init__(
        self, instances: Sequence[Instance], solutions: Sequence[Solution], chosen: ReportOptions, command: str = ""
    ) -> None:
        content, look = Content.among(vars(chosen)), Look.among(vars(chosen))
        check_content(instances, content)
        names = [solution.name for solution in solutions]
        if repeated := next((name for name in names if names.count(name) > 1), None):
            raise InputError(f"the instance {repeated} is listed twice; keep one")
        flags = [*content.arguments(), *look.arguments("engine")]
        asked = "; ".join(command_line("report", *each.arguments, *flags) for each in instances)
        super().__init__(content, look, command or asked, [path for each in instances for path in each.inputs])
        self._solutions, self._chosen = solutions, content

    @cached_property
    def _variants(self) -> list[Variant]:
        return [each for base in self._solutions if self._chosen.variants for each in variants(base)]

    @property
    def leaves_gap(self) -> bool:
        return any(each.optimality.status != "optimal" and not each.is_best for each in self._solutions)

    def compose(self, page: Page) -> Document:
        # This comes before sympy loads, so that a refusal is immediate.
        for solution in (*self._solutions, *(each.solution for each in self._variants if each.solution)):
            Forms(solution, self._chosen, page).check()
        from icreport.document.report import report

        return report(self._solutions, self._variants, self._chosen, page)

    def digest(self) -> Document:
        rows = [summary_row(solution) for solution in self._solutions]
        return summary_document(rows[:DIGEST_ROWS], "", Content(title=self._chosen.title), NOTEBOOK)

    def json(self) -> str:
        return data.code_json(self._solutions, [each.solution for each in self._variants if each.solution])

    def csv(self) -> str:
        if len(self._solutions) > 1:
            raise InputError("a .csv file holds one matrix; give it one instance, or write .json")
        return data.matrix_csv(self._solutions[0].proved)


class Report(Publication):
    """A proved report on one code or several, ready to be written. `IndexCode.report` and `report` make one.

    >>> icreport.index_code(7, 3).report(style="ieee")
    <Report on K7-D3>
    """

    def __init__(self, instances: Sequence[Instance], solutions: Sequence[Solution], chosen: ReportOptions) -> None:
        super().__init__(ReportDraft(instances, solutions, chosen))
        self._names = [solution.name for solution in solutions]

    def __repr__(self) -> str:
        return f"<Report on {', '.join(self._names)}>"
