"""``method="closure"``: given pages, any number of them, by a search in a closed partial order."""

from __future__ import annotations

from collections import Counter

from .._base.deadline import Deadline
from .._closure import search
from .._decomposition.blocks import blocks
from .._decomposition.orders import Spine, directed_cycle
from .._numbered.groups import without_groups, without_helpers
from .._numbered.instance import Instance, Layout, Refutation, Solution
from .._numbered.rules import allowed_pages, forced_pairs, is_basic


def covers(instance: Instance) -> bool:
    """Whether all pages are given, the order is free, and the instance fits into memory."""
    is_open = instance.order is None and instance.embedding is None and not instance.has_free_pages
    return (
        is_open
        and instance.node_count <= search.MOST_NODES
        and all(map(is_basic, instance.constraints))
    )


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Decide the instance, with its constraints turned into further edges."""
    if not (instance.constraints or instance.queues):
        return _by_blocks(instance, deadline)
    plain = without_groups(instance, deadline)
    whole = _with_pairs(plain, forced_pairs(plain.constraints, plain.node_count))
    deadline.check()
    allowed = allowed_pages(instance.constraints).items()
    if directed_cycle(whole) or any(instance.pages[e] not in pages for e, pages in allowed):
        return Refutation()
    result = search.solve(whole, deadline)
    if isinstance(result, Refutation):
        return result
    return Solution(without_helpers(instance, Layout.of(result, whole)).order)


def _by_blocks(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Decide an instance on stacks, with the blocks that hang harmlessly solved apart.

    A block that can have its only cut vertex at one end of its order fits right next to that
    vertex.
    """
    parts = sorted(blocks(instance, deadline), key=len)
    nodes_of = [
        {end[e] for e in edges for end in (instance.tails, instance.heads)} for edges in parts
    ]
    blocks_at: list[set[int]] = [set() for _ in range(instance.node_count)]
    for i, nodes in enumerate(nodes_of):
        for v in nodes:
            blocks_at[v].add(i)
    cuts = [{v for v in nodes if len(blocks_at[v]) > 1} for nodes in nodes_of]
    apart: dict[int, tuple[int, list[int]]] = {}
    # The largest block is never set apart, so that it is solved just once.
    leaves = [i for i in range(len(parts)) if len(cuts[i]) == 1]
    for i in leaves:
        if i == len(parts) - 1 or len(cuts[i]) != 1:
            continue
        (cut,) = cuts[i]
        if (order := _from_one_end(instance, parts[i], cut, deadline)) is not None:
            apart[i] = cut, order
            blocks_at[cut].remove(i)
            if len(blocks_at[cut]) == 1:
                (other,) = blocks_at[cut]
                cuts[other].remove(cut)
                if len(cuts[other]) == 1:
                    leaves.append(other)
    edges = [e for i, part in enumerate(parts) if i not in apart for e in part]
    rest, names = instance.subgraph(edges)
    result = search.solve(rest, deadline)
    if isinstance(result, Refutation):
        return result.renumbered(names, edges)
    spine = Spine([names[v] for v in result.order])
    for cut, order in reversed(apart.values()):
        spine.insert([v for v in order if v != cut], cut, above=order[0] == cut)
    return Solution(spine.order())


def _with_pairs(instance: Instance, pairs: list[tuple[int, int]]) -> Instance:
    """Return the instance with an edge for each pair of nodes that must be in order.

    The edges go on new pages. Those of one node share a page, and so cannot cross.
    """
    uses = Counter(v for pair in pairs for v in pair)
    page_of: dict[int, int] = {}
    ends = dict.fromkeys(pairs)
    hubs = (max(pair, key=uses.__getitem__) for pair in ends)
    pages = [page_of.setdefault(hub, instance.page_count + len(page_of)) for hub in hubs]
    return Instance(
        node_count=instance.node_count,
        tails=[*instance.tails, *(u for u, _ in ends)],
        heads=[*instance.heads, *(v for _, v in ends)],
        pages=[*instance.pages, *pages],
        page_count=instance.page_count + len(page_of),
        queues=instance.queues,
    )


def _from_one_end(
    instance: Instance, edges: list[int], cut: int, deadline: Deadline
) -> list[int] | None:
    """Return an order of a block that begins or ends with `cut`, or None if there is none."""
    block, names = instance.subgraph(edges)
    v = names.index(cut)
    if v in block.tails and v in block.heads:
        return None
    others = (w for w in range(len(names)) if w != v)
    result = search.solve(
        _with_pairs(block, [(v, w) if v in block.tails else (w, v) for w in others]), deadline
    )
    return [names[w] for w in result.order] if isinstance(result, Solution) else None
