# shellcheck shell=bash disable=SC2154
# Sourced by bench/run: score against Hail, which runs on Spark too.

hail_peer() {
  # Hail calls the system's BLAS from each task, so one thread a task suits it as it does us.
  ! grep -qsm 1 avx512bw /proc/cpuinfo || local -x OPENBLAS_CORETYPE=SkylakeX
  SPARK_LOCAL_IP=127.0.0.1 OPENBLAS_NUM_THREADS=1 NO_GCE_CHECK=true PYSPARK_PYTHON=$PWD/hail/bin/python \
    PYSPARK_SUBMIT_ARGS='--driver-memory 4g --driver-java-options -XX:+UseParallelGC pyspark-shell' \
    PATH=$PWD/hail/bin:$PATH hail/bin/python "$root/bench/hail_peer.py" regress "$model" --fileset "$fileset" "$@"
  if grep -q 'Failed to load.*NativeSystemBLAS' hail.log; then
    echo "Hail ran without OpenBLAS. Put conda-forge's libgfortran 3 on LD_LIBRARY_PATH." >&2
    return 1
  fi
}

hail_ours() {
  sparsift score --features "$fileset" --samples "$fileset.fam,$fileset.covar" --trait PHENO \
    --covariates C1,C2,C3,C4,C5 --model "$model"
}

bench_hail() {
  need python3 python3-venv
  [ -d hail ] || { python3 -m venv hail && hail/bin/pip install -q hail; }
  make_genotypes dummy 2000 500000
  # The same genotypes, with every third sample a case.
  for ending in bed bim covar; do ln -sf "dummy.$ending" "thirds.$ending"; done
  awk '{ $6 = NR % 3 ? 1 : 2; print }' dummy.fam >thirds.fam
  local model fileset
  for model in linear logistic; do
    [ "$model" = linear ] && fileset=dummy || fileset=thirds
    echo "2,000 samples x 500,000 variants, five covariates, $model"
    compare "Hail" hail_peer "sparsift score" hail_ours
    hail/bin/python "$root/bench/hail_peer.py" agree "$model"
  done
}
