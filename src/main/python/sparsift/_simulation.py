"""Simulation studies."""

from __future__ import annotations

from pyspark.sql import DataFrame

from sparsift._analysis import Analysis
from sparsift._arguments import Path, instance, path, whole
from sparsift._outcome import Outcome


class SimulateOutcome(Outcome):
    """What a SimulateAnalysis gives. Its table has a mean for each scenario, method and metric."""

    _TABLES = ("table", "replicate_table")

    def replicate_table(self) -> DataFrame:
        """Every replicate's values. They pass through the driver."""
        self._require_open()
        return DataFrame(self._jvm.call(self._java.replicateTable), self._jvm.spark)

    def scenarios(self) -> int:
        """How many scenarios the study has."""
        return int(self._java.scenarios())

    def replicates(self) -> int:
        """How many replicates each scenario has."""
        return int(self._java.replicates())

    def failed(self) -> int:
        """In how many replicates a model, a method or a metric failed."""
        return int(self._java.failed())

    def references(self) -> int:
        """How many means have a reference figure in the study."""
        return int(self._java.references())

    def references_missed(self) -> int:
        """How many of those lie more than three standard errors from it."""
        return int(self._java.referencesMissed())


class SimulateAnalysis(Analysis[SimulateOutcome]):
    """Runs a simulation study, with its Monte Carlo errors. Given an output, it can be resumed."""

    _outcome = SimulateOutcome

    @classmethod
    def of(cls, study: Path) -> SimulateAnalysis:
        """Takes the path of a study in HOCON. Its own seed applies, unless with_seed is used."""
        return cls._start("of", path(study))

    def with_replicates(self, replicates: int) -> SimulateAnalysis:
        """How many replicates each scenario gets. By default the study says."""
        return self._then("withReplicates", whole(replicates))

    def with_setting(self, line: str) -> SimulateAnalysis:
        """Overrides a key of the study by a line of HOCON, such as "model.tests=5000"."""
        return self._then("withSetting", instance(line, str))

    def with_resume(self) -> SimulateAnalysis:
        """Continues the output's interrupted study, or extends its finished one."""
        return self._then("withResume")

    def with_only(self, scenario: int, replicate: int) -> SimulateAnalysis:
        """Runs just one replicate of one scenario, on the driver. Both count from 1."""
        return self._then("withOnly", whole(scenario), whole(replicate))
