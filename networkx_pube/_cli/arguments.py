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
    group = command.add_argument_group("styles", "NAME is that of an attribute, or degree")
    group.add_argument("--groups", metavar="NAME", help="give each group of nodes a colour")
    for flag, unit in ("--node-size", "square points"), ("--width", "points"):
        group.add_argument(flag, type=_number_or_name, metavar="NAME", help=f"or so many {unit}")
    group.add_argument("--node-color", metavar="NAME", help="or one colour")
    group.add_argument("--edge-color", metavar="NAME", help="or one colour, source or target")
    group.add_argument("--edgecolors", metavar="NAME", help="or one colour, for nodes' outlines")
    for flag in "--cmap", "--edge-cmap":
        group.add_argument(flag, metavar="MAP", help="one of Matplotlib's colour maps")
    group.add_argument("--linewidths", type=float, metavar="POINTS", help="of nodes' outlines")
    group.add_argument("--node-shape", metavar="MARKER", help="such as o, s, ^ or d")
    group.add_argument("--edge-labels", metavar="NAME")
    group.add_argument("--no-arrows", dest="arrows", action="store_const", const=False)
    group.add_argument("--arrowsize", type=float, metavar="SIZE", help="10 is the usual one")
    group.add_argument("--font-family", metavar="FONT", help="a font's name, serif or monospace")
    group.add_argument("--font-weight", choices=("normal", "bold"))
    group.add_argument("--group-labels", action="store_true", help="name groups beside the spine")
    legend = group.add_mutually_exclusive_group()
    legend.add_argument("--legend", metavar="PLACE", help="such as 'lower right'")
    legend.add_argument("--no-legend", dest="legend", action="store_const", const=False)
    group.add_argument("--font-size", type=_at_least(1, float), metavar="POINTS")
    group.add_argument("--no-labels", action="store_true", help="leave out the nodes' labels")
    group.add_argument("--no-caption", action="store_true", help="and the count of crossings")
    group.add_argument("--math", action="store_true", help="take $v_1$ in a label for a formula")


def _add_picture(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("picture")
    group.add_argument(
        "-o", "--output", metavar="OUT", help="a .svg, .html, .tex, .pdf, .png, .eps or .dot file"
    )
    group.add_argument("--format", help="if its name does not say; svg for a pipe")
    group.add_argument("--look", choices=("boxes", "dots"))
    group.add_argument("--size", type=_size, metavar="WxH", help="in inches, such as 7x4")
    group.add_argument("--align", choices=("vertical", "horizontal", "circular"))
    group.add_argument(
        "--arc-height", type=float, metavar="RATIO", help="1 for semicircles; less flattens them"
    )
    group.add_argument("--panels", action="store_true", help="one for each page, side by side")
    group.add_argument(
        "--start-angle", type=float, default=0, metavar="DEGREES", help="where a circle begins"
    )
    group.add_argument(
        "--bundle", type=float, default=0, metavar="X", help="0 to 1: of edges between groups"
    )


def _add_solving(command: argparse.ArgumentParser) -> None:
    command.add_argument("--timeout", type=_at_least(0, float), metavar="SECONDS", help="a file")
    command.add_argument("--json", action="store_true", help="print one JSON object a file")
    command.add_argument("--constraints", metavar="FILE", help='JSON such as [{"First": "a"}]')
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
        help="such as dot, graphml, json, sif, adjlist, graph6 or edgelist",
    )
    group.add_argument("--encoding", help="such as cp1251, for a file that does not say")
    group.add_argument("--delimiter", metavar="CHARACTER", help="between the cells of a table")
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether a table starts with one"
    )
    for end in "tail", "head":
        group.add_argument(f"--{end}", metavar="COLUMN", help=f"of each {end}, by name or number")
    group.add_argument("--split", metavar="MARK", help="between several nodes in one cell")
    group.add_argument("--nodes", metavar="FILE", help="a table of nodes and their attributes")
    group.add_argument("--node-id", metavar="COLUMN", help="of that table, which the edges use")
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
        help="how many there are (default: 1 for an undirected graph, 2 for a digraph)",
    )
    plot.add_argument("--pos", metavar="NAME", help="the attribute with each node's number or date")
    for command in draw, plot:
        command.add_argument("files", nargs=1, metavar="FILE", help="- is standard input")
        command.set_defaults(explain=True, jobs=1, output="-")
    for command in check, thickness:
        command.add_argument("files", nargs="+", metavar="FILE", help="- is standard input")
        command.add_argument(
            "-j", "--jobs", type=_at_least(1, int), default=1, metavar="N", help="graphs at a time"
        )
    check.add_argument("--explain", action="store_true", help="list a minimal obstruction")
    check.set_defaults(output=None)
    thickness.set_defaults(pages=FEWEST)
    check.add_argument(
        "--pages", type=_at_least(0, int), metavar="K", help="how many there are (default: 2)"
    )
    draw.add_argument(
        "--pages", type=_count_or_min, metavar="K", help="how many there are (default: 2), or min"
    )
    what = draw.add_mutually_exclusive_group()
    what.add_argument(
        "--allow-crossings",
        action="store_true",
        help="draw with the fewest found, and look for no obstruction",
    )
    what.add_argument(
        "--obstruction-only", action="store_true", help="for a no, leave out the rest of the graph"
    )
    for command in draw, plot:
        text = "scales the search for few crossings"
        command.add_argument("--effort", type=float, default=1.0, metavar="X", help=text)
        command.add_argument("--seed", type=int, default=0, help="of that search")
    for command in check, draw:
        command.add_argument("--method", default="auto", help="force one, such as sat")
        command.add_argument(
            "--queues",
            type=_count_or_labels,
            metavar="K",
            help="how many further pages are queues, or their labels with commas",
        )
    for command in draw, thickness:
        command.add_argument(
            "--kind", choices=("stack", "queue"), default="stack", help="of the fewest pages"
        )
    thickness.add_argument(
        "--proof", metavar="FOLDER", help="prove that one page fewer will not do"
    )
    check.add_argument("--proof", metavar="FOLDER", help="for a no, write a proof there")
    text = "check the proofs that 'check --proof' wrote"
    verify = commands.add_parser("verify", help=text, description=text, epilog=_VERIFY_EXIT)
    verify.add_argument("files", nargs="+", metavar="FOLDER")
    verify.add_argument("--json", action="store_true", help="print one JSON object a folder")
    verify.add_argument("--graph", metavar="FILE", help="check that the proof is about this graph")
    verify.add_argument("--timeout", type=_at_least(0, float), metavar="SECONDS", help="a folder")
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
