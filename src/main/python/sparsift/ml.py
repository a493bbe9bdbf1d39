"""Sparsift's spark.ml stages, for a PySpark Pipeline or CrossValidator.

Their names and parameters are those of the Java stages, and each language loads what the other
saves. Making one puts Sparsift's jar on the running session, or starts a session.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeVar

from pyspark.ml.wrapper import JavaEstimator, JavaModel, JavaTransformer
from pyspark.sql import DataFrame

from sparsift import _stage_params as params
from sparsift._jvm import translating
from sparsift._stage import Stage, spark_frame

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = [
    "FnpSelector",
    "FnpSelectorModel",
    "FsrDecider",
    "LassClassifier",
    "LdaModel",
    "PandaClassifier",
]

_ModelT = TypeVar("_ModelT", bound=JavaModel)


class _Transformer(Stage, JavaTransformer):
    def _transform(self, dataset: DataFrame) -> DataFrame:
        transform = super()._transform
        return translating(lambda: transform(spark_frame(dataset)))


class _Estimator(Stage, JavaEstimator[_ModelT]):
    _model: type[_ModelT]

    def _fit_java(self, dataset: DataFrame) -> Any:
        fit = super()._fit_java
        return translating(lambda: fit(spark_frame(dataset)))

    def _create_model(self, java_model: Any) -> _ModelT:
        model = self._model(java_model)
        model._transfer_params_from_java()
        return model


class LdaModel(
    _Transformer,
    params.ClassifierParams,
    params.LassParams,
    params.PandaParams,
    params.FittedParams,
    JavaModel,
):
    """A fitted classifier. It adds the class scores, the probabilities and the likeliest class."""

    _JAVA_CLASS = "ml.LdaModel"


class LassClassifier(_Estimator[LdaModel], params.ClassifierSetters, params.LassParams):
    """Locally adaptive shrinkage and selection (LASS), for the two classes 0 and 1."""

    _JAVA_CLASS = "ml.LassClassifier"
    _model = LdaModel

    def __init__(
        self,
        *,
        featuresCol: str | None = None,
        labelCol: str | None = None,
        seed: int | None = None,
        top: int | None = None,
        folds: int | None = None,
        priors: float | Iterable[float] | None = None,
        rawPredictionCol: str | None = None,
        probabilityCol: str | None = None,
        predictionCol: str | None = None,
        precision: str | None = None,
    ) -> None:
        super().__init__()
        self._create(
            featuresCol=featuresCol,
            labelCol=labelCol,
            seed=seed,
            top=top,
            folds=folds,
            priors=priors,
            rawPredictionCol=rawPredictionCol,
            probabilityCol=probabilityCol,
            predictionCol=predictionCol,
            precision=precision,
        )

    def setPrecision(self, value: str) -> Self:
        """Sets LASS's precision matrix: glasso, aclime or diagonal."""
        return self._set(precision=value)


class PandaClassifier(_Estimator[LdaModel], params.ClassifierSetters, params.PandaParams):
    """Pivotal linear discriminant analysis (PANDA), for the classes 0, 1 and so on."""

    _JAVA_CLASS = "ml.PandaClassifier"
    _model = LdaModel

    def __init__(
        self,
        *,
        featuresCol: str | None = None,
        labelCol: str | None = None,
        seed: int | None = None,
        top: int | None = None,
        folds: int | None = None,
        priors: float | Iterable[float] | None = None,
        rawPredictionCol: str | None = None,
        probabilityCol: str | None = None,
        predictionCol: str | None = None,
        lambda_: float | None = None,
    ) -> None:
        super().__init__()
        self._create(
            featuresCol=featuresCol,
            labelCol=labelCol,
            seed=seed,
            top=top,
            folds=folds,
            priors=priors,
            rawPredictionCol=rawPredictionCol,
            probabilityCol=probabilityCol,
            predictionCol=predictionCol,
            **{"lambda": lambda_},
        )

    def setLambda(self, value: float) -> Self:
        """Sets PANDA's lambda, which is tuned unless it is set."""
        return self._set(**{"lambda": value})


class FnpSelectorModel(_Transformer, params.SelectorParams, params.SelectionParams, JavaModel):
    """A fitted FnpSelector. It adds a vector of the selected features."""

    _JAVA_CLASS = "ml.FnpSelectorModel"


class FnpSelector(_Estimator[FnpSelectorModel], params.SelectorParams, params.LabelledSetters):
    """Keeps the features that a screen against the label discovers or retains."""

    _JAVA_CLASS = "ml.FnpSelector"
    _model = FnpSelectorModel

    def __init__(
        self,
        *,
        featuresCol: str | None = None,
        labelCol: str | None = None,
        seed: int | None = None,
        fnp: float | None = None,
        permutations: int | None = None,
        outputCol: str | None = None,
    ) -> None:
        super().__init__()
        self._create(
            featuresCol=featuresCol,
            labelCol=labelCol,
            seed=seed,
            fnp=fnp,
            permutations=permutations,
            outputCol=outputCol,
        )

    def setFnp(self, value: float) -> Self:
        """Sets the share of the signals that the selection aims to miss at most."""
        return self._set(fnp=value)

    def setPermutations(self, value: int) -> Self:
        """Sets how many permutations make the null."""
        return self._set(permutations=value)


class FsrDecider(_Transformer, params.DeciderParams):
    """Turns any classifier's probabilities into decisions with a bounded false selection rate.

    The thresholds depend on the whole batch, so transform runs a job at once. Cache its input.
    """

    _JAVA_CLASS = "ml.FsrDecider"

    def __init__(
        self,
        *,
        probabilityCol: str | None = None,
        decisionCol: str | None = None,
        levels: float | Iterable[float] | None = None,
    ) -> None:
        super().__init__()
        self._create(
            probabilityCol=probabilityCol,
            decisionCol=decisionCol,
            levels=levels,
        )
