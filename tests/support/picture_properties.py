"""Properties of finished figures, as in `properties`: every edge can be followed."""

from itertools import combinations
from typing import NamedTuple

import networkx as nx
import numpy as np
from matplotlib.path import Path
from scipy.spatial import KDTree

import networkx_pube as pube
from networkx_pube._api.figures import figure_of
from networkx_pube._drawing.style import pen_width

from .definition import cross

STEP = 0.25


def samples(stroke, step=STEP):
    """Points of the line, a step apart."""
    line = stroke.curve.polyline(24)
    along = np.r_[0, np.hypot(*np.diff(line, axis=0).T).cumsum()]
    steps = np.r_[np.arange(0, along[-1], step), along[-1]]
    return np.column_stack([np.interp(steps, along, line[:, i]) for i in (0, 1)])


def outline(mark):
    if mark.is_box or mark.corners:
        corners = np.array(mark.polygon())
    else:
        angles = np.linspace(0, 2 * np.pi, 64, endpoint=False)
        corners = (mark.x, mark.y) + np.column_stack([np.cos(angles), np.sin(angles)]) * (
            mark.rx,
            mark.ry,
        )
    sides = zip(corners, np.roll(corners, -1, 0))
    return np.concatenate([np.linspace(a, b, 2 + int(np.hypot(*(b - a)) / STEP)) for a, b in sides])


class Picture(NamedTuple):
    drawing: pube.BookDrawing
    keywords: dict
    figure: object


def any_picture(random, look=None, align=None):
    """With opposite and parallel edges, loops, widths and long names, and with room for all."""
    n, is_directed = random.randint(3, 14), random.random() < 0.8
    G = nx.empty_graph(n, nx.MultiDiGraph if is_directed else nx.MultiGraph)
    for _ in range(random.randint(2, 2 * n)):
        u, v = random.sample(range(n), 2) if random.random() < 0.95 else [random.randrange(n)] * 2
        for ends in [(u, v), (v, u)][: 1 + (random.random() < 0.15)]:
            G.add_edge(*ends, weight=random.paretovariate(1.5))
    longest = random.choice((0, 3, 10))
    G = nx.relabel_nodes(G, lambda v: "Typography"[: random.randint(0, longest)] + str(v))
    for v in G:
        if random.random() < 0.06:
            G.nodes[v]["shape"] = random.choice(["ellipse", "diamond", "circle", "box", "point"])
    draw = pube.upward_book_drawing if is_directed else pube.book_drawing
    drawing = draw(G, pages=random.randint(1, 2), order=list(G), effort=0.001)
    keywords = {
        "look": look or random.choice(("dots", "boxes")),
        "align": align or random.choice(("vertical", "horizontal", "circular")),
        "width": random.choice([None, None, 1, "weight"]),
    }
    if random.random() < 0.6:
        length, across = n * random.uniform(0.45, 0.8) + 0.5, random.uniform(3.5, 5)
        sizes = {"horizontal": (length, across), "vertical": (across, length)}
        keywords["size"] = sizes.get(keywords["align"], (4 + length / 2,) * 2)
    return Picture(drawing, keywords, figure_of(drawing, **keywords))


def _do_cross(one, other):
    """Whether two lines of points pass through each other."""
    pairs = KDTree(one[:-1]).sparse_distance_matrix(
        KDTree(other[:-1]), 3 * STEP, output_type="ndarray"
    )
    a, b = one @ (1, 1j), other @ (1, 1j)
    p, q, r, s = a[pairs["i"]], a[pairs["i"] + 1], b[pairs["j"]], b[pairs["j"] + 1]

    def sides(start, end, x, y):
        return ((x - start) * (end - start).conj()).imag * ((y - start) * (end - start).conj()).imag

    return bool(((sides(p, q, r, s) < 0) & (sides(r, s, p, q) < 0)).any())


def faults(picture):
    """Yield what keeps an edge from being followed."""
    drawing, keywords, figure = picture
    at = {v: i for i, v in enumerate(drawing.order)}
    marks = {glyph.node: [outline(mark) for mark in glyph.marks()] for glyph in figure.glyphs}
    near = {v: KDTree(np.vstack(outlines)) for v, outlines in marks.items()}
    lines = {stroke.edge: samples(stroke) for stroke in figure.strokes}
    trees = {edge: KDTree(line) for edge, line in lines.items()}
    widths = {stroke.edge: pen_width(stroke.style) for stroke in figure.strokes}
    must_cross = {
        frozenset((e, f))
        for e, f in combinations(lines, 2)
        if drawing.pages[e] == drawing.pages[f] and cross(at, e, f)
    }
    for e, f in combinations(lines, 2):
        shared = {*e[:2]} & {*f[:2]}
        if frozenset((e, f)) in must_cross:
            continue
        touching = lines[e][trees[f].query(lines[e])[0] < (widths[e] + widths[f]) / 2]
        if len(touching) and not shared:
            yield "touch", e, f
        elif len(touching):
            # Ends fan out of a crowded mark, and plain lines all leave a dot in one direction.
            gone = np.min([near[v].query(touching)[0] for v in shared], axis=0).max()
            is_plain = not drawing.directed and keywords["look"] == "dots" and {*e[:2]} != {*f[:2]}
            if _do_cross(lines[e], lines[f]) and not is_plain:
                yield "cross", e, f
            elif gone > 12 + 8 * (widths[e] + widths[f]) and not is_plain:
                yield "share a stem", e, f, gone
    heads = [(stroke.edge, head) for stroke in figure.strokes for head in stroke.curve.heads()]
    assert len(heads) == len(lines) * drawing.directed
    for e, line in lines.items():
        tips = [head.tip for edge, head in heads if edge == e]
        for v, points in (e[0], line[:1]), (e[1], [line[-1], *tips]):
            if near[v].query(points)[0].min() > 1:
                yield "short of its mark", e, v
        for v in marks.keys() - set(e[:2]):
            if near[v].query(line)[0].min() < widths[e] / 2:
                yield "over a mark", e, v
    grid = np.array([(i, j, 12 - i - j) for i in range(1, 11) for j in range(1, 12 - i)]) / 12
    for e, head in heads:
        points = grid @ head.corners()
        is_covered = np.zeros(len(points), dtype=bool)
        for f in lines.keys() - {e}:
            if frozenset((e, f)) not in must_cross or widths[f] > 2:
                is_covered |= trees[f].query(points)[0] < widths[f] / 2
        for f, other in heads:
            is_covered |= Path(other.corners()).contains_points(points) & (f != e)
        if is_covered.mean() > 0.3:
            yield "covered head", e, is_covered.mean()


def every_edge_can_be_followed(random, look=None, align=None):
    picture = any_picture(random, look, align)
    assert not list(faults(picture)), (picture.keywords, list(faults(picture)))
    return not picture.drawing.crossings


ALL = [every_edge_can_be_followed]
