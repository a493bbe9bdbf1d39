"""Finds or starts a Spark session, and puts Sparsift's jar on it."""

import os
import shlex
import sys
import threading
import weakref
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from py4j.java_gateway import JavaClass
from pyspark import SparkContext
from pyspark.sql import SparkSession
from pyspark.sql.utils import is_remote

from sparsift import _installation, _tuning
from sparsift._errors import InputError

# These are the settings that a job takes on one machine. JobContext.java gives the reasons.
_LOCAL_SETTINGS = {
    "spark.master": "local[*]",
    "spark.app.name": "sparsift",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.driver.host": _tuning.LOOPBACK,
    "spark.driver.bindAddress": _tuning.LOOPBACK,
    "spark.driver.maxResultSize": "0",
    "spark.memory.fraction": "0.4",
    "spark.broadcast.blockSize": "256k",
}

_NO_CONNECT = "Sparsift needs RDDs, so it cannot use Spark Connect. Start a classic session."

_lock = threading.RLock()
_contexts_with_jar: "weakref.WeakSet[SparkContext]" = weakref.WeakSet()


def spark_session(settings: Mapping[str, object] | None = None) -> SparkSession:
    """Returns the running session with Sparsift's jar on it, or else starts one.

    A new session runs on this machine, at 127.0.0.1, with Spark's log off and a quarter of the
    memory as its heap. spark-defaults.conf overrides those defaults, and the settings given here
    override both, as in ``spark_session({"spark.driver.memory": "8g"})``.

    Raises:
        InputError: if Spark is running already with other values for these settings.
        RuntimeError: if there is no suitable Java.
    """
    if is_remote():
        raise InputError(_NO_CONNECT)
    given = {key: _spelled(value) for key, value in (settings or {}).items()}
    with _lock:
        if SparkContext._active_spark_context is None:
            return with_jar(_start(given))
        session = SparkSession.getActiveSession() or SparkSession.builder.getOrCreate()
        for key, value in given.items():
            if session.conf.get(key, None) != value:
                raise InputError(
                    f"{key} came too late, since Spark has started. Restart Python, and call"
                    " spark_session before anything else."
                )
        return with_jar(session)


def with_jar(session: SparkSession) -> SparkSession:
    """Lets a session's driver and executors load Sparsift, if they cannot already."""
    if type(session).__module__.startswith("pyspark.sql.connect"):
        raise InputError(_NO_CONNECT)
    if not isinstance(session, SparkSession):
        raise InputError(f"Expected a SparkSession, but was given {type(session).__name__}.")
    context: Any = session.sparkContext
    if context._jsc is None:
        raise InputError("This Spark session was stopped. Use a running one.")
    with _lock:
        if context not in _contexts_with_jar:
            _add_to_driver(context._jvm)
            shipped = context._jsc.sc().listJars().mkString("\n").splitlines()
            has_jar = any(path.endswith("sparsift.jar") for path in shipped)
            if not (has_jar or _tuning.is_one_jvm(context.master)):
                context._jsc.addJar(_installation.jar().as_uri())
            _contexts_with_jar.add(context)
    return session


def _add_to_driver(jvm: Any) -> None:
    """Adds the jar to the class loader in which spark-submit puts those of --jars."""
    java = jvm.java.lang.System.getProperty("java.specification.version")
    if int(java.split(".")[0]) < _installation.OLDEST_JAVA:
        raise RuntimeError(f"Sparsift needs Java 17 to 25, but Spark runs on {java}.")
    if not isinstance(jvm.org.sparsift.Build, JavaClass):
        # Spark SQL may put a loader of its own on top, which only some threads see.
        loader, shared = jvm.java.lang.Thread.currentThread().getContextClassLoader(), None
        while loader is not None:
            if jvm.org.apache.spark.util.MutableURLClassLoader._java_lang_class.isInstance(loader):
                shared = loader
            loader = loader.getParent()
        if shared is not None:
            shared.addURL(jvm.java.net.URI(_installation.jar().as_uri()).toURL())
    remedy = f"Start Spark with {_installation.jar()} in spark.jars, or add it to the cluster."
    if not isinstance(jvm.org.sparsift.Build, JavaClass):
        raise InputError(f"This Spark cannot take Sparsift's jar while it runs. {remedy}")
    found = jvm.org.sparsift.Build.version()
    if found != _installation.version():
        raise InputError(
            f"Spark has the jar of Sparsift {found}, but this package is"
            f" {_installation.version()}. {remedy}"
        )


def _start(given: dict[str, str]) -> SparkSession:
    # Under spark-submit, or with a master among PySpark's arguments, Spark was set up by the user.
    if "PYSPARK_GATEWAY_PORT" in os.environ or "master" in os.getenv("PYSPARK_SUBMIT_ARGS", ""):
        return SparkSession.builder.config(map=dict(given)).getOrCreate()

    _installation.require_compatible(_installation.find_java(), _tuning.spark_home())
    chosen = _tuning.site_settings() | given
    master = chosen.get("spark.master", "")
    settings = dict(given)
    variables = _tuning.environment(master)
    if _tuning.is_one_machine(master):
        defaults = _LOCAL_SETTINGS | {"spark.driver.memory": _tuning.default_heap()}
        settings |= {key: value for key, value in defaults.items() if key not in chosen}
        first = chosen.get("spark.driver.defaultJavaOptions", "")
        last = chosen.get("spark.driver.extraJavaOptions", "")
        options = shlex.join(_tuning.java_options(f"{first} {last}"))
        settings["spark.driver.defaultJavaOptions"] = f"{options} {first}"
        # Spark would start its Python workers with the first python3 on PATH, which may be another.
        variables["PYSPARK_PYTHON"] = os.environ.get("PYSPARK_PYTHON", sys.executable)
    with _environment(variables):
        return SparkSession.builder.config(map=dict(settings)).getOrCreate()


def _spelled(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


@contextmanager
def _environment(variables: dict[str, str]) -> Iterator[None]:
    """Sets variables for a while, because PySpark gives the JVM this process's environment."""
    before = {name: os.environ[name] for name in variables if name in os.environ}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(before)
