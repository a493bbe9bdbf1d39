# shellcheck shell=bash disable=SC2154
# Sourced by bench/run: the jobs that read tables of statistics.

stats_peer() {
  Rscript -e 'x <- read.delim("stats10.tsv"); x[["q"]] <- p.adjust(x[["p_value"]], "BH")
    write.table(x, "adjusted.tsv", sep = "\t", quote = FALSE, row.names = FALSE)'
}

stats_large() {
  sparsift screen --stats stats10.tsv
}

stats_small() {
  sparsift screen --stats stats1.tsv
}

make_stats() {
  need Rscript r-base-core
  if [ ! -f stats1.tsv ]; then
    Rscript -e 'set.seed(1); m <- 1e7; z <- rnorm(m) + 4 * (runif(m) < 0.002); se <- signif(runif(m, 0.01, 0.05), 6)
      x <- data.frame(chromosome = rep(1:20, each = m / 20), base_pair_location = 301L * seq_len(m / 20),
        effect_allele = sample(c("A", "T"), m, TRUE), other_allele = sample(c("C", "G"), m, TRUE),
        beta = signif(z * se, 6), standard_error = se, effect_allele_frequency = round(runif(m), 4),
        p_value = signif(2 * pnorm(-abs(z)), 6), rsid = paste0("rs", sample(m)))
      write.table(x, "stats10.tsv", sep = "\t", quote = FALSE, row.names = FALSE)'
    head -n 1000001 stats10.tsv >stats1.tsv
  fi
}

bench_stats() {
  make_stats
  echo "A GWAS-SSF table of 10 million rows, and its first million"
  compare "R: read.delim, p.adjust, write.table" stats_peer "sparsift screen --stats" stats_large
  compare "sparsift, 10 million rows" stats_large "sparsift, 1 million rows" stats_small
}

intervals_ours() {
  sparsift intervals --stats stats10.tsv
}

bench_intervals() {
  make_stats
  echo "A GWAS-SSF table of 10 million rows"
  compare "sparsift screen --stats" stats_large "sparsift intervals" intervals_ours
}

need_ashr() {
  Rscript -e 'library(ashr); library(data.table); library(jsonlite)' 2>/dev/null ||
    { echo "This benchmark needs R with ashr, data.table and jsonlite (conda-forge has them)." >&2; exit 2; }
}

# Normal components are ashr's quickest, and data.table is R's quickest reader. It gives no intervals.
# OpenBLAS is left to choose its own best kernel.
ashr_peer() {
  env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE Rscript -e 'data.table::setDTthreads(2); x <- data.table::fread("stats1.tsv")
    fit <- ashr::ash(x[["beta"]], x[["standard_error"]], mixcompdist = "normal")[["result"]]
    keep <- p.adjust(x[["p_value"]], "BH") <= 0.05
    data.table::fwrite(cbind(x, fit)[keep], "ashr.tsv", sep = "\t")'
}

ashr_ours() {
  sparsift intervals --stats stats1.tsv
}

ashr_every_row() {
  sparsift intervals --stats stats1.tsv --select top:1000000
}

bench_ashr() {
  need_ashr
  make_stats
  echo "A GWAS-SSF table of 1 million rows"
  compare "R: fread, ash, fwrite" ashr_peer "sparsift intervals" ashr_ours
  echo "  with an interval for every row: $(seconds ashr_every_row) s"
}

bench_halves() {
  need_ashr
  local table=$root/../shared/data/sumstats/human/bmi_ukb_halves.tsv half run
  echo "BMI in two halves of UK Biobank"
  for half in exposure outcome; do
    for run in mixture:812 mixture:100 eb:100; do
      "$root/jobs/sparsift" intervals --stats "$table" --method "${run%:*}" --select "top:${run#*:}" \
        --column "beta=beta.$half" --column "se=se.$half" --out "$half-${run/:/-}" --overwrite --quiet
    done
    Rscript "$root/bench/ashr.R" "$half-mixture-812"
  done
  for run in mixture eb; do
    echo " --method $run"
    Rscript "$root/bench/halves.R" "$table" {exposure,outcome}-"$run"-100/results.tsv
  done
}

bonus_ours() {
  sparsift bonus --z z.tsv
}

bonus_in_small_heap() {
  sparsift bonus --z z.tsv --conf spark.driver.memory=768m --synthetic-ratio "$ratio"
}

step_seconds() {
  sed -n "s/^ *\"$1\" : \([0-9.]*\),*$/\1/p" out/summary.json
}

bench_bonus() {
  need Rscript r-base-core
  echo "1.8 million rows x 7 traits"
  [ -f z.tsv ] || Rscript -e 'set.seed(1); n <- 1.8e6; s <- n / 50
    z <- matrix(rnorm(n * 7), n) %*% chol(0.26 + 0.74 * diag(7))
    hits <- cbind(sample(n, s), sample(7, s, TRUE)); z[hits] <- z[hits] + 2 * rt(s, 3)
    write.table(data.frame(id = paste0("rs", 1:n), round(z, 4)), "z.tsv", sep = "\t", quote = FALSE, row.names = FALSE)'
  local whole=() rest=() i ratio
  for ((i = 0; i < repeats; i++)); do
    whole+=("$(seconds bonus_ours)")
    rest+=("$(awk "BEGIN { print ${whole[i]} - $(step_seconds learn) - $(step_seconds report) }")")
  done
  summarize "sparsift bonus" "${whole[*]}" "its start, reading and writing alone" "${rest[*]}"
  for ratio in 4 20; do
    echo "  --synthetic-ratio $ratio in a 768 MB heap: $(seconds bonus_in_small_heap) s"
  done
}

# A panel of 500 with linked variants 2.7 kb apart, and the z-scores of seven traits in it. One
# stretch of 20 variants in 10,000 gets a signal. unlinked.tsv has the same z-scores, shuffled.
make_linked() {
  need plink2 plink2
  [ ! -f unlinked.tsv ] || return 0
  plink2 --dummy 500 1000000 0.01 acgt --seed 1 --threads 1 --make-bed --out panel >/dev/null
  awk -v OFS='\t' '{ $1 = int((NR - 1) / 50000) + 1; $4 = 2700 * ((NR - 1) % 50000 + 1); print }' panel.bim >sites.bim
  mv sites.bim panel.bim
  awk 'BEGIN { srand(1) } { printf "%s %s", $1, $2; for (k = 0; k < 7; k++) printf " %f", rand(); print "" }' panel.fam >panel.pheno
  plink2 --bfile panel --pheno panel.pheno --no-psam-pheno --glm allow-no-covars omit-ref cols=tz --out panel >/dev/null
  paste panel.PHENO?.glm.linear | awk 'NR > 1 {
      for (k = 1; k <= 7; k++) {
        z = $(k * NF / 7)
        printf "%s%s", z == "NA" ? z : z + 3 * (k <= 3 && NR % 10000 < 20), k < 7 ? "\t" : "\n"
      }
    }' >panel.z
  local header=$'chr\tid\tpos\ta\tb\tc\td\te\tf\tg'
  { echo "$header" && cut -f 1,2,4 panel.bim | paste - panel.z; } >linked.tsv
  { echo "$header" && cut -f 1,2,4 panel.bim | paste - <(shuf --random-source=panel.bed panel.z); } >unlinked.tsv
}

bonus_linked() {
  sparsift bonus --z linked.tsv --ld panel
}

bonus_unlinked() {
  sparsift bonus --z unlinked.tsv
}

bench_blocks() {
  make_linked
  echo "1 million variants x 7 traits"
  compare "linked, with a panel of 500" bonus_linked "independent rows" bonus_unlinked
}
