"""A dict of attributes as Python prints it, in the output of ``nx.write_edgelist`` and the like."""

from __future__ import annotations

import ast
import re

from .records import Data

# Python's parser needs far more memory than its text, so a longer dict is not read.
_LONGEST = 100_000


def printed_dict(text: str) -> Data | None:
    """Return the dict, or None if the text is not one. It may hold NumPy's numbers and strings."""
    text = re.sub(r"(?<=: )np\.(?:\w+(?=\()|(True|False)_)", r"\1", text[:_LONGEST])
    try:
        data = ast.literal_eval(re.sub(r"(?<=: )\(?(nan|-?inf)\)?(?=[,}])", r"'\1'", text))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None
    return {str(key): value for key, value in data.items()} if isinstance(data, dict) else None
