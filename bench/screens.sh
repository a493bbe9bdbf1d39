# shellcheck shell=bash disable=SC2154
# Sourced by bench/run: screen and score on raw data.

plink_peer() {
  plink1.9 --bfile dummy --assoc mperm=1000 --threads 2 --allow-no-sex --out plink
}

plink_ours() {
  sparsift screen --features dummy --samples dummy.fam,dummy.covar --trait PHENO \
    --covariates C1,C2,C3,C4,C5 --permutations 1000 "$@"
}

# make_genotypes NAME SAMPLES VARIANTS: independent and common, with 1% missing and five covariates.
make_genotypes() {
  need plink1.9 plink1.9
  [ ! -f "$1.covar" ] || return 0
  plink1.9 --dummy "$2" "$3" 0.01 scalar-pheno --seed 1 --out "$1" >/dev/null
  awk 'BEGIN { srand(1); print "FID IID C1 C2 C3 C4 C5" }
    { print $1, $2, rand(), rand(), rand(), rand(), rand() }' "$1.fam" >"$1.covar"
}

bench_plink() {
  make_genotypes dummy 2000 500000
  echo "2,000 samples x 500,000 variants, 1,000 permutations"
  compare "plink1.9 --assoc mperm=1000" plink_peer "sparsift screen, 5 covariates" plink_ours
}

many_peer() {
  plink1.9 --bfile "$many" --assoc mperm=10000 --threads 2 --allow-no-sex --out plink
}

many_ours() {
  screen_of "$many" 10000
}

bench_many() {
  local many=2000x100000
  make_genotypes "$many" 2000 100000
  echo "2,000 samples x 100,000 variants, 10,000 permutations"
  compare "plink1.9 --assoc mperm=10000" many_peer "sparsift screen" many_ours
}

bench_cases() {
  need plink1.9 plink1.9
  local many=twolevel
  [ -f "$many.bed" ] || plink1.9 --dummy 2000 100000 0.01 --seed 1 --out "$many" >/dev/null
  echo "The same for a trait with two levels"
  compare "plink1.9 --assoc mperm=10000" many_peer "sparsift screen" many_ours
}

without_loci() {
  plink_ours --no-loci
}

bench_loci() {
  make_genotypes dummy 2000 500000
  echo "The screen of the plink benchmark"
  compare "with loci and clumps" plink_ours "with --no-loci" without_loci
}

mice=$root/../shared/data/genotypes/mice

mice_peer() {
  plink1.9 --bfile "$mice" --pheno "$mice.pheno" --pheno-name HDL --assoc mperm=200000 --threads 2 \
    --allow-no-sex --out plink
}

mice_ours() {
  sparsift screen --features "$mice" --samples "$mice.pheno" --trait HDL --permutations 200000
}

bench_mice() {
  need plink1.9 plink1.9
  echo "HDL in 1,381 mice x 10,074 variants, 200,000 permutations"
  compare "plink1.9 --assoc mperm=200000" mice_peer "sparsift screen" mice_ours
}

biobank_screen() {
  screen_of 500000x2000 1000
}

bench_biobank() {
  make_genotypes 500000x2000 500000 2000
  echo "500,000 samples x 2,000 variants, 1,000 permutations"
  against_first_release biobank_screen
}

dosages_ours() {
  sparsift screen --features dosages.bgen --samples dosages.sample --trait PHENO1 --permutations 10000 "$@"
}

dosages_float() {
  dosages_ours --kernel float
}

bench_dosages() {
  need plink2 plink2
  make_imputed dosages 50000
  echo "2,000 samples x 50,000 imputed variants, 10,000 permutations"
  compare "sparsift screen --kernel float" dosages_float "sparsift screen" dosages_ours
}

rare_ours() {
  sparsift screen --features "rare$samples" --samples "rare$samples.fam" --trait PHENO --permutations 10000 "$@"
}

rare_dense() {
  rare_ours --conf spark.driver.extraJavaOptions=-Dsparsift.denseOnly=true
}

bench_rare() {
  need plink1.9 plink1.9
  local samples variants
  for samples in 2000 10000; do
    variants=$((1000000000 / samples))
    echo "$variants rare 0.001 0.01 0 0" >rare.sim
    [ -f "rare$samples.bed" ] ||
      plink1.9 --simulate-qt rare.sim --simulate-n "$samples" --seed 1 --make-bed --out "rare$samples" >/dev/null
    echo "$samples samples x $variants variants of frequency 0.1% to 1%, 10,000 permutations"
    compare "sparsift screen, sgemm only" rare_dense "sparsift screen" rare_ours
  done
}

glm_peer() {
  plink2 --bfile million --covar million.covar --glm hide-covar --threads 2 --out plink
}

glm_ours() {
  sparsift score --features million --samples million.fam,million.covar --trait PHENO --covariates C1,C2,C3,C4,C5
}

