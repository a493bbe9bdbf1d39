package org.sparsift.ml;

import java.util.UUID;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/** Reads stages' parameters. A default lives where it is used, so that it is not saved. */
final class Settings {
  private Settings() {}

  static <T> T or(Params stage, Param<T> param, T otherwise) {
    return stage.isDefined(param) ? stage.getOrDefault(param) : otherwise;
  }

  static String uid(String prefix) {
    return prefix + "_" + UUID.randomUUID();
  }
}
