"""The steps that add a fact or close a case."""

from collections.abc import Callable

from polynomials import ONE, ZERO, Poly, add, multiply, proportional, scale, unknown
from state import Fact, State, Vector
from text import Words, require


def instance(equations: list[Poly], words: Words, vectors: list[Vector]) -> Fact:
    number = words.number()
    require(1 <= number <= len(equations), f"there is no equation {number}")
    total = ZERO
    for term, coefficient in equations[number - 1].items():
        value = ONE
        for side, column in term:
            value = multiply(value, vectors[side].entries[column])
        if value:
            total = add(total, value, coefficient)
    return Fact(total, True)


def read_weight(state: State, words: Words) -> Vector:
    weight = state.read_vector(words)
    require(weight.is_weight, "that vector is not a weight")
    return weight


def reduced_rows(state: State, group: int) -> list[tuple[Vector, int]]:
    """The two rows that, with the first weight, span a group of three."""
    rows = [(state.vectors[name], pivot) for name, pivot in state.residuals[group].rows]
    require(len(rows) == 2 and state.residuals[group].dimension == 0, "the group needs two rows")
    (u, p), (v, q) = rows
    require(u.entries[q] == ZERO == v.entries[p], "the rows are not reduced")
    return rows


def cross(state: State, words: Words) -> Fact:
    u, v = state.read_vector(words), state.read_vector(words)
    require(u.group != v.group, "the vectors are in one group")
    return instance(state.claim.cross(u.group, v.group), words, [u, v])


def distinct(state: State, words: Words) -> Fact:
    vector, r, s = state.read_vector(words), words.number(), words.number()
    require((r, s) in vector.apart, "those entries were not set apart")
    return Fact(add(vector.entries[r], vector.entries[s], -1), False)


def unitary(state: State, words: Words) -> Fact:
    weight = read_weight(state, words)
    return instance(state.claim.unitary(weight.group), words, [weight])


def span(state: State, words: Words) -> Fact:
    weight, column = read_weight(state, words), words.number()
    require(column > 1 and column in weight.entries, "the column must be a later one")
    total = weight.entries[column]
    for row, pivot in reduced_rows(state, weight.group):
        total = add(total, multiply(weight.entries[pivot], row.entries[column]), -1)
    return Fact(total, True)


def independent(state: State, words: Words) -> Fact:
    group = state.read_group(words)
    weights = [v.entries for v in state.vectors.values() if v.is_weight and v.group == group]
    require(len(weights) == 2, "the group has no named weights")
    (_, p), (_, q) = reduced_rows(state, group)
    w, x = weights
    return Fact(add(multiply(w[p], x[q]), multiply(w[q], x[p]), -1), False)


def read_divisor(words: Words) -> int:
    if not words.peek():
        return 1
    words.expect("over")
    divisor = words.integer()
    require(divisor != 0, "the divisor is 0")
    return divisor


def read_equation(state: State, words: Words) -> Poly:
    fact = state.read_fact(words)
    require(fact.is_equation, "the cited fact must be an equation")
    return fact.polynomial


def read_inequation(state: State, words: Words) -> Poly:
    fact = state.read_fact(words)
    require(not fact.is_equation, "the cited fact must not be an equation")
    return fact.polynomial


def read_combination(state: State, words: Words) -> Poly:
    total = ZERO
    while words.peek() == "(":
        total = add(total, multiply(words.bracketed(), read_equation(state, words)))
    return total


def combine(state: State, words: Words, stated: Fact) -> bool:
    total = read_combination(state, words)
    return total == scale(stated.polynomial, read_divisor(words)) and stated.is_equation


def cancel(state: State, words: Words, stated: Fact) -> bool:
    whole, part = read_equation(state, words), read_inequation(state, words)
    return whole == multiply(stated.polynomial, part) and stated.is_equation


def squares(state: State, words: Words, stated: Fact) -> bool:
    whole, total, roots = read_equation(state, words), ZERO, []
    while words.peek() not in ("", "over"):
        weight, root = words.integer(), words.bracketed()
        require(weight > 0, "a square's weight must be positive")
        total = add(total, multiply(root, root), weight)
        roots.append(root)
    holds = total == scale(whole, read_divisor(words))
    return holds and stated.polynomial in roots and stated.is_equation


def factor(state: State, words: Words, stated: Fact) -> bool:
    cofactor = words.bracketed()
    words.expect("of")
    constant = words.bracketed()
    require(list(constant) == [()], "the first multiplier must be a non-zero constant")
    total = multiply(constant, read_inequation(state, words))
    total = add(total, read_combination(state, words))
    product = multiply(stated.polynomial, cofactor)
    return total == scale(product, read_divisor(words)) and not stated.is_equation


GIVEN: dict[str, Callable[[State, Words], Fact]] = {
    rule.__name__: rule for rule in (cross, distinct, unitary, span, independent)
}
EXACT: dict[str, Callable[[State, Words, Fact], bool]] = {
    rule.__name__: rule for rule in (combine, cancel, squares, factor)
}


def deduce(state: State, words: Words) -> Fact:
    polynomial = words.polynomial()
    stated = Fact(polynomial, words.match("=|!=", "`=` or `!=`")[0] == "=")
    words.expect("0", "by")
    reason = words.take()
    if reason in GIVEN:
        given = GIVEN[reason](state, words)
        same_form = given.is_equation == stated.is_equation
        holds = same_form and proportional(given.polynomial, polynomial)
    else:
        require(reason in EXACT, f"`{reason}` is not a reason")
        holds = EXACT[reason](state, words, stated)
    require(holds, f"`{reason}` does not give the stated fact")
    return stated


def absurd(state: State, words: Words) -> None:
    fact = state.read_fact(words)
    require(fact in (Fact(ONE, True), Fact(ZERO, False)), "the fact is not absurd")


def crowded(state: State, words: Words) -> None:
    words.expect("group")
    residual = state.residuals[state.read_group(words)]
    require(residual.dimension > len(residual.open_columns()), "the group is not crowded")


def support(state: State, words: Words) -> None:
    require(state.claim.goal == "supports", "the claim is not about supports")
    for name in range(1, 5):
        for column, mark in enumerate(words.match("[01]{8}", "8 marks")[0], 1):
            needed = Fact(unknown(name, column), mark == "0")
            require(needed in state.facts.values(), f"no fact gives the mark of v{name}_{column}")


CLOSINGS: dict[str, Callable[[State, Words], None]] = {
    rule.__name__: rule for rule in (absurd, crowded, support)
}
