"""The keywords that stand for Graphviz attributes of nodes and edges, and have no legend."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from numbers import Real
from typing import Any

from ..._base.errors import InvalidInput, is_number
from ..._base.text import listing
from ..style import DASHES, as_label
from .owners import EdgeOwners, Owners
from .surface import Surface

Style = dict[str, str]

_LINE_STYLES = {"-": "solid", "--": "dashed", ":": "dotted", "-.": "dashdot"}
# Matplotlib's markers as Graphviz's shapes, and by how many degrees those are turned clockwise.
_SHAPES = {"o": "ellipse", ".": "ellipse", "s": "box", "d": "diamond", "D": "diamond"}
_SHAPES |= {"^": "triangle", ">": "triangle", "<": "triangle", "v": "invtriangle"}
_SHAPES |= {"p": "pentagon", "h": "hexagon", "H": "hexagon", "8": "octagon"}
_TURNS = {">": "90", "<": "270"}
_LIGHT_WEIGHTS = "ultralight", "light", "normal", "regular", "book", "medium", "roman"
_BOLD_WEIGHTS = "semibold", "demibold", "demi", "bold", "heavy", "extra bold", "black"


def font_named(family: Any, surface: Surface) -> str:
    """Return the font for a ``font_family``."""
    if not isinstance(family, str):
        raise InvalidInput(f"font_family must be a name such as 'serif', not {family!r}")
    return surface.fonts.get("sans-serif" if family == "sans" else family, family)


def _is_bold(weight: Any) -> bool:
    if is_number(weight, 0, 1000):
        return bool(weight >= 600)
    if not isinstance(weight, str) or weight not in _LIGHT_WEIGHTS + _BOLD_WEIGHTS:
        raise InvalidInput(f"font_weight must be 'normal', 'bold' or a number, not {weight!r}")
    return weight in _BOLD_WEIGHTS


def _shape(marker: Any) -> Style:
    if not isinstance(marker, str) or marker not in _SHAPES:
        known = listing(_SHAPES, most=len(_SHAPES))
        raise InvalidInput(f"node_shape has {marker!r}, which is none of {known}")
    return {"shape": _SHAPES[marker]} | (
        {"orientation": _TURNS[marker]} if marker in _TURNS else {}
    )


def _is_dashes(value: Any) -> bool:
    """Whether a value is one of Matplotlib's ``(offset, (on, off, ...))``."""
    is_pair = isinstance(value, tuple) and len(value) == 2 and isinstance(value[0], Real)
    return is_pair and (value[1] is None or isinstance(value[1], Iterable))


def _line_style(value: Any) -> Style:
    if _is_dashes(value):
        lengths = [] if value[1] is None else list(value[1])
        if not lengths:
            return {"style": "solid"}
        if len(lengths) % 2 == 0 and all(is_number(x, 0, 1000) for x in lengths) and any(lengths):
            return {"style": "dashed", DASHES: " ".join(f"{x:g}" for x in lengths)}
    elif isinstance(value, str) and _LINE_STYLES.get(value, value) in _LINE_STYLES.values():
        return {"style": _LINE_STYLES.get(value, value)}
    known = listing([*_LINE_STYLES.values(), *_LINE_STYLES])
    raise InvalidInput(f"style has {value!r}, which is none of {known}, and no tuple of dashes")


def _each(keyword: str, value: Any, owners: Owners, read: Callable[[Any], Any]) -> dict[Any, Any]:
    """Return what `read` makes of the keyword's value for each owner."""
    spread = {} if value is None else owners.spread(keyword, value)
    return {key: read(x) for key, x in spread.items()}


def _merged(parts: Iterable[Mapping[Any, Style]]) -> dict[Any, Style]:
    merged: dict[Any, Style] = {}
    for part in parts:
        for key, attributes in part.items():
            merged[key] = merged.get(key, {}) | attributes
    return merged


def node_overrides(
    keywords: Mapping[str, Any], nodes: Owners, surface: Surface
) -> dict[Any, Style]:
    """Return the attributes for ``node_shape``, ``font_family`` and ``font_weight``."""
    families = _each(
        "font_family", keywords["font_family"], nodes, lambda x: font_named(x, surface)
    )
    are_bold = _each("font_weight", keywords["font_weight"], nodes, _is_bold)
    fonts = {
        node: {"fontname": families.get(node, surface.fonts[""]) + "-Bold" * are_bold.get(node, 0)}
        for node in families | are_bold
    }
    return _merged([fonts, _each("node_shape", keywords["node_shape"], nodes, _shape)])


def edge_overrides(keywords: Mapping[str, Any], edges: EdgeOwners) -> dict[Any, Style]:
    """Return the attributes for ``style``, ``arrows`` and ``edge_labels``."""
    return edges.for_lookup(_merged(_edge_parts(keywords, edges)))


def _edge_parts(keywords: Mapping[str, Any], edges: EdgeOwners) -> Iterator[Mapping[Any, Style]]:
    styles, arrows, labels = (keywords[name] for name in ("style", "arrows", "edge_labels"))
    if _is_dashes(styles):
        styles = [styles]
    elif isinstance(styles, list | tuple) and styles:
        styles = [styles[i % len(styles)] for i in range(len(edges.listed))]  # As ``nx.draw`` does.
    yield _each("style", styles, edges, _line_style)
    if arrows not in (None, True, False):
        raise InvalidInput(f"arrows must be True, False or None, not {arrows!r}")
    if arrows is not None and not arrows:
        yield {edge: {"dir": "none"} for edge in edges.keys}
    if labels is None:
        return
    if isinstance(labels, str):
        column = edges.columns.named(labels, keyword="edge_labels")
        texts = {edge: f"{x:.6g}" if isinstance(x, float) else x for edge, x in column.items()}
    elif isinstance(labels, Mapping):
        texts = edges.spread("edge_labels", labels)
    else:
        raise InvalidInput(
            f"edge_labels must be a dict from edge to text, or an attribute's name, not {labels!r}"
        )
    yield {edge: {"label": as_label(texts.get(edge, "")), "xlabel": ""} for edge in edges.keys}
