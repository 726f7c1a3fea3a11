"""The finite claims of docs/theory/arguments.md, each over all its cases."""

from itertools import product
from random import Random

from networkx_pube._dp.cut_vertices import hanging
from networkx_pube._dp.cut_vertices.hanging import Hanging, Host, arrange, fits, tight_fits
from networkx_pube._dp.descriptors.shapes import CLAIM, subsets
from networkx_pube._dp.series_parallel import parallel
from networkx_pube._plane.chains import Walk, closes, head_is_convex, join, tail_is_convex
from networkx_pube._plane.kinds import EAST, WEST, is_convex

from ..support import properties

HOSTS = [Host(kinds, taken) for kinds in range(1, 16) for taken in subsets(hanging._sides(kinds))]
FITS = [fit for kinds in range(1, 16) for fit in fits(kinds)]


def is_easier(one, other):
    return not one.kinds & ~other.kinds and not one.taken & ~other.taken


def results(host, fit):
    return [result for _, _, result in hanging._moves(host, [fit])]


def passes_two_bits(fit, side, is_first_half_taken):
    """Whether a part may lie in the angle that holds just this side, if only one half is taken."""
    first_is_convex = is_convex(side) or is_first_half_taken
    second_is_convex = not is_convex((side + 1) % 4) or not is_first_half_taken
    return not (first_is_convex and not fit.free_before) and not (
        second_is_convex and not fit.free_after
    )


def test_one_bit_serves_both_directions():
    """What a bit for each half would let hang on a taken side can hang harmlessly elsewhere."""
    cases = 0
    for host, fit, side, half in product(HOSTS, FITS, (EAST, WEST), (True, False)):
        both = 1 << side | 1 << (side + 1) % 4
        if host.kinds & both == both and host.taken & CLAIM[side]:
            has_room = side in [move[1] for move in hanging._moves(host._replace(taken=0), [fit])]
            if has_room and passes_two_bits(fit, side, half):
                assert fit.kinds != both and host in results(host, fit), (host, fit, side)
                cases += 1
    assert cases > 0


def test_a_host_only_gets_harder():
    assert all(
        is_easier(h, result) for h, fit in product(HOSTS, FITS) for result in results(h, fit)
    )


def test_an_easier_host_can_follow_every_move():
    for easy, hard, fit in product(HOSTS, HOSTS, FITS):
        for result in results(hard, fit) if is_easier(easy, hard) else ():
            assert any(is_easier(own, result) for own in results(easy, fit)), (easy, hard, fit)


def test_a_tight_part_hangs_on_any_host():
    for kinds, others in product(range(1, 16), repeat=2):
        parts = [Hanging((fit,), False) for fit in tight_fits(kinds, others)]
        for host, part in product(range(1, 16), parts):
            assert host & ~others or arrange(host, 0, [part]) is not None


def paths(start, end):
    """The walks of all paths that leave their poles as these kinds, but for a single edge."""
    head, tail = is_convex(start), not is_convex(end)
    found = {w for w in Walk if head_is_convex(w) >= head and tail_is_convex(w) >= tail}
    return found - {Walk.CONVEX} if head and tail else found


def test_the_middle_one_of_three_like_fans_is_replicable():
    for at_u, at_v in product(range(4), repeat=2):
        theres, backs = paths(at_u, at_v), paths(at_v, at_u)
        for before, there, back, after in product(theres, theres, backs, backs):
            if closes(join(before, back)) and closes(join(there, after)):
                assert closes(join(there, back))


def test_a_larger_reach_changes_no_answer(monkeypatch):
    monkeypatch.setattr(parallel, "_REACH", 5)
    monkeypatch.setattr(parallel, "_WINDOW", (1 << 11) - 1)
    answers = {properties.series_parallel_against_sat(Random(seed)) for seed in range(200)}
    assert answers == {True, False}
