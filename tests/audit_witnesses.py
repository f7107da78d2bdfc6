"""Checks the witnesses of `uwd patterns --format json`, read from standard input, with SymPy."""
import json
import sys
from functools import cache
from itertools import combinations, product

from sympy import QQ, QQ_I, I, sympify
from sympy.polys.matrices import DomainMatrix


@cache
def number(text):
    return QQ_I.from_sympy(sympify(text, {"j": I}))


def with_adjoint(rows):
    entries = [[number(text) for text in row] for row in rows]
    adjoint = [[QQ_I(z.x, -z.y) for z in column] for column in zip(*entries)]
    return [DomainMatrix(m, (len(m), len(m)), QQ_I).to_sparse() for m in (entries, adjoint)]


def check(design):
    groups = [[with_adjoint(rows) for rows in group] for group in design["groups"]]
    assert [len(group) for group in groups[:3]] == [2, 3, 3]
    weights = [weight for group in groups for weight in group]
    assert all(h * m == DomainMatrix.eye(m.shape[0], QQ_I) for m, h in weights)
    for first, second in combinations(groups, 2):
        assert all((h * n + k * m).is_zero_matrix for (m, h), (n, k) in product(first, second))
    parts = [[x for row in m.to_ddm() for z in row for x in (z.x, z.y)] for m, _ in weights]
    assert DomainMatrix(parts, (len(parts), len(parts[0])), QQ).to_sparse().rank() == len(weights)


designs = [p[key] for p in json.load(sys.stdin)["patterns"] for key in ("witness", "other_parity_witness")]
for design in designs:
    check(design)
print(len(designs), "designs")
