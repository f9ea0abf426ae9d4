"""A command's flags, made from the declarations of its options."""

from collections.abc import Callable
from functools import wraps
from inspect import Parameter, Signature, signature
from typing import Annotated, Any

import typer

from icreport import values
from icreport.options import Option, Options, declared


def _parameter(option: Option) -> Parameter:
    is_switch = option.kinds == (bool,)
    flag = typer.Option(
        *option.flags,
        help=option.help,
        metavar=" " if is_switch else option.metavar,
        rich_help_panel=option.panel,
        show_default=False,
    )
    kind, default = (bool, False) if is_switch else (str | None, None)
    return Parameter(option.name, Parameter.KEYWORD_ONLY, default=default, annotation=Annotated[kind, flag])


def _value(option: Option, typed: Any) -> object:
    if typed is True:
        return not option.default
    return values.typed_whole(option.flags[0], typed) if option.kinds[0] is int else typed


def with_flags(*groups: type[Options], on_screen: bool = False) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """The command gets one object for each group, and then any parameters of its own."""
    options = [each for group in groups for each in declared(group).values() if each.on_screen or not on_screen]
    panels = ("Instance", "Code", "Content", "Look")
    options.sort(key=lambda option: panels.index(option.panel))

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @wraps(command)
        def run(**typed: Any) -> None:
            given = {each.name: typed.pop(each.name) for each in options}
            chosen = {
                each.name: _value(each, given[each.name]) for each in options if given[each.name] not in (None, False)
            }
            command(*(group.from_values(chosen) for group in groups), **typed)

        own = [each.replace(kind=Parameter.KEYWORD_ONLY) for each in signature(command).parameters.values()]
        parameters = [*map(_parameter, options), *own[len(groups) :]]
        run.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {each.name: each.annotation for each in parameters}
        return run

    return decorate
