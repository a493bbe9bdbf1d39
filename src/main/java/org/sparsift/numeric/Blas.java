package org.sparsift.numeric;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Arrays;
import java.util.Optional;
import org.netlib.util.intW;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;

/** The BLAS and LAPACK calls that Sparsift makes. Matrices are column-major and unpadded. */
public final class Blas {
  private static final Optional<String> BUNDLED_FAILURE = NativeBlas.install();
  static final BLAS NETLIB = BLAS.getInstance();

  /**
   * LAPACK's blocked routines are several times faster than its plain ones, and need workspace for
   * a block of about so many columns.
   */
  private static final int BLOCK_SIZE = 64;

  private Blas() {}

  /** The implementation that this JVM uses. */
  public static String name() {
    if (NETLIB instanceof dev.ludovic.netlib.blas.NativeBLAS) {
      return BUNDLED_FAILURE.isEmpty() ? "OpenBLAS (bundled)" : "system BLAS";
    }
    return "Java (" + NETLIB.getClass().getSimpleName() + ")";
  }

  /** A warning for the user, if the bundled OpenBLAS is not the implementation in use. */
  public static Optional<Diagnostic> fallbackWarning() {
    if (NETLIB instanceof dev.ludovic.netlib.blas.NativeBLAS && BUNDLED_FAILURE.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        DiagnosticCode.SLOW_BLAS
            .of(
                "The bundled OpenBLAS is not in use: "
                    + BUNDLED_FAILURE.orElse("netlib could not link to it")
                    + ". Using "
                    + name()
                    + " instead, which gives the same results to rounding and may be several times"
                    + " slower.")
            .withRemedy(
                "It needs Linux with glibc 2.35, on the kind of processor that the jar was built"
                    + " for. It is unpacked in the home folder; if programs cannot run from there,"
                    + " name another with the Java option -Dorg.bytedeco.javacpp.cachedir."));
  }

  /** Sets c (m by n) to a'b, where a has m and b has n columns of the given length. */
  public static void crossProduct(float[] a, int m, float[] b, int n, int length, float[] c) {
    NETLIB.sgemm("T", "N", m, n, length, 1f, a, length, b, length, 0f, c, m);
  }

  /** Sets c (m by n) to a'b, where a has m and b has n columns of the given length. */
  public static void crossProduct(double[] a, int m, double[] b, int n, int length, double[] c) {
    NETLIB.dgemm("T", "N", m, n, length, 1, a, length, b, length, 0, c, m);
  }

  /**
   * Removes from x its projection on the first columns of an orthonormal basis.
   *
   * @return the coordinates of what was removed
   */
  public static double[] projectOut(double[] basis, int columns, double[] x) {
    double[] coordinates = new double[columns];
    if (columns > 0) {
      NETLIB.dgemv("T", x.length, columns, 1, basis, x.length, x, 1, 0, coordinates, 1);
      NETLIB.dgemv("N", x.length, columns, -1, basis, x.length, coordinates, 1, 1, x, 1);
    }
    return coordinates;
  }

  /** Sets c to ab, where a has so many rows, and b so many rows and columns. */
  public static void multiply(float[] a, int rows, float[] b, int inner, int columns, float[] c) {
    NETLIB.sgemm("N", "N", rows, columns, inner, 1f, a, rows, b, inner, 0f, c, rows);
  }

  /** Adds ab' to c (m by n), where a has m rows, b has n, and both have so many columns. */
  public static void addTimesTransposed(
      float[] a, int m, float[] b, int n, int columns, float[] c) {
    NETLIB.sgemm("N", "T", m, n, columns, 1f, a, m, b, n, 1f, c, m);
  }

  /** Adds factor times aa' to the upper triangle of c, where a has so many rows and columns. */
  public static void addOuterProduct(float[] a, int rows, int columns, float factor, float[] c) {
    NETLIB.ssyrk("U", "N", rows, columns, factor, a, rows, 1f, c, rows);
  }

  /** ax, where a has so many rows, and a column for each entry of x. */
  public static double[] times(double[] a, int rows, double[] x) {
    double[] product = new double[rows];
    NETLIB.dgemv("N", rows, x.length, 1, a, rows, x, 1, 0, product, 1);
    return product;
  }

  /** ab, where a has so many rows, and b so many columns. */
  public static double[] times(double[] a, int rows, double[] b, int columns) {
    int inner = b.length / columns;
    double[] product = new double[Math.multiplyExact(rows, columns)];
    NETLIB.dgemm("N", "N", rows, columns, inner, 1, a, rows, b, inner, 0, product, rows);
    return product;
  }

