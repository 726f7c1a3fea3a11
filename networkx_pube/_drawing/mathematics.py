"""Formulas between dollar signs, which count as such only in a style that has the key `MATH`."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

MATH = "pube_math"

# A dollar sign after a backslash is just that, inside a formula and outside.
FORMULA = re.compile(r"(?<!\\)\$((?:\\.|[^$\\])+)\$")
_LOWERED = dict(zip("0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"))
_RAISED = dict(zip("0123456789+-=()in*′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱⁿ*′"))
# Until the end, the characters 0 to 3 stand for the {, }, _ and ^ that are no syntax.
_SYMBOLS = {"dots": "…", "quad": " ", "qquad": "  ", "sqrt": "√", "cdot": "·", "emptyset": "∅"}
_SYMBOLS |= dict.fromkeys(",:; ", " ") | {"!": "", "|": "‖", "{": "\0", "}": "\1", "_": "\2"}
# Commands that only choose a size or a font.
_SILENT = re.compile(
    r"left|right|middle|[bB]igg?[lr]?|math..+|text.*|operatorname|boldsymbol|limits|rm|bf|it"
    r"|(display|script)style"
)
_ACCENTS = {"bar": "\u0304", "overline": "\u0305", "hat": "\u0302", "widehat": "\u0302"}
_ACCENTS |= {"tilde": "\u0303", "widetilde": "\u0303", "vec": "\u20d7", "dot": "\u0307"}
_ACCENTS |= {"ddot": "\u0308", "underline": "\u0332"}
_ALPHABETS = {"mathbb": "DOUBLE-STRUCK", "mathcal": "SCRIPT", "mathscr": "SCRIPT"}
# The argument of a command: a group with no other in it, or else one character.
_ARGUMENT = r"\s*(\{[^{}]*\}|[^\s{}\\])"
_FRACTION = re.compile(rf"\\(?:[dt]?frac|(binom)){_ARGUMENT}{_ARGUMENT}")
_WITH_ONE = re.compile(rf"\\({'|'.join([*_ACCENTS, *_ALPHABETS, 'sqrt'])})(?![a-z]){_ARGUMENT}")
_SCRIPT = re.compile(rf"([_^]){_ARGUMENT}")
_KEPT = {*_ACCENTS, *_ALPHABETS, "sqrt", "frac", "dfrac", "tfrac", "binom"}


def pieces(line: str) -> Iterator[tuple[str, bool]]:
    """Yield the pieces of a line, each with whether it is a formula. Those lose their signs."""
    for i, piece in enumerate(FORMULA.split(line)):
        yield (piece, True) if i % 2 else (piece.replace("\\$", "$"), False)


def _symbol(name: str) -> str:
    """Return the character for a command such as ``\\alpha``, or else the command's name."""
    from matplotlib.mathtext import get_unicode_index

    if name in _SYMBOLS or not name.isalpha():
        return _SYMBOLS.get(name, name)
    with suppress(ValueError):
        return "" if _SILENT.fullmatch(name) else chr(get_unicode_index(f"\\{name}"))
    return name


def _command(command: re.Match[str]) -> str:
    """Return the text for a command, unless it takes arguments."""
    name = command[1] or command[2]
    if name in _KEPT:
        return command[0]
    text = _symbol(name)
    # A word such as "log" keeps the space after it.
    return text + " " * (text == name and command[0].endswith(" "))


def _bracketed(argument: str) -> str:
    text = argument.strip("{}").strip()
    return f"({text})" if re.search(r"[-+−±×·/ ,=]", text) else text


def _fraction(command: re.Match[str]) -> str:
    above, below = map(_bracketed, command.groups()[1:])
    return f"{{C({above}, {below})}}" if command[1] else f"{{{above}/{below}}}"


def _letter_in(alphabet: str, letter: str) -> str:
    name = f"{alphabet} {'CAPITAL' if letter.isupper() else 'SMALL'} {letter.upper()}"
    for prefix in "", "MATHEMATICAL ":
        with suppress(KeyError):
            return unicodedata.lookup(prefix + name)
    return letter


def _with_one(command: re.Match[str]) -> str:
    """Return the text for a root, an accent or another alphabet."""
    name, text = command[1], command[2].strip("{}")
    if name in _ALPHABETS:
        return "{" + "".join(_letter_in(_ALPHABETS[name], x) for x in text) + "}"
    return (
        "{√" + _bracketed(text) + "}"
        if name == "sqrt"
        else "{" + "".join(x + _ACCENTS[name] for x in text) + "}"
    )


def _script(script: re.Match[str]) -> str:
    """Return a subscript or a superscript in small characters, if there are such for all of it."""
    small, text = _LOWERED if script[1] == "_" else _RAISED, script[2].strip("{}")
    if all(character in small for character in text):
        return "".join(small[character] for character in text)
    sign = "\2" if script[1] == "_" else "\3"
    return f"{sign}{text}" if len(text) == 1 else f"{sign}({text})"


def _plain_formula(formula: str) -> str:
    """Return the nearest plain text. Commands are resolved from the inside out."""
    text = re.sub(r"\\(?:left|right)\.", "", formula)
    text = re.sub(r"\\([A-Za-z]+) ?|\\(.)", _command, text)
    while True:
        before = text
        text = _SCRIPT.sub(_script, _FRACTION.sub(_fraction, _WITH_ONE.sub(_with_one, text)))
        if text == before:  # Groups inside another have then done their job.
            text = re.sub(r"(\{[^{}\\]*)\{([^{}]*)\}", r"\1\2", text)
        if text == before:
            break
    text = re.sub(r"[{}\\]", "", text)
    return text.translate(dict(enumerate("{}_^")))


def plain_lines(lines: list[str], style: dict[str, str]) -> list[str]:
    """Return lines for where nothing can be typeset: ``$v_1$`` becomes v₁, if it is a formula."""
    return list(map(_plain_line, lines)) if MATH in style else lines


@lru_cache(4096)
def _plain_line(line: str) -> str:
    return "".join(_plain_formula(x) if is_formula else x for x, is_formula in pieces(line))
