"""The base of the analyses and their inputs, which are described before any JVM is running."""

from __future__ import annotations

import copy
from typing import TYPE_CHECKING, Any

from sparsift._jvm import Jvm

if TYPE_CHECKING:
    from typing_extensions import Never, Self


class Recipe:
    """The calls that make an object of the Java class of the same name. It is immutable."""

    _calls: tuple[tuple[str, tuple[object, ...]], ...]

    def __init__(self, *arguments: Never) -> None:
        factories = [name for name, it in vars(type(self)).items() if isinstance(it, classmethod)]
        raise TypeError(f"Start from {type(self).__name__}.{factories[0]}.")

    @classmethod
    def _start(cls, factory: str, *arguments: object) -> Self:
        """Returns a recipe that begins with a static method."""
        recipe = object.__new__(cls)
        recipe._calls = ((factory, arguments),)
        return recipe

    def _then(self, method: str, *arguments: object) -> Self:
        """Returns a copy with one more call."""
        recipe = copy.copy(self)
        recipe._calls = (*self._calls, (method, arguments))
        return recipe

    def _build(self, jvm: Jvm) -> Any:
        """Makes the calls. An argument that is a recipe or a function is made first."""
        built = jvm.type(f"analysis.{type(self).__name__}")
        for method, arguments in self._calls:
            built = getattr(built, method)(*(_made(argument, jvm) for argument in arguments))
        return built


def _made(argument: object, jvm: Jvm) -> object:
    if isinstance(argument, Recipe):
        return argument._build(jvm)
    return argument(jvm) if callable(argument) else argument
