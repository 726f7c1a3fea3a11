"""Users' links, as a browser will read them."""

from __future__ import annotations

import html
import re
from collections.abc import Mapping

_SCHEMES = ("http", "https", "ftp", "mailto", "file", "doi")
# A longer link is cut off, since cleaning it takes several passes.
_LONGEST = 8000


def escapes(*ends: object) -> dict[str, str]:
    """Return what Graphviz's escapes stand for at a node, or at the edge between two."""
    names = list(map(str, ends))
    return dict(zip("N", names)) if len(names) < 2 else dict(zip("THE", [*names, "->".join(names)]))


def safe_link(link: str, names: Mapping[str, str]) -> str:
    """Return a link if it is relative or has a listed scheme, and else "".

    `names` fill in Graphviz's escapes.
    """
    link, before = re.sub(r"\\(.)", lambda m: names.get(m[1], m[0]), link[:_LONGEST]), ""
    # Each step can put together what the other would have caught.
    while link != before:
        before = link
        link = re.sub(r"&#?\w+;", lambda match: html.unescape(match[0]), link)
        link = "".join(c for c in link if c.isprintable() and c not in '<>"\\').strip()
    scheme = re.match(r"([^/?#]*):", link)
    is_allowed = scheme is None or scheme[1].lower() in _SCHEMES
    # An entity without its semicolon is left alone here, but a browser decodes it.
    return link if is_allowed and not re.match(r"[^/?#]*&", link) else ""
