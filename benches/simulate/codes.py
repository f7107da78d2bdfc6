"""The weights of the benchmark's codes, and what their decoders may know of them."""

import itertools

import numpy as np
from numpy.typing import NDArray

Weights = NDArray[np.complex128]


def alamouti() -> Weights:
    def codeword(a: complex, b: complex) -> list[list[complex]]:
        return [[a, b], [-b.conjugate(), a.conjugate()]]

    return np.array([codeword(*symbols) for symbols in [(1, 0), (1j, 0), (0, 1), (0, 1j)]])


def golden() -> Weights:
    """With the last four symbols fixed, the first two and the next two are decoded apart."""
    theta, other = (1 + 5**0.5) / 2, (1 - 5**0.5) / 2
    alpha, beta = 1 + 1j * other, 1 + 1j * theta
    diagonal = [np.diag([alpha, beta]), np.diag([alpha * theta, beta * other])]
    crossed = [np.diag([1, 1j]) @ weight @ np.array([[0, 1], [1, 0]]) for weight in diagonal]
    layers = itertools.product([diagonal, crossed], [1, 1j])
    return np.array([unit * weight for layer, unit in layers for weight in layer])


def kruskemper() -> NDArray[np.float64]:
    """The rotation from the quartic field of discriminant 725, with rows as `uwd gain` has them."""
    theta = np.sort(np.roots([1, -1, -3, 1, 1]).real)[[3, 1, 2, 0]]
    basis = np.array([theta**0, theta**3 - theta**2 - 2 * theta, theta**2 - theta - 1, theta]).T
    signs = np.array([[-1], [-1], [1], [1]])
    return signs * basis / np.linalg.norm(basis, axis=1, keepdims=True)


def rotated(design: Weights) -> Weights:
    """The paper's signal set x = P⁻¹·G·z, folded into four groups of four constructed weights."""
    groups = design.reshape(4, 4, 8, 8)
    # The first group is diagonal, and the rows of P are the distinct patterns of its signs.
    signs = np.unique(np.diagonal(groups[0], axis1=1, axis2=2).real.T, axis=0)[::-1]
    mixing = np.linalg.solve(signs, kruskemper())
    return np.einsum("xz,gxta->gzta", mixing, groups).reshape(16, 8, 8)
