"""What a score and a screen give, and a screen that was written earlier."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from sparsift._arguments import Label, Path, ids, label, path, wrong
from sparsift._diagnostics import Diagnostic, read_diagnostics, warn
from sparsift._errors import InputError
from sparsift._figures import Findings, MissEstimate, SetBound, TraitFigures, read_trait
from sparsift._jvm import Jvm
from sparsift._outcome import Outcome


class ScoreOutcome(Outcome):
    """What a ScoreAnalysis gives. Its table has one row for each feature and trait."""

    _TABLES = ("table", "components")

    def traits(self) -> list[TraitFigures]:
        """Each trait's figures, in the order in which the traits were named."""
        return [read_trait(self._jvm, trait) for trait in self._java.traits()]

    def components(self) -> DataFrame | None:
        """The table of components.tsv, if principal components were found."""
        return self._optional_table("components")


class ScreenOutcome(Outcome):
    """What a ScreenAnalysis gives. Its table has one row a feature."""

    _TABLES = ("table", "components", "loci", "clumps", "clusters", "sets")

    def findings(self) -> Findings:
        """The counts of discoveries and candidates, and the evidence for any signal."""
        found = self._java.findings()
        return Findings(
            tested=found.tested(),
            discoveries=found.discoveries(),
            candidates=found.candidates(),
            retained=found.retention().count(),
            signals=found.retention().signals(),
            signal_proportion=found.retention().signalProportion(),
            any_signal_p_value=found.anySignalPValue(),
        )

    def miss_estimate(self) -> MissEstimate | None:
        """What the retained list misses, if that can be estimated."""
        misses = self._java.missEstimate().orElse(None)
        if misses is None:
            return None
        rate, size = misses.cautiousMissRate(), misses.cautiousSize()
        return MissEstimate(
            signals=misses.signals(),
            miss_rate=misses.missRate(),
            suggested_size=misses.suggestedSize(),
            suggested_false_share=misses.suggestedFalseShare(),
            cautious_miss_rate=rate.getAsDouble() if rate.isPresent() else None,
            cautious_size=size.getAsInt() if size.isPresent() else None,
        )

    def bound(self, ids: Iterable[Label]) -> SetBound:
        """Bounds the real signals among these features, which may be chosen after the screen."""
        self._require_open()
        return _bounds(self._jvm, self._java, {"": ids})[""]

    def bounds(self, sets: Mapping[str, Iterable[Label]]) -> dict[str, SetBound]:
        """As bound, for many named sets in one pass."""
        self._require_open()
        return _bounds(self._jvm, self._java, sets)

    def inflation(self) -> float:
        """The genomic inflation: the median chi-square over its median under the null."""
        return float(self._java.inflation())

    def not_tested(self) -> dict[str, int]:
        """How many features were set aside, by their status."""
        return dict(self._jvm.fetch(self._java.notTested()))

    def trait(self) -> TraitFigures | None:
        """The trait and its samples; None for given statistics."""
        trait = self._java.trait().orElse(None)
        return None if trait is None else read_trait(self._jvm, trait)

    def components(self) -> DataFrame | None:
        """The table of components.tsv, if principal components were found."""
        return self._optional_table("components")

    def loci(self) -> DataFrame | None:
        """The table of loci.tsv, with a row for every block, if the features have positions."""
        return self._optional_table("loci")

    def clumps(self) -> DataFrame | None:
        """The table of clumps.tsv, if the features have positions."""
        return self._optional_table("clumps")

    def clusters(self) -> DataFrame | None:
        """The table of clusters.tsv, if clusters of voxels were tested."""
        return self._optional_table("clusters")

    def sets(self) -> DataFrame | None:
        """The table of sets.tsv, if the analysis was given sets."""
        return self._optional_table("sets")


class StoredScreen:
    """The folder of a finished screen, in which to bound the signals of sets chosen afterwards."""

    def __init__(self, jvm: Jvm, java: Any) -> None:
        self._jvm = jvm
        self._java = java

    @classmethod
    def load(cls, folder: Path, spark: SparkSession | None = None) -> StoredScreen:
        """Opens a folder of this or any earlier release."""
        location, jvm = path(folder), Jvm(spark)
        load = jvm.type("analysis.StoredScreen").load
        return cls(jvm, jvm.call(lambda: load(jvm.session, location(jvm))))

    def bound(self, ids: Iterable[Label]) -> SetBound:
        """Bounds the real signals among these features, in one pass over the stored table."""
        return _bounds(self._jvm, self._java, {"": ids})[""]

    def bounds(self, sets: Mapping[str, Iterable[Label]]) -> dict[str, SetBound]:
        """As bound, for many named sets in one pass."""
        return _bounds(self._jvm, self._java, sets)


def _bounds(jvm: Jvm, screen: Any, sets: Mapping[str, Iterable[Label]]) -> dict[str, SetBound]:
    if not isinstance(sets, Mapping):
        raise wrong("a dictionary of sets by their names", sets)
    listed = {label(name): ids(members) for name, members in sets.items()}
    if len(listed) < len(sets):
        raise InputError("Two sets have the same name as text, such as 1 and '1'. Rename one.")
    found = jvm.call(lambda: screen.bounds(jvm.send(listed)))
    bounds = {}
    diagnostics: list[Diagnostic] | None = None
    for name in sets:
        bound = found[label(name)]
        # The bounds of one call share their diagnostics.
        if diagnostics is None:
            diagnostics = read_diagnostics(jvm, bound.diagnostics())
        bounds[name] = SetBound(
            bound.trueAtLeast(), bound.members(), bound.found(), bound.tested(), diagnostics
        )
    warn(diagnostics or [], calls_inside=2)
    return bounds
