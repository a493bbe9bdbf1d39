"""What a user should know before trusting a result, as values and as warnings."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

from sparsift._jvm import Jvm
from sparsift._wording import reword


@dataclass(frozen=True)
class Diagnostic:
    """Something to know before trusting a result. Its code and figures are stable; its words not.

    Attributes:
        code: The kind of finding, such as "inflation". The manual lists them all.
        severity: "serious" if a stated error rate or estimate may not hold.
        message: What was found.
        remedy: What to do about it; empty if there is nothing to advise.
        figures: The numbers behind the message, by name.
    """

    code: str
    severity: Literal["warning", "serious"]
    message: str
    remedy: str
    figures: dict[str, float] = field(hash=False)

    def __str__(self) -> str:
        return f"{self.message} {self.remedy}".rstrip()


class DiagnosticWarning(UserWarning):
    """The warning that is issued for each diagnostic. Its text starts with the code."""

    __module__ = "sparsift"

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic)
        self.diagnostic = diagnostic

    def __str__(self) -> str:
        return f"{self.diagnostic.code}: {self.diagnostic}"


def read_diagnostics(jvm: Jvm, java_list: Any) -> list[Diagnostic]:
    """Copies Java's diagnostics, and rewords them for Python."""
    return [
        Diagnostic(
            found.code(),
            found.severity().name().lower(),
            reword(found.message()),
            reword(found.remedy()),
            jvm.fetch(found.figures()),
        )
        for found in java_list
    ]


def warn(diagnostics: Iterable[Diagnostic], calls_inside: int = 1) -> None:
    """Issues warnings at the user's line, which lies above so many of this package's calls."""
    for diagnostic in diagnostics:
        warnings.warn(DiagnosticWarning(diagnostic), stacklevel=calls_inside + 2)
