"""The exact check of `uwd design`, in SymPy: prints its seconds and its answer for a JSON design.

The time leaves out starting Python, importing SymPy and reading the file.
"""

import json
import sys
import time
from itertools import combinations

from sympy import I, SparseMatrix, sympify
from sympy.polys.matrices import DomainMatrix
from sympy.utilities.iterables import connected_components


def matrix(rows: list[list[str]]) -> SparseMatrix:
    values = {text: sympify(text, locals={"j": I}) for row in rows for text in set(row)}
    places = ((r, c, text) for r, row in enumerate(rows) for c, text in enumerate(row))
    return SparseMatrix(len(rows), len(rows[0]), {(r, c): values[t] for r, c, t in places if t != "0"})


def check(weights: list[SparseMatrix]) -> dict[str, object]:
    adjoints = [weight.H for weight in weights]
    identity = SparseMatrix.eye(weights[0].cols)
    conflicts = []
    for a, b in combinations(range(len(weights)), 2):
        product = adjoints[a] * weights[b]
        if (product + product.H).nnz():
            conflicts.append((a, b))
    groups = connected_components((list(range(len(weights))), conflicts))
    size = weights[0].rows * weights[0].cols
    vectors = {
        (k, part * size + r * weight.cols + c): value
        for k, weight in enumerate(weights)
        for (r, c), entry in weight.todok().items()
        for part, value in enumerate(entry.as_real_imag())
    }
    rank = DomainMatrix.from_Matrix(SparseMatrix(len(weights), 2 * size, vectors)).to_field().rank()
    return {
        "linearly_independent": rank == len(weights),
        "unitary_weights": all(adjoint * weight == identity for adjoint, weight in zip(adjoints, weights)),
        "group_sizes": sorted(map(len, groups)),
    }


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        weights = [matrix(rows) for group in json.load(file)["groups"] for rows in group]
    start = time.perf_counter()
    answer = check(weights)
    print(json.dumps({"seconds": time.perf_counter() - start, "answer": answer}))


if __name__ == "__main__":
    main()
