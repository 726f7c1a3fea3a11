"""The style that each node and edge is drawn with.

Styles are Graphviz attributes. Our defaults come first, then the graph's own attributes, then the
keywords. The marks of an obstruction win over all.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from functools import cached_property
from itertools import repeat
from typing import Any

import numpy as np

from ..._base.text import label_lines
from ..._input.partition import Edge
from .. import style
from ..book import Book
from ..colours import colour, ink_on, paler, salience, with_opacity
from ..figure import Explanations, Stroke
from ..mathematics import FORMULA, MATH, plain_lines
from .overrides import Style
from .styling import Styling, diameter_of
from .surface import FILE
from .view import View

_BACKWARD, _MARKED_FILL, _UNMARKED = "#9b1fc1", "#ffdf70", "#707070"
# Of a dot and of an edge that nothing else colours. Beside groups, they are to recede.
_DOT, _EDGE, DOT_IN_NO_GROUP, EDGE_IN_NO_GROUP = "#2f4b6e", "#3d4654", "#8d939c", "#7d848f"
# Past so many edges between dots they are translucent, so that each can be followed through a
# bundle. Those of a digraph have ports, and keep apart longer.
_MOST_OPAQUE, _OPACITY, _OPACITY_IN_A_GROUP = {False: 60, True: 300}, 0.55, 0.8
# How much of its group's colour fills a box, on which black text must be legible.
_TINT = 0.4
# The font of the legend where it is not that of full-size boxes, in points: at least, at most, and
# for each point of the picture's shorter side.
_LEAST_FONT, _MOST_FONT, _FONT_A_POINT = 6.5, 8.0, 1 / 40
# Boxes are round up to so many nodes, ends on one side of a node, and characters in a label.
_MOST_CIRCLES, _MOST_AT_A_CIRCLE, _LONGEST_IN_A_CIRCLE = 20, 5, 2


class Appearance:
    """The styles of one picture. With `is_plain` the edges have no pages to show.

    `font` is the size of the legend and of the headings.
    """

    def __init__(self, book: Book, styling: Styling, view: View, *, is_plain: bool = False) -> None:
        self.book, self.styling, self.view, self._is_plain = book, styling, view, is_plain
        self.measures = view.measures(len(book.order))
        self._weight = 1 if view.is_full_size else max(self.measures.line, 0.6) / 1.2
        self.font = style.FONT_SIZE
        if not view.is_full_size:
            usual = min(max(_LEAST_FONT, _FONT_A_POINT * min(view.size or [math.inf])), _MOST_FONT)
            self.font = styling.one_font_size or round(usual, 1)
        # The graph's own colours were chosen for its own background.
        self.surface = FILE if "bgcolor" in book.attributes.graph else view.surface
        is_usual = self.surface.ink == style.BLACK
        self.default_ink = {} if is_usual else {"fontcolor": self.surface.ink}
        self.text_style = {style.FAMILIES: view.surface.families}
        if styling.one_font:
            self.text_style["fontname"] = styling.one_font
        if styling.has_math:
            self.text_style[MATH] = "1"
        ink = {k: v for k, v in book.attributes.graph.items() if k in ("fontcolor", "colorscheme")}
        self.caption_style = (
            self.default_ink | ink | self.text_style | {"fontsize": f"{self.font:g}"}
        )
        rim = {"color": self.surface.paper, "penwidth": f"{0.5 * self.measures.line:.3g}"}
        self._dot_defaults, self._dot_colour = self.default_ink | rim, self.surface.suited(_DOT)
        sides = book.sides(horizontal=view.align == "horizontal")
        # Where its side tells each page, the colours are free for something else.
        by_side = len(set(sides.values())) == len(sides) and not book.marked
        by_side &= view.has_dots or (book.attributes.has_free_pages and not book.is_embedding)
        is_free = book.attributes.has_free_pages or len(sides) < 2
        self._are_pages_alike = by_side and is_free and not book.queues
        self._has_page_colours = not (self._are_pages_alike or (by_side and styling.group_of))
        # What `keys.explanations` has worked out. A canvas asks for it many times.
        self.legends: dict[bool, Explanations] = {}
        self.pages = {slot: self._page(slot) for slot in book.names}

    @cached_property
    def has_circles(self) -> bool:
        """Whether a box without a shape of its own is round. That suits a few short labels."""
        book = self.book
        if len(book.order) > _MOST_CIRCLES or self.styling.widths.values:
            return False
        # A circle cannot grow for its ports. A loop takes the room of several.
        ends = Counter[tuple[Any, int]]()
        for (u, v, *_), slot in book.slots.items():
            ends.update([(u, slot % 2), (v, slot % 2)] * (2 if u == v else 1))
        if max(ends.values(), default=0) > _MOST_AT_A_CIRCLE:
            return False
        styles = ((v, self._with_label(v)) for v in book.order)
        lines = (plain_lines(label_lines(drawn, str(v)), drawn) for v, drawn in styles)
        return all(len("".join(label)) <= _LONGEST_IN_A_CIRCLE for label in lines)

    def _with_label(self, node: Any) -> Style:
        """Return a node's own attributes, with the label that the keywords give it."""
        styling = self.styling
        drawn = self.book.attributes.of_node(node) | self.text_style
        if styling.labels is not None:
            drawn["label"] = style.as_label(styling.labels.get(node, ""))
        elif styling.has_math:
            _protect_formulas(drawn)
        return drawn

    def _node(self, node: Any) -> Style:
        styling = self.styling
        drawn = self._with_label(node) | styling.node_overrides.get(node, {})
        drawn = self._dot(node, drawn) if self.view.has_dots else self._box(node, drawn)
        if node in styling.rims.values:
            drawn |= {"color": styling.rims.values[node], "penwidth": f"{self.measures.line:.3g}"}
        if node in styling.rim_widths:
            drawn["penwidth"] = f"{styling.rim_widths[node]:.4g}"
        if node in styling.font_colours:
            drawn["fontcolor"] = styling.font_colours[node]
        if node in styling.font_sizes:
            drawn["fontsize"] = f"{styling.font_sizes[node]:.12g}"
        if self.book.marked:
            drawn |= self._mark_of(node, drawn)
        elif (opacity := styling.node_opacities.get(node)) is not None:
            drawn["color"] = with_opacity(colour(drawn, "color", style.BLACK), opacity)
            drawn |= _filled(drawn, with_opacity(style.fill(drawn), opacity))
        return _hidden(drawn) if node in styling.hidden_nodes else drawn

    def _box(self, node: Any, drawn: Style) -> Style:
        """Return the style of a node that has its label inside."""
        if "shape" not in drawn and not self.has_circles:
            drawn |= {"shape": "box", "style": f"rounded,{drawn.get('style', '')}".rstrip(",")}
        if not self.view.is_full_size:
            drawn.setdefault("penwidth", f"{0.75 * self.measures.line:.3g}")
        if (fill := self.styling.fills.values.get(node)) is not None:
            drawn |= _filled(drawn, fill) | {"fontcolor": ink_on(fill)}
        elif (of_group := self.styling.group_colours.values.get(node)) is not None:
            colours = self.of_group(of_group)
            drawn |= _filled(drawn, colours["fillcolor"])
            drawn |= {"color": of_group, "fontcolor": self.surface.ink}
        elif not style.has_style(drawn, "filled") and drawn.get("shape") != "point":
            if self.surface.paper != style.WHITE:
                drawn |= _filled(drawn, self.surface.paper)
            drawn = self.default_ink | drawn
        return ({"color": self.surface.ink} if self.default_ink else {}) | drawn

    def of_group(self, colour: str) -> Style:
        """Return how a mark shows the colour of its group. A box is paler, for its label."""
        if self.view.has_dots:
            return {"fillcolor": colour}
        fill = paler(colour, _TINT, self.surface.paper)
        return {"fillcolor": fill, "color": colour, "penwidth": "0.8"}

    def _colour_of(self, node: Any, drawn: Style) -> str:
        """Return the colour that stands for a node: that of its dot."""
        styling = self.styling
        if chosen := styling.fills.values.get(node) or styling.group_colours.values.get(node):
            return chosen
        if style.has_style(drawn, "filled"):
            return style.fill(drawn)
        return colour(drawn, "color", DOT_IN_NO_GROUP if styling.group_of else self._dot_colour)

    def _dot(self, node: Any, drawn: Style) -> Style:
        """Return the style of a small mark. A rim of paper sets it off from its neighbours."""
        fill = self._colour_of(node, drawn)
        if style.has_style(drawn, "filled"):
            drawn.setdefault("color", _UNMARKED)
            # That colour was chosen to stand on the fill, and not beside it.
            drawn.pop("fontcolor", None)
        if not style.is_angular(drawn) and drawn.get("shape") != "point":
            drawn["shape"] = "circle"
        return self._dot_defaults | drawn | _filled(drawn, fill)

    def _mark_of(self, node: Any, drawn: Style) -> Style:
        """Return what makes a node stand out as part of an obstruction, or else recede."""
        is_marked = node in self.book.marked_nodes
        thin = 1 if self.view.is_full_size else 0.7 * self.measures.line
        ink, is_on_yellow = self.surface.ink, is_marked and not self.view.has_dots
        return {
            "style": "filled,rounded" if style.has_style(drawn, "rounded") else "filled",
            "fontcolor": style.BLACK if is_on_yellow else ink,
            "fillcolor": _MARKED_FILL if is_marked else self.surface.paper,
            "color": ink if is_marked else _UNMARKED,
            "penwidth": f"{1.8 * thin if is_marked else thin:.3g}",
        }

    def diameter(self, node: Any) -> float:
        """Return the size that ``node_size`` gives a node. Without it, a box has none."""
        if (area := self.styling.areas.values.get(node)) is not None:
            return diameter_of(area)
        return self.measures.dot if self.view.has_dots else 0

    def group_colour(self, edge: Edge) -> str | None:
        """Return the colour that an edge has for lying within a group, if it has one."""
        colours, group_of = self.styling.group_colours.values, self.styling.group_of
        u, v = edge[:2]
        is_within = u in group_of and v in group_of and group_of[u] == group_of[v]
        return colours[u] if is_within and not self._has_page_colours else None

    def _page(self, slot: int) -> Style:
        """Return the style of a page's edges."""
        if self._has_page_colours:
            if self._is_plain:
                return {
                    "color": self.surface.suited("#333333"),
                    "penwidth": f"{1.2 * self._weight:.3g}",
                }
            drawn = style.page_style(slot, self._weight)
            return drawn | {"color": self.surface.suited(drawn["color"])}
        ink = EDGE_IN_NO_GROUP if self.styling.group_of else self.surface.suited(_EDGE)
        if self.view.has_dots and len(self.book.pages) > _MOST_OPAQUE[self.book.is_directed]:
            ink = with_opacity(ink, _OPACITY_IN_A_GROUP if self.view.bundle else _OPACITY)
        dashes = "solid" if self._are_pages_alike else style.page_style(slot)["style"]
        return {"color": ink, "style": dashes, "penwidth": f"{self.measures.line:.3g}"}

    def _bold(self) -> str:
        """Return the width of an edge that is to stand out."""
        return "2.4" if self.view.is_full_size else f"{2 * self._weight:.3g}"

    def backward(self) -> Style:
        """Return the style of an edge that stands out for pointing backward."""
        return {"color": self.surface.suited(_BACKWARD), "style": "solid", "penwidth": self._bold()}

    def is_purple(self, edge: Edge) -> bool:
        """Whether an edge stands out for pointing backward. In a given order that is no news."""
        book = self.book
        if edge not in book.backward or (book.attributes.has_given_order and not book.marked):
            return False
        is_coloured = edge in self.styling.inks.values or "color" in book.attributes.of_edge(edge)
        return bool(book.marked) or not (is_coloured or self.styling.inking_ends)

    @cached_property
    def edge_styles(self) -> dict[Edge, Style]:
        """The attributes that each edge is drawn with."""
        book, styling, edges = self.book, self.styling, self.book.slots
        own = book.attributes.edges, styling.edge_overrides
        values = styling.inks.values, styling.widths.values, styling.edge_opacities
        sets = book.marked, book.backward, styling.hidden_edges
        columns = [edges.values(), *_columns(edges, own, (*values, styling.inking_ends), sets)]
        if styling.group_of:
            columns.append(map(self.group_colour, edges))
        return _shared(edges, columns, self._edge)

    @cached_property
    def node_styles(self) -> dict[Any, Style]:
        """The attributes that each node is drawn with."""
        book, styling = self.book, self.styling
        own = book.attributes.nodes, styling.node_overrides, styling.labels or {}
        values = [x.values for x in (styling.fills, styling.rims, styling.group_colours)]
        numbers = styling.rim_widths, styling.font_sizes, styling.node_opacities
        sets = book.marked_nodes, styling.hidden_nodes
        columns = _columns(book.order, own, (*values, *numbers, styling.font_colours), sets)
        return _shared(book.order, columns, self._node)

    def _edge(self, edge: Edge) -> Style:
        book, styling = self.book, self.styling
        page, users = self.pages[book.slots[edge]], book.edge_attributes(edge) | self.text_style
        if styling.group_of and (of_group := self.group_colour(edge)):
            page = page | {"color": with_opacity(of_group, _OPACITY_IN_A_GROUP)}
        if styling.has_math:
            _protect_formulas(users)
        if edge in styling.inks.values:
            users["color"] = styling.inks.values[edge]
        elif styling.inking_ends:
            node = styling.inking_ends[edge]
            ink = self._colour_of(node, book.attributes.of_node(node))
            users["color"] = with_opacity(ink, _OPACITY_IN_A_GROUP) if page["color"][7:] else ink
        if edge in styling.widths.values:
            users["penwidth"] = f"{styling.widths.values[edge]:.4g}"
        if edge in styling.edge_overrides:
            users |= styling.edge_overrides[edge]
        if edge in book.marked:
            drawn = users | page | {"penwidth": self._bold()}
        elif book.marked:
            thin = "1" if self.view.is_full_size else f"{0.8 * self._weight:.3g}"
            drawn = page | users | {"color": paler(page["color"], 0.62, self.surface.paper)}
            drawn["penwidth"] = thin
        else:
            drawn = page | users
        if edge in book.backward:
            if self.is_purple(edge):
                kept = {"penwidth": drawn["penwidth"]} if book.marked else users
                drawn |= self.backward() | kept
            drawn["class"] = f"backward {users.get('class', '')}".strip()
        if (opacity := styling.edge_opacities.get(edge)) is not None:
            drawn["color"] = with_opacity(style.ink(drawn), opacity)
        if style.edge_lines(drawn):
            ink_of_marks = {"fontcolor": self.surface.ink} if book.marked else {}
            drawn = self.default_ink | drawn | ink_of_marks
            if not self.view.is_full_size:
                is_roomy = self.measures.pitch >= 14 and styling.one_font_size is None
                drawn["fontsize"] = f"{_MOST_FONT if is_roomy else self.font:g}"
        return _hidden(drawn) if edge in styling.hidden_edges else drawn

    def in_painting_order(self, strokes: list[Stroke]) -> list[Stroke]:
        """Return the strokes so that what is picked out lies on top, and thin lines on wide ones.

        An edge is picked out by an obstruction, by a colour among greys, by a dark grey among
        light ones, or by a colour that few have.
        """
        styles = [stroke.style for stroke in strokes]
        inks, widths = style.of_each(style.ink, styles), style.of_each(style.pen_width, styles)
        uses = Counter(inks)
        most = max(uses.values(), default=0)
        is_chosen = bool(self.styling.inks.values) or not self.styling.group_of
        rank = {x: (*salience(x), is_chosen and 3 * count < most) for x, count in uses.items()}
        level = {x: i for i, x in enumerate(sorted(set(rank.values())))}
        levels = list(map({ink: level[x] for ink, x in rank.items()}.get, inks))
        marked = self.book.marked
        is_marked = [bool(marked) and stroke.edge in marked for stroke in strokes]
        order = np.lexsort((-np.array(widths), np.array(levels), np.array(is_marked)))
        return [strokes[i] for i in order.tolist()]


