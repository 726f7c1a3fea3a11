"""What the command says about a graph and its results, in words and for ``--json``."""

from __future__ import annotations

from argparse import Namespace
from collections import Counter
from typing import Any

import networkx as nx

from .. import BookDrawing, BookEmbedding, Obstruction
from .._base import nauty
from .._base.text import count_with_noun, listing
from .._input.attributes import Attributes
from .._input.page_labels import Numbering
from .._proofs.verdict import Verdict
from .report import NO, YES, Job, Report

# Longer lists are cut short in the text. ``--json`` has them whole.
_MOST_NODES_SHOWN, _MOST_PAGES_SHOWN = 40, 8


def _word(value: object) -> str:
    """Return a value as text, in quotes if it is not a single word."""
    text = str(value)
    return text if text.split() == [text] else repr(text)


def _names(G: nx.Graph) -> dict[Any, Any]:
    """Return the name under which each node is shown."""
    return dict(zip(G, Attributes.of(G, ()).display_names(G)))


def say_read(report: Report, G: nx.Graph, source: str | None) -> None:
    """Say what was read, so that a file that was misread shows at once."""
    sizes = Counter(page for _, _, page in G.edges(data="page") if page is not None)
    line = f"  read {len(G):,} nodes and {G.number_of_edges():,} edges"
    if not G.is_directed():
        line += ", taken as undirected"
        report.data["directed"] = False
    if sizes:
        shown = [f"{_word(page)} ({size:,})" for page, size in sizes.items()][:_MOST_PAGES_SHOWN]
        more = f" and {len(sizes) - len(shown):,} more" if len(sizes) > len(shown) else ""
        line += f", with pages from {source}: {', '.join(shown)}{more}"
    report.lines.append(line)
    report.data |= {"nodes": len(G), "edges": G.number_of_edges(), "page_source": source}
    if labels := [[node, name] for node, name in _names(G).items() if name is not node]:
        report.data["labels"] = labels


def say_free(report: Report, G: nx.Graph, numbering: Numbering, options: Namespace) -> None:
    """Say which pages are queues, and how many edges are left to the solver."""
    if queues := [numbering.labels[page] for page in numbering.queues]:
        stacks = [label for label in numbering.labels if label not in queues]
        kinds = (", ".join(map(_word, labels)) or "none" for labels in (stacks, queues))
        report.lines.append("  stacks: {}; queues: {}".format(*kinds))
        report.data["queues"] = queues
    free = sum(page is None for _, _, page in G.edges(data="page"))
    report.data["free_pages"] = free > 0
    solved = f"it was solved with {len(numbering.labels)} free pages"
    if 0 < free < G.number_of_edges():
        report.lines.append(f"  {free} of its edges have no page, and were left free")
    elif free and options.no_pages:
        report.lines.append(f"  {solved}")
    elif free:
        keys = dict.fromkeys(
            key for *_, data in G.edges(data=True) for key in data if key != "page"
        )
        hint = f"; --page NAME takes them from one of {listing(keys, most=5)}" if keys else ""
        report.lines.append(f"  the file has no pages, so {solved}{hint}")


def give_order(report: Report, book: BookEmbedding | BookDrawing) -> None:
    """Put the order and the pages into the JSON."""
    pages = [[edge[0], edge[1], page] for edge, page in book.pages.items()]
    report.data |= {"order": book.order, "pages": pages}


def say_order(report: Report, G: nx.Graph, book: BookEmbedding) -> None:
    """Say how the order begins."""
    names, more = _names(G), " ... (--json has all)" if len(G) > _MOST_NODES_SHOWN else ""
    shown = (_word(names[node]) for node in book.order[:_MOST_NODES_SHOWN])
    report.lines.append(f"  order: {' '.join(shown)}{more}")


def crossings(drawing: BookDrawing) -> str:
    """Return the crossings of a drawing, and how sure they are, in words."""
    verdict = "optimal" if drawing.optimal else "the best found"
    count = count_with_noun(drawing.crossings, "crossing")
    text = f"{count} ({verdict}; lower bound {drawing.lower_bound:,})"
    return f"{text}, with {len(drawing.backward):,} backward edge(s)" if drawing.backward else text


def say_drawn(report: Report, drawing: BookDrawing) -> None:
    """Give the verdict of ``--allow-crossings``, which may be neither a "yes" nor a "no"."""
    is_yes, is_no = not drawing.crossings, drawing.backward or drawing.lower_bound
    embeddable = False if is_no else is_yes or None
    backward = [edge[:2] for edge in drawing.backward]
    report.say(YES, crossings(drawing), embeddable=embeddable, backward=backward)
    give_order(report, drawing)


def say_picture(report: Report, result: BookEmbedding | BookDrawing, options: Namespace) -> None:
    """Say how many crossings the picture has, and where it goes."""
    what = "it"
    if isinstance(result, BookEmbedding):
        report.data |= {"crossings": 0, "lower_bound": 0, "optimal": True}
    else:
        is_no = result.obstruction is not None
        what = "the obstruction" if is_no else what
        # For a "no", the count means little if it is of a part, or takes nestings for crossings.
        if not (is_no and (options.obstruction_only or result.queues)):
            report.data["crossings"] = result.crossings
            report.data |= {"lower_bound": result.lower_bound, "optimal": result.optimal}
            if is_no:
                report.lines.append(f"  the whole graph has {crossings(result)}")
    if options.output != "-":
        report.lines.append(f"  drew {what} in {options.output}")
        report.data["output"] = options.output


def say_no(report: Report, G: nx.Graph, obstruction: Obstruction, *, explain: bool) -> None:
    """Give the verdict "no", and with `explain` list the edges of the obstruction."""
    report.say(
        NO,
        f"no: {obstruction}",
        embeddable=False,
        reason=obstruction.reason,
        message=str(obstruction),
    )
    if obstruction.constraints:
        report.data["constraints"] = list(map(repr, obstruction.constraints))
    if explain:
        edges = [[edge[0], edge[1], G.edges[edge].get("page")] for edge in obstruction.edges]
        report.data |= {"obstruction": edges, "minimal": obstruction.minimal}
        within = " with those constraints" if obstruction.constraints else ""
        report.lines.append(f"  these {len(edges)} edges alone have no embedding{within}:")
        names, link = _names(G), "->" if G.is_directed() else "--"
        for u, v, page in edges:
            on = "" if page is None else f"  ({_word(page)})"
            report.lines.append(f"    {_word(names[u])} {link} {_word(names[v])}{on}")


def say_verdict(report: Report, verdict: Verdict) -> None:
    """Give the verdict of ``verify``."""
    is_proof, lines = verdict
    report.lines = lines[1:]
    report.data = {"file": report.file, "proved": is_proof, "message": "\n".join(lines)}
    report.say(YES if is_proof else NO, f"{'proved' if is_proof else 'not proved'}: {lines[0]}")


def in_one_line(report: Report, job: Job, *, keep_details: bool) -> None:
    """Shorten the report on one of many graphs to a line with the graph's code.

    Such lines can be filtered, and fed back.
    """
    code = (job.content or b"").decode("latin-1")
    line = nauty.parse_line(code)
    report.data |= {"file": job.file, "line": job.line, line.format if line else "digraph6": code}
    verdict = report.lines[0].removeprefix(f"{report.file}: ")
    if "error" not in report.data:
        details = report.lines[1:] if keep_details else []
        report.lines = [f"{report.file}: {code} {verdict}", *details]
