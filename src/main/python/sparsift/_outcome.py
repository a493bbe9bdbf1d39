"""What every analysis gives, and the folder that it can be written to."""

from __future__ import annotations

import html
from typing import TYPE_CHECKING, Any, ClassVar, Literal

import pandas as pd
from pyspark.sql import DataFrame

from sparsift import _frames
from sparsift._arguments import Path, choice, path, wrong
from sparsift._diagnostics import Diagnostic, read_diagnostics
from sparsift._errors import InputError
from sparsift._jvm import Jvm
from sparsift._recipe import Recipe
from sparsift._wording import reword, reword_html

if TYPE_CHECKING:
    from typing_extensions import Self

Format = Literal["tsv", "parquet", "parquet-parts"]


class Output(Recipe):
    """A folder for an analysis's results, summary and report, on any Hadoop file system."""

    @classmethod
    def at(cls, folder: Path) -> Output:
        """A folder that is new or empty."""
        return cls._start("at", path(folder))

    def with_format(self, format: Format) -> Output:
        """The format of the table of results. The default is "tsv"."""
        return self._then("withFormat", choice(format, Format, "analysis.Output$Format"))

    def with_overwrite(self) -> Output:
        """Replaces an earlier Sparsift result once the new one is whole, but never other files."""
        return self._then("withOverwrite")


def as_output(output: Output | Path) -> Output:
    """Lets a path stand for the output at that path."""
    return output if isinstance(output, Output) else Output.at(output)


class Outcome:
    """The table, diagnostics, sentences and report of an analysis. A notebook shows the report.

    The tables are computed from blocks that stay cached until this is closed, so use it in a
    ``with`` statement or call close. Everything else stays available afterwards.
    """

    # These are the methods that give a table.
    _TABLES: ClassVar[tuple[str, ...]] = ("table",)

    def __init__(self, jvm: Jvm, java: Any) -> None:
        self._jvm = jvm
        self._java = java
        self._closed = False

    def table(self) -> DataFrame:
        """The job's results as a Spark DataFrame. It is lazy, so use it before closing this."""
        self._require_open()
        return DataFrame(self._jvm.call(self._java.table), self._jvm.spark)

    def to_pandas(self, name: str = "table") -> pd.DataFrame:
        """The job's results in pandas, or the table of another method such as "loci"."""
        if name not in self._TABLES:
            raise wrong("one of " + ", ".join(map(repr, self._TABLES)), name)
        table = getattr(self, name)()
        if table is None:
            raise InputError(f"This analysis gave no {name}.")
        return self._jvm.call(lambda: _frames.to_pandas(table))

    def diagnostics(self) -> list[Diagnostic]:
        """What to know before trusting the result, in the order in which it was found."""
        return read_diagnostics(self._jvm, self._java.diagnostics())

    def sentences(self) -> list[str]:
        """The findings in words, as the job prints them."""
        return [reword(sentence) for sentence in self._jvm.fetch(self._java.sentences())]

    def summary(self) -> dict[str, Any]:
        """Every figure of summary.json, by its key."""
        summary: dict[str, Any] = self._jvm.fetch(self._java.summary())
        summary["warnings"] = [reword(text) for text in summary["warnings"]]
        for found in summary["diagnostics"]:
            found.update(message=reword(found["message"]), remedy=reword(found["remedy"]))
        return summary

    def report_html(self) -> str:
        """The report, as one page that opens offline."""
        messages = self._jvm.fetch(self._java.sentences())
        for found in self._java.diagnostics():
            messages += [found.message(), found.remedy()]
        return reword_html(self._java.reportHtml(), messages)

    def write(self, output: Output | Path) -> None:
        """Writes the job's folder, report included. If that fails, it can be written elsewhere.

        Raises:
            InputError: if the output cannot be used.
            OSError: if storage fails.
        """
        self._require_open()
        self._jvm.call(lambda: self._java.write(as_output(output)._build(self._jvm)))

    def close(self) -> None:
        """Frees the cached blocks, and leaves Spark running."""
        if not self._closed and self._jvm.is_running():
            self._java.close()
        self._closed = True

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {' '.join(self.sentences())}>"

    def _repr_html_(self) -> str:
        # The sandbox lets the report draw its plots, but keeps it from reaching the notebook.
        return (
            '<iframe title="Sparsift report" sandbox="allow-scripts"'
            ' style="width: 100%; height: 720px; border: 0; background: white"'
            f' srcdoc="{html.escape(self.report_html())}"></iframe>'
        )

    def _optional_table(self, java_method: str) -> DataFrame | None:
        self._require_open()
        found = self._jvm.call(getattr(self._java, java_method)).orElse(None)
        return None if found is None else DataFrame(found, self._jvm.spark)

    def _require_open(self) -> None:
        if self._closed:
            raise InputError(
                "This outcome is closed. Use its table, and write it, before closing it."
            )
