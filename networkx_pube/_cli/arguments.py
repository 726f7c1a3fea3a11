"""The command line's grammar."""

from __future__ import annotations

import argparse
import re
from collections.abc import Callable
from typing import NoReturn

from .. import __version__
from .._base.text import visible
from .._input.options import require_size

FEWEST = "min"

_EXIT = (
    "Exit status: 0 yes, 1 no, 2 bad input, 3 undecided; with several files 2 before 3 before 1."
)
_PLOT_EXIT = "Exit status: 0 drawn, 2 bad input."
_VERIFY_EXIT = "Exit status: 0 proved, 1 not proved, 2 bad input, 3 out of time."


class _Parser(argparse.ArgumentParser):
    """A parser whose errors cannot put control characters on the terminal."""

    def error(self, message: str) -> NoReturn:
        super().error(visible(message))


def _at_least(least: int, kind: Callable[[str], float]) -> Callable[[str], float]:
    """Return a type for argparse: a number of this `kind` that is `least` or more."""

    def number(text: str) -> float:
        if not kind(text) >= least:
            raise argparse.ArgumentTypeError(f"must be {least} or more, not {text}")
        return kind(text)

    return number


def _count_or_min(text: str) -> float | str:
    return text if text == FEWEST else _at_least(0, int)(text)


def _count_or_labels(text: str) -> int | list[str]:
    """Read a number, or labels with commas between them. So "2," is the page named 2."""
    if re.fullmatch(r"[-+]?[0-9.]+", text):
        return int(_at_least(0, int)(text))
    return [label.strip() for label in text.split(",") if label.strip()]


def _size(text: str) -> tuple[float, float]:
    """Read a size in inches, such as 7x4."""
    try:
        return require_size([float(side) for side in re.split("[xX×]", text)])
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"must be a width and a height in inches, from 0.25 to 200, as in 7x4, not {text}"
        ) from None


def _number_or_name(text: str) -> float | str:
    return float(text) if re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", text) else text


