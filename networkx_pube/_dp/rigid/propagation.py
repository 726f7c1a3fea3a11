"""Finds values for variables that meet many local rules, or gives up. It never gives a "no".

A rule reads its members in a row, as a finite automaton does, and their turns must add up to 0. It
*prunes* the options that occur in no such reading. When no rule has more to prune, a variable takes
one of its options at random. If that leaves a rule without a reading, it is undone and the option
dropped. If a rule fails even so, all that was chosen or pruned near it is forgotten, and further
out each time that it fails.

Some options are *rare*: a solution has just one. They are offered only around one rule at a time,
which has failed often without them.

This module knows nothing of embeddings. `tabled_model` writes the paper's rules into its tables.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._base.deadline import Deadline, spend
from ..._base.kernels import inner, kernel
from ..._base.packed import NONE, Groups, Ints, empty_stack, filled, packed, pop, push, view

# So many members are read in one call of the kernel, and in one unit of work.
_SLICE, _MEMBERS_A_UNIT = 100_000, 100
# The search gives up once it has read each member so often, or one rule has failed so often, or so
# many have failed before the first choice, as they do in the wrong flip.
_MOST_READINGS, _MOST_FAILURES, _MOST_EARLY_FAILURES = 50, 60, 500
# With every so many failures of a rule, the rare options move to it.
_PATIENCE = 8

_SOLVED, _GIVEN_UP, _PAUSED = range(3)


class Rules(NamedTuple):
    """The members of each rule, from ``start[rule]`` on, and the state that it starts in."""

    start: Ints
    first_state: Ints
    # For each member: its variable, and the role in which the rule reads that.
    variable: Ints
    role: Ints
    # The rules of each variable.
    of_variable: Groups


class Options(NamedTuple):
    """The lists of options, and what the rules read in an option."""

    lists: Groups
    # The list of each variable.
    list_of: Ints
    is_rare: Ints
    # For option o in role r, at ``r * len(is_rare) + o``.
    letter: Ints
    turn: Ints
    # The state that letter x leads to from state s, at ``x * state_count + s``; NONE if it fails.
    step: Ints
    state_count: int


class _Domains(NamedTuple):
    """The options that each variable has left: ``size[v]`` of them, from ``start[v]`` on."""

    start: Ints
    size: Ints
    options: Ints
    # The stack of the variables that have lost options since the last choice, its own first, and
    # the size that each had before.
    changed: Ints
    size_before: Ints


class _Queue(NamedTuple):
    """Rules that wait, each for the one before it. The last entry stands for both ends."""

    following: Ints
    last: Ints


class _Reading(NamedTuple):
    """Room for the reading of one rule."""

    # The states that can be reached before each member, from ``begin[place]`` on.
    states: Ints
    begin: Ints
    # The least and the most that the members before each place can turn together.
    least: Ints
    most: Ints
    # Marks hold the time at which they were set, so that they need no clearing.
    time: Ints
    state_mark: Ints
    letter_mark: Ints
    letter_fits: Ints


class _Search(NamedTuple):
    """Where the search stands."""

    to_prune: _Queue
    # The rules near the latest choices. The next choice is made there, so that no gaps are left.
    to_decide: _Queue
    failures: Ints
    # The variables that have their rare options: a mark for each, and a stack of them.
    has_rare: Ints
    with_rare: Ints
    # The stack of the rules that are being forgotten, and a mark for each.
    ball: Ints
    is_in_ball: Ints
    # The single entries: how many rules have had their turn to be decided, how many have failed
    # before that began, the variable whose choice can be undone, and a random number.
    decided: Ints
    early_failures: Ints
    chosen: Ints
    random: Ints


def solve(rules: Rules, options: Options, deadline: Deadline) -> Ints | None:
    """Return an option for each variable with which all rules are met, or None."""
    if (domains := _narrowed(rules, options, deadline)) is None:
        return None
    return packed(view(domains.options)[view(domains.start)])


def _narrowed(rules: Rules, options: Options, deadline: Deadline) -> _Domains | None:
    """Search until each variable has one option left, or return None."""
    count, variables = len(rules.first_state), len(options.list_of)
    sizes = np.diff(view(options.lists.start))[view(options.list_of)]
    start, total = packed(sizes.cumsum(dtype=sizes.dtype) - sizes), int(sizes.sum())
    del sizes
    domains = _Domains(
        start=start,
        size=filled(0, variables),
        options=filled(0, total),
        changed=empty_stack(variables),
        size_before=filled(0, variables),
    )
    search = _Search(
        to_prune=_Queue(following=filled(NONE, count + 1), last=filled(count, 1)),
        to_decide=_Queue(following=filled(NONE, count + 1), last=filled(count, 1)),
        failures=filled(0, count),
        has_rare=filled(0, variables),
        with_rare=empty_stack(variables),
        ball=empty_stack(count),
        is_in_ball=filled(0, count),
        decided=filled(NONE, 1),
        early_failures=filled(0, 1),
        chosen=filled(NONE, 1),
        random=filled(1, 1),
    )
    longest = int(np.diff(view(rules.start)).max()) + 2
    states, letters = options.state_count, len(options.step) // options.state_count
    reading = _Reading(
        states=filled(0, longest * states),
        begin=filled(0, longest),
        least=filled(0, longest),
        most=filled(0, longest),
        time=filled(0, 1),
        state_mark=filled(0, 2 * states),
        letter_mark=filled(0, letters),
        letter_fits=filled(0, letters),
    )
    # Uncompiled it would be slower than SAT, so it is compiled whatever the size.
    run = _run.compiled(deadline)
    for _ in range(1 + _MOST_READINGS * len(rules.variable) // _SLICE):
        spend(deadline, _SLICE // _MEMBERS_A_UNIT)
        for marks in reading.time, reading.state_mark, reading.letter_mark:
            view(marks).fill(0)  # So that the time never overflows.
        if (status := run(rules, options, domains, search, reading, _SLICE)) != _PAUSED:
            break
    return domains if status == _SOLVED else None


@inner
def _enqueue(queue: _Queue, rule: int) -> None:
    """Put a rule at the end of a queue, unless it is waiting there."""
    if queue.following[rule] == NONE:
        queue.following[queue.last[0]], queue.last[0] = rule, rule
        queue.following[rule] = len(queue.following) - 1


@inner
def _dequeue(queue: _Queue) -> int:
    """Take the first rule off a queue. Return NONE if it is empty."""
    ends = len(queue.following) - 1
    if queue.last[0] == ends:
        return NONE
    rule = queue.following[ends]
    queue.following[ends], queue.following[rule] = queue.following[rule], NONE
    if queue.last[0] == rule:
        queue.last[0] = ends
    return rule


@inner
def _wake(of_variable: Groups, to_prune: _Queue, variable: int) -> None:
    """Have the rules of a variable prune again."""
    for place in range(of_variable.start[variable], of_variable.start[variable + 1]):
        _enqueue(to_prune, of_variable.members[place])


@inner
def _reset(options: Options, domains: _Domains, variable: int, has_rare: int) -> None:
    """Give a variable all its options back, the rare ones only if it has them."""
    own, count = options.list_of[variable], 0
    for place in range(options.lists.start[own], options.lists.start[own + 1]):
        if has_rare or not options.is_rare[options.lists.members[place]]:
            domains.options[domains.start[variable] + count] = options.lists.members[place]
            count += 1
    domains.size[variable] = count


@inner
def _narrow(domains: _Domains, variable: int, count: int) -> None:
    """Leave a variable only its first `count` options, in a way that can be undone."""
    if not domains.size_before[variable]:
        domains.size_before[variable] = domains.size[variable]
        push(domains.changed, variable)
    domains.size[variable] = count


@inner
def _read_forward(
    rules: Rules, options: Options, domains: _Domains, reading: _Reading, rule: int
) -> bool:
    """Find the states and the sums that a rule can reach. Return False if it has no reading."""
    states, begin, least, most, time, state_mark, letter_mark, _ = reading
    first, length = rules.start[rule], rules.start[rule + 1] - rules.start[rule]
    states[0], begin[1], end = rules.first_state[rule], 1, 1
    for i in range(length):
        variable, row = rules.variable[first + i], rules.role[first + i] * len(options.is_rare)
        now = time[0] = time[0] + 1
        start = domains.start[variable]
        low = high = options.turn[row + domains.options[start]]
        for place in range(start, start + domains.size[variable]):
            option = row + domains.options[place]
            letter, turn = options.letter[option], options.turn[option]
            low, high = turn if turn < low else low, turn if turn > high else high
            if letter_mark[letter] == now:
                continue
            letter_mark[letter] = now
            for before in range(begin[i], begin[i + 1]):
                state = options.step[letter * options.state_count + states[before]]
                if state != NONE and state_mark[2 * state + (now & 1)] != now:
                    state_mark[2 * state + (now & 1)], states[end] = now, state
                    end += 1
        if end == begin[i + 1]:
            return False
        begin[i + 2], least[i + 1], most[i + 1] = end, least[i] + low, most[i] + high
    return least[length] <= 0 <= most[length]


@inner
def _prune_backward(
    rules: Rules, options: Options, domains: _Domains, reading: _Reading, queue: _Queue, rule: int
) -> bool:
    """Drop the options that lead to no end of the rule just read. Return False if all do.

    The states that lead to the end from the next place are those with the latest mark.
    """
    states, begin, least, most, time, state_mark, letter_mark, letter_fits = reading
    first, length = rules.start[rule], rules.start[rule + 1] - rules.start[rule]
    for i in range(length - 1, -1, -1):
        variable, row = rules.variable[first + i], rules.role[first + i] * len(options.is_rare)
        now = time[0] = time[0] + 1
        start, kept = domains.start[variable], 0
        low, high = most[i + 1] - most[i] - most[length], least[i + 1] - least[i] - least[length]
        for place in range(start, start + domains.size[variable]):
            option = domains.options[place]
            letter = options.letter[row + option]
            if not low <= options.turn[row + option] <= high:
                continue
            if letter_mark[letter] != now:
                letter_mark[letter], letter_fits[letter] = now, 0
                for before in range(begin[i], begin[i + 1]):
                    state = options.step[letter * options.state_count + states[before]]
                    if state != NONE and state_mark[2 * state + (~now & 1)] == now - 1:
                        state_mark[2 * states[before] + (now & 1)], letter_fits[letter] = now, 1
            if letter_fits[letter]:
                domains.options[place] = domains.options[start + kept]
                domains.options[start + kept] = option
                kept += 1
        if not kept:
            return False
        if kept < domains.size[variable]:
            _narrow(domains, variable, kept)
            _wake(rules.of_variable, queue, variable)
    return True


@inner
def _forget(rules: Rules, options: Options, domains: _Domains, search: _Search, rule: int) -> int:
    """Give the variables near a rule that has failed their options back. Return the work done."""
    failures, ball, of_variable = search.failures[rule], search.ball, rules.of_variable
    moves_rare = failures % _PATIENCE == 0
    while moves_rare and search.with_rare[0]:
        variable = pop(search.with_rare)
        search.has_rare[variable] = 0
        _reset(options, domains, variable, 0)
        _wake(of_variable, search.to_prune, variable)
    most = (failures + 3) * (failures + 3) // 3
    push(ball, rule)
    search.is_in_ball[rule], done, work = 1, 0, 0
    while done < ball[0]:
        done += 1
        for member in range(rules.start[ball[done]], rules.start[ball[done] + 1]):
            variable, work = rules.variable[member], work + 1
            if moves_rare and not search.has_rare[variable]:
                search.has_rare[variable] = 1
                push(search.with_rare, variable)
            _reset(options, domains, variable, search.has_rare[variable])
            for place in range(of_variable.start[variable], of_variable.start[variable + 1]):
                near = of_variable.members[place]
                _enqueue(search.to_prune, near)
                if ball[0] < most and not search.is_in_ball[near]:
                    search.is_in_ball[near] = 1
                    push(ball, near)
    while ball[0]:
        search.is_in_ball[pop(ball)] = 0
    return work


@inner
def _most_open(rules: Rules, count: Ints, rule: int) -> int:
    """Return the member of a rule that has the most options, or NONE if none has two."""
    best, most = NONE, 1
    for member in range(rules.start[rule], rules.start[rule + 1]):
        if count[rules.variable[member]] > most:
            best, most = rules.variable[member], count[rules.variable[member]]
    return best


@inner
def _choose(domains: _Domains, variable: int, random: Ints) -> None:
    """Leave a variable one option at random. What came before can no longer be undone."""
    while domains.changed[0]:
        domains.size_before[pop(domains.changed)] = 0
    random[0] = random[0] * 48271 % 2147483647
    first = domains.start[variable]
    other = first + random[0] % domains.size[variable]
    domains.options[first], domains.options[other] = domains.options[other], domains.options[first]
    _narrow(domains, variable, 1)


@inner
def _undo(domains: _Domains, chosen: int) -> None:
    """Take back the choice for a variable with all that followed, and drop that option."""
    while domains.changed[0]:
        variable = pop(domains.changed)
        domains.size[variable], domains.size_before[variable] = domains.size_before[variable], 0
    domains.size[chosen] -= 1
    first = domains.start[chosen]
    domains.options[first] = domains.options[first + domains.size[chosen]]


@kernel
def _run(
    rules: Rules, options: Options, domains: _Domains, search: _Search, reading: _Reading, work: int
) -> int:
    """Go on with the search until about so many members are read, and return how it stands."""
    to_prune, to_decide, decided = search.to_prune, search.to_decide, search.decided
    if decided[0] == NONE:
        decided[0] = 0
        for variable in range(len(domains.size)):
            _reset(options, domains, variable, 0)
        for rule in range(len(search.failures)):
            _enqueue(to_prune, rule)
    while work > 0:
        rule = _dequeue(to_prune)
        if rule == NONE:
            rule = _dequeue(to_decide)
            if rule == NONE and decided[0] == len(search.failures):
                return _SOLVED
            if rule == NONE:
                rule, decided[0] = decided[0], decided[0] + 1
            variable = search.chosen[0] = _most_open(rules, domains.size, rule)
            if variable != NONE:
                _choose(domains, variable, search.random)
                _wake(rules.of_variable, to_prune, variable)
            work -= 1
            continue
        work -= rules.start[rule + 1] - rules.start[rule]
        if decided[0]:
            _enqueue(to_decide, rule)
        if _read_forward(rules, options, domains, reading, rule) and _prune_backward(
            rules, options, domains, reading, to_prune, rule
        ):
            continue
        if search.chosen[0] != NONE:
            _undo(domains, search.chosen[0])
            _wake(rules.of_variable, to_prune, search.chosen[0])
            search.chosen[0] = NONE
            continue
        search.failures[rule] += 1
        search.early_failures[0] += not decided[0]
        if (
            search.failures[rule] > _MOST_FAILURES
            or search.early_failures[0] > _MOST_EARLY_FAILURES
        ):
            return _GIVEN_UP
        work -= _forget(rules, options, domains, search, rule)
    return _PAUSED
