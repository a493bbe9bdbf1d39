# shellcheck shell=bash disable=SC2154
# Sourced by bench/run: what the bounds and the estimate of misses add to a screen.

bounds_on_leukemia() {
  sparsift screen --features "$root/data-samples/golub.tsv" \
    --samples "$root/data-samples/golub_samples.tsv" --trait class
}

bench_bounds() {
  make_stats
  echo "The README's first example, beside the last commit without bounds"
  against_commit a229350 bounds_on_leukemia
  echo "A GWAS-SSF table of 10 million rows"
  against_commit a229350 stats_large
}
