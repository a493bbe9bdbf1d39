"""The spark.ml stages in PySpark, and their passage between the two languages."""

import numpy as np
import pandas as pd
import pytest
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.evaluation import BinaryClassificationEvaluator
from pyspark.ml.linalg import Vectors
from pyspark.ml.tuning import CrossValidator, CrossValidatorModel, ParamGridBuilder

from sparsift import InputError
from sparsift.ml import (
    FnpSelector,
    FnpSelectorModel,
    FsrDecider,
    LassClassifier,
    LdaModel,
    PandaClassifier,
)


@pytest.fixture(scope="module")
def data(spark):
    """The samples of StoredPipelineTest.java, in which four of 20 features differ by class."""
    random = spark._jvm.java.util.Random(1)
    rows = [
        (Vectors.dense([random.nextGaussian() + 1.2 * label * (j < 4) for j in range(20)]), label)
        for label in [0.0, 1.0] * 20
    ]
    return spark.createDataFrame(rows, ["features", "label"]).coalesce(1).cache()


@pytest.fixture(scope="module")
def stored(root):
    return root / "src/test/resources/models"


def calls(decided):
    return np.array([(row["probability"][1], row["decision"]) for row in decided.collect()])


@pytest.mark.every_spark
def test_pipelines_that_java_saved_decide_as_they_did(data, stored):
    folder = stored / "panda-pipeline-1"
    expected = pd.read_csv(folder / "decisions.tsv", sep="\t")

    fitted = PipelineModel.load(str(folder / "fitted"))
    refitted = Pipeline.load(str(folder / "unfitted")).fit(data)

    assert [type(stage) for stage in fitted.stages] == [FnpSelectorModel, LdaModel, FsrDecider]
    assert fitted.stages[0].getSelected() == [0, 1, 2, 3, 9, 10]
    assert refitted.stages[1].getLambda() == 0.7
    np.testing.assert_allclose(calls(fitted.transform(data)), expected, atol=1e-9)
    np.testing.assert_allclose(calls(refitted.transform(data)), expected, atol=1e-6)


def test_the_oldest_saved_pipeline_loads(spark, stored):
    selector, model, decider = PipelineModel.load(str(stored / "pipeline-1")).stages
    assert (selector.getNumFeatures(), model.getNumFeatures()) == (200, 12)
    assert decider.getLevels() == [0.1]


@pytest.mark.every_spark
def test_java_loads_what_python_saved(spark, data, tmp_path):
    lass = LassClassifier(top=np.int64(5), priors=[0.3, 0.7], seed=2**40).setPrecision("diagonal")
    model = Pipeline(stages=[lass, FsrDecider().setLevels(0.01, 0.2)]).fit(data)
    model.save(str(tmp_path / "model"))

    java = spark._jvm.org.apache.spark.ml.PipelineModel.load(str(tmp_path / "model"))

    first, second = java.stages()
    assert (first.getTop(), first.getSeed(), first.getPrecision()) == (5, 2**40, "diagonal")
    assert (list(first.getPriors()), list(second.getLevels())) == ([0.3, 0.7], [0.01, 0.2])
    decisions = [row.getAs("decision") for row in java.transform(data._jdf).collectAsList()]
    assert decisions == list(calls(model.transform(data))[:, 1])


@pytest.mark.every_spark
def test_a_cross_validator_tunes_saves_and_loads(data, tmp_path):
    panda = PandaClassifier(folds=3)
    # A lambda of 8 leaves no feature in the model, whose area under the curve is then a half.
    grid = ParamGridBuilder().addGrid(panda.lambda_, [8, 0.7]).addGrid(panda.priors, [[0.5, 0.5]])
    tuned = CrossValidator(
        estimator=panda,
        estimatorParamMaps=grid.build(),
        evaluator=BinaryClassificationEvaluator(),
        numFolds=2,
        parallelism=2,
        seed=1,
    ).fit(data)
    tuned.save(str(tmp_path / "tuned"))

    loaded = CrossValidatorModel.load(str(tmp_path / "tuned"))

    assert loaded.avgMetrics[0] == 0.5 < loaded.avgMetrics[1]
    assert loaded.bestModel.getLambda() == 0.7
    assert [list(point.values()) for point in loaded.getEstimatorParamMaps()] in (
        [[8, [0.5, 0.5]], [0.7, [0.5, 0.5]]],
        [[[0.5, 0.5], 8], [[0.5, 0.5], 0.7]],
    )


def test_a_stage_has_javas_defaults_and_its_copies_are_its_own(spark, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    selector = FnpSelector(fnp=0.2)
    changed = selector.copy({selector.permutations: 50})
    changed.clear(changed.fnp)
    changed.save("changed")

    loaded = FnpSelector.load(tmp_path / "changed")

    assert (selector.getFnp(), selector.getPermutations()) == (0.2, 1000)
    assert (loaded.getFnp(), loaded.getPermutations(), loaded.uid) == (0.1, 50, selector.uid)
    assert (LassClassifier().getPriors(), PandaClassifier().getTop()) == ([], 2000)


@pytest.mark.every_spark
def test_a_save_that_fails_has_no_java_trace(spark, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="exists already") as taken:
        FsrDecider().save(tmp_path)
    with pytest.raises(OSError, match="could not be written") as blocked:
        FsrDecider().save(tmp_path / "file" / "stage")
    assert (taken.value.__context__, blocked.value.__context__) == (None, None)


@pytest.mark.every_spark
@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        (lambda data, folder: LassClassifier(precision="dense"), "precision must be glasso"),
        (lambda data, folder: FsrDecider().setLevels(), "Give one false selection level"),
        (lambda data, folder: PandaClassifier().setTop("many"), "Expected a whole number"),
        (lambda data, folder: PandaClassifier().getLambda(), "no value for lambda"),
        (lambda data, folder: LassClassifier(labelCol="y").fit(data), "no label column 'y'"),
        (lambda data, folder: LassClassifier().fit(pd.DataFrame()), "Expected a Spark DataFrame"),
        (lambda data, folder: FsrDecider(probabilityCol="features").transform(data), "robabilit"),
        (lambda data, folder: LdaModel.load(folder / "2_fsr"), "holds a saved FsrDecider"),
        (lambda data, folder: LdaModel.load(folder / "absent"), "holds no saved stage"),
        (lambda data, folder: LdaModel.load(folder.parent), "holds no saved stage"),
        (lambda data, folder: LdaModel.load(folder / "../../unfitted"), "holds no saved stage"),
        (lambda data, folder: LdaModel.load(""), "Expected a path"),
        (lambda data, folder: FsrDecider().setLevels({0.1, 0.2}), "by position"),
    ],
)
def test_bad_input_has_our_message_and_no_java_trace(data, stored, misuse, message):
    with pytest.raises(InputError, match=message) as caught:
        misuse(data, stored / "panda-pipeline-1/fitted/stages")
    assert (caught.value.__cause__, caught.value.__context__) == (None, None)
