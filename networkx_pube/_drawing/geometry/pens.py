"""The style that each node and edge is drawn with, and the legend that explains it.

Styles are Graphviz attributes. Our defaults come first, then the graph's own attributes, then the
keywords. The marks of an obstruction and of a backward edge win over all.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ..._input.partition import Edge
from .. import style
from ..colours import colour, ink_on, paler, with_opacity
from ..mathematics import FORMULA, MATH
from ..styling.keywords import View
from ..styling.styling import Styling, diameter_of
from .book import Book
from .glyphs import is_angular

Style = dict[str, str]
Entry = tuple[str, Style | None]

_BACKWARD, _MARKED_FILL, _UNMARKED = "#9b1fc1", "#ffdf70", "#707070"
# Of a dot and of an edge that nothing else colours. Beside groups, they are to recede.
_DOT, _EDGE, _DOT_IN_NO_GROUP, _EDGE_IN_NO_GROUP = "#2f4b6e", "#3d4654", "#8d939c", "#7d848f"
# Past so many edges they are translucent, so that each can be followed through a bundle.
_MOST_OPAQUE, _OPACITY, _OPACITY_IN_A_GROUP = 60, 0.55, 0.8
# How much of its group's colour fills a box, on which black text must be legible.
_TINT = 0.4


class Pens:
    """The styles of one picture. `weight` scales the lines of the pages.

    With `is_plain` the edges have no pages to show. `are_boxes_rounded` sets the default shape.
    """

    def __init__(
        self,
        book: Book,
        styling: Styling,
        view: View,
        *,
        weight: float | None = None,
        are_boxes_rounded: bool = True,
        is_plain: bool = False,
    ) -> None:
        self._book, self.styling, self._view = book, styling, view
        self.measures = view.measures(len(book.order))
        self._weight = weight or max(self.measures.line, 0.6) / 1.2
        self._are_boxes_rounded, self._is_plain = are_boxes_rounded, is_plain
        self.text_style = {MATH: "1"} if styling.has_math else {}
        sides = book.sides(horizontal=view.align == "horizontal")
        # Where its side tells each page, the colours are free for something else.
        by_side = view.has_dots and len(set(sides.values())) == len(sides) and not book.marked
        is_free = book.attributes.has_free_pages or len(sides) < 2
        self._are_pages_alike = by_side and is_free and not book.queues
        self._has_page_colours = not (self._are_pages_alike or (by_side and styling.group_of))

    def node(self, node: Any) -> Style:
        """Return the attributes that a node is drawn with."""
        styling = self.styling
        drawn = self._book.attributes.of_node(node) | self.text_style
        if styling.labels is not None:
            text = str(styling.labels.get(node, ""))
            drawn["label"] = text.replace("\\", "\\\\").replace("&", "&amp;")
        elif styling.has_math:
            _protect_formulas(drawn)
        drawn = self._dot(node, drawn) if self._view.has_dots else self._box(node, drawn)
        if node in styling.font_colours:
            drawn["fontcolor"] = styling.font_colours[node]
        if node in styling.font_sizes:
            drawn["fontsize"] = f"{styling.font_sizes[node]:.12g}"
        if self._book.marked:
            drawn |= self._mark_of(node, drawn)
        elif (opacity := styling.node_opacities.get(node)) is not None:
            drawn["color"] = with_opacity(colour(drawn, "color", style.BLACK), opacity)
            drawn |= _filled(drawn, with_opacity(style.fill(drawn), opacity))
        return drawn

    def _box(self, node: Any, drawn: Style) -> Style:
        """Return the style of a node that has its label inside."""
        if self._are_boxes_rounded and "shape" not in drawn:
            drawn |= {"shape": "box", "style": f"rounded,{drawn.get('style', '')}".rstrip(",")}
        if self._view.is_fitted:
            drawn.setdefault("penwidth", f"{0.75 * self.measures.line:.3g}")
        if (fill := self.styling.fills.values.get(node)) is not None:
            drawn |= _filled(drawn, fill) | {"fontcolor": ink_on(fill)}
        elif (of_group := self.styling.group_colours.values.get(node)) is not None:
            drawn |= _filled(drawn, paler(of_group, _TINT))
            drawn |= {"color": of_group, "fontcolor": style.BLACK}
        return drawn

    def _dot(self, node: Any, drawn: Style) -> Style:
        """Return the style of a small mark. A white rim sets it off from its neighbours."""
        styling = self.styling
        fill = styling.fills.values.get(node) or styling.group_colours.values.get(node)
        if style.has_style(drawn, "filled"):
            fill = fill or style.fill(drawn)
            drawn.setdefault("color", _UNMARKED)
            # That colour was chosen to stand on the fill, and not beside it.
            drawn.pop("fontcolor", None)
        fill = fill or colour(drawn, "color", _DOT_IN_NO_GROUP if styling.group_of else _DOT)
        if not is_angular(drawn) and drawn.get("shape") != "point":
            drawn["shape"] = "circle"
        rim = {"color": style.WHITE, "penwidth": f"{0.5 * self.measures.line:.3g}"}
        return rim | drawn | _filled(drawn, fill)

    def _mark_of(self, node: Any, drawn: Style) -> Style:
        """Return what makes a node stand out as part of an obstruction, or else recede."""
        is_marked = node in self._book.marked_nodes
        thin = 0.7 * self.measures.line if self._view.is_fitted else 1
        return {
            "style": "filled,rounded" if style.has_style(drawn, "rounded") else "filled",
            "fontcolor": style.BLACK,
            "fillcolor": _MARKED_FILL if is_marked else style.WHITE,
            "color": style.BLACK if is_marked else _UNMARKED,
            "penwidth": f"{1.8 * thin if is_marked else thin:.3g}",
        }

    def diameter(self, node: Any) -> float:
        """Return the size that ``node_size`` gives a node. Without it, a box has none."""
        if (area := self.styling.areas.values.get(node)) is not None:
            return diameter_of(area)
        return self.measures.dot if self._view.has_dots else 0

    def group_colour(self, edge: Edge) -> str | None:
        """Return the colour that an edge has for lying within a group, if it has one."""
        colours, group_of, (u, v) = (
            self.styling.group_colours.values,
            self.styling.group_of,
            edge[:2],
        )
        is_within = u in group_of and v in group_of and group_of[u] == group_of[v]
        return colours[u] if is_within and not self._has_page_colours else None

    def _page(self, slot: int) -> Style:
        """Return the style of a page's edges."""
        if self._has_page_colours:
            if self._is_plain:
                return {"color": "#333333", "penwidth": f"{1.2 * self._weight:.3g}"}
            return style.page_style(slot, self._weight)
        ink = _EDGE_IN_NO_GROUP if self.styling.group_of else _EDGE
        if len(self._book.pages) > _MOST_OPAQUE:
            ink = with_opacity(ink, _OPACITY)
        dashes = "solid" if self._are_pages_alike else style.page_style(slot)["style"]
        return {"color": ink, "style": dashes, "penwidth": f"{self.measures.line:.3g}"}

    def _bold(self) -> str:
        """Return the width of an edge that is to stand out."""
        if self._view.is_fitted:
            return f"{2 * self._weight:.3g}"
        return "3" if self._book.marked and self._are_boxes_rounded else "2.4"

    def _backward(self) -> Style:
        return {"color": _BACKWARD, "style": "solid", "penwidth": self._bold()}

    def edge(self, edge: Edge) -> Style:
        """Return the attributes that an edge is drawn with."""
        book, styling = self._book, self.styling
        page, users = self._page(book.slots[edge]), book.edge_attributes(edge) | self.text_style
        if styling.group_of and (of_group := self.group_colour(edge)):
            page = page | {"color": with_opacity(of_group, _OPACITY_IN_A_GROUP)}
        if styling.has_math:
            _protect_formulas(users)
        if edge in styling.inks.values:
            users["color"] = styling.inks.values[edge]
        if edge in styling.widths.values:
            users["penwidth"] = f"{styling.widths.values[edge]:.4g}"
        if edge in styling.line_styles:
            users["style"] = styling.line_styles[edge]
        if edge in book.marked:
            drawn = users | page | {"penwidth": self._bold()}
        elif book.marked:
            thin = f"{0.8 * self._weight:.3g}" if self._view.is_fitted else "1"
            drawn = page | users | {"color": paler(page["color"], 0.62), "penwidth": thin}
        else:
            drawn = page | users
        if edge in book.backward:
            keeps_width = book.marked or edge in styling.widths.values
            drawn |= self._backward() | ({"penwidth": drawn["penwidth"]} if keeps_width else {})
            drawn["class"] = f"backward {users.get('class', '')}".strip()
        if (opacity := styling.edge_opacities.get(edge)) is not None:
            drawn["color"] = with_opacity(style.ink(drawn), opacity)
        return drawn | ({"fontcolor": style.BLACK} if book.marked else {})

    def legend(self) -> list[Entry]:
        """Return the texts of the legend, each with the style of its sample or None.

        A sample is a line, or a dot if its style has a shape.
        """
        remarks = self._book.remarks(with_count=self._view.has_caption)
        return [
            *((text, None) for text in remarks),
            *self._keys_of_pages(),
            *self._keys_of_scales(),
        ]

    def _keys_of_pages(self) -> Iterator[Entry]:
        book = self._book
        are_telling = len(book.names) > 1 and book.has_named_pages
        if book.queues or max(book.names, default=0) > 1 or are_telling:
            is_shown = not (self._are_pages_alike or self._view.panels)
            yield from ((name, self._page(slot)) for slot, name in book.names.items() if is_shown)
        if book.backward:
            yield "backward edge", self._backward()

    def _keys_of_scales(self) -> Iterator[Entry]:
        styling, plain = self.styling, {"color": _EDGE_IN_NO_GROUP}
        if self._book.marked:
            return
        for text, fill in styling.group_colours.keys:
            if self._view.has_dots:
                yield text, _swatch(fill)
            else:
                yield text, _swatch(paler(fill, _TINT)) | {"color": fill, "penwidth": "0.8"}
        for text, fill in styling.fills.keys:
            if (text, fill) not in styling.group_colours.keys:
                yield text, _swatch(fill)
        for text, area in styling.areas.keys:
            yield text, _swatch(_DOT_IN_NO_GROUP) | {"width": f"{diameter_of(area) / 72:.4f}"}
        for text, ink in styling.inks.keys:
            yield text, {"color": ink, "penwidth": "2"}
        for text, width in styling.widths.keys:
            yield text, plain | {"penwidth": f"{width:.4g}"}


def _filled(drawn: Style, fill: str) -> Style:
    """Return the attributes that fill a node of this style with a colour."""
    words = drawn.get("style", "")
    return {
        "fillcolor": fill,
        "style": words if "filled" in words else f"filled,{words}".rstrip(","),
    }


def _swatch(fill: str) -> Style:
    return {"shape": "point", "fillcolor": fill, "color": "none", "penwidth": "0"}


def _protect_formulas(drawn: Style) -> None:
    r"""Keep a command such as ``\nu`` in a label from being read as one of Graphviz's escapes."""
    for name in drawn.keys() & {"label", "xlabel"}:
        drawn[name] = FORMULA.sub(lambda formula: re.sub(r"\\+", r"\\\\", formula[0]), drawn[name])
