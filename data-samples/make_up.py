"""Writes the made-up data of a walk-through: make_up.py gwas|rnaseq|imaging FOLDER."""

import argparse
import math
import random
import struct
from collections.abc import Iterable, Sequence
from itertools import product
from pathlib import Path
from statistics import NormalDist

Voxel = tuple[int, int, int]


class Draws:
    """Random numbers from random() alone, whose sequence Python keeps from version to version."""

    def __init__(self, seed: int) -> None:
        self.uniform = random.Random(seed).random

    def below(self, limit: int) -> int:
        """Returns a whole number from 0 to limit - 1."""
        return int(limit * self.uniform())

    def normal(self, mean: float = 0, deviation: float = 1) -> float:
        """Returns a normal value."""
        return NormalDist(mean, deviation).inv_cdf(self.uniform())

    def poisson(self, mean: float) -> int:
        """Returns a Poisson count, by the normal approximation where the mean is large."""
        if mean > 50:
            return max(0, round(self.normal(mean, math.sqrt(mean))))
        count, remaining = 0, self.uniform()
        while remaining > math.exp(-mean):
            count, remaining = count + 1, remaining * self.uniform()
        return count


def write_table(file: Path, rows: Iterable[Sequence[object]]) -> None:
    """Writes rows with tabs between their fields."""
    file.write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))


def write_bed(file: Path, variants: Iterable[Sequence[int]]) -> None:
    """Writes counts of the first allele as PLINK 1 does, four samples to a byte."""
    codes = (0b11, 0b10, 0b00)
    packed = bytearray(b"\x6c\x1b\x01")
    for counts in variants:
        for start in range(0, len(counts), 4):
            packed.append(sum(codes[n] << 2 * i for i, n in enumerate(counts[start : start + 4])))
    file.write_bytes(packed)