def _columns(
    things: Collection[Any],
    own: Iterable[Mapping[Any, Any]],
    values: Iterable[Mapping[Any, Hashable]],
    sets: Iterable[Collection[Any]],
) -> list[Iterable[Hashable]]:
    """Return what tells the styles of nodes or edges apart. Their `own` go by identity."""
    return [
        *(map(id, map(x.get, things, repeat(x))) for x in own if x),
        *(map(x.get, things) for x in values if x),
        *(map(x.__contains__, things) for x in sets if x),
    ]


def _shared(
    things: Collection[Any], columns: list[Iterable[Hashable]], make: Callable[[Any], Style]
) -> dict[Any, Style]:
    """Return the style of each thing. Those that agree in all `columns` share one."""
    keys = list(zip(repeat(None, len(things)), *columns))
    made = {key: make(thing) for key, thing in dict(zip(keys, things)).items()}
    return dict(zip(things, map(made.__getitem__, keys)))


def _filled(drawn: Style, fill: str) -> Style:
    """Return the attributes that fill a node of this style with a colour."""
    words = drawn.get("style", "")
    return {
        "fillcolor": fill,
        "style": words if "filled" in words else f"filled,{words}".rstrip(","),
    }


def _hidden(drawn: Style) -> Style:
    return drawn | {"style": f"{drawn.get('style', '')},invis".lstrip(",")}


def _protect_formulas(drawn: Style) -> None:
    r"""Keep a command such as ``\nu`` in a label from being read as one of Graphviz's escapes."""
    for name in drawn.keys() & {"label", "xlabel"}:
        drawn[name] = FORMULA.sub(lambda formula: re.sub(r"\\+", r"\\\\", formula[0]), drawn[name])
