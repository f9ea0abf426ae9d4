"""A problem from a path, from text or from a Python object."""

import re
from dataclasses import replace
from pathlib import Path

from icreport import limits
from icreport.errors import InputError
from icreport.option_names import OptionName
from icreport.problems.listed import ListedProblem
from icreport.readers.problems import structures
from icreport.readers.problems.delimited import UnknownFormatError
from icreport.readers.problems.formats import FORMATS, read_in_any_format
from icreport.readers.problems.graph6 import is_graph6
from icreport.readers.problems.reading import announce
from icreport.readers.source import Source, from_file, from_text, names_file

# No system allows a longer path.
_LONGEST_PATH = 4096


def is_problem_file(given: str, folder: Path = Path()) -> bool:
    """Text is taken for a file's name unless it looks like a problem and no such file exists."""
    if len(given) > _LONGEST_PATH:
        return False
    has_signs = re.search(r"[,→]|\(.*\)|\{.*\}", given) and not re.search(r"\.\w{1,8}$|/", given)
    starts = re.search(r"^\s*([({\[$<]|\\[\[(]|$)|[|\n=]|\[\[|->|^\s*\d+ *(--|:)|\\(begin|to)\b", given)
    looks_like_text = has_signs or starts or is_graph6(given)
    return not looks_like_text or names_file(given, folder)


def read_problems(given: object, named: str | None = None) -> list[ListedProblem]:
    """`given` is text, a path, a Python structure, or a list of texts, dictionaries or graphs."""
    if isinstance(given, Path) or (isinstance(given, str) and is_problem_file(given)):
        return parse_problems(from_file(Path(given)), named, is_file=True)
    if isinstance(given, str):
        return parse_problems(from_text(str(OptionName("problem")), given), named)
    if isinstance(given, list | tuple) and given and all(_is_whole_problem(each) for each in given):
        limits.require(len(given), limits.TABLE_ROWS, "problems")
        return [problem for each in given for problem in read_problems(each, named)]
    reading = structures.from_value(given, named)
    # A dictionary says which receiver knows what, so there is no guess to own up to.
    reading = replace(reading, is_inferred=False) if isinstance(given, dict) else reading
    announce(Source("problem", ""), [reading], is_file=False)
    return [reading.problem]


def _is_whole_problem(given: object) -> bool:
    return isinstance(given, str | dict) or hasattr(given, "adj")


def read_problem(given: object, named: str | None = None) -> ListedProblem:
    first, *more = read_problems(given, named)
    if more:
        holds = f"{OptionName('problem')} holds {len(more) + 1} problems"
        if all(each.receivers == 1 for each in (first, *more)):
            raise InputError(f"{holds} of one receiver; to join lines, end each in a comma")
        raise InputError(f"{holds}; give one, or use `icreport table`")
    return first


def parse_problems(source: Source, named: str | None, is_file: bool = False) -> list[ListedProblem]:
    if not source.lines():
        raise InputError(f"{source.name} holds no problem; write one such as (1|2,3),(2|3),(3|-)")
    if re.match(r"\s*+(>>sparse6<<)?:[?-~]++\s", source.text + "\n"):
        raise source.error(1, "sparse6 is not read; convert it to graph6 with nauty's copyg -g")
    try:
        readings = read_in_any_format(source, named)
    except UnknownFormatError as error:
        advice = f"write (1|2,3),(2|3),(3|-), or use a format that {OptionName('problem_format')} can name"
        raise InputError(f"{error}; {advice}: {', '.join(FORMATS)}") from None
    announce(source, readings, is_file)
    return [each.problem for each in readings]
