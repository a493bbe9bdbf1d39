"""Sessions that Sparsift starts, and those that it finds."""

import os
import subprocess
import sys

import pytest

from sparsift import InputError, _tuning, spark_session

# The executor is another JVM, and SQL has run on it before Sparsift's jar arrives.
WITHOUT_THE_JAR = """
import sys, threading
import pandas as pd
from pyspark.ml import PipelineModel
from pyspark.ml.functions import array_to_vector
from pyspark.sql import SparkSession
from sparsift import ScreenAnalysis, Statistics

quick = "-XX:TieredStopAtLevel=1"
spark = SparkSession.builder.master("local-cluster[1,1,1024]").config(map={
    "spark.ui.enabled": False,
    "spark.driver.host": "127.0.0.1",
    "spark.driver.extraJavaOptions": quick,
    "spark.executor.extraJavaOptions": quick,
}).getOrCreate()
zeros = spark.range(3).selectExpr("array_repeat(0d, 20) as x")
zeros.collect()

def screen():
    table = pd.DataFrame({"p": [1e-9, 0.3, 0.5, 0.9]})
    with ScreenAnalysis.of(Statistics.of(table)).with_permutations(20).run(spark) as outcome:
        print(outcome.to_pandas()["discovery"].tolist())

other = threading.Thread(target=screen)
other.start()
other.join()
model = PipelineModel.load(sys.argv[1])
decided = model.transform(zeros.select(array_to_vector("x").alias("features")))
print([row["prediction"] for row in decided.collect()])
spark.stop()
"""


def test_a_new_session_is_private_and_roomy(spark):
    assert spark_session({"spark.master": "local[2]"}) is spark
    assert spark.conf.get("spark.driver.bindAddress") == "127.0.0.1"
    assert spark.sparkContext.uiWebUrl is None
    assert spark.conf.get("spark.driver.memory") == _tuning.default_heap()
    options = spark._jvm.java.lang.management.ManagementFactory.getRuntimeMXBean()
    given = spark._jvm.java.lang.String.valueOf(options.getInputArguments())
    assert f"-Xmx{_tuning.default_heap()}" in given
    assert "-XX:+UseParallelGC" in given
    assert "-XX:TieredStopAtLevel=1" in given


def test_settings_that_come_too_late_are_refused(spark):
    with pytest.raises(InputError, match=r"spark\.driver\.memory came too late"):
        spark_session({"spark.driver.memory": "777m"})


def test_a_sites_defaults_are_read(tmp_path, monkeypatch):
    lines = "# spark.a 1\r\nspark.b   -Dx=1 -Dy=2 \r\nspark.c=3\nspark.empty \n spark.d\tlocal[2]"
    (tmp_path / "spark-defaults.conf").write_text(lines)
    monkeypatch.setenv("SPARK_CONF_DIR", str(tmp_path))
    assert _tuning.site_settings() == {
        "spark.b": "-Dx=1 -Dy=2",
        "spark.c": "3",
        "spark.empty": "",
        "spark.d": "local[2]",
    }


def test_a_cluster_that_was_started_without_the_jar_gets_it(root, tmp_path):
    # Spark's workers write in their home, so they get one that only links to the real jars.
    home = _tuning.spark_home()
    for name in ("bin", "jars", "python"):
        (tmp_path / name).symlink_to(home / name)
    scala = next(home.glob("jars/spark-core_*")).name.split("_")[1].split("-")[0]
    variables = {"SPARK_HOME": str(tmp_path), "SPARK_SCALA_VERSION": scala}
    model = root / "src/test/resources/models/panda-pipeline-1/fitted"

    finished = subprocess.run(
        [sys.executable, "-c", WITHOUT_THE_JAR, model],
        env={**os.environ, **variables, "SPARK_LOCAL_IP": "127.0.0.1"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )

    assert finished.stdout.splitlines() == [
        "[True, False, False, False]",
        "[0.0, 0.0, 0.0]",
    ], finished.stderr
