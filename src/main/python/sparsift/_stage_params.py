"""The stages' parameters, in the groups that an estimator shares with its model.

A setting that only bears on fitting has no setter in a model.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from pyspark.ml.param import Param

from sparsift._arguments import flattened, label, number, number_list, whole
from sparsift._stage import Stage, param

if TYPE_CHECKING:
    from typing_extensions import Self


def _long(value: object) -> int:
    return whole(value, bits=64)


def _numbers(values: object) -> list[float]:
    return number_list([values])


def _positions(values: object) -> list[int]:
    return [whole(value) for value in flattened([values])]


class LabelledParams(Stage):
    """The parameters of every estimator and model."""

    featuresCol = param(
        "featuresCol", "the column of feature vectors, with NaN where missing", label
    )
    labelCol = param("labelCol", "the column of labels", label)
    seed = param("seed", "the seed of all random draws", _long)

    def getFeaturesCol(self) -> str:
        """Returns the column of feature vectors, with NaN where missing."""
        return str(self._get("featuresCol"))

    def setFeaturesCol(self, value: str) -> Self:
        """Sets the column of feature vectors, with NaN where missing."""
        return self._set(featuresCol=value)

    def getLabelCol(self) -> str:
        """Returns the column of labels."""
        return str(self._get("labelCol"))

    def getSeed(self) -> int:
        """Returns the seed of all random draws."""
        return int(self._get("seed"))


class LabelledSetters(LabelledParams):
    """The setters of every estimator."""

    def setLabelCol(self, value: str) -> Self:
        """Sets the column of labels."""
        return self._set(labelCol=value)

    def setSeed(self, value: int) -> Self:
        """Sets the seed of all random draws."""
        return self._set(seed=value)


class FittedParams(LabelledParams):
    """The parameters of every model."""

    numFeatures = param("numFeatures", "how many features it was fitted to", whole)

    def getNumFeatures(self) -> int:
        """Returns how many features it was fitted to."""
        return int(self._get("numFeatures"))


class ClassifierParams(LabelledParams):
    """The parameters of both classifiers and of their model."""

    top = param("top", "how many features pass screening; 0 for all", whole)
    folds = param("folds", "the number of folds for calibration and tuning", whole)
    priors = param(
        "priors", "the classes' shares among new samples; empty as in training", _numbers
    )
    rawPredictionCol = param(
        "rawPredictionCol", "the column of class scores; empty for none", label
    )
    probabilityCol = param("probabilityCol", "the column of class probabilities", label)
    predictionCol = param(
        "predictionCol", "the column of the likeliest class; empty for none", label
    )

    def getTop(self) -> int:
        """Returns how many features pass screening; 0 for all."""
        return int(self._get("top"))

    def getFolds(self) -> int:
        """Returns the number of folds for calibration and tuning."""
        return int(self._get("folds"))

    def getPriors(self) -> list[float]:
        """Returns the classes' shares among new samples; empty as in training."""
        return list(self._get("priors"))

    def getRawPredictionCol(self) -> str:
        """Returns the column of class scores; empty for none."""
        return str(self._get("rawPredictionCol"))

    def setRawPredictionCol(self, value: str) -> Self:
        """Sets the column of class scores; empty for none."""
        return self._set(rawPredictionCol=value)

    def getProbabilityCol(self) -> str:
        """Returns the column of class probabilities."""
        return str(self._get("probabilityCol"))

    def setProbabilityCol(self, value: str) -> Self:
        """Sets the column of class probabilities."""
        return self._set(probabilityCol=value)

    def getPredictionCol(self) -> str:
        """Returns the column of the likeliest class; empty for none."""
        return str(self._get("predictionCol"))

    def setPredictionCol(self, value: str) -> Self:
        """Sets the column of the likeliest class; empty for none."""
        return self._set(predictionCol=value)


class ClassifierSetters(ClassifierParams, LabelledSetters):
    """The setters of both classifiers."""

    def setTop(self, value: int) -> Self:
        """Sets how many features pass screening; 0 for all."""
        return self._set(top=value)

    def setFolds(self, value: int) -> Self:
        """Sets the number of folds for calibration and tuning."""
        return self._set(folds=value)

    def setPriors(self, *values: float | Iterable[float]) -> Self:
        """Sets the classes' shares among new samples; empty as in training."""
        return self._set(priors=number_list(values))


class LassParams(Stage):
    """The parameter that only LASS has."""

    precision = param("precision", "LASS's precision matrix: glasso, aclime or diagonal", label)

    def getPrecision(self) -> str:
        """Returns LASS's precision matrix: glasso, aclime or diagonal."""
        return str(self._get("precision"))


class PandaParams(Stage):
    """The parameter that only PANDA has."""

    @property
    def lambda_(self) -> Param[Any]:
        """The parameter "lambda", as a grid needs it. Python reserves its own name."""
        return self.getParam("lambda")

    def getLambda(self) -> float:
        """Returns PANDA's lambda, which is tuned unless it is set."""
        return float(self._get("lambda"))


# PySpark finds a parameter as the attribute of its name, which a class body could not spell.
setattr(
    PandaParams,
    "lambda",
    param("lambda", "PANDA's lambda, which is tuned unless it is set", number),
)


class SelectorParams(LabelledParams):
    """The parameters of the selector and of its model."""

    fnp = param("fnp", "the share of the signals that the selection aims to miss at most", number)
    permutations = param("permutations", "how many permutations make the null", whole)
    outputCol = param("outputCol", "the column of the selected features", label)

    def getFnp(self) -> float:
        """Returns the share of the signals that the selection aims to miss at most."""
        return float(self._get("fnp"))

    def getPermutations(self) -> int:
        """Returns how many permutations make the null."""
        return int(self._get("permutations"))

    def getOutputCol(self) -> str:
        """Returns the column of the selected features."""
        return str(self._get("outputCol"))

    def setOutputCol(self, value: str) -> Self:
        """Sets the column of the selected features."""
        return self._set(outputCol=value)


class SelectionParams(FittedParams):
    """The parameter that holds what the selector chose."""

    selected = param("selected", "the positions of the features that are kept, from 0", _positions)

    def getSelected(self) -> list[int]:
        """Returns the positions of the features that are kept, from 0."""
        return list(self._get("selected"))


class DeciderParams(Stage):
    """The parameters of the decider."""

    probabilityCol = param("probabilityCol", "the column of class probabilities", label)
    decisionCol = param("decisionCol", "the column of the class, or -1 for undecided", label)
    levels = param("levels", "the false selection level, for all classes or for each", _numbers)

    def getProbabilityCol(self) -> str:
        """Returns the column of class probabilities."""
        return str(self._get("probabilityCol"))

    def setProbabilityCol(self, value: str) -> Self:
        """Sets the column of class probabilities."""
        return self._set(probabilityCol=value)

    def getDecisionCol(self) -> str:
        """Returns the column of the class, or -1 for undecided."""
        return str(self._get("decisionCol"))

    def setDecisionCol(self, value: str) -> Self:
        """Sets the column of the class, or -1 for undecided."""
        return self._set(decisionCol=value)

    def getLevels(self) -> list[float]:
        """Returns the false selection level, for all classes or for each."""
        return list(self._get("levels"))

    def setLevels(self, *values: float | Iterable[float]) -> Self:
        """Sets the false selection level, for all classes or for each."""
        return self._set(levels=number_list(values))
