"""The command line's grammar."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from typing import NoReturn

from .. import __version__
from .._base.text import visible

_EXIT = (
    "Exit status: 0 yes, 1 no, 2 bad input, 3 undecided; with several files 2 before 3 before 1."
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(visible(message))


def _at_least(least: int, kind: Callable[[str], float]) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not kind(text) >= least:
            raise argparse.ArgumentTypeError(f"must be {least} or more, not {text}")
        return kind(text)

    return number


def _add_reading(command: argparse.ArgumentParser) -> None:
    command.add_argument("--timeout", type=_at_least(0, float), metavar="SECONDS", help="a file")
    command.add_argument("--json", action="store_true", help="print one JSON object a file")
    group = command.add_argument_group("reading")
    pages = group.add_mutually_exclusive_group()
    pages.add_argument("--page", metavar="NAME", help="the attribute or column with the pages")
    pages.add_argument("--no-pages", action="store_true", help="ignore the pages in the file")
    group.add_argument(
        "--input-format",
        metavar="FORMAT",
        help="dot, graphml, gexf, gml, json, pajek, sif, ncol, adjlist, arrows or edgelist",
    )
    group.add_argument("--encoding", help="such as cp1251, for a file that does not say")
    group.add_argument("--delimiter", metavar="CHARACTER", help="between the cells of a table")
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether a table starts with one"
    )


def parser() -> argparse.ArgumentParser:
    top = _Parser(prog="pube", description="Upward book embeddings of digraphs.", epilog=_EXIT)
    top.add_argument("--version", action="version", version=f"pube {__version__}")
    commands = top.add_subparsers(dest="command", required=True)
    check, draw, thickness = (
        commands.add_parser(name, help=text, description=text, epilog=_EXIT, allow_abbrev=False)
        for name, text in (
            ("check", "say whether there is an embedding"),
            ("draw", "draw an embedding, or what stands in its way"),
            ("thickness", "find the fewest pages, whatever pages the file has"),
        )
    )
    draw.add_argument("files", nargs=1, metavar="FILE", help="- is standard input")
    draw.add_argument(
        "-o", "--output", default="-", metavar="OUT", help="a .svg, .pdf, .png, .eps or .dot file"
    )
    draw.add_argument("--format", help="of the picture, if its name does not say; svg for a pipe")
    draw.add_argument("--align", choices=("vertical", "horizontal"), default="vertical")
    draw.add_argument(
        "--arc-height", type=float, default=1.0, metavar="RATIO", help="below 1 flattens the arcs"
    )
    draw.set_defaults(explain=True, jobs=1)
    for command in check, thickness:
        command.add_argument("files", nargs="+", metavar="FILE", help="- is standard input")
        command.add_argument(
            "-j", "--jobs", type=_at_least(1, int), default=1, metavar="N", help="files at a time"
        )
        command.set_defaults(output=None)
    check.add_argument("--explain", action="store_true", help="list a minimal obstruction")
    for command in check, draw:
        command.add_argument(
            "--pages", type=_at_least(1, int), metavar="K", help="how many there are (default: 2)"
        )
        command.add_argument("--method", default="auto", help="force one, such as sat")
    for command in check, draw, thickness:
        _add_reading(command)
    return top
