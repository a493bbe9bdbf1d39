"""The features to analyse, and how linked variants among them are grouped."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

import pandas as pd

from sparsift import _frames
from sparsift._arguments import (
    Label,
    Path,
    choice,
    instance,
    label,
    number,
    ordered_ids,
    path,
    whole,
)
from sparsift._errors import InputError
from sparsift._frames import Table
from sparsift._recipe import Recipe

Orientation = Literal["features-in-rows", "samples-in-rows"]


class Features(Recipe):
    """The features to analyse, by samples: a file, or a DataFrame with one row a feature.

    A pandas DataFrame needs no more arguments if its index has the features' IDs and each column
    is a sample. A Spark DataFrame has a column of IDs and a column of vectors or arrays, and
    sample_ids says whose each value is. A pandas DataFrame may have that form too.
    """

    @classmethod
    def at(cls, location: Path) -> Features:
        """A PLINK fileset, BGEN, a VCF, a matrix in text or Parquet, or a 4-D NIfTI image.

        A list with commas, or a pattern such as chr*.pgen, is read as one source.
        """
        return cls._start("at", path(location))

    @classmethod
    def of_images(cls, column: Label) -> Features:
        """Subjects' NIfTI images, whose files this column of the samples names."""
        return cls._start("ofImages", label(column))

    @classmethod
    def of_measurements(
        cls,
        table: Table,
        id_column: Label | None = None,
        values_column: Label | None = None,
        sample_ids: Iterable[Label] | None = None,
    ) -> Features:
        """Measurements or read counts. An effect is the feature's change per unit of the trait."""
        return cls._of("ofMeasurements", table, id_column, values_column, sample_ids)

    @classmethod
    def of_allele_counts(
        cls,
        table: Table,
        id_column: Label | None = None,
        values_column: Label | None = None,
        sample_ids: Iterable[Label] | None = None,
    ) -> Features:
        """Genotypes of 0, 1 or 2. An effect is the change in the trait per allele.

        The columns chromosome, base_pair_location, effect_allele and other_allele are used if they
        are there. Values of -1 and -9 are missing.
        """
        return cls._of("ofAlleleCounts", table, id_column, values_column, sample_ids)

    @classmethod
    def of_dosages(
        cls,
        table: Table,
        id_column: Label | None = None,
        values_column: Label | None = None,
        sample_ids: Iterable[Label] | None = None,
    ) -> Features:
        """As of_allele_counts, for expected counts from 0 to 2."""
        return cls._of("ofDosages", table, id_column, values_column, sample_ids)

    def with_feature_column(self, column: Label) -> Features:
        """The column that names the features of a matrix in a file, by name or number from 1."""
        return self._then("withFeatureColumn", label(column))

    def with_mask(self, image: Path) -> Features:
        """Tests only the voxels that are not 0 in this image."""
        return self._then("withMask", path(image))

    def with_orientation(self, orientation: Orientation) -> Features:
        """What a row of a matrix in a file is. By default the sample IDs tell."""
        constant = choice(orientation, Orientation, "analysis.Features$Orientation")
        return self._then("withOrientation", constant)

    def with_dosage(self) -> Features:
        """Reads a VCF's DS field instead of GT."""
        return self._then("withDosage")

    def with_bgen_sample(self, file: Path) -> Features:
        """A BGEN file's .sample file, if that does not lie beside it under the same name."""
        return self._then("withBgenSample", path(file))

    def with_keep(self, file: Path) -> Features:
        """Uses only the samples that a file lists, by IID or by FID and IID."""
        return self._then("withKeep", path(file))

    def with_remove(self, file: Path) -> Features:
        """Leaves out the samples that a file lists."""
        return self._then("withRemove", path(file))

    def with_extract(self, file: Path) -> Features:
        """Sets aside the features whose IDs are not in a file, which has one a line."""
        return self._then("withExtract", path(file))

    def with_exclude(self, file: Path) -> Features:
        """Sets aside the features whose IDs are in a file, which has one a line."""
        return self._then("withExclude", path(file))

    @classmethod
    def _of(
        cls, factory: str, table: object, id_column: object, values: object, sample_ids: object
    ) -> Features:
        if isinstance(table, pd.DataFrame):
            sites = () if factory == "ofMeasurements" else _frames.SITE_COLUMNS
            rows, samples = _frames.matrix(table, id_column, values, sample_ids, sites)
            id_column, values = "id", "values"
        else:
            rows = _frames.spark_frame(table)
            if id_column is None or values is None or sample_ids is None:
                raise InputError(
                    "A Spark DataFrame of features needs id_column, values_column and sample_ids."
                )
            samples = ordered_ids(sample_ids)
        return cls._start(
            factory, rows, label(id_column), label(values), lambda jvm: jvm.send(samples)
        )


class Loci(Recipe):
    """How linked variants are grouped into loci and clumps."""

    @classmethod
    def with_defaults(cls) -> Loci:
        """Linkage comes from the analysed genotypes if there are any, and else from distance."""
        return cls._start("withDefaults")

    @classmethod
    def none(cls) -> Loci:
        """No loci and no clumps."""
        return cls._start("none")

    def with_ld(self, panel: Features) -> Loci:
        """Takes the linkage from other genotypes, of the study's ancestry and genome build."""
        return self._then("withLd", instance(panel, Features))

    def with_ld_blocks(self, file: Path) -> Loci:
        """Takes the blocks from a file, with a chromosome, a start and a stop on each line."""
        return self._then("withLdBlocks", path(file))

    def with_ld_block_size(self, base_pairs: int) -> Loci:
        """The length of a block. By default it follows from the linkage, or is 1 Mb."""
        return self._then("withLdBlockSize", whole(base_pairs, bits=64))

    def with_clump_p1(self, p_value: float) -> Loci:
        """The largest p-value of a clump's lead. The default is 0.0001."""
        return self._then("withClumpP1", number(p_value))

    def with_clump_p2(self, p_value: float) -> Loci:
        """The largest p-value of a member that a clump lists by its ID. The default is 0.01."""
        return self._then("withClumpP2", number(p_value))

    def with_clump_kb(self, kilobases: float) -> Loci:
        """A clump's members are nearer than this to its lead. The default is 250."""
        return self._then("withClumpKb", number(kilobases))

    def with_clump_r2(self, r_squared: float) -> Loci:
        """The least r squared of a clump's member with its lead. The default is 0.5."""
        return self._then("withClumpR2", number(r_squared))
