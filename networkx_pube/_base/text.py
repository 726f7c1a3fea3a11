"""Users' text made safe to show, and small helpers for the wording of messages."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable

# Control characters, what XML forbids, and the marks that reorder the text around them.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# In characters: the longest line of a label, and the longest label before it is cut off.
_WRAP_AT, _LONGEST = 40, 1000
# A line may end after a space or one of these marks, or where a capital follows a small letter. A
# formula between dollar signs is one word. Only a word of over 120 characters is broken.
_WORD = re.compile(
    r"(?:\$[^$]{1,120}\$|[^ /_.:,;|\\-](?!(?<=[a-z])[A-Z])){0,120}"
    r"(?:[a-z](?=[A-Z])|[/_.:,;|\\-]{0,9} *)"
)


def visible(text: str) -> str:
    """Return `text` with each character that would act, and not show, spelled as an escape."""
    return _UNSAFE.sub(lambda match: ascii(match[0])[1:-1], text)


def count_with_noun(count: int, noun: str) -> str:
    """Return "1 edge" or "2,000 edges"."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def fewest_pages_noun(kind: str) -> str:
    """Return what the fewest pages of this kind, "stack" or "queue", are called."""
    return "queue number" if kind == "queue" else "thickness"


def wrapped(line: str, longest: int) -> list[str]:
    """Return a line as lines of at most so many characters, as far as its words allow."""
    if len(line) <= longest:
        return [line]
    lines = [""]
    for word in _WORD.findall(line):
        if lines[-1] and word and len(lines[-1]) + len(word.rstrip()) > longest:
            lines.append("")
        lines[-1] += word
    return [part.rstrip() for part in lines]


def text_lines(text: str) -> list[str]:
    """Return the lines in which a text is shown: wrapped, cut off if huge, and `visible`."""
    if len(text) <= _WRAP_AT and text.isascii() and text.isprintable():
        return [text]
    lines = []
    for line in (text if len(text) <= _LONGEST else text[:_LONGEST] + "…").split("\n"):
        line = visible(line)
        lines += wrapped(line, _WRAP_AT)
    return lines


def label_lines(attributes: dict[str, str], name: str = "") -> list[str]:
    """Return the lines of the label in these Graphviz `attributes`, or else those of the `name`.

    A ``label`` attribute has Graphviz's escapes, but a name is only ever text.
    """
    if "label" not in attributes:
        return text_lines(name) if name else []
    label = attributes["label"]
    if "record" in attributes.get("shape", ""):
        label = " | ".join(f.strip() for f in re.sub(r"<[^>]*>|[{}]", "", label).split("|"))
    meaning = {"n": "\n", "l": "\n", "r": "\n", "N": name, "\\": "\\"}
    label = re.sub(r"\\(.)|&#?\w+;", lambda m: meaning.get(m[1]) or html.unescape(m[0]), label)
    return text_lines(label.rstrip("\n"))


def listing(items: Iterable[object], most: int = 12) -> str:
    """Return the first few `items` with commas between them, for a message.

    They go by their ``repr``, so that control characters stay harmless.
    """
    items = list(items)
    more = f" and {len(items) - most} more" if len(items) > most else ""
    return ", ".join(map(repr, items[:most])) + more
