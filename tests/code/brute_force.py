"""The gain and the mean energy of an exported code, over all differences of whole codewords.

Usage: brute_force.py FOLDER SYMBOLS M. It prints both for encoder.py, and then for weights.npy.
"""

import itertools
import runpy
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np


def figures(encode: Callable[[np.ndarray], np.ndarray], symbols: int, points: int) -> str:
    steps = range(2 - 2 * points, 2 * points, 2)
    differences = [z for z in itertools.product(steps, repeat=symbols) if any(z)]
    words = np.array([encode(np.array(z)) for z in differences])
    least = np.linalg.det(words.conj().transpose(0, 2, 1) @ words).real.min()
    alphabet = itertools.product(range(1 - points, points, 2), repeat=symbols)
    energy = np.mean([abs(encode(np.array(z))) ** 2 for z in alphabet])
    return f"{least ** (1 / words.shape[2]) / energy} {energy}"


def main() -> None:
    folder, symbols, points = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
    weights = np.load(folder / "weights.npy")
    print(figures(runpy.run_path(str(folder / "encoder.py"))["encode"], symbols, points))
    print(figures(lambda z: np.tensordot(z, weights, 1), symbols, points))


main()
