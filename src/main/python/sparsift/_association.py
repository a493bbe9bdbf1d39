"""The analyses that test each feature against a trait: score and screen."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, overload

from sparsift._analysis import Analysis, OutcomeT
from sparsift._arguments import (
    Label,
    Path,
    choice,
    flattened,
    instance,
    label,
    label_array,
    number,
    path,
    whole,
)
from sparsift._association_outcomes import ScoreOutcome, ScreenOutcome
from sparsift._errors import InputError
from sparsift._features import Features, Loci
from sparsift._jvm import Jvm
from sparsift._tables import Samples, Statistics

if TYPE_CHECKING:
    from typing_extensions import Self

Model = Literal["linear", "logistic", "mixed", "logistic-mixed"]
Solver = Literal["auto", "exact", "iterative"]
Values = Literal["auto", "counts", "measurements"]
Moderation = Literal["trend", "constant", "none"]
Sidedness = Literal["two", "greater", "less"]
Kernel = Literal["auto", "float"]
ClusterStatistic = Literal["extent", "mass", "tfce"]
FdrMethod = Literal["bh", "by", "storey"]


class AssociationAnalysis(Analysis[OutcomeT]):
    """An analysis that tests each feature against a trait, under a model."""

    # The library refuses a categorical column that is no trait or covariate. So these are kept
    # until the analysis runs, to pick out those of pandas's categorical columns that it uses.
    _traits: tuple[str, ...] = ()
    _covariates: tuple[str, ...] = ()
    _named_categorical: tuple[str, ...] = ()
    _typed_categorical: frozenset[str] = frozenset()
    _times: frozenset[str] = frozenset()

    @classmethod
    def of_one_sample(cls, features: Features, samples: Samples | None = None) -> Self:
        """Tests each measurement for a mean of zero.

        Without samples, it takes every volume of a 4-D image or every sample of a DataFrame.
        """
        if samples is None:
            return cls._start("ofOneSample", instance(features, Features))
        return cls._of_raw_data("ofOneSample", features, samples)

    def with_model(self, model: Model) -> Self:
        """The default is "linear", which assumes unrelated samples."""
        return self._then("withModel", choice(model, Model, "stats.models.Model"))

    def with_solver(self, solver: Solver) -> Self:
        """How a mixed model is solved. By default that follows from the samples and the memory."""
        return self._then("withSolver", choice(solver, Solver, "stats.models.Solver"))

    def with_pcs(self, count: int) -> Self:
        """Adjusts for so many principal components: by default 0, or 10 if solved iteratively."""
        return self._then("withPcs", whole(count))

    def with_kinship_features(self, genotypes: Features) -> Self:
        """Takes the components and the kinship from other genotypes of the same samples."""
        return self._then("withKinshipFeatures", instance(genotypes, Features))

    def with_inverse_normal(self) -> Self:
        """Replaces each trait by the normal scores of its ranks."""
        return self._then("withInverseNormal")

    def with_covariates(self, *columns: Label | Iterable[Label]) -> Self:
        """The columns to adjust for. Text and categories become indicators."""
        names = _names(columns)
        analysis = self._then("withCovariates", label_array(names))
        analysis._covariates = names
        return analysis

    def with_values(self, values: Values) -> Self:
        """What a matrix holds. By default counts are recognised, filtered and normalised."""
        return self._then("withValues", choice(values, Values, "stats.designs.Values"))

    def with_moderation(self, moderation: Moderation) -> Self:
        """Shares variance among measurements. The default is "trend" for counts, or else "none"."""
        constant = choice(moderation, Moderation, "stats.designs.Moderation")
        return self._then("withModeration", constant)

    def with_blocks(self, column: Label) -> Self:
        """Compares and permutes measurements only within this column's groups, such as pairs."""
        return self._then("withBlocks", label(column))

    def with_contrast(self, group: Label, baseline: Label) -> Self:
        """Tests one of the trait's groups against another. Otherwise several get an F test."""
        return self._then("withContrast", label(group), label(baseline))

    def with_categorical(self, *columns: Label | Iterable[Label]) -> Self:
        """The traits and covariates whose numbers name groups, besides pandas's categoricals."""
        names = _names(columns)
        analysis = self._then("withCategorical", label_array(names))
        analysis._named_categorical = names
        return analysis

    def with_reference(self, value: Label) -> Self:
        """The baseline of a two-level trait. By default it is the first in sorted order."""
        return self._then("withReference", label(value))

    def with_sidedness(self, sidedness: Sidedness) -> Self:
        """The direction of effect to look for. The default is "two", for both."""
        return self._then("withSidedness", choice(sidedness, Sidedness, "stats.testing.Sidedness"))

    def with_min_maf(self, frequency: float) -> Self:
        """Sets aside variants whose minor allele frequency in the analysed samples is lower."""
        return self._then("withMinMaf", number(frequency))

    def with_max_missing(self, share: float) -> Self:
        """Sets aside features that are missing in more than this share of the analysed samples."""
        return self._then("withMaxMissing", number(share))

    def with_mac(self, count: float) -> Self:
        """Sets aside variants with fewer copies of the minor allele in the analysed samples."""
        return self._then("withMac", number(count))

    def with_hwe(self, p_value: float) -> Self:
        """Sets aside variants whose exact test of Hardy-Weinberg equilibrium has a smaller p."""
        return self._then("withHwe", number(p_value))

    def with_mach_r2_filter(self, least: float) -> Self:
        """Sets aside variants with a lower imputation quality, by MaCH's r squared."""
        return self._then("withMachR2Filter", number(least))

    @classmethod
    def _of_raw_data(cls, factory: str, features: object, samples: object, *more: object) -> Self:
        tables = instance(samples, Samples)
        analysis = cls._start(factory, instance(features, Features), tables, *more)
        analysis._typed_categorical = tables._categorical
        analysis._times = tables._times
        return analysis

    def _build(self, jvm: Jvm) -> Any:
        used = [*self._traits, *self._covariates]
        for name in used:
            if name in self._times and name not in self._named_categorical:
                raise InputError(
                    f"Column '{name}' holds dates or durations. Turn them into numbers, such as"
                    " days. If they name groups, say so with with_categorical."
                )
        built = super()._build(jvm)
        typed = self._typed_categorical.intersection(used)
        if not typed:
            return built
        return built.withCategorical(label_array(sorted(typed.union(self._named_categorical)))(jvm))


