"""Jinja2 with delimiters that are safe in LaTeX, over our templates and a user's overrides."""

import traceback
from collections.abc import Callable, Iterable, Sized
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, FunctionLoader, StrictUndefined, TemplateSyntaxError
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment

from icreport import files, limits
from icreport.errors import IcreportError, InputError, unknown_choice
from icreport.option_names import OptionName

_PACKAGE = Path(__file__).parents[1]
# A wheel carries the templates inside the package, and a checkout beside it.
OURS = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
_MOST_EXPONENT = 100
_SUFFIX, _RELEASE_1_SUFFIX = ".latex.j2", ".tex.j2"


def _overrides(names: Iterable[str], suffix: str) -> bool:
    return any(name.endswith(suffix) and not name.startswith("_") for name in names)


def _by_name(folder: Path) -> dict[str, Path]:
    """Names are unique across back ends, so a template may lie in the folder or one level down."""
    found = (path for pattern in ("*/*.j2", "*.j2") for path in sorted(folder.glob(pattern)))
    # macOS and editors leave hidden files beside the real ones.
    return {path.name: path for path in found if not any(p.startswith(".") for p in path.relative_to(folder).parts)}


def _loader(paths: dict[str, Path]) -> FunctionLoader:
    def load(name: str) -> tuple[str, str, Callable[[], bool]] | None:
        return (files.read_text(paths[name]), str(paths[name]), lambda: True) if name in paths else None

    return FunctionLoader(load)


class _Environment(SandboxedEnvironment):
    """A slip such as 9**9**9 would never end."""

    intercepted_binops = frozenset({"*", "**"})

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        sizes = [len(side) if isinstance(side, Sized) else abs(side) for side in (left, right)]
        if sizes[0] * sizes[1] > limits.FILE_BYTES or (operator == "**" and sizes[1] > _MOST_EXPONENT):
            raise OverflowError(f"the result of {operator} is too large")
        return super().call_binop(context, operator, left, right)


class Templates:
    def __init__(self, folder: Path | None = None) -> None:
        ours = _by_name(OURS)
        self._overrides = _checked_overrides(folder, ours) if folder else {}
        self._environment = _Environment(
            loader=ChoiceLoader([_loader(self._overrides), _loader(ours)]),
            block_start_string=r"\BLOCK{",
            block_end_string="}",
            variable_start_string=r"\VAR{",
            variable_end_string="}",
            comment_start_string=r"\NOTE{",
            comment_end_string="}",
            trim_blocks=True,
            lstrip_blocks=True,
            undefined=StrictUndefined,
        )
        for name in self._overrides:
            try:
                self._environment.get_template(name)
            except IcreportError:
                raise
            except TemplateSyntaxError as error:
                raise InputError(
                    f"{files.shown(error.filename or name)}, line {error.lineno}: {error.message}"
                ) from None
            except (RecursionError, SyntaxError, MemoryError, ValueError):
                raise InputError(f"{files.shown(self._overrides[name])} is nested too deeply, or too large") from None

    @property
    def of_release_1(self) -> bool:
        """Whether LaTeX is written by release 1's templates, because the user overrides one of them."""
        return _overrides(self._overrides, _RELEASE_1_SUFFIX)

    @property
    def shape_only_latex(self) -> bool:
        return bool(self._overrides) and all(name.endswith((_RELEASE_1_SUFFIX, _SUFFIX)) for name in self._overrides)

    def render(self, name: str, /, **variables: object) -> str:
        try:
            return self._environment.get_template(name).render(variables).rstrip("\n")
        except IcreportError:
            raise
        except Exception as error:
            theirs = set(map(str, self._overrides.values()))
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in theirs]
            if not frames:
                raise
            place = f"{files.shown(frames[-1].filename)}, line {frames[-1].lineno}"
            raise InputError(f"{place}: {files.shown(str(error))}") from None


@cache
def _default() -> Templates:
    return Templates()


def templates(folder: Path | None) -> Templates:
    """A user's folder is read anew each time, since it may be edited between two calls."""
    return Templates(folder) if folder else _default()


def _checked_overrides(folder: Path, ours: dict[str, Path]) -> dict[str, Path]:
    if not folder.is_dir():
        raise InputError(f"{OptionName('templates')} {files.shown(folder)} is not a folder")
    overrides = _by_name(folder)
    if not overrides:
        raise InputError(f"{OptionName('templates')} {files.shown(folder)} holds no template, such as table.latex.j2")
    for name in overrides:
        # A name that starts with an underscore is the user's own, for `include`.
        if name not in ours and not name.startswith("_"):
            raise unknown_choice("template", name, ours)
    # A copy of our whole folder has both sets, and only one of them can apply.
    if _overrides(overrides, _SUFFIX) and _overrides(overrides, _RELEASE_1_SUFFIX):
        overrides = {name: path for name, path in overrides.items() if not _is_ours(path, ours.get(name))}
    if _overrides(overrides, _SUFFIX) and _overrides(overrides, _RELEASE_1_SUFFIX):
        raise InputError(
            f"{OptionName('templates')} {files.shown(folder)} changes both .latex.j2 and .tex.j2 files; keep one set"
        )
    return overrides


def _is_ours(path: Path, original: Path | None) -> bool:
    return original is not None and files.read_text(path) == files.read_text(original)
