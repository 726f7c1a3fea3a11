"""What the XML formats share."""

import re

from ..records import error_at, line_at

# With an external DTD named, expat drops an unknown entity without a word.
_ENTITY = re.compile(
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)|(<!ENTITY|&(?!#|(?:amp|lt|gt|quot|apos);)[\w.:-]+;)",
    re.DOTALL,
)


def plain_xml(text: str) -> str:
    """Return the text without its declaration. A text with entities is an error."""
    for match in _ENTITY.finditer(text):
        if match[1]:
            raise error_at(
                line_at(text, match.start()), f"XML entities are not expanded: {match[1][:40]!r}"
            )
    # Nothing may stand before an XML declaration, so blank it out.
    return re.sub(r"\A\s*<\?xml[^>]*>", lambda match: "\n" * match[0].count("\n"), text)
