"""The keys and the colour bars of a figure as Matplotlib's own, each in its place."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D

from .. import style
from ..figure import ColourBar, Figure, KeyGrid
from .painter import Style, dashes_of, text_options, typeset

# In ems: the height of a text in a legend.
_TEXT_HEIGHT = 1.0


def _handle(sample: Style | None, font: float, scale: float) -> Line2D:
    """Return what shows a sample in a legend."""
    if sample is None:
        return Line2D([], [], linestyle="none", marker="none")
    ink, width = style.ink(sample), style.pen_width(sample) * scale
    if "shape" not in sample:
        dashes = dashes_of(sample)
        return Line2D(
            [],
            [],
            color=ink,
            linewidth=width,
            linestyle=dashes,
            marker="none",
            solid_capstyle="butt",
        )
    return Line2D(
        [],
        [],
        linestyle="none",
        color=style.fill(sample),
        marker="o",
        markersize=scale * style.swatch_width(sample, font),
        markerfacecolor=style.fill(sample),
        markeredgecolor=ink,
        markeredgewidth=width,
    )


def add_keys(ax: Axes, figure: Figure, grid: KeyGrid, scale: float) -> None:
    """Give the axes their legend."""
    font = style.font_size(grid.style)
    handles = [_handle(sample, font, scale) for _, sample in grid.keys]
    texts = [typeset(text, grid.style) for text, _ in grid.keys]
    spacing = grid.row_height / font - _TEXT_HEIGHT
    corner = grid.corner[0] / figure.width, (grid.corner[1] - spacing * font / 2) / figure.height
    legend = ax.legend(
        handles,
        # The texts follow below, since Matplotlib leaves out one that begins with an underscore.
        ["key"] * len(texts),
        loc="upper left",
        bbox_to_anchor=corner,
        ncols=grid.columns,
        prop=FontProperties(size=font * scale),
        frameon=False,
        borderpad=0,
        borderaxespad=0,
        handlelength=grid.sample_width / font,
        handleheight=0.7,
        handletextpad=grid.AFTER_SAMPLE,
        columnspacing=grid.AFTER_KEY,
        labelspacing=spacing,
        numpoints=1,
        markerscale=1,
    )
    for artist, text in zip(legend.get_texts(), texts):
        artist.set(text=text, **text_options(grid.style, text, scale))


def add_colour_bar(ax: Axes, figure: Figure, bar: ColourBar, scale: float) -> None:
    """Add a colour bar as an inset, so that the axes keep their place beside their neighbours."""
    ramp, (left, bottom, width, height) = bar.ramp, bar.box
    box = left / figure.width, bottom / figure.height, width / figure.width, height / figure.height
    inset, name = ax.inset_axes(box), typeset(ramp.name, bar.style)
    colours = ScalarMappable(Normalize(ramp.low, ramp.high), ramp.cmap)
    colour_bar = ax.figure.colorbar(colours, cax=inset, orientation="horizontal")
    options = text_options(bar.style, name, scale)
    places, texts = [x for x, _ in ramp.ticks], [text for _, text in ramp.ticks]
    colour_bar.set_ticks(places, labels=texts, **options)
    colour_bar.minorticks_off()
    inset.spines["outline"].set_visible(False)
    inset.tick_params(direction="out", length=2 * scale, width=0.5 * scale, pad=scale)
    inset.set_ylabel(name, rotation=0, ha="right", va="center", labelpad=3 * scale, **options)
