"""Estimates and intervals for selected effects."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

from sparsift._analysis import Analysis
from sparsift._arguments import Label, Path, choice, ids_or_path, instance, number, whole
from sparsift._features import Loci
from sparsift._figures import PriorFit
from sparsift._outcome import Outcome
from sparsift._tables import Statistics
from sparsift._wording import spelling

IntervalMethod = Literal["mixture", "eb", "zhao", "qiu-hwang", "by"]


class IntervalsOutcome(Outcome):
    """What an IntervalsAnalysis gives. Its table has one row for each selected effect."""

    def fit(self) -> PriorFit:
        """The method that was used, and why."""
        fit = self._java.fit()
        return PriorFit(spelling(fit.method().name()), fit.reason().name().lower())

    def tested(self) -> int:
        """How many effects the selection was made among."""
        return int(self._java.tested())

    def selected(self) -> int:
        """How many effects were selected."""
        return int(self._java.selected())

    def excluding_zero(self) -> int:
        """How many of the selected effects have a confidence set without zero."""
        return int(self._java.excludingZero())


class IntervalsAnalysis(Analysis[IntervalsOutcome]):
    """Estimates selected effects, with intervals that allow for the selection."""

    _outcome = IntervalsOutcome

    @classmethod
    def of(cls, effects: Statistics) -> IntervalsAnalysis:
        """Takes every effect, not only the selected ones, since the prior is fitted to them all."""
        return cls._start("of", instance(effects, Statistics))

    def with_fdr_selection(self, level: float) -> IntervalsAnalysis:
        """Selects Benjamini and Hochberg's discoveries at a level. The default does so at 0.05."""
        return self._then("withFdrSelection", number(level))

    def with_top_selection(self, count: int) -> IntervalsAnalysis:
        """Selects so many of the most significant effects."""
        return self._then("withTopSelection", whole(count))

    def with_locus_selection(self, level: float) -> IntervalsAnalysis:
        """Selects the leads of the loci that are found at a level. Their coverage is not proved."""
        return self._then("withLocusSelection", number(level))

    def with_loci(self, loci: Loci) -> IntervalsAnalysis:
        """How the blocks of with_locus_selection are made."""
        return self._then("withLoci", instance(loci, Loci))

    def with_id_selection(self, ids: Iterable[Label] | Path) -> IntervalsAnalysis:
        """Selects the effects with these IDs, or with those that a file has, one a line."""
        return self._then("withIdSelection", ids_or_path(ids))

    def with_fcr(self, level: float) -> IntervalsAnalysis:
        """The share of the intervals that may miss. The default is 0.05."""
        return self._then("withFcr", number(level))

    def with_method(self, method: IntervalMethod) -> IntervalsAnalysis:
        """The default is "mixture"."""
        constant = choice(method, IntervalMethod, "stats.interval.IntervalMethod")
        return self._then("withMethod", constant)
