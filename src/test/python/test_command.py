"""The sparsift command. .ci/python also runs the README's screen with it, from a fresh install."""

import os
import subprocess
import sys

import pytest

from sparsift import __version__, _command, _tuning


@pytest.fixture
def run(tmp_path):
    # A file in place of the cache's folder shows that a job can do without one.
    (tmp_path / "cache").touch()

    def run(*arguments, **variables):
        environment = {name: value for name, value in os.environ.items() if name != "SPARK_HOME"}
        return subprocess.run(
            [sys.executable, "-m", "sparsift", *arguments],
            env={**environment, "XDG_CACHE_HOME": str(tmp_path / "cache"), **variables},
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
        )

    return run


@pytest.mark.every_spark
def test_a_jobs_wrong_input_is_one_line_and_status_2(run):
    finished = run("screen", "--stats", "absent.tsv", "--out", "out", "--quiet")
    assert (finished.returncode, finished.stdout) == (2, "")
    [line] = finished.stderr.splitlines()
    assert line.startswith("Error: absent.tsv")


def test_spark_home_is_run_through_its_spark_submit(run):
    finished = run("--version", SPARK_HOME=str(_tuning.spark_home()))
    assert (finished.returncode, finished.stdout) == (0, f"Sparsift {__version__}\n")


@pytest.mark.parametrize(
    ("arguments", "variables", "status", "message"),
    [
        (["--master", "lokal"], {}, 2, "--master must be"),
        (["--conf=spark.ui"], {}, 2, "--conf takes KEY=VALUE"),
        (["--conf", "spark.driver.memory=4"], {}, 2, "spark.driver.memory must be at least"),
        (["--conf", "spark.driver.memory=much"], {}, 2, "spark.driver.memory must be a size"),
        ([], {"SPARK_HOME": "absent"}, 2, "SPARK_HOME has no bin/spark-submit"),
        ([], {"JAVA_HOME": "absent"}, 1, "Java was not found"),
    ],
)
def test_what_stops_java_from_starting_is_explained(run, arguments, variables, status, message):
    finished = run("screen", *arguments, **variables)
    assert finished.returncode == status
    assert finished.stderr.startswith(f"Error: {message}")


def test_the_drivers_settings_reach_java_and_the_users_win(tmp_path, monkeypatch):
    (tmp_path / "spark-defaults.conf").write_text(
        "spark.driver.memory 1g\nspark.driver.extraJavaOptions -Dsite=1\n"
    )
    monkeypatch.setenv("SPARK_CONF_DIR", str(tmp_path))
    monkeypatch.delenv("SPARK_HOME", raising=False)

    command, _ = _command._command(["screen", "--help", "--conf", "spark.driver.memory=2g"])

    options = command[: command.index("-cp")]
    assert [option for option in options if option.startswith("-Xmx")] == ["-Xmx2048m"]
    assert "-Dsite=1" in options


def test_the_command_loads_neither_pandas_nor_pyspark():
    program = "import sys, sparsift._command; print({'pandas', 'pyspark'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"
