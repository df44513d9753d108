"""Times formulas beside Sage's lazy series and plain dynamic programs, in one run.

Sage is given the functional equation, and each plain program is written for its one question.
"""

import importlib
import importlib.util
import random
import timeit
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from typing import Any

from catalan import BinaryTree, Parentheses

# The state after a step, or None to reject, from the state, the step and its starting height.
Step = Callable[[Any, bool, int], Hashable | None]
Layer = dict[tuple[int, Any], int]


def layers(size: int, start: Hashable, step: Step) -> Iterator[Layer]:
    """For each length, the number of prefixes with each height and state."""
    layer: Layer = {(0, start): 1}
    for left in reversed(range(2 * size)):
        yield layer
        after: Layer = Counter()
        for (height, state), count in layer.items():
            for up, to in [(False, height - 1), (True, height + 1)]:
                if 0 <= to <= left and (moved := step(state, up, height)) is not None:
                    after[to, moved] += count
        layer = after
    yield layer


def plain(size: int, start: Hashable, step: Step, value: Callable[[Any], Any]) -> dict[Any, int]:
    counts: Counter[Any] = Counter()
    for last in layers(size, start, step):  # noqa: B007
        pass
    for (_, state), count in last.items():
        counts[value(state)] += count
    return dict(counts)


def triples(state: tuple[int, int], up: bool, height: int) -> tuple[int, int]:
    run, found = state
    return (min(run + 1, 2), found + (run == 2)) if up else (0, found)


def no_udu(matched: int, up: bool, height: int) -> int | None:
    if up:
        return None if matched == 2 else 1
    return 2 if matched == 1 else 0


def low_rises_of_three(state: tuple[int, int], up: bool, height: int) -> tuple[int, int] | None:
    run, found = state
    if up:
        return None if height == 20 else (min(run + 1, 4), found)
    return 0, found + (run == 3)


def area_and_peaks(state: tuple[bool, int, int], up: bool, height: int) -> tuple[bool, int, int]:
    was_up, area, peaks = state
    return up, area + height * up, peaks + (was_up and not up)


def plain_samples(size: int, count: int) -> int:
    """Draws each word from its last step to its first, and gives the number of steps drawn."""
    table, steps = list(layers(size, 0, no_udu)), 0
    for _ in range(count):
        choices = list(table[-1].items())
        for layer in reversed(table[:-1]):
            number = random.randrange(sum(ways for _, ways in choices))
            for (height, state), ways in choices:  # noqa: B007
                if (number := number - ways) < 0:
                    break
            before = [(height + side, it) for side in [-1, 1] for it in range(3)]
            choices = [
                (it, layer[it])
                for it in before
                if it in layer and no_udu(it[1], it[0] < height, it[0]) == state
            ]
            steps += 1
    return steps


def plain_imbalance(size: int) -> dict[int, int]:
    by_size = [Counter({0: 1})]
    for nodes in range(1, size + 1):
        counts: Counter[int] = Counter()
        for left, right in zip(range(nodes), reversed(range(nodes)), strict=True):
            for one, ways in by_size[left].items():
                for other, more in by_size[right].items():
                    counts[one + other + abs(left - right)] += ways * more
        by_size.append(counts)
    return dict(by_size[size])


def series(size: int, has_variable: bool, equation: Callable[[Any, Any, Any], Any]) -> Any:
    """The coefficient of z^size in the series g for which g = equation(g, z, t)."""
    integers = importlib.import_module("sage.rings.integer_ring").ZZ
    base = integers["t"] if has_variable else integers
    ring = importlib.import_module("sage.rings.lazy_series_ring").LazyPowerSeriesRing(base, "z")
    unknown = ring.undefined(valuation=0)
    unknown.define(equation(unknown, ring.gen(), base.gen()))
    return unknown[size]


def sage_triples(size: int) -> dict[int, int]:
    found = series(size, True, lambda g, z, t: 1 + z * (1 - t) * g + z * (t + z - t * z) * g * g)
    return {int(power): int(count) for power, count in found.dict().items()}


def compare(work: str, ours: Callable[[], object], *others: Callable[[], object] | None) -> None:
    own, line = min(timeit.repeat(ours, number=1, repeat=5)), ""
    for other in others:
        answers: list[object] = []
        seconds = other and timeit.timeit(lambda: answers.append(other()), number=1)  # noqa: B023
        if any(it != ours() for it in answers):
            raise SystemExit(f"{work}: the answers disagree")
        line += f" {seconds:8.2f} s {seconds / own:5.1f} x" if seconds else " " * 19
    print(f"{work:52} {own:6.3f} s{line}")


def afresh(question: Callable[[], object]) -> Callable[[], object]:
    """The package keeps the tables of the last set, so another set is asked about first."""
    return lambda: (Parentheses.count(1, where="1"), question())[1]


def main() -> None:
    importlib.import_module(
        "sage.all" if importlib.util.find_spec("sage.all") else "sage.all__sagemath_combinat"
    )
    print(f"{'':52} {'catalan':>8} {'plain Python':>18} {'Sage':>18}")
    compare(
        "count(UUU) at 300",
        lambda: Parentheses.distribution(300, "count(UUU)"),
        lambda: plain(300, (0, 0), triples, lambda state: state[1]),
        lambda: sage_triples(300),
    )
    compare(
        "the same at each size from 1 to 300",
        lambda: Parentheses.distribution(range(1, 301), "count(UUU)"),
    )
    compare(
        "the count at 1000 where count(UDU) == 0",
        afresh(lambda: Parentheses.count(1000, where="count(UDU) == 0")),
        lambda: plain(1000, 0, no_udu, lambda state: 0)[0],
        lambda: int(series(1000, False, lambda g, z, t: 1 + z + z * (g - 1) * g)),
    )
    compare(
        "20 samples of those at 500",
        afresh(
            lambda: sum(
                2 * it.size() for it in Parentheses.samples(500, 20, where="not count(UDU)")
            )
        ),
        lambda: plain_samples(500, 20),
    )
    compare(
        "count(rise if len == 3) at 100 where height <= 20",
        lambda: Parentheses.distribution(100, "count(rise if len == 3)", where="height <= 20"),
        lambda: plain(100, (0, 0), low_rises_of_three, lambda state: state[1]),
    )
    compare(
        "area,peaks at 30",
        lambda: Parentheses.distribution(30, "area,peaks"),
        lambda: plain(30, (False, 0, 0), area_and_peaks, lambda state: state[1:]),
    )
    compare(
        "sum(abs(left - right) for node) at 30",
        lambda: BinaryTree.distribution(30, "sum(abs(left - right) for node)"),
        lambda: plain_imbalance(30),
    )


if __name__ == "__main__":
    main()
