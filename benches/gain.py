"""The coding gain by NumPy's batched determinants, over the same differences as `uwd gain`.

Usage: gain.py WEIGHTS.npy M. It prints the gain, and the seconds that finding it took.
"""

import sys
import time

import numpy as np
from numpy.typing import NDArray

BATCH = 20_000


def sums(weights: NDArray[np.complex128], points: int) -> NDArray[np.complex128]:
    """Every difference in these weights, in order, so that the zero one stands in the middle."""
    steps = np.arange(2 - 2 * points, 2 * points, 2)
    total = np.zeros((1, *weights.shape[1:]), complex)
    for weight in weights:
        total = (total[:, None] + steps[:, None, None] * weight).reshape(-1, *weight.shape)
    return total


def gain(weights: NDArray[np.complex128], points: int) -> float:
    inner = min(len(weights) - 1, int(np.log(BATCH) / np.log(2 * points - 1)))
    heads, tails = sums(weights[:-inner], points), sums(weights[-inner:], points)
    least = np.abs(np.linalg.det(tails[len(tails) // 2 + 1 :])).min()
    for head in heads[len(heads) // 2 + 1 :]:
        least = min(least, np.abs(np.linalg.det(head + tails)).min())
    energy = (points**2 - 1) / 3 * (np.abs(weights) ** 2).sum() / weights[0].size
    return float(least ** (2 / weights.shape[2]) / energy)


start = time.perf_counter()
print(gain(np.load(sys.argv[1]), int(sys.argv[2])), time.perf_counter() - start)
