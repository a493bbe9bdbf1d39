# shellcheck shell=bash disable=SC2154
# Sourced by bench/run: what Spark adds to a job.

start_peer() {
  local modules
  read -r -a modules <<<"$module_options"
  SPARK_LOCAL_IP=127.0.0.1 "${tools}java" "${modules[@]}" -cp "$spark_jars" org.apache.spark.deploy.SparkSubmit \
    --master 'local[2]' --conf spark.ui.enabled=false --class org.sparsift.bench.EmptyJob empty.jar
}

start_ours() {
  "$root/jobs/sparsift" screen --features "$root/data-samples/golub.tsv" \
    --samples "$root/data-samples/golub_samples.tsv" --trait class --out out --overwrite
}

bench_start() {
  compile bench/EmptyJob
  "${tools}jar" cf empty.jar -C classes org/sparsift/bench/EmptyJob.class
  module_options=$(plain_java org.sparsift.job.ModuleOptions)
  echo "The README's first example"
  compare "sparsift screen" start_ours "an empty Spark job" start_peer
}

study=$root/conf/studies/bonus-figure1b.conf

study_on_two() {
  sparsift simulate --study "$study" "$@"
}

study_on_one() {
  study_on_two --master 'local[1]'
}

study_loop() {
  plain_java -Xmx2g org.sparsift.bench.StudyLoop "$study"
}

bench_simulate() {
  compile bench/StudyLoop
  local one=() two=() loop=() i
  echo "BONuS's Figure 1b: 120 replicates"
  for ((i = 0; i < repeats; i++)); do
    one+=("$(seconds study_on_one)")
    two+=("$(seconds study_on_two)")
    loop+=("$(seconds study_loop)")
  done
  summarize "sparsift simulate, one core" "${one[*]}" "sparsift simulate, two cores" "${two[*]}"
  summarize "sparsift simulate, one core" "${one[*]}" "a plain loop" "${loop[*]}"
}
