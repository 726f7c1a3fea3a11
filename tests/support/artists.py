"""What is on Matplotlib axes."""

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure


def shapes(ax, name):
    """The last collection of "edges", "heads" or "nodes", or an empty one."""
    found = [collection for collection in ax.collections if collection.get_gid() == name]
    return found[-1] if found else PathCollection([])


def count(ax, *names):
    return sum(len(shapes(ax, name).get_paths()) for name in names)


def sheet(inches=(6.4, 4.8)):
    """A figure that pyplot does not know."""
    figure = Figure(inches)
    FigureCanvasAgg(figure)
    return figure
