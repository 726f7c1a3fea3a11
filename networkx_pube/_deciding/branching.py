"""Any constraints, by cases that have only basic ones.

A case is solved without the gates that are not basic. If its embedding misses one of those, it is
split by the ways in which that gate can hold. No way is left out, so if no case has an embedding,
there is none.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, permutations, product
from typing import NamedTuple

from .._base.deadline import Deadline, allowing
from .._numbered.instance import Instance, Layout, Refutation
from .._numbered.rules import Gate, Rule, is_basic, is_met
from .._plane.spine import positions
from .answer import Answer

# A case that takes more than this waits until the others have had as much, and then gets more.
_FIRST_WORK, _FIRST_WORK_AN_EDGE, _GROWTH = 20_000, 500, 4


class _Claim(NamedTuple):
    """That the last gate of a rule holds, or that it does not."""

    rule: Rule
    holds: bool = True

    def parts(self, holds: bool) -> list[_Claim]:
        """Return the claims that each part of the last gate holds, or that it does not."""
        return [_Claim(self.rule[: i + 1], holds=holds) for i in self.rule[-1].parts]


def _before(u: int, v: int) -> _Claim:
    return _Claim((Gate("Before", nodes=(u, v)),))


def _on(edges: Sequence[int], page: int, holds: bool = True) -> _Claim:
    return _Claim((Gate("OnPages", nodes=(), edges=tuple(edges), pages=(page,)),), holds=holds)


class _Case(NamedTuple):
    """Basic rules that a method can take, and the claims that are still `open`."""

    basic: tuple[Rule, ...] = ()
    open: tuple[_Claim, ...] = ()

    def given(self, claims: Iterable[_Claim], page_count: int) -> _Case:
        """Return the case with these claims too, taken apart as far as that needs no choice."""
        basic, left, waiting = list(self.basic), list(self.open), list(claims)
        seen = set()
        while waiting:
            if (claim := waiting.pop()) in seen:
                continue
            seen.add(claim)
            gate, holds = claim.rule[-1], claim.holds
            if gate.kind == "Not" or (gate.kind == "AnyOf" and not holds):
                waiting += claim.parts(holds=gate.kind == "Not" and not holds)
            elif holds and is_basic(claim.rule):
                basic.append((gate,))
            elif gate.kind == "Before":
                basic.append((gate._replace(nodes=gate.nodes[::-1]),))
            elif gate.kind == "OnPages" and len(gate.edges) == 1:
                others = tuple(page for page in range(page_count) if page not in gate.pages)
                basic.append((gate._replace(pages=others),))
            else:
                left.append(claim)
        return _Case(tuple(basic), tuple(left))


def _ways(claim: _Claim, instance: Instance, page_of: Sequence[int]) -> Iterator[list[_Claim]]:
    """Yield the ways in which a claim can hold, each as claims that must all hold.

    `page_of` has the pages of an embedding that misses the claim.
    """
    gate, pages = claim.rule[-1], range(instance.page_count)
    kind, nodes, edges = gate[:3]
    others = [v for v in range(instance.node_count) if v not in nodes]
    if kind == "AnyOf":
        yield from ([part] for part in claim.parts(holds=True))
    elif kind == "First":
        yield from ([_before(v, nodes[0])] for v in others)
    elif kind == "Last":
        yield from ([_before(nodes[0], v)] for v in others)
    elif kind == "Together":
        for v, (a, b) in product(others, permutations(nodes, 2)):
            yield [_before(a, v), _before(v, b)]
    elif kind == "OnPages":
        yield from ([_Claim((gate._replace(edges=(e,)),), holds=False)] for e in edges)
    elif kind == "SamePage" and claim.holds:
        yield from ([_on(edges, page)] for page in pages)
    elif kind == "SamePage":
        for e, page in product(edges[1:], pages):
            yield [_on(edges[:1], page), _on([e], page, holds=False)]
    elif claim.holds:
        e, f = next((e, f) for e, f in combinations(edges, 2) if page_of[e] == page_of[f])
        yield from ([claim, _on([e], page), _on([f], page, holds=False)] for page in pages)
    else:
        yield from ([_on(pair, page)] for pair, page in product(combinations(edges, 2), pages))


def _split(case: _Case, missed: _Claim, instance: Instance, embedding: Layout) -> Iterator[_Case]:
    """Yield a case for each way in which the claim that an embedding has `missed` can hold."""
    rest = case._replace(open=tuple(claim for claim in case.open if claim is not missed))
    for claims in _ways(missed, instance, embedding.pages):
        yield rest.given(claims, instance.page_count)


def by_cases(
    instance: Instance, solve: Callable[[Instance, Deadline], Answer], deadline: Deadline
) -> Answer:
    """Decide an instance with any constraints, by a search through its cases.

    `solve` decides an instance whose rules are all basic.
    """
    first = _Case().given(map(_Claim, instance.constraints), instance.page_count)
    work, name = _FIRST_WORK + _FIRST_WORK_AN_EDGE * instance.edge_count, "sat"
    stack, put_off = [iter([first])], list[_Case]()
    while stack or put_off:
        if not stack:
            stack, put_off, work = [iter(put_off)], [], work * _GROWTH
        if (case := next(stack[-1], None)) is None:
            stack.pop()
            continue
        deadline.check()
        result = None
        with allowing(deadline, work) as allowance:
            result, name = solve(replace(instance, constraints=case.basic), allowance)
        if result is None:
            put_off.append(case)
        elif isinstance(result, Layout):
            at, pages = positions(result.order), result.pages
            missed = (
                open_claim
                for open_claim in case.open
                if is_met(open_claim.rule, at, pages) != open_claim.holds
            )
            if (claim := next(missed, None)) is None:
                return Answer(result, name)
            stack.append(_split(case, claim, instance, result))
    return Answer(Refutation(rules=[0]), name)
