package org.sparsift.numeric;

import java.io.File;
import java.util.Optional;
import org.bytedeco.dnnl.global.dnnl;
import org.bytedeco.javacpp.Loader;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;

/**
 * What the oneDNN library in our jar can do on this machine. The first question loads it, which
 * takes some tenths of a second, so ask only for work that repays that.
 */
public final class OneDnn {
  /** The bits of oneDNN's instruction sets that stand for VNNI, in its two widths. */
  private static final int VNNI =
      (dnnl.dnnl_cpu_isa_avx2_vnni & ~dnnl.dnnl_cpu_isa_avx2)
          | (dnnl.dnnl_cpu_isa_avx512_core_vnni & ~dnnl.dnnl_cpu_isa_avx512_core);

  private static final int LONGEST_CAUSE = 300;

  private static final Optional<String> FAILURE = load();
  private static final int INSTRUCTIONS = FAILURE.isEmpty() ? dnnl.dnnl_get_effective_cpu_isa() : 0;

  private OneDnn() {}

  /** Whether {@link ByteMatrices} can be used, and is faster than sgemm. */
  public static boolean hasAvx2() {
    return (INSTRUCTIONS & dnnl.dnnl_cpu_isa_avx2) == dnnl.dnnl_cpu_isa_avx2;
  }

  /** Whether the processor multiplies and adds bytes in one instruction. */
  public static boolean hasVnni() {
    return (INSTRUCTIONS & VNNI) != 0;
  }

  /** A warning for the user, if the library did not load. */
  public static Optional<Diagnostic> fallbackWarning() {
    return FAILURE.map(
        cause ->
            DiagnosticCode.SLOW_INTEGER_PRODUCTS.of(
                "The bundled oneDNN is not in use: loading it gave "
                    + Words.printable(cause)
                    + ". It needs Linux with glibc 2.35, and a folder to unpack itself in. The null"
                    + " draws are multiplied without it, which gives the same results and may be"
                    + " several times slower."));
  }

  /** OpenMP keeps this setting for each thread that calls it. */
  static void useOneThread() {
    NativeThreads.useOne("omp_set_num_threads");
  }

  private static Optional<String> load() {
    try {
      Loader.loadGlobal(new File(Loader.load(dnnl.class)).getPath());
      useOneThread();
      return Optional.empty();
    } catch (LinkageError | RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      return Optional.of(Words.shorten(cause.toString(), LONGEST_CAUSE));
    }
  }
}
