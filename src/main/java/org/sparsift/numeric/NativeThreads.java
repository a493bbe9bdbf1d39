package org.sparsift.numeric;

import java.util.Objects;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.presets.openblas_nolapack.SetNumThreads;

/** Spark runs one task a core, so threads inside a native library would only compete with them. */
final class NativeThreads {
  private NativeThreads() {}

  /**
   * Takes the name of the C function that sets the number of threads, in a library that was loaded
   * with its symbols global.
   *
   * <p>JavaCPP's own blas_set_num_threads must not be used. It looks for symbols by opening each
   * library while it holds the loader's list, which deadlocks if another thread loads one just
   * then. A global symbol is found without that search.
   */
  static void useOne(String function) {
    try (SetNumThreads setter = new SetNumThreads() {}) {
      setter.put(Objects.requireNonNull(Loader.addressof(function))).call(1);
    }
  }
}
