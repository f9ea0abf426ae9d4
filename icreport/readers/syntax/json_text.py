"""JSON, without the slips that its parser would pass over or choke on."""

import json
from typing import Any

from icreport.errors import InputError


def json_object(text: str, opening: str) -> dict[str, Any]:
    """Every error starts with `opening`."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        # Readers of JSON disagree on which of two values counts, so a file could pass here and mislead elsewhere.
        if len(record := dict(pairs)) < len(pairs):
            raise InputError(f"{opening}an object has a key twice")
        return record

    try:
        value = json.loads(text, object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"{opening}line {error.lineno} is not valid JSON ({error.msg})") from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError(f"{opening}it is nested too deeply, or holds a number that is too long") from None
    if type(value) is not dict:
        raise InputError(f"{opening}it holds no JSON object")
    return value
