"""Packed arrays of integers, for the kernels that pass over a graph.

Python reads these several times as fast as NumPy's arrays, and gets ordinary integers. Numba takes
them as they are, and NumPy can `view` them without a copy.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple, TypeAlias, TypeVar

import numpy as np

from .arrays import Array
from .deadline import Deadline
from .kernels import inner, kernel

if TYPE_CHECKING:
    Ints: TypeAlias = array[int]
else:
    Ints = array

T = TypeVar("T")

# In place of a node, an edge or any other number that is not there.
NONE = -1


def filled(value: int, length: int) -> Ints:
    """Return a packed array of `length` copies of a value."""
    return array("i", (value,)) * length


def counting(length: int) -> Ints:
    """Return the numbers from 0 on, as a packed array of this `length`."""
    return packed(np.arange(length, dtype=np.intc))


def packed(values: Iterable[int] | Array) -> Ints:
    """Return the values as a packed array. One that is packed already is not copied."""
    if isinstance(values, array):
        return values if values.typecode == "i" else array("i", values.tolist())
    if isinstance(values, (bytes, bytearray)):
        values = np.frombuffer(values, dtype=np.uint8)
    if isinstance(values, np.ndarray):
        return array("i", values.astype(np.intc, copy=False).tobytes())
    return array("i", values)


def view(values: Iterable[int]) -> Array:
    """Return the values as NumPy's array. That of a packed array shares its memory."""
    return np.frombuffer(packed(values), np.intc)


def interleaved(even: Iterable[int] | Array, odd: Iterable[int] | Array) -> Ints:
    """Return the first value of each, then the second of each, and so on."""
    even = packed(even)
    both = even * 2
    both[::2], both[1::2] = even, packed(odd)
    return both


class Numbering(dict[T, int]):
    """Gives each value a number when it is first looked up, so that a kernel can refer to it."""

    def __init__(self, first: Iterable[T] = ()) -> None:
        self.by_number = list(first)
        super().__init__(zip(self.by_number, range(len(self.by_number))))

    def copy(self) -> Numbering[T]:
        twin = Numbering[T]()
        twin.update(self)
        twin.by_number += self.by_number
        return twin

    def __missing__(self, value: T) -> int:
        number = self[value] = len(self.by_number)
        self.by_number.append(value)
        return number


class Groups(NamedTuple):
    """Numbers sorted into groups. Those of group g are ``members[start[g]:start[g + 1]]``."""

    start: Ints
    members: Ints

    def of(self, group: int) -> Ints:
        return self.members[self.start[group] : self.start[group + 1]]

    def listed(self) -> list[list[int]]:
        """Return the members of each group."""
        start, members = self.start, self.members.tolist()
        return [members[first:end] for first, end in pairwise(start)]


def grouped(
    group_of: Ints, group_count: int, deadline: Deadline, *, by: Array | None = None
) -> Groups:
    """Return the indices i sorted into the groups ``group_of[i]``, but for those that have NONE.

    Within a group they rise, or their keys in `by` do. It takes linear time if those keys do not
    lie much further apart than there are indices.
    """
    indices = counting(len(group_of)) if by is None else sorted_by(by, deadline)
    start, members = filled(0, group_count + 2), filled(0, len(group_of))
    sort = _sort_into_groups.for_size(len(group_of) // 2, deadline)
    sort(group_of, indices, start, members)
    del start[-1], members[start[-1] :]
    return Groups(start, members)


def sorted_by(keys: Array, deadline: Deadline) -> Ints:
    """Return the indices of the keys in the order of the keys. Ties keep their order."""
    least, most = int(keys.min(initial=0)), int(keys.max(initial=0))
    return grouped(packed(keys - least), most - least + 1, deadline).members


@kernel
def _sort_into_groups(group_of: Ints, indices: Ints, start: Ints, members: Ints) -> None:
    """Sort by counting. Until the end, the start of each group stands one place too late."""
    for group in group_of:
        if group != NONE:
            start[group + 2] += 1
    for group in range(2, len(start)):
        start[group] += start[group - 1]
    for i in indices:
        group = group_of[i]
        if group != NONE:
            members[start[group + 1]] = i
            start[group + 1] += 1


def empty_stack(room: int) -> Ints:
    """Return a stack for so many items. Its entry 0 is its height, and the items follow."""
    return filled(0, room + 1)


@inner
def push(stack: Ints, item: int) -> None:
    height = stack[0] = stack[0] + 1
    stack[height] = item


@inner
def pop(stack: Ints) -> int:
    height = stack[0]
    stack[0] = height - 1
    return stack[height]


@inner
def peek(stack: Ints) -> int:
    """Return the item on top, or NONE if there is none."""
    return stack[stack[0]] if stack[0] else NONE


def items_of(stack: Ints) -> Ints:
    """Return the items on a stack, from the bottom up."""
    return stack[1 : stack[0] + 1]
