"""The best object for a cost of your own.

>>> from catalan import Triangulation, optimize
>>> d = [30, 35, 15, 5, 10, 20, 25]
>>> optimize.by_splits(Triangulation, 7, lambda i, k, j: d[i] * d[k] * d[j]).best()
(15125, Triangulation('7: 0-3 1-3 3-5 3-6'))

A cost is an integer of up to 64 bits or a float, and None or infinity forbids. Sums of integers
are exact. Floats are added with twice their precision and rounded once.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, SupportsIndex, TypeVar

from . import _native
from ._native import Object, Problem

__all__ = ["Found", "Problem", "by_nodes", "by_splits", "search"]

_T = TypeVar("_T", bound=Object)
_PartCost = Callable[[Any, Any, Any], Any]


def _one_by_one(cost: _PartCost) -> _PartCost:
    """As `_on_arrays`, for a cost of one part. The interpreter's own `map` calls it soonest."""

    def of_bytes(*columns: bytearray) -> list[Any]:
        first, second, third = (memoryview(it).cast("q").tolist() for it in columns)
        costs = list(map(cost, first, second, third))
        if len(costs) < len(first):
            raise RuntimeError("the cost function raised StopIteration")
        return costs

    return of_bytes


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
    return _native.problem(family, size, (_on_arrays if vectorized else _one_by_one)(cost), None)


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
    function = (_on_arrays if vectorized else _one_by_one)(cost)
    return _native.problem(family, size, function, (max_degree,))


@dataclass(frozen=True)
class Found(Generic[_T]):
    """The best that a search has found. It unpacks as `cost, best = found`."""

    cost: Any
    object: _T
    #: The calls of the cost function so far, each on another object.
    evaluations: int
    #: Whether every object has been evaluated, so that none is better.
    is_proved_best: bool

    def __iter__(self) -> Iterator[Any]:
        return iter((self.cost, self.object))

    def __getitem__(self, index: int) -> Any:
        return (self.cost, self.object)[index]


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
    callbacks = (Found, progress)
    found: Found[_T] = _native.search(
        family, size, cost, evaluations, seed, callbacks, **constraints
    )
    return found
