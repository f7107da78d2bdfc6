"""Jafarkhani's quasi-orthogonal code: four antennas, rate 1, four groups of two."""

import numpy as np


def alamouti(a: complex, b: complex) -> np.ndarray:
    return np.array([[a, b], [-np.conj(b), np.conj(a)]])


def encode(s: np.ndarray) -> np.ndarray:
    A, B = alamouti(s[0], s[1]), alamouti(s[2], s[3])
    return np.block([[A, B], [-B.conj(), A.conj()]])
