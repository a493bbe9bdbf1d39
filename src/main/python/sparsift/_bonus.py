"""Tests of several traits at once."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any, Literal

import pandas as pd
from pyspark.sql import DataFrame

from sparsift import _frames
from sparsift._analysis import Analysis
from sparsift._arguments import (
    Deferred,
    Label,
    Path,
    choice,
    ids_or_path,
    instance,
    number,
    number_array,
    path,
    whole,
)
from sparsift._association import ScoreAnalysis
from sparsift._errors import InputError
from sparsift._features import Loci
from sparsift._figures import Discoveries
from sparsift._frames import Table
from sparsift._jvm import Jvm
from sparsift._outcome import Outcome
from sparsift._tables import Statistics

JoinKey = Literal["id", "position"]
Estimator = Literal["storey", "bh"]
Learner = Literal["chi-square", "pca", "gaussian-em", "gaussian-mixture", "multinomial-em"]
Criterion = Literal["likelihood", "double"]


class BonusOutcome(Outcome):
    """What a BonusAnalysis gives. Its table has every row, tested or not."""

    _TABLES = ("table", "loci")

    def discoveries(self) -> Discoveries:
        """The count, the statistic and its loadings."""
        found = self._java.discoveries()
        return Discoveries(
            tested=found.tested(),
            count=found.count(),
            level=found.level(),
            statistic=found.statistic(),
            loadings=self._jvm.fetch(found.loadings()),
        )

    def chi_square_discoveries(self) -> int:
        """How many discoveries the usual chi-square statistic gives at the same level."""
        return int(self._java.chiSquareDiscoveries())

    def columns(self) -> list[str]:
        """The names of the traits or categories, in the order of the loadings."""
        return list(self._jvm.fetch(self._java.columns()))

    def loci(self) -> DataFrame | None:
        """The table of loci.tsv, with a row for every block, if the rows were tested by blocks."""
        return self._optional_table("loci")


class BonusAnalysis(Analysis[BonusOutcome]):
    """Tests several traits at once, with a statistic that is learned from the data."""

    _outcome = BonusOutcome

    @classmethod
    def of_z_scores(cls, matrix: Table | Path) -> BonusAnalysis:
        """Takes z-scores, with one row a test, one column a trait, and perhaps IDs."""
        return cls._start("ofZScores", _matrix(matrix))

    @classmethod
    def of_counts(cls, matrix: Table | Path) -> BonusAnalysis:
        """Takes counts, with one row a test, one column a category, and perhaps IDs."""
        return cls._start("ofCounts", _matrix(matrix))

    @classmethod
    def of(cls, source: Statistics | ScoreAnalysis, /, *more: Statistics) -> BonusAnalysis:
        """Joins one table of results for each trait, or scores raw data for several traits."""
        if isinstance(source, ScoreAnalysis) and not more:
            return cls._start("of", source)
        tables = [instance(table, Statistics) for table in (source, *more)]

        def array(jvm: Jvm) -> Any:
            built = [table._build(jvm) for table in tables]
            return jvm.array("org.sparsift.analysis.Statistics", built)

        return cls._start("of", array)

    def with_loci(self, loci: Loci) -> BonusAnalysis:
        """How linked variants are tested by blocks."""
        return self._then("withLoci", instance(loci, Loci))

    def with_join_on(self, key: JoinKey) -> BonusAnalysis:
        """What the tables meet on. By default it is the ID, or else the position."""
        return self._then("withJoinOn", choice(key, JoinKey, "spark.TraitJoin$Key"))

    def without_ambiguous(self) -> BonusAnalysis:
        """Sets aside the tables' A/T and C/G variants, whose strand cannot be told."""
        return self._then("withoutAmbiguous")

    def with_keep(self, ids: Iterable[Label] | Path) -> BonusAnalysis:
        """Tests only the rows with these IDs, or with those that a file has, one a line."""
        return self._then("withKeep", ids_or_path(ids))

    def with_thinning(self, distance: int) -> BonusAnalysis:
        """Tests only variants that are at least so many base pairs apart."""
        return self._then("withThinning", whole(distance, bits=64))

    def with_fdr(self, level: float) -> BonusAnalysis:
        """The false discovery level. The default is 0.05."""
        return self._then("withFdr", number(level))

    def with_fdr_method(self, estimator: Estimator) -> BonusAnalysis:
        """The default is "storey"."""
        constant = choice(estimator, Estimator, "stats.bonus.Bonus$Estimator")
        return self._then("withFdrMethod", constant)

    def with_null_covariance(self, source: Path) -> BonusAnalysis:
        """Of z-scores with no signal: "estimate", which is the default, "identity", or a file."""
        return self._then("withNullCovariance", path(source))

    def with_proportions(self, *proportions: float | Iterable[float]) -> BonusAnalysis:
        """Of counts with no signal, one a column. By default they are equal."""
        return self._then("withProportions", number_array(proportions))

    def with_learner(self, learner: Learner) -> BonusAnalysis:
        """By default the best of the learners that suit the data is chosen."""
        constant = choice(learner, Learner, "analysis.BonusAnalysis$LearnerName")
        return self._then("withLearner", constant)

    def with_rank(self, rank: int) -> BonusAnalysis:
        """The rank of "pca" or "gaussian-em". By default the best is chosen."""
        return self._then("withRank", whole(rank))

    def with_choice(self, criterion: Criterion) -> BonusAnalysis:
        """How the statistic is chosen. The default is "likelihood"."""
        return self._then("withChoice", choice(criterion, Criterion, "stats.bonus.Bonus$Choice"))

    def with_synthetic_ratio(self, ratio: float) -> BonusAnalysis:
        """How many synthetic rows to draw for each real one. The default is 4."""
        return self._then("withSyntheticRatio", number(ratio))

    def with_refits(self, refits: int) -> BonusAnalysis:
        """How many times the statistic is learned again as rows are revealed."""
        return self._then("withRefits", whole(refits))

    def with_derandomization(self, runs: int) -> BonusAnalysis:
        """Combines so many runs, so that the result depends less on the seed."""
        return self._then("withDerandomization", whole(runs))

    def with_dependence_allowed(self) -> BonusAnalysis:
        """Goes on although neighbouring rows are correlated, which voids the guarantee."""
        return self._then("withDependenceAllowed")


def _matrix(matrix: Table | Path) -> Deferred:
    if isinstance(matrix, str | os.PathLike):
        return path(matrix)
    if isinstance(matrix, pd.DataFrame) and matrix.index.nlevels > 1:
        raise InputError("The index of the matrix has several levels. Keep that of its IDs.")
    # Under another name, an index of integers would be read as one more trait.
    has_ids = isinstance(matrix, pd.DataFrame) and _frames.id_index(matrix) is not None
    return _frames.frame(matrix, "id" if has_ids else None)
