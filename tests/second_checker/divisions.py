"""The steps that divide a case. Each gives its cases in order, with their labels."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate, chain, combinations, product

from polynomials import ZERO
from state import Residual, State, Vector
from text import Words, require

Cases = list[tuple[str, State]]


def read_subject(state: State, words: Words) -> tuple[int, int, Residual]:
    name = state.read_new_name(words)
    words.expect("group")
    group = state.read_group(words)
    return name, group, state.residuals[group]


def pivot(state: State, words: Words) -> Cases:
    name, group, residual = read_subject(state, words)
    column = words.named("column")
    require(column in residual.open_columns(), f"column {column} is not open")
    require(residual.dimension > 0, "the residual has dimension 0")
    state = replace(state, may_conjugate=False)
    closed = residual.vanishing_at([column])

    one = state.with_vector(name, state.generic(name, group, residual, one_at=column))
    if not state.facts and not residual.has_ties():
        for earlier, _ in residual.rows:
            row = state.vectors[earlier]
            one = one.with_vector(earlier, replace(row, entries=row.entries | {column: ZERO}))
    smaller = Residual(residual.dimension - 1, closed.source, (*residual.rows, (name, column)))
    zero = state.with_residual(group, closed)
    return [("one", one.with_residual(group, smaller)), ("zero", zero)]


def pick(state: State, words: Words) -> Cases:
    name, group, residual = read_subject(state, words)
    words.expect("zeros")
    zeros = []
    while words.peek():
        zeros.append(words.number())
    require(len(set(zeros) & set(residual.open_columns())) == len(zeros), "zeros must be open")
    require(len(zeros) < residual.dimension, "the zeros must be fewer than the dimension")
    state = replace(state, may_conjugate=False)
    shape, cases = residual.vanishing_at(zeros), []
    for column in shape.open_columns():
        vector = state.generic(name, group, shape, one_at=column)
        cases.append((str(column), state.with_vector(name, vector)))
        shape = shape.vanishing_at([column])
    return cases


def signature(state: State, words: Words) -> Cases:
    name, claim = state.read_new_name(words), state.claim
    group, m = claim.anchored, claim.m
    require(group in state.residuals and claim.tail_of_matrices, "there is no free matrix")
    residual = state.residuals[group]
    rest = replace(residual.vanishing_at([1]), dimension=residual.dimension - 1)
    cases = []
    for q in range(m // 2 + 1):
        p = m - q
        entries = dict.fromkeys(range(1, claim.widths[group] + 1), ZERO)
        entries |= {r: {(): 1 if r <= p else -1} for r in range(1, m + 1)}
        case = state.with_vector(name, Vector(group, entries)).with_residual(group, rest)
        cases.append((f"{p}+{q}", replace(case, blocks=(p, q) if q else (p,))))
    return cases


def partitions(total: int, largest: int) -> Iterator[tuple[int, ...]]:
    if total == 0:
        yield ()
    for first in range(1, min(total, largest) + 1):
        for rest in partitions(total - first, first):
            yield (first, *rest)


def block_of_row(blocks: tuple[int, ...]) -> list[int]:
    return [block for block, size in enumerate(blocks) for _ in range(size)]


def diagonal(state: State, words: Words) -> Cases:
    name, group, residual = read_subject(state, words)
    claim, m = state.claim, state.claim.m
    matrix = words.named("matrix")
    require(claim.goal == "infeasible" and claim.tail_of_matrices, "there are no matrices")
    require(1 <= matrix <= claim.widths[group] // (m * m), f"there is no matrix {matrix}")
    require(state.may_conjugate and not state.facts, "the basis is already fixed")
    first = (matrix - 1) * m * m + 1
    old = block_of_row(state.blocks)
    off_diagonal = [
        first + m + 2 * index + part
        for index, (r, c) in enumerate(combinations(range(m), 2))
        if old[r] == old[c]
        for part in (0, 1)
    ]

    def scalar_on(blocks: tuple[int, ...]) -> Residual:
        shape = residual.vanishing_at(off_diagonal)
        for size, end in zip(blocks, accumulate(blocks)):
            shape = shape.constant_along([first + r for r in range(end - size, end)])
        return shape

    cases = [("scalar", state.with_residual(group, scalar_on(state.blocks)))]
    finer = [tuple(chain(*cut)) for cut in product(*(partitions(b, b) for b in state.blocks))]
    finer.remove(state.blocks)
    for blocks in sorted(finer, key=lambda sizes: (len(sizes), sizes)):
        new = block_of_row(blocks)
        apart = frozenset(
            (first + r, first + c)
            for r, c in combinations(range(m), 2)
            if old[r] == old[c] and new[r] != new[c]
        )
        vector = replace(state.generic(name, group, scalar_on(blocks)), apart=apart)
        case = replace(state.with_vector(name, vector), blocks=blocks)
        cases.append(("+".join(map(str, blocks)), case))
    return cases


DIVISIONS: dict[str, Callable[[State, Words], Cases]] = {
    rule.__name__: rule for rule in (pivot, pick, signature, diagonal)
}
