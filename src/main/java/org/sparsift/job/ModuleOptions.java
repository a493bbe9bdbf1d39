package org.sparsift.job;

import org.apache.spark.launcher.JavaModuleOptions;

/** Prints the JVM options that this Spark needs, for the launcher to pass on. */
public final class ModuleOptions {
  private ModuleOptions() {}

  public static void main(String[] args) {
    System.out.println(JavaModuleOptions.defaultModuleOptions());
  }
}
