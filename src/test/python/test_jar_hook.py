"""The build hook, on a made-up checkout whose Maven is a script."""

import os
import runpy

import pytest


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    for folder in ("src/main/java", "src/main/resources", "target", "jdk/bin", "tools"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "pom.xml").touch()
    (tmp_path / "jdk/bin/javac").touch(0o755)
    (tmp_path / "tools/mvn").write_text("#!/bin/sh\necho built >target/sparsift.jar\n")
    (tmp_path / "tools/mvn").chmod(0o755)
    (tmp_path / "target/sparsift.jar").write_text("old\n")
    monkeypatch.setenv("JAVA_HOME", str(tmp_path / "jdk"))
    monkeypatch.setenv("PATH", str(tmp_path / "tools"))
    return tmp_path


@pytest.fixture
def packed_jar(root, checkout):
    def build():
        hook = runpy.run_path(str(root / "src/build/jar_hook.py"))["JarHook"](
            str(checkout), {}, None, None, "", "wheel"
        )
        data = {"force_include": {}}
        try:
            hook.initialize("standard", data)
            with open(next(iter(data["force_include"]))) as jar:
                return jar.read()
        finally:
            hook.finalize("standard", data, "")

    return build


def test_maven_runs_only_if_the_jar_is_stale(checkout, packed_jar):
    assert packed_jar() == "old\n"
    os.utime(checkout / "target/sparsift.jar", (0, 0))
    assert packed_jar() == "built\n"


@pytest.mark.parametrize(("tool", "name"), [("tools/mvn", "Maven"), ("jdk/bin/javac", "A JDK")])
def test_a_missing_tool_is_named(checkout, packed_jar, tool, name):
    (checkout / "target/sparsift.jar").unlink()
    (checkout / tool).unlink()
    with pytest.raises(SystemExit, match=f"{name} was not found"):
        packed_jar()
