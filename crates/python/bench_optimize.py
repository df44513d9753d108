"""Times the best order of a chain of 200 matrices beside NumPy's own ordering, in one run."""

import importlib
import timeit
from collections.abc import Callable
from itertools import combinations, pairwise

import numpy as np
from catalan import Triangulation, optimize

MATRICES = 200


def main() -> None:
    array = np.random.default_rng(1).integers(10, 100, MATRICES + 1)
    d: list[int] = array.tolist()
    matrices = [np.empty(shape) for shape in pairwise(d)]
    # This is the function by which `multi_dot` orders its products.
    order = importlib.import_module("numpy.linalg._linalg")._multi_dot_matrix_chain_order

    def cost(i: int, k: int, j: int) -> int:
        return d[i] * d[k] * d[j]

    entrants: dict[str, Callable[[], int]] = {
        "NumPy": lambda: order(matrices, return_costs=True)[1][0, -1],
        "by_splits": lambda: optimize.by_splits(Triangulation, len(d), cost).best()[0],
        "by_splits, vectorized": lambda: optimize.by_splits(
            Triangulation, len(d), lambda i, k, j: array[i] * array[k] * array[j], vectorized=True
        ).best()[0],
    }
    if len({int(work()) for work in entrants.values()}) > 1:
        raise SystemExit("the costs disagree")
    times = {name: min(timeit.repeat(work, number=1, repeat=5)) for name, work in entrants.items()}
    splits = list(zip(*combinations(range(len(d)), 3), strict=True))
    calls = timeit.repeat(lambda: sum(map(cost, *splits)), number=1, repeat=5)
    times["the calls of the cost alone"] = min(calls)
    for name, seconds in times.items():
        print(f"{name:28} {seconds * 1e3:8.1f} ms {times['NumPy'] / seconds:6.1f} x")


if __name__ == "__main__":
    main()