class ScoreAnalysis(AssociationAnalysis[ScoreOutcome]):
    """Regresses one trait or many on each feature, with covariates, as the score job does."""

    _outcome = ScoreOutcome

    @classmethod
    def of(
        cls, features: Features, samples: Samples, *traits: Label | Iterable[Label]
    ) -> ScoreAnalysis:
        """Takes the samples' columns to test against, each of numbers or of groups."""
        names = _names(traits)
        analysis = cls._of_raw_data("of", features, samples, label_array(names))
        analysis._traits = names
        return analysis


class ScreenAnalysis(AssociationAnalysis[ScreenOutcome]):
    """Finds sure discoveries, and weaker candidates worth following up, as the screen job does."""

    _outcome = ScreenOutcome

    @overload
    @classmethod
    def of(cls, source: Features, /, samples: Samples, trait: Label) -> ScreenAnalysis: ...

    @overload
    @classmethod
    def of(cls, source: Statistics, /) -> ScreenAnalysis: ...

    @classmethod
    def of(
        cls,
        source: Features | Statistics,
        /,
        samples: Samples | None = None,
        trait: Label | None = None,
    ) -> ScreenAnalysis:
        """Screens features against a trait, with a null from permutations, or given statistics.

        Statistics are taken to be independent, unless with_null_draws or with_correlation is used.
        """
        if isinstance(source, Statistics) and samples is None and trait is None:
            return cls._start("of", source)
        analysis = cls._of_raw_data(
            "of", instance(source, Features), instance(samples, Samples), label(trait)
        )
        analysis._traits = (label(trait),)
        return analysis

    def with_permutations(self, count: int) -> ScreenAnalysis:
        """How many null draws to make. The default is 1,000."""
        return self._then("withPermutations", whole(count))

    def with_resume(self) -> ScreenAnalysis:
        """Goes on from what an interrupted run saved for the same output, or else starts anew."""
        return self._then("withResume")

    def with_kernel(self, kernel: Kernel) -> ScreenAnalysis:
        """The arithmetic of raw data's null draws. The default is "auto"."""
        return self._then("withKernel", choice(kernel, Kernel, "stats.association.Kernel"))

    def with_strata(self, column: Label) -> ScreenAnalysis:
        """Permutes only within the groups of this column."""
        return self._then("withStrata", label(column))

    def with_clusters(self, statistic: ClusterStatistic) -> ScreenAnalysis:
        """Also tests clusters of voxels, at a family-wise error rate of 0.05."""
        constant = choice(statistic, ClusterStatistic, "stats.clusters.ClusterStatistic")
        return self._then("withClusters", constant)

    def with_cluster_p(self, p_value: float) -> ScreenAnalysis:
        """The p-value that a voxel must beat to count in a cluster. The default is 0.001."""
        return self._then("withClusterP", number(p_value))

    def with_connectivity(self, neighbours: int) -> ScreenAnalysis:
        """How many neighbours a voxel has: 6, which is the default, 18 or 26."""
        return self._then("withConnectivity", whole(neighbours))

    def with_fdr(self, level: float) -> ScreenAnalysis:
        """The false discovery level. The default is 0.05."""
        return self._then("withFdr", number(level))

    def with_fnp(self, level: float) -> ScreenAnalysis:
        """The share of the signals that the retained list aims to miss at most: by default 0.1."""
        return self._then("withFnp", number(level))

    def with_fdr_method(self, method: FdrMethod) -> ScreenAnalysis:
        """Whose q-values to use. The default is "bh", Benjamini and Hochberg's."""
        return self._then("withFdrMethod", choice(method, FdrMethod, "stats.testing.FdrMethod"))

    def with_bound_level(self, level: float) -> ScreenAnalysis:
        """The chance that noise exceeds each bound behind the signal proportion."""
        return self._then("withBoundLevel", number(level))

    def with_sets(self, file: Path) -> ScreenAnalysis:
        """A file of sets in which to bound the real signals: GMT, or a set and an ID a line."""
        return self._then("withSets", path(file))

    def with_confidence(self, confidence: float) -> ScreenAnalysis:
        """The chance that every bound on the real signals is true. The default is 0.95."""
        return self._then("withConfidence", number(confidence))

    def with_null_draws(self, file: Path) -> ScreenAnalysis:
        """A file of null z-scores for given statistics: tests by draws, or a 4-D image."""
        return self._then("withNullDraws", path(file))

    def with_correlation(self, file: Path) -> ScreenAnalysis:
        """A file with the correlation matrix of given z-scores, from which their null is drawn."""
        return self._then("withCorrelation", path(file))

    def with_loci(self, loci: Loci) -> ScreenAnalysis:
        """How variants are grouped into loci and clumps, wherever positions are known."""
        return self._then("withLoci", instance(loci, Loci))


def _names(columns: Iterable[object]) -> tuple[str, ...]:
    return tuple(label(column) for column in flattened(columns))
