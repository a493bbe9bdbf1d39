"""Puts Sparsift's jar in the wheel, and first runs Maven if the jar is missing or stale."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    """The hook that pyproject.toml names."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Adds the jar and the logging settings to the wheel's files."""
        root = Path(self.root)
        jar = root / "target" / "sparsift.jar"
        self._scratch = tempfile.TemporaryDirectory()
        with _launcher_lock(root):
            if not _is_fresh(jar, root):
                _build(root)
                jar.touch()
            # An editable install uses the checkout's own files.
            if version == "editable":
                return
            # The wheel is written after the lock is released, so it takes a private copy.
            copy = shutil.copy(jar, self._scratch.name)
        build_data["force_include"][copy] = "sparsift/sparsift.jar"
        build_data["force_include"]["conf/log4j2.properties"] = "sparsift/log4j2.properties"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        """Removes the private copy of the jar."""
        self._scratch.cleanup()


@contextmanager
def _launcher_lock(root: Path) -> Iterator[None]:
    """Holds the lock under which jobs/sparsift builds, so that two builds never overlap."""
    (root / "target").mkdir(exist_ok=True)
    with open(root / "target" / "launcher.lock", "a") as lock:
        if sys.platform != "win32":
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def _is_fresh(jar: Path, root: Path) -> bool:
    """Tells whether the jar is newer than its sources. A folder's time shows a deleted file."""
    sources = [root / "pom.xml"]
    for folder in (root / "src/main/java", root / "src/main/resources"):
        sources += [folder, *folder.rglob("*")]
    return jar.is_file() and all(path.stat().st_mtime <= jar.stat().st_mtime for path in sources)


def _build(root: Path) -> None:
    java_home = os.environ.get("JAVA_HOME")
    if not shutil.which("javac", path=os.path.join(java_home, "bin") if java_home else None):
        sys.exit(
            "Error: A JDK was not found, so Sparsift's jar cannot be built."
            " Install one from 17 to 25, or set JAVA_HOME."
        )
    maven = shutil.which("mvn")
    if not maven:
        sys.exit(
            "Error: Maven was not found, so Sparsift's jar cannot be built."
            " Install it, or install a wheel that was built elsewhere."
        )
    command = [maven, "-B", "-q", "-Dmaven.test.skip=true", "package"]
    if subprocess.run(command, cwd=root, stdin=subprocess.DEVNULL, check=False).returncode:
        sys.exit("Error: Maven could not build Sparsift's jar. Its messages are above.")
