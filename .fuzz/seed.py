"""Fills the fuzzer's corpus with the cases of the tests, the examples and a few arrays."""

from pathlib import Path

import numpy as np
from scipy.io import savemat

root: Path = Path(__file__).resolve().parent.parent
corpus: Path = root / ".fuzz/corpus/read"
corpus.mkdir(parents=True, exist_ok=True)
for cases in [*root.glob("tests/designs/*.txt"), *root.glob("tests/documents/*.txt")]:
    text: str = cases.read_text(encoding="utf-8")
    for index, case in enumerate(text.split("\n=== ")[1:]):
        if "limit" not in case and "steps" not in case:
            source: str = case.partition("\n")[2].partition("\n--> ")[0]
            (corpus / f"{cases.stem}-{index}").write_text(source, encoding="utf-8")
for example in [*(root / "examples").iterdir(), *(root / "tests/files").iterdir()]:
    (corpus / example.name).write_bytes(example.read_bytes())
weights: np.ndarray = np.array([np.eye(2), [[0, 1j], [1j, 0]]])
np.save(corpus / "complex.npy", weights)
np.save(corpus / "integer.npy", np.asfortranarray(weights.real.astype(">i2")))
cells: np.ndarray = np.empty(2, dtype=object)
cells[:] = list(weights)
savemat(corpus / "pages.mat", {"W": weights.T}, do_compression=True)
savemat(corpus / "cells.mat", {"code": {"W": cells, "name": "two"}})
