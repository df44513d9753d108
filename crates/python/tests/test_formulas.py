"""Formulas, scans and functions."""

import threading
from collections import Counter
from fractions import Fraction

import catalan
import numpy as np
import pytest
from catalan import BinaryTree, OrderedTree, Parentheses, Scan


def occurrences(pattern, word):
    text = word.to_text("ud").upper()
    return sum(text.startswith(pattern, at) for at in range(len(text)))


def top_peaks(state, up, height):
    top, peaks = state
    if not up or height + 1 < top:
        return state
    return (top, peaks + 1) if height + 1 == top else (height + 1, 1)


def no_udu(last, up, height):
    return None if up and last == "UD" else (last + "DU"[up])[-2:]


@pytest.mark.parametrize(
    "text",
    [
        "-peaks // 2 + area % -3",
        "1 < peaks <= height != 3",
        "not peaks - 3 or returns and -area",
        "abs(height - 2 * peaks) * 10000000000000000000000",
        "- - peaks * -2 - -1",
    ],
)
def test_operators_mean_what_they_do_in_python(text):
    def by_python(word):
        names = ["peaks", "area", "height", "returns"]
        return eval(text, {name: getattr(word, name)() for name in names})

    words = list(Parentheses.all(6))
    assert [word.statistic(text) for word in words] == [by_python(word) for word in words]
    assert Parentheses.distribution(6, text) == Counter(map(by_python, words))


@pytest.mark.parametrize(
    "where",
    ["count(UDU) == 0", Scan("", no_udu), lambda word: not occurrences("UDU", word)],
)
def test_where_goes_wherever_a_constraint_does(where):
    kept = [it for it in Parentheses.all(8, max_height=4) if not occurrences("UDU", it)]
    given = {"where": where, "max_height": 4}
    assert list(Parentheses.all(8, **given)) == kept
    assert Parentheses.count(8, **given) == len(kept)
    assert (Parentheses.unrank(8, 17, **given), kept[17].rank(**given)) == (kept[17], 17)
    assert set(Parentheses.samples(8, 3000, seed=1, **given)) == set(kept)
    assert Parentheses.distribution(8, "area", **given) == Counter(it.area() for it in kept)
    assert sum(map(len, Parentheses.all(8, **given).word_blocks())) == len(kept)
    assert catalan.check_listing(Parentheses, kept, **given).ok
    assert not catalan.check_listing(Parentheses, kept[1:], **given).ok
    assert not catalan.check_listing(Parentheses, [*kept, Parentheses("()" * 8)], **given).ok
    assert catalan.check_sampler(
        Parentheses, Parentheses.samples(8, 3000, seed=2, **given), **given
    )
    assert not catalan.check_sampler(Parentheses, kept[:20] * 150, **given)


def test_a_scan_gives_oeis_a152879_and_calls_each_step_once():
    calls = Counter()

    def step(*arguments):
        calls[arguments] += 1
        return top_peaks(*arguments)

    scan = Scan((0, 0), step, value=lambda state: state[1])
    row = [30717, 15375, 7289, 3240, 1358, 541, 196, 57, 11, 1, 1]
    assert list(Parentheses.distribution(11, scan).items()) == list(enumerate(row, 1))
    assert set(calls.values()) == {1}
    assert sum(Parentheses.distribution(40, scan).values()) == Parentheses.count(40)


def test_a_scan_reads_a_trees_contour_and_its_value_is_its_state_unless_given():
    tree = OrderedTree("(2,2,0,0,1,0)")
    assert tree.statistic(Scan((0, 0), top_peaks)) == (2, 3)
    assert tree.statistic(Scan("", no_udu)) is None
    assert OrderedTree.distribution(3, Scan((0, 0), top_peaks)) == {(1, 2): 1, (2, 1): 1}


def test_a_function_may_give_any_hashable_value_and_runs_on_the_callers_thread():
    def ratio(word):
        assert threading.current_thread() is threading.main_thread()
        return Fraction(word.height(), word.peaks())

    expected = Counter((ratio(it), it.area()) for it in Parentheses.all(9))
    assert list(Parentheses.distribution(9, ratio, "area").items()) == sorted(expected.items())
    assert Parentheses.distribution(2, lambda it: it.area() or None) == {None: 1, 1: 1}


def test_a_range_of_sizes_gives_a_dictionary():
    assert Parentheses.count(range(1, 8, 2), where="count(UDU) == 0") == {1: 1, 3: 2, 5: 9, 7: 51}
    assert BinaryTree.distribution(range(3), "height") == {0: {0: 1}, 1: {1: 1}, 2: {2: 2}}
    assert Parentheses.count(range(0)) == {}


def test_a_formula_stands_wherever_a_name_does():
    values = np.concatenate(list(Parentheses.all(5).statistic_blocks("count(UDU) - 1")))
    assert values.tolist() == [occurrences("UDU", it) - 1 for it in Parentheses.all(5)]
    catalan.assert_statistic(Parentheses, "count(DUD)", lambda it: occurrences("DUD", it), range(7))
    with pytest.raises(AssertionError):
        catalan.assert_statistic(
            Parentheses, "count(DUD)", lambda it: occurrences("UDU", it), range(7)
        )


@pytest.mark.parametrize(
    "ask",
    [
        lambda where: Parentheses.count(5, where=where),
        lambda where: list(Parentheses.all(5, where=where)),
        lambda where: list(Parentheses.all(5, where=where).blocks()),
        lambda where: Parentheses.samples(5, 500, where=where, seed=1),
        lambda where: Parentheses.distribution(5, where),
        lambda where: Parentheses("((((()))))").statistic(where),
        lambda where: catalan.check_listing(Parentheses, Parentheses.all(5), where=where),
    ],
)
def test_an_exception_of_the_users_code_comes_through(ask):
    for where in [lambda it: 1 // (it.height() - 5), Scan(1, lambda _, up, h: 1 // (h - 5))]:
        with pytest.raises(ZeroDivisionError):
            ask(where)


def test_mistakes():
    with pytest.raises(ValueError, match=r"did you mean `peaks`\?.*\n  area - peeks\n +\^{5}$"):
        Parentheses.distribution(4, "area - peeks")
    with pytest.raises(ZeroDivisionError, match="divides by zero"):
        Parentheses.count(50, where="n // (peaks - 1)")
    with pytest.raises(TypeError, match="where must be a name, a formula, a Scan or a function"):
        Parentheses.count(4, where=3)
    with pytest.raises(TypeError, match="unhashable"):
        Parentheses.distribution(4, Scan((), lambda *_: []))
    with pytest.raises(TypeError, match="step must be a function"):
        Scan(0, 1)
