"""The inputs that are tables: samples with their traits, and results that exist already."""

from __future__ import annotations

from typing import Literal

import pandas as pd

from sparsift import _frames
from sparsift._arguments import Label, Path, choice, instance, label, number, path, whole
from sparsift._frames import Table
from sparsift._recipe import Recipe

Statistic = Literal["p", "neg-log-10-p", "z", "t", "chisq"]


class Samples(Recipe):
    """Traits, covariates or classes, with one row a sample. They are joined by ID, not position."""

    # These are the columns that pandas knows as categorical, whose numbers therefore name groups.
    _categorical: frozenset[str] = frozenset()

    # These hold dates or durations, which travel as text and so would pass for groups.
    _times: frozenset[str] = frozenset()

    @classmethod
    def at(cls, *files: Path) -> Samples:
        """Delimited text, .xlsx workbooks, or PLINK's sample and phenotype files."""
        paths = [path(file) for file in files]
        return cls._start("at", lambda jvm: jvm.array("java.lang.String", [p(jvm) for p in paths]))

    @classmethod
    def of(cls, table: Table) -> Samples:
        """A pandas or Spark DataFrame, which is read as a file with the same columns would be.

        A pandas index holds the IDs, unless it has integers and no name. A categorical column
        holds groups, even if they are named by numbers.
        """
        index = _frames.id_index(table)
        samples = cls._start("of", _frames.frame(table, index))
        types = _frames.column_types(table)
        samples._categorical = frozenset(
            name for name, kind in types if isinstance(kind, pd.CategoricalDtype)
        )
        samples._times = frozenset(name for name, kind in types if kind.kind in "mM")
        return samples if index is None else samples.with_id_column(index)

    def and_(self, more: Samples) -> Samples:
        """These tables and those. Each keeps its own ID column and sheet."""
        both = self._then("and", instance(more, Samples))
        both._categorical = self._categorical | more._categorical
        both._times = self._times | more._times
        return both

    def with_id_column(self, column: Label) -> Samples:
        """The column of IDs, by its name or its number from 1. By default it is detected."""
        return self._then("withIdColumn", label(column))

    def with_sheet(self, name: str) -> Samples:
        """The sheet of a workbook. By default it is the first with data."""
        return self._then("withSheet", label(name))


class Statistics(Recipe):
    """Test results that exist already. A table's columns are known by their names."""

    @classmethod
    def at(cls, location: Path) -> Statistics:
        """A table in text or GWAS-VCF, a list or a pattern of such tables, or a NIfTI map."""
        return cls._start("at", path(location))

    @classmethod
    def of(cls, table: Table) -> Statistics:
        """A pandas or Spark DataFrame, such as another outcome's table.

        A pandas index holds the IDs, unless it has integers and no name.
        """
        index = _frames.id_index(table)
        statistics = cls._start("of", _frames.frame(table, index))
        return statistics if index is None else statistics.with_column("id", index)

    def with_column(self, role: str, column: Label) -> Statistics:
        """Names the table's column for a role, such as "p", "z", "beta", "se" or "id"."""
        return self._then("withColumn", label(role), label(column))

    def with_trait(self, trait: Label) -> Statistics:
        """Tests only this trait's rows, in a table of several such as a score's."""
        return self._then("withTrait", label(trait))

    def with_term(self, term: str) -> Statistics:
        """Tests the rows of this term in the table's TEST column. The default is "ADD"."""
        return self._then("withTerm", label(term))

    def with_name(self, name: str) -> Statistics:
        """What the results are of: for the report's title, and for BONuS the trait's name."""
        return self._then("withName", label(name))

    def with_tests(self, tests: int) -> Statistics:
        """The true number of tests, if only the best are listed."""
        return self._then("withTests", whole(tests))

    def with_df(self, degrees_of_freedom: float) -> Statistics:
        """The degrees of freedom of t statistics."""
        return self._then("withDf", number(degrees_of_freedom))

    def with_statistic(self, kind: Statistic) -> Statistics:
        """What a map's values are. By default they are what its header says, or else z."""
        return self._then("withStatistic", choice(kind, Statistic, "analysis.Statistics$Type"))

    def with_mask(self, image: Path) -> Statistics:
        """An image of the voxels to test. By default they are those that are finite and not 0."""
        return self._then("withMask", path(image))
