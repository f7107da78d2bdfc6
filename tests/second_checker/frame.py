"""The columns and equations at one value of a, from matrices of size 2^a."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import lcm

import matrices as mx
from matrices import Matrix
from polynomials import Poly, Term
from text import require


def hermitian_units(m: int) -> list[Matrix]:
    units: list[Matrix] = [{(r, r): 1} for r in range(m)]
    for r, c in combinations(range(m), 2):
        units += [{(r, c): 1, (c, r): 1}, {(r, c): 1j, (c, r): -1j}]
    return units


def orthogonality_conditions(w: Matrix, n: int) -> Iterator[dict[tuple[int, int, int], int]]:
    """The real linear conditions that WᴴA + AᴴW = 0 puts on A, for a monomial W."""
    in_column = {c: (r, x) for (r, c), x in w.items()}
    assert len(in_column) == len(w) == n
    for r in range(n):
        for c in range(r, n):
            (k, x), (l, y) = in_column[r], in_column[c]
            # Entry (r, c) is conj(x)·A[k, c] + conj(A[l, r])·y.
            yield mx.real_parts(mx.plus({(k, c): x}, {(l, r): y}))
            yield mx.real_parts(mx.plus({(k, c): 1j * x}, {(l, r): -1j * y}))


def numbered(equations: list[Poly]) -> list[Poly]:
    """Drops zeros and repeats, and sorts the rest as the format prescribes."""
    distinct = set()
    for equation in equations:
        terms = sorted((t for t, c in equation.items() if c), key=lambda t: (-len(t), t))
        if terms:
            distinct.add(tuple((t, Fraction(equation[t], equation[terms[0]])) for t in terms))
    return [
        {t: int(c * lcm(*(d.denominator for _, d in equation))) for t, c in equation}
        for equation in sorted(distinct)
    ]


class Frame:
    """`listed` groups on 2^a antennas, where they would be all the groups on 2^least."""

    def __init__(self, listed: int, least: int, a: int) -> None:
        t = min(least, (listed - 1) // 2)
        self.a = a
        self.anchored = 2 * t + 1
        self.tail_of_matrices = listed != 2 * least - 1
        self.m = 2 ** (least - t) if self.tail_of_matrices else 1
        require(self.m <= 8, "m is more than 8")
        self.fixed = 2 * (t + a - least)
        self.pairs = self.fixed // 2 + (0 if self.tail_of_matrices else 1)
        assert 2**self.pairs * self.m == 2**a
        self.first_heads = [mx.identity(2**self.pairs)] + mx.generators(self.pairs)[: self.fixed]

    def others(self, group: int) -> list[Matrix]:
        """The heads of the first weights of every anchored group but this one."""
        return [w for i, w in enumerate(self.first_heads) if i != group or i >= self.anchored]

    def heads(self, group: int) -> list[Matrix]:
        others, found = self.others(group), []
        for index, monomial in enumerate(mx.monomials(self.pairs)):
            for head in (monomial, mx.times(1j, monomial)):
                if not any(mx.cross(head, w) for w in others):
                    late = (mx.adjoint(head) == head) == (index.bit_count() % 2 == 1)
                    found.append(((late, index >> self.fixed), head))
        require(len(dict(found)) == len(found), "the format does not order these heads")
        return [head for _, head in sorted(found, key=lambda pair: pair[0])]

    @cache
    def columns(self, group: int) -> list[Matrix]:
        """Checked to be a basis of all that is orthogonal to the other anchored first weights."""
        m, n = self.m, 2**self.a
        columns = [mx.tensor(h, u, m) for h in self.heads(group) for u in hermitian_units(m)]
        others = [mx.tensor(w, mx.identity(m), m) for w in self.others(group)]
        room = 2 * n * n - mx.rank(row for w in others for row in orthogonality_conditions(w, n))
        require(
            not any(mx.cross(column, w) for column in columns for w in others)
            and mx.rank(map(mx.real_parts, columns)) == len(columns) == room,
            f"the columns of group {group} are not a basis at a = {self.a}",
        )
        if group < self.anchored:
            first: Matrix = {}
            for column in columns[:m]:
                first = mx.plus(first, column)
            require(
                first == mx.tensor(self.first_heads[group], mx.identity(m), m),
                f"the first weight of group {group} does not have X = I and Y = 0",
            )
        return columns

    def coefficients(self, terms: dict[Term, Matrix]) -> list[Poly]:
        """The equations that say that a polynomial with matrix coefficients is zero."""
        m = self.m
        equations: dict[tuple[int, ...], Poly] = {}
        for term, matrix in terms.items():
            entries: dict[tuple[int, int], Matrix] = {}
            for (r, c), x in matrix.items():
                entries.setdefault((r % m, c % m), {})[r // m, c // m] = x
            for entry, head in entries.items():
                for index, x in mx.expand(head, self.pairs).items():
                    for part, value in enumerate((x.real, x.imag)):
                        equations.setdefault((*entry, index, part), {})[term] = int(value)
        return numbered(list(equations.values()))

    @cache
    def cross(self, first: int, second: int) -> list[Poly]:
        """AᴴB + BᴴA = 0, in the entries of A as vector 0 and of B as vector 1."""
        return self.coefficients(
            {
                ((0, i), (1, k)): mx.cross(a, b)
                for i, a in enumerate(self.columns(first), 1)
                for k, b in enumerate(self.columns(second), 1)
            }
        )

    @cache
    def unitary(self, group: int) -> list[Poly]:
        """AᴴA − I = 0, in the entries of A as vector 0."""
        terms: dict[Term, Matrix] = {(): mx.times(-1, mx.identity(2**self.a))}
        columns = list(enumerate(self.columns(group), 1))
        for i, a in columns:
            terms[(0, i), (0, i)] = mx.product(mx.adjoint(a), a)
        for (i, a), (k, b) in combinations(columns, 2):
            terms[(0, i), (0, k)] = mx.cross(a, b)
        return self.coefficients(terms)


@cache
def frame(listed: int, least: int, a: int) -> Frame:
    return Frame(listed, least, a)
