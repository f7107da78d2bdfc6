"""Sparse matrices over the Gaussian integers.

Entries are Python `complex` values with small whole parts, on which sums and products are exact.
"""

from collections.abc import Iterable
from functools import cache

Matrix = dict[tuple[int, int], complex]

PRIME = 2**31 - 1


def identity(size: int) -> Matrix:
    return {(r, r): 1 for r in range(size)}


def times(factor: complex, a: Matrix) -> Matrix:
    return {place: factor * x for place, x in a.items()}


def adjoint(a: Matrix) -> Matrix:
    return {(c, r): x.conjugate() for (r, c), x in a.items()}


def plus(a: Matrix, b: Matrix) -> Matrix:
    total = dict(a)
    for place, x in b.items():
        total[place] = total.get(place, 0) + x
    return {place: x for place, x in total.items() if x}


def product(a: Matrix, b: Matrix) -> Matrix:
    rows: dict[int, list[tuple[int, complex]]] = {}
    for (k, c), y in b.items():
        rows.setdefault(k, []).append((c, y))
    total: Matrix = {}
    for (r, k), x in a.items():
        for c, y in rows.get(k, ()):
            total[r, c] = total.get((r, c), 0) + x * y
    return {place: x for place, x in total.items() if x}


def tensor(a: Matrix, b: Matrix, size_of_b: int) -> Matrix:
    return {
        (r * size_of_b + s, c * size_of_b + d): x * y
        for (r, c), x in a.items()
        for (s, d), y in b.items()
    }


def cross(a: Matrix, b: Matrix) -> Matrix:
    """AᴴB + BᴴA."""
    half = product(adjoint(a), b)
    return plus(half, adjoint(half))


def real_parts(a: Matrix) -> dict[tuple[int, int, int], int]:
    """The non-zero real coordinates, by row, column, and 0 for real or 1 for imaginary."""
    return {
        (r, c, part): int(value)
        for (r, c), x in a.items()
        for part, value in enumerate((x.real, x.imag))
        if value
    }


def rank(rows: Iterable[dict[tuple[int, int, int], int]]) -> int:
    """The rank modulo a prime, which is never more than the rank over the reals."""
    pivots: dict[tuple[int, int, int], dict[tuple[int, int, int], int]] = {}
    for given in rows:
        row = {key: x % PRIME for key, x in given.items() if x % PRIME}
        while row:
            lead = max(row)
            if lead not in pivots:
                inverse = pow(row[lead], -1, PRIME)
                pivots[lead] = {key: x * inverse % PRIME for key, x in row.items()}
                break
            factor = row[lead]
            for key, x in pivots[lead].items():
                row[key] = (row.get(key, 0) - factor * x) % PRIME
                if not row[key]:
                    del row[key]
    return len(pivots)


@cache
def generators(pairs: int) -> list[Matrix]:
    """2·pairs anticommuting anti-Hermitian unitaries of size 2^pairs."""
    if pairs == 0:
        return []
    one = identity(2 ** (pairs - 1))
    found = [tensor(f, {(0, 0): 1, (1, 1): -1}, 2) for f in generators(pairs - 1)]
    found.append(tensor(one, {(0, 1): 1j, (1, 0): 1j}, 2))
    found.append(tensor(one, {(0, 1): 1, (1, 0): -1}, 2))
    for i, f in enumerate(found):
        assert adjoint(f) == times(-1, f) and product(adjoint(f), f) == identity(2**pairs)
        assert not any(cross(f, other) for other in found[:i])
    return found


@cache
def monomials(pairs: int) -> list[Matrix]:
    """Every ascending product of generators. Bit i of its index says that it holds F(i+1)."""
    found = [identity(2**pairs)]
    for f in generators(pairs):
        found += [product(m, f) for m in found]
    return found


@cache
def monomials_through(pairs: int) -> dict[tuple[int, int], list[int]]:
    """For each place, the monomials that are not zero there."""
    found: dict[tuple[int, int], list[int]] = {}
    for index, m in enumerate(monomials(pairs)):
        for place in m:
            found.setdefault(place, []).append(index)
    return found


def expand(a: Matrix, pairs: int) -> dict[int, complex]:
    """The coefficients of `a` in the monomials, times 2^pairs: the traces of MᴴA."""
    basis, through = monomials(pairs), monomials_through(pairs)
    traces: dict[int, complex] = {}
    for place, x in a.items():
        for index in through[place]:
            traces[index] = traces.get(index, 0) + basis[index][place].conjugate() * x
    traces = {index: x for index, x in traces.items() if x}
    rebuilt: Matrix = {}
    for index, x in traces.items():
        rebuilt = plus(rebuilt, times(x, basis[index]))
    assert rebuilt == times(2**pairs, a)
    return traces
