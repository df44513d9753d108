"""Each check as one line of a test. A fault raises `AssertionError` with the verdict."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from ._checks import Family, Pairs, Sizes, check_listing, check_map, check_sampler, check_statistic
from ._native import Object, family_class
from ._rows import Format
from ._verdict import Verdict

# pytest then shows the caller's line, and not ours.
__tracebackhide__ = True


def _passed(verdict: Verdict) -> Verdict:
    if not verdict:
        raise AssertionError(repr(verdict))
    return verdict


def assert_listing(
    family: Family,
    yours: Callable[[int], Iterable[object]] | Iterable[object],
    sizes: Sizes,
    **options: Any,
) -> Verdict:
    """Asserts that `check_listing` passes."""
    return _passed(check_listing(family, yours, sizes, **options))


def assert_uniform(
    family: Family, yours: Callable[[int], object] | Iterable[object], sizes: Sizes, **options: Any
) -> Verdict:
    """Asserts that `check_sampler` passes."""
    return _passed(check_sampler(family, yours, sizes, **options))


def assert_bijection(
    family: Family, to: Family, yours: Callable[[Any], object] | Pairs, sizes: Sizes, **options: Any
) -> Verdict:
    """Asserts that `check_map` passes on every object of `sizes`."""
    return _passed(check_map(family, to, yours, sizes, **options))


def assert_statistic(
    family: Family,
    name: str,
    yours: Callable[[Any], object],
    sizes: Sizes,
    *,
    notation: str | None = None,
    grammar: str | None = None,
) -> Verdict:
    """Asserts that the function is the statistic or the formula `name`, on each of `sizes`."""
    kind = family_class(family)
    with suppress(ZeroDivisionError):
        kind.unrank(kind.min_size, 0).statistic(name)
    differences: list[str] = []

    def compared(given: Object) -> object:
        value = yours(Format(notation, grammar, None, ()).given(given))
        if not differences and value != (expected := given.statistic(name)):
            differences.append(f"FAIL: the {name} of {given!r} is {expected}, not {value!r}")
        return value

    verdict = check_statistic(kind, compared, sizes)
    if differences:
        findings = [it for it in str(verdict).splitlines()[1:] if not it.startswith("passed:")]
        raise AssertionError("\n".join(differences + findings))
    return _passed(verdict)
