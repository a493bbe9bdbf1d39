"""What every analysis has."""

from __future__ import annotations

from typing import TYPE_CHECKING, Generic, Literal, TypeVar

from pyspark.sql import SparkSession

from sparsift._arguments import Path, choice, whole
from sparsift._diagnostics import warn
from sparsift._jvm import Jvm
from sparsift._outcome import Outcome, Output, as_output
from sparsift._recipe import Recipe

if TYPE_CHECKING:
    from typing_extensions import Self

OutcomeT = TypeVar("OutcomeT", bound=Outcome)

DecimalMark = Literal["point", "comma"]


class Analysis(Recipe, Generic[OutcomeT]):
    """An immutable description of work. Each with_ method returns a new one, and run does it."""

    _outcome: type[OutcomeT]

    def with_seed(self, seed: int) -> Self:
        """The seed of all random draws. The same seed gives the same answer on any cluster."""
        return self._then("withSeed", whole(seed, bits=64))

    def with_partitions(self, partitions: int) -> Self:
        """How many pieces to cut the work into. By default that follows from its size."""
        return self._then("withPartitions", whole(partitions))

    def with_decimal_mark(self, mark: DecimalMark) -> Self:
        """The decimal mark of numbers in text files. By default it is detected."""
        return self._then("withDecimalMark", choice(mark, DecimalMark, "analysis.Analysis$Decimal"))

    def with_output(self, output: Output | Path) -> Self:
        """Has run write the job's folder, and refuse an unusable one before the work starts."""
        return self._then("withOutput", as_output(output))

    def run(self, spark: SparkSession | None = None) -> OutcomeT:
        """Does the work now, and issues a DiagnosticWarning for each diagnostic.

        Without a session, it uses that of spark_session. Close the outcome to free its cache.

        Raises:
            InputError: if the data or the settings cannot be used.
            OSError: if storage fails.
        """
        jvm = Jvm(spark)
        outcome = self._outcome(jvm, jvm.call(lambda: self._build(jvm).run(jvm.session)))
        try:
            warn(outcome.diagnostics())
        except Warning:
            # The user has made warnings into errors, and so never gets the outcome to close.
            outcome.close()
            raise
        return outcome
