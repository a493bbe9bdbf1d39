"""Calls into the JVM, and turns the failures that a user can mend into Python's exceptions."""

import json
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

from sparsift._errors import InputError
from sparsift._session import spark_session, with_jar
from sparsift._wording import reword

T = TypeVar("T")


class Jvm:
    """The Java side of one Spark session, which has Sparsift's jar."""

    def __init__(self, spark: SparkSession | None = None) -> None:
        self.spark = spark_session() if spark is None else with_jar(spark)
        self.session: Any = self.spark._jsparkSession
        self._context: Any = self.spark.sparkContext
        self._root: Any = self._context._jvm
        self.bridge: Any = self.type("spark.tables.PythonBridge")

    def type(self, name: str) -> Any:
        """Returns a Java class by its name below org.sparsift."""
        return getattr(self._root, f"org.sparsift.{name}")

    def array(self, element_type: str, values: Sequence[object]) -> Any:
        """Returns a Java array, which is also how a method takes any number of arguments."""
        gateway = self._context._gateway
        if element_type == "double":
            array = gateway.new_array(self._root.double, len(values))
        else:
            array = gateway.new_array(getattr(self._root, element_type), len(values))
        for position, value in enumerate(values):
            array[position] = value
        return array

    def send(self, value: object) -> Any:
        """Copies lists and dictionaries of text to the JVM, in one call."""
        return self.bridge.fromJson(json.dumps(value))

    def fetch(self, value: Any) -> Any:
        """Copies Java's lists, arrays and maps to Python's lists and dictionaries, in one call."""
        return json.loads(self.bridge.toJson(value))

    def local_path(self, path: str) -> str:
        """Spells a path on this machine so that Hadoop does not look for it on a cluster."""
        default = self.session.sessionState().newHadoopConf().get("fs.defaultFS", "file:")
        return path if default.startswith("file:") else f"file://{os.path.abspath(path)}"

    def is_running(self) -> bool:
        """Tells whether the session has not been stopped."""
        return self._context._jsc is not None

    def call(self, work: Callable[[], T]) -> T:
        """Does work that may open files, as `translating` does."""
        with self._in_working_folder():
            return translating(work)

    @contextmanager
    def _in_working_folder(self) -> Iterator[None]:
        """Starts relative paths at Python's folder. A JVM stays in the one where it started."""
        if not self.is_running():
            raise InputError("This Spark session was stopped. Run the analysis again.")
        hadoop = self._root.org.apache.hadoop.fs
        disk = hadoop.FileSystem.getLocal(self._context._jsc.hadoopConfiguration())
        before = disk.getWorkingDirectory()
        disk.setWorkingDirectory(hadoop.Path(self._root.java.io.File(os.getcwd()).toURI()))
        try:
            yield
        finally:
            disk.setWorkingDirectory(before)


def translating(work: Callable[[], T]) -> T:
    """Does work in the JVM. A failure that is no fault in Sparsift or Spark loses its Java trace.

    Raises:
        InputError: if the data or the settings cannot be used.
        OSError: if storage fails.
        MemoryError: if the JVM's heap is too small.
    """
    try:
        return work()
    except (Py4JJavaError, PySparkException) as failure:
        translated = _translate(java_causes(failure))
        if translated is None:
            raise
    # Raised inside the handler, it would keep the Java exception as its context.
    raise translated


def java_causes(failure: BaseException) -> dict[str, str]:
    """Returns the outermost message of each class of Java exception behind a failure."""
    cause = getattr(failure, "java_exception", None) or getattr(failure, "_origin", None)
    messages: dict[str, str] = {}
    while cause is not None:
        messages.setdefault(cause.getClass().getName(), cause.getMessage() or "")
        cause = cause.getCause()
    return messages


def _translate(causes: dict[str, str]) -> Exception | None:
    if "org.sparsift.InputException" in causes:
        return InputError(reword(causes["org.sparsift.InputException"]))
    if "java.lang.OutOfMemoryError" in causes:
        return MemoryError(
            "Spark ran out of memory. Restart Python, and give it more with"
            ' spark_session({"spark.driver.memory": "8g"}), or spark.executor.memory on a cluster.'
        )
    if "java.io.UncheckedIOException" in causes:
        return OSError(causes["java.io.UncheckedIOException"])
    return None
