# shellcheck shell=bash disable=SC2154
# Sourced by bench/run: PANDA and LASS.

bench_panda() {
  need Rscript r-cran-ecosolver
  local model
  compile stats/lda/PandaBenchmark
  for model in ar1 sparse; do
    echo "PANDA's path at p = 400 and 200 samples a class, model $model"
    plain_java org.sparsift.stats.lda.PandaBenchmark "$model"
    Rscript "$root/bench/panda.R"
  done
}

lass_replicate() {
  sparsift simulate --study "$root/conf/studies/lass-table1.conf" --replicates 1
}

bench_lass() {
  echo "One replicate of each of the 18 scenarios of LASS's Table 1"
  against_first_release lass_replicate
}

wide_ours() {
  sparsift train --features wide.tsv --samples wide_groups.tsv --label group --method panda --top 0 \
    --conf spark.driver.memory=1g
}

bench_wide() {
  need Rscript r-base-core
  [ -f wide_groups.tsv ] || Rscript -e 'set.seed(1); ids <- paste0("s", 1:200); group <- rep(0:1, 100)
    x <- matrix(rnorm(20000 * 200), 20000, dimnames = list(paste0("g", 1:20000), ids))
    x[1:10, group == 1] <- x[1:10, group == 1] + 0.8
    write.table(round(x, 5), "wide.tsv", sep = "\t", quote = FALSE, col.names = NA)
    write.table(data.frame(id = ids, group), "wide_groups.tsv", sep = "\t", quote = FALSE, row.names = FALSE)'
  echo "PANDA on 20,000 unscreened features x 200 samples, in a 1 GB heap: $(seconds wide_ours) s"
}
