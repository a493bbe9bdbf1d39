"""The Python side of bench/images.sh: nilearn as the peer, and a larger study."""

import sys
import time

import nibabel as nib
import numpy as np
from nilearn.maskers import NiftiMasker
from nilearn.mass_univariate import permuted_ols


def time_peer(path: str, statistic: str, flips: int, scaled_to: int) -> float:
    """Seconds for a run of many flips. Only the part that grows with their number is scaled."""
    image = nib.load(path)
    values = image.get_fdata()
    inside = (np.isfinite(values) & (values != 0)).all(axis=3)
    masker = NiftiMasker(nib.Nifti1Image(inside.astype("u1"), image.affine)).fit()
    voxels = masker.transform(image)
    options = {"tfce": True} if statistic == "tfce" else {"threshold": 0.001}

    def seconds(count: int) -> float:
        start = time.perf_counter()
        ones = np.ones((len(voxels), 1))
        permuted_ols(
            ones, voxels, model_intercept=False, masker=masker, n_perm=count, n_jobs=2, random_state=1, **options
        )
        return time.perf_counter() - start

    reading = time.process_time()
    # The first run also starts the workers, which the others then find running.
    first, few, many = seconds(2), seconds(2), seconds(2 + flips)
    return reading + first + (many - few) * scaled_to / flips


def tenfold(path: str, target: str) -> None:
    """Writes ten times the subjects, each a random blend of the real ones."""
    image = nib.load(path)
    values = image.get_fdata()
    subjects = values.shape[3]
    blend = np.random.default_rng(1).normal(size=(subjects, 10 * subjects))
    inside = (np.isfinite(values) & (values != 0)).all(axis=3, keepdims=True)
    nib.save(nib.Nifti1Image(np.where(inside, values @ blend, 0).astype("f4"), image.affine), target)


if __name__ == "__main__":
    if sys.argv[1] == "time":
        print(f"{time_peer(sys.argv[2], sys.argv[3], int(sys.argv[4]), int(sys.argv[5])):.1f}")
    else:
        tenfold(sys.argv[2], sys.argv[3])
