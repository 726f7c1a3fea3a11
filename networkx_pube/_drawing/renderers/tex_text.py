"""Users' text for LaTeX, with no package and in any engine."""

from __future__ import annotations

import re
import unicodedata

from ..._base.errors import InvalidInput
from ..mathematics import pieces

# pdfLaTeX shows the number of a character that it has no glyph for; other engines, the character.
FALLBACK = r"\providecommand\pubechar[2]{\ifdefined\Umathchar#2\else[U+#1]\fi}"

_SPELLED = {
    **{c: rf"\{c}" for c in "#%&{}_"},
    **{c: rf"\texttt{{\char{ord(c)}}}" for c in '"$^~`'},
    **{
        c: rf"\{name}{{}}"
        for c, name in zip("ßæÆœŒøØłŁı", ["ss", "ae", "AE", "oe", "OE", "o", "O", "l", "L", "i"])
    },
    "\\": r"\textbackslash{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "-": "-{}",
    "'": "'{}",
    "[": "{[}",
    "*": "{*}",
    "…": r"\dots{}",
    "→": r"$\to$",
    "–": "--{}",
    "—": "---{}",
    "’": "'{}",
    "µ": r"$\mu$",
    "\xa0": "~",
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc")
)
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"


def _character(c: str) -> str:
    """Return what typesets one character."""
    if c in _SPELLED or c.isascii():
        return _SPELLED.get(c, c)
    if c in _GREEK:
        name = unicodedata.name(c).split()[-1].lower().replace("lamda", "lambda")
        return f"$\\{name.capitalize() if c.isupper() else name}$"
    base, *marks = list(unicodedata.normalize("NFD", c))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return "\\" + _ACCENTS[marks[0]] + "{" + base.replace("i", r"\i") + "}"
    return rf"\pubechar{{{ord(c):04X}}}{{{c}}}"


def tex_text(text: str) -> str:
    """Return LaTeX that shows this text just as it is."""
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _formula(source: str) -> str:
    """Return a formula for LaTeX, unless it would break the picture around it."""
    bare, depth = re.sub(r"\\.", "", source), 0
    for character in bare:
        if (depth := depth + (character == "{") - (character == "}")) < 0:
            break
    if depth or re.search(r"[%#\\]", bare):
        raise InvalidInput(f"math: the formula {source!r} has a stray brace, %, # or backslash")
    return f"${source}$"


def tex_with_formulas(text: str) -> str:
    """Do as `tex_text`, but leave what is between dollar signs to LaTeX."""
    return "".join(_formula(x) if is_formula else tex_text(x) for x, is_formula in pieces(text))
