"""Rewords the Java library's messages, so that their remedies name Python's methods."""

import functools
import re
from collections.abc import Mapping

import sparsift

# The library puts a user's own text in quotes. An apostrophe inside a word opens none.
_QUOTED = r"(?<![^\s(])'.*?'(?![^\W_])"

# A method stands as a word of its own, perhaps after its class and before its arguments. What
# goes on like a path is the name of a file, and so is what opens a message before a colon.
_METHOD = (
    r"(?<![^\s(])(?!\A\w+:)(?P<owner>[A-Z]\w+\.)?(?P<name>(?:with|without|of|as)[A-Z][A-Za-z0-9]*)"
    r"(?![\w/\\-]|\.\w)(?P<arguments>\([^()']*\))?"
)

_QUOTED_OR_METHOD = re.compile(f"{_QUOTED}|{_METHOD}")

# These two stand for something that the user fills in. Other capitals are an enum's constants.
_CONSTANT = re.compile(r"\b(?!FILE\b|NAME\b)[A-Z][A-Z0-9_]*\b")

# A report's template escapes these characters in this way.
_HTML_ESCAPES: Mapping[str, str | int | None] = {
    "&": "&amp;",
    "'": "&#39;",
    '"': "&quot;",
    "<": "&lt;",
    ">": "&gt;",
    "`": "&#x60;",
    "=": "&#x3D;",
}


def snake_case(name: str) -> str:
    """Returns the Python name of a Java method, such as with_min_maf for withMinMaf."""
    return re.sub("(?=[A-Z])", "_", name).lower()


def spelling(constant: str) -> str:
    """Returns an enum's constant as the jobs spell it, such as logistic-mixed."""
    return constant.lower().replace("_", "-")


def reword(message: str) -> str:
    """Returns a message with, for example, with_model("mixed") in place of withModel(MIXED)."""
    return _QUOTED_OR_METHOD.sub(_replacement, message)


def reword_html(page: str, messages: list[str]) -> str:
    """Rewords these messages where a report shows them, and leaves the rest of it alone."""
    escapes = str.maketrans(dict(_HTML_ESCAPES))
    for message in messages:
        page = page.replace(message.translate(escapes), reword(message).translate(escapes))
    return page


def _replacement(found: re.Match[str]) -> str:
    if not found["name"] or snake_case(found["name"]) not in _methods():
        return found[0]
    arguments = _CONSTANT.sub(lambda name: f'"{spelling(name[0])}"', found["arguments"] or "")
    return (found["owner"] or "") + snake_case(found["name"]) + arguments


@functools.cache
def _methods() -> frozenset[str]:
    return frozenset(name for owner in sparsift.__all__ for name in dir(getattr(sparsift, owner)))
