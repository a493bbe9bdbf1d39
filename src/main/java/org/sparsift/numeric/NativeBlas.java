package org.sparsift.numeric;

import java.io.File;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.sparsift.Words;

/** Points netlib at the OpenBLAS in our jar. This must happen before netlib's first use. */
final class NativeBlas {
  private static final String BLAS_PATH = "dev.ludovic.netlib.blas.nativeLibPath";
  private static final String LAPACK_PATH = "dev.ludovic.netlib.lapack.nativeLibPath";

  /** The loader's message names a long path before it says what is wrong. */
  private static final int LONGEST_CAUSE = 600;

  /**
   * The logging framework holds loggers weakly. Without this field, the logger could be collected
   * and the level set on it lost.
   */
  private static final Logger NETLIB_LOG = Logger.getLogger("dev.ludovic.netlib");

  private NativeBlas() {}

  /** Returns why the bundled library is not in use, or nothing if it is. */
  static Optional<String> install() {
    // netlib logs each implementation that it lacks. Blas reports the outcome once instead.
    NETLIB_LOG.setLevel(Level.OFF);
    if (System.getProperty(BLAS_PATH) != null) {
      return Optional.of(BLAS_PATH + " names another library");
    }
    try {
      String wrapper = Loader.load(openblas_nolapack.class);
      File library = new File(new File(wrapper).getParentFile(), "libopenblas_nolapack.so.0");
      if (!library.exists()) {
        return Optional.of("it has no build for this platform");
      }
      Loader.loadGlobal(library.getPath());
      NativeThreads.useOne("openblas_set_num_threads");
      System.setProperty(BLAS_PATH, library.getPath());
      System.setProperty(LAPACK_PATH, library.getPath());
      return Optional.empty();
    } catch (LinkageError | RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      return Optional.of(
          "loading it failed (" + Words.shorten(cause.toString(), LONGEST_CAUSE) + ")");
    }
  }
}
