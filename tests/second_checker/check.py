"""A second certificate checker, written from docs/certificates.md and sharing no code with uwd.

Usage: python3 check.py FILE…

It derives columns and equations from matrices of size 2^a, so for `even`, `odd` and `any` it checks
only the values of a that it prints. It reads UTF-8 only and does not enforce the limits on work.
For the rule `blocks` it checks the arithmetic, and leaves the theorem to Coq.
"""

import gzip
import sys
from pathlib import Path

sys.dont_write_bytecode = True

from blocks import BlockClaim
from claim import Claim
from divisions import DIVISIONS, Cases
from reasons import CLOSINGS, deduce
from state import Fact, State, start
from text import Rejected, Words, lines, require


class Walk:
    """Goes through the cases in the order of the file."""

    def __init__(self, claim: Claim) -> None:
        self.current: State | None = start(claim)
        self.waiting: Cases = []
        self.last_fact = -1
        self.steps = 0

    def read_fact_number(self, words: Words) -> int:
        number = words.number(suffix=":")
        require(number > self.last_fact, "the numbers of facts must rise")
        self.last_fact = number
        return number

    def enter_case(self, words: Words) -> State:
        require(self.waiting, "the proof is already complete")
        label, state = self.waiting.pop()
        require([words.take(), words.peek()] == ["case", label], f"expected `case {label}`")
        words.take()
        return state

    def finish_case(self, state: State, words: Words) -> Cases:
        """The cases that take this one's place, which are none if the step closes it."""
        step = words.take()
        if step in CLOSINGS:
            CLOSINGS[step](state, words)
            return []
        if step == "split":
            number, polynomial = self.read_fact_number(words), words.polynomial()
            return [
                (label, state.with_fact(number, Fact(polynomial, label == "zero")))
                for label in ("zero", "nonzero")
            ]
        require(step in DIVISIONS, f"`{step}` is not a step of an open case")
        require(step != "signature" or self.steps == 0, "`signature` must be the first step")
        return DIVISIONS[step](state, words)

    def step(self, words: Words) -> None:
        if self.current is None:
            self.current = self.enter_case(words)
        elif words.peek().endswith(":"):
            number = self.read_fact_number(words)
            self.current = self.current.with_fact(number, deduce(self.current, words))
        else:
            self.waiting += reversed(self.finish_case(self.current, words))
            self.current = None
        words.end()
        self.steps += 1


def check(text: str) -> str:
    """Says what was checked."""
    number, steps = 1, lines(text)
    try:
        number, words = next(steps, (number, Words("")))
        words.expect("uwd-certificate")
        version = words.match("1|2", "version 1 or 2")[0]
        words.end()
        number, words = next(steps, (number, Words("")))
        if version == "2" and "antennas" in words.rest:
            blocks = BlockClaim(words)
            number, words = next(steps, (number, Words("")))
            words.expect("blocks")
            words.end()
            require(not blocks.fits(), "a split into blocks fits")
            for number, words in steps:
                raise Rejected("the proof is already complete")
            return f"on {blocks.antennas} antennas, given the block theorem"
        claim = Claim(words)
        walk = Walk(claim)
        for number, words in steps:
            walk.step(words)
        require(walk.current is None and not walk.waiting, "the file ends with a case open")
    except Rejected as cause:
        raise Rejected(f"line {number}: {cause}") from None
    return f"at a = {', '.join(map(str, claim.values))}"


def main(paths: list[str]) -> int:
    if not paths:
        print(__doc__, file=sys.stderr)
        return 2
    status = 0
    for path in paths:
        try:
            stored = Path(path).read_bytes()
            text = gzip.decompress(stored) if path.endswith(".gz") else stored
            scope = check(text.decode("utf-8-sig"))
            print(f"{path}: accepted {scope}", flush=True)
        except (Rejected, OSError, EOFError, UnicodeDecodeError) as cause:
            print(f"{path}: rejected: {cause}", flush=True)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
