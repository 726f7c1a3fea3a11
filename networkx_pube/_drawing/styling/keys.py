"""What the legend says. It has a key only for what can be seen in the picture."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from .. import style
from ..colours import NONE
from ..figure import Explanations, Key
from .appearance import DOT_IN_NO_GROUP, EDGE_IN_NO_GROUP, Appearance
from .overrides import Style
from .styling import diameter_of


def explanations(appearance: Appearance, *, with_hidden: bool = False) -> Explanations:
    """Return the legend. `with_hidden` counts what ``nodelist`` and ``edgelist`` leave out."""
    styling = appearance.styling
    with_hidden = with_hidden and bool(styling.hidden_nodes or styling.hidden_edges)
    if with_hidden not in appearance.legends:
        appearance.legends[with_hidden] = _explanations(appearance, with_hidden=with_hidden)
    return appearance.legends[with_hidden]


def _explanations(appearance: Appearance, *, with_hidden: bool) -> Explanations:
    book, styling, view = appearance.book, appearance.styling, appearance.view
    remarks = list(book.remarks(with_count=view.has_caption))
    if view.legend_at is None:
        return Explanations(remarks, keys=[], ramps=[])
    nodes = [node for node in book.order if with_hidden or node not in styling.hidden_nodes]
    edges = {
        edge: drawn
        for edge, drawn in appearance.edge_styles.items()
        if with_hidden or edge not in styling.hidden_edges
    }
    keys = list(_keys_of_pages(appearance, edges))
    if book.marked:
        return Explanations(remarks, keys, ramps=[])
    named = list(_keys_of_scales(appearance, nodes, edges))
    owners = defaultdict[str, set[str]](set)
    for name, key in named:
        owners[key.text].add(name)
    for name, (text, sample) in named:
        is_ambiguous = len(owners[text]) > 1
        keys.append(Key(f"{name}: {text}" if is_ambiguous else text, sample))
    scales = (styling.fills, nodes), (styling.rims, nodes), (styling.inks, edges)
    return Explanations(remarks, keys, [x.ramp for x, shown in scales if x.ramp and shown])


def _keys_of_pages(appearance: Appearance, edges: dict[Any, Style]) -> Iterator[Key]:
    """Yield the keys for the pages, if those can be told apart, and that for backward edges."""
    book = appearance.book
    purple = {edge for edge in book.backward if edge in edges and appearance.is_purple(edge)}
    are_telling = len(book.names) > 1 and book.has_named_pages
    if (
        book.queues or max(book.names, default=0) > 1 or are_telling
    ) and not appearance.view.panels:
        on_page = defaultdict[int, list[Style]](list)
        for edge, drawn in edges.items():
            if edge not in purple:
                on_page[book.slots[edge]].append(drawn)
        samples = {slot: _sample_of(appearance, slot, on_page[slot]) for slot in sorted(on_page)}
        if len({tuple(sample.items()) for sample in samples.values()}) == len(samples):
            yield from (Key(book.names[slot], sample) for slot, sample in samples.items())
    if purple:
        yield Key("backward edge", appearance.backward())


def _sample_of(appearance: Appearance, slot: int, styles: list[Style]) -> Style:
    """Return the style of a page, with what its edges have instead if none has the page's own."""
    sample = dict(appearance.pages[slot])
    if appearance.book.marked:
        return sample
    for name, neutral in ("color", EDGE_IN_NO_GROUP), ("style", "solid"):
        values = {style.ink(x) if name == "color" else x.get(name, neutral) for x in styles}
        if name in sample and sample[name] not in values:
            sample[name] = values.pop() if len(values) == 1 else neutral
    return sample


def _keys_of_scales(
    appearance: Appearance, nodes: list[Any], edges: dict[Any, Style]
) -> Iterator[tuple[str, Key]]:
    """Yield the keys for groups and attributes, each with the name of its attribute."""
    styling, view = appearance.styling, appearance.view
    groups, fills, rims, inks = styling.group_colours, styling.fills, styling.rims, styling.inks
    of_fills = {fills.values.get(node) for node in nodes}
    of_groups = {groups.values.get(node) for node in nodes if node not in fills.values}
    are_named = view.has_group_labels and not view.is_legend_asked_for
    of_lines = {style.ink(drawn)[:7] for drawn in edges.values()} if groups.keys else set()
    for text, colour in () if are_named else groups.keys:
        if colour in of_groups:
            yield groups.name, Key(text, _swatch(colour) | appearance.of_group(colour))
        elif colour in of_fills and styling.fills_tell_groups:
            yield groups.name, Key(text, _swatch(colour))
        elif colour in of_lines and not inks.values:
            yield groups.name, Key(text, {"color": colour, "penwidth": "2"})
    if not (styling.fills_tell_groups and fills.name == groups.name):
        yield from ((fills.name, Key(text, _swatch(x))) for text, x in fills.keys if x in of_fills)
    of_rims = {rims.values.get(node) for node in nodes}
    for text, colour in rims.keys:
        if colour in of_rims:
            yield rims.name, Key(text, _swatch(NONE) | {"color": colour, "penwidth": "1.2"})
    for text, area in styling.areas.keys if nodes else ():
        size = {"width": f"{diameter_of(area) / 72:.4f}"}
        yield styling.areas.name, Key(text, _swatch(DOT_IN_NO_GROUP) | size)
    of_inks = {inks.values.get(edge) for edge in edges} if inks.keys else set()
    for text, colour in inks.keys:
        if colour in of_inks:
            yield inks.name, Key(text, {"color": colour, "penwidth": "2"})
    for text, width in styling.widths.keys if edges else ():
        line = {"color": EDGE_IN_NO_GROUP, "penwidth": f"{width:.4g}"}
        yield styling.widths.name, Key(text, line)


def _swatch(fill: str) -> Style:
    return {"shape": "point", "fillcolor": fill, "color": NONE, "penwidth": "0"}
