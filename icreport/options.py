"""An option is one field of a dataclass. Its flag, its manifest key, its argument and its check follow from that."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace
from functools import wraps
from typing import Annotated, Any, Concatenate, Literal, ParamSpec, Self, TypeVar, get_args, get_origin

from icreport import values
from icreport.errors import InputError, unknown_choice
from icreport.option_names import OptionName

P = ParamSpec("P")
Chosen = TypeVar("Chosen", bound="Options")
First = TypeVar("First")
Result = TypeVar("Result")
_DECLARED: dict[type, dict[str, "Option"]] = {}


@dataclass(frozen=True)
class Option:
    """A whole number, a truth value, a text or a word from a list is checked by its type. Others need a `check`.

    `long` is the flag of an option whose name is a letter. `on_screen` says whether `icreport show` has it.
    """

    panel: str
    help: str
    metavar: str = "NAME"
    check: Callable[[str, Any], object] | None = None
    long: str = ""
    on_screen: bool = True
    # These come from the field.
    name: str = ""
    kinds: tuple[Any, ...] = ()
    default: object = None

    @property
    def flags(self) -> tuple[str, ...]:
        if self.long:
            return f"-{self.name}", f"--{self.long}"
        return (f"--{'no-' if self.default is True else ''}{self.name.replace('_', '-')}",)

    def checked(self, value: object) -> object:
        name = self.name if self.long or self.default is True else str(OptionName(self.name))
        if value is None and self.default is None:
            return None
        if self.check:
            return self.check(name, value)
        if get_origin(kind := self.kinds[0]) is Literal:
            return values.choice(self.name.replace("_", " "), value, get_args(kind))
        checks: dict[object, Callable[[str, Any], object]] = {int: values.whole, bool: values.flag, str: values.words}
        return checks[kind](name, value) if kind in checks else value


def declared(options: type["Options"]) -> dict[str, Option]:
    if found := _DECLARED.setdefault(options, {}):
        return found
    for each in fields(options):
        kind, option = get_args(each.type)
        kinds = (kind,) if get_origin(kind) in (None, Literal, Annotated) else get_args(kind)
        found[each.name] = replace(option, name=each.name, kinds=kinds, default=each.default)
    return found


@dataclass(frozen=True)
class Options:
    """Once made, it holds each value as its check returned it."""

    def __post_init__(self) -> None:
        for name, option in declared(type(self)).items():
            if getattr(self, name) is not option.default:
                object.__setattr__(self, name, option.checked(getattr(self, name)))

    @classmethod
    def from_values(cls, given: Mapping[str, Any]) -> Self:
        """It takes its own options from these, and ignores the others."""
        return cls(**{name: value for name, value in given.items() if name in declared(cls)})

    def changed(self, *without: str) -> list[str]:
        """The names of the options that are not at their defaults, apart from these."""
        options = declared(type(self)).items()
        return [name for name, option in options if getattr(self, name) != option.default and name not in without]

    def arguments(self, *without: str) -> list[str]:
        """The flags that ask for it. A file or a folder goes by its name alone, so no output holds a user's path."""
        words = []
        for name in self.changed(*without):
            words.append(declared(type(self))[name].flags[0])
            value = getattr(self, name)
            if isinstance(value, tuple):
                words.append(",".join(map(str, value)))
            elif not isinstance(value, bool):
                words.append(str(getattr(value, "name", value)))
        return words


def do_not_combine(first: str, second: str, reason: str) -> InputError:
    """The error for two options, given by their names, that exclude each other."""
    return InputError(f"{OptionName(first)} and {OptionName(second)} do not combine: {reason}")


class _UnknownOptionError(InputError, TypeError):
    pass


def _with_all_arguments(docstring: str, options: Mapping[str, Option]) -> str:
    """Options that the docstring's Args leave out are explained there by their help, so none is ever missing."""
    lines = [
        f"    {name}: {'If false: ' if option.default is True else ''}{option.help}\n"
        for name, option in options.items()
        if f"\n    {name}: " not in docstring
    ]
    return docstring.replace("\nReturns:", "".join(lines) + "\nReturns:")


def _spread(options: Any, function: Callable[..., Result], leading: int) -> Callable[..., Result]:
    @wraps(function)
    def call(*args: Any, **kwargs: Any) -> Result:
        first = [*args[:leading], *(kwargs.pop(each.name) for each in kept[len(args) :] if each.name in kwargs)]
        if unknown := [name for name in kwargs if name not in declared(options)]:
            raise _UnknownOptionError(str(unknown_choice("option", unknown[0], declared(options))))
        return function(*first, options(*args[leading:], **kwargs))

    own = inspect.signature(function)
    kept = list(own.parameters.values())[:leading]
    spread = [
        each.replace(annotation=get_args(each.annotation)[0]) for each in inspect.signature(options).parameters.values()
    ]
    call.__signature__ = own.replace(parameters=[*kept, *spread])  # type: ignore[attr-defined]
    typed = {each.name: each.annotation for each in (*kept, *spread) if each.annotation is not each.empty}
    call.__doc__ = _with_all_arguments(inspect.getdoc(function) or "", declared(options))
    call.__annotations__ = typed | {"return": own.return_annotation}
    return call


def options_as_arguments(options: Callable[P, Chosen]) -> Callable[[Callable[[Chosen], Result]], Callable[P, Result]]:
    """Give a function of these options their own signature, for callers, type checkers and `help` alike."""
    return lambda function: _spread(options, function, 0)


def options_after_first_argument(
    options: Callable[P, Chosen],
) -> Callable[[Callable[[First, Chosen], Result]], Callable[Concatenate[First, P], Result]]:
    """The same after one argument of its own."""
    return lambda function: _spread(options, function, 1)
