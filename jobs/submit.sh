# shellcheck shell=bash disable=SC2154
# Sourced by the submit scripts, which set $root.

# submit MASTER SETTINGS_FILE [Spark's options] JOB [the job's options]
submit() {
  local spark=(--master "$1") file=${SPARSIFT_PROPERTIES:-$2} job=()
  shift 2
  [ -x "${SPARK_HOME:-}/bin/spark-submit" ] || refuse "Set SPARK_HOME to the folder that holds bin/spark-submit."
  [ -f "$root/target/sparsift.jar" ] || refuse "There is no target/sparsift.jar. Build it with mvn package -DskipTests."
  [ -f "$file" ] || refuse "$file: no such settings file."
  merge_settings "$file"
  spark+=(--properties-file "$merged")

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

# Sets $merged to a file with the site's settings and then these, of which Spark takes the later.
# Given alone, a file would switch off the site's; given as --conf, its secrets would show in ps.
merge_settings() {
  local site=${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-defaults.conf
  merged=$(mktemp)
  { [ ! -f "$site" ] || cat "$site"; printf '\n\n'; cat "$1"; } >"$merged"
  # spark-submit replaces this process, so nothing could delete the file later. On Linux it can
  # be deleted now, and still be read through this process.
  if [ -d "/proc/$$/fd" ]; then
    exec 9<"$merged"
    rm "$merged"
    merged=/proc/$$/fd/9
  fi
}

refuse() {
  printf 'Error: %s\n' "$1" >&2
  exit 2
}
