"""The claim, and its equations at a few of the values of a that it covers."""

from collections.abc import Callable
from functools import cache
from typing import TypeVar

from frame import Frame, frame
from polynomials import Poly
from text import Words, require

LARGEST_A = 6

T = TypeVar("T")


class Claim:
    def __init__(self, words: Words) -> None:
        words.expect("claim")
        self.goal = words.match("infeasible|supports", "a goal")[0]
        words.expect("a")
        antennas = words.match(r"even|odd|any|\d{1,4}", "a value of a")[0]
        words.expect("groups")
        if antennas.isdigit():
            groups = words.number()
        else:
            groups = int(words.match(r"2a([+-]\d{1,4})", "2a+c or 2a-c")[1])
        words.expect("sizes")
        sizes = words.match(r"\d{1,7}(,\d{1,7})*", "sizes")[0]
        words.end()
        self.sizes = [int(size) for size in sizes.split(",")]
        require(min(self.sizes) >= 1, "a size is 0")

        listed = len(self.sizes)
        if antennas.isdigit():
            require(groups == listed, "the sizes do not list every group")
            least = int(antennas)
            covered = [least]
        else:
            least, odd = divmod(listed - groups, 2)
            require(not odd and least >= 1, "the sizes list every group at no a")
            parities = {"even": (0,), "odd": (1,), "any": (0, 1)}[antennas]
            # For `any`: the empty block, and then a block of each length modulo 4.
            nearby = range(least, least + (3 if antennas == "any" else 4))
            covered = [a for a in nearby if a % 2 in parities]
        self.values = [a for a in covered if a <= LARGEST_A]
        require(self.values, f"this checker builds matrices only up to a = {LARGEST_A}")
        if self.goal == "supports":
            require(self.sizes == [1, 3, 3] and least == 2, "supports needs 2a-1 groups of 1,3,3")

        self.frames = [frame(listed, least, a) for a in self.values]
        self.m = self.frames[0].m
        self.anchored = self.frames[0].anchored
        self.tail_of_matrices = self.frames[0].tail_of_matrices
        self.widths = [self.agreed(lambda f: len(f.columns(g))) for g in range(listed)]

    def agreed(self, derive: Callable[[Frame], T]) -> T:
        first, *rest = map(derive, self.frames)
        require(all(other == first for other in rest), "the columns or equations depend on a")
        return first

    @cache
    def cross(self, first: int, second: int) -> list[Poly]:
        return self.agreed(lambda f: f.cross(first, second))

    @cache
    def unitary(self, group: int) -> list[Poly]:
        return self.agreed(lambda f: f.unitary(group))
