"""Starts a job in one JVM, on the Spark inside the pyspark package.

This calls the class behind spark-submit directly. The script would start a second JVM, and its
class path and options would keep Java from reusing the classes that an earlier run loaded.
"""

import contextlib
import hashlib
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from sparsift import _installation, _tuning

MAIN_CLASS = "org.sparsift.job.Main"

# Each installation that was used has a cache of about 100 MB, and only the newest are kept.
_CACHES_KEPT = 3

# Java 24 dropped a package that Spark still opens, and warns of it at every start.
_JAVA_WITHOUT_SECURITY_ACTIONS = 24


class LocalDriver:
    """One combination of Java, Spark and Sparsift, with a cache that makes it start sooner."""

    def __init__(self, java: _installation.Java, home: Path, settings: dict[str, str]) -> None:
        self._java = java
        self._settings = settings
        jars = [_installation.jar(), *sorted(home.glob("jars/*.jar"))]
        self._class_path = os.pathsep.join(map(str, jars))
        identity = repr([java, [(str(jar), jar.stat().st_mtime_ns) for jar in jars]])
        caches = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
        self._cache = Path(caches, "sparsift", hashlib.sha256(identity.encode()).hexdigest()[:16])

    def command(self, heap: list[str], submit: list[str], arguments: list[str]) -> list[str]:
        """Returns the command line for these options of the JVM, of spark-submit and of the job."""
        extra = self._settings.get("spark.driver.extraJavaOptions", "")
        options = [*self._module_options(), *_tuning.java_options(extra), *heap, *extra.split()]
        # Java 17 can crash when an agent or a profiler rewrites archived classes.
        if not re.search("agent|FlightRecord", _tuning.given_java_options(extra)):
            archive = self._cache / "classes.jsa"
            options += [f"-XX:SharedArchiveFile={archive}"] if os.path.isfile(archive) else []
        more = (self._settings.get("spark.driver.extraClassPath"), os.getenv("HADOOP_CONF_DIR"))
        class_path = os.pathsep.join(filter(None, [self._class_path, *more]))
        return self._submission(options, class_path, submit, arguments)

    def rehearse_once(self) -> None:
        """Records the classes that a small job loads, which takes seconds off each later start.

        A job runs without them too, so a cache that cannot be written is passed over.
        """
        if os.path.isdir(self._cache):
            return
        with contextlib.suppress(OSError):
            self._cache.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(prefix=".new", dir=self._cache.parent) as scratch:
                if sys.stderr.isatty():
                    print("Preparing Sparsift. Later jobs start sooner.", file=sys.stderr)
                # The cache appears whole, by a rename, so parallel first runs are safe.
                self._rehearse(Path(scratch)).rename(self._cache)
            caches = sorted(self._cache.parent.glob("[0-9a-f]" * 16), key=os.path.getmtime)
            for old in caches[:-_CACHES_KEPT]:
                shutil.rmtree(old)

    def _rehearse(self, scratch: Path) -> Path:
        """Screens made-up data in a scratch folder, and returns a folder with the new cache."""
        cache = scratch / "cache"
        cache.mkdir()
        modules = self._module_options()
        (cache / "module-options").write_text(" ".join(modules))
        archive = cache / "classes.jsa"
        options = [*modules, *_tuning.java_options(""), f"-XX:ArchiveClassesAtExit={archive}"]
        _write_example(scratch)
        job = ["screen", "--features", "features.tsv", "--samples", "samples.tsv"]
        job += ["--trait", "class", "--partitions", "2", "--permutations", "20", "--out", "out"]
        finished = subprocess.run(
            self._submission(options, self._class_path, ["--class", MAIN_CLASS], job),
            cwd=scratch,
            env={**os.environ, **_tuning.environment("local"), "SPARK_CONF_DIR": str(scratch)},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
        )
        if finished.returncode:
            archive.unlink(missing_ok=True)
        return cache

    def _submission(
        self, options: list[str], class_path: str, submit: list[str], arguments: list[str]
    ) -> list[str]:
        java = [os.path.abspath(self._java.command), *options, "-cp", class_path]
        # The jar is on the class path already, so Spark need not serve it to itself.
        return [*java, "org.apache.spark.deploy.SparkSubmit", *submit, "spark-internal", *arguments]

    def _module_options(self) -> list[str]:
        """Returns the options by which this Spark opens Java's own modules."""
        with contextlib.suppress(OSError):
            return (self._cache / "module-options").read_text().split()
        answer = subprocess.run(
            [self._java.command, "-cp", self._class_path, "org.sparsift.job.ModuleOptions"],
            capture_output=True,
            text=True,
            check=False,
        )
        if answer.returncode:
            raise RuntimeError(f"Java could not load Spark: {answer.stderr.strip()}")
        # The incubating vector module would turn class sharing off, and OpenBLAS does its work.
        unwanted = {"--add-modules=jdk.incubator.vector"}
        if self._java.major >= _JAVA_WITHOUT_SECURITY_ACTIONS:
            unwanted.add("--add-opens=java.base/sun.security.action=ALL-UNNAMED")
        return [word for word in answer.stdout.split() if word[0] == "-" and word not in unwanted]


def _write_example(folder: Path) -> None:
    """Writes a small matrix and its samples. A few features differ between the two classes."""
    noise = random.Random(1)
    samples = range(20)
    lines = ["\t".join(["id", *(f"s{i}" for i in samples)])]
    for feature in range(200):
        values = (noise.random() + (feature < 20 and i % 2) for i in samples)
        lines.append("\t".join([f"f{feature}", *(f"{value:.3f}" for value in values)]))
    (folder / "features.tsv").write_text("\n".join(lines) + "\n")
    classes = "".join(f"s{i}\t{'ab'[i % 2]}\n" for i in samples)
    (folder / "samples.tsv").write_text(f"sample\tclass\n{classes}")
