"""JSON, without repeated keys and within the limit on nesting."""

from __future__ import annotations

import json
import re
from typing import Any

from ..._base.errors import InvalidInput
from ..records import MAX_NESTING, MAX_VALUES, Data, error_at, line_at, too_deep

_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]', re.DOTALL)


def _object(pairs: list[tuple[str, Any]]) -> Data:
    """Return the dict of a JSON object. A repeated key would drop a value, and is an error."""
    data: Data = {}
    for key, value in pairs:
        if key in data:
            raise InvalidInput(f"an object has the key {key!r} twice")
        data[key] = value
    return data


def load(text: str) -> Any:
    """Parse JSON, after a quick pass that holds it to the limits."""
    depth = containers = 0
    for match in _BRACKET.finditer(text):
        depth += (match[0] in "[{") - (match[0] in "]}")
        containers += match[0] in "[{"
        if containers > MAX_VALUES:
            raise InvalidInput(f"more than {MAX_VALUES:,} lists and objects")
        if depth > MAX_NESTING:
            raise too_deep(line_at(text, match.start()))
    try:
        return json.loads(text, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise error_at(error.lineno, f"broken JSON: {error.msg}") from None
    except ValueError as error:
        raise InvalidInput(str(error)) from None