def write_nifti(file: Path, shape: Voxel, millimetres: float, values: Sequence[float]) -> None:
    """Writes a NIfTI-1 volume of floats, whose middle is the origin and whose x varies fastest."""
    header = bytearray(352)
    struct.pack_into("<i", header, 0, 348)  # sizeof_hdr
    struct.pack_into("<8h", header, 40, 3, *shape, 1, 1, 1, 1)  # dim
    struct.pack_into("<2h", header, 70, 16, 32)  # datatype and bitpix
    struct.pack_into("<4f", header, 76, 1, *[millimetres] * 3)  # pixdim
    struct.pack_into("<f", header, 108, len(header))  # vox_offset
    struct.pack_into("<b", header, 123, 2)  # xyzt_units
    struct.pack_into("<h", header, 254, 1)  # sform_code
    for axis, size in enumerate(shape):
        row = [0.0, 0.0, 0.0, -millimetres * (size // 2)]
        row[axis] = millimetres
        struct.pack_into("<4f", header, 280 + 16 * axis, *row)  # srow_x, srow_y and srow_z
    header[344:348] = b"n+1\0"
    file.write_bytes(header + struct.pack(f"<{len(values)}f", *values))


def linked_block(draws: Draws, populations: Sequence[int], size: int) -> list[list[int]]:
    """Returns the allele counts of linked variants, for two siblings from each family."""
    founders = [[draws.below(2)] for _ in range(12)]
    for founder in founders:
        while len(founder) < size:
            founder.append(founder[-1] ^ (draws.uniform() < 0.12))
    # Each population has its own mix of the founders' haplotypes.
    pools = [founders * 2 + [founders[draws.below(12)] for _ in range(12)] for _ in range(2)]
    people = []
    for population in populations:
        pool = pools[population]
        parents = [[pool[draws.below(len(pool))] for _ in range(2)] for _ in range(2)]
        for _ in range(2):
            first, second = (parent[draws.below(2)] for parent in parents)
            people.append([a + b for a, b in zip(first, second, strict=True)])
    return [list(counts) for counts in zip(*people, strict=True)]


def gwas(folder: Path) -> None:
    """Writes pairs of siblings from two populations, whose trait has ten causal variants."""
    draws = Draws(1)
    populations = [family % 2 for family in range(400)]
    people = [(f"f{i // 2:03}", f"p{i:03}") for i in range(2 * len(populations))]
    sites: list[tuple[int, str, int, int, str, str]] = []
    variants = []
    for chromosome, block in product(range(1, 9), range(50)):
        for offset, counts in enumerate(linked_block(draws, populations, 10)):
            if 0.05 < sum(counts) / len(counts) / 2 < 0.95:
                position = 1_000_000 * block + 400_000 + 20_000 * offset
                sites.append((chromosome, f"v{len(sites):04}", 0, position, "A", "G"))
                variants.append(counts)
    stretch = len(sites) // 10
    effects = {
        stretch * i + draws.below(stretch): round((-1) ** i * (0.24 + 0.025 * i), 3)
        for i in range(10)
    }
    traits: list[Sequence[object]] = [("IID", "ldl", "age", "sex")]
    for i, (_, name) in enumerate(people):
        age, sex = 30 + draws.below(40), draws.below(2)
        genetic = sum(effect * variants[v][i] for v, effect in effects.items())
        ldl = 3 + genetic + 1.2 * populations[i // 2] + 0.02 * age + 0.2 * sex + draws.normal()
        traits.append((name, round(ldl, 3), age, "FM"[sex]))
    write_bed(folder / "cohort.bed", variants)
    write_table(folder / "cohort.bim", sites)
    write_table(folder / "cohort.fam", [(*person, 0, 0, 0, -9) for person in people])
    write_table(folder / "traits.tsv", traits)
    causes = [(sites[v][1], sites[v][0], sites[v][3], effect) for v, effect in effects.items()]
    write_table(folder / "truth.tsv", [("id", "chromosome", "position", "effect"), *causes])


def rnaseq(folder: Path) -> None:
    """Writes read counts of eight donors' cells with and without a drug that changes 300 genes."""
    draws = Draws(2)
    samples = list(product(range(8), ("untreated", "treated")))
    names = [f"d{donor + 1}_{condition}" for donor, condition in samples]
    depths = [0.7 + 0.6 * draws.uniform() for _ in samples]
    counts: list[Sequence[object]] = [("gene", *names)]
    truth: list[Sequence[object]] = [("id", "log2_fold_change")]
    for gene in range(4000):
        name, level = f"g{gene:04}", draws.normal(6.5, 2.5)
        change = round(draws.normal(0, 1.2), 3) if gene < 300 else 0
        donors = [draws.normal(0, 0.5) for _ in range(8)]
        noise = 0.22 * math.exp(draws.normal(0, 0.25))
        logs = [
            draws.normal(level + donors[d] + change * (c == "treated"), noise) for d, c in samples
        ]
        reads = [draws.poisson(depth * 2**log) for depth, log in zip(depths, logs, strict=True)]
        counts.append((name, *reads))
        if gene < 300:
            truth.append((name, change))
    design = [(name, f"d{d + 1}", c) for name, (d, c) in zip(names, samples, strict=True)]
    write_table(folder / "counts.tsv", counts)
    write_table(folder / "samples.tsv", [("sample", "donor", "condition"), *design])
    write_table(folder / "truth.tsv", truth)


def smooth_noise(draws: Draws, shape: Voxel) -> list[float]:
    """Returns noise of variance 1 in which neighbouring voxels are correlated."""
    values = [draws.normal() for _ in range(math.prod(shape))]
    for step in (1, shape[0], shape[0] * shape[1]):
        values = [
            (values[i - 2 * step] + 2 * values[i - step] + value) / math.sqrt(6)
            for i, value in enumerate(values)
        ]
    return values


def imaging(folder: Path) -> None:
    """Writes a map for each of 20 controls and 20 patients, who differ in one ball of voxels."""
    draws = Draws(3)
    shape, millimetres = (28, 34, 28), 5
    centre, radius = (30, -20, 10), 18
    places = [
        [millimetres * (index - size // 2) for index, size in zip((i, j, k), shape, strict=True)]
        for k, j, i in product(*map(range, reversed(shape)))
    ]
    in_brain = [math.hypot(x / 65, y / 80, z / 60) < 1 for x, y, z in places]
    in_ball = [math.dist(place, centre) < radius for place in places]
    subjects: list[Sequence[object]] = [("subject", "file", "group", "age")]
    for subject in range(40):
        name, patient, age = f"s{subject + 1:02}", subject % 2, 20 + draws.below(50)
        values = [
            brain * (noise + 0.01 * age + 1.1 * patient * ball)
            for noise, brain, ball in zip(
                smooth_noise(draws, shape), in_brain, in_ball, strict=True
            )
        ]
        write_nifti(folder / f"{name}.nii", shape, millimetres, values)
        subjects.append((name, f"{name}.nii", ("control", "patient")[patient], age))
    write_table(folder / "subjects.tsv", subjects)
    truth = [("x_mm", "y_mm", "z_mm", "radius_mm", "voxels"), (*centre, radius, sum(in_ball))]
    write_table(folder / "truth.tsv", truth)


def main() -> None:
    """Writes the study that the command line names."""
    studies = {study.__name__: study for study in (gwas, rnaseq, imaging)}
    parser = argparse.ArgumentParser(description="Writes the made-up data of a walk-through.")
    parser.add_argument("study", choices=studies)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    studies[arguments.study](arguments.folder)


if __name__ == "__main__":
    main()
