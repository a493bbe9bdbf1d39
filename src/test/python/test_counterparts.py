"""Holds the Python classes to the Java ones, by reflection."""

import inspect
import re
import typing

import pytest

import sparsift
import sparsift.ml
from sparsift import (
    BonusAnalysis,
    ClassifyAnalysis,
    Features,
    IntervalsAnalysis,
    Loci,
    Output,
    Samples,
    ScoreAnalysis,
    ScreenAnalysis,
    SimulateAnalysis,
    Statistics,
    TrainAnalysis,
    _tuning,
)
from sparsift._jvm import Jvm

FEATURES, SAMPLES, STATISTICS = Features.at("f"), Samples.at("s"), Statistics.at("t")

# Reflection cannot see that these methods are marked @Internal.
INTERNAL = {"check", "runFor", "files"}

EXAMPLES = [
    FEATURES,
    SAMPLES,
    STATISTICS,
    Loci.none(),
    Output.at("o"),
    ScoreAnalysis.of(FEATURES, SAMPLES, "a", "b"),
    ScreenAnalysis.of(STATISTICS),
    IntervalsAnalysis.of(STATISTICS),
    BonusAnalysis.of(ScoreAnalysis.of(FEATURES, SAMPLES, "a", "b")),
    TrainAnalysis.of(FEATURES, SAMPLES, "a"),
    ClassifyAnalysis.of("m", FEATURES),
    SimulateAnalysis.of("s"),
]

ARGUMENTS = {type(example).__name__: example for example in EXAMPLES} | {
    "int": 3,
    "long": 3,
    "double": 1,
    "double[]": [0.5, 0.5],
    "String": "text",
    "String[]": ["a", "b"],
    "Collection": ["a", "b"],
}


def python_name(java_name):
    return "and_" if java_name == "and" else re.sub("([A-Z])", r"_\1", java_name).lower()


def public_methods(jvm, name):
    """A class's API: what Sparsift declares, less what is internal or made by the compiler."""
    return [
        method
        for method in jvm.type(name)._java_lang_class.getMethods()
        if method.getDeclaringClass().getName().startswith("org.sparsift")
        and not (method.isBridge() or method.getName() in INTERNAL)
    ]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: type(example).__name__)
def test_every_java_setting_can_be_made_from_python(spark, example):
    jvm = Jvm(spark)
    methods = public_methods(jvm, f"analysis.{type(example).__name__}")
    ours = {name for name in dir(example) if not name.startswith("_")}
    assert ours == {python_name(method.getName()) for method in methods}

    for method in methods:
        if " static " in method.toString() or method.getName() == "run":
            continue
        function = getattr(example, python_name(method.getName()))
        types = list(method.getParameterTypes())
        if types and types[0].isEnum():
            words = {it.name().lower().replace("_", "-") for it in types[0].getEnumConstants()}
            hint = next(iter(inspect.signature(function).parameters.values())).annotation
            assert set(typing.get_args(function.__globals__[hint])) == words
            calls = [[word] for word in words]
        else:
            calls = [[ARGUMENTS[kind.getSimpleName()] for kind in types]]
        for arguments in calls:
            changed = function(*arguments)
            assert changed._calls[:-1] == example._calls
            assert changed._calls[-1][0] == method.getName()
            assert changed._build(jvm).getClass().getSimpleName() == type(example).__name__


@pytest.mark.parametrize("name", [name for name in sparsift.__all__ if name.endswith("Outcome")])
def test_every_figure_of_an_outcome_is_offered(spark, name):
    theirs = {python_name(it.getName()) for it in public_methods(Jvm(spark), f"analysis.{name}")}
    # These two give objects of the array API.
    assert theirs - {"envelope", "null_model"} <= set(dir(getattr(sparsift, name)))


@pytest.mark.parametrize("name", sparsift.ml.__all__)
def test_every_getter_and_setter_of_a_stage_is_offered(spark, name):
    def accessors(names):
        return {it for it in names if re.match("[gs]et(?!Param$|OrDefault|Default)[A-Z]", it)}

    theirs = accessors(method.getName() for method in public_methods(Jvm(spark), f"ml.{name}"))
    assert accessors(dir(getattr(sparsift.ml, name))) == theirs


def test_the_jvm_is_tuned_as_the_launcher_tunes_it(root):
    launcher = (root / "jobs" / "build.sh").read_text()
    ours = " ".join(_tuning.java_options(""))
    for option in re.findall(r"-XX:(?:Tier4|Initial|GCLocker)\w+=\d+", launcher):
        assert option in ours
    assert "-XX:+UseParallelGC" in ours
    assert "-XX:+UseParallelGC" not in _tuning.java_options("-XX:+UseG1GC")


def test_the_version_is_that_of_the_pom(root):
    assert f"<version>{sparsift.__version__}</version>" in (root / "pom.xml").read_text()[:600]
