package org.sparsift.spark.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectedCoresTest {
  /** The meanings of the settings are those of Spark's pages on configuration and on YARN. */
  @ParameterizedTest
  @CsvSource({
    "app.name=x, 2, 0, 2",
    "app.name=x, 2, 50, 50",
    "cores.max=64, 2, 0, 64",
    "cores.max=64, 2, 10, 10",
    "executor.instances=20, 2, 0, 20",
    "executor.instances=20 executor.cores=4, 2, 0, 80",
    "executor.instances=20 executor.cores=4, 96, 0, 96",
    "executor.instances=20 executor.cores=4 cores.max=16, 2, 0, 16",
    "dynamicAllocation.maxExecutors=50, 2, 0, 2",
    "dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=50 executor.cores=2, 2, 0, 100",
    "dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=2147483647, 2, 0, 4096",
    "dynamicAllocation.enabled=true executor.instances=20, 2, 0, 20",
    "default.parallelism=7 cores.max=64, 7, 0, 7"
  })
  void followsTheSettings(String settings, int registered, int implied, int expected) {
    SparkConf conf = new SparkConf(false);
    Stream.of(settings.split(" "))
        .map(setting -> setting.split("="))
        .forEach(pair -> conf.set("spark." + pair[0], pair[1]));
    assertThat(ExpectedCores.of(conf, registered, implied)).isEqualTo(expected);
  }
}
