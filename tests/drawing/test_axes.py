"""On Matplotlib axes, a picture behaves as any other artist does."""

import datetime
import gc
import io
import pickle
import weakref

import matplotlib
import matplotlib.style
import networkx as nx
import numpy as np
import pytest
from matplotlib import colors, dates
from matplotlib.text import Text

import networkx_pube as pube

from ..support.artists import count, shapes, sheet

CLUB = pube.book_drawing(nx.karate_club_graph(), pages=1, groups="club", effort=0.1)


def pixels(ax):
    ax.figure.canvas.draw()
    return np.array(ax.figure.canvas.buffer_rgba())


def dots(ax):
    """Where the nodes are on the screen."""
    ax.figure.canvas.draw()
    nodes = shapes(ax, "nodes")
    return nodes.get_offset_transform().transform(nodes.get_offsets())


@pytest.mark.parametrize("place", [None, "lower right", "center left", "upper center"])
def test_a_real_legend_and_a_real_colour_bar_inside_the_axes(place):
    groups = {v: "_$a$" if v < 9 else "rest" for v in CLUB.order}
    ax = pube.draw_arcs(
        CLUB, sheet().add_subplot(), groups=groups, edge_color="weight", legend=place
    )
    pixels(ax)
    (inset,) = ax.child_axes
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["_$a$", "rest"]
    assert (inset.get_xlim(), inset.get_ylabel()) == ((1, 7), "weight")
    for box in ax.get_legend().get_window_extent(), inset.get_tightbbox():
        assert all(ax.bbox.padded(3).contains(*corner) for corner in box.corners())
        assert not box.count_contains(dots(ax))
    assert pickle.loads(pickle.dumps(ax.figure)).axes[0].get_legend()


def test_no_legend():
    ax = pube.draw_arcs(
        CLUB, sheet().add_subplot(), groups="club", edge_color="weight", legend=False
    )
    assert ax.get_legend() is None and not ax.child_axes


@pytest.mark.parametrize("look", ["dots", "boxes"])
def test_text_and_lines_show_on_a_dark_background(look):
    with matplotlib.style.context("dark_background"):
        ax = sheet((9, 5)).add_subplot()
        pube.draw_arcs(CLUB, ax, look=look, node_size="degree", edge_labels={(0, 1): "x"})
    for text in (*ax.texts, *ax.get_legend().findobj(Text)):
        assert not text.get_text() or min(colors.to_rgb(text.get_color())) > 0.5
    assert shapes(ax, "edges").get_edgecolor()[:, :3].min() > 0.5


def test_shared_axes_and_autoscale_leave_both_whole():
    ours, theirs = sheet().subplots(2, sharex=True, sharey=True)
    theirs.plot([1000, 2000], [-5, -4])
    limits = theirs.get_xlim(), theirs.get_ylim()
    pube.draw_arcs(CLUB, ours)
    assert ours.bbox.count_contains(dots(ours)) == 34 and np.ptp(dots(ours)[:, 0]) > 400
    assert (theirs.get_xlim(), theirs.get_ylim()) == limits
    alone = pube.draw_arcs(CLUB, sheet().add_subplot())
    before = pixels(alone)
    alone.autoscale()
    assert (pixels(alone) == before).all()


def test_marks_follow_the_resolution():
    ax = pube.draw_arcs(nx.path_graph(2), sheet().add_subplot(), node_color="red", node_size=400)
    areas = []
    for dpi in 100, 200:
        ax.figure.set_dpi(dpi)
        areas.append((pixels(ax)[..., :3] == (255, 0, 0)).all(axis=-1).sum())
    assert areas[1] == pytest.approx(4 * areas[0], rel=0.1)


def test_an_inset_is_measured_by_its_locator():
    from mpl_toolkits.axes_grid1.inset_locator import inset_axes

    ax = sheet().add_subplot()
    assert pube.draw_arcs(CLUB, inset_axes(ax, 2, 1)).get_xlim() == pytest.approx((0, 144))
    half = pube.draw_arcs(CLUB, ax.inset_axes((0, 0, 0.5, 0.5)))
    assert half.get_xlim()[1] == pytest.approx(ax.bbox.width * 0.72 / 2)


