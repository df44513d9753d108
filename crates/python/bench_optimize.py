"""Times the best order of a chain of 200 matrices beside NumPy's own ordering, in one run."""

import importlib
import timeit

import numpy as np
from catalan import Triangulation, optimize

MATRICES = 200


def main() -> None:
    array = np.random.default_rng(1).integers(10, 100, MATRICES + 1)
    d = array.tolist()
    matrices = [np.empty(shape) for shape in zip(d, d[1:], strict=False)]
    # This is the function by which `multi_dot` orders its products.
    order = importlib.import_module("numpy.linalg._linalg")._multi_dot_matrix_chain_order
    entrants = {
        "NumPy": lambda: order(matrices, return_costs=True)[1][0, -1],
        "by_splits": lambda: optimize.by_splits(
            Triangulation, len(d), lambda i, k, j: d[i] * d[k] * d[j]
        ).best()[0],
        "by_splits, vectorized": lambda: optimize.by_splits(
            Triangulation, len(d), lambda i, k, j: array[i] * array[k] * array[j], vectorized=True
        ).best()[0],
    }
    if len({int(work()) for work in entrants.values()}) > 1:
        raise SystemExit("the costs disagree")
    times = {name: min(timeit.repeat(work, number=1, repeat=5)) for name, work in entrants.items()}
    for name, seconds in times.items():
        print(f"{name:24} {seconds * 1e3:8.1f} ms {times['NumPy'] / seconds:6.1f} x")


if __name__ == "__main__":
    main()
