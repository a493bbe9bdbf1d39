"""Hail's regressions on a PLINK fileset, for bench/run, and their agreement with Sparsift's."""

import argparse
import csv
import math
import sys

COVARIATES = ["C1", "C2", "C3", "C4", "C5"]


def regress(fileset: str, model: str, partitions: int, block_size: int) -> None:
    """Write hail.tsv, with the statistic and the p-value of each variant."""
    import hail as hl

    hl.init(
        backend="spark",
        master="local[2]",
        quiet=True,
        log="hail.log",
        spark_conf={
            "spark.driver.host": "127.0.0.1",
            "spark.ui.enabled": "false",
        },
    )
    calls = hl.import_plink(
        f"{fileset}.bed",
        f"{fileset}.bim",
        f"{fileset}.fam",
        n_partitions=partitions,
        quant_pheno=model == "linear",
        reference_genome=None,
    )
    table = hl.import_table(
        f"{fileset}.covar", delimiter=" ", key="IID", types=dict.fromkeys(COVARIATES, hl.tfloat64)
    )
    calls = calls.annotate_cols(**table.select(*COVARIATES)[calls.s])
    covariates = [1.0, *(calls[name] for name in COVARIATES)]
    counts = calls.GT.n_alt_alleles()
    if model == "linear":
        found = hl.linear_regression_rows(
            calls.quant_pheno, counts, covariates, block_size=block_size, pass_through=["rsid"]
        )
        statistic = found.t_stat
    else:
        found = hl.logistic_regression_rows(
            "score", calls.is_case, counts, covariates, pass_through=["rsid"]
        )
        statistic = hl.sqrt(found.chi_sq_stat)
    found = found.annotate(statistic=statistic).key_by()
    found.select("rsid", "statistic", "p_value").export("hail.tsv")


def agree(model: str) -> None:
    """Print the largest difference between the statistics in hail.tsv and out/results.tsv."""
    with open("hail.tsv") as file:
        theirs = {
            row["rsid"]: float(row["statistic"])
            for row in csv.DictReader(file, delimiter="\t")
            if row["statistic"] != "NA"
        }
    with open("out/results.tsv") as file:
        ours = {
            row["id"]: float(row["t"])
            for row in csv.DictReader(file, delimiter="\t")
            # Firth's regression has a statistic of its own, which is not the score test's.
            if row["status"] == "ok" and row.get("effect_method") != "firth"
        }
    # Hail's score test has no sign.
    signed = float if model == "linear" else math.fabs
    shared = ours.keys() & theirs.keys()
    if not shared:
        sys.exit("The two tables have no variant in common.")
    largest = max(abs(signed(ours[name]) - theirs[name]) for name in shared)
    print(f"  largest difference in the statistic, over {len(shared):,} variants: {largest:.2g}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["regress", "agree"])
    parser.add_argument("model", choices=["linear", "logistic"])
    parser.add_argument("--fileset", default="dummy")
    parser.add_argument("--partitions", type=int, default=4)
    parser.add_argument("--block-size", type=int, default=256)
    given = parser.parse_args()
    if given.action == "regress":
        regress(given.fileset, given.model, given.partitions, given.block_size)
    else:
        agree(given.model)


if __name__ == "__main__":
    main()
