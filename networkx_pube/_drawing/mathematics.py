"""Formulas between dollar signs, which count as such only in a style that has the key `MATH`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress

MATH = "pube_math"

FORMULA = re.compile(r"\$([^$]+)\$")
_LOWERED = dict(zip("0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"))
_RAISED = dict(zip("0123456789+-=()in*′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱⁿ*′"))
_SYMBOLS = {"ell": "ℓ", "infty": "∞", "times": "×", "cdot": "·", "to": "→", "prime": "′"}
_SYMBOLS |= {"leq": "≤", "geq": "≥", "in": "∈", "pm": "±", "dots": "…", "emptyset": "∅"}


def pieces(line: str) -> Iterator[tuple[str, bool]]:
    """Yield the pieces of a line, each with whether it is a formula. Those lose their signs."""
    for i, piece in enumerate(FORMULA.split(line)):
        yield piece, i % 2 == 1


def _symbol(command: re.Match[str]) -> str:
    """Return the character for a command such as ``\\alpha``, or else the command's name."""
    name = command[1]
    if name.startswith(("math", "text")):
        return ""
    case = "CAPITAL" if name[0].isupper() else "SMALL"
    letter = name.removeprefix("var").upper().replace("LAMBDA", "LAMDA")
    with suppress(KeyError):
        return unicodedata.lookup(f"GREEK {case} LETTER {letter}")
    return _SYMBOLS.get(name, name)


def _script(script: re.Match[str]) -> str:
    """Return a subscript or a superscript in small characters, if there are such for all of it."""
    small, text = _LOWERED if script[1] == "_" else _RAISED, script[2].strip("{}")
    if all(character in small for character in text):
        return "".join(small[character] for character in text)
    return f"{script[1]}{text}" if len(text) == 1 else f"{script[1]}({text})"


def _plain_formula(formula: re.Match[str]) -> str:
    text = re.sub(r"\\([A-Za-z]+) ?", _symbol, formula[1])
    text = re.sub(r"([_^])(\{[^{}]*\}|.)", _script, text)
    return re.sub(r"\\([{}])|[{}]", lambda brace: brace[1] or "", text)


def plain_lines(lines: list[str], style: dict[str, str]) -> list[str]:
    """Return lines for where nothing can be typeset: ``$v_1$`` becomes v₁, if it is a formula."""
    return [FORMULA.sub(_plain_formula, line) for line in lines] if MATH in style else lines
