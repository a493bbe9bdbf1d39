"""Finds weak signals among very many features, and says how often it is wrong.

Each of Sparsift's jobs is an analysis here. The work is done by the Java library, on Spark::

    from sparsift import Features, Samples, ScreenAnalysis

    analysis = ScreenAnalysis.of(Features.at("cohort.bed"), Samples.of(traits), "height")
    with analysis.with_covariates("age").run() as screen:
        results = screen.to_pandas()

The spark.ml stages are in sparsift.ml.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sparsift._association import ScoreAnalysis, ScreenAnalysis
    from sparsift._association_outcomes import ScoreOutcome, ScreenOutcome, StoredScreen
    from sparsift._bonus import BonusAnalysis, BonusOutcome
    from sparsift._classification import (
        ClassifyAnalysis,
        ClassifyOutcome,
        TrainAnalysis,
        TrainedModel,
        TrainOutcome,
    )
    from sparsift._diagnostics import Diagnostic, DiagnosticWarning
    from sparsift._errors import InputError
    from sparsift._features import Features, Loci
    from sparsift._figures import (
        Discoveries,
        Findings,
        MissEstimate,
        PriorFit,
        SetBound,
        TraitFigures,
    )
    from sparsift._intervals import IntervalsAnalysis, IntervalsOutcome
    from sparsift._outcome import Outcome, Output
    from sparsift._session import spark_session
    from sparsift._simulation import SimulateAnalysis, SimulateOutcome
    from sparsift._tables import Samples, Statistics

__all__ = [
    "BonusAnalysis",
    "BonusOutcome",
    "ClassifyAnalysis",
    "ClassifyOutcome",
    "Diagnostic",
    "DiagnosticWarning",
    "Discoveries",
    "Features",
    "Findings",
    "InputError",
    "IntervalsAnalysis",
    "IntervalsOutcome",
    "Loci",
    "MissEstimate",
    "Outcome",
    "Output",
    "PriorFit",
    "Samples",
    "ScoreAnalysis",
    "ScoreOutcome",
    "ScreenAnalysis",
    "ScreenOutcome",
    "SetBound",
    "SimulateAnalysis",
    "SimulateOutcome",
    "Statistics",
    "StoredScreen",
    "TrainAnalysis",
    "TrainOutcome",
    "TrainedModel",
    "TraitFigures",
    "spark_session",
]

_MODULES = (
    "_association",
    "_association_outcomes",
    "_bonus",
    "_classification",
    "_diagnostics",
    "_errors",
    "_features",
    "_figures",
    "_intervals",
    "_outcome",
    "_session",
    "_simulation",
    "_tables",
)

__version__: str

if not TYPE_CHECKING:
    # The names are imported on first use. The sparsift command lives in this package too, and
    # would otherwise spend a second on loading pandas and PySpark.
    def __getattr__(name):
        if name == "__version__":
            return importlib.import_module("sparsift._installation").version()
        if name not in __all__:
            raise AttributeError(f"module 'sparsift' has no attribute {name!r}")
        for module in _MODULES:
            names = vars(importlib.import_module(f"sparsift.{module}"))
            globals().update({key: names[key] for key in __all__ if key in names})
        return globals()[name]

    def __dir__():
        return [*__all__, "__version__"]