@pytest.mark.parametrize("scale", ["linear", "log"])
@pytest.mark.parametrize("align", ["horizontal", "vertical"])
def test_places_are_data_coordinates_whenever_the_neighbour_is_drawn(scale, align):
    ours, theirs = sheet().subplots(2, sharex=align == "horizontal", sharey=align == "vertical")
    index, places = align == "vertical", {0: 10, 1: 20, 2: 400}
    ours.set(**{"xy"[index] + "scale": scale})
    pube.draw_arcs(nx.path_graph(3, nx.DiGraph), ours, pos=places, align=align)
    theirs.plot([1, 900], [1, 900])
    at = dots(ours)
    assert ours.transData.inverted().transform(at)[:, int(index)] == pytest.approx([10, 20, 400])
    assert ours.bbox.count_contains(at) == 3 and ours.axison


def test_heads_turn_with_an_axis_that_is_inverted_later():
    ax = pube.draw_arcs(nx.DiGraph([(0, 1)]), sheet().add_subplot(), pos={0: 0, 1: 1})
    ways = []
    for _ in range(3):
        pixels(ax)
        ways.append(np.sign(shapes(ax, "heads").get_transform().get_matrix()[0, 0]))
        ax.invert_xaxis()
    assert ways == [1, -1, 1]


@pytest.mark.parametrize("pos", [None, {0: 0, 1: 5}])
def test_axes_are_freed(pos):
    ax = weakref.ref(pube.draw_arcs(nx.path_graph(2), sheet().add_subplot(), pos=pos))
    gc.collect()
    assert ax() is None


def test_dates_on_an_axis():
    days = {0: datetime.date(2020, 1, 1), 1: datetime.date(2021, 6, 1)}
    ax = pube.draw_arcs(nx.path_graph(2), sheet().add_subplot(), pos=days)
    offsets = shapes(ax, "nodes").get_offsets()[:, 0].tolist()
    assert offsets == pytest.approx(dates.date2num(list(days.values())).tolist())
    pixels(ax)
    assert any("2021" in label.get_text() for label in ax.get_xticklabels())


def test_a_part_lies_over_the_whole_in_any_style():
    G, ax = nx.karate_club_graph(), sheet().add_subplot()
    pube.draw_arcs(G, ax, groups="club", width="weight")
    before, labels, curves = dots(ax), len(ax.texts), shapes(ax, "edges").get_paths()
    pube.draw_arcs(G, ax, edgelist=[(1, 0)], nodelist=[0, 1], width=4, node_size=90)
    assert count(ax, "edges", "nodes") == 3 and len(ax.texts) == labels and ax.get_legend()
    assert all((before == dot).all(axis=1).any() for dot in dots(ax))
    (curve,) = shapes(ax, "edges").get_paths()
    assert any(np.array_equal(curve.vertices, other.vertices) for other in curves)
    pube.draw_arcs(G, ax, edgelist=[], order=range(34))
    assert len(ax.texts) > labels + 30  # Another order is another picture.
    ax.clear()
    assert len(pube.draw_arcs(G, ax, edgelist=[]).texts) > 30


@pytest.mark.parametrize("format", ["png", "pdf", "svg"])
def test_a_file_does_not_depend_on_the_style_in_force(format):
    def content():
        file = io.BytesIO()
        keywords = {"look": "dots", "size": (3, 2), "node_color": "C1", "edge_color": "weight"}
        pube.write_drawing(CLUB, file, format, **keywords)
        return file.getvalue()

    odd = {"text.usetex": True, "image.cmap": "gray", "savefig.transparent": True}
    odd |= {"font.weight": "bold", "font.stretch": "condensed", "savefig.bbox": "tight"}
    with matplotlib.style.context(["dark_background", odd]):
        styled = content()
    assert styled == content()
