"""The settings with which a session or a job starts Spark. They follow jobs/sparsift's."""

import os
import re
import sys
from importlib.util import find_spec
from pathlib import Path

from sparsift import _installation

LOOPBACK = "127.0.0.1"

# A native matrix product blocks garbage collection while it runs, so an allocation may have to
# retry. Later versions of Java have neither the fault nor the option.
_PATIENT_ALLOCATION = (
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:GCLockerRetryAllocationCount=100",
)

# Fully optimising Spark's start-up code costs seconds, while Sparsift's own loops wait in the
# queue. The last three kinds of methods call themselves, and are slow to compile with inlining.
_COMPILER = (
    "-XX:Tier4InvocationThreshold=150000",
    "-XX:Tier4MinInvocationThreshold=18000",
    "-XX:Tier4CompileThreshold=450000",
    "-XX:Tier4BackEdgeThreshold=1200000",
    "-XX:CompileCommand=quiet",
    "-XX:CompileCommand=CompileThresholdScaling,org.sparsift.*::*,0.1",
    "-XX:CompileCommand=dontinline,java.io.Object*::*",
    "-XX:CompileCommand=dontinline,org.apache.spark.util.SizeEstimator*::*",
    "-XX:CompileCommand=dontinline,org.apache.xbean.*::*",
)


def spark_home() -> Path:
    """Returns SPARK_HOME, or else the distribution inside the pyspark package."""
    if os.environ.get("SPARK_HOME"):
        return Path(os.environ["SPARK_HOME"])
    package = find_spec("pyspark")
    if package is None or package.origin is None:
        raise RuntimeError("Spark was not found. Install pyspark, or set SPARK_HOME.")
    return Path(package.origin).parent


def site_settings() -> dict[str, str]:
    """Returns the settings of spark-defaults.conf, which win over Sparsift's own defaults."""
    folder = os.environ.get("SPARK_CONF_DIR") or spark_home() / "conf"
    text = _read(Path(folder, "spark-defaults.conf"))
    return dict(re.findall(r"(?m)^[ \t]*(spark\.[^\s=:]+)[ \t=:]+(.*?)\s*?$", text))


def is_one_machine(master: str) -> bool:
    """Tells whether a master, which may be empty, keeps all the work on this machine."""
    return not master or master.startswith("local")


def is_one_jvm(master: str) -> bool:
    """Tells whether a master, which may be empty, runs its tasks inside the driver."""
    return master in ("", "local") or master.startswith("local[")


def logging_option() -> str:
    """Returns the JVM option that turns Spark's log off."""
    return f"-Dlog4j2.configurationFile={_installation.logging_settings().as_uri()}"


def given_java_options(extra: str) -> str:
    """Returns the user's JVM options, together with those that Java takes from the environment."""
    variables = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    return " ".join([extra, *(os.environ.get(name, "") for name in variables)])


def java_options(extra: str) -> list[str]:
    """Returns the JVM options for a driver that does the work. The user's go after them."""
    options = [*_PATIENT_ALLOCATION, *_COMPILER, "--enable-native-access=ALL-UNNAMED"]
    # Java refuses to start with two collectors.
    if not re.search(r"-XX:\+Use\w+GC", given_java_options(extra)):
        options.append("-XX:+UseParallelGC")
    # A heap that starts small, and grows by small pages, costs a short job a tenth of its time.
    options.append("-XX:InitialRAMPercentage=8")
    if sys.platform == "linux":
        options.append("-XX:+UseTransparentHugePages")
    return [*options, "-Xlog:disable", logging_option()]


def environment(master: str) -> dict[str, str]:
    """Returns the variables to add to the JVM's environment. The user's own values stand."""
    wanted = {"OPENBLAS_NUM_THREADS": "1"}
    if is_one_machine(master):
        wanted["SPARK_LOCAL_IP"] = LOOPBACK
        # OpenBLAS goes by the processor's model, which a virtual machine may hide.
        if "avx512bw" in _read(Path("/proc/cpuinfo")):
            wanted["OPENBLAS_CORETYPE"] = "SkylakeX"
    added = {name: value for name, value in wanted.items() if not os.environ.get(name)}
    # Under the C locale, Java cannot open a file whose name is not ASCII.
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG")
    if sys.platform == "linux" and locale in (None, "", "C", "POSIX"):
        added["LC_ALL"] = "C.UTF-8"
    return added


def default_heap() -> str:
    """Returns a quarter of the machine's or the container's memory. Spark's default is 1 GB."""
    if sys.platform == "win32":
        return "2g"
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        limit = _read(Path("/sys/fs/cgroup", name)).strip()
        if limit.isdigit():
            memory = min(memory, int(limit))
    return f"{max(memory // 4 // 2**20, 1024)}m"


def _read(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""
