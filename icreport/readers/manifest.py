"""icreport.toml, as far as its shape: which keys stand where. The library checks their values."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from icreport import files
from icreport.errors import InputError, quoted, unknown_choice
from icreport.options import Option, Options, declared
from icreport.readers.toml import parse_toml

FORMAT = 1
Values = dict[str, Any]


class _Keys(NamedTuple):
    instance: Mapping[str, Option]
    report: Mapping[str, Option]
    # The other commands, which take no list of instances.
    others: Mapping[str, Mapping[str, Option]]


@dataclass(frozen=True)
class Entry:
    """One [[output]], with the defaults filled in. `place` names it in messages."""

    place: str
    command: str
    paths: list[Path]
    instances: list[Values]
    options: Values

    @property
    def names_instance(self) -> bool:
        return any({"K", "problem"} & each.keys() for each in (*self.instances, self.options))


def read_manifest(path: Path, instance: type[Options], report: type[Options], **others: type[Options]) -> list[Entry]:
    """The keys are the options of an instance, of a report, and of each other command."""
    keys = _Keys(declared(instance), declared(report), {command: declared(each) for command, each in others.items()})
    name = files.shown(path)
    content = parse_toml(name, files.read_text(path))
    if "format" in content and (type(content["format"]) is not int or content["format"] != FORMAT):
        raise InputError(f"{name} has format = {quoted(content['format'])}, and this icreport reads format = {FORMAT}")
    _keys(name, content, {}, ("format", "defaults", "output"))
    if "format" not in content:
        raise InputError(f"{name} has no format version; start it with the line: format = {FORMAT}")
    defaults = _keys(f"{name}, [defaults]", content.get("defaults", {}), {**keys.instance, **keys.report})
    outputs = content.get("output")
    if not isinstance(outputs, list) or not outputs:
        raise InputError(f"{name} lists no output; add one under the line [[output]]")
    return [_entry(f"{name}, output {n}", output, defaults, path.parent, keys) for n, output in enumerate(outputs, 1)]


def _keys(place: str, table: object, options: Mapping[str, Option], more: tuple[str, ...] = ()) -> Values:
    """An option goes by its name, or by its long flag with dashes or underscores."""
    allowed = (*options, *more)
    aliases = {each.flags[-1][2:].replace("-", dash): name for name, each in options.items() for dash in "-_"}
    aliases |= {"output": "path"} if "path" in more else {}
    if not isinstance(table, dict):
        raise InputError(f"{place} must be a table of keys, not {quoted(table)}")
    values: Values = {}
    for typed, value in table.items():
        key = aliases.get(typed, typed)
        if key not in allowed:
            choices = [*allowed, *(alias for alias, meant in aliases.items() if meant in allowed)]
            raise InputError(f"{place}: {unknown_choice('key', typed, choices)}")
        if key in values:
            raise InputError(f"{place}: the key {quoted(typed)} repeats {key}; keep one")
        values[key] = not value if typed.startswith(("no-", "no_")) and isinstance(value, bool) else value
    return values


def _entry(place: str, table: object, defaults: Values, folder: Path, keys: _Keys) -> Entry:
    if isinstance(table, dict) and isinstance(table.get("path"), str):
        place += f" ({files.shown(table['path'])})"
    command = table.get("command", "report") if isinstance(table, dict) else "report"
    if command not in (commands := ("report", *keys.others)):
        raise InputError(f"{place}: {unknown_choice('command', command, commands)}")
    options, more = (
        ({**keys.instance, **keys.report}, ("instances",)) if command == "report" else (keys.others[command], ())
    )
    own = _keys(place, table, options, ("path", "command", *more))
    paths = own.get("path", [])
    paths = paths if isinstance(paths, list) else [paths]
    if not paths or not all(isinstance(path, str) and "\0" not in path for path in paths):
        raise InputError(f'{place}: the key path must name a file or list several, like path = "matrix.tex"')
    values = {key: value for key, value in (defaults | own).items() if key in (*options, *more)}
    if isinstance(defaults.get("notation"), dict) and isinstance(own.get("notation"), dict):
        values["notation"] = defaults["notation"] | own["notation"]
    members = values.pop("instances", [{}])
    if not isinstance(members, list) or not members:
        raise InputError(f"{place}: the key instances must list at least one, like [{{K = 7, D = 3}}]")
    shared = {key: values.pop(key) for key in keys.instance if key in values and command == "report"}
    instances = [shared | _keys(f"{place}, instance {n}", each, keys.instance) for n, each in enumerate(members, 1)]
    return Entry(place, command, [folder / path for path in paths], instances, values)
