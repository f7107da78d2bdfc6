"""Reads the words of a certificate."""

import re
from collections.abc import Iterator

from polynomials import Poly, add


class Rejected(Exception):
    """The certificate does not prove its claim."""


def require(condition: object, cause: str) -> None:
    if not condition:
        raise Rejected(cause)


class Words:
    """The words of one line, taken from the left."""

    def __init__(self, line: str) -> None:
        self.rest = re.findall(r"[()]|[^()\s]+", line, re.ASCII)[::-1]

    def peek(self) -> str:
        return self.rest[-1] if self.rest else ""

    def take(self) -> str:
        require(self.rest, "the line ends too soon")
        return self.rest.pop()

    def expect(self, *words: str) -> None:
        for word in words:
            require(self.take() == word, f"expected `{word}`")

    def end(self) -> None:
        require(not self.rest, f"unexpected `{self.peek()}`")

    def match(self, pattern: str, what: str) -> re.Match[str]:
        found = re.fullmatch(pattern, self.take(), re.ASCII)
        if found is None:
            raise Rejected(f"expected {what}")
        return found

    def number(self, prefix: str = "", suffix: str = "") -> int:
        return int(self.match(prefix + r"(\d{1,40})" + suffix, f"`{prefix}N{suffix}`")[1])

    def integer(self) -> int:
        return int(self.match(r"-?\d{1,40}", "a whole number")[0])

    def named(self, name: str) -> int:
        self.expect(name)
        return self.number()

    def polynomial(self) -> Poly:
        first = self.take()
        total = term(first[1:], -1) if first.startswith("-") else term(first, 1)
        while self.peek() in ("+", "-"):
            sign = 1 if self.take() == "+" else -1
            total = add(total, term(self.take(), sign))
        return total

    def bracketed(self) -> Poly:
        self.expect("(")
        inside = self.polynomial()
        self.expect(")")
        return inside


def term(word: str, coefficient: int) -> Poly:
    unknowns = []
    for factor in word.split("*"):
        found = re.fullmatch(r"(\d{1,40})|v(\d{1,3})_(\d{1,3})(?:\^(\d\d?))?", factor, re.ASCII)
        if found is None:
            raise Rejected(f"`{word}` is not a term")
        if found[1]:
            coefficient *= int(found[1])
        else:
            unknowns += [(int(found[2]), int(found[3]))] * int(found[4] or 1)
    return {tuple(sorted(unknowns)): coefficient} if coefficient else {}


def lines(text: str) -> Iterator[tuple[int, Words]]:
    """The lines that hold a step, with their numbers."""
    for number, line in enumerate(text.split("\n"), 1):
        words = Words(line)
        if words.rest and not words.peek().startswith("#"):
            yield number, words
