# shellcheck shell=bash disable=SC2154
# Sourced by the launcher, which sets $root and $logging: finds Java, builds the jar, and lays out a Spark
# under target/embedded from the jars in Maven's repository.

jar=$root/target/sparsift.jar

fail() {
  printf 'Error: %s\n' "$2" >&2
  exit "$1"
}

file_uri() {
  local LC_ALL=C uri=file:// i character
  for ((i = 0; i < ${#1}; i++)); do
    character=${1:i:1}
    [[ $character == [a-zA-Z0-9/._-] ]] || printf -v character '%%%02X' $(($(printf %d "'$character") & 255))
    uri+=$character
  done
  printf %s "$uri"
}

# Sets $java, $java_version, and $line: the major version of the Spark that this Java can run.
find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  command -v "$java" >/dev/null || fail 1 "Java was not found. Install a JDK from 17 to 25, or set JAVA_HOME."
  [[ $("$java" -fullversion 2>&1) =~ version\ \"(([0-9]+)[^\"]*)\" ]] || fail 1 "$java does not tell its version."
  java_version=${BASH_REMATCH[1]}
  local major=${BASH_REMATCH[2]}
  [ "$major" -ge 17 ] || fail 1 "Sparsift needs Java 17 to 25, but this is $java_version. Set JAVA_HOME."
  line=${SPARSIFT_SPARK:-$((major > 17 ? 4 : 3))}
  [[ $line == [34] ]] || fail 2 "SPARSIFT_SPARK must be 3 or 4."
  listing=$root/target/spark$line.classpath
}

jar_is_fresh() {
  [ -f "$jar" ] && [ -z "$(find "$root/src/main/java" "$root/src/main/resources" "$root/pom.xml" -newer "$jar" -print -quit)" ]
}

listing_is_fresh() {
  [ -f "$listing" ] && ! [ "$root/pom.xml" -nt "$listing" ]
}

# Runs a step unless a test passes, one process at a time, so that parallel first runs are safe.
unless() {
  "$1" && return
  mkdir -p "$root/target"
  (
    ! command -v flock >/dev/null || flock 9
    "$1" || "$2"
  ) 9>"$root/target/launcher.lock"
}

maven() {
  command -v mvn >/dev/null || fail 1 "Maven was not found. Install it, so that Sparsift can be built."
  local log=$root/target/build.log profile='!spark4'
  [ "$line" = 3 ] || profile=spark4
  if ! mvn -B -f "$root/pom.xml" -P "$profile" "$@" >"$log" 2>&1 </dev/null; then
    grep -m 20 ERROR "$log" >&2 || true
    fail 1 "The build failed. Its log is $log."
  fi
  touch "$listing"
}

build_jar() {
  echo "Building Sparsift. The first build downloads Spark, which takes a few minutes." >&2
  maven -Dmaven.test.skip=true package
  touch "$jar"
}

# One jar runs on either Spark, so a change of Spark needs only its libraries.
fetch_spark() {
  echo "Fetching Spark $line, which can take a few minutes." >&2
  maven dependency:build-classpath@embedded-spark
}

build_jar_if_stale() {
  unless jar_is_fresh build_jar
}

embedded_is_fresh() {
  [ "$home/ready" -nt "$jar" ] && [ "$home/ready" -nt "$listing" ] && [ "$(<"$home/ready")" = "$root" ]
}

# Replaces this process with Java on the embedded Spark. Options given here override the defaults.
run_embedded() {
  local modules tuning=() given="${extra[*]:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  [[ $given =~ -XX:\+Use[A-Za-z0-9]+GC ]] || tuning+=(-XX:+UseParallelGC)
  # A heap that starts small, and grows by small pages, costs a short job a tenth of its time.
  tuning+=(-XX:InitialRAMPercentage=8)
  [[ $OSTYPE != linux* ]] || tuning+=(-XX:+UseTransparentHugePages)
  # Fully optimising Spark's start-up code costs seconds, while our own loops wait in the queue. So
  # all code must run 30 times as often as usual to earn that, and ours 3 times.
  tuning+=(-XX:Tier4InvocationThreshold=150000 -XX:Tier4MinInvocationThreshold=18000
    -XX:Tier4CompileThreshold=450000 -XX:Tier4BackEdgeThreshold=1200000
    -XX:CompileCommand=quiet '-XX:CompileCommand=CompileThresholdScaling,org.sparsift.*::*,0.1')
  # These call themselves, so with inlining each takes the compiler half a second.
  local recursive
  for recursive in 'java.io.Object*::*' 'org.apache.spark.util.SizeEstimator*::*' 'org.apache.xbean.*::*'; do
    tuning+=("-XX:CompileCommand=dontinline,$recursive")
  done
  # Java 17 can crash when an agent or a profiler rewrites archived classes.
  [[ $given =~ agent|FlightRecord ]] || tuning+=("$sharing=$home/classes.jsa")
  read -r -a modules <"$home/module-options"
  # local-cluster starts its executors from these two.
  export SPARK_HOME=$home SPARK_SCALA_VERSION=2.$((line == 3 ? 12 : 13))
  # A native matrix product blocks collection while it runs, so an allocation may have to retry.
  exec "$java" "${modules[@]}" --enable-native-access=ALL-UNNAMED -Xlog:disable \
    -XX:+UnlockDiagnosticVMOptions -XX:GCLockerRetryAllocationCount=100 ${tuning[@]+"${tuning[@]}"} \
    "$logging" -cp "$classpath" "$@"
}

lay_out_embedded() {
  local libraries library index=1000 absent=''
  # Java 24 dropped a package that Spark still opens, and warns of it at every start.
  [ "${java_version%%[!0-9]*}" -lt 24 ] || absent='s|--add-opens=java.base/sun.security.action=ALL-UNNAMED||'
  rm -rf "$home"
  mkdir -p "$home/jars"
  IFS=: read -r -a libraries <"$listing" || true
  for library in "${libraries[@]}"; do
    ln -s "$library" "$home/jars/$((index++))-${library##*/}"
  done
  # The incubating vector module would turn class-data sharing off, and OpenBLAS does its work.
  "$java" -cp "$classpath" org.sparsift.job.ModuleOptions |
    sed "s/--add-modules=jdk.incubator.vector//; $absent" >"$home/module-options"
  # One small run records the classes that a job loads, which takes seconds off each later start.
  (
    sharing=-XX:ArchiveClassesAtExit
    SPARK_CONF_DIR=$home SPARK_LOCAL_IP=127.0.0.1 run_embedded org.apache.spark.deploy.SparkSubmit \
      --class org.sparsift.job.Main spark-internal screen --partitions 2 --permutations 20 \
      --features "$root/data-samples/golub.tsv" --samples "$root/data-samples/golub_samples.tsv" \
      --trait class --out "$home/rehearsal"
  ) >"$home/rehearsal.log" 2>&1 </dev/null || true
  printf %s "$root" >"$home/ready"
}

prepare_embedded_spark() {
  unless listing_is_fresh fetch_spark
  home=$root/target/embedded/spark$line-java$java_version
  classpath=$jar:$(<"$listing")
  sharing=-XX:SharedArchiveFile
  unless embedded_is_fresh lay_out_embedded
}
