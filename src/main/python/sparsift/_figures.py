"""The groups of figures that outcomes give. They are plain values, and outlive Spark."""

from dataclasses import dataclass
from typing import Any

from sparsift._diagnostics import Diagnostic
from sparsift._jvm import Jvm


@dataclass(frozen=True)
class TraitFigures:
    """What went into the tests of one trait.

    Attributes:
        name: The trait's column.
        groups: The baseline, the group compared with it, and any others; empty for numbers.
        samples: How many samples were analysed.
        tested: How many features were tested.
        not_tested: How many were set aside, by their status.
        heritability: The share of the variance that the kinship explains; NaN unless mixed.
        prior_df: The degrees of freedom that moderation adds; NaN without it.
        inflation: The median chi-square over its median under the null.
    """

    name: str
    groups: list[str]
    samples: int
    tested: int
    not_tested: dict[str, int]
    heritability: float
    prior_df: float
    inflation: float


@dataclass(frozen=True)
class Findings:
    """What a screen found, in sum.

    Attributes:
        tested: How many features were tested.
        discoveries: How many are discoveries at the false discovery level.
        candidates: How many are retained without being discoveries.
        retained: The length of the list that false-negative control keeps.
        signals: The estimated number of signals.
        signal_proportion: Their estimated share, which is often positive even on pure noise.
        any_signal_p_value: The p-value for "no feature has a signal". Look at this first.
    """

    tested: int
    discoveries: int
    candidates: int
    retained: int
    signals: int
    signal_proportion: float
    any_signal_p_value: float


@dataclass(frozen=True)
class MissEstimate:
    """An estimate, and no guarantee, of the signals that a screen's retained list misses.

    Attributes:
        signals: How many effects are of at least two standard errors.
        miss_rate: The share of those that the list misses.
        suggested_size: The length of the shortest top list that meets the false-negative level.
        suggested_false_share: The share of that list that is noise, or too small to count.
        cautious_miss_rate: A high figure for the miss rate; None if the null is independent.
        cautious_size: A high figure for the size; None if the null is independent.
    """

    signals: float
    miss_rate: float
    suggested_size: int
    suggested_false_share: float
    cautious_miss_rate: float | None
    cautious_size: int | None


@dataclass(frozen=True)
class SetBound:
    """How many real signals a set holds at least. It is true of all sets at once.

    Attributes:
        true_at_least: The bound, at the screen's confidence.
        members: How many distinct IDs the set lists.
        found: How many of those are IDs of features.
        tested: How many features with those IDs were tested.
        diagnostics: What to know about the bounds that were asked for together with this one.
    """

    true_at_least: int
    members: int
    found: int
    tested: int
    diagnostics: list[Diagnostic]


@dataclass(frozen=True)
class PriorFit:
    """How the intervals were made. The outcome's summary has the prior's parameters.

    Attributes:
        method: The method that was really used, which is "by" if no prior could be fitted.
        reason: Why, such as "requested" or "weak_signal".
    """

    method: str
    reason: str


@dataclass(frozen=True)
class Discoveries:
    """What BONuS found, in sum.

    Attributes:
        tested: How many rows were tested.
        count: How many are discoveries.
        level: The false discovery level.
        statistic: The name of the statistic that was chosen.
        loadings: The directions in which it looks, each with a number for every column.
    """

    tested: int
    count: int
    level: float
    statistic: str
    loadings: list[list[float]]


def read_trait(jvm: Jvm, trait: Any) -> TraitFigures:
    """Copies Java's figures of a trait."""
    return TraitFigures(
        name=trait.name(),
        groups=jvm.fetch(trait.groups()),
        samples=trait.samples(),
        tested=trait.tested(),
        not_tested=jvm.fetch(trait.notTested()),
        heritability=trait.heritability(),
        prior_df=trait.priorDf(),
        inflation=trait.inflation(),
    )
