"""The best object for a cost of your own.

>>> from catalan import Triangulation, optimize
>>> d = [30, 35, 15, 5, 10, 20, 25]
>>> optimize.by_splits(Triangulation, 7, lambda i, k, j: d[i] * d[k] * d[j]).best()
(15125, Triangulation('7: 0-3 1-3 3-5 3-6'))

A cost is an integer of up to 64 bits or a float, and None or infinity forbids. Sums of integers
are exact. Floats are added with twice their precision and rounded once.
"""

from collections.abc import Callable, Iterable
from typing import Any, Generic, Self, SupportsIndex, TypeVar

from . import _native
from ._native import Object, Problem

__all__ = ["Found", "Problem", "by_nodes", "by_splits", "search"]

_T = TypeVar("_T", bound=Object)
_PartCost = Callable[[Any, Any, Any], Any]


def _on_arrays(cost: _PartCost) -> _PartCost:
    """The function that takes the bytes of three arrays, and gives the costs to the library."""
    import numpy as np

    def of_bytes(*columns: bytearray) -> list[Any] | tuple[bool, bytes]:
        first, second, third = (np.frombuffer(it, np.int64) for it in columns)
        costs = np.asanyarray(cost(first, second, third))
        if costs.shape != first.shape:
            raise ValueError(f"the costs have the shape {costs.shape}, and not {first.shape}")
        is_float = costs.dtype.kind == "f"
        wide = np.float64 if is_float else np.int64
        if np.ma.isMaskedArray(costs) or not np.can_cast(costs.dtype, wide):
            return list(costs.tolist())
        return is_float, costs.astype(wide, copy=False).tobytes()

    return of_bytes


def by_splits(
    family: type[_T] | str, size: SupportsIndex, cost: _PartCost, *, vectorized: bool = False
) -> Problem[_T]:
    """The sum of `cost(i, k, j)` over the triangles i < k < j of an object's triangulation.

    In the object's binary tree, with nodes from 1 in inorder, that is the node k whose subtree
    holds the nodes i + 1 to j - 1. A `vectorized` cost gets three NumPy arrays of `int64`, and
    gives an array of as many costs, in which a masked entry also forbids.
    """
    return _native.problem(family, size, _on_arrays(cost) if vectorized else cost, vectorized, None)


def by_nodes(
    family: type[_T] | str,
    size: SupportsIndex,
    cost: _PartCost,
    *,
    max_degree: SupportsIndex | None = None,
    vectorized: bool = False,
) -> Problem[_T]:
    """The sum of `cost(first, size, degree)` over the nodes of an object's ordered tree.

    A node is number `first` in preorder, from 0, its subtree has `size` nodes, and it has `degree`
    children. `vectorized` is as in `by_splits`.
    """
    function = _on_arrays(cost) if vectorized else cost
    return _native.problem(family, size, function, vectorized, (max_degree,))


class Found(tuple[Any, _T], Generic[_T]):
    """The pair of the least cost that a search has found and its object."""

    #: The calls of the cost function so far, each on another object.
    evaluations: int
    #: Whether every object has been evaluated, so that none is better.
    is_proved_best: bool

    def __new__(cls, cost: Any, best: _T, evaluations: int, is_proved_best: bool) -> Self:
        found = super().__new__(cls, (cost, best))
        found.evaluations, found.is_proved_best = evaluations, is_proved_best
        return found

    def __getnewargs__(self) -> tuple[Any, ...]:
        return (*self, self.evaluations, self.is_proved_best)

    @property
    def cost(self) -> Any:
        return self[0]

    @property
    def object(self) -> _T:
        return self[1]


def search(
    family: type[_T] | str,
    size: SupportsIndex,
    cost: Callable[[_T], Any],
    *,
    evaluations: SupportsIndex = 10_000,
    seed: SupportsIndex | None = None,
    degrees: Iterable[SupportsIndex] | None = None,
    max_degree: SupportsIndex | None = None,
    progress: Callable[[Found[_T]], Any] | None = None,
) -> Found[_T]:
    """The cheapest object found by at most `evaluations` calls of `cost`, each on another object.

    All objects are tried if that is within the budget. `progress` sees the best so far after each
    evaluation, and may end the search by raising StopIteration. Without a `seed`, the seed comes
    from the module `random`.
    """
    constraints = {"degrees": degrees, "max_degree": max_degree}
    found: Found[_T]
    found = _native.search(family, size, cost, evaluations, seed, (Found, progress), **constraints)
    return found
