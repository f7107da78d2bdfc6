"""Polynomials with whole coefficients, as dictionaries that hold no zeros."""

Unknown = tuple[int, int]  # a vector's number and a column
Term = tuple[Unknown, ...]  # sorted, with repeats for powers
Poly = dict[Term, int]

ZERO: Poly = {}
ONE: Poly = {(): 1}


def unknown(vector: int, column: int) -> Poly:
    return {((vector, column),): 1}


def add(p: Poly, q: Poly, times: int = 1) -> Poly:
    """p + times·q."""
    total = dict(p)
    for term, coefficient in q.items():
        total[term] = total.get(term, 0) + times * coefficient
    return {term: c for term, c in total.items() if c}


def multiply(p: Poly, q: Poly) -> Poly:
    total: Poly = {}
    for left, c in p.items():
        for right, d in q.items():
            term = tuple(sorted(left + right))
            total[term] = total.get(term, 0) + c * d
    return {term: c for term, c in total.items() if c}


def scale(p: Poly, times: int) -> Poly:
    return add(ZERO, p, times)


def proportional(p: Poly, q: Poly) -> bool:
    """Whether p is q times a non-zero constant."""
    if p.keys() != q.keys():
        return False
    first = next(iter(p), ())
    return all(p[term] * q[first] == q[term] * p[first] for term in p)
