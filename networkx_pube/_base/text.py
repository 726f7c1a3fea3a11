"""Users' text, made safe to show."""

from __future__ import annotations

import re

# Control characters, what XML forbids, and the marks that reorder the text around them.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def visible(text: str) -> str:
    """`text` with each character that would act, and not show, spelled as an escape."""
    return _UNSAFE.sub(lambda match: ascii(match[0])[1:-1], text)
