"""The stages under their Java names, by which PySpark finds them when it loads a pipeline.

The folders above have no __init__.py, so that other packages can share the name "org".
Programs should import sparsift.ml instead.
"""

from sparsift.ml import (
    FnpSelector,
    FnpSelectorModel,
    FsrDecider,
    LassClassifier,
    LdaModel,
    PandaClassifier,
)

__all__ = [
    "FnpSelector",
    "FnpSelectorModel",
    "FsrDecider",
    "LassClassifier",
    "LdaModel",
    "PandaClassifier",
]
