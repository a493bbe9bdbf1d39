# shellcheck shell=bash disable=SC2154
# Sourced by the submit scripts, which set $root.

# submit MASTER SETTINGS_FILE [Spark's options] JOB [the job's options]
# The file's lines are passed one by one, because --properties-file would switch off the site's
# spark-defaults.conf. Of two values for one key, spark-submit takes the later.
submit() {
  local spark=(--master "$1") file=${SPARSIFT_PROPERTIES:-$2} job=() key value
  shift 2
  [ -x "${SPARK_HOME:-}/bin/spark-submit" ] || refuse "Set SPARK_HOME to the folder that holds bin/spark-submit."
  [ -f "$root/target/sparsift.jar" ] || refuse "There is no target/sparsift.jar. Build it with mvn package -DskipTests."
  [ -f "$file" ] || refuse "$file: no such settings file."
  while IFS=$' \t\r=:' read -r key value || [ -n "$key" ]; do
    [[ $key == ?* && $key != [#!]* ]] || continue
    [[ $value != *\\* ]] || refuse "$file: $key has a backslash. Write its value on one line, without escapes."
    spark+=(--conf "$key=$value")
  done < <(tr -d '\r' <"$file")

  while [[ ${1:-} == -* ]]; do
    case $1 in
      --*=* | -v | --verbose | --supervise | --load-spark-defaults) spark+=("$1") ;;
      *) spark+=("$1" "${2:-}") && shift ;;
    esac
    [ $# -eq 0 ] || shift
  done
  [ $# -gt 0 ] || refuse "Name a job, such as screen, after any options for Spark."

  # A driver's own settings must reach spark-submit, which starts its JVM.
  while [ $# -gt 0 ]; do
    case $1 in
      --conf) spark+=(--conf "${2:-}") && shift ;;
      --conf=*) spark+=("$1") ;;
      *) job+=("$1") ;;
    esac
    [ $# -eq 0 ] || shift
  done
  exec "$SPARK_HOME/bin/spark-submit" "${spark[@]}" --class org.sparsift.job.Main "$root/target/sparsift.jar" "${job[@]}"
}

refuse() {
  printf 'Error: %s\n' "$1" >&2
  exit 2
}
