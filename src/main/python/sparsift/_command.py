"""The sparsift command, which runs a job as jobs/sparsift does but needs no checkout."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

from sparsift import _installation, _tuning
from sparsift._errors import InputError
from sparsift._local_driver import MAIN_CLASS, LocalDriver

_FAILURE = 1
_WRONG_INPUT = 2
_INTERRUPTED = 130

_LEAST_HEAP_MEGABYTES = 512

_MASTER = re.compile(
    r"local(\[([1-9]\d*|\*)(, *\d+)?\])?|local-cluster\[[\d, ]+\]|yarn|(spark|mesos|k8s)://.+"
)


def main() -> NoReturn:
    """Runs the job that the command line names, and exits with its status."""
    try:
        command, variables = _command(sys.argv[1:])
        environment = {**os.environ, **variables}
        if sys.platform == "win32":
            sys.exit(subprocess.call(command, env=environment))
        # Java takes this process's place, so that it gets any signal itself.
        os.execve(command[0], command, environment)
    except (InputError, RuntimeError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(_WRONG_INPUT if isinstance(error, InputError) else _FAILURE)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)


def _command(arguments: list[str]) -> tuple[list[str], dict[str, str]]:
    """Returns the command line that runs a job, and the variables to add to its environment."""
    given = _spark_settings(arguments)
    settings = _tuning.site_settings() | given
    master = settings.get("spark.master", "")
    variables = _tuning.environment(master)

    # spark-submit must see these before the JVM starts. The job gets them as well.
    submit = ["--class", MAIN_CLASS]
    for key, value in given.items():
        submit += ["--conf", f"{key}={value}"]

    home = _tuning.spark_home()
    java = _installation.find_java()
    _installation.require_compatible(java, home)
    heap = _heap_option(settings.get("spark.driver.memory"))
    if _tuning.is_one_jvm(master) and not os.environ.get("SPARK_HOME"):
        driver = LocalDriver(java, home, settings)
        # Asking for help is not worth the wait for a rehearsal.
        if arguments and not {"-h", "--help", "-V", "--version"}.intersection(arguments):
            driver.rehearse_once()
        return driver.command(heap, submit, arguments), variables

    # On a cluster, the site's logging stands: it tells the application's ID, and why it waits.
    if _tuning.is_one_machine(master):
        options = os.environ.get("SPARK_SUBMIT_OPTS", "")
        variables["SPARK_SUBMIT_OPTS"] = f"{_tuning.logging_option()} {options}"
    variables["SPARK_HOME"] = str(home)
    return [_spark_submit(home), *submit, _installation.jar().as_uri(), *arguments], variables


def _spark_settings(arguments: list[str]) -> dict[str, str]:
    """Returns what --conf and --master give, as Spark's settings."""
    settings = {}
    for setting in _values("--conf", arguments):
        key, equals, value = setting.partition("=")
        if not (key and equals):
            raise InputError(f"--conf takes KEY=VALUE, but was given '{setting}'.")
        settings[key] = value
    for master in _values("--master", arguments):
        if not _MASTER.fullmatch(master):
            raise InputError(
                "--master must be local[N], local-cluster[...], yarn, spark://... or k8s://...,"
                f" but is '{master}'."
            )
        settings["spark.master"] = master
    return settings


def _values(flag: str, arguments: list[str]) -> list[str]:
    """Returns each value of a flag, whether it follows a space or an equals sign."""
    return [
        argument if previous == flag else argument.partition("=")[2]
        for previous, argument in zip(["", *arguments], arguments, strict=False)
        if previous == flag or argument.startswith(f"{flag}=")
    ]


def _heap_option(memory: str | None) -> list[str]:
    """Returns -Xmx for spark.driver.memory. Without it, Java takes a quarter of the memory."""
    if not memory:
        return []
    size = re.fullmatch(r"(\d+)([kmgt]?)b?", memory.strip().lower())
    if not size:
        raise InputError(f"spark.driver.memory must be a size such as 4g, but is '{memory}'.")
    megabytes = int(size[1]) * 1024 ** "kmgt".index(size[2] or "m") // 1024
    if megabytes < _LEAST_HEAP_MEGABYTES:
        raise InputError(
            f"spark.driver.memory must be at least 512m, but is '{memory}'."
            " A size such as 4g needs its unit."
        )
    return [f"-Xmx{megabytes}m"]


def _spark_submit(home: Path) -> str:
    script = home / "bin" / ("spark-submit.cmd" if sys.platform == "win32" else "spark-submit")
    if not os.access(script, os.X_OK):
        raise InputError(
            "SPARK_HOME has no bin/spark-submit. Correct it, or unset it to use pyspark's Spark."
        )
    return str(script)
