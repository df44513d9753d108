"""Costs that add up, search, and the paper's own tools."""

import math
import random
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, islice

import numpy as np
import pytest
from catalan import BinaryTree, LatticePath, OrderedTree, Prefix, Triangulation, optimize


def splits(given):
    polygon = given.convert(Triangulation)
    last = polygon.size() - 1
    edges = {*polygon.diagonals(), (0, last), *((i, i + 1) for i in range(last))}
    return [it for it in combinations(range(last + 1), 3) if set(combinations(it, 2)) <= edges]


def nodes(given):
    tree = given.convert(OrderedTree)
    return list(zip(range(tree.size()), tree.subtree_sizes(), tree.to_data(), strict=True))


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize(
    "choices", [[-2, 0, 1, 1, None], [0.1, 0.2, -0.3, 1, math.inf], [3, 2**62]]
)
@pytest.mark.parametrize(
    ("by", "parts"), [(optimize.by_splits, splits), (optimize.by_nodes, nodes)]
)
@pytest.mark.parametrize("family", [Triangulation, LatticePath])
def test_every_answer_is_that_of_brute_force(family, by, parts, choices, vectorized):
    size, costs = family.min_size + 6, random.Random(3).choices(choices, k=729)
    table = np.array(costs, object if None in choices else None).reshape(9, 9, 9)
    problem = by(family, size, lambda *part: table[part], vectorized=vectorized)
    exact = {
        it: sum(Fraction(np.array(table[part]).item()) for part in parts(it))
        for it in family.all(size)
        if all(table[part] not in (None, math.inf) for part in parts(it))
    }
    shown = float if 0.1 in choices else int
    listed, least = list(problem.ascending()), min(exact.values())
    assert {it: cost for cost, it in listed} == {it: shown(cost) for it, cost in exact.items()}
    assert [exact[it] for _, it in listed] == sorted(exact.values())
    assert problem.best() == listed[0] and type(listed[0][0]) is shown
    assert problem.ties() == list(exact.values()).count(least)
    weights = {it: math.exp((least - cost) / 2) for it, cost in exact.items()}
    total = sum(weights.values())
    assert problem.log_partition(temperature=2) == pytest.approx(math.log(total) - least / 2)
    for part, chance in problem.marginals(temperature=2.0).items():
        expected = sum(weight for it, weight in weights.items() if part in parts(it)) / total
        assert chance == pytest.approx(expected)
    assert {exact[it] for it in problem.samples(50, temperature=0, seed=1)} == {least}


def test_the_function_is_called_once_for_each_node_within_max_degree():
    calls = []
    problem = optimize.by_nodes(OrderedTree, 7, lambda *it: calls.append(it) or 0, max_degree=2)
    assert problem.ties() == len(list(problem.ascending())) == 51
    assert sorted(calls) == sorted(
        {it for t in OrderedTree.all(7, max_degree=2) for it in nodes(t)}
    )


def test_a_masked_cost_forbids():
    def cost(i, k, j):
        return np.ma.masked_where(abs((k - i) - (j - k)) > 1, i * 0)

    assert optimize.by_splits(BinaryTree, 10, cost, vectorized=True).ties() == 32  # OEIS A110316


def test_search_keeps_its_promises():
    seen, told = [], []

    def cost(tree):
        seen.append(tree)
        return tree.path_length()

    given = {"evaluations": 300, "seed": 1, "degrees": [0, 2]}
    found = optimize.search(OrderedTree, 31, cost, progress=told.append, **given)
    assert len(set(seen)) == len(seen) == found.evaluations == 300
    assert all(set(it.to_data()) == {0, 2} for it in seen)
    assert found == told[-1] and tuple(found) == (
        min(it.path_length() for it in seen),
        found.object,
    )
    assert found == optimize.search(OrderedTree, 31, cost, **given) and not found.is_proved_best

    def stop(best):
        if best.evaluations == 7:
            raise StopIteration

    assert optimize.search(OrderedTree, 31, cost, progress=stop).evaluations == 7
    small = optimize.search(Triangulation, 8, lambda it: -it.ears() / 2, evaluations=132)
    assert (small.cost, small.is_proved_best) == (-2.0, True)


