"""Training a classifier that can answer "undecided", and calling new samples with it."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any, Literal

from pyspark.sql import SparkSession

from sparsift import _arguments
from sparsift._analysis import Analysis
from sparsift._arguments import Label, Path, choice, instance, number, number_array, path, whole
from sparsift._features import Features
from sparsift._jvm import Jvm
from sparsift._outcome import Outcome
from sparsift._tables import Samples
from sparsift._wording import spelling

Method = Literal["lass", "panda", "lpd", "adalda"]
Precision = Literal["glasso", "aclime", "diagonal"]
Calibration = Literal["slope", "none", "conformal"]

_JAVA_MODEL = "analysis.TrainedModel"


class TrainedModel:
    """A classifier that knows its classes, its features and its training: a model.json.

    It is a plain value, so it outlives Spark and can be pickled.
    """

    def __init__(self, jvm: Jvm, java: Any) -> None:
        self._json: str = java.toJson()
        self._classes: list[str] = jvm.fetch(java.classes())
        self._features: list[str] = jvm.fetch(java.features())
        self._provenance: dict[str, str] = jvm.fetch(java.provenance())

    @classmethod
    def load(cls, file: Path, spark: SparkSession | None = None) -> TrainedModel:
        """Loads a model.json of this or any earlier release, or the folder that holds one."""
        location, jvm = path(file), Jvm(spark)
        return cls(jvm, jvm.call(lambda: jvm.type(_JAVA_MODEL).load(jvm.session, location(jvm))))

    @classmethod
    def from_json(cls, text: str, spark: SparkSession | None = None) -> TrainedModel:
        """As load, from the text of a model.json."""
        json, jvm = instance(text, str), Jvm(spark)
        return cls(jvm, jvm.call(lambda: jvm.type(_JAVA_MODEL).fromJson(json)))

    def to_json(self) -> str:
        """The text of its model.json."""
        return self._json

    def classes(self) -> list[str]:
        """The classes' names, in the order of any setting that has one value a class."""
        return list(self._classes)

    def features(self) -> list[str]:
        """The IDs of the features that the model uses."""
        return list(self._features)

    def provenance(self) -> dict[str, str]:
        """How it was trained, for people to read."""
        return dict(self._provenance)

    def _build(self, jvm: Jvm) -> Any:
        return jvm.type(_JAVA_MODEL).fromJson(self._json)


class TrainOutcome(Outcome):
    """What a TrainAnalysis gives. Its table has the model's coefficients."""

    def model(self) -> TrainedModel:
        """The model, which write saves as model.json."""
        return TrainedModel(self._jvm, self._java.model())

    def method(self) -> str:
        """The method that was used, such as "lass"."""
        return spelling(self._java.method().name())

    def samples(self) -> int:
        """How many samples it was trained on."""
        return int(self._java.samples())

    def cross_validated_error(self) -> float:
        """The share of samples that are misclassified when all fitting is done without them."""
        return float(self._java.crossValidatedError())


class TrainAnalysis(Analysis[TrainOutcome]):
    """Trains a classifier, as the train job does. The driver holds the whole matrix."""

    _outcome = TrainOutcome

    @classmethod
    def of(cls, features: Features, samples: Samples, label: Label) -> TrainAnalysis:
        """Takes the samples' column of classes."""
        return cls._start(
            "of", instance(features, Features), instance(samples, Samples), _arguments.label(label)
        )

    def with_method(self, method: Method) -> TrainAnalysis:
        """The default is "lass" for two classes, and otherwise "panda"."""
        return self._then("withMethod", choice(method, Method, "stats.lda.Method"))

    def as_in_paper(self) -> TrainAnalysis:
        """Runs LASS as its paper prints it."""
        return self._then("asInPaper")

    def with_top(self, features: int) -> TrainAnalysis:
        """How many features pass screening; 0 for all. The default is 200 for LASS, or 2,000."""
        return self._then("withTop", whole(features))

    def with_precision(self, precision: Precision) -> TrainAnalysis:
        """LASS's estimate of the precision matrix. The default is "glasso"."""
        return self._then("withPrecision", choice(precision, Precision, "stats.lda.Precision"))

    def with_lambda(self, value: float) -> TrainAnalysis:
        """Fixes lambda, except in LASS. By default it is chosen by cross-validation."""
        return self._then("withLambda", number(value))

    def with_panda_c(self, c: float) -> TrainAnalysis:
        """PANDA's constant c. The default is 20."""
        return self._then("withPandaC", number(c))

    def with_standardization(self) -> TrainAnalysis:
        """Gives each feature unit variance, except in LASS."""
        return self._then("withStandardization")

    def with_calibration(self, calibration: Calibration) -> TrainAnalysis:
        """The default is "slope", which is fitted to out-of-fold scores."""
        constant = choice(calibration, Calibration, "stats.lda.Calibration")
        return self._then("withCalibration", constant)

    def with_priors(self, *shares: float | Iterable[float]) -> TrainAnalysis:
        """The classes' shares among new samples, in sorted order. By default as in training."""
        return self._then("withPriors", number_array(shares))

    def with_folds(self, folds: int) -> TrainAnalysis:
        """The folds of cross-validation. The default is 5."""
        return self._then("withFolds", whole(folds))

    def with_fsr(self, *levels: float | Iterable[float]) -> TrainAnalysis:
        """The false selection level at which the report tries the model."""
        return self._then("withFsr", number_array(levels))


class ClassifyOutcome(Outcome):
    """What a ClassifyAnalysis gives. Its table has one row a sample."""

    def samples(self) -> int:
        """How many samples there are."""
        return int(self._java.samples())

    def decided(self) -> int:
        """How many samples were called. The rest are undecided."""
        return int(self._java.decided())

    def realised_fsr(self) -> float:
        """The share of wrong calls among those with a known class; NaN if none has one."""
        return float(self._java.realisedFsr())

    def power(self) -> float:
        """The share of the samples with a known class that were called rightly; NaN if none."""
        return float(self._java.power())


class ClassifyAnalysis(Analysis[ClassifyOutcome]):
    """Calls new samples with a trained model, or leaves them undecided."""

    _outcome = ClassifyOutcome

    @classmethod
    def of(cls, model: TrainedModel | Path, features: Features) -> ClassifyAnalysis:
        """Takes a model, or the path of one. The model finds its features by their IDs."""
        is_path = isinstance(model, str | os.PathLike)
        source = path(model) if is_path else instance(model, TrainedModel)._build
        return cls._start("of", source, instance(features, Features))

    def with_fsr(self, *levels: float | Iterable[float]) -> ClassifyAnalysis:
        """The share of a class's calls that may be wrong, for all or for each: by default 0.1."""
        return self._then("withFsr", number_array(levels))

    def with_known_classes(self, samples: Samples, label: Label) -> ClassifyAnalysis:
        """Known classes, against which the calls are checked. They have no part in the calls."""
        return self._then("withKnownClasses", instance(samples, Samples), _arguments.label(label))
