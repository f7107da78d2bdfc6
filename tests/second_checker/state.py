"""What one case knows. A state is never changed, so sibling cases share nothing that matters."""

from dataclasses import dataclass, field, replace

from claim import Claim
from polynomials import ZERO, Poly, unknown
from text import Words, require


@dataclass(frozen=True)
class Fact:
    polynomial: Poly
    is_equation: bool


@dataclass(frozen=True)
class Vector:
    group: int
    entries: dict[int, Poly]
    is_weight: bool = False
    apart: frozenset[tuple[int, int]] = frozenset()


@dataclass(frozen=True)
class Residual:
    dimension: int
    # Each column that is not known to be zero, and the open column that it equals.
    source: dict[int, int]
    # The number and the pivot of each row.
    rows: tuple[tuple[int, int], ...] = ()

    def open_columns(self) -> list[int]:
        return sorted(c for c, source in self.source.items() if c == source)

    def has_ties(self) -> bool:
        return any(c != source for c, source in self.source.items())

    def vanishing_at(self, columns: list[int]) -> "Residual":
        gone = {self.source.get(c) for c in columns}
        return replace(self, source={c: s for c, s in self.source.items() if s not in gone})

    def constant_along(self, columns: list[int]) -> "Residual":
        if any(c not in self.source for c in columns):
            return self.vanishing_at(columns)
        merged = {self.source[c] for c in columns}
        source = {c: min(merged) if s in merged else s for c, s in self.source.items()}
        return replace(self, source=source)


@dataclass(frozen=True)
class State:
    claim: Claim
    residuals: dict[int, Residual]
    blocks: tuple[int, ...]
    vectors: dict[int, Vector] = field(default_factory=dict)
    facts: dict[int, Fact] = field(default_factory=dict)
    # False once a step has relied on the basis of the tail.
    may_conjugate: bool = True

    def with_fact(self, number: int, fact: Fact) -> "State":
        for term in fact.polynomial:
            for name, column in term:
                entries = self.vectors[name].entries if name in self.vectors else {}
                known = entries.get(column) == unknown(name, column)
                require(known, f"v{name}_{column} is no entry of a vector of this case")
        return replace(self, facts=self.facts | {number: fact})

    def with_residual(self, group: int, residual: Residual) -> "State":
        return replace(self, residuals=self.residuals | {group: residual})

    def with_vector(self, name: int, vector: Vector) -> "State":
        return replace(self, vectors=self.vectors | {name: vector})

    def generic(self, name: int, group: int, shape: Residual, one_at: int = 0) -> Vector:
        """The most general vector of this shape, with 1 in the column `one_at` if that is given."""
        entries = dict.fromkeys(range(1, self.claim.widths[group] + 1), ZERO)
        for column, source in shape.source.items():
            entries[column] = {(): 1} if source == one_at else unknown(name, source)
        return Vector(group, entries)

    def read_group(self, words: Words) -> int:
        group = words.number()
        require(group in self.residuals, f"there is no group {group}")
        return group

    def read_vector(self, words: Words) -> Vector:
        name = words.number("v")
        require(name in self.vectors, f"there is no v{name} in this case")
        return self.vectors[name]

    def read_new_name(self, words: Words) -> int:
        name = words.number("v")
        require(name not in self.vectors, f"v{name} is in use")
        return name

    def read_fact(self, words: Words) -> Fact:
        number = words.number("#")
        require(number in self.facts, f"fact {number} is not in scope")
        return self.facts[number]


def start(claim: Claim) -> State:
    residuals = {}
    for group, (size, width) in enumerate(zip(claim.sizes, claim.widths)):
        known = 1 if group < claim.anchored else 0
        residuals[group] = Residual(size - known, {c: c for c in range(1 + known, width + 1)})
    state = State(claim, residuals, (claim.m,))
    if claim.goal == "supports":
        for name, group in ((1, 1), (2, 1), (3, 2), (4, 2)):
            entries = {c: unknown(name, c) for c in range(1, claim.widths[group] + 1)}
            state = state.with_vector(name, Vector(group, entries, is_weight=True))
    return state