bench_glm() {
  need plink2 plink2
  make_genotypes million 2000 1000000
  echo "2,000 samples x 1,000,000 variants, 1% missing, five covariates"
  compare "plink2 --glm" glm_peer "sparsift score" glm_ours
}

# The file that the format benchmarks read, with its plink2 options.
stored_peer() {
  plink2 "${stored_options[@]}" --pheno imputed.pheno --covar million.covar --glm hide-covar --threads 2 --out plink
}

stored_ours() {
  sparsift score --features "$stored" --samples imputed.pheno,million.covar --trait PHENO1 --covariates C1,C2,C3,C4,C5
}

# make_imputed NAME VARIANTS: 2,000 samples as 8-bit BGEN, with half of the calls uncertain.
make_imputed() {
  [ -f "$1.bgen" ] ||
    plink2 --dummy 2000 "$2" 0.01 acgt dosage-freq=0.5 scalar-pheno --seed 1 --export bgen-1.2 bits=8 ref-first --out "$1" >/dev/null
}

stored_tenth() {
  stored=tenth.${stored#*.} stored_ours
}

bench_stored() {
  need plink2 plink2
  make_genotypes million 2000 1000000
  make_genotypes tenth 2000 100000
  local name stored stored_options
  for name in million tenth; do
    [ -f "$name.pgen" ] || plink2 --bfile "$name" --make-pgen --out "$name" >/dev/null
  done
  make_imputed million 1000000
  make_imputed tenth 100000
  # PLINK 2 names its made-up samples as PLINK 1.9 does, but gives them no families.
  awk 'BEGIN { print "FID IID PHENO1" } { print $1, $2, $6 }' million.fam >imputed.pheno
  for name in million tenth; do
    awk 'BEGIN { print "ID_1 ID_2 missing\n0 0 0" } { print $1, $2, 0 }' million.fam >"$name.sample"
  done
  for stored in million.pgen million.bgen; do
    stored_options=(--pfile million --no-psam-pheno)
    [ "$stored" = million.pgen ] || stored_options=(--bgen million.bgen ref-first --sample million.sample)
    echo "$stored: 2,000 samples x 1,000,000 variants, five covariates"
    local peer=() ours=() tenth=() i
    for ((i = 0; i < repeats; i++)); do
      peer+=("$(seconds stored_peer)")
      ours+=("$(seconds stored_ours)")
      tenth+=("$(seconds stored_tenth)")
    done
    summarize "plink2 --glm" "${peer[*]}" "sparsift score" "${ours[*]}"
    summarize "sparsift score" "${ours[*]}" "the same, 100,000 variants" "${tenth[*]}"
  done
}

# screen_of NAME PERMUTATIONS [OPTION]...
screen_of() {
  sparsift screen --features "$1" --samples "$1.fam" --trait PHENO --permutations "$2" "${@:3}"
}

long_large() {
  screen_of 400x5000000 1000
}

long_small() {
  screen_of 400x500000 1000
}

bench_long() {
  make_genotypes 400x500000 400 500000
  make_genotypes 400x5000000 400 5000000
  echo "400 samples, 1,000 permutations"
  compare "sparsift, 5,000,000 variants" long_large "sparsift, 500,000 variants" long_small
}

cost_ours() {
  screen_of "${samples}x$variants" "$permutations" --no-loci
}

bench_cost() {
  local size samples variants permutations
  echo "The runs that check the cost model"
  for size in "2000 20000 20000" "20000 20000 2000" "100000 5000 1000" "500000 2000 1000"; do
    read -r samples variants permutations <<<"$size"
    make_genotypes "${samples}x$variants" "$samples" "$variants"
    echo "  $samples samples, $variants variants, $permutations permutations: $(seconds cost_ours) s"
  done
}

bench_kernel() {
  compile bench/KernelBenchmark
  plain_java org.sparsift.bench.KernelBenchmark
}

maxt_peer() {
  Rscript -e 'x <- as.matrix(read.delim("matrix.tsv", row.names = 1))
    group <- read.delim("groups.tsv")[["group"]]
    write.table(multtest::mt.maxT(x, group, test = "t.equalvar", B = 10000), "maxt.tsv")'
}

maxt_ours() {
  sparsift screen --features matrix.tsv --samples groups.tsv --trait group --permutations 10000
}

bench_maxt() {
  need Rscript r-bioc-multtest
  echo "12,000 features x 80 samples, 10,000 permutations"
  [ -f groups.tsv ] || Rscript -e 'set.seed(1); ids <- paste0("s", 1:80); group <- rep(0:1, 40)
    x <- matrix(rnorm(12000 * 80), 12000, dimnames = list(paste0("g", 1:12000), ids))
    x[1:600, group == 1] <- x[1:600, group == 1] + 0.7
    write.table(round(x, 5), "matrix.tsv", sep = "\t", quote = FALSE, col.names = NA)
    write.table(data.frame(id = ids, group), "groups.tsv", sep = "\t", quote = FALSE, row.names = FALSE)'
  compare "R, multtest::mt.maxT" maxt_peer "sparsift screen" maxt_ours
}
