"""What the spark.ml stages share: how they reach their Java objects, and report bad input."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from py4j.java_collections import JavaArray
from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.ml.param import Param, Params
from pyspark.ml.util import JavaMLWritable, MLReadable, MLReader
from pyspark.ml.wrapper import JavaParams
from pyspark.sql import DataFrame

from sparsift import _arguments
from sparsift._arguments import Path, wrong
from sparsift._errors import InputError
from sparsift._jvm import Jvm, java_causes, translating

if TYPE_CHECKING:
    from typing_extensions import Self

StageT = TypeVar("StageT", bound="Stage")

# Spark throws the first two for a stage of its own, and the rest for a folder that has none.
_NOT_FOUND = {
    "java.lang.NoSuchMethodException",
    "java.util.NoSuchElementException",
    "org.apache.hadoop.mapred.InvalidInputException",
    "org.apache.spark.sql.AnalysisException",
}

_STORAGE = {
    "java.io.IOException",
    "java.io.FileNotFoundException",
    "org.apache.hadoop.fs.ParentNotDirectoryException",
    "org.apache.hadoop.security.AccessControlException",
}


def param(name: str, doc: str, converter: Any) -> Param[Any]:
    """Declares a parameter in a class. PySpark copies it for each instance."""
    return Param(Params._dummy(), name, doc, converter)


def spark_frame(dataset: object) -> DataFrame:
    """Returns the data for a stage, which must be in Spark."""
    if not isinstance(dataset, DataFrame):
        raise wrong("a Spark DataFrame", dataset)
    return dataset


class Stage(JavaParams, JavaMLWritable, MLReadable[Any]):
    """A stage that wraps one of org.sparsift.ml. Its defaults and its checks are Java's."""

    _JAVA_CLASS: ClassVar[str]
    _java_obj: Any

    @classmethod
    def read(cls) -> MLReader[Self]:
        """Returns a reader for stages of this class."""
        return _Reader(cls)

    @classmethod
    def load(cls, path: Path) -> Self:
        """Loads a stage of this class that Java or Python saved."""
        return _Reader(cls).load(path)

    def save(self, path: Path) -> None:
        """Saves the stage, in a form that Java loads too."""
        folder, jvm = _arguments.path(path), Jvm()
        try:
            return jvm.call(lambda: self.write().save(_named(folder(jvm))))
        except (Py4JJavaError, PySparkException) as failure:
            causes = java_causes(failure)
            reason = next((text for kind, text in causes.items() if kind in _STORAGE), None)
            if reason is None:
                raise
        if "already exists" in reason:
            raise InputError(f"{path} exists already. Replace it with write().overwrite().save.")
        raise OSError(f"{path} could not be written: {reason}")

    def set(self, param: Param[Any], value: Any) -> None:
        """Sets a parameter, or raises InputError if its value cannot be used."""
        self._set(**{self._resolveParam(param).name: value})

    def _create(self, **given: object) -> None:
        """Makes the Java object, and sets those of a constructor's arguments that were given."""
        self._java_obj = Jvm().type(self._JAVA_CLASS)(self.uid)
        self._transfer_params_from_java()
        self._set(**{name: value for name, value in given.items() if value is not None})

    def _set(self, **values: Any) -> Self:
        for name, value in values.items():
            parameter = self.getParam(name)
            converted = parameter.typeConverter(value)
            self._make_java_param_pair(parameter, converted)
            self._paramMap[parameter] = converted
        return self

    def _make_java_param_pair(self, param: Param[Any], value: Any) -> Any:
        # Java checks a value when it pairs it with its parameter. A grid's values come straight
        # here, and so are converted here too.
        pair = super()._make_java_param_pair
        return translating(lambda: pair(param, param.typeConverter(value)))

    def _create_params_from_java(self) -> None:
        """Adds nothing, since the only undeclared parameters are a model's private contents."""

    def _transfer_params_from_java(self) -> None:
        # PySpark's own version leaves a default that is an array as a Java object.
        java = self._java_obj
        for parameter in self.params:
            theirs = java.getParam(parameter.name)
            if java.hasDefault(theirs):
                self._defaultParamMap[parameter] = _plain(java.getDefault(theirs).get())
            if java.isSet(theirs):
                self._paramMap[parameter] = _plain(java.getOrDefault(theirs))

    def _transfer_params_to_java(self) -> None:
        # The defaults came from Java, so only the values that were set go back.
        for parameter, value in self._paramMap.items():
            self._java_obj.set(self._make_java_param_pair(parameter, value))

    def _get(self, name: str) -> Any:
        if not self.isDefined(name):
            raise InputError(f"This stage has no value for {name}. Ask isDefined first.")
        return self.getOrDefault(name)


class _Reader(MLReader[StageT]):
    def __init__(self, stage: type[StageT]) -> None:
        super().__init__()
        self._stage = stage

    def load(self, path: Path) -> StageT:
        folder, jvm = _arguments.path(path), Jvm(self._sparkSession)
        try:
            java = jvm.call(lambda: jvm.type(self._stage._JAVA_CLASS).load(_named(folder(jvm))))
            loaded: StageT = self._stage._from_java(java)
            return loaded
        except (Py4JJavaError, PySparkException) as failure:
            if _NOT_FOUND.isdisjoint(java_causes(failure)):
                raise
        raise InputError(
            f"{path} holds no saved stage of this class. Name the folder that its save made."
        )


def _named(folder: str) -> str:
    if not folder:
        raise wrong("a path", folder)
    return folder


def _plain(value: Any) -> Any:
    return list(value) if isinstance(value, JavaArray) else value
