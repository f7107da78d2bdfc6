"""The Golden code by brute force, sharing nothing with uwd: golden.py M R SNR_DB CODEWORDS.

Prints the bit and codeword error rates, each with its standard deviation.
"""

import itertools
import json
import sys

import numpy as np
from numpy.typing import NDArray

CHUNK = 50


def codebook(pam: int) -> tuple[NDArray[np.complex128], NDArray[np.int64]]:
    """Every codeword, at a mean energy of 1 for an entry, and its Gray bits."""
    labels = {2: ["0", "1"], 4: ["00", "01", "11", "10"]}[pam]
    places = np.array(list(itertools.product(range(pam), repeat=8)))
    bits = np.array([[int(bit) for bit in label] for label in labels])[places]
    points = 2 * places - (pam - 1)
    a, b, c, d = (points[:, 0::2] + 1j * points[:, 1::2]).T
    theta, bar = (1 + np.sqrt(5)) / 2, (1 - np.sqrt(5)) / 2
    alpha, alpha_bar = 1 + 1j - 1j * theta, 1 + 1j - 1j * bar
    top = [alpha * (a + b * theta), alpha * (c + d * theta)]
    bottom = [1j * alpha_bar * (c + d * bar), alpha_bar * (a + b * bar)]
    words = np.array([top, bottom]).transpose(2, 0, 1)
    return words / np.sqrt(np.mean(abs(words) ** 2)), bits.reshape(len(words), -1)


def gaussian(random: np.random.Generator, *shape: int) -> NDArray[np.complex128]:
    return (random.normal(size=shape) + 1j * random.normal(size=shape)) / np.sqrt(2)


def as_reals(matrices: NDArray[np.complex128]) -> NDArray[np.float64]:
    flat = matrices.reshape(len(matrices), -1)
    return np.hstack([flat.real, flat.imag])


def main() -> None:
    pam, receive, snr_db, total = map(int, sys.argv[1:])
    words, bits = codebook(pam)
    random = np.random.default_rng(2005)
    sent = random.integers(len(words), size=total)
    fading = gaussian(random, total, 2, receive)
    signal = words[sent] @ fading
    # Two antennas of energy 1 reach each receive antenna.
    received = signal + gaussian(random, total, 2, receive) * np.sqrt(2 / 10 ** (snr_db / 10))

    # ‖Y − XH‖² = ‖Y‖² + ⟨XᴴX, HHᴴ⟩ − 2⟨X, YHᴴ⟩
    adjoint = fading.conj().swapaxes(1, 2)
    table = np.hstack([as_reals(words.conj().swapaxes(1, 2) @ words), as_reals(words)])
    draws = np.hstack([as_reals(fading @ adjoint), -2 * as_reals(received @ adjoint)])
    chunks = np.array_split(draws, total // CHUNK)
    decided = np.concatenate([(chunk @ table.T).argmin(axis=1) for chunk in chunks])

    losses = {"ber": (bits[sent] != bits[decided]).mean(axis=1), "cer": sent != decided}
    rates = {name: loss.mean() for name, loss in losses.items()}
    deviations = {f"{name}_deviation": loss.std() / total**0.5 for name, loss in losses.items()}
    print(json.dumps(rates | deviations))


if __name__ == "__main__":
    main()