def _add_styles(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("styles", "NAME is that of an attribute, or degree.")
    add = group.add_argument
    add("--groups", metavar="NAME", help="keep each group of nodes together, in a colour")
    for flag, text in (
        ("--node-size", "the size of nodes, by a name or in square points"),
        ("--width", "the width of edges, by a name or in points"),
    ):
        add(flag, type=_number_or_name, metavar="NAME", help=text)
    add("--node-color", metavar="NAME", help="the colour of nodes: a name, or one colour")
    add("--edge-color", metavar="NAME", help="the same for edges, or source or target")
    add("--edgecolors", metavar="NAME", help="the same for the outlines of nodes")
    for flag, owners in ("--cmap", "nodes"), ("--edge-cmap", "edges"):
        add(flag, metavar="MAP", help=f"one of Matplotlib's colour maps, for {owners}")
    add("--linewidths", type=float, metavar="POINTS", help="the width of the outlines of nodes")
    add("--node-shape", metavar="MARKER", help="one of Matplotlib's markers, such as o, s, ^ or d")
    add("--edge-labels", metavar="NAME", help="the attribute with the labels of edges")
    add("--no-arrows", dest="arrows", action="store_const", const=False, help="leave out the heads")
    add("--arrowsize", type=float, metavar="SIZE", help="the size of heads; 10 is the usual one")
    add("--font-family", metavar="FONT", help="a font's name, serif or monospace")
    add("--font-weight", choices=("normal", "bold"), help="the weight of labels")
    add("--font-size", type=_at_least(1, float), metavar="POINTS", help="the size of labels")
    add("--group-labels", action="store_true", help="name the groups beside the spine")
    legend = group.add_mutually_exclusive_group()
    legend.add_argument("--legend", metavar="PLACE", help="where it is, such as 'lower right'")
    legend.add_argument(
        "--no-legend", dest="legend", action="store_const", const=False, help="leave it out"
    )
    add("--no-labels", action="store_true", help="leave out the labels of nodes")
    add("--no-caption", action="store_true", help="leave out the count of crossings")
    add("--math", action="store_true", help="take $v_1$ in a label for a formula")


def _add_picture(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("picture").add_argument
    add("-o", "--output", metavar="OUT", help="a .svg, .html, .tex, .pdf, .png, .eps or .dot file")
    add("--format", help="the picture's format, if its name does not say; svg for a pipe")
    add("--look", choices=("boxes", "dots"), help="labels inside the nodes, or beside them")
    add("--size", type=_size, metavar="WxH", help="the size in inches, such as 7x4")
    add("--align", choices=("vertical", "horizontal", "circular"), help="how the spine runs")
    add("--arc-height", type=float, metavar="RATIO", help="1 for semicircles; less flattens them")
    add("--panels", action="store_true", help="give each page a panel, side by side")
    add("--start-angle", type=float, default=0, metavar="DEGREES", help="where a circle begins")
    text = "from 0 to 1: how tightly the edges between two groups run together in a circle"
    add("--bundle", type=float, default=0, metavar="X", help=text)


def _add_solving(command: argparse.ArgumentParser) -> None:
    text = "the most time for solving each graph"
    command.add_argument("--timeout", type=_at_least(0, float), metavar="SECONDS", help=text)
    command.add_argument("--json", action="store_true", help="print one JSON object a file")
    command.add_argument("--constraints", metavar="FILE", help='a JSON list, as [{"First": "a"}]')
    command.add_argument(
        "--order",
        metavar="FILE",
        help="a prescribed spine order, a node a line; for plot also an attribute to sort by",
    )


def _add_reading(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("reading")
    pages = group.add_mutually_exclusive_group()
    pages.add_argument("--page", metavar="NAME", help="the attribute or column with the pages")
    pages.add_argument("--no-pages", action="store_true", help="ignore the pages in the file")
    group.add_argument(
        "--input-format",
        metavar="FORMAT",
        help="the file's format, such as dot, graphml, json, sif, adjlist, graph6 or edgelist",
    )
    group.add_argument("--encoding", help="the encoding, such as cp1251, if the file does not say")
    group.add_argument("--delimiter", metavar="CHARACTER", help="the mark between a table's cells")
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether a table starts with one"
    )
    for end in "tail", "head":
        group.add_argument(
            f"--{end}", metavar="COLUMN", help=f"the {end}s' column, by name or number"
        )
    group.add_argument("--split", metavar="MARK", help="the mark between several nodes in a cell")
    group.add_argument("--nodes", metavar="FILE", help="a table of nodes and their attributes")
    group.add_argument("--node-id", metavar="COLUMN", help="its column that the edges refer to")
    group.add_argument("--reverse", action="store_true", help="turn every edge")
    ways = group.add_mutually_exclusive_group()
    ways.add_argument(
        "--directed", action="store_const", const=True, help="refuse a file that is undirected"
    )
    ways.add_argument(
        "--undirected", dest="directed", action="store_const", const=False, help="drop directions"
    )


def make_parser() -> argparse.ArgumentParser:
    """Return the parser of the whole command line, with its five commands."""
    top = _Parser(
        prog="pube",
        description="Book embeddings: upward ones, unless the graph is undirected.",
        epilog=_EXIT,
    )
    top.add_argument("--version", action="version", version=f"pube {__version__}")
    top.set_defaults(explain=False, allow_crossings=False, obstruction_only=False, effort=1, seed=0)
    top.set_defaults(proof=None, constraints=None, order=None, queues=None, kind="stack")
    top.set_defaults(pos=None, sort_by=None)
    commands = top.add_subparsers(dest="command", required=True)
    check, draw, thickness = (
        commands.add_parser(name, help=text, description=text, epilog=_EXIT, allow_abbrev=False)
        for name, text in (
            ("check", "say whether there is an embedding"),
            ("draw", "draw an embedding, or what stands in its way"),
            ("thickness", "find the fewest pages, whatever pages the file has"),
        )
    )
    text = "draw any graph with few crossings; it never says no"
    plot = commands.add_parser(
        "plot", help=text, description=text, epilog=_PLOT_EXIT, allow_abbrev=False
    )
    plot.add_argument(
        "--pages",
        type=_at_least(1, int),
        metavar="K",
        help="the number of pages (default: 1 for an undirected graph, 2 for a digraph)",
    )
    plot.add_argument("--pos", metavar="NAME", help="the attribute with each node's number or date")
    for command in draw, plot:
        command.add_argument("files", nargs=1, metavar="FILE", help="a graph; - is standard input")
        command.set_defaults(explain=True, jobs=1, output="-")
    for command in check, thickness:
        command.add_argument("files", nargs="+", metavar="FILE", help="graphs; - is standard input")
        command.add_argument(
            "-j",
            "--jobs",
            type=_at_least(1, int),
            default=1,
            metavar="N",
            help="solve so many graphs at a time",
        )
    check.add_argument("--explain", action="store_true", help="list a minimal obstruction")
    check.set_defaults(output=None)
    thickness.set_defaults(pages=FEWEST)
    check.add_argument(
        "--pages", type=_at_least(0, int), metavar="K", help="the number of pages (default: 2)"
    )
    draw.add_argument(
        "--pages",
        type=_count_or_min,
        metavar="K",
        help="the number of pages (default: 2), or min for the fewest",
    )
    what = draw.add_mutually_exclusive_group()
    what.add_argument(
        "--allow-crossings",
        action="store_true",
        help="draw with the fewest crossings found, and look for no obstruction",
    )
    what.add_argument(
        "--obstruction-only", action="store_true", help="for a no, leave out the rest of the graph"
    )
    for command in draw, plot:
        text = "scales the search for few crossings"
        command.add_argument("--effort", type=float, default=1.0, metavar="X", help=text)
        command.add_argument("--seed", type=int, default=0, help="the seed of that search")
    for command in check, draw:
        command.add_argument("--method", default="auto", help="force one method, such as sat")
        command.add_argument(
            "--queues",
            type=_count_or_labels,
            metavar="K",
            help="how many further pages are queues, or their labels with commas",
        )
    for command in draw, thickness:
        command.add_argument(
            "--kind",
            choices=("stack", "queue"),
            default="stack",
            help="the kind of the fewest pages",
        )
    thickness.add_argument(
        "--proof", metavar="FOLDER", help="prove that one page fewer will not do"
    )
    check.add_argument("--proof", metavar="FOLDER", help="for a no, write a proof there")
    text = "check the proofs that 'check --proof' wrote"
    verify = commands.add_parser("verify", help=text, description=text, epilog=_VERIFY_EXIT)
    verify.add_argument("files", nargs="+", metavar="FOLDER", help="each with one proof")
    verify.add_argument("--json", action="store_true", help="print one JSON object a folder")
    verify.add_argument("--graph", metavar="FILE", help="check that the proof is about this graph")
    text = "the most time for each proof"
    verify.add_argument("--timeout", type=_at_least(0, float), metavar="SECONDS", help=text)
    verify.set_defaults(output=None, jobs=1, pages=None)
    for command in draw, plot, thickness:
        _add_picture(command)
        _add_styles(command)
    plot.set_defaults(allow_crossings=True, method="auto")
    for command in check, draw, plot, thickness:
        _add_solving(command)
    for command in check, draw, plot, thickness, verify:
        _add_reading(command)
    return top