@pytest.mark.parametrize(
    ("value", "error", "message"),
    [
        (math.nan, ValueError, "is NaN"),
        (-math.inf, ValueError, "is -inf"),
        (2**64, OverflowError, "64 bits"),
        (Fraction(1, 3), TypeError, "not Fraction"),
        (Decimal("0.1"), TypeError, "not Decimal"),
        (np.complex128(1), TypeError, "not complex"),
        ("1", TypeError, "not str"),
        (None, ValueError, "no allowed object"),
    ],
)
def test_a_bad_cost_says_what_and_where(value, error, message):
    where = "" if value is None else r"\(0, 1, 2\).*"
    with pytest.raises(error, match=where + message):
        optimize.by_splits(Triangulation, 3, lambda *_: value).best()
    with pytest.raises(error, match=where + message):
        optimize.by_splits(Triangulation, 3, lambda *_: [value], vectorized=True).best()
    with pytest.raises(error, match=(where and "4: 0-2.*") + message):
        optimize.search(Triangulation, 4, lambda _: value)


@pytest.mark.parametrize(
    ("value", "total"),
    [(np.where(False, np.inf, 1.5), 4.5), (np.True_, 3), (np.uint64(2**63), 3 * 2**63)],
)
def test_numpys_scalars_are_costs(value, total):
    cost, _ = optimize.by_splits(Triangulation, 5, lambda *_: value).best()
    assert (cost, type(cost)) == (total, type(total))
    assert optimize.by_splits(Triangulation, 5, lambda *_: np.ma.masked).ties() == 0


def test_other_mistakes():
    with pytest.raises(ZeroDivisionError):
        optimize.by_nodes(OrderedTree, 5, lambda first, size, degree: 1 // degree)
    with pytest.raises(ValueError, match="shape"):
        optimize.by_splits(Triangulation, 5, lambda i, k, j: i.sum(), vectorized=True)
    with pytest.raises(ValueError, match="limit of 5000"):
        optimize.by_splits(Triangulation, 10**30, max)
    with pytest.raises(ValueError, match="size 1 is too small"):
        optimize.search(Triangulation, 1, id)
    with pytest.raises(ValueError, match="temperature"):
        optimize.by_splits(Triangulation, 5, max).samples(1, temperature=-1)


def test_a_prefix_has_the_papers_bounds():
    prefix = Prefix(5, [2, 0])
    assert (prefix.bounds(), prefix.completions(), prefix.digits()) == (range(1, 3), 2, (2, 0))
    with pytest.raises(ValueError, match=r"must lie in \[1, 2\]"):
        prefix.push(0)
    assert (prefix.pop(), prefix) == (0, Prefix(5, [2]))
    assert Prefix(100).completions() == OrderedTree.count(100)


def test_a_walk_skips_and_stops():
    trees = []

    def visit(prefix):
        if prefix.digits()[-1] > 2:
            return "skip"
        if prefix.is_complete():
            trees.append(prefix.to_tree())
        return "stop" if len(trees) == 30 else None

    assert not Prefix(7).walk(visit)
    assert trees == list(islice(OrderedTree.all(7, max_degree=2), 30))
    assert Prefix(7).walk(lambda _: "skip")
    with pytest.raises(ValueError, match="not False"):
        Prefix(7).walk(lambda _: False)


def test_a_point_of_the_cube_is_a_tree():
    point = np.array([0.35, 1.0, 0.0])
    assert OrderedTree.from_point(point, "even").to_data() == (2, 1, 0, 0)
    assert OrderedTree.from_point(point).to_data() == (1, 2, 0, 0)
    with pytest.raises(ValueError, match=r"coordinate 2 is 1\.5"):
        OrderedTree.from_point([0, 1.5])