  public static double dot(double[] x, double[] y) {
    return NETLIB.ddot(x.length, x, 1, y, 1);
  }

  /** a'y, where a has so many columns of y's length. */
  public static double[] transposeTimes(double[] a, int columns, double[] y) {
    double[] product = new double[columns];
    NETLIB.dgemv("T", y.length, columns, 1, a, y.length, y, 1, 0, product, 1);
    return product;
  }

  /**
   * Replaces a square matrix by its inverse. If it is singular, returns false and leaves it
   * destroyed.
   */
  public static boolean invert(double[] matrix, int order) {
    int[] pivots = new int[order];
    intW info = new intW(0);
    LAPACK.getInstance().dgetrf(order, order, matrix, order, pivots, info);
    if (info.val == 0) {
      LAPACK
          .getInstance()
          .dgetri(
              order,
              matrix,
              order,
              pivots,
              new double[BLOCK_SIZE * order],
              BLOCK_SIZE * order,
              info);
    }
    return info.val == 0;
  }

  /** aa', where a has so many rows. */
  public static double[] outerProduct(double[] a, int rows) {
    double[] product = new double[Math.multiplyExact(rows, rows)];
    NETLIB.dgemm("N", "T", rows, rows, a.length / rows, 1, a, rows, a, rows, 0, product, rows);
    return product;
  }

  public static double norm(double[] x) {
    return NETLIB.dnrm2(x.length, x, 1);
  }

  public static void scale(double[] x, double factor) {
    NETLIB.dscal(x.length, factor, x, 1);
  }

  /** Replaces a symmetric matrix by its eigenvectors, and returns the eigenvalues, ascending. */
  public static double[] symmetricEigen(double[] matrix, int order) {
    return eigen("V", matrix, order, 3 * order);
  }

  /**
   * Replaces a symmetric matrix by its eigenvectors, and returns the eigenvalues, ascending. It
   * divides and conquers, which is the fastest way, and takes twice the matrix's size as workspace.
   */
  public static float[] symmetricEigen(float[] matrix, int order) {
    float[] values = new float[order];
    float[] work = new float[Math.multiplyExact(order, 2 * order + 2 * BLOCK_SIZE)];
    int[] indices = new int[5 * order + 3];
    intW info = new intW(0);
    LAPACK
        .getInstance()
        .ssyevd(
            "V",
            "L",
            order,
            matrix,
            order,
            values,
            work,
            work.length,
            indices,
            indices.length,
            info);
    requireConverged(info);
    return values;
  }

  /** The eigenvalues alone, ascending, from the upper triangle of a matrix that is destroyed. */
  public static double[] eigenvalues(double[] matrix, int order) {
    return eigen("N", matrix, order, (BLOCK_SIZE + 2) * order);
  }

  private static double[] eigen(String job, double[] matrix, int order, int workspace) {
    double[] values = new double[order];
    intW info = new intW(0);
    LAPACK
        .getInstance()
        .dsyev(job, "U", order, matrix, order, values, new double[workspace], workspace, info);
    requireConverged(info);
    return values;
  }

  /**
   * The eigenvalues of a symmetric matrix, ascending, in single precision. It destroys the matrix,
   * and puts the eigenvectors in {@code vectors}.
   */
  public static float[] symmetricEigen(float[] matrix, int order, float[] vectors) {
    float[] values = new float[order];
    // Room for LAPACK's blocked reduction, which is several times faster than its plain one.
    float[] work = new float[96 * order];
    int[] indices = new int[10 * order];
    intW info = new intW(0);
    LAPACK
        .getInstance()
        .ssyevr(
            "V",
            "A",
            "U",
            order,
            matrix,
            order,
            0,
            0,
            0,
            0,
            0,
            new intW(0),
            values,
            vectors,
            order,
            new int[2 * order],
            work,
            work.length,
            indices,
            indices.length,
            info);
    requireConverged(info);
    return values;
  }

  /**
   * Replaces a symmetric matrix by the upper triangle U with U'U equal to it. If it is not positive
   * definite, returns false and leaves it destroyed.
   */
  public static boolean cholesky(float[] matrix, int order) {
    intW info = new intW(0);
    LAPACK.getInstance().spotrf("U", order, matrix, order, info);
    for (int column = 0; column < order; column++) {
      Arrays.fill(matrix, column * order + column + 1, (column + 1) * order, 0);
    }
    return info.val == 0;
  }

  private static void requireConverged(intW info) {
    if (info.val != 0) {
      throw new ArithmeticException("LAPACK's eigenvalue solver failed with code " + info.val);
    }
  }
}
