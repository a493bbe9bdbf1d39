"""Finds the files that come with the package, and the Java that is to run them."""

import functools
import os
import re
import shutil
import subprocess
import zipfile
from dataclasses import dataclass
from pathlib import Path

OLDEST_JAVA = 17

# Later versions dropped a method that the Hadoop in Spark 3.5 calls.
_NEWEST_JAVA_FOR_SPARK_3 = 22


@dataclass(frozen=True)
class Java:
    """A Java launcher, with its version such as "17.0.15"."""

    command: str
    version: str
    major: int


def jar() -> Path:
    """Returns the jar with Sparsift and the libraries that Spark lacks."""
    return _bundled("sparsift.jar", "target")


def logging_settings() -> Path:
    """Returns the Log4j settings that keep Spark quiet."""
    return _bundled("log4j2.properties", "conf")


@functools.cache
def version() -> str:
    """Returns the version that Maven wrote in the jar."""
    with zipfile.ZipFile(jar()) as archive:
        lines = archive.read("org/sparsift/build.properties").decode().splitlines()
    return next(line.partition("=")[2] for line in lines if line.startswith("version="))


def find_java() -> Java:
    """Returns the Java of JAVA_HOME or else of PATH, which is also how Spark chooses."""
    home = os.environ.get("JAVA_HOME")
    command = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if not command:
        raise RuntimeError("Java was not found. Install a JDK from 17 to 25, or set JAVA_HOME.")
    answer = subprocess.run([command, "-fullversion"], capture_output=True, text=True, check=False)
    found = re.search(r'version "((\d+)[^"]*)"', answer.stderr + answer.stdout)
    if not found:
        raise RuntimeError(f"{command} does not tell its version.")
    java = Java(command, found[1], int(found[2]))
    if java.major < OLDEST_JAVA:
        raise RuntimeError(
            f"Sparsift needs Java 17 to 25, but this is {java.version}. Set JAVA_HOME."
        )
    return java


def require_compatible(java: Java, spark_home: Path) -> None:
    """Refuses a Java on which this Spark would fail with a message that does not say why."""
    if java.major > _NEWEST_JAVA_FOR_SPARK_3 and any(spark_home.glob("jars/spark-core_*-3.*")):
        raise RuntimeError(
            f"Spark 3.5 cannot run on Java {java.version}. Set JAVA_HOME to a JDK 17,"
            " or upgrade pyspark."
        )


def _bundled(name: str, folder_in_checkout: str) -> Path:
    """A wheel has the file in the package. An editable install leaves it in the checkout."""
    package = Path(__file__).resolve().parent
    for path in (package / name, package / "../../../.." / folder_in_checkout / name):
        if path.is_file():
            return path.resolve()
    raise RuntimeError(f"This installation of Sparsift lacks {name}. Install it again.")
