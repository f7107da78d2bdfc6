"""The job of `uwd simulate` in vectorised NumPy, with an exact decoder written for each code.

    vectorised.py write CODE WEIGHTS.npy           saves the weights; `paper` reads the design there
    vectorised.py time CODE WEIGHTS.npy M R SNR N  prints seconds and error rates for N codewords

The seconds are the processor's, and leave out starting Python and preparing tables.
"""

import itertools
import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

import codes
import numpy as np
from codes import Weights
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Places = NDArray[np.intp]
# From the channels and what was received, to the place of each symbol in the alphabet.
Decoder = Callable[[Complexes, Complexes], Places]


def nearest(values: Reals, pam: int) -> Reals:
    return np.clip(np.rint((values + (pam - 1)) / 2), 0, pam - 1)


def all_places(pam: int, size: int) -> Places:
    return np.array(list(itertools.product(range(pam), repeat=size)))


def combiner(weights: Weights, pam: int) -> Decoder:
    """Alamouti's linear combiner."""
    scale = abs(weights[0, 0, 0])

    def decode(h: Complexes, y: Complexes) -> Places:
        first = (h[:, 0].conj() * y[:, 0] + h[:, 1] * y[:, 1].conj()).sum(axis=1)
        second = (h[:, 1].conj() * y[:, 0] - h[:, 0] * y[:, 1].conj()).sum(axis=1)
        combined = np.stack([first, second], axis=1).view(float)
        if pam == 2:
            return (combined > 0).astype(np.intp)
        energy = scale * np.square(h.view(float)).sum(axis=(1, 2))
        return nearest(combined / energy[:, None], pam).astype(np.intp)

    return decode


