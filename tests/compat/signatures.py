"""Fails if the Python package in the second folder breaks a signature of the one in the first."""

import sys
from collections.abc import Iterator

import griffe


class FirstOverloads(griffe.Extension):
    """Griffe drops a method that has only overloads in a stub, so the first stands for it."""

    def on_class_members(self, *, cls: griffe.Class, **_: object) -> None:
        for name, overloads in list(cls.overloads.items()):
            if overloads and name not in cls.members:
                cls.set_member(name, overloads[0])


def public(folder: str) -> griffe.Object | griffe.Alias:
    return griffe.load(
        "catalan",
        search_paths=[f"{folder}/python"],
        extensions=griffe.load_extensions(FirstOverloads),
        resolve_aliases=True,
        allow_inspection=False,
    )


def names(holder: griffe.Object | griffe.Alias) -> Iterator[str]:
    for member in holder.members.values():
        if member.is_public:
            yield member.path
            if member.is_class or member.is_module:
                yield from names(member)


before, after = map(public, sys.argv[1:])
breaks = [it.explain() for it in griffe.find_breaking_changes(before, after)]
if breaks:
    sys.exit("\n".join(breaks))
print(f"{len(list(names(before)))} Python names keep their signatures")