def statistics(
    weights: Weights, size: int
) -> Callable[[Complexes, Complexes], tuple[Reals, Reals]]:
    """For each group of `size` symbols, the G and z of its metric xᵀGx − 2zᵀx."""
    count, _, antennas = weights.shape
    spread = weights.reshape(-1, antennas).T.copy()

    def measure(h: Complexes, y: Complexes) -> tuple[Reals, Reals]:
        length, _, receive = h.shape
        faded = h.transpose(0, 2, 1).reshape(-1, antennas) @ spread
        basis = faded.reshape(length, receive, count, -1).transpose(0, 2, 1, 3)
        basis = np.ascontiguousarray(basis).view(float).reshape(length, count, -1)
        heard = np.ascontiguousarray(y.transpose(0, 2, 1)).view(float).reshape(length, -1, 1)
        matched = (basis @ heard).reshape(length, -1, size)
        basis = basis.reshape(length, count // size, size, -1)
        return basis @ basis.swapaxes(2, 3).copy(), matched

    return measure


def exhaustive(weights: Weights, pam: int, size: int) -> Decoder:
    """Every candidate of each group at once, as one product of matrices."""
    measure, places = statistics(weights, size), all_places(pam, size)
    points = 2.0 * places - (pam - 1)
    squares = np.einsum("ci,cj->ijc", points, points).reshape(size * size, -1)
    table = np.concatenate([squares, -2 * points.T])

    def decode(h: Complexes, y: Complexes) -> Places:
        gram, matched = measure(h, y)
        features = np.concatenate([gram.reshape(-1, size * size), matched.reshape(-1, size)], 1)
        return places[(features @ table).argmin(axis=1)].reshape(len(h), -1)

    return decode


def conditional(weights: Weights, pam: int) -> Decoder:
    """The Golden code: every value of four symbols, then two pairs with one symbol rounded."""
    measure, places = statistics(weights, 8), all_places(pam, 4)
    points = 2.0 * places - (pam - 1)
    squares = np.einsum("ci,cj->ijc", points, points).reshape(16, -1)

    def pair_costs(gram: Reals, left: Reals) -> tuple[Reals, Reals]:
        """By the place of the first symbol: the least metric, and the place of the second."""
        first = (2.0 * np.arange(pam) - (pam - 1))[:, None, None]
        own, shared, other = (gram[:, i, j, None] for i, j in [(0, 0), (0, 1), (1, 1)])
        pull = left[:, 1] - shared * first
        place = nearest(pull / other, pam)
        second = 2 * place - (pam - 1)
        return first * (own * first - 2 * left[:, 0]) + second * (other * second - 2 * pull), place

    def decode(h: Complexes, y: Complexes) -> Places:
        gram, matched = (part[:, 0] for part in measure(h, y))
        cost = gram[:, 4:, 4:].reshape(-1, 16) @ squares - 2 * matched[:, 4:] @ points.T
        left = matched[:, :4, None] - (gram[:, :4, 4:].reshape(-1, 4) @ points.T).reshape(
            len(h), 4, -1
        )
        pairs = [pair_costs(gram[:, k : k + 2, k : k + 2], left[:, k : k + 2]) for k in (0, 2)]
        best = (cost + sum(costs.min(axis=0) for costs, _ in pairs)).argmin(axis=1)
        rows, decided = np.arange(len(h)), []
        for costs, second in pairs:
            first = costs[:, rows, best].argmin(axis=0)
            decided += [first, second[first, rows, best].astype(np.intp)]
        return np.column_stack([*decided, places[best]])

    return decode


def choose(code: str, weights: Weights, pam: int) -> tuple[Decoder, int]:
    """The decoder, and the number of codewords at a time that suits the cache."""
    if code == "alamouti":
        return combiner(weights, pam), 4096
    if code == "golden" and pam > 2:
        return conditional(weights, pam), 64
    return exhaustive(weights, pam, 8 if code == "golden" else 4), 1024


def simulate(code: str, weights: Weights, pam: int, receive: int, snr: float, total: int) -> None:
    count, slots, antennas = weights.shape
    energy = np.square(abs(weights)).sum() * (pam**2 - 1) / 3
    weights = weights * np.sqrt(slots * antennas / energy)
    encoder = weights.reshape(count, -1).view(float)
    decode, length = choose(code, weights, pam)
    deviation = np.sqrt(antennas / 10 ** (snr / 10))
    random = np.random.Generator(np.random.SFC64(1))
    rounds, bit_errors, codeword_errors = total // length, 0, 0
    start = time.process_time()
    for _ in range(rounds):
        sent = random.integers(pam, size=(length, count), dtype=np.uint8)
        x = ((2.0 * sent - (pam - 1)) @ encoder).view(complex).reshape(length, slots, antennas)
        h = random.standard_normal((length, antennas, 2 * receive)).view(complex)
        y = deviation * random.standard_normal((length, slots, 2 * receive)).view(complex)
        y += x[:, :, :1] * h[:, None, 0] + x[:, :, 1:] * h[:, None, 1] if antennas == 2 else x @ h
        change = sent ^ decode(h, y).astype(np.uint8)
        bit_errors += int(np.bitwise_count(change ^ change >> 1).sum())
        codeword_errors += len(np.unique(np.flatnonzero(change) // count))
    seconds, codewords = time.process_time() - start, rounds * length
    ber, cer = bit_errors / (codewords * count * np.log2(pam)), codeword_errors / codewords
    print(json.dumps({"seconds": seconds, "codewords": codewords, "ber": ber, "cer": cer}))


def write(code: str, path: Path) -> None:
    """Also as text for the C++ program: the three sides, then each real and imaginary part."""
    known = {"alamouti": codes.alamouti, "golden": codes.golden}
    weights = np.ascontiguousarray(known[code]() if code in known else codes.rotated(np.load(path)))
    np.save(path, weights)
    numbers = [*weights.shape, *weights.view(float).ravel()]
    path.with_suffix(".txt").write_text(" ".join(map(str, numbers)))


def main() -> None:
    action, code, path, *job = sys.argv[1:]
    if action == "write":
        write(code, Path(path))
    else:
        pam, receive, snr, total = job
        simulate(code, np.load(path), int(pam), int(receive), float(snr), int(total))


if __name__ == "__main__":
    main()
